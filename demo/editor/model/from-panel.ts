import type { ChipDefinition, Panel } from 'segwave';
import { type Box, boxOfShapes, tidy } from './boxes.js';
import {
  type Draft,
  type DraftCell,
  type DraftLevel,
  type DraftSymbol,
  lookOf,
  type Shape,
  UNWIRED,
  type Wire,
  withWires,
} from './draft.js';
import { checkSize } from './layout.js';
import { readWire, wireText } from './pinout.js';

/** Any panel as a draft that looks the same. `chip` settles a pin table's numbers. */
export function draftOf(panel: Panel, chip: ChipDefinition | null): Draft {
  checkSize(panel.segmentCount);
  const { $schema, version, naming, arrange, shared, unwired, outlines, fields, ...kept } = panel.data ?? {};
  const ownNames = (naming ?? 'linux') === 'linux';
  const levels = levelsOf(panel);
  const drawnSteps = new Set(Object.values(levels).flatMap((level) => (level.icon ? level.symbols : [])));
  const draft: Draft = {
    ...kept,
    ...(ownNames && outlines && { outlines }),
    name: panel.name,
    width: panel.width,
    height: panel.height,
    cells: panel.cells.map((_, index) => cellOf(panel, index, ownNames)),
    symbols: Object.fromEntries(
      panel.symbols.map(({ name, shapes }) => [name, symbolOf(panel, name, shapes, drawnSteps.has(name))]),
    ),
    levels,
    fields: Object.fromEntries(
      (fields ? panel.fields : []).map(({ name, cells, align, prefixes }) => [
        name,
        { cells: cells.map((index) => index + 1), align, prefixes: prefixes?.map((symbol) => symbol.name) },
      ]),
    ),
  };
  return withWires(draft, wiresOn(panel, chip));
}

function wiresOn({ wires, segmentCount, pinNumbers, data }: Panel, chip: ChipDefinition | null): Wire[] {
  if (!wires) return Array.from({ length: segmentCount }, () => UNWIRED);
  const fromZero = chip?.pinNames?.first === 0;
  if (fromZero && pinNumbers === 'unclear')
    throw new Error(`the ${chip.name} counts its pins from 0; put "pins: from 0" or "pins: from 1" above the table`);
  const offset = fromZero && pinNumbers === 'as-the-chip' ? 1 : 0;
  const standIns = new Set(data?.unwired?.map(readWire));
  return wires
    .map((wire) => wireText(wire.chip, 'd' in wire ? `D${wire.d}` : `S${wire.seg + offset} COM${wire.com}`))
    .map((wire) => (standIns.has(wire) ? UNWIRED : wire));
}

function cellOf({ cells, data }: Panel, index: number, ownNames: boolean): DraftCell {
  const { face, x, y, scale } = cells[index];
  const { width, slant, outlines, regions } = data?.cells?.[index] ?? {};
  const wires = Object.fromEntries(face.bars.map(({ name }) => [name, UNWIRED]));
  const cell = { kind: face.kind, x: tidy(x), y: tidy(y), height: tidy(100 * scale), wires };
  if (!regions && (ownNames || !(outlines ?? data?.outlines))) return { ...cell, width, slant, outlines };
  // The file's shapes may go by other names than the bars now do, so they are taken as they were drawn.
  const ringsOf = (shape: Shape) => (shape.kind === 'polygon' ? [[shape.points, ...(shape.holes ?? [])]] : []);
  const drawn = Object.fromEntries(face.bars.map(({ name, shapes }) => [name, shapes.flatMap(ringsOf)]));
  return { ...cell, width, slant, regions: drawn };
}

/** A gauge stays one where the file places it. Otherwise its steps keep the shapes that they were given. */
function levelsOf({ levels = [], symbols, data }: Panel): Record<string, DraftLevel> {
  return Object.fromEntries(
    levels.map(({ name, segments }) => {
      const steps = symbols.filter(({ segment }) => segments.includes(segment));
      steps.sort((a, b) => segments.indexOf(a.segment) - segments.indexOf(b.segment));
      const given = data?.levels?.[name];
      const isPlaced = given && 'icon' in given && given.x !== undefined && given.y !== undefined;
      const drawn = steps.flatMap(({ shapes }) => shapes);
      return [
        name,
        { ...(isPlaced && { ...iconSize(drawn, given), ...given }), symbols: steps.map((step) => step.name) },
      ];
    }),
  );
}

/** An icon's box is measured from the corner that it was given, which its ink need not touch. */
function iconSize(shapes: readonly Shape[], { x = 0, y = 0 }: Partial<Box>): Pick<Box, 'width' | 'height'> {
  const ink = boxOfShapes(shapes);
  return { width: tidy(ink.x + ink.width - x), height: tidy(ink.y + ink.height - y) };
}

function symbolOf({ data }: Panel, name: string, shapes: readonly Shape[], isDrawnStep: boolean): DraftSymbol {
  const written = data?.symbols?.[name];
  const given: DraftSymbol = { ...(typeof written === 'object' && written), wire: UNWIRED };
  const { wire, after, mark, text, icon } = given;
  if (given.shapes || given.regions) return { wire, after, mark, ...lookOf(shapes) };
  if ((isDrawnStep || after !== undefined) && (given.x ?? text ?? icon) === undefined) return given;
  const { x, y, width, height } = boxOfShapes(shapes);
  const box = { x: tidy(x), y: tidy(y), width: tidy(width), height: tidy(height) };
  if (icon && given.x !== undefined && given.y !== undefined) return { ...iconSize(shapes, given), ...given };
  const [first] = shapes;
  if (shapes.length > 1 || first.kind !== 'text') return { wire, after, mark, ...lookOf(shapes) };
  return { wire, after, mark, ...(first.text !== name && { text: first.text }), ...box };
}
