import { SegwaveError } from '../../base/errors.js';
import { counted, printable } from '../../base/printable.js';
import type { SegmentName } from '../../font/segments.js';
import { readLine, type Shapes, shapesOf } from '../../text/read.js';
import type { Face } from '../../text/speller.js';
import type { FontOptions } from '../../text/typeface.js';
import type { CellFace, Panel } from '../panel.js';
import { pointsBesideMarks } from '../ties.js';
import { lineOf, typefaceFor } from './lines.js';
import { inReadingOrder } from './reading-order.js';

export interface ReadOptions extends FontOptions {
  /** The glass is mounted upside down. */
  readonly upsideDown?: boolean;
}

/** What a panel shows. */
export interface Reading {
  /** The fields and the lit symbols in reading order, with a space between them. */
  readonly text: string;
  /** The text of each field, without blank cells at its ends. A shape that is no glyph reads as U+FFFD. */
  readonly fields: Record<string, string>;
  /** The names of the lit symbols. */
  readonly symbols: string[];
}

/** A capture is read many times over with the built-in fonts. */
const builtInShapes = new WeakMap<Face, Shapes>();

/** Reads lit segments back as text. */
export function readPanel(panel: Panel, pattern: ArrayLike<number>, options: ReadOptions = {}): Reading {
  checkPattern(panel, pattern);
  const typeface = typefaceFor(panel, options);
  const known = options.font || options.glyphs ? new WeakMap<Face, Shapes>() : builtInShapes;
  const shapesFor = (face: Face): Shapes => {
    const shapes = known.get(face) ?? shapesOf(face, typeface);
    known.set(face, shapes);
    return shapes;
  };
  const lit = panel.symbols.filter(({ segment }) => pattern[segment]);
  const loose = new Set(lit.filter(({ mark }) => mark === undefined));
  const asText = withoutTiedMarks(panel, pattern);
  const fields = panel.fields.map((field) => {
    const line = lineOf(panel, field, options.upsideDown);
    const prefixes = (field.prefixes ?? []).filter((symbol) => loose.delete(symbol)).map(({ name }) => name);
    const sign = line.sign !== undefined && pattern[line.sign] ? '-' : '';
    const unsigned = sign ? Uint8Array.from(asText, (lit, segment) => Number(lit && segment !== line.sign)) : asText;
    const text = prefixes.join(' ') + sign + readLine(line, unsigned, line.faces.map(shapesFor)).trim();
    return { name: field.name, text, firstCell: field.cells[0] };
  });
  const words = inReadingOrder(panel, fields, [...loose], options.upsideDown);
  return {
    text: words.join(' '),
    fields: Object.fromEntries(fields.map(({ name, text }) => [name, text])),
    symbols: lit.map(({ name }) => name),
  };
}

/** A point and a colon that share a wire read as the point. */
function withoutTiedMarks(panel: Panel, pattern: ArrayLike<number>): ArrayLike<number> {
  if (panel.ties === undefined) return pattern;
  const points = pointsBesideMarks(panel);
  const plain = Array.from(pattern);
  for (const tie of panel.ties)
    for (const segment of tie) if (tie.includes(points.get(segment) ?? -1)) plain[segment] = 0;
  return plain;
}

/** The names of the lit segments of each cell, in reading order. Tied bars are listed one by one. */
export function cellSegments(panel: Panel, pattern: ArrayLike<number>): SegmentName[][] {
  checkPattern(panel, pattern);
  const namesByFace = new Map<CellFace, SegmentName[][]>();
  return panel.cells.map(({ face, firstSegment }) => {
    const names = namesByFace.get(face) ?? face.bars.map(({ name }) => name.split('+') as SegmentName[]);
    namesByFace.set(face, names);
    return names.flatMap((ofBar, bar) => (pattern[firstSegment + bar] ? ofBar : []));
  });
}

export function checkPattern({ name, segmentCount }: Panel, pattern: ArrayLike<number>): void {
  if (pattern?.length === segmentCount) return;
  const message = `a pattern for ${printable(name)} must have ${counted(segmentCount, 'entry', 'entries')}, one per segment`;
  throw new SegwaveError('invalid-argument', message);
}
