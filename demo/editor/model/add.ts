import { type Box, boxOfShapes, overlap, type Point, tidy } from './boxes.js';
import { withKind, withMoreCells } from './cells.js';
import { type CellKind, type Draft, type DraftLevel, type DraftSymbol, EMPTY, UNWIRED } from './draft.js';
import { freeName, withStepCount, withSymbol } from './edits.js';
import { cellBox, type Layout, layOut, USUAL_CELL } from './layout.js';

const MARGIN = 12;
const SYMBOL_HEIGHT = 24;
const LETTER_WIDTH = 20;

/** The first place that is clear, in reading order, or else the middle of the glass. */
export function clearPlace(draft: Draft, { parts }: Pick<Layout, 'parts'>, width: number, height: number): Box {
  const size = { width: tidy(width), height: tidy(height) };
  const step = Math.max(MARGIN / 2, draft.width / 200, draft.height / 200);
  for (let y = MARGIN; y + height <= draft.height; y += step) {
    for (let x = MARGIN; x + width <= draft.width; x += step) {
      const room = { x: x - MARGIN / 2, y: y - MARGIN / 2, width: width + MARGIN, height: height + MARGIN };
      if (!parts.some(({ box }) => overlap(box, room))) return { x: Math.round(x), y: Math.round(y), ...size };
    }
  }
  const middle = (room: number): number => Math.max(0, Math.round(room / 2));
  return { x: middle(draft.width - width), y: middle(draft.height - height), ...size };
}

/** A row that goes on from the last cell where it has room, and else is sized to fit the glass. */
export function withNewCells(draft: Draft, layout: Layout, kind: CellKind, count: number): Draft {
  const last = draft.cells.at(-1);
  const lastBox = last && cellBox(last);
  const goesOn = lastBox && lastBox.x + (count + 1) * lastBox.width <= draft.width;
  const fitting = Math.min(100, draft.height - 2 * MARGIN, (draft.width - 2 * MARGIN) / count / USUAL_CELL.aspect);
  const height = goesOn ? lastBox.height : Math.max(MARGIN, Math.floor(fitting));
  const pitch = goesOn ? lastBox.width : USUAL_CELL.aspect * height;
  const { x, y } = goesOn ? { ...lastBox, x: lastBox.x + pitch } : clearPlace(draft, layout, count * pitch, height);
  const like = goesOn && { width: last?.width, slant: last?.slant };
  const cellAt = (index: number) => withKind({ kind, x: tidy(x + index * pitch), y, height, ...like, wires: {} }, kind);
  return withMoreCells(
    draft,
    Array.from({ length: count }, (_, index) => cellAt(index)),
  );
}

function withNewSymbol(draft: Draft, name: string, look: Omit<DraftSymbol, 'wire'>): Draft {
  return withSymbol(draft, freeName(draft, name), { wire: UNWIRED, ...look });
}

export function wordWidth(text: string, height: number): number {
  return tidy((text.length * LETTER_WIDTH * height) / SYMBOL_HEIGHT);
}

export function withNewWord(draft: Draft, layout: Layout): Draft {
  const name = freeName(draft, 'WORD');
  return withNewSymbol(draft, name, clearPlace(draft, layout, wordWidth(name, SYMBOL_HEIGHT), SYMBOL_HEIGHT));
}

/** What the library draws for a symbol or a gauge, at the usual height. */
export function sampleOf(look: Pick<DraftSymbol, 'icon'>, gauge?: Pick<DraftLevel, 'icon'>): Layout {
  const place = { x: 0, y: 0, height: SYMBOL_HEIGHT };
  if (!gauge) return layOut(withSymbol(EMPTY, 'sample', { wire: UNWIRED, ...look, ...place }));
  return layOut(withStepCount({ ...EMPTY, levels: { sample: { symbols: [], ...gauge, ...place } } }, 'sample', 3));
}

function placeFor(draft: Draft, layout: Layout, { segments }: Layout): Box {
  const { x, width } = boxOfShapes(segments.flatMap(({ shapes }) => shapes));
  return clearPlace(draft, layout, x + width, SYMBOL_HEIGHT);
}

export function withNewIcon(draft: Draft, layout: Layout, icon: NonNullable<DraftSymbol['icon']>): Draft {
  return withNewSymbol(draft, icon.toUpperCase(), { icon, ...placeFor(draft, layout, sampleOf({ icon })) });
}

export function withNewGauge(draft: Draft, layout: Layout, icon: NonNullable<DraftLevel['icon']>): Draft {
  const name = freeName(draft, icon.toUpperCase());
  const level = { symbols: [], icon, ...placeFor(draft, layout, sampleOf({}, { icon })) };
  return withStepCount({ ...draft, levels: { ...draft.levels, [name]: level } }, name, 3);
}

/** It keeps to its cell until it is moved. */
export function withNewColon(draft: Draft, after: number): Draft {
  return withNewSymbol(draft, 'COLON', { after });
}

export function withNewShape(draft: Draft, corners: readonly Point[]): Draft {
  return withNewSymbol(draft, 'SHAPE', { shapes: [corners.flat().map(tidy)] });
}
