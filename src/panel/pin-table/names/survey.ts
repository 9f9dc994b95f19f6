import { quote } from '../../../base/printable.js';
import type { SegmentName } from '../../../font/segments.js';
import type { WireData } from '../../file/panel-data.js';
import type { Lettering } from './letterings.js';
import { CELL_FIRST, LETTER_FIRST, type Part, type Spelling } from './spelling.js';

/** A name from a pin table or a drawing, and the wire that lights it. */
export interface NamedWire {
  readonly name: string;
  readonly wire: WireData;
  /** Where the name stands, for messages: `row 3, column B`. */
  place(): string;
}

/** One part of a name, with the entry that it came from. */
export interface Piece extends Part {
  readonly entry: NamedWire;
}

/** A piece that could be a bar. */
export interface Candidate extends Piece {
  readonly spelling: Spelling;
  /** Which of the seven bars of a digit it has a part in, with `a` as bit 0. */
  readonly outer: number;
  readonly isPoint: boolean;
}

/** The candidates for each cell, by the table's number for it. */
export type Cells = Map<number, Candidate[]>;

/** Hears what is wrong with a table's names, and what had to be guessed. */
export interface Critic {
  refuse(entry: NamedWire, problem: string): never;
  doubt(entry: NamedWire, problem: string): void;
}

/** A digit may lack one bar, as the tens of a clock's hours do. */
const BARS_OF_A_WHOLE_CELL = 6;
const B_AND_C = 0b110;

/** The bar that a letter stands for. A letter that the lettering lacks comes back as it is. */
export function barOf(letter: string, lettering: Lettering | undefined): SegmentName | string {
  return lettering?.letters.get(letter) ?? (letter === 'p' ? 'dp' : letter);
}

/** Sorts the pieces that could be bars by how they are written, and then by cell. */
export function survey(pieces: readonly Piece[], lettering: Lettering | undefined): Map<string, Cells> {
  const families = new Map<string, Cells>();
  for (const piece of pieces) {
    const { spelling } = piece;
    if (spelling === undefined) continue;
    const bars = spelling.letters.map((letter) => barOf(letter, lettering));
    if (/^[oq-z]$/.test(bars[0])) continue;
    const outer = bars.reduce(
      (mask, bar) => (/^[a-g]\d?$/.test(bar) ? mask | (1 << (bar.charCodeAt(0) - 97)) : mask),
      0,
    );
    const cells: Cells = families.get(spelling.family) ?? new Map();
    families.set(spelling.family, cells);
    addTo(cells, Object.assign(piece, { spelling, outer, isPoint: bars[0] === 'dp' }));
  }
  return families;
}

export function addTo(cells: Cells, candidate: Candidate): void {
  const cell = cells.get(candidate.spelling.cell);
  if (cell) cell.push(candidate);
  else cells.set(candidate.spelling.cell, [candidate]);
}

export function outerOf(cell: readonly Candidate[] = []): number {
  return cell.reduce((mask, { outer }) => mask | outer, 0);
}

/** How many of a digit's seven bars a cell has. */
export function barCount(cell?: readonly Candidate[]): number {
  return outerOf(cell).toString(2).replaceAll('0', '').length;
}

export function isWhole(cell?: readonly Candidate[]): boolean {
  return barCount(cell) >= BARS_OF_A_WHOLE_CELL;
}

/** Intersil's meters call the two bars of their leading 1 `AB`. */
export function isMeterOne(cell: readonly Candidate[]): boolean {
  const bars = cell.filter(({ isPoint }) => !isPoint);
  return bars.length === 1 && bars[0].spelling.letters.join('') === 'ab';
}

/** Whether a cell can show at least a 1. */
export function hasOne(cell: readonly Candidate[]): boolean {
  return (outerOf(cell) & B_AND_C) === B_AND_C || isMeterOne(cell);
}

/** `1A` and `A1` number the same cells. */
export function isPlain(family: string): boolean {
  return family === CELL_FIRST || family === LETTER_FIRST;
}

export function asSymbol({ text }: Part): string {
  return `write ${quote(`[${text}]`)} for a symbol`;
}

export function described({ name, place }: NamedWire): string {
  return `${quote(name)} at ${place()}`;
}
