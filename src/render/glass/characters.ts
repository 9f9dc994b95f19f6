import { type Mask, SEGMENT_MASKS, type SegmentName } from '../../font/segments.js';

/** One place on the terminal, and the darkness of what it shows. */
export interface Spot {
  readonly character: string;
  readonly darkness: number;
}

/** The side of a cell's square of characters. */
export type CellSide = 5 | 7;

export const BLANK: Spot = { character: ' ', darkness: 0 };

interface Pen {
  /** The least darkness that this pen draws. */
  readonly from: number;
  /** By the arms that meet: 1 up, 2 right, 4 down, 8 left. */
  readonly joints: string;
  readonly falling: string;
  readonly rising: string;
  readonly cross: string;
  readonly dot: string;
}

/** The weight of a line shows its darkness, so faint and ghosting segments look so without colour too. */
const PENS: readonly Pen[] = [
  { from: 0.9, joints: ' ╹╺┗╻┃┏┣╸┛━┻┓┫┳╋', falling: '╲', rising: '╱', cross: '╳', dot: '●' },
  { from: 0.4, joints: ' ╵╶└╷│┌├╴┘─┴┐┤┬┼', falling: '\\', rising: '/', cross: 'x', dot: '•' },
  { from: 0.1, joints: ' ····┊····┈·····', falling: '·', rising: '·', cross: '·', dot: '·' },
];
const UPRIGHT = 0b0101;
const LEVEL = 0b1010;

const LEVEL_BARS: readonly (readonly SegmentName[])[] = [
  ['a1', 'a2'],
  ['g1', 'g2'],
  ['d1', 'd2'],
];
const UPRIGHT_BARS: readonly (readonly SegmentName[])[] = [
  ['f', 'i', 'b'],
  ['e', 'l', 'c'],
];
const DIAGONALS: readonly (readonly SegmentName[])[] = [
  ['h', 'j'],
  ['k', 'm'],
];

function penFor(darkness: number): Pen | undefined {
  return PENS.find(({ from }) => darkness >= from);
}

export function isVisible(darkness: number): boolean {
  return penFor(darkness) !== undefined;
}

export function isFullyDark(darkness: number): boolean {
  return penFor(darkness) === PENS[0];
}

function spot(darkness: number, pick: (pen: Pen) => string): Spot {
  const pen = penFor(darkness);
  return pen ? { character: pick(pen), darkness } : BLANK;
}

export function dotSpot(darkness: number): Spot {
  return spot(darkness, ({ dot }) => dot);
}

export function dashSpot(darkness: number): Spot {
  return spot(darkness, ({ joints }) => joints[LEVEL]);
}

/** The bars of a cell as rows of line-drawing characters, without its point. */
export function cellSpots(side: CellSide, darknessOf: (stroke: Mask) => number): Spot[][] {
  const half = (side - 1) / 2;
  const at = (name: SegmentName | undefined): number => (name ? darknessOf(SEGMENT_MASKS[name]) : 0);

  const spotAt = (row: number, column: number): Spot => {
    const y = Math.floor(row / half);
    const x = Math.floor(column / half);
    const down = row % half;
    const across = column % half;
    if (down === 0 && across === 0) {
      const arms = [UPRIGHT_BARS[y - 1]?.[x], LEVEL_BARS[y][x], UPRIGHT_BARS[y]?.[x], LEVEL_BARS[y][x - 1]].map(at);
      const joined = joint(arms);
      if (x !== 1 || y !== 1) return joined;
      const crossed = crossing(Math.min(at('h'), at('m')), Math.min(at('j'), at('k')));
      return penFor(crossed.darkness) !== penFor(joined.darkness) && crossed.darkness > joined.darkness
        ? crossed
        : joined;
    }
    if (down === 0) return dashSpot(at(LEVEL_BARS[y][x]));
    if (across === 0) return spot(at(UPRIGHT_BARS[y][x]), ({ joints }) => joints[UPRIGHT]);
    if (x === y) return across === down ? crossing(at(DIAGONALS[y][x]), 0) : BLANK;
    return across === half - down ? crossing(0, at(DIAGONALS[y][x])) : BLANK;
  };
  return Array.from({ length: side }, (_, row) => Array.from({ length: side }, (_, column) => spotAt(row, column)));
}

/** Where lines of different weights meet, only the heaviest join. */
function joint(arms: readonly number[]): Spot {
  return spot(Math.max(...arms), (pen) => {
    return pen.joints[arms.reduce((bits, darkness, arm) => (penFor(darkness) === pen ? bits | (1 << arm) : bits), 0)];
  });
}

function crossing(falling: number, rising: number): Spot {
  return spot(Math.max(falling, rising), (pen) => {
    if (penFor(falling) === penFor(rising)) return pen.cross;
    return falling > rising ? pen.falling : pen.rising;
  });
}
