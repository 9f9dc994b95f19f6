import { counted, quote } from '../../base/printable.js';
import { POINT } from '../../font/segments.js';
import type { Cell } from '../../panel/panel.js';
import { type Moment, rowError } from './moments.js';
import { shapesFor } from './shapes.js';

/** What one cell showed. */
export interface Shown {
  readonly character: string;
  /** The `.` and `:` that were lit after it. */
  readonly marks: string;
}

/** A moment whose text has been dealt out to the cells. */
export interface Row extends Moment {
  readonly shown: readonly Shown[];
}

export const UNSEEN = '?';
const DARK: Shown = { character: ' ', marks: '' };

/**
 * The ways to read the rows. A text that is shorter than the glass does not say where it stood, so there is a
 * reading for numbers at either end, and for words at either end. The first has everything on the right.
 */
export function readingsOf(moments: readonly Moment[], cells: readonly Cell[], source: string): Row[][] {
  const texts = moments.map((moment) => {
    const shown = splitText(moment.text, cells.length);
    if (shown.length <= cells.length) return shown;
    const problem = `takes ${counted(shown.length, 'cell')}, and the panel has ${cells.length}`;
    const cure = /\S\s+\S/.test(moment.text) ? ', and write a space only for a dark cell' : '';
    throw rowError(source, moment.place, `${quote(moment.text)} ${problem}; leave out the symbols${cure}`);
  });
  const readings = new Map<string, Row[]>();
  for (const numbersRight of [true, false]) {
    for (const wordsRight of [true, false]) {
      const rows = moments.map((moment, index) => {
        const padding: Shown[] = Array(cells.length - texts[index].length).fill(DARK);
        const isRight = /\d/.test(moment.text) ? numbersRight : wordsRight;
        return { ...moment, shown: isRight ? [...padding, ...texts[index]] : [...texts[index], ...padding] };
      });
      readings.set(JSON.stringify(rows.map(({ shown }) => shown)), rows);
    }
  }
  const all = [...readings.values()];
  const drawable = all.filter((rows) => undrawable(rows, cells) === undefined);
  const fault = drawable.length === 0 && undrawable(all[0], cells);
  if (fault) throw rowError(source, fault.place, fault.problem);
  return drawable;
}

function splitText(text: string, cellCount: number): Shown[] {
  const plain = text.normalize('NFC').replace(/\s/g, ' ').replace(/[−–]/g, '-').replaceAll(',', '.');
  const shown: Shown[] = [];
  for (const character of plain) {
    const last = shown.at(-1);
    if (character !== '.' && character !== ':') shown.push({ character, marks: '' });
    else if (last && !last.marks.includes(character))
      shown[shown.length - 1] = { ...last, marks: last.marks + character };
    else shown.push({ ...DARK, marks: character });
  }
  // Spaces for which the glass has no room are only the file's layout. They are dropped from both ends, as either may be.
  if (shown.length <= cellCount || plain === plain.trim()) return shown;
  return splitText(plain.trim(), cellCount);
}

function undrawable(rows: readonly Row[], cells: readonly Cell[]): { place: string; problem: string } | undefined {
  for (const [index, { face }] of cells.entries()) {
    const checked = new Set([UNSEEN]);
    const hasPoint = face.bars.some(({ mask }) => mask === POINT);
    for (const { place, shown } of rows) {
      const { character, marks } = shown[index];
      if (marks.includes('.') && !hasPoint) return { place, problem: `cell ${index + 1} has no point` };
      if (!checked.has(character) && shapesFor(character, face).length === 0)
        return { place, problem: `cell ${index + 1} cannot show ${quote(character)}; write ${UNSEEN} in its place` };
      checked.add(character);
    }
  }
  return undefined;
}
