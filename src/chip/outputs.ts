import { bitAt, copyBits, fillBits } from '../base/bits.js';
import { NS_PER_SECOND } from '../base/clock.js';
import { pinFunction, type Settings } from './control/settings.js';
import type { Layout } from './layout.js';

/** `reset` and `sleep` both hold every COM and SEG low. */
export type PowerState = 'reset' | 'sleep' | 'running';

/** What a general-purpose port puts out. */
export interface PortOutput {
  readonly name: string;
  /** The fraction of the time that it is high: 0 or 1 for a steady level. */
  readonly high: number;
  /** The rate of its pulses, or 0 for a steady level. */
  readonly hz: number;
}

/** Everything that decides what a chip's pins do. */
export interface ChipSnapshot {
  readonly layout: Layout;
  readonly settings: Settings;
  /** Packed, by D number. */
  readonly display: Uint8Array;
  /** What takes its place in the second half of a blink, if not darkness. */
  readonly alternate?: Uint8Array;
  readonly state: PowerState;
  readonly clockHz: number;
}

export function portOutputs({ layout, settings, display, state, clockHz }: ChipSnapshot): PortOutput[] {
  const steady = (name: string, high: boolean): PortOutput => ({
    name,
    high: Number(high && state !== 'reset'),
    hz: 0,
  });
  // Pulses need the clock, which stops in sleep.
  const pulsed = (name: string, high: number, ticks: number): PortOutput =>
    state === 'running' ? { name, high, hz: high < 1 ? clockHz / ticks : 0 } : steady(name, false);
  const { pwm } = settings;
  const ports = settings.ports.map((channel, index) => {
    const name = `P${index + 1}`;
    if (channel === 0 || !pwm) return steady(name, bitAt(display, index * layout.duty) === 1);
    return settings.clock === 'slow-external'
      ? steady(name, false)
      : pulsed(name, pwm.widths[channel - 1], pwm.periodTicks);
  });
  const extra = layout.chip.extraPort;
  if (extra && (settings.extraPort !== 'segment' || state === 'reset')) {
    ports.push(
      settings.extraPort === 'clock'
        ? pulsed(extra.name, 0.5, extra.clockTicks)
        : steady(extra.name, settings.extraPort === 'high'),
    );
  }
  return ports;
}

/** KS1 to KS6 between scans: `H`, `L`, or `S` for a pin that drives segments. */
export function keyLineLevels({ layout, settings, state }: ChipSnapshot): string {
  const { standby, segmentLines } = settings;
  if (state === 'reset') return (layout.chip.keys?.inReset ?? '').replace(/X/g, (_, line: number) => standby[line]);
  return 'S'.repeat(segmentLines) + standby.slice(segmentLines);
}

/** Writes the bits to which a running chip gives the lit waveform, in either half of a blink, from bit `start` of `lit`. */
export function scannedBits(
  { layout, display, alternate }: Pick<ChipSnapshot, 'layout' | 'display' | 'alternate'>,
  settings: Settings,
  isSecondHalf: boolean,
  lit: Uint8Array,
  start: number,
): void {
  const { duty, displayBits, pins } = layout;
  const { segmentsOff, allOn, blink } = settings;
  if (segmentsOff || allOn) fillBits(lit, start, displayBits, segmentsOff ? 0 : 1);
  else copyBits(isSecondHalf && alternate ? alternate : display, 0, lit, start, displayBits);
  for (const column of columnsWithOtherJobs(layout, settings)) fillBits(lit, start + column * duty, duty, 0);
  if (!blink || !isSecondHalf || alternate) return;
  for (const pin of blink.pins) {
    const column = pins.indexOf(pin);
    if (column >= 0) fillBits(lit, start + column * duty, duty, 0);
  }
}

/** Whether a chip with these settings is in the second half of a blink, `sinceNs` after its clock started. */
export function inSecondHalf({ blink }: Settings, clockHz: number, sinceNs: number): boolean {
  return blink !== undefined && (((sinceNs / NS_PER_SECOND) * clockHz) / blink.periodTicks) % 1 >= 0.5;
}

/** Kept with the settings, because a wall of chips asks for it every frame. */
const otherJobs = new WeakMap<Settings, readonly number[]>();

/** The columns whose pins are ports, key lines or the clock input, and so drive no segment. */
function columnsWithOtherJobs(layout: Layout, settings: Settings): readonly number[] {
  let columns = otherJobs.get(settings);
  if (!columns) {
    columns = layout.pins.flatMap((pin, column) => (pinFunction(layout, settings, pin) === 'segment' ? [] : column));
    otherJobs.set(settings, columns);
  }
  return columns;
}
