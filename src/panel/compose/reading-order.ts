import { CELL_HEIGHT } from '../../font/font.js';
import type { Panel, PanelSymbol } from '../panel.js';
import { boxOf, faceBox } from '../shapes.js';

interface Word {
  readonly text: string;
  readonly x: number;
}

interface Row {
  readonly top: number;
  readonly bottom: number;
  readonly fields: Word[];
  readonly symbols: Word[];
}

/** The texts of the fields with the names of the symbols among them, row by row as they stand on the glass. */
export function inReadingOrder(
  panel: Panel,
  fields: readonly { text: string; firstCell: number }[],
  symbols: readonly PanelSymbol[],
  upsideDown = false,
): string[] {
  const rows: Row[] = [];
  for (const { text, firstCell } of fields.toSorted((a, b) => a.firstCell - b.firstCell)) {
    const { face, x, y, scale } = panel.cells[firstCell];
    if (y >= (rows.at(-1)?.bottom ?? -Infinity))
      rows.push({ top: y, bottom: y + scale * CELL_HEIGHT, fields: [], symbols: [] });
    rows[rows.length - 1].fields.push({ text, x: x + scale * faceBox(face).left });
  }
  if (rows.length === 0) rows.push({ top: 0, bottom: 0, fields: [], symbols: [] });

  const unplaced: string[] = [];
  for (const { name, shapes } of symbols) {
    if (!hasPlace(panel, name)) {
      unplaced.push(name);
      continue;
    }
    const { left, top, bottom } = boxOf(shapes);
    const middle = (top + bottom) / 2;
    const distanceTo = (row: Row): number => Math.max(row.top - middle, middle - row.bottom);
    const nearest = rows.reduce((best, row) => (distanceTo(row) < distanceTo(best) ? row : best));
    nearest.symbols.push({ text: name, x: left });
  }
  const words = rows.flatMap(wordsOf);
  return [...(upsideDown ? words.reverse() : words), ...unplaced];
}

/** A symbol that was given no place is drawn wherever there is room, which says nothing of the real glass. */
function hasPlace({ data }: Panel, name: string): boolean {
  const given = data?.symbols?.[name];
  return given === undefined || (typeof given === 'object' && (given.x ?? given.shapes ?? given.regions) !== undefined);
}

function wordsOf({ fields, symbols }: Row): string[] {
  symbols.sort((a, b) => a.x - b.x);
  const words: string[] = [];
  let next = 0;
  for (const { text, x } of fields) {
    while (next < symbols.length && symbols[next].x < x) words.push(symbols[next++].text);
    if (text !== '') words.push(text);
  }
  return [...words, ...symbols.slice(next).map(({ text }) => text)];
}
