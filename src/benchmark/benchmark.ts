import { checkOptionNames, checkPositive, checkShape } from '../base/checks.js';
import { Display } from '../display/display.js';
import type { DisplayOptions } from '../display/options.js';
import { compose } from '../panel/compose/compose.js';
import { type Contents, contentsFor } from './contents.js';
import { medianStepSeconds, nowSeconds, type Step } from './timing.js';

/** What to time, and for how long. */
export interface BenchmarkOptions extends Pick<DisplayOptions, 'panel' | 'chip' | 'duty' | 'bias'> {
  /** About how long to spend. The default is 2. */
  readonly seconds?: number;
  /** Hears how much is done, from 0 to 1. Throw from it to stop. */
  readonly onProgress?: (fraction: number) => void;
}

/** Median times on this machine, in seconds. */
export interface Benchmark {
  readonly panel: string;
  /** `null` with no chip. */
  readonly chip: string | null;
  readonly chipCount: number;
  readonly duty: number;
  readonly bias: number;
  readonly segments: number;
  /** From `show` with all-new text to the darkness of every segment. */
  readonly frameSeconds: number;
  /** That frame by its parts: `text`, `transfers`, `pins`, `waveforms` and `darkness`. With no chip, `wiring` takes the place of the second and third. */
  readonly stages: Readonly<Record<string, number>>;
  /** The same frame with one character changed. */
  readonly oneChangeSeconds: number;
  /** A frame in which nothing changes. */
  readonly restSeconds: number;
  /** The core's kernels alone, on as many segments: the least that a frame could take. */
  readonly kernelSeconds: number;
}

const OPTION_NAMES = ['panel', 'chip', 'duty', 'bias', 'seconds', 'onProgress'];
const FRAME_SECONDS = 1 / 60;
/** How long to work before a page gets a turn to draw. */
const TURN_SECONDS = 0.05;
/** Each measurement's share of the time. */
const SHARES = { frame: 0.35, stages: 0.25, oneChange: 0.2, rest: 0.05, kernels: 0.15 };

/** Times a display's whole frame, and each stage of it. It gives way now and then, so a page stays alive meanwhile. */
export async function benchmark(options: BenchmarkOptions = {}): Promise<Benchmark> {
  checkOptionNames(options, OPTION_NAMES);
  const { seconds = 2, onProgress, ...parts } = options;
  checkPositive('seconds', seconds, 3600);
  checkShape('onProgress', onProgress, onProgress === undefined || typeof onProgress === 'function', 'a function');
  const display = new Display(parts);
  const { preview, panel } = display;
  const contents = contentsFor(panel);
  const time = timerFor(seconds, onProgress);
  const frameOf =
    (pair: Contents['alike']): Step =>
    async (call) => {
      await display.show(pair[call % 2]);
      preview.advance(FRAME_SECONDS);
    };

  const frameSeconds = await time(SHARES.frame, frameOf(contents.unlike));
  const shares = await stageShares(display, contents, (step) => time(SHARES.stages, step));
  await display.show(contents.alike[1]);
  preview.settle();
  const oneChangeSeconds = await time(SHARES.oneChange, frameOf(contents.alike));
  preview.settle();
  const restSeconds = await time(SHARES.rest, () => preview.advance(FRAME_SECONDS));
  const { simulation } = preview;
  const kernelSeconds = await time(SHARES.kernels, () => {
    simulation.run();
    simulation.advance(FRAME_SECONDS);
  });
  return {
    panel: panel.name,
    chip: display.chip?.name ?? null,
    chipCount: display.chips.length,
    duty: simulation.mode.duty,
    bias: simulation.mode.bias,
    segments: panel.segmentCount,
    frameSeconds,
    stages: Object.fromEntries(Object.entries(shares).map(([name, share]) => [name, share * frameSeconds])),
    oneChangeSeconds,
    restSeconds,
    kernelSeconds,
  };
}

function timerFor(
  seconds: number,
  onProgress: BenchmarkOptions['onProgress'],
): (share: number, step: Step) => Promise<number> {
  let done = 0;
  let turnStart = nowSeconds();
  return async (share, step) => {
    const start = nowSeconds();
    const result = await medianStepSeconds(step, share * seconds, async () => {
      if (nowSeconds() - turnStart < TURN_SECONDS) return;
      onProgress?.(done + Math.min(share, (nowSeconds() - start) / seconds));
      await new Promise((resolve) => setTimeout(resolve));
      turnStart = nowSeconds();
    });
    done += share;
    return result;
  };
}

/** Each stage's part of a frame. They are timed in their places, so that each finds the caches as it really does. */
async function stageShares(
  display: Display,
  { unlike }: Contents,
  time: (step: Step) => Promise<number>,
): Promise<Record<string, number>> {
  const { preview, panel, chip } = display;
  const spent: Record<string, number> = {};
  let mark = 0;
  const end = (stage: string, _result?: unknown): void => {
    const now = nowSeconds();
    spent[stage] = (spent[stage] ?? 0) + now - mark;
    mark = now;
  };
  await time(async (call) => {
    mark = nowSeconds();
    const { bits } = compose(panel, unlike[call % 2]);
    end('text');
    end(chip ? 'transfers' : 'wiring', await display.send(bits));
    // The preview does its work only when it is asked for the result.
    end(chip ? 'pins' : 'wiring', preview.revision);
    end('waveforms', preview.simulation);
    end('darkness', preview.advance(FRAME_SECONDS));
  });
  const total = Object.values(spent).reduce((sum, seconds) => sum + seconds);
  return Object.fromEntries(Object.entries(spent).map(([stage, seconds]) => [stage, seconds / total]));
}
