import { SegwaveError } from '../../base/errors.js';
import { formatNumberList } from '../../base/number-list.js';
import { counted } from '../../base/printable.js';
import type { Simulation } from '../../core/simulation.js';
import { headedTable } from '../formats/table.js';
import type { TerminalStyle } from '../formats/terminal.js';
import type { WaveSelection } from './diagram.js';

const MOST_CELLS_DRAWN = 64;
const MOST_COMS_DRAWN = 4;
const MOST_SEGS_DRAWN = 4;
const LONGEST_LIST = 40;

function cellOf({ mode }: Simulation, dNumber: number): WaveSelection['cells'][number] {
  return { com: (dNumber - 1) % mode.duty, seg: Math.floor((dNumber - 1) / mode.duty) };
}

function indexOf(simulation: Simulation, dNumber: number): number {
  const { com, seg } = cellOf(simulation, dNumber);
  return com * simulation.stride + seg;
}

function countTo(count: number): number[] {
  return new Array<number>(count).fill(0).map((_, index) => index);
}

/** Lights the cells with these D numbers, `seg × duty + com + 1`, and runs a frame. */
export function lightCells(simulation: Simulation, dNumbers: readonly number[]): void {
  for (const dNumber of dNumbers) simulation.bits[indexOf(simulation, dNumber)] = 1;
  simulation.run();
}

/** The D number of the first lit or unlit cell, in a list that is empty if there is none. */
function firstCell(simulation: Simulation, lit: boolean): number[] {
  for (let dNumber = 1; dNumber <= simulation.mode.duty * simulation.columns; dNumber++)
    if ((simulation.bits[indexOf(simulation, dNumber)] !== 0) === lit) return [dNumber];
  return [];
}

/** The cells with these D numbers, and their pins. */
export function chosenCells(simulation: Simulation, dNumbers: readonly number[]): WaveSelection {
  if (dNumbers.length === 0 || dNumbers.length > MOST_CELLS_DRAWN)
    throw new SegwaveError(
      'invalid-argument',
      `a diagram takes 1 to ${MOST_CELLS_DRAWN} segments, not ${dNumbers.length}`,
    );
  const cells = dNumbers.map((dNumber) => cellOf(simulation, dNumber));
  const pins = (kind: 'com' | 'seg'): number[] => [...new Set(cells.map((cell) => cell[kind]))].sort((a, b) => a - b);
  return { coms: pins('com'), segs: pins('seg'), cells };
}

/** What fits a page: the first lit and the first unlit cell with their pins, and the first few other pins. */
export function typicalCells(simulation: Simulation): WaveSelection {
  const { coms, segs, cells } = chosenCells(simulation, [
    ...firstCell(simulation, true),
    ...firstCell(simulation, false),
  ]);
  const fill = (needed: readonly number[], count: number): number[] =>
    [...new Set([...needed, ...countTo(count)])].slice(0, count).sort((a, b) => a - b);
  return {
    coms: fill(coms, Math.min(simulation.mode.duty, MOST_COMS_DRAWN)),
    segs: fill(segs, Math.min(simulation.columns, MOST_SEGS_DRAWN)),
    cells,
  };
}

export function everyCell(simulation: Simulation): WaveSelection {
  const { mode, columns } = simulation;
  const cells = countTo(mode.duty * columns).map((index) => cellOf(simulation, index + 1));
  return { coms: countTo(mode.duty), segs: countTo(columns), cells };
}

/** Every pin's levels and every cell's volts. Equal results are shared, as a panel may have millions of them. */
export function waveJson(simulation: Simulation): Record<string, unknown> {
  const { mode, columns, stride, vlcd, levelVolts } = simulation;
  const waveforms = new Map<string, number[]>();
  const segLevels = (seg: number): number[] => {
    const levels = simulation.segLevels(seg);
    const key = String.fromCharCode(...levels);
    if (!waveforms.has(key)) waveforms.set(key, levels);
    return waveforms.get(key) ?? levels;
  };
  // Seven digits are all that a single-precision float holds.
  const decimals = new Map<number, number>();
  const decimal = (volts: number): number => {
    if (!decimals.has(volts)) decimals.set(volts, Number(volts.toPrecision(7)));
    return decimals.get(volts) ?? volts;
  };
  const segs = countTo(columns);
  const coms = countTo(mode.duty);
  const rows = (cells: Float32Array): number[][] =>
    coms.map((com) => segs.map((seg) => decimal(cells[com * stride + seg])));
  return {
    ...mode,
    vlcd,
    levelVolts,
    com: coms.map((com) => simulation.comLevels(com)),
    seg: segs.map(segLevels),
    rms: rows(simulation.rms),
    dc: rows(simulation.dc),
  };
}

/** RMS and DC of the lit and the unlit cells, and what the diagram leaves out. */
export function cellSummary(
  simulation: Simulation,
  on: readonly number[],
  drawn: WaveSelection,
  style: TerminalStyle,
): string[] {
  const { mode, columns, rms, dc } = simulation;
  const row = (name: string, count: number, first: number[], remark: string): string[][] =>
    first.map((dNumber) => {
      const index = indexOf(simulation, dNumber);
      return [
        `${counted(count, `${name} segment`)}`,
        `${rms[index].toFixed(3)} V`,
        `${dc[index].toFixed(3)} V`,
        remark,
      ];
    });
  const list = formatNumberList(on);
  const shortList = list.length > LONGEST_LIST ? `${list.slice(0, list.lastIndexOf(',', LONGEST_LIST))},…` : list;
  const lines = headedTable(style, [
    ['', 'RMS', 'DC', ''],
    ...row('lit', on.length, firstCell(simulation, true), `D${shortList}`),
    ...row(
      'unlit',
      mode.duty * columns - on.length,
      firstCell(simulation, false),
      on.length > 0 ? '' : 'light some with --on 1,3',
    ),
  ]);
  if (drawn.coms.length === mode.duty && drawn.segs.length === columns) return lines;
  const coms = `${drawn.coms.length} of ${counted(mode.duty, 'COM pin')}`;
  return [
    ...lines,
    '',
    `Drawn: ${coms} and ${drawn.segs.length} of ${counted(columns, 'SEG pin')}; --cells chooses others.`,
  ];
}
