import { type Box, boxAround, carried, carriedShape, tidy } from './boxes.js';
import { cellNumbers, formOf, withCell, withCellOrder, withForm, withMoreCells } from './cells.js';
import { type Draft, type DraftCell, type DraftSymbol, filterValues, lookOf, mapValues, UNWIRED } from './draft.js';
import { hasOwnLook, type Layout, type Part } from './layout.js';

export function boxOfParts(parts: readonly Part[]): Box {
  return boxAround(parts.map(({ box }) => box));
}

export function numbersOf(parts: readonly Part[]): number[] {
  return parts.filter(({ kind }) => kind === 'cell').map(({ name }) => Number(name));
}

export function withEachCell(draft: Draft, parts: readonly Part[], change: (cell: DraftCell) => DraftCell): Draft {
  return numbersOf(parts).reduce((edited, number) => withCell(edited, number, change), draft);
}

export function withSymbol(draft: Draft, name: string, change: Partial<DraftSymbol>): Draft {
  return { ...draft, symbols: { ...draft.symbols, [name]: { ...draft.symbols[name], ...change } } };
}

/** Stretches one part to fill a box. */
export function withPartAt(draft: Draft, layout: Layout, { id, kind, name, box: from }: Part, to: Box): Draft {
  const { x, y, width, height } = carried(from, from, to);
  if (kind === 'cell') {
    return withCell(draft, Number(name), (cell) =>
      withForm(draft, { ...cell, x, y, height }, formOf(cell), { ...formOf(cell), aspect: width / height }),
    );
  }
  if (kind === 'gauge')
    return { ...draft, levels: { ...draft.levels, [name]: { ...draft.levels[name], x, y, width, height } } };
  if (draft.symbols[name].x !== undefined) return withSymbol(draft, name, { x, y, width, height });
  const shapes = layout.segments.find(({ part }) => part === id)?.shapes ?? [];
  return withSymbol(draft, name, lookOf(shapes.map((shape) => carriedShape(shape, from, to))));
}

/** Makes a symbol punctuation after a cell, or with 0 the minus sign, or else a plain symbol. It stays where it is. */
export function withSymbolAfter(draft: Draft, layout: Layout, part: Part, after: number | undefined): Draft {
  const symbol = draft.symbols[part.name];
  const fixed = hasOwnLook(symbol) ? draft : withPartAt(draft, layout, part, part.box);
  return withSymbol(fixed, part.name, { after, mark: after ? symbol.mark : undefined });
}

/** Stretches several parts together to fill a box. */
export function withPartsAt(draft: Draft, layout: Layout, parts: readonly Part[], to: Box): Draft {
  const from = boxOfParts(parts);
  return parts.reduce((edited, part) => withPartAt(edited, layout, part, carried(part.box, from, to)), draft);
}

/** Spaces parts evenly, from the leftmost. */
export function withPitch(draft: Draft, layout: Layout, parts: readonly Part[], pitch: number): Draft {
  const row = parts.toSorted((a, b) => a.box.x - b.box.x);
  const placeOf = ({ box }: Part, index: number): Box => ({ ...box, x: row[0].box.x + index * pitch });
  return row.reduce((edited, part, index) => withPartAt(edited, layout, part, placeOf(part, index)), draft);
}

export function withSlant(draft: Draft, parts: readonly Part[], slant: number): Draft {
  return withEachCell(draft, parts, (cell) =>
    withForm(draft, cell, formOf(cell), { ...formOf(cell), slant: tidy(slant) }),
  );
}

/** Gives every mention of a symbol its new name. Those that get none are taken out. */
function withSymbolNames(draft: Draft, nameFor: (name: string) => string | undefined): Draft {
  const renamed = (names: readonly string[]): string[] => names.flatMap((name) => nameFor(name) ?? []);
  const levels = mapValues(draft.levels, (level) => ({ ...level, symbols: renamed(level.symbols) }));
  const symbols = Object.entries(draft.symbols).flatMap(([name, symbol]) => renamed([name]).map((to) => [to, symbol]));
  return {
    ...draft,
    symbols: Object.fromEntries(symbols),
    levels: filterValues(levels, (level) => level.symbols.length > 0),
    fields: mapValues(draft.fields, (field) => ({ ...field, prefixes: field.prefixes && renamed(field.prefixes) })),
  };
}

/** Punctuation goes with the cell that it follows. */
export function without(draft: Draft, parts: readonly Part[]): Draft {
  const numbers = numbersOf(parts);
  const kept = cellNumbers(draft).filter((number) => !numbers.includes(number));
  const names = parts.flatMap(({ kind, name }) =>
    kind === 'gauge' ? draft.levels[name].symbols : kind === 'symbol' ? [name] : [],
  );
  const goes = (name: string): boolean => {
    const { after } = draft.symbols[name];
    return names.includes(name) || (after === 0 ? kept.length === 0 : numbers.includes(after ?? 0));
  };
  return withCellOrder(
    withSymbolNames(draft, (name) => (goes(name) ? undefined : name)),
    kept,
  );
}

function isTaken({ symbols, levels }: Draft, name: string): boolean {
  return [...Object.keys(symbols), ...Object.keys(levels)].some((other) => other.toLowerCase() === name.toLowerCase());
}

export function freeName(draft: Draft, wanted: string): string {
  let name = wanted;
  for (let count = 2; isTaken(draft, name); count++) name = `${wanted.replace(/ \d+$/, '')} ${count}`;
  return name;
}

export function stepNames(level: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `${level}${/\d$/.test(level) ? '.' : ''}${index + 1}`);
}

function checkFree(draft: Draft, names: readonly string[], own: readonly string[]): void {
  const isOwn = (name: string): boolean => own.some((other) => other.toLowerCase() === name.toLowerCase());
  const taken = names.find((name) => !isOwn(name) && isTaken(draft, name));
  if (taken !== undefined) throw new Error(`there is already something named "${taken}"`);
}

/** A gauge's steps are named after it. */
export function renamed(draft: Draft, { kind, name: old }: Pick<Part, 'kind' | 'name'>, name: string): Draft {
  if (name === '') throw new Error('a name cannot be empty');
  const before = kind === 'gauge' ? draft.levels[old].symbols : [old];
  const after = kind === 'gauge' ? stepNames(name, before.length) : [name];
  checkFree(draft, [name, ...after], [old, ...before]);
  const edited = withSymbolNames(draft, (symbol) => after[before.indexOf(symbol)] ?? symbol);
  if (kind !== 'gauge') return edited;
  const levels = Object.entries(edited.levels).map(([key, level]) => [key === old ? name : key, level]);
  return { ...edited, levels: Object.fromEntries(levels) };
}

/** The lowest steps stay, with their wires. */
export function withStepCount(draft: Draft, name: string, count: number): Draft {
  const old = draft.levels[name].symbols;
  const added = stepNames(name, count).slice(old.length);
  checkFree(draft, added, []);
  const grown: Draft = {
    ...draft,
    symbols: { ...draft.symbols, ...Object.fromEntries(added.map((step) => [step, { wire: UNWIRED }])) },
    levels: { ...draft.levels, [name]: { ...draft.levels[name], symbols: [...old, ...added] } },
  };
  return withSymbolNames(grown, (symbol) => (old.indexOf(symbol) >= count ? undefined : symbol));
}

/** Copies of parts, with no wires, just to their right. */
export function withCopies(draft: Draft, layout: Layout, parts: readonly Part[]): Draft {
  const all = boxOfParts(parts);
  const moved = withPartsAt(draft, layout, parts, { ...all, x: all.x + all.width });
  return parts.reduce((edited, part) => withCopyOf(edited, moved, part), draft);
}

/** Adds a part of `source` to the draft. */
function withCopyOf(draft: Draft, source: Draft, { kind, name }: Part): Draft {
  if (kind === 'cell') {
    const cell = source.cells[Number(name) - 1];
    return withMoreCells(draft, [{ ...cell, wires: mapValues(cell.wires, () => UNWIRED) }], Number(name));
  }
  const copy = freeName(draft, name);
  if (kind === 'gauge') {
    const levels = { ...draft.levels, [copy]: { ...source.levels[name], symbols: [] } };
    return withStepCount({ ...draft, levels }, copy, source.levels[name].symbols.length);
  }
  const { after, mark, ...look } = source.symbols[name];
  const text = look.x !== undefined && !look.icon ? (look.text ?? name) : undefined;
  return withSymbol(draft, copy, { ...look, text, wire: UNWIRED });
}
