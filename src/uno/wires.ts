import type { ManualClock } from '../base/clock.js';
import type { ChipPins, Line, LineRole } from '../bus/bus.js';
import type { Report } from '../bus/decoding/reader.js';
import { busOf } from '../bus/list.js';
import type { PinsByRole } from '../bus/uno-pins.js';
import type { VirtualChip } from '../chip/virtual-chip.js';
import type { Shield } from './board/header.js';
import { pinLabel } from './board/labels.js';
import { NS_PER_CYCLE } from './board/processor.js';

/** One line of the bus, or the reset line, on its pin. */
export interface Wire extends Omit<Line, 'role'> {
  readonly role: LineRole | 'reset';
  readonly pin: number;
  /** The chips on it: all, unless each has its own. */
  readonly chips: readonly VirtualChip[];
}

export function wiresOf(chips: readonly VirtualChip[], pins: PinsByRole): Wire[] {
  const [{ definition }] = chips;
  const { pin: resetName } = definition.reset;
  const reset = resetName ? [{ name: resetName, role: 'reset', idleHigh: true, optional: true } as const] : [];
  return [...busOf(definition).lines, ...reset].flatMap((line) =>
    pins[line.role].map((pin, index, all) =>
      all.length > 1 ? { ...line, name: line.name + (index + 1), pin, chips: [chips[index]] } : { ...line, pin, chips },
    ),
  );
}

function maskOf(wires: readonly Wire[]): number {
  return wires.reduce((mask, { pin }) => mask | (1 << pin), 0);
}

/** One write to a port may move several lines. A chip takes data as its clock rises, and only while it is selected. */
function turnOf({ role, idleHigh }: Wire, high: boolean): number {
  if (role === 'clock' || role === 'readClock') return high ? 3 : 0;
  if (role === 'select') return high === idleHigh ? 4 : 2;
  return 1;
}

/** One chip's end of a wire. */
interface End {
  readonly wire: Wire;
  readonly mask: number;
  readonly chip: VirtualChip;
  readonly pins: ChipPins;
}

/** The wires between an Uno's pins and its chips. A line that nobody drives rests at its idle level. */
export class Wires implements Shield {
  readonly wired: number;
  private readonly resting: number;
  /** Each level that the Uno can give each end, in the order in which the chips are to see them. */
  private readonly moves: readonly { readonly end: End; readonly high: boolean }[];
  /** The ends at which a chip may pull a line low. */
  private readonly answering: readonly End[];
  private given: number;
  private levels = -1;
  private clashes = 0;

  /** `onLevels` hears of each change on the wires, as a mask of the pins that are high. */
  constructor(
    wires: readonly Wire[],
    private readonly clock: ManualClock,
    private readonly onLevels: (timeNs: number, levels: number) => void,
    private readonly report: Report,
  ) {
    this.wired = maskOf(wires);
    this.resting = maskOf(wires.filter(({ idleHigh }) => idleHigh));
    this.given = this.resting;
    const ends = wires.flatMap((wire) =>
      wire.chips.map((chip) => ({ wire, mask: 1 << wire.pin, chip, pins: chip.pins })),
    );
    this.answering = ends.filter(({ wire }) => wire.role === 'data' || wire.role === 'reply');
    this.moves = ends
      .filter(({ wire }) => wire.role !== 'reply')
      .flatMap((end) => [false, true].map((high) => ({ end, high })))
      .sort((a, b) => turnOf(a.end.wire, a.high) - turnOf(b.end.wire, b.high));
    this.tellChips(this.wired);
  }

  follow(cycle: number, outputs: number, highs: number): number {
    const { clock, answering } = this;
    const passedNs = cycle * NS_PER_CYCLE - clock.nowNs;
    if (passedNs > 0) clock.advance(passedNs);
    const given = (highs | (this.resting & ~outputs)) & this.wired;
    const changed = given ^ this.given;
    this.given = given;
    if (changed !== 0) this.tellChips(changed);

    let pulledLow = 0;
    for (let index = 0; index < answering.length; index++) {
      const { wire, mask, pins } = answering[index];
      if (!pins.get(wire.role as LineRole)) pulledLow |= mask;
    }
    const clashes = pulledLow & outputs & highs;
    if (clashes & ~this.clashes) this.reportClash(clashes & ~this.clashes);
    this.clashes = clashes;

    const levels = given & ~pulledLow;
    if (levels !== this.levels) this.onLevels(clock.nowNs, levels);
    this.levels = levels;
    return levels;
  }

  private tellChips(changed: number): void {
    const { moves, given } = this;
    const rose = changed & given;
    const fell = changed & ~given;
    for (let index = 0; index < moves.length; index++) {
      const { end, high } = moves[index];
      if ((end.mask & (high ? rose : fell)) === 0) continue;
      const { role } = end.wire;
      if (role === 'reset') end.chip.setResetPin(high);
      else end.pins.set(role, high);
    }
  }

  private reportClash(pins: number): void {
    const { name, pin } = (this.answering.findLast(({ mask }) => pins & mask) as End).wire;
    const message = `pin ${pinLabel(pin)} drives ${name} high while the chip pulls it low; make it an input first`;
    this.report({ code: 'contention', message }, this.clock.nowNs);
  }
}
