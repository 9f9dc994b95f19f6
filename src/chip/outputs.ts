import { NS_PER_SECOND } from '../base/clock.js';
import { pinFunction, type Settings } from './control/settings.js';
import type { FrameLayout } from './families/lc758xx/layout.js';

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
  readonly layout: FrameLayout;
  readonly settings: Settings;
  readonly display: Uint8Array;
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
    if (channel === 0 || !pwm) return steady(name, display[index * layout.duty] === 1);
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

/** Fills `lit` with the display bits whose segments get the lit waveform, `sinceNs` after the clock started. */
export function litBits(
  { layout, settings, display, state, clockHz }: ChipSnapshot,
  sinceNs: number,
  lit: Uint8Array,
): void {
  if (state !== 'running' || settings.segmentsOff) {
    lit.fill(0);
    return;
  }
  lit.set(display);
  for (const column of columnsWithOtherJobs(layout, settings)) darken(lit, column, layout.duty);
  const { blink } = settings;
  if (!blink || (((sinceNs / NS_PER_SECOND) * clockHz) / blink.periodTicks) % 1 < 0.5) return;
  for (const pin of blink.pins) {
    const column = layout.pins.indexOf(pin);
    if (column >= 0) darken(lit, column, layout.duty);
  }
}

function darken(lit: Uint8Array, column: number, duty: number): void {
  for (let bit = column * duty; bit < (column + 1) * duty; bit++) lit[bit] = 0;
}

/** Kept with the settings, because a wall of chips asks for it every frame. */
const otherJobs = new WeakMap<Settings, readonly number[]>();

/** The columns whose pins are ports, key lines or the clock input, and so drive no segment. */
function columnsWithOtherJobs(layout: FrameLayout, settings: Settings): readonly number[] {
  let columns = otherJobs.get(settings);
  if (!columns) {
    columns = layout.pins.flatMap((pin, column) => (pinFunction(layout, settings, pin) === 'segment' ? [] : column));
    otherJobs.set(settings, columns);
  }
  return columns;
}
