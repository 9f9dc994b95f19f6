import { counted, withCommas } from '../../base/printable.js';
import { describeDrive, formatQuantity } from '../../base/quantity.js';
import type { Benchmark } from '../../benchmark/benchmark.js';

const STAGE_WORK: Readonly<Record<string, string>> = {
  text: 'characters to lit segments',
  wiring: 'segments to display bits',
  transfers: 'display bits to bytes, into virtual chips',
  pins: 'what the chips put on their pins',
  waveforms: 'levels and RMS',
  darkness: "the glass's answer",
};

export function formatSeconds(seconds: number): string {
  return formatQuantity(seconds, 's');
}

/** `seg14x8, 120 segments, on the LC75857 at 1/4 duty, 1/3 bias`. */
export function describeSubject({ panel, segments, chip, chipCount, duty, bias }: Benchmark): string {
  const chips = chip === null ? 'with no chip' : `on ${chipCount > 1 ? `${withCommas(chipCount)} ×` : 'the'} ${chip}`;
  return `${panel}, ${counted(segments, 'segment')}, ${chips} at ${describeDrive(duty, bias)}`;
}

/** Each stage with its time, its share of the frame and its work. */
export function stageRows({ stages, frameSeconds }: Benchmark): string[][] {
  return Object.entries(stages).map(([stage, seconds]) => [
    stage,
    formatSeconds(seconds),
    `${Math.round((100 * seconds) / frameSeconds)} %`,
    STAGE_WORK[stage],
  ]);
}
