import { checkFields, checkOptionalText } from '../../base/checks.js';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { printable } from '../../base/printable.js';
import type { DecodedCapture } from '../../capture/types.js';
import { strapData } from '../../panel/file/format.js';
import type { PanelData, WireData } from '../../panel/file/panel-data.js';
import type { Panel } from '../../panel/panel.js';
import { resolvePanel } from '../../panel/presets/built-in.js';
import { Advisor } from './advice.js';
import { targetsOf } from './clues.js';
import { contradiction, loneCulprits } from './contradiction.js';
import { learnedGlass, wireOf } from './learned-panel.js';
import { momentsOf } from './moments.js';
import { type Row, readingsOf } from './readings.js';
import { type Sighting, sightingsOf } from './sightings.js';
import { type Puzzle, type Solution, solve, type Verdict } from './solve.js';
import { glyphsOf } from './styles.js';

/** A segment of the glass whose wiring was asked for. */
interface LearnedSegment {
  /** In the words of a pin table: `2A`, `2DP`, or `2COL` for a colon after cell 2. */
  readonly name: string;
  /** From 1. */
  readonly cell: number;
  /** `a`, `dp` or `colon`. */
  readonly bar: string;
}

/** What a capture tells of a glass's wiring. */
export interface LearnedWiring {
  /** The segments that have the same bit in every wiring that fits what was seen. */
  readonly decided: readonly (LearnedSegment & { readonly wire: WireData })[];
  readonly unknown: readonly (LearnedSegment & {
    /** The bits that behaved like it, such as `D12`. Empty if it was never seen lit. */
    readonly candidates: readonly string[];
    /** Any of these characters, seen in its cell, would do most to decide it. */
    readonly decidedBy: string;
  })[];
  /** Texts that between them would tell the unknown segments apart. */
  readonly next: readonly string[];
  /** A panel file with the decided segments, if there are any. */
  readonly data?: PanelData;
  readonly warnings: readonly Warning[];
}

const MOST_CELLS = 64;

/**
 * Works out which bit is which segment, from what the glass showed at some moments of a capture. `saw` is a list, or
 * the content of a CSV file of `time_s,text` that `source` names. Only the cells of `panel` count, not its wires.
 * Throws an error that names the row, if one contradicts the others.
 */
export function learnWiring(
  capture: DecodedCapture,
  saw: readonly Sighting[] | string | Uint8Array,
  panel: string | Panel,
  source = 'what was seen',
): LearnedWiring {
  checkFields('the capture', capture, 'what decodeCapture resolves to', { states: Array.isArray });
  checkOptionalText("the file's name", source);
  const template = resolvePanel(panel);
  const { cells } = template;
  if (cells.length === 0 || cells.length > MOST_CELLS) {
    const problem = `has ${cells.length} cells; the wiring can be learnt for 1 to ${MOST_CELLS}`;
    throw new SegwaveError('invalid-argument', `${printable(template.name)} ${problem}`);
  }
  const { chip } = capture;
  if (!chip || capture.states.length === 0)
    throw new SegwaveError(
      'invalid-argument',
      'the capture shows nothing on any known chip; decode it to see what it holds',
    );

  const { moments, places, duty, bias, warnings } = momentsOf(capture, chip, sightingsOf(saw, source));
  const readings = readingsOf(moments, cells, source);
  const puzzle = { cells, targets: targetsOf(cells, readings.flat()), bitCount: places.length };
  const fitting = solveReadings(puzzle, readings, source);
  const solutions = fitting.map(({ verdicts }) => verdicts);
  const verdicts = solutions.reduce(agreeOn);
  const open = verdicts.filter(({ bit }) => bit === undefined);
  const advisor = new Advisor(cells, open);
  const { glass, warnings: gaps } = learnedGlass(template, verdicts, places);
  const glyphs = glyphsOf(cells, fitting[0].rows, verdicts);
  const straps = strapData({ i2cAddress: capture.i2cAddress, subaddress: capture.subaddresses?.[0] || undefined });
  const segmentOf = ({ target: { name, cell, bar } }: Verdict): LearnedSegment => ({ name, cell: cell + 1, bar });
  return {
    decided: verdicts.flatMap((verdict) =>
      verdict.bit === undefined ? [] : { ...segmentOf(verdict), wire: wireOf(places[verdict.bit]) },
    ),
    unknown: open.map((verdict) => ({
      ...segmentOf(verdict),
      candidates: verdict.clue.lit === 0n ? [] : verdict.candidates.map((bit) => places[bit].name),
      decidedBy: advisor.charactersFor(verdict.target),
    })),
    next: advisor.texts(),
    data: glass && { chip: chip.name.toLowerCase(), duty, bias, ...straps, glyphs, ...glass },
    warnings: [...warnings, ...alignmentWarnings(solutions, verdicts), ...tieWarnings(verdicts), ...gaps],
  };
}

/** The solution of each reading that fits. */
function solveReadings(puzzle: Puzzle, readings: readonly Row[][], source: string): Solution[] {
  const strict = readings.map((rows) => solve(puzzle, rows, false));
  const fitting = strict.filter(({ stranded }) => stranded.length === 0);
  if (fitting.length > 0) return fitting;
  // A 7 written as 1 looks like a tie of a and d, so ties are believed only where no one row explains them.
  const tied = readings.map((rows) => solve(puzzle, rows, true));
  const believed = tied.filter(
    ({ stranded }, index) =>
      stranded.length === 0 && loneCulprits(puzzle, readings[index], strict[index], false).length === 0,
  );
  if (believed.length > 0) return believed;
  const faults = tied.map(({ stranded }) => stranded.length);
  throw contradiction(puzzle, readings[faults.indexOf(Math.min(...faults))], source);
}

/** What holds whichever of two readings is the true one. */
function agreeOn(one: readonly Verdict[], other: readonly Verdict[]): Verdict[] {
  return one.map(({ target, clue, candidates, bit }, index) => ({
    target,
    clue: { lit: clue.lit && other[index].clue.lit, dark: clue.dark && other[index].clue.dark, either: [] },
    candidates: [...new Set([...candidates, ...other[index].candidates])],
    bit: bit === other[index].bit ? bit : undefined,
  }));
}

function alignmentWarnings(solutions: readonly (readonly Verdict[])[], agreed: readonly Verdict[]): Warning[] {
  const matters = solutions.some((verdicts) => verdicts.some(({ bit }, index) => bit !== agreed[index].bit));
  const message = 'texts that are shorter than the glass fit at either end of it; write a space for each dark cell';
  return matters ? [{ code: 'short-text', message }] : [];
}

function tieWarnings(verdicts: readonly Verdict[]): Warning[] {
  const names = new Map<number, string[]>();
  for (const { target, bit } of verdicts)
    if (bit !== undefined) names.set(bit, [...(names.get(bit) ?? []), target.name]);
  return [...names.values()]
    .filter(({ length }) => length > 1)
    .map((tied) => ({ code: 'tied', message: `only one bit follows ${listChoices(tied, 'and')}, so they are tied` }));
}
