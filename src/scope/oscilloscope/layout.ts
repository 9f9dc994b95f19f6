import { clamp } from '../../base/clamp.js';
import type { Signal } from '../../core/signal.js';
import type { TimeWindow } from './options.js';

/** Where one signal is drawn. All lengths here are CSS pixels. */
export interface Row {
  readonly index: number;
  readonly signal: Signal;
  readonly top: number;
  readonly bottom: number;
  /** Where its highest level, its lowest level and 0 lie. */
  readonly highY: number;
  readonly lowY: number;
  readonly zeroY: number;
  readonly pixelsPerUnit: number;
}

export interface ScopeLayout {
  readonly width: number;
  readonly height: number;
  /** The edges of the graticule. */
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  /** Names go `beside` the traces; `above` them on a narrow screen; and in a `tight` stack there is no volt axis. */
  readonly labels: 'beside' | 'above' | 'tight';
  /** Those in sight. */
  readonly rows: readonly Row[];
  /** How far the rows can be scrolled, in rows; 0 if they all fit. */
  readonly hiddenRows: number;
  /** How many of the last rows stay put while the others scroll. */
  readonly pinnedRows: number;
}

export const HEADER = 30;
export const RULER = 18;
export const AXIS = 24;
export const LINE = 14;
export const FIELD_BAND = 20;
export const EDGE = 10;
export const VOLT_AXIS = 50;
export const CURSOR_COLUMN = 62;
export const SHORTEST_ROW = 13;

const NARROW = 620;
const NAMES = 112;
const TIGHT_NAMES = 92;
const TIGHT_BELOW = 20;
const TALLEST_UNIT = 240;
const MOST_PINNED = 3;
/** Pinned rows get this much for each unit of their weight, but no more than half the screen. */
const PINNED_UNIT = 34;
const WEIGHTS: Readonly<Record<Signal['kind'], number>> = { com: 1, seg: 1, cell: 1.8, port: 0.7, logic: 0.6 };

export function isNarrow(width: number): boolean {
  return width < NARROW;
}

export function xOf({ left, right }: ScopeLayout, { startS, spanS }: TimeWindow, timeS: number): number {
  return left + ((timeS - startS) / spanS) * (right - left);
}

export function timeAt({ left, right }: ScopeLayout, { startS, spanS }: TimeWindow, x: number): number {
  return startS + ((x - left) / (right - left)) * spanS;
}

/** The few signals under a stack of commons: a SEG and a difference, which are what the commons are looked at for. */
function pinnedOf(all: readonly Signal[]): readonly Signal[] {
  const commons = all.findIndex(({ kind }) => kind !== 'com');
  return commons > MOST_PINNED && all.length - commons <= MOST_PINNED ? all.slice(commons) : [];
}

/** The first row of a view that has in it the common of the last signal, if that is a difference. */
export function firstRowFor(all: readonly Signal[]): number {
  const own = all.findIndex(({ name }) => all[all.length - 1].name.startsWith(`${name}-`));
  return Math.max(0, own - 1);
}

/** Stacks the signals. If they cannot all fit, it shows those from `firstRow` on, and then the pinned ones. */
export function layOut(
  width: number,
  height: number,
  all: readonly Signal[],
  firstRow: number,
  hasCursors: boolean,
): ScopeLayout {
  const top = HEADER + RULER;
  const bottom = Math.max(top + SHORTEST_ROW, height - AXIS - (hasCursors ? LINE + 8 : 0));
  const bandOf = (signal: Signal): number => (signal.fieldsIn ? FIELD_BAND : 0);
  const sum = (signals: readonly Signal[], of: (signal: Signal) => number): number =>
    signals.reduce((total, signal) => total + of(signal), 0);

  const room = bottom - top - sum(all, bandOf);
  const titles = isNarrow(width) ? LINE * all.length : 0;
  const unit = Math.min(TALLEST_UNIT, (room - titles) / sum(all, ({ kind }) => WEIGHTS[kind]));
  const labels = unit < TIGHT_BELOW ? 'tight' : isNarrow(width) ? 'above' : 'beside';
  const pinned = labels === 'tight' ? pinnedOf(all) : [];
  const pinnedWeight = sum(pinned, ({ kind }) => WEIGHTS[kind]);
  const pinnedRoom = Math.min(PINNED_UNIT * pinnedWeight, room / 2);
  const scrolling = all.length - pinned.length;
  const shown = labels === 'tight' ? clamp(Math.floor((room - pinnedRoom) / SHORTEST_ROW), 1, scrolling) : scrolling;
  const first = clamp(Math.round(firstRow), 0, scrolling - shown);
  const inSight = [...all.keys()].filter((index) => index >= scrolling || (index >= first && index < first + shown));
  const heightOf = (index: number): number => {
    const weight = WEIGHTS[all[index].kind];
    if (labels !== 'tight') return unit * weight;
    return Math.max(
      SHORTEST_ROW,
      index < scrolling ? (room - pinnedRoom) / shown : (pinnedRoom * weight) / pinnedWeight,
    );
  };
  const title = labels === 'above' ? LINE : 0;

  let y = top;
  const rows = inSight.map((index): Row => {
    const signal = all[index];
    const own = heightOf(index);
    const padding = clamp(0.17 * own, 2, 16);
    const rowTop = y;
    const highY = y + title + (title ? padding / 2 : padding);
    const lowY = y + title + own - padding;
    const [lowest, highest] = [signal.levels[0], signal.levels[signal.levels.length - 1]];
    const pixelsPerUnit = (lowY - highY) / (highest - lowest);
    y += title + own + bandOf(signal);
    return {
      index,
      signal,
      top: rowTop,
      bottom: y,
      highY,
      lowY,
      zeroY: lowY + lowest * pixelsPerUnit,
      pixelsPerUnit,
    };
  });
  const left = { beside: NAMES + VOLT_AXIS, above: VOLT_AXIS + 4, tight: TIGHT_NAMES }[labels];
  const right = Math.max(left + 1, width - EDGE - (hasCursors && !isNarrow(width) ? 3 * CURSOR_COLUMN : 0));
  return {
    width,
    height,
    left,
    right,
    top,
    bottom,
    labels,
    rows,
    hiddenRows: scrolling - shown,
    pinnedRows: pinned.length,
  };
}
