import { CELL_HEIGHT } from '../font/font.js';
import { type Box, boundsOf, mapPolygon, rounded } from '../font/polygon.js';
import { POINT } from '../font/segments.js';
import type { CellData, PanelData, RegionData, SymbolData, WireData, WordData } from '../panel/file/panel-data.js';
import { box } from '../panel/icons/draw.js';
import type { Cell, Panel } from '../panel/panel.js';
import { faceBox, MARGIN } from '../panel/shapes.js';
import type { Matching } from './match.js';
import type { Figure } from './svg/figures.js';

/** The longer side of a drawing that has no cells to set its scale. */
const SIDE_WITHOUT_CELLS = 480;
const LONGEST_SIDE = 1e6;
const SMALLEST_SIDE = 0.01;
const SPARE_GAP = 14;

export function boxOfFigures(figures: readonly Figure[]): Box {
  return boundsOf(
    figures.flatMap(({ regions, word }) =>
      word ? [box(word.x, word.y, word.x + word.width, word.y + word.height)] : regions.map(([outline]) => outline),
    ),
  );
}

const toHundredths = (value: number): number => rounded([value])[0];

/** Takes the drawing's units to the panel's, or to a cell's. */
class Scale {
  constructor(
    private readonly origin: Pick<Box, 'left' | 'top'>,
    private readonly factor: number,
    private readonly margin = 0,
  ) {}

  x(x: number): number {
    return toHundredths(this.margin + this.factor * (x - this.origin.left));
  }

  y(y: number): number {
    return toHundredths(this.margin + this.factor * (y - this.origin.top));
  }

  length(length: number): number {
    return Math.max(toHundredths(this.factor * length), SMALLEST_SIDE);
  }

  regions(figures: readonly Figure[]): RegionData[] {
    const regions = figures.flatMap((figure) => figure.regions);
    return regions.map((region) => region.map((ring) => mapPolygon(ring, (x, y) => [this.x(x), this.y(y)])));
  }

  words(figures: readonly Figure[]): WordData[] {
    return figures
      .flatMap(({ word }) => word ?? [])
      .map(({ text, x, y, width, height }) => ({
        text,
        x: this.x(x),
        y: this.y(y),
        width: this.length(width),
        height: this.length(height),
      }));
  }
}

/**
 * The panel's data with the artwork's shapes, cropped to them and scaled so that the tallest cell is 100 high. A cell or
 * a symbol that the artwork lacks altogether keeps our look, and stands below it.
 */
export function dressedData(panel: Panel, { bySegment }: Matching, wireOf: (segment: number) => WireData): PanelData {
  const figuresOf = (segment: number): readonly Figure[] => bySegment.get(segment) ?? [];
  const bodies = panel.cells.map((cell) => bodyOf(cell, figuresOf));
  const whole = boxOfFigures([...bySegment.values()].flat());
  const longerSide = Math.max(whole.right - whole.left, whole.bottom - whole.top);
  const tallest = bodies.reduce((most, body) => Math.max(most, body ? body.bottom - body.top : 0), 0);
  const factor = Math.min(
    tallest > 0 ? CELL_HEIGHT / tallest : SIDE_WITHOUT_CELLS / longerSide,
    LONGEST_SIDE / longerSide,
  );
  const scale = new Scale(whole, factor, MARGIN);

  let spareX = MARGIN;
  const cells = panel.cells.map(({ face, firstSegment }, index): CellData => {
    const wires = Object.fromEntries(face.bars.map(({ name }, bar) => [name, wireOf(firstSegment + bar)]));
    const body = bodies[index];
    if (body === undefined) {
      const x = spareX;
      spareX = toHundredths(x + faceBox(face).right + SPARE_GAP);
      return { ...wires, kind: face.kind, x, y: scale.y(whole.bottom) + SPARE_GAP, height: CELL_HEIGHT };
    }
    const height = scale.length(body.bottom - body.top);
    const own = new Scale(body, (factor * CELL_HEIGHT) / height);
    const regions = face.bars.map(({ name }, bar) => [name, own.regions(figuresOf(firstSegment + bar))]);
    const place = { x: scale.x(body.left), y: scale.y(body.top), height };
    return { ...wires, kind: face.kind, ...place, regions: Object.fromEntries(regions) };
  });
  const symbols = panel.symbols.map(({ name, segment, mark }): [string, SymbolData] => {
    const symbol = { wire: wireOf(segment), ...(mark && { after: mark.afterCell + 1, mark: mark.character }) };
    const figures = figuresOf(segment);
    const words = scale.words(figures);
    if (figures.length === 0 && !isDrawnByTie(panel, bySegment, segment)) return [name, symbol];
    return [name, { ...symbol, regions: scale.regions(figures), ...(words.length > 0 && { shapes: words }) }];
  });
  const { naming, outlines, width, height, levels, ...kept } = panel.data ?? {};
  const steps = Object.entries(levels ?? {}).map(([name, level]) => [name, 'symbols' in level ? level.symbols : level]);
  return {
    ...kept,
    cells,
    symbols: Object.fromEntries(symbols),
    levels: levels && Object.fromEntries(steps),
    arrange: true,
  };
}

/** Segments on one wire light together, so a shape for one serves them all. */
export function isDrawnByTie({ ties = [] }: Panel, bySegment: Matching['bySegment'], segment: number): boolean {
  return ties.some((tie) => tie.includes(segment) && tie.some((other) => bySegment.has(other)));
}

/** The box round a cell's bars, which its point does not stretch. */
function bodyOf({ face, firstSegment }: Cell, figuresOf: (segment: number) => readonly Figure[]): Box | undefined {
  const all = face.bars.map(({ mask }, bar) => ({ mask, figures: figuresOf(firstSegment + bar) }));
  const bars = all.flatMap(({ mask, figures }) => (mask === POINT ? [] : figures));
  const figures = bars.length > 0 ? bars : all.flatMap((bar) => bar.figures);
  return figures.length > 0 ? boxOfFigures(figures) : undefined;
}
