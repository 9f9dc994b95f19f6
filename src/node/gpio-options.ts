import { checkInteger, checkNumber, checkOptionNames } from '../base/checks.js';
import { NS_PER_SECOND } from '../base/clock.js';
import { SegwaveError } from '../base/errors.js';
import { counted, quote } from '../base/printable.js';
import { type Bus, type Line, lineOf } from '../bus/bus.js';
import { BUSES } from '../bus/list.js';
import { USUAL_BUS_HZ } from '../bus/trace.js';
import { CONSTANTS, type LineRequest } from './gpio-abi.js';

/** The lines that CCB chips are wired to, by their numbers on the GPIO controller: 17 for a Raspberry Pi's GPIO17. */
export interface GpioOptions {
  /** The controller's label, device name or path. By default that of the Raspberry Pi's header. */
  readonly chip?: string;
  /** One line for each LCD chip. */
  readonly ce: number | readonly number[];
  readonly cl: number;
  readonly di: number;
  /** One line for each LCD chip that has keys, in the order of `ce`. */
  readonly do?: number | readonly number[];
  /** RES or INH. It is low from the moment it is claimed until the first refresh has been sent. */
  readonly res?: number;
  /** The clock's highest frequency: on CCB, from 20 kHz to 150 kHz. The default is 100 kHz, which every chip takes. */
  readonly busHz?: number;
}

/** The lines of any bus. Their names choose it. `cs` and `csb` take one line for each LCD chip. */
export type GpioBusOptions =
  | GpioOptions
  | (Pick<GpioOptions, 'chip' | 'res' | 'busHz'> &
      (
        | { readonly cs: number | readonly number[]; readonly wr: number; readonly data: number; readonly rd?: number }
        | { readonly scl: number; readonly sda: number }
        | { readonly csb: number | readonly number[]; readonly scl: number; readonly sd: number }
      ));

/** A line to claim, and what it is for. */
export interface PlannedLine extends LineRequest {
  readonly role: Line['role'] | 'reset';
}

/** Options that have been checked. Lines of one role are in the order of their chips. */
export interface GpioPlan {
  readonly bus: Bus;
  readonly lines: readonly PlannedLine[];
  /** `undefined` on a bus without select lines. */
  readonly chipCount: number | undefined;
  readonly replyCount: number;
  readonly halfPeriodNs: number;
}

/** Any slower, and a refresh nears its 30 ms; any faster, and a key read's reply does not get its 3 µs. */
const RANGE_WITH_KEYS_HZ = [20e3, 150e3] as const;
const HIGHEST_LINE = 0xffff;

export function optionNameOf({ name }: Line): string {
  return name.toLowerCase();
}

export function isPerChip({ role }: Line): boolean {
  return role === 'select' || role === 'reply';
}

/** The bus that has the most of these lines, or the first such. */
export function busWithLines(names: readonly string[]): Bus {
  const matches = ({ lines }: Bus): number => lines.filter((line) => names.includes(optionNameOf(line))).length;
  return BUSES.reduce((best, bus) => (matches(bus) > matches(best) ? bus : best));
}

export function planGpio(options: GpioBusOptions): GpioPlan {
  const bus = busWithLines(Object.keys(options ?? {}));
  checkOptionNames(options, ['chip', ...bus.lines.map(optionNameOf), 'res', 'busHz']);
  const { chip, res, busHz = USUAL_BUS_HZ } = options;
  if (chip !== undefined && (typeof chip !== 'string' || chip === ''))
    throw new SegwaveError('invalid-argument', `the GPIO chip must be a label or a path, not ${quote(chip)}`);

  const uses = new Map<number, string>();
  const checkLine = (name: string, value: unknown): number => {
    const line = checkInteger(`the GPIO line for ${name}`, value, 0, HIGHEST_LINE);
    if (uses.has(line))
      throw new SegwaveError('invalid-argument', `GPIO line ${line} is given for both ${uses.get(line)} and ${name}`);
    uses.set(line, name);
    return line;
  };
  const lines = bus.lines.flatMap((line): PlannedLine[] => {
    const name = optionNameOf(line);
    const given: unknown = Reflect.get(options, name);
    if (given === undefined && line.optional) return [];
    const mode = line.role === 'reply' ? 'input' : line.openDrain ? 'open drain' : 'output';
    const values = isPerChip(line) ? [given].flat() : [given];
    return values.map((value) => ({ role: line.role, line: checkLine(name, value), mode, high: line.idleHigh }));
  });
  if (res !== undefined) lines.push({ role: 'reset', line: checkLine('res', res), mode: 'output', high: false });
  checkInteger('the number of GPIO lines', lines.length, 0, CONSTANTS.GPIO_V2_LINES_MAX);

  const [slowestHz, fastestHz] = bus.keyRead ? RANGE_WITH_KEYS_HZ : bus.rangeHz;
  const halfPeriodNs = NS_PER_SECOND / checkNumber('busHz', busHz, slowestHz, fastestHz) / 2;
  return { bus, lines, halfPeriodNs, ...countChips(bus, lines) };
}

function countChips(bus: Bus, lines: readonly PlannedLine[]): Pick<GpioPlan, 'chipCount' | 'replyCount'> {
  const [select, reply] = [lineOf(bus, 'select'), lineOf(bus, 'reply')];
  const count = (role: Line['role']): number => lines.filter((line) => line.role === role).length;
  if (!select) return { chipCount: undefined, replyCount: 0 };
  const chipCount = checkInteger(`the number of ${optionNameOf(select)} lines`, count('select'), 1, Infinity);
  const selects = counted(chipCount, `${optionNameOf(select)} line`);
  if (reply) checkInteger(`with ${selects}, the number of ${optionNameOf(reply)} lines`, count('reply'), 0, chipCount);
  return { chipCount, replyCount: count('reply') };
}
