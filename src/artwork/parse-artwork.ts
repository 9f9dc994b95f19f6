import { checkShape } from '../base/checks.js';
import { isText } from '../base/kinds.js';
import { printable } from '../base/printable.js';
import { fileError } from '../base/text-file.js';
import { buildPanel } from '../panel/build/build.js';
import type { WireData } from '../panel/file/panel-data.js';
import { formatWire } from '../panel/file/wire-text.js';
import type { Panel } from '../panel/panel.js';
import { readNames } from '../panel/pin-table/names/read-names.js';
import { partsOf } from '../panel/pin-table/names/spelling.js';
import type { NamedWire } from '../panel/pin-table/names/survey.js';
import { WarningList } from '../text/warnings.js';
import { boxOfFigures } from './dress.js';
import { matchFigures } from './match.js';
import { readFigures } from './svg/figures.js';
import { type WiredFigure, withWires } from './wires.js';
import { dressed } from './with-artwork.js';

/**
 * Reads an SVG as a panel. Its shapes give their wires, and their names say which are the bars of cells. If none gives a
 * wire, the segments take the chip's free pins in order. `source` names the file in messages.
 */
export function parseArtwork(content: string | Uint8Array, source = 'artwork'): Panel {
  checkShape("the file's name", source, isText(source), 'a text');
  const found = withWires(readFigures(content, source), source);
  const isWired = found.some(({ wire }) => wire);
  const figures = isWired ? found : withStandInWires(found);
  const entries = entriesOf(figures);
  if (entries.length === 0)
    throw fileError(
      source,
      'no shape names a wire or a segment; give shapes data-com and data-seg, or a title, label or id such as 1A',
    );

  const glass = readNames(entries, source, { rightToLeft: countsFromRight(figures) });
  const commons = figures.map(({ wire }) => (wire && 'com' in wire ? wire.com : 0));
  const duty = commons.reduce((most, com) => Math.max(most, com), 0) || undefined;
  const name = source.replace(/^.*[/\\]|\.\w+$/g, '') || 'artwork';
  const plain = buildPanel({ duty, ...glass.data }, name, (_path, problem) => {
    throw fileError(source, problem);
  });
  const warnings = new WarningList();
  // A drawing has no rows in which to settle a doubt.
  for (const doubt of glass.doubts)
    warnings.add('table-guess', printable(`${source}, ${doubt.replace(/; if that is right.*/, '')}`));
  const tableEntries = new Map(entries.map((entry) => [entry.name, entry.wire]));
  const named = { ...plain, tableEntries, readAs: glass.reading, warnings: warnings.toArray() };
  const panel = dressed(named, matchFigures(named, figures, plain.wires?.map((wire) => [wire]) ?? []), source);
  return isWired ? panel : { ...panel, wires: undefined };
}

function barNameOf({ names }: WiredFigure): string | undefined {
  return names.find((name) => partsOf(name)[0].spelling !== undefined);
}

function withStandInWires(figures: readonly WiredFigure[]): WiredFigure[] {
  const numbers = new Map<string, number>();
  return figures.map((figure) => {
    const name = (barNameOf(figure) ?? figure.names[0])?.toLowerCase();
    if (name === undefined) return figure;
    const d = numbers.get(name) ?? numbers.size + 1;
    numbers.set(name, d);
    return { ...figure, wire: { chip: 1, d } };
  });
}

/** One entry for each wire, as a pin table would have it. */
function entriesOf(figures: readonly WiredFigure[]): NamedWire[] {
  const byWire = new Map<WireData, WiredFigure[]>();
  for (const figure of figures) {
    if (figure.wire === undefined) continue;
    const wire = formatWire(figure.wire);
    byWire
      .set(wire, byWire.get(wire) ?? [])
      .get(wire)
      ?.push(figure);
  }
  const entries = Array.from(byWire, ([wire, alike]) => {
    const bars = [...new Set(alike.flatMap((figure) => barNameOf(figure) ?? []))];
    const common = alike[0].names.find((name) => alike.every(({ names }) => names.includes(name)));
    return { wire, bars, symbol: common ?? alike[0].names[0], line: alike[0].line };
  });
  const uses = new Map<string | undefined, number>();
  for (const { bars, symbol } of entries)
    if (bars.length === 0) uses.set(symbol?.toLowerCase(), (uses.get(symbol?.toLowerCase()) ?? 0) + 1);
  return entries.map(({ wire, bars, symbol, line }) => {
    // A name that several wires have is that of a group round them, and tells none from the others.
    const own = uses.get(symbol?.toLowerCase()) === 1 ? symbol : undefined;
    const name = bars.join('/') || (own ?? `[${typeof wire === 'number' ? `D${wire}` : wire}]`);
    return { name, wire, place: () => `line ${line}` };
  });
}

/** Whether, on the whole, a cell of a higher number stands further left. */
function countsFromRight(figures: readonly WiredFigure[]): boolean {
  const lefts = new Map<string, number>();
  let votes = 0;
  const cells = figures.flatMap((figure) => {
    const spelling = figure.wire && partsOf(barNameOf(figure) ?? '')[0].spelling;
    return spelling ? { ...spelling, left: boxOfFigures([figure]).left } : [];
  });
  for (const { family, cell, left } of cells) lefts.set(`${family} ${cell}`, left);
  for (const { family, cell, left } of cells) votes += Math.sign(left - (lefts.get(`${family} ${cell + 1}`) ?? left));
  return votes > 0;
}
