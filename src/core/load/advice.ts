import { checkCallback, checkNumber, checkObject, checkShape } from '../../base/checks.js';
import type { Warning } from '../../base/errors.js';
import { isNumbers, optional } from '../../base/kinds.js';
import type { GlassOptions } from '../contrast.js';
import { MAX_VOLTS } from '../glass.js';
import { rmsFractions } from '../mode.js';
import { type Drive, type DriveChoices, driveOf, drivesFor, stifferThan } from './drives.js';
import { Goal, type LoadNeed, MOST_MARGIN, type Volts } from './goal.js';
import { type CheckedCase, checkLoadCase, type LoadCase } from './load-case.js';
import { warmGlass } from './readability.js';
import { type LoadChoice, type LoadLimit, Trials } from './trials.js';
import { loadWarnings } from './warnings.js';

/** The glass to keep readable, and what the advice may choose from. */
export interface AdviseLoadOptions extends GlassOptions, DriveChoices {
  /** How far VLCD may stray either way with the glass still readable, as a part of it. The default is 0.02. */
  readonly margin?: number;
  /** The VLCDs that may be proposed if the case's own will not do. By default, those that its chip takes. */
  readonly vlcdLimits?: readonly [min: number, max: number];
  /** Called as the work goes on, with the number of circuits solved so far. */
  readonly onProgress?: (solved: number) => void;
}

/** The drive to use for a loaded panel, or why there is none. */
export interface LoadAdvice {
  /**
   * The lowest-current choice that is readable over the case's VLCD ± the margin and within the DC limit, or `null` if
   * none is.
   */
  readonly choice: LoadChoice | null;
  /** Why there is no choice, or `null` if there is one. */
  readonly limit: LoadLimit | null;
  /** If there is no choice: the lowest-current one at another VLCD, or failing that the one that misses by least. */
  readonly nearest: LoadChoice | null;
  /** What `nearest` falls short of, at its own VLCD. */
  readonly unmet: readonly LoadNeed[];
  /** The same with a few stiffer ladders, which trade current for a wider range of VLCD. */
  readonly stiffer: readonly LoadChoice[];
  readonly margin: number;
  /** How many display patterns each choice had to pass. */
  readonly patterns: number;
  /** About `choice` or `nearest`, with the worst of those patterns. */
  readonly warnings: readonly Warning[];
}

interface Outcome {
  readonly found: LoadChoice;
  readonly limit: LoadLimit | null;
}

const DEFAULT_MARGIN = 0.02;
/** Where the usable range is wide, a proposed VLCD is this far above its lower end. */
const HEADROOM = 1.1;

function checkLimits([least, most]: Volts): Volts {
  checkNumber('the lower VLCD limit', least, 0, MAX_VOLTS);
  return [least, checkNumber('the upper VLCD limit', most, least, MAX_VOLTS)];
}

/** A round VLCD well inside a range, or `undefined` if the limits leave none. */
function proposeVlcd(range: Volts, limits: Volts): number | undefined {
  const [least, most] = [Math.max(range[0], limits[0]), Math.min(range[1], limits[1])];
  if (least > most) return undefined;
  const middle = Math.min((least + most) / 2, least * HEADROOM);
  const rounded = [3, 4, 5].map((digits) => Number(middle.toPrecision(digits)));
  return rounded.find((volts) => volts > least && volts < most) ?? middle;
}

/** The leanest drive at a VLCD that suits `closest`, with the VLCD then centred on that drive's own range. */
function atAnotherVlcd(trials: Trials, drives: readonly Drive[], closest: LoadChoice, limits: Volts): LoadChoice {
  const vlcd = proposeVlcd(trials.goal.vlcdsFor(closest), limits);
  const other = vlcd && trials.leanest(drives.map((drive) => ({ ...drive, vlcd })));
  if (!other) return closest;
  return trials.measure({ ...driveOf(other), vlcd: proposeVlcd(trials.goal.vlcdsFor(other), limits) ?? vlcd });
}

/** What stands in the way when no drive meets the goal at any VLCD. */
function limitOf(trials: Trials, closest: LoadChoice, { duty, bias }: CheckedCase): LoadLimit {
  const { on, off } = rmsFractions(duty, bias);
  if (!trials.goal.allowsRatio(on / off)) return 'mode';
  // Only DC is left, and it comes from the taps alone.
  return trials.goal.allowsRatio(closest.ratio ?? Infinity) ? 'ladder' : trials.costliest(closest);
}

function search(trials: Trials, circuit: CheckedCase, drives: readonly Drive[], limits: Volts): Outcome {
  const choice = trials.leanest(drives);
  if (choice) return { found: choice, limit: null };
  const closest = trials.closest(drives);
  if (trials.goal.slackOf(closest) >= 1)
    return { found: atAnotherVlcd(trials, drives, closest, limits), limit: 'vlcd' };
  const offCentre = trials.goal.unmetBy(closest).some((need) => need !== 'dc');
  const vlcd = offCentre && closest.vlcdRange && proposeVlcd(closest.vlcdRange, limits);
  const found = vlcd ? trials.measure({ ...driveOf(closest), vlcd }) : closest;
  return { found, limit: limitOf(trials, found, circuit) };
}

/**
 * Sweeps the ladder, the tap capacitors and the frame rate against demanding display patterns, for the choice with the
 * least current that keeps the glass readable with a margin, and its DC low. If none does, it says what stands in the way.
 */
export function adviseLoad(loadCase: LoadCase, options: AdviseLoadOptions = {}): LoadAdvice {
  checkObject('the options', options);
  checkCallback('onProgress', options.onProgress);
  checkShape('vlcdLimits', options.vlcdLimits, optional(isNumbers)(options.vlcdLimits), 'like [3, 6]');
  const circuit = checkLoadCase(loadCase);
  const margin = checkNumber('the margin', options.margin ?? DEFAULT_MARGIN, 0, MOST_MARGIN);
  const goal = new Goal(warmGlass(options), margin);
  const limits = checkLimits(options.vlcdLimits ?? circuit.origin?.electrical.vlcdVolts ?? [0, MAX_VOLTS]);
  const drives = drivesFor(circuit, options);
  const trials = new Trials(circuit, goal, options.onProgress);
  const { found, limit } = search(trials, circuit, drives, limits);
  return {
    choice: limit ? null : found,
    limit,
    nearest: limit ? found : null,
    unmet: goal.unmetBy(found),
    stiffer: found.readable && circuit.bias > 1 ? stifferThan(found, drives).map((drive) => trials.measure(drive)) : [],
    margin,
    patterns: trials.patterns.length,
    warnings: loadWarnings(found, { ...circuit, ...driveOf(found) }, options, 'This is for the nearest choice, and'),
  };
}
