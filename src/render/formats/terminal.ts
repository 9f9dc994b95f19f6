import { printable } from '../../base/printable.js';

/** What a text renderer may assume of its terminal. */
export interface TerminalStyle {
  readonly color: boolean;
  readonly columns: number;
}

const INKS = { bold: '1', dim: '2', red: '31', green: '32', yellow: '33', blue: '34', magenta: '35', cyan: '36' };

export type Ink = keyof typeof INKS;

export function paint(style: TerminalStyle, ink: Ink, text: string): string {
  return style.color && text !== '' ? `\x1b[${INKS[ink]}m${text}\x1b[0m` : text;
}

/** Lines up rows of plain text in columns. The cells may hold users' text. */
export function textTable(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    // A row's last cell pushes nothing to the right, so a long remark does not widen its column.
    for (let column = 0; column < row.length - 1; column++)
      widths[column] = Math.max(widths[column] ?? 0, row[column].length);
  }
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** A {@link textTable} whose first row is a bold heading. */
export function headedTable(style: TerminalStyle, rows: readonly (readonly string[])[]): string[] {
  const [heading, ...body] = textTable(rows);
  return [paint(style, 'bold', heading), ...body];
}
