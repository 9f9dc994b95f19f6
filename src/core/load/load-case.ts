import { checkNumber } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { counted, quote, withCommas } from '../../base/printable.js';
import { checkVlcd } from '../glass.js';
import { checkMode, type DriveMode, type DriveModeOptions } from '../mode.js';
import { checkOrigin, type LoadOrigin } from './origin.js';

/** A panel as a circuit: the bias ladder, the pins' resistance, the glass's capacitance, and what is lit. */
export interface LoadCase extends DriveModeOptions {
  readonly vlcd: number;
  readonly frameHz: number;
  /** Each of the ladder's resistors. */
  readonly ladderOhms: number;
  /** From each inner tap of the ladder to ground. */
  readonly tapFarads: number;
  /** Between a COM electrode and its level. */
  readonly comOhms: number;
  /** Between a SEG electrode and its level. */
  readonly segOhms: number;
  /** From each electrode to ground. */
  readonly strayFarads: number;
  /** A text per COM with a character per SEG: `1` lit, `0` unlit, or `-` where the glass has no segment. */
  readonly on: readonly string[];
  /** Each cell's capacitance as `[com][seg]`, or one value for all. */
  readonly cellFarads: number | readonly ArrayLike<number>[];
  /** From `panelLoad`: the chip, and which figures are assumed. */
  readonly origin?: LoadOrigin;
}

export type CheckedCase = LoadCase & DriveMode & { readonly columns: number };

export const MAX_LOADED_SEGMENTS = 1_048_576;

/** The least and the most of each quantity. */
export const LOAD_RANGES = {
  frameHz: [0.001, 1e9],
  ladderOhms: [1e-12, 1e12],
  tapFarads: [0, 1],
  comOhms: [0, 1e12],
  segOhms: [0, 1e12],
  strayFarads: [0, 1],
  cellFarads: [0, 1],
} as const;

/** The character code of a place in `on` with no segment. */
export const NO_SEGMENT: number = '-'.charCodeAt(0);

/** What is wrong with a case's tables, and where. */
export interface Misfit {
  readonly path: readonly [field: string, com?: number];
  readonly problem: string;
}

export function checkLoadSize(duty: number, columns: number): void {
  if (duty * columns <= MAX_LOADED_SEGMENTS) return;
  throw new SegwaveError(
    'over-limit',
    `${counted(columns, 'column')} on ${counted(duty, 'common')} are over the limit of ${withCommas(MAX_LOADED_SEGMENTS)} loaded segments; use at most ${withCommas(Math.floor(MAX_LOADED_SEGMENTS / duty))} columns`,
  );
}

/** The first place where `on` and `cellFarads` do not fit the duty or each other. */
export function findMisfit({ duty, on, cellFarads }: Pick<LoadCase, 'duty' | 'on' | 'cellFarads'>): Misfit | undefined {
  if (!Array.isArray(on) || on.length !== duty)
    return { path: ['on'], problem: `must list ${counted(duty, 'text')}, one for each COM` };
  for (let com = 0; com < duty; com++) {
    const row = on[com];
    if (typeof row !== 'string' || row === '') return { path: ['on', com], problem: 'must be a text such as "0110"' };
    if (row.length !== on[0].length)
      return { path: ['on', com], problem: `must have ${counted(on[0].length, 'character')}, as the first COM has` };
    const seg = row.search(/[^01-]/);
    if (seg >= 0)
      return { path: ['on', com], problem: `must hold only 0, 1 and -, but SEG${seg + 1} is ${quote(row[seg])}` };
  }
  if (typeof cellFarads === 'number') return undefined;
  if (!Array.isArray(cellFarads) || cellFarads.length !== duty)
    return { path: ['cellFarads'], problem: `must be one value, or ${counted(duty, 'list')}, one for each COM` };
  const com = cellFarads.findIndex((row) => row?.length !== on[0].length);
  if (com < 0) return undefined;
  return { path: ['cellFarads', com], problem: `must list ${counted(on[0].length, 'value')}, one for each SEG` };
}

function checkField(field: keyof typeof LOAD_RANGES, value: unknown, place: string = field): number {
  return checkNumber(place, value, LOAD_RANGES[field][0], LOAD_RANGES[field][1]);
}

function checkCells(cellFarads: LoadCase['cellFarads']): void {
  if (typeof cellFarads === 'number') return void checkField('cellFarads', cellFarads);
  const most = LOAD_RANGES.cellFarads[1];
  for (let com = 0; com < cellFarads.length; com++) {
    const row = cellFarads[com];
    for (let seg = 0; seg < row.length; seg++) {
      const farads = row[seg];
      if (!(typeof farads === 'number' && farads >= 0 && farads <= most))
        checkField('cellFarads', farads, `cellFarads[${com}][${seg}]`);
    }
  }
}

/** Fills in a case's defaults, and refuses one that is malformed or too large. */
export function checkLoadCase(loadCase: LoadCase): CheckedCase {
  const { duty, bias, inversion, lowFirst } = checkMode(loadCase);
  const misfit = findMisfit(loadCase);
  if (misfit) {
    const [field, com] = misfit.path;
    throw new SegwaveError('invalid-argument', `${field}${com === undefined ? '' : `[${com}]`} ${misfit.problem}`);
  }
  const { on, cellFarads } = loadCase;
  checkLoadSize(duty, on[0].length);
  checkCells(cellFarads);
  return {
    duty,
    bias,
    inversion,
    ...(lowFirst && { lowFirst }),
    vlcd: checkVlcd(loadCase.vlcd),
    frameHz: checkField('frameHz', loadCase.frameHz),
    ladderOhms: checkField('ladderOhms', loadCase.ladderOhms),
    tapFarads: checkField('tapFarads', loadCase.tapFarads),
    comOhms: checkField('comOhms', loadCase.comOhms),
    segOhms: checkField('segOhms', loadCase.segOhms),
    strayFarads: checkField('strayFarads', loadCase.strayFarads),
    on,
    cellFarads,
    origin: checkOrigin(loadCase.origin),
    columns: on[0].length,
  };
}

/** One cell's capacitance. */
export function faradsAt({ on, cellFarads }: LoadCase, com: number, seg: number): number {
  if (on[com].charCodeAt(seg) === NO_SEGMENT) return 0;
  return typeof cellFarads === 'number' ? cellFarads : cellFarads[com][seg];
}
