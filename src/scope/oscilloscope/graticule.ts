import { clamp } from '../../base/clamp.js';
import { printable } from '../../base/printable.js';
import type { FrameTiming, Signal } from '../../core/signal.js';
import type { Painter } from '../gpu/painter.js';
import { AXIS, EDGE, FIELD_BAND, LINE, type Row, RULER, type ScopeLayout, VOLT_AXIS, xOf } from './layout.js';
import type { TimeWindow } from './options.js';
import { colorOf, FAINT, FIELD_COLORS, GRID, TEXT } from './theme.js';
import { timeTicks } from './time-axis.js';

const MINOR_TICKS = 5;
const CLOSEST_LABELS = 11;
const CLOSEST_GUIDES = 5;
const NARROWEST_PHASE = 20;
const NARROWEST_FRAME = 28;
const NARROWEST_FIELD = 3;

export function isInVolts({ kind }: Signal): boolean {
  return kind !== 'logic' && kind !== 'port';
}

/** A value of a signal as read-outs print it. */
export function formatValue(signal: Signal, value: number): string {
  return isInVolts(signal) ? `${Number(value.toFixed(2))} V` : String(value);
}

/** All that lies behind the traces: the grid, the axes, the names and the fields. Returns the time per division. */
export function paintGraticule(painter: Painter, layout: ScopeLayout, window: TimeWindow, frame?: FrameTiming): number {
  const { left, right, top, bottom } = layout;
  // The bus and the ports do not keep step with the frame.
  if (frame && layout.rows.some(({ signal }) => isInVolts(signal))) paintFrames(painter, layout, window, frame);
  const divisionS = paintTimeAxis(painter, layout, window);
  for (const row of layout.rows) {
    painter.rect(EDGE, row.top, layout.width - 2 * EDGE, 1, GRID, 0.14);
    paintName(painter, layout, row);
    if (layout.labels !== 'tight') paintLevels(painter, layout, row);
    paintFields(painter, layout, window, row);
  }
  for (const y of [top, bottom]) painter.rect(left, y, right - left, 1, GRID, 0.3);
  for (const x of [left - 1, right]) painter.rect(x, top, 1, bottom - top + 1, GRID, 0.3);
  if (layout.hiddenRows > 0) {
    const scrolling = layout.rows.slice(0, layout.rows.length - layout.pinnedRows);
    const perRow = (scrolling[scrolling.length - 1].bottom - top) / (scrolling.length + layout.hiddenRows);
    painter.rect(layout.width - 6, top + scrolling[0].index * perRow, 3, scrolling.length * perRow, FAINT);
  }
  return divisionS;
}

function paintTimeAxis(painter: Painter, layout: ScopeLayout, window: TimeWindow): number {
  const { left, right, top, bottom } = layout;
  const { times, divisionS, format } = timeTicks(window, right - left, (label) => painter.widthOf(label));
  for (const timeS of times) {
    const x = xOf(layout, window, timeS);
    const label = format(timeS);
    painter.rect(x, top, 1, bottom - top, GRID, 0.24, 4);
    painter.rect(x, bottom, 1, 5, GRID, 0.5);
    if (x + painter.widthOf(label) / 2 < layout.width - 3)
      painter.text(label, x, bottom + AXIS / 2 + 2, FAINT, { anchor: 0.5 });
  }
  const minorS = divisionS / MINOR_TICKS;
  const firstS = Math.ceil(window.startS / minorS) * minorS;
  for (let tick = 0; firstS - window.startS + tick * minorS < window.spanS; tick++)
    painter.rect(xOf(layout, window, firstS + tick * minorS), bottom - 3, 1, 3, GRID, 0.35);
  return divisionS;
}

/** Heads each phase where there is room, and shades every other frame. */
function paintFrames(
  painter: Painter,
  layout: ScopeLayout,
  window: TimeWindow,
  { seconds, phases }: FrameTiming,
): void {
  const { left, right, top, bottom } = layout;
  const frameWidth = (seconds / window.spanS) * (right - left);
  if (frameWidth < NARROWEST_FRAME) return;
  const headed = frameWidth / phases.length >= NARROWEST_PHASE;
  const parts = headed ? phases.length : 1;
  const partS = seconds / parts;
  if (layout.labels === 'beside')
    painter.text(headed ? 'phase' : 'frame', left - 8, top - RULER / 2, FAINT, { anchor: 1 });
  for (let part = Math.floor(window.startS / partS); part * partS < window.startS + window.spanS; part++) {
    const from = clamp(xOf(layout, window, part * partS), left, right);
    const to = clamp(xOf(layout, window, (part + 1) * partS), left, right);
    if (to - from < 2) continue;
    const frame = Math.floor(part / parts);
    const label = headed ? phases[part - frame * parts] : String(frame + 1);
    painter.rect(from, top - RULER + 1, to - from - 1, RULER - 2, GRID, frame % 2 === 0 ? 0.13 : 0.07);
    if (painter.widthOf(label) < to - from)
      painter.text(label, (from + to) / 2, top - RULER / 2, FAINT, { anchor: 0.5 });
    if (part % parts === 0 && from > left) painter.rect(from, top, 1, bottom - top, GRID, 0.3);
  }
}

function paintName(
  painter: Painter,
  { left, right, labels }: ScopeLayout,
  { signal, top, bottom, highY, lowY }: Row,
): void {
  const color = colorOf(signal);
  const name = printable(signal.name);
  const notes = (signal.notes ?? []).map((note) => printable(note));
  if (labels === 'above') {
    const y = top + LINE / 2 + 2;
    const x = left + 4 + painter.text(name, left + 4, y, color, { bold: true, mostWidth: right - left }) + 8;
    // The last notes are the measurements, so the first give way.
    while (notes.length > 1 && painter.widthOf(notes.join('  ')) > right - x) notes.shift();
    painter.text(notes.join('  '), x, y, TEXT, { mostWidth: right - x });
    return;
  }
  const x = EDGE + 8;
  const mostWidth = left - x - (labels === 'tight' ? 2 : isInVolts(signal) ? VOLT_AXIS - 4 : 20);
  const room = Math.max(0, Math.floor((bottom - top - 4) / LINE) - 1);
  const shown = notes.slice(Math.max(0, notes.length - room));
  const y = Math.max(top + LINE / 2, (highY + lowY - shown.length * LINE) / 2);
  painter.rect(EDGE, top + 3, 3, bottom - top - 5, color);
  painter.text(name, x, y, color, { bold: true, mostWidth });
  for (const [line, note] of shown.entries()) painter.text(note, x, y + (line + 1) * LINE, TEXT, { mostWidth });
}

/** A guide for each level, and as many labels as fit: the ends first, then 0, then the rest. */
function paintLevels(
  painter: Painter,
  { left, right }: ScopeLayout,
  { signal, zeroY, pixelsPerUnit, highY, lowY }: Row,
): void {
  const { levels } = signal;
  const gap = (lowY - highY) / (levels.length - 1);
  levels.forEach((level, index) => {
    const y = zeroY - level * pixelsPerUnit;
    const isEnd = index === 0 || index === levels.length - 1;
    if (isEnd || level === 0 || gap >= CLOSEST_GUIDES)
      painter.rect(left, y - 0.5, right - left, 1, GRID, level === 0 ? 0.3 : 0.2, 4);
    const room = isEnd ? lowY - highY : level === 0 ? Math.min(y - highY, lowY - y) : gap;
    if (room >= CLOSEST_LABELS) painter.text(formatValue(signal, level), left - 5, y, FAINT, { anchor: 1 });
  });
}

function paintFields(painter: Painter, layout: ScopeLayout, window: TimeWindow, { signal, bottom }: Row): void {
  const { left, right } = layout;
  const most = Math.ceil((right - left) / NARROWEST_FIELD);
  const top = bottom - FIELD_BAND;
  const height = FIELD_BAND - 4;
  for (const { kind, labels, startS, endS } of signal.fieldsIn?.(window.startS, window.startS + window.spanS, most) ??
    []) {
    const from = Math.max(left, xOf(layout, window, startS));
    const to = Math.min(right, xOf(layout, window, endS));
    if (to < from) continue;
    const width = Math.max(1, to - from - 1);
    const color = FIELD_COLORS[kind];
    painter.rect(from, top, width, height, color, width < NARROWEST_FIELD ? 0.6 : 0.2);
    if (width < NARROWEST_FIELD) continue;
    painter.rect(from, top, width, 1, color);
    const label = labels.find((candidate) => painter.widthOf(candidate) <= width);
    if (label) painter.text(printable(label), from + width / 2, top + height / 2 + 1, color, { anchor: 0.5 });
  }
}
