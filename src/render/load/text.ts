import { comName, type NamesPins, pinNumber } from '../../base/pin-names.js';
import { counted, withCommas } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { darknessCurve, MOST_DC_VOLTS } from '../../core/contrast.js';
import { describeDoubts, hasBiasPins, hasChipsLadder, hasTapCapacitors } from '../../core/load/origin.js';
import { warmGlass } from '../../core/load/readability.js';
import type { LoadedCell } from '../../core/load/solve.js';
import type { LoadStudy } from '../../core/load/study.js';
import { describeMode } from '../../core/mode.js';
import { formatVlcdRange } from '../../core/vlcd-range.js';
import { describeConditions } from '../contrast/text.js';
import { headedTable } from '../formats/table.js';
import { paint, type TerminalStyle } from '../formats/terminal.js';
import { wrap } from '../glass/window.js';
import { heatMapOf, legendOf } from './heat.js';

/** Names a cell for the reader. */
export type CellNamer = (cell: LoadedCell) => string;

const ROW_LABEL_WIDTH = 6;
const RULER_STEP = 10;

export const nameByPins: CellNamer = ({ com, seg }) => `COM${com + 1} SEG${seg + 1}`;

/** The drive in one line. */
export function describeCircuit({ circuit }: LoadStudy): string {
  const ohms = (value: number): string => formatQuantity(value, 'Ω');
  const taps = circuit.bias > 1 ? ` with ${formatQuantity(circuit.tapFarads, 'F')} a tap` : '';
  const pins = `COM pins ${ohms(circuit.comOhms)}, SEG pins ${ohms(circuit.segOhms)}`;
  const isSealed = !hasBiasPins(circuit) && hasChipsLadder(circuit) && !hasTapCapacitors(circuit);
  const levels = isSealed ? 'no bias pins' : `ladder ${circuit.bias} × ${ohms(circuit.ladderOhms)}${taps}`;
  return `${formatQuantity(circuit.frameHz, 'Hz')}; ${levels}; ${pins}`;
}

/** The figures under load beside those with none. The first row is the heading. */
export function loadFigures(study: LoadStudy, nameOf: CellNamer): string[][] {
  const { ideal, weakestLit, strongestUnlit } = study;
  const { thresholdVolts, saturationVolts } = warmGlass(ideal);
  const volts = (value: number): string => `${value.toFixed(3)} V`;
  const cellRow = (title: string, cell: LoadedCell | null, unloaded: number, need: string): string[] => {
    if (!cell) return [title, 'none', volts(unloaded), need];
    const [darkness] = darknessCurve([cell.rms], ideal);
    return [title, volts(cell.rms), volts(unloaded), need, `${Math.round(darkness * 100)} % dark: ${nameOf(cell)}`];
  };
  const needed = `≥ ${(saturationVolts / thresholdVolts).toFixed(3)}`;
  const ratio = (value: number | null): string => (value === null ? '-' : value.toFixed(3));
  return [
    ['', 'Loaded', 'No load', 'Needed'],
    cellRow('Weakest lit', weakestLit, ideal.on, `≥ ${volts(saturationVolts)}`),
    cellRow('Strongest unlit', strongestUnlit, ideal.off, `≤ ${volts(thresholdVolts)}`),
    ['Contrast ratio', ratio(study.ratio), ratio(ideal.ratio), needed],
    ['Usable VLCD', formatVlcdRange(study.vlcdRange), formatVlcdRange(ideal.vlcdRange)],
    ['Largest DC', volts(study.mostDc), volts(0), `≤ ${volts(MOST_DC_VOLTS)}`],
    ['Supply current', formatQuantity(study.supplyAmps, 'A'), formatQuantity(study.ladderAmps, 'A')],
  ];
}

/** What a heat map says where one of its cells stands for several. */
export function describeGrouping(columnsPerCell: number): string[] {
  return columnsPerCell > 1 ? [`Each square shows the worst of ${counted(columnsPerCell, 'SEG pin')}.`] : [];
}

function heatMapLines(study: LoadStudy, style: TerminalStyle, chip?: NamesPins): string[] {
  const width = Math.max(RULER_STEP, style.columns - ROW_LABEL_WIDTH - 1);
  const { rows, columnsPerCell } = heatMapOf(study, width);
  let ruler = '';
  for (let cell = 0; cell < rows[0].length; cell += RULER_STEP) {
    const label = withCommas(pinNumber(chip, cell * columnsPerCell + 1));
    if (cell + label.length <= width) ruler = ruler.padEnd(cell) + label;
  }
  const legend = legendOf(rows.flat(), warmGlass(study.ideal));
  return [
    paint(style, 'dim', 'SEG'.padEnd(ROW_LABEL_WIDTH) + ruler),
    ...rows.map((row, com) => {
      const cells = row.map((cell) => (cell ? paint(style, cell.shade.ink, cell.shade.character) : ' '));
      return `${paint(style, 'dim', comName(chip, com + 1).padEnd(ROW_LABEL_WIDTH))}${cells.join('')}`.trimEnd();
    }),
    '',
    ...wrap(legend, ({ label }) => label.length + 5, style.columns).map((line) =>
      line.map(({ shade, label }) => `${paint(style, shade.ink, shade.character)} ${label}`).join('   '),
    ),
    ...describeGrouping(columnsPerCell),
  ];
}

/** The report on a loaded panel, with its heat map. */
export function loadLines(study: LoadStudy, nameOf: CellNamer, style: TerminalStyle, chip?: NamesPins): string[] {
  const doubts = describeDoubts(study.circuit);
  return [
    `${paint(style, 'bold', describeMode(study.circuit))}; ${describeConditions(study.ideal)}`,
    describeCircuit(study),
    ...(doubts ? [`The figures rest on ${doubts}.`] : []),
    '',
    // The empty cells keep each row's last figure in its column.
    ...headedTable(
      style,
      loadFigures(study, nameOf).map((row) => [...row, '']),
    ),
    '',
    ...heatMapLines(study, style, chip),
  ];
}
