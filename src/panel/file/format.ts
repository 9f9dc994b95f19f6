import { segmentNamed } from '../../font/glyphs.js';
import { type Mask, maskOf } from '../../font/segments.js';
import type { Bar, Panel, Wire } from '../panel.js';
import { type CellData, type PanelData, versionOfPanel } from './panel-data.js';
import { formatWire } from './wire-text.js';

/** The data of a panel that has no wiring of its own, now with `wires`. */
export function dataWithWires(panel: Panel, wires: readonly Wire[]): PanelData {
  const cells = panel.cells.map(({ face, y, firstSegment }, index): CellData => {
    const given: CellData = panel.data?.cells?.[index] ?? {};
    const { kind, x, y: givenY, height, width, slant, outlines, regions, ...bars } = given;
    // The file's own keys go with its naming and its regions.
    const maskOfKey = (key: string): Mask =>
      maskOf(key.split('+').map((name) => segmentNamed(name, 16, panel.data?.naming)));
    const keyOf = ({ name, mask }: Bar): string => Object.keys(bars).find((key) => maskOfKey(key) === mask) ?? name;
    const startsRow = panel.data === undefined && index > 0 && y !== panel.cells[index - 1].y;
    return {
      ...Object.fromEntries(face.bars.map((bar, at) => [keyOf(bar), formatWire(wires[firstSegment + at])])),
      ...{ kind, x, y: startsRow ? y : givenY, height, width, slant, outlines, regions },
    } as CellData;
  });
  const symbols = panel.symbols.map(({ name, segment }) => {
    const given = panel.data?.symbols?.[name];
    const wire = formatWire(wires[segment]);
    return [name, typeof given === 'object' ? { ...given, wire } : wire];
  });
  const shared = panel.data?.shared && panel.ties?.map(([segment]) => formatWire(wires[segment]));
  return { ...panel.data, description: panel.description, cells, symbols: Object.fromEntries(symbols), shared };
}

/** A board's address pins, as a panel file gives them. */
export function strapData({
  i2cAddress,
  subaddress,
}: Pick<Panel, 'i2cAddress' | 'subaddress'>): Pick<PanelData, 'i2cAddress' | 'subaddress'> {
  return {
    i2cAddress: i2cAddress === undefined ? undefined : `0x${i2cAddress.toString(16).toUpperCase().padStart(2, '0')}`,
    subaddress,
  };
}

/** A panel file's text, with one cell or symbol to a line. */
export function formatPanel(data: PanelData): string {
  const version = versionOfPanel(data);
  const { $schema, version: _given, name, description, credit, chip, duty, ...rest } = data;
  const ordered = { $schema, version, name, description, credit, chip, duty, ...rest };
  return `${block(ordered, '', (value) => (isNested(value) ? block(value, '  ', oneLine) : oneLine(value)))}\n`;
}

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.keys(value).length > 0;
}

function itemsOf(container: object, format: (value: unknown) => string): string[] {
  if (Array.isArray(container)) return container.map(format);
  return Object.entries(container)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${format(value)}`);
}

function block(container: object, indent: string, format: (value: unknown) => string): string {
  const [open, close] = Array.isArray(container) ? '[]' : '{}';
  const lines = itemsOf(container, format).map((item) => `${indent}  ${item}`);
  return `${open}\n${lines.join(',\n')}\n${indent}${close}`;
}

function oneLine(value: unknown): string {
  if (!isNested(value)) return JSON.stringify(value);
  const items = itemsOf(value, oneLine).join(', ');
  return Array.isArray(value) ? `[${items}]` : `{ ${items} }`;
}
