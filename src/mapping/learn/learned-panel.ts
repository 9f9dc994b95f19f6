import type { Warning } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { CELL_HEIGHT } from '../../font/font.js';
import type { CellData, PanelData, SymbolData, WireData } from '../../panel/file/panel-data.js';
import { formatWire } from '../../panel/file/wire-text.js';
import type { Panel } from '../../panel/panel.js';
import type { Place } from '../progress.js';
import type { Verdict } from './solve.js';

export function wireOf({ chip, seg, com }: Place): WireData {
  return formatWire({ chip, seg, com });
}

/**
 * The glass as far as it is decided. A segment that is not has no wire, and so is not in the file. Nor is a cell
 * that has none; the others then keep their places.
 */
export function learnedGlass(
  panel: Panel,
  verdicts: readonly Verdict[],
  places: readonly Place[],
): { glass?: Pick<PanelData, 'description' | 'cells' | 'symbols'>; warnings: Warning[] } {
  const barsByBit = panel.cells.map(() => new Map<number, string[]>());
  for (const { target, bit } of verdicts) {
    const bars = barsByBit[target.cell];
    if (bit !== undefined && target.mark !== ':') bars.set(bit, [...(bars.get(bit) ?? []), target.bar]);
  }
  const kept = [...panel.cells.keys()].filter((cell) => barsByBit[cell].size > 0);
  if (kept.length === 0) return { warnings: [] };

  const isPlainRow =
    kept.length === panel.cells.length && !panel.data && panel.cells.every(({ y }) => y === panel.cells[0].y);
  const cells = kept.map((cell): CellData => {
    const { face, x, y, scale } = panel.cells[cell];
    return {
      ...(face.kind > 7 && { kind: face.kind }),
      ...(!isPlainRow && { x, y, height: scale * CELL_HEIGHT }),
      ...Object.fromEntries(Array.from(barsByBit[cell], ([bit, bars]) => [bars.join('+'), wireOf(places[bit])])),
    };
  });
  const colons = verdicts.flatMap(({ target, bit }): [string, SymbolData][] =>
    target.mark === ':' && bit !== undefined && kept.includes(target.cell)
      ? [[target.name, { wire: wireOf(places[bit]), after: kept.indexOf(target.cell) + 1 }]]
      : [],
  );

  const warnings: Warning[] = [];
  const cellList = (some: readonly number[]): string =>
    `cell${some.length > 1 ? 's' : ''} ${listChoices(
      some.map((cell) => cell + 1),
      'and',
    )}`;
  const missing = [...panel.cells.keys()].filter((cell) => !kept.includes(cell));
  const partial = kept.filter((cell) =>
    verdicts.some(({ target, bit }) => target.cell === cell && !target.mark && bit === undefined),
  );
  if (missing.length > 0)
    warnings.push({
      code: 'unfinished',
      message: `nothing is decided in ${cellList(missing)}, which the panel leaves out`,
    });
  if (partial.length > 0)
    warnings.push({
      code: 'unfinished',
      message: `bars are missing from ${cellList(partial)}, where the panel may misread a digit`,
    });
  for (const { target, bit, clue } of verdicts) {
    if (!target.mark || bit !== undefined || clue.lit === 0n || !kept.includes(target.cell)) continue;
    const mark = `the ${target.mark === '.' ? 'point' : 'colon'} after cell ${target.cell + 1}`;
    warnings.push({ code: 'unfinished', message: `${mark} was lit but is not decided, so the panel reads without it` });
  }
  const description = ['Learnt from a capture', ...warnings.map(({ message }) => message)].join('; ');
  const symbols = colons.length > 0 ? Object.fromEntries(colons) : undefined;
  return { glass: { description, cells, symbols }, warnings };
}
