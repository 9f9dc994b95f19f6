import { withCommas } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { warmGlass } from '../../core/load/readability.js';
import type { LoadStudy } from '../../core/load/study.js';
import { describeMode } from '../../core/mode.js';
import type { Panel } from '../../panel/panel.js';
import { describeConditions } from '../contrast/text.js';
import { svgDocument, svgElement, svgText } from '../formats/svg.js';
import { glassToSvg } from '../glass/svg.js';
import { wrap } from '../glass/window.js';
import { type HeatCell, heatCell, heatMapOf, legendOf } from './heat.js';
import { describeCircuit, describeGrouping, loadFigures, nameByPins } from './text.js';

// In pixels.
const WIDTH = 1000;
const MARGIN = 24;
const ROW_LABEL_WIDTH = 52;
const CELL_HEIGHT = 24;
const LINE_HEIGHT = 21;
const SWATCH = 14;
const CHARACTER_WIDTH = 7.6;
const FIGURE_COLUMNS = [0, 140, 290, 440, 540];

const CELLS_PER_BAND = 28;
const MOST_CELLS = 6 * CELLS_PER_BAND;
const TEXT = { fill: '#1d2329', 'font-size': 13 };
const QUIET = { fill: '#66707a', 'font-size': 11 };

/** Volts as they fit a cell: 2.89, 12.5 or 120. */
function threeDigits(volts: number): string {
  if (volts < 9.995) return volts.toFixed(2);
  return volts.toFixed(volts < 99.95 ? 1 : 0);
}

function band(
  rows: readonly (readonly (HeatCell | undefined)[])[],
  firstPins: readonly number[],
  top: number,
): string[] {
  const width = (WIDTH - 2 * MARGIN - ROW_LABEL_WIDTH) / CELLS_PER_BAND;
  const leftOf = (column: number): number => MARGIN + ROW_LABEL_WIDTH + column * width;
  const centred = (column: number, y: number): Record<string, string | number> => ({
    x: leftOf(column + 0.5),
    y,
    'text-anchor': 'middle',
  });
  const labelEvery = (firstPins.at(-1) ?? 0) < 1000 ? 1 : 4;
  const markup = [svgText('SEG', { x: MARGIN, y: top + 14, ...QUIET })];
  for (let column = 0; column < firstPins.length; column += labelEvery)
    markup.push(svgText(withCommas(firstPins[column]), { ...centred(column, top + 14), ...QUIET }));
  for (const [com, row] of rows.entries()) {
    const y = top + LINE_HEIGHT + com * CELL_HEIGHT;
    markup.push(svgText(`COM${com + 1}`, { x: MARGIN, y: y + 16, ...QUIET }));
    for (const [column, cell] of row.entries()) {
      if (!cell) continue;
      const box = { x: leftOf(column) + 1, y: y + 1, width: width - 2, height: CELL_HEIGHT - 2, rx: 3 };
      const figure = threeDigits(cell.rms);
      markup.push(
        svgElement('rect', { ...box, fill: cell.shade.color }),
        svgText(figure, { ...centred(column, y + 16), 'font-size': 10.5, fill: cell.shade.textColor }),
      );
    }
  }
  return markup;
}

/** A heat map of the cells by COM and SEG, with each one's RMS volts, under the figures of the report. */
export function loadGridSvg(study: LoadStudy, title: string): string {
  const { rows, columnsPerCell } = heatMapOf(study, MOST_CELLS);
  const body: string[] = [];
  let y = MARGIN + 12;
  body.push(svgText(title, { x: MARGIN, y, ...TEXT, 'font-size': 17, 'font-weight': 'bold' }));
  for (const line of [`${describeMode(study.circuit)}; ${describeConditions(study.ideal)}`, describeCircuit(study)]) {
    y += LINE_HEIGHT;
    body.push(svgText(line, { x: MARGIN, y, ...QUIET, 'font-size': 13 }));
  }
  y += LINE_HEIGHT / 2;
  for (const [row, figures] of loadFigures(study, nameByPins).entries()) {
    y += LINE_HEIGHT;
    const style = { y, ...TEXT, 'font-weight': row === 0 ? 'bold' : undefined };
    body.push(...figures.map((figure, column) => svgText(figure, { x: MARGIN + FIGURE_COLUMNS[column], ...style })));
  }
  y += LINE_HEIGHT;
  for (let first = 0; first < rows[0].length; first += CELLS_PER_BAND) {
    const part = rows.map((row) => row.slice(first, first + CELLS_PER_BAND));
    const firstPins = part[0].map((_, column) => (first + column) * columnsPerCell + 1);
    body.push(...band(part, firstPins, y));
    y += 1.5 * LINE_HEIGHT + rows.length * CELL_HEIGHT;
  }
  const widthOf = ({ label }: { label: string }): number => 2 * SWATCH + label.length * CHARACTER_WIDTH;
  for (const line of wrap(legendOf(rows.flat(), warmGlass(study.ideal)), widthOf, WIDTH - 2 * MARGIN)) {
    let x = MARGIN;
    y += LINE_HEIGHT;
    for (const entry of line) {
      const swatch = { x, y: y - 12, width: SWATCH, height: SWATCH, rx: 3, stroke: '#c9ced3' };
      body.push(
        svgElement('rect', { ...swatch, fill: entry.shade.color }),
        svgText(entry.label, { x: x + SWATCH + 6, y, ...TEXT }),
      );
      x += widthOf(entry);
    }
  }
  y += LINE_HEIGHT;
  body.push(svgText(['RMS volts.', ...describeGrouping(columnsPerCell)].join(' '), { x: MARGIN, y, ...QUIET }));
  const height = Math.ceil(y + MARGIN);
  return svgDocument(title, WIDTH, height, [svgElement('rect', { width: WIDTH, height, fill: '#fff' }), ...body]);
}

/** The same heat map on the glass itself. `lit` and `rms` have a value for each of the panel's segments. */
export function loadGlassSvg(study: LoadStudy, panel: Panel, lit: ArrayLike<number>, rms: ArrayLike<number>): string {
  const glass = warmGlass(study.ideal);
  const cells = Array.from(rms, (volts, segment) => heatCell(lit[segment] !== 0, volts, glass));
  const figures = [
    ['Weakest lit', study.on],
    ['strongest unlit', study.off],
  ] as const;
  const extremes = figures.map(([name, volts]) => `${name} ${volts === null ? 'none' : formatQuantity(volts, 'V')}`);
  return glassToSvg(panel, lit, {
    colorOf: (segment) => cells[segment].shade.color,
    legend: legendOf(cells, glass).map(({ shade, label }) => ({ color: shade.color, label })),
    caption: `${extremes.join(', ')} RMS. ${describeMode(study.circuit)}; ${describeConditions(study.ideal)}.`,
  });
}
