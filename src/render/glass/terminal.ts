import { counted, printable } from '../../base/printable.js';
import { type Mask, maskOf } from '../../font/segments.js';
import { checkPattern } from '../../panel/compose/read-back.js';
import type { Level, Panel, PanelSymbol } from '../../panel/panel.js';
import type { TerminalStyle } from '../formats/terminal.js';
import { BLANK, type CellSide, cellSpots, dashSpot, dotSpot, isFullyDark, isVisible, type Spot } from './characters.js';
import { type GlassRows, glassRows, type Mark, type Slot } from './rows.js';
import { blanks, FRAME_COLUMNS, glassWindow, sideBySide, textSpots, wrap } from './window.js';

const MOST_CELL_ROWS = 8;
const MOST_LARGE_ROWS = 4;
const MOST_SYMBOL_LINES = 6;
const MOST_COLUMNS = 1000;
const NARROWEST_SLOT = 7;
const SYMBOLS_ONLY_WIDTH = 40;
const SPACE_APART = 3;
/** A cell that is less than this part of the largest is drawn small. */
const SMALL_SCALE = 0.8;
const SMALL: CellSide = 5;
const LARGE: CellSide = 7;
/** A cell that can show only a leading 1 needs no room for the rest. */
const HALF_DIGIT = maskOf(['b', 'c', 'dp']);

type Block = Spot[][];

/**
 * Draws the glass as lines of text that fit the terminal. `darkness` holds 0 to 1 for each segment of the panel.
 * Of a panel too large for a screen it draws the start, and says how much is left.
 */
export function glassToTerminal(panel: Panel, darkness: ArrayLike<number>, style: TerminalStyle): string[] {
  checkPattern(panel, darkness);
  const room = Math.max(NARROWEST_SLOT, Math.min(MOST_COLUMNS, style.columns) - FRAME_COLUMNS);
  const { rows, named } = glassRows(panel, MOST_CELL_ROWS * Math.floor(room / NARROWEST_SLOT));
  const bands = bandsOf(rows, darkness, room);
  const cellLines = bands.flatMap((band, index) => [...(index > 0 ? [[]] : []), ...onOneBaseline(band)]);

  // The width does not depend on what is lit, so the glass holds still in an animation.
  const names = labelsOf(panel, named, darkness, room);
  const namesWidth = names.reduce((sum, name) => sum + name.length, 0);
  const width = Math.max(
    Math.min(room, namesWidth, SYMBOLS_ONLY_WIDTH),
    ...cellLines.map((line) => line.length),
    names.reduce((widest, name) => Math.max(widest, name.length), 0),
  );
  const nameLines = symbolLines(names, width);
  const lines = glassWindow([...cellLines, ...nameLines.lines], style, width);

  const hiddenCells = panel.cells.length - bands.flat().length;
  if (hiddenCells > 0) lines.push(`… and ${counted(hiddenCells, 'more cell')}`);
  if (nameLines.hidden > 0) lines.push(`… and ${counted(nameLines.hidden, 'more lit symbol')}`);
  return lines;
}

/** The rows of cells in the roomiest style that breaks none of them, or else small and wrapped. */
function bandsOf(rows: GlassRows['rows'], darkness: ArrayLike<number>, room: number): Block[][] {
  const largest = Math.max(...rows.flat().map(({ cell }) => cell.scale));
  const layOut = (side: CellSide, isTight = false): Block[][] =>
    rows.flatMap((row) => {
      const blocks = row.map((slot) =>
        slotBlock(slot, darkness, slot.cell.scale < SMALL_SCALE * largest ? SMALL : side, isTight),
      );
      return wrap(blocks, (block) => block[0].length, room);
    });
  const small = layOut(SMALL);
  const choices = [...(rows.length <= MOST_LARGE_ROWS ? [layOut(LARGE)] : []), small, layOut(SMALL, true)];
  return (choices.find((bands) => bands.length === rows.length) ?? small).slice(0, MOST_CELL_ROWS);
}

function slotBlock(slot: Slot, darkness: ArrayLike<number>, side: CellSide, isTight: boolean): Block {
  const { cell, standsApart, point, marksAfter } = slot;
  const darknessOf = (stroke: Mask): number => {
    const bar = cell.face.bars.findIndex(({ mask }) => mask & stroke);
    return bar < 0 ? 0 : darkness[cell.firstSegment + bar];
  };
  const column = (marks: readonly Mark[]): Block => {
    const spots = blanks(side);
    for (const { segment, depth, isDash } of marks) {
      // Rounding from the middle outwards keeps a colon symmetrical.
      const row = (side - 1) / 2 + Math.sign(depth - 0.5) * Math.round(Math.abs(depth - 0.5) * (side - 1));
      if (darkness[segment] > spots[row].darkness) spots[row] = (isDash ? dashSpot : dotSpot)(darkness[segment]);
    }
    return spots.map((spot) => [spot]);
  };
  const isHalfDigit = cell.face.bars.every(({ mask }) => (mask & ~HALF_DIGIT) === 0);
  const bars = cellSpots(side, darknessOf).map((row) => (isHalfDigit ? row.slice(-1) : row));
  const between = marksAfter.length > 0 ? [column(marksAfter)] : [];
  const pointColumn = isTight && !point && between.length === 0 ? bars.map(() => []) : column(point ? [point] : []);
  return sideBySide([
    bars.map(() => blanks(standsApart ? SPACE_APART : 0)),
    ...(point?.isOnLeft ? [pointColumn, bars, column([]), ...between] : [bars, pointColumn, ...between, column([])]),
  ]);
}

function onOneBaseline(blocks: readonly Block[]): Block {
  const height = Math.max(...blocks.map((block) => block.length));
  const headroom = (block: Block): Block =>
    Array.from({ length: height - block.length }, () => blanks(block[0].length));
  return sideBySide(blocks.map((block) => [...headroom(block), ...block]));
}

/** A gauge, whose steps are all drawings, is shown as one. Any other symbol is shown as its name. */
function labelsOf(panel: Panel, named: readonly PanelSymbol[], darkness: ArrayLike<number>, room: number): Spot[][] {
  const drawn = new Set(
    named.filter(({ shapes }) => shapes.every(({ kind }) => kind === 'polygon')).map(({ segment }) => segment),
  );
  const gauges = (panel.levels ?? []).filter(
    ({ name, segments }) => 2 * name.length + segments.length + 3 <= room && segments.every((step) => drawn.has(step)),
  );
  const inGauges = new Set(gauges.flatMap(({ segments }) => segments));
  const isCase = ({ name, segment }: PanelSymbol, gauge: Level): boolean =>
    name === gauge.name && !inGauges.has(segment);
  return [
    ...named
      .filter((symbol) => !inGauges.has(symbol.segment) && !gauges.some((gauge) => isCase(symbol, gauge)))
      .map((symbol) => nameSpots(symbol, darkness[symbol.segment], room)),
    ...gauges.map((gauge) => {
      const steps = gauge.segments.map((segment) => darkness[segment]);
      const cases = named.filter((symbol) => isCase(symbol, gauge)).map(({ segment }) => darkness[segment]);
      const darkest = Math.max(...steps, ...cases);
      const bars = steps.map((step) => ({
        character: isFullyDark(step) ? '▮' : isVisible(step) ? '▯' : '·',
        darkness: step,
      }));
      const label = nameSpots(gauge, darkest, room);
      return [...label.slice(0, -1), BLANK, ...bars, ...label.slice(-1)];
    }),
  ];
}

/** A name takes the same room however dark it is. One that is faint or ghosting stands in brackets. */
function nameSpots({ name }: { name: string }, darkness: number, room: number): Spot[] {
  const [open, close] = isFullyDark(darkness) ? '  ' : '()';
  const spots = textSpots(printable(name.slice(0, room)), darkness).slice(0, room - 2);
  return [{ character: open, darkness }, ...spots, { character: close, darkness }];
}

function symbolLines(names: readonly Spot[][], width: number): { lines: Spot[][]; hidden: number } {
  const lit = names.filter(([{ darkness }]) => isVisible(darkness));
  const shown = wrap(lit, (name) => name.length, width).slice(0, MOST_SYMBOL_LINES);
  const lines = shown.map((line) => line.flat());
  return {
    lines: names.length > 0 && lines.length === 0 ? [[BLANK]] : lines,
    hidden: lit.length - shown.flat().length,
  };
}
