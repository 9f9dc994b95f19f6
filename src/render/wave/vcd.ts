import { SegwaveError } from '../../base/errors.js';
import { withCommas } from '../../base/printable.js';
import type { StepWaveform } from '../../core/trace.js';
import { VcdWriter } from '../formats/vcd.js';
import type { WaveDiagram } from './diagram.js';

const TICKS_PER_SECOND = 1e9;
const MOST_CHANGES = 5_000_000;

/** Calls `visit` for the steps of every period that the window touches. */
function forEachStep(
  { times, values, periodSeconds }: StepWaveform,
  { startSeconds, endSeconds }: WaveDiagram,
  visit: (seconds: number, value: number) => void,
): void {
  const cycleOf = (seconds: number): number => (periodSeconds ? Math.floor((seconds - times[0]) / periodSeconds) : 0);
  for (let cycle = cycleOf(startSeconds); cycle <= cycleOf(endSeconds); cycle++) {
    for (let step = 0; step < times.length; step++) visit(times[step] + cycle * (periodSeconds ?? 0), values[step]);
  }
}

/** A value change dump in nanoseconds from the diagram's start: real volts, and wires for logic traces. */
export function waveVcd(diagram: WaveDiagram, remarks: readonly string[] = []): string {
  const { traces, startSeconds, endSeconds } = diagram;
  const tickOf = (seconds: number): number => Math.round((seconds - startSeconds) * TICKS_PER_SECOND);
  const endTick = tickOf(endSeconds);
  const changes: { tick: number; signal: number; value: number }[] = [];
  for (const [signal, { waveform }] of traces.entries()) {
    const opening = { tick: 0, signal, value: waveform.values[0] };
    changes.push(opening);
    forEachStep(waveform, diagram, (seconds, value) => {
      const tick = tickOf(seconds);
      if (tick <= 0) opening.value = value;
      else if (tick < endTick && changes.push({ tick, signal, value }) > MOST_CHANGES) {
        const problem = `the VCD would hold more than ${withCommas(MOST_CHANGES)} changes; choose a shorter time or fewer traces`;
        throw new SegwaveError('over-limit', problem);
      }
    });
  }
  const signals = traces.map(({ name, kind }) => ({ name, kind: kind === 'logic' ? 'wire' : 'real' }) as const);
  const titles = diagram.subtitle ? [diagram.title, diagram.subtitle] : [diagram.title];
  const writer = new VcdWriter(signals, '1 ns', [...titles, ...remarks]);
  for (const { tick, signal, value } of changes.sort((a, b) => a.tick - b.tick)) writer.set(tick, signal, value);
  return writer.finish(endTick);
}
