// These libraries take half as long to load as Node takes to start, so `segwave show` must not import this file.
import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { printable } from '../../base/printable.js';
import { paint, type TerminalStyle, tieUnits, untieUnits } from './terminal.js';

type Row = readonly string[];

const GAP = '  ';
/** A last cell with less room than this goes under its row. */
const LEAST_ROOM = 20;

function columnWidths(rows: readonly Row[]): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    // A row's last cell pushes nothing to the right, so a long remark does not widen its column.
    for (const [column, cell] of row.slice(0, -1).entries())
      widths[column] = Math.max(widths[column] ?? 0, stringWidth(cell));
  }
  return widths;
}

function wrapped(text: string, room: number): string[] {
  return untieUnits(wrapAnsi(tieUnits(text), room, { hard: true })).split('\n');
}

/** A row's lines. Its last cell with anything in it wraps to fit `columns`. */
function rowLines(row: Row, widths: readonly number[], columns: number): string[] {
  const lastIndex = Math.max(
    row.findLastIndex((cell) => cell !== ''),
    0,
  );
  const last = row[lastIndex] ?? '';
  const lead = row
    .slice(0, lastIndex)
    .map((cell, column) => cell + ' '.repeat(widths[column] - stringWidth(cell)) + GAP)
    .join('');
  const indent = stringWidth(lead);
  const room = columns - indent;
  if (stringWidth(last) <= room) return [(lead + last).trimEnd()];
  if (room >= LEAST_ROOM) return wrapped(last, room).map((line, index) => (index ? ' '.repeat(indent) : lead) + line);
  const below = wrapped(last, Math.max(columns - GAP.length, LEAST_ROOM)).map((line) => GAP + line);
  return lead === '' ? below : [lead.trimEnd(), ...below];
}

function linesByRow(rows: readonly Row[], style?: TerminalStyle): string[][] {
  const cells = rows.map((row) => row.map(printable));
  const widths = columnWidths(cells);
  return cells.map((row) => rowLines(row, widths, style?.wraps ? style.columns : Infinity));
}

/** Lines up rows of plain text in columns. The cells may hold users' text. */
export function textTable(rows: readonly Row[], style?: TerminalStyle): string[] {
  return linesByRow(rows, style).flat();
}

/** A {@link textTable} whose first row is a bold heading. */
export function headedTable(style: TerminalStyle, rows: readonly Row[]): string[] {
  const [heading, ...body] = linesByRow(rows, style);
  return [...heading.map((line) => paint(style, 'bold', line)), ...body.flat()];
}
