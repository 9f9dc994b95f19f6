import { roundTicks } from '../../base/axis.js';
import { checkFields } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { isNumber, isNumbers, listOf, optional } from '../../base/kinds.js';
import { formatQuantity } from '../../base/quantity.js';
import type { LoadTraces, TracedPins } from '../../core/load/traces.js';
import type { Signal } from '../../core/signal.js';

/** The scope draws steps, so each straight line between two samples is cut into this many. */
const STEPS_PER_SAMPLE = 4;
/** Less DC than this is rounding. */
const LEAST_DC_VOLTS = 1e-5;
const MOST_GUIDES = 6;
/** A trace may pass the outermost guide by this much of a step. */
const SLACK_STEPS = 0.2;

function sampledSignal(
  name: string,
  kind: Signal['kind'],
  timesS: Float64Array,
  volts: Float32Array,
  levels: number[],
): Signal {
  const count = (timesS.length - 1) * STEPS_PER_SAMPLE;
  const between = (samples: ArrayLike<number>, step: number): number => {
    const sample = Math.floor(step / STEPS_PER_SAMPLE);
    return samples[sample] + (samples[sample + 1] - samples[sample]) * (step / STEPS_PER_SAMPLE - sample);
  };
  const times = Float64Array.from({ length: count }, (_, step) => between(timesS, step));
  const values = Float32Array.from({ length: count }, (_, step) => between(volts, step + 0.5));
  return { name, kind, levels, waveform: { times, values, periodSeconds: timesS[timesS.length - 1] } };
}

/** Round voltages that span these traces with their overshoot. */
function levelsFor(traces: readonly Float32Array[]): number[] {
  let [least, most] = [0, LEAST_DC_VOLTS];
  for (const trace of traces)
    for (const volts of trace) [least, most] = [Math.min(least, volts), Math.max(most, volts)];
  const [, step] = roundTicks(0, most, MOST_GUIDES);
  const first = Math.floor(least / step + SLACK_STEPS);
  return Array.from({ length: Math.ceil(most / step - SLACK_STEPS) - first + 1 }, (_, index) => (first + index) * step);
}

/** RMS and DC of the straight lines between the samples. */
function measure(timesS: Float64Array, volts: Float32Array): string[] {
  let sum = 0;
  let squares = 0;
  for (let sample = 1; sample < timesS.length; sample++) {
    const share = (timesS[sample] - timesS[sample - 1]) / timesS[timesS.length - 1];
    const [from, to] = [volts[sample - 1], volts[sample]];
    sum += (share * (from + to)) / 2;
    squares += (share * (from * from + from * to + to * to)) / 3;
  }
  return [
    `${formatQuantity(Math.sqrt(squares), 'V')} RMS`,
    `${formatQuantity(Math.abs(sum) < LEAST_DC_VOLTS ? 0 : sum, 'V')} DC`,
  ];
}

/** The loaded solver's traces, and the difference of each COM and SEG among them. `pins` is what it was asked to trace. */
export function loadSignals(traces: LoadTraces, pins: TracedPins): Signal[] {
  checkFields('the traces', traces, 'those of a solved load', {
    timesS: isNumbers,
    com: Array.isArray,
    seg: Array.isArray,
  });
  checkFields('the pins', pins, 'those that were traced', {
    com: optional(listOf(isNumber)),
    seg: optional(listOf(isNumber)),
  });
  const coms = pins.com ?? [];
  const segs = pins.seg ?? [];
  if (traces.com.length !== coms.length || traces.seg.length !== segs.length)
    throw new SegwaveError(
      'invalid-argument',
      'loadSignals needs the traces of a solved load, and the pins that were traced',
    );
  const { timesS, com, seg } = traces;
  const levels = levelsFor([...com, ...seg]);
  const top = levels[levels.length - 1];
  const pin = (kind: 'com' | 'seg', index: number, volts: Float32Array): Signal =>
    sampledSignal(`${kind.toUpperCase()}${index + 1}`, kind, timesS, volts, levels);
  const cell = (row: number, column: number): Signal => {
    const across = com[row].map((volts, sample) => volts - seg[column][sample]);
    const name = `COM${coms[row] + 1}-SEG${segs[column] + 1}`;
    return { ...sampledSignal(name, 'cell', timesS, across, [-top, 0, top]), notes: measure(timesS, across) };
  };
  return [
    ...coms.map((index, row) => pin('com', index, com[row])),
    ...segs.map((index, column) => pin('seg', index, seg[column])),
    ...coms.flatMap((_, row) => segs.map((_, column) => cell(row, column))),
  ];
}
