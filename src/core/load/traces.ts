import { checkInteger } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { MOST_ORDER, weightsAt } from './expansion.js';
import type { CheckedCase } from './load-case.js';
import type { Network } from './network.js';
import { gradedScheme } from './steady-state.js';

/** The pins to trace, counted from 0. */
export interface TracedPins {
  readonly com?: readonly number[];
  readonly seg?: readonly number[];
}

/** The voltage on some electrodes over one frame. Straight lines between the samples give the waveform. */
export interface LoadTraces {
  /** Rising from 0 to the end of the frame, and closest together just after each switch. */
  readonly timesS: Float64Array;
  /** Volts at those times, for each COM that was asked for. */
  readonly com: readonly Float32Array[];
  /** Volts at those times, for each SEG that was asked for. */
  readonly seg: readonly Float32Array[];
}

const MOST_TRACED_PINS = 4096;
const SAMPLES_PER_INTERVAL = [1, 10, 37];
const SAMPLES_PER_PHASE = SAMPLES_PER_INTERVAL.reduce((sum, count) => sum + count);

interface Sample {
  /** As a part of the phase. */
  readonly time: number;
  readonly weights: Float64Array;
}

let samples: readonly (readonly Sample[])[] | undefined;

function checkPinList(kind: string, pins: readonly number[] = [], count: number): readonly number[] {
  if (!Array.isArray(pins)) throw new SegwaveError('invalid-argument', `traces.${kind} must be a list of pins`);
  checkInteger(`the number of pins in traces.${kind}`, pins.length, 0, MOST_TRACED_PINS);
  return pins.map((pin) => checkInteger(`a pin in traces.${kind}`, pin, 0, count - 1));
}

export function checkPins({ com, seg }: TracedPins, { duty, columns }: CheckedCase): Required<TracedPins> {
  return { com: checkPinList('com', com, duty), seg: checkPinList('seg', seg, columns) };
}

/** Follows a settled network through one more frame. A pin's edges are sharper than a cell's, so it looks closer. */
export function trace(network: Network, pins: Required<TracedPins>): LoadTraces {
  const { duty, stride, periodPhases, phaseSeconds, byLine } = network;
  const { vlcd, lowFirst = false } = network.circuit;
  const { terms } = network.views;
  const scheme = gradedScheme(MOST_ORDER, SAMPLES_PER_INTERVAL.length);
  samples ??= SAMPLES_PER_INTERVAL.map((count, interval) => {
    const start = scheme.intervals.slice(0, interval).reduce((sum, length) => sum + length, 0);
    return Array.from({ length: count }, (_, index) => {
      const part = ((index + 1) / count) ** 1.5;
      return { time: start + part * scheme.intervals[interval], weights: weightsAt(scheme.expansion, part) };
    });
  });
  const schedule = samples;
  const nodes = [...pins.com.map((com) => network.firstCom + com), ...pins.seg];
  const timesS = new Float64Array(2 * duty * SAMPLES_PER_PHASE + 1);
  const traces = nodes.map(() => new Float32Array(timesS.length));

  network.prepare(scheme, { keepsTerms: true });
  let filled = 1;
  for (let firstPhase = 0; firstPhase < 2 * duty; firstPhase += periodPhases) {
    network.runPeriod(1, (phase, interval) => {
      const secondOfSlot = byLine ? phase % 2 === 1 : firstPhase > 0;
      // The circuit is symmetrical, so a drive that goes low first gives the mirror image.
      const upsideDown = secondOfSlot !== lowFirst;
      for (const { time, weights } of schedule[interval]) {
        for (let pin = 0; pin < nodes.length; pin++) {
          let volts = 0;
          for (let term = 0; term < weights.length; term++) volts += weights[term] * terms[term * stride + nodes[pin]];
          traces[pin][filled] = vlcd * (upsideDown ? 0.5 - volts : 0.5 + volts);
        }
        timesS[filled++] = (firstPhase + phase + time) * phaseSeconds;
      }
    });
  }
  for (const volts of traces) volts[0] = volts[filled - 1];
  return { timesS, com: traces.slice(0, pins.com.length), seg: traces.slice(pins.com.length) };
}
