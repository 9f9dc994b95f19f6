import { clamp } from '../../base/clamp.js';
import { printable } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import type { Painter } from '../gpu/painter.js';
import { type Channel, valueAt } from './channels.js';
import { formatValue, isInVolts } from './graticule.js';
import { AXIS, CURSOR_COLUMN, EDGE, HEADER, isNarrow, LINE, RULER, type ScopeLayout, xOf } from './layout.js';
import type { TimeWindow } from './options.js';
import { BEAM, CASE, CURSOR, colorOf, FAINT, RUN, SCREEN, STOP, TEXT } from './theme.js';
import { timeFormat } from './time-axis.js';
import type { Timebase } from './timebase.js';

const GAP = 16;
const PLATE_PADDING = 3;
const VALUE_HEADS = ['A', 'B', 'Δ'];

type Reading = readonly [name: string, value: string];

/** Δt and 1/Δt. */
export function cursorReadings([first, second]: readonly [number, number]): Reading[] {
  const deltaS = Math.abs(second - first);
  return [
    ['Δt', formatQuantity(deltaS, 's', 4)],
    ['1/Δt', deltaS > 0 ? formatQuantity(1 / deltaS, 'Hz', 4) : '∞'],
  ];
}

/** All that lies over the traces: the status line, the beam, the cursors and their values. */
export function paintReadouts(
  painter: Painter,
  layout: ScopeLayout,
  timebase: Timebase,
  channels: readonly Channel[],
  divisionS: number,
): void {
  const { window, cursors, frame, running, speed, trigger, timeS } = timebase;
  const narrow = isNarrow(layout.width);
  const format = timeFormat(window, window.spanS / 1000);
  const y = HEADER / 2;
  const state = running ? 'RUN' : 'STOP';
  const badge = painter.widthOf('STOP') + 12;
  painter.rect(EDGE, y - 8, badge, 16, running ? RUN : STOP);
  painter.text(state, EDGE + badge / 2, y, SCREEN, { anchor: 0.5, bold: true });
  const status: Reading[] = [['', `${formatQuantity(divisionS, 's')}/div`]];
  if (speed !== 1) status.push(['speed', speed < 1 ? `1/${Number((1 / speed).toPrecision(3))}` : `×${speed}`]);
  if (timebase.showsBeam) status.push(['t', format(timeS)]);
  if (frame) status.push(['frame', formatQuantity(1 / frame.seconds, 'Hz')], ['trigger', trigger ? 'on' : 'off']);
  paintReadings(painter, status, EDGE + badge + 12, y, layout.right);

  if (layout.rows.length === 0)
    painter.text('No signals', (layout.left + layout.right) / 2, (layout.top + layout.bottom) / 2, FAINT, {
      anchor: 0.5,
    });
  const screen = { painter, layout, window, channels };
  if (timebase.showsBeam) paintMarker(screen, timeS, '▼', BEAM);
  if (!cursors) return;
  const [first, second] = cursors;
  paintMarker(screen, first, 'A', CURSOR);
  paintMarker(screen, second, 'B', CURSOR);
  paintCursorValues(screen, cursors);
  const places: Reading[] = [
    ['A', format(first)],
    ['B', format(second)],
  ];
  const footerY = layout.bottom + AXIS + LINE / 2 + 2;
  paintReadings(painter, [...cursorReadings(cursors), ...places], narrow ? EDGE : layout.left, footerY, layout.right);
}

/** As many readings as fit, in a line. */
function paintReadings(painter: Painter, readings: readonly Reading[], left: number, y: number, right: number): void {
  let x = left;
  for (const [name, value] of readings) {
    const prefix = name && `${name} `;
    if (x + painter.widthOf(prefix + value) > right) return;
    x += painter.text(prefix, x, y, FAINT);
    x += painter.text(value, x, y, TEXT, { bold: true }) + GAP;
  }
}

interface Screen {
  readonly painter: Painter;
  readonly layout: ScopeLayout;
  readonly window: TimeWindow;
  readonly channels: readonly Channel[];
}

/** Each trace's value at both cursors, and the change: in a table, or on a narrow screen above the trace. */
function paintCursorValues({ painter, layout, channels }: Screen, cursors: readonly [number, number]): void {
  const { left, right, top, labels, width } = layout;
  const columnX = (column: number): number => right + (column + 1) * CURSOR_COLUMN;
  if (!isNarrow(width))
    for (const [column, head] of VALUE_HEADS.entries())
      painter.text(head, columnX(column), top - RULER / 2, FAINT, { anchor: 1 });
  for (const row of layout.rows) {
    const { signal } = row;
    const [first, second] = cursors.map((timeS) => valueAt(channels[row.index], timeS));
    const values = (isInVolts(signal) ? [first, second, second - first] : [first, second]).map((value) =>
      formatValue(signal, value),
    );
    if (labels === 'above') {
      const x = Math.min(right, left + painter.widthOf(printable(signal.name)) + 10);
      painter.rect(x, row.top + 2, right - x, LINE - 1, SCREEN);
      const readings = values.map((value, column) => `${VALUE_HEADS[column]} ${value}`).join('  ');
      painter.text(readings, right - 3, row.top + LINE / 2 + 2, TEXT, { anchor: 1, mostWidth: right - x });
    } else if (!isNarrow(width)) {
      for (const [column, value] of values.entries())
        painter.text(value, columnX(column), (row.highY + row.lowY) / 2, colorOf(signal), { anchor: 1 });
    }
  }
}

/** A vertical line with a handle, and a dot where it crosses each trace. The beam carries the values with it. */
function paintMarker({ painter, layout, window, channels }: Screen, timeS: number, name: string, color: number): void {
  const { left, right, top, bottom } = layout;
  const exactX = xOf(layout, window, timeS);
  const x = clamp(exactX, left, right);
  const inSight = Math.abs(x - exactX) < 0.5;
  // Out of sight, the handle waits at the edge, from where it can be pulled in.
  painter.rect(x - 7, top - RULER + 1, 15, RULER - 2, inSight ? color : FAINT);
  painter.text(name, x + 0.5, top - RULER / 2, SCREEN, { anchor: 0.5, bold: true });
  if (!inSight) return;
  painter.rect(x, top, 1, bottom - top, color, 1, color === CURSOR ? 8 : 0);
  for (const { index, signal, zeroY, pixelsPerUnit, highY, lowY } of layout.rows) {
    const value = valueAt(channels[index], timeS);
    const y = clamp(zeroY - value * pixelsPerUnit, highY, lowY);
    painter.rect(x - 2, y - 2.5, 5, 5, color);
    if (color !== BEAM || !isInVolts(signal) || layout.labels === 'tight') continue;
    const text = formatValue(signal, value);
    const width = painter.widthOf(text) + 2 * PLATE_PADDING;
    const plateX = x + 6 + width < right ? x + 6 : x - 5 - width;
    const plateY = y > (highY + lowY) / 2 ? y - LINE / 2 - 3 : y + LINE / 2 + 3;
    painter.rect(plateX, plateY - 6.5, width, 13, CASE, 0.92);
    painter.text(text, plateX + PLATE_PADDING, plateY, TEXT);
  }
}
