import { addBits, setBit } from '../base/bits.js';
import { FULL_STOP, type Script, SPACE } from './script.js';
import { ALTERNATIVE, BARS, type Face, MISSING, type Spelling, WITH_POINT } from './speller.js';

export const ALIGNMENTS = ['left', 'right', 'center'] as const;

/** Where a text stands among cells that it does not fill. */
export type Align = (typeof ALIGNMENTS)[number];

/** A run of cells as the viewer sees it. The arrays have one entry for each position, from the left. */
export interface Line {
  readonly length: number;
  readonly faces: readonly Face[];
  readonly faceIndexes: Int32Array;
  readonly firstSegments: Int32Array;
  /** For the point, and any other punctuation between cells: its segment after each position, or -1. */
  readonly marks: ReadonlyMap<string, Int32Array>;
}

/** How a text fares from one starting position. */
export interface Fit {
  readonly start: number;
  /** Letters that found no cell. */
  readonly cut: number;
  /** Characters that their cell cannot draw, and points and colons that could not fold there. */
  readonly flaws: number;
}

export interface Painter {
  /** Packed, a bit for each segment. */
  readonly bits: Uint8Array;
  /** Hears of a letter that its cell draws as an alternative, or not at all. */
  onFlaw?(letter: number, position: number, spelling: Spelling): void;
}

/** How far a text moves from its alignment to meet a point or a colon. The bound keeps time linear. */
export const FURTHEST_SLIDE = 16;
const UNSPELT = -1;

/** One text on one line: folds its punctuation, finds its place and lights its segments. */
export class Placer {
  readonly script: Script;
  private readonly line: Line;
  private readonly spell: (face: Face, character: string) => Spelling;
  private readonly spellings: Int32Array[] = [];
  private readonly marks: (Int32Array | undefined)[];
  private readonly isMark: Uint8Array;
  /** For each letter, whether it belongs between cells. Other marks, such as a dash, are as happy in a cell. */
  private readonly folds: boolean[];

  constructor(line: Line, script: Script, spell: (face: Face, character: string) => Spelling) {
    this.line = line;
    this.script = script;
    this.spell = spell;
    this.marks = script.alphabet.map((character) => line.marks.get(character));
    this.isMark = Uint8Array.from(this.marks, (segments) => Number(segments !== undefined));
    this.folds = script.alphabet.map((character) => line.marks.has(character) && '.:'.includes(character));
  }

  /** The letter that each cell would begin with, if points and colons could fold everywhere. */
  cellStarts(): Int32Array {
    const { letters } = this.script;
    const starts = new Int32Array(letters.length);
    let count = 0;
    for (let at = 0, hasMark = true; at < letters.length; at++) {
      const letter = letters[at];
      if (this.folds[letter] && !hasMark) {
        hasMark = true;
      } else {
        starts[count++] = at;
        hasMark = (this.spelling(0, letter) & WITH_POINT) !== 0;
      }
    }
    return starts.subarray(0, count);
  }

  /** Where {@link bestFit} starts. A text that has nothing to gain from a move is not tried first. */
  bestStart(align: Align): number {
    const { room, aligned } = this.roomFor(align);
    return room === 0 || this.isPlain() ? aligned : this.bestFit(align).start;
  }

  /** The best place at or near the alignment. Glass with one point gets the text whose point lands on it. */
  bestFit(align: Align): Fit {
    const { room, aligned } = this.roomFor(align);
    let best = this.place(aligned);
    for (let distance = 1; distance <= FURTHEST_SLIDE && best.cut + best.flaws > 0; distance++) {
      for (const start of [aligned - distance, aligned + distance]) {
        const fit = start >= 0 && start <= room ? this.place(start) : best;
        if ((fit.cut - best.cut || fit.flaws - best.flaws) < 0) best = fit;
      }
    }
    return best;
  }

  /**
   * For a text that is too long, such as `12 34` on a clock: takes a space at a colon's place for that colon, dark. The
   * furthest start from which the text then fits meets the most colons. Returns whether there is one.
   */
  placeWithDarkColons(align: Align, painter: Painter): boolean {
    const colons = this.line.marks.get(':');
    if (colons === undefined || this.script.letters.length <= this.line.length) return false;
    if (!this.script.letters.includes(SPACE) || this.bestFit(align).cut === 0) return false;
    const placer = new Placer(this.line, this.script, this.spell);
    placer.marks[SPACE] = colons;
    placer.isMark[SPACE] = 1;
    for (let start = FURTHEST_SLIDE; start >= 0; start--) {
      if (placer.place(start).cut > 0) continue;
      placer.place(start, painter);
      return true;
    }
    return false;
  }

  /** Sets the letters from `firstLetter` on into the cells from `start` on. Without a painter it only tries. */
  place(start: number, painter?: Painter, firstLetter = 0): Fit {
    const { length, faceIndexes, firstSegments } = this.line;
    const { letters } = this.script;
    const { marks, folds } = this;
    const points = marks[FULL_STOP];
    let at = firstLetter;
    let flaws = 0;
    let couldFold = false;
    for (let position = start; position < length && at < letters.length; position++) {
      const plainCount = this.placePlain(position, at, painter?.bits);
      if (plainCount > 0) {
        at += plainCount;
        position += plainCount - 1;
        couldFold = true;
        continue;
      }
      const letter = letters[at++];
      const point = points === undefined ? -1 : points[position];
      let spelling = this.spelling(faceIndexes[position], letter);
      const lacksPoint = (spelling & WITH_POINT) !== 0 && point < 0;
      if (lacksPoint) spelling = this.withoutPoint(faceIndexes[position], spelling);
      let mark = spelling & WITH_POINT ? point : -1;
      // A colon with nothing to fold into stands after a blank cell, as a point does.
      const isColon = folds[letter] && letter !== FULL_STOP;
      const colon = isColon ? (marks[letter]?.[position] ?? -1) : -1;
      if (colon >= 0) [spelling, mark] = [0, colon];
      if (spelling & MISSING || (folds[letter] && (couldFold || lacksPoint)) || (isColon && colon < 0)) flaws++;
      let isDark = false;
      if (mark < 0 && at < letters.length) {
        mark = marks[letters[at]]?.[position] ?? -1;
        if (mark >= 0) isDark = letters[at++] === SPACE;
      }
      couldFold = mark < 0;
      if (painter === undefined) continue;
      addBits(painter.bits, firstSegments[position], spelling & BARS);
      if (mark >= 0 && !isDark) setBit(painter.bits, mark, 1);
      if (spelling & (MISSING | ALTERNATIVE)) painter.onFlaw?.(letter, position, spelling);
    }
    return { start, cut: letters.length - at, flaws };
  }

  private roomFor(align: Align): { room: number; aligned: number } {
    const cellCount = this.foldsAny() ? this.cellStarts().length : this.script.letters.length;
    const room = Math.max(this.line.length - cellCount, 0);
    return { room, aligned: { left: 0, center: room >> 1, right: room }[align] };
  }

  /** Whether the cells are all alike and the text has no point or colon, so that it fares the same in every place. */
  private isPlain(): boolean {
    const hasPoint = (_: string, letter: number): boolean =>
      letter !== FULL_STOP && (this.spelling(0, letter) & WITH_POINT) !== 0;
    const marksAny = this.script.alphabet.some(
      (_, letter) => this.isMark[letter] && this.script.letters.includes(letter),
    );
    return this.line.faces.length === 1 && !marksAny && !this.script.alphabet.some(hasPoint);
  }

  private foldsAny(): boolean {
    return this.folds.some((folds, letter) => folds && this.script.letters.includes(letter));
  }

  /** How the face of that index draws a letter. */
  spelling(faceIndex: number, letter: number): Spelling {
    this.spellings[faceIndex] ??= new Int32Array(this.script.alphabet.length).fill(UNSPELT);
    const known = this.spellings[faceIndex];
    if (known[letter] === UNSPELT) known[letter] = this.spell(this.line.faces[faceIndex], this.script.alphabet[letter]);
    return known[letter];
  }

  /**
   * Most of any text is letters that their cells draw exactly, with no mark after them. Sets such a run, as far as its
   * shapes are known and its cells are alike, and returns its length.
   */
  private placePlain(position: number, firstLetter: number, bits: Uint8Array | undefined): number {
    const { length, faceIndexes, firstSegments } = this.line;
    const { letters } = this.script;
    const { isMark } = this;
    const faceIndex = faceIndexes[position];
    const known = this.spellings[faceIndex];
    if (known === undefined || isMark[letters[firstLetter]]) return 0;
    const most = Math.min(length - position, letters.length - firstLetter - 1);
    let count = 0;
    for (let letter = letters[firstLetter]; count < most; count++) {
      const bars = known[letter];
      letter = letters[firstLetter + count + 1];
      if (((bars & ~BARS) | isMark[letter] | (faceIndexes[position + count] ^ faceIndex)) !== 0) break;
      if (bits !== undefined) addBits(bits, firstSegments[position + count], bars);
    }
    return count;
  }

  /** A point that vanished would make 3.14 read as 314, so a low bar stands in for it. */
  private withoutPoint(faceIndex: number, spelling: Spelling): Spelling {
    return (spelling & BARS ? spelling & ~WITH_POINT : this.spell(this.line.faces[faceIndex], '_')) | ALTERNATIVE;
  }
}
