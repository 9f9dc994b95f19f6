import { closeSync } from 'node:fs';
import { checkInteger, checkNumber, checkOptionNames } from '../base/checks.js';
import { NS_PER_SECOND } from '../base/clock.js';
import { SegwaveError } from '../base/errors.js';
import { counted, quote } from '../base/printable.js';
import type { ControllerPins } from '../bus/bus.js';
import { clockInKeys, clockOut } from '../bus/ccb/sender.js';
import { USUAL_BUS_HZ } from '../bus/trace.js';
import type { Transport } from '../driver/transport.js';
import { CONSTANTS, GpioCalls, type Ioctl } from './gpio-abi.js';
import { claimLines, findGpioChip, gpioError } from './gpio-chip.js';
import { loadIoctl } from './gpio-ioctl.js';

/** The lines that the chips are wired to, by their numbers on the GPIO controller: 17 for a Raspberry Pi's GPIO17. */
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
  /** The highest frequency of CL, from 20 kHz to 150 kHz. The default is 100 kHz. */
  readonly busHz?: number;
}

const OPTION_NAMES = ['chip', 'ce', 'cl', 'di', 'do', 'res', 'busHz'];
/** Any slower, and a refresh nears its 30 ms; any faster, and DO does not get its 3 µs. */
const BUS_HZ_RANGE = [20e3, 150e3] as const;
const HIGHEST_LINE = 0xffff;
/** The datasheets ask for 10 µs between the last transfer and a change of RES or INH. */
const RESET_HOLD_NS = 10e3;

interface Lines {
  /** CL, DI, each CE, then RES. */
  readonly outputs: readonly number[];
  /** Each DO. */
  readonly inputs: readonly number[];
  readonly chipCount: number;
  readonly halfPeriodNs: number;
}

const CL_PLACE = 0;
const DI_PLACE = 1;
const FIRST_CE_PLACE = 2;

/** @internal */
export function checkGpioOptions(options: GpioOptions): Lines {
  checkOptionNames(options, OPTION_NAMES);
  const { chip, busHz = USUAL_BUS_HZ } = options;
  if (chip !== undefined && (typeof chip !== 'string' || chip === ''))
    throw new SegwaveError('invalid-argument', `the GPIO chip must be a label or a path, not ${quote(chip)}`);
  const uses = new Map<number, string>();
  const lines = (name: string, given: readonly unknown[]): number[] =>
    given.map((value) => {
      const line = checkInteger(`the GPIO line for ${name}`, value, 0, HIGHEST_LINE);
      if (uses.has(line))
        throw new SegwaveError('invalid-argument', `GPIO line ${line} is given for both ${uses.get(line)} and ${name}`);
      uses.set(line, name);
      return line;
    });
  const ce = lines('ce', [options.ce].flat());
  const outputs = [...lines('cl', [options.cl]), ...lines('di', [options.di]), ...ce];
  if (options.res !== undefined) outputs.push(...lines('res', [options.res]));
  const inputs = lines('do', [options.do ?? []].flat());
  checkInteger('the number of ce lines', ce.length, 1, Infinity);
  checkInteger(`with ${counted(ce.length, 'ce line')}, the number of do lines`, inputs.length, 0, ce.length);
  checkInteger('the number of GPIO lines', uses.size, 0, CONSTANTS.GPIO_V2_LINES_MAX);
  const halfPeriodNs = NS_PER_SECOND / checkNumber('busHz', busHz, ...BUS_HZ_RANGE) / 2;
  return { outputs, inputs, chipCount: ce.length, halfPeriodNs };
}

/** Timers are a thousand times too coarse for this. */
function spin(durationNs: number): void {
  const endNs = process.hrtime.bigint() + BigInt(Math.ceil(durationNs));
  while (process.hrtime.bigint() < endNs);
}

/** Drives chips from GPIO lines on Linux, which stay claimed until the transport is closed. It needs `koffi`. */
export async function openGpio(options: GpioOptions): Promise<Transport> {
  checkGpioOptions(options);
  return gpioTransport(options, await loadIoctl(), '/dev');
}

/** @internal */
export function gpioTransport(options: GpioOptions, ioctl: Ioctl, deviceFolder: string): Transport {
  const { outputs, inputs, chipCount, halfPeriodNs } = checkGpioOptions(options);
  const calls = new GpioCalls(ioctl);
  const chip = findGpioChip(calls, deviceFolder, options.chip);
  const file = claimLines(calls, chip, outputs, inputs);
  const levels = outputs.map(() => false);
  let closed = false;

  const set = (place: number, high: boolean): void => {
    if (levels[place] !== high) calls.set(file, place, high);
    levels[place] = high;
  };
  const withPins = <Result>(chipIndex: number, job: (pins: ControllerPins) => Result): Result => {
    // The file's number may belong to another file by now.
    if (closed) throw new SegwaveError('transport', 'the transport has been closed');
    checkInteger('chipIndex', chipIndex, 0, chipCount - 1);
    try {
      // A call that failed half-way may have left a CE high, and that chip would take the next address for data.
      for (let index = 0; index < chipCount; index++) set(FIRST_CE_PLACE + index, false);
      return job({
        set: (line, high) =>
          set(line === 'select' ? FIRST_CE_PLACE + chipIndex : line === 'clock' ? CL_PLACE : DI_PLACE, high),
        release: () => set(DI_PLACE, true),
        get: () => calls.get(file, outputs.length + chipIndex),
        wait: () => spin(halfPeriodNs),
      });
    } catch (error) {
      throw gpioError(chip.path, error);
    }
  };
  const withDo = <Result>(chipIndex: number, job: (pins: ControllerPins) => Result): Result => {
    if (chipIndex >= inputs.length) throw new SegwaveError('wiring', `the chip at index ${chipIndex} has no DO line`);
    return withPins(chipIndex, job);
  };
  const keys: Transport['keys'] = {
    requested: (chipIndex) => withDo(chipIndex, (pins) => !pins.get('reply')),
    read: (address, chipIndex) => withDo(chipIndex, (pins) => clockInKeys(pins, address, 'low')),
  };
  const setResetPin = (high: boolean): void =>
    withPins(0, () => {
      spin(RESET_HOLD_NS);
      set(FIRST_CE_PLACE + chipCount, high);
      spin(RESET_HOLD_NS);
    });

  return {
    chipCount,
    write: (transfers, chipIndex) =>
      withPins(chipIndex, (pins) => {
        for (const transfer of transfers) clockOut(pins, transfer, 'low');
      }),
    keys: inputs.length > 0 ? keys : undefined,
    setResetPin: options.res === undefined ? undefined : setResetPin,
    close(): void {
      if (!closed) closeSync(file);
      closed = true;
    },
  };
}
