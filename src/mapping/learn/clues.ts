import { type Mask, POINT } from '../../font/segments.js';
import type { Cell } from '../../panel/panel.js';
import { type Row, UNSEEN } from './readings.js';
import { shapesFor } from './shapes.js';

/** A set of rows: bit n stands for row n. */
export type RowSet = bigint;

/** A segment whose bit is looked for. */
export interface Target {
  /** In the words of a pin table: `2A`, `2DP`, `2COL`. */
  readonly name: string;
  /** From 0. */
  readonly cell: number;
  /** `a`, `dp`, `i+l` for a tie, or `colon`. */
  readonly bar: string;
  readonly mask: Mask;
  /** The character that lights it, if it is no part of a glyph. */
  readonly mark?: string;
}

/** The rows in which one cell showed one character. It has the same shape in all of them. */
export interface Showing {
  readonly character: string;
  readonly rows: RowSet;
  readonly shapes: readonly Mask[];
}

/** What the rows say of a segment, whichever shapes the firmware uses. */
export interface Clue {
  readonly lit: RowSet;
  readonly dark: RowSet;
  /** In each of these, it is either always lit or always dark. */
  readonly either: readonly RowSet[];
}

/** Every bar and point, and a colon wherever a row has one. */
export function targetsOf(cells: readonly Cell[], rows: readonly Row[]): Target[] {
  return cells.flatMap(({ face }, cell) => {
    const targets: Target[] = face.bars.map(({ name: bar, mask }) => ({
      name: bar.toUpperCase().replace(/^|\+/g, `$&${cell + 1}`),
      ...{ cell, bar, mask, mark: mask === POINT ? '.' : undefined },
    }));
    if (rows.some(({ shown }) => shown[cell].marks.includes(':')))
      targets.push({ name: `${cell + 1}COL`, cell, bar: 'colon', mask: 0, mark: ':' });
    return targets;
  });
}

export function rowSet(rows: readonly Row[], belongs: (row: Row) => boolean): RowSet {
  const digits = rows.map((row) => Number(belongs(row))).reverse();
  return BigInt(`0b0${digits.join('')}`);
}

/** For each bit, the rows in which it was 1. */
export function historiesOf(rows: readonly Row[], bitCount: number): RowSet[] {
  const histories: RowSet[] = Array(bitCount).fill(0n);
  for (const [index, { lit }] of rows.entries()) {
    const row = 1n << BigInt(index);
    for (const bit of lit) histories[bit] |= row;
  }
  return histories;
}

export function showingsOf(rows: readonly Row[], { face }: Cell, cell: number): Showing[] {
  const characters = new Set(rows.map(({ shown }) => shown[cell].character));
  characters.delete(UNSEEN);
  return Array.from(characters, (character) => ({
    character,
    rows: rowSet(rows, ({ shown }) => shown[cell].character === character),
    shapes: shapesFor(character, face),
  }));
}

/** Whether all of the shapes light a bar, or none does. It is `undefined` where they differ. */
export function isLitIn(shapes: readonly Mask[], mask: Mask): boolean | undefined {
  const count = shapes.filter((shape) => shape & mask).length;
  return count === 0 ? false : count === shapes.length || undefined;
}

export function clueOf({ cell, mask, mark }: Target, rows: readonly Row[], showings: readonly Showing[]): Clue {
  if (mark) {
    const lit = rowSet(rows, ({ shown }) => shown[cell].marks.includes(mark));
    return { lit, dark: rowSet(rows, ({ shown }) => shown[cell].character !== UNSEEN) & ~lit, either: [] };
  }
  const where = (isLit: boolean | undefined): RowSet[] =>
    showings.filter(({ shapes }) => isLitIn(shapes, mask) === isLit).map((showing) => showing.rows);
  const union = (sets: RowSet[]): RowSet => sets.reduce((all, set) => all | set, 0n);
  return { lit: union(where(true)), dark: union(where(false)), either: where(undefined) };
}

export function fits({ lit, dark, either }: Clue, history: RowSet): boolean {
  if ((history & lit) !== lit || (history & dark) !== 0n) return false;
  return either.every((rows) => (history & rows) === 0n || (history & rows) === rows);
}
