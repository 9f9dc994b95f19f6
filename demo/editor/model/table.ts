import type { ChipDefinition, Panel } from 'segwave';
import { clearPlace } from './add.js';
import { carried } from './boxes.js';
import { withBarWires, withMoreCells } from './cells.js';
import { onSuitableChip } from './chips.js';
import { type Draft, type DraftSymbol, EMPTY, filterValues, isEmpty, mapValues, UNWIRED } from './draft.js';
import { boxOfParts, withPartsAt, withStepCount, withSymbol } from './edits.js';
import { draftOf } from './from-panel.js';
import { hasOwnLook, layOut, type Part } from './layout.js';

/** A draft, and what its user should know of how it was made. */
export interface Remarked {
  readonly draft: Draft;
  readonly remarks: string[];
}

/** The drawing's name for each of a table's symbols or levels. */
type Pairs = Map<string, string>;

const COLON_NAME = /^(:|col|colon)$/i;
const MOST_NAMES_LISTED = 12;

/**
 * Wires a drawing from a pin table. Its cells go to the drawn ones in order, and its symbols and levels to those of their
 * names. What is not drawn yet is added.
 */
export function withTable(drawn: Draft, panel: Panel, chip: ChipDefinition | null): Remarked {
  const table = draftOf(panel, chip);
  const { draft, remarks } = isEmpty(drawn) ? { draft: inPlaceOf(drawn, table), remarks: [] } : joined(drawn, table);
  const warnings = (panel.warnings ?? []).map(({ message }) => message);
  return {
    draft: onSuitableChip(draft, chip),
    remarks: [`Read as ${panel.readAs ?? 'a panel file'}.`, ...warnings, ...remarks],
  };
}

/** Glass that has been given a size, as by a photograph, keeps it. */
function inPlaceOf(empty: Draft, table: Draft): Draft {
  const { name, chip, width, height } = empty;
  const isSized = width !== EMPTY.width || height !== EMPTY.height;
  return {
    ...(isSized ? { ...fittedInto(table, empty), width, height } : table),
    name,
    chip,
    keys: empty.keys ?? table.keys,
  };
}

function joined(drawn: Draft, table: Draft): Remarked {
  const fitted = fittedInto(table, drawn);
  const levelPairs = pairedLevels(drawn, table);
  const stepped = withStepsOf(drawn, table, levelPairs);
  const pairs = pairedSymbols(stepped, table, levelPairs);

  const cells = drawn.cells.map((cell, index) => {
    const given = table.cells.at(index);
    return given ? withBarWires({ ...cell, kind: given.kind }, given.wires) : cell;
  });
  const newSymbols = filterValues(fitted.symbols, (_, name) => !pairs.has(name));
  const newLevels = filterValues(fitted.levels, (_, name) => !levelPairs.has(name));
  const symbols = { ...stepped.symbols, ...newSymbols };
  for (const [name, own] of pairs) symbols[own] = { ...symbols[own], wire: table.symbols[name].wire };
  const ownNames = (names: readonly string[]): string[] => names.map((name) => pairs.get(name) ?? name);
  const takesFields = Object.keys(drawn.fields).length === 0 && cells.length <= table.cells.length;
  const grown = withMoreCells({ ...stepped, cells }, fitted.cells.slice(cells.length));
  const draft: Draft = {
    ...grown,
    duty: table.duty,
    symbols,
    levels: { ...stepped.levels, ...mapValues(newLevels, (level) => ({ ...level, symbols: ownNames(level.symbols) })) },
    fields: takesFields
      ? mapValues(table.fields, (field) => ({ ...field, prefixes: field.prefixes && ownNames(field.prefixes) }))
      : grown.fields,
  };

  const renamings = [...levelPairs, ...[...pairs].filter(([name]) => !isStep(table, name))];
  const newCells = table.cells.map((_, index) => `cell ${index + 1}`).slice(cells.length);
  const unwired = Object.keys(filterValues(symbols, ({ wire }) => wire === UNWIRED));
  const spareCells = cells.map((_, index) => `cell ${index + 1}`).slice(table.cells.length);
  return {
    draft: withNewPartsClear(draft, stepped),
    remarks: [
      ...listed(
        'Taken to be the same',
        renamings.filter(([name, own]) => !isSame(name, own)).map(([name, own]) => `${name} and your ${own}`),
      ),
      ...listed('Added, to be dragged into place', [...newCells, ...Object.keys(newSymbols)]),
      ...listed('Removed, as the table lacks them', lostSegments(drawn, draft)),
      ...listed('Not in the table', [...spareCells, ...unwired]),
      ...(unwired.length > 0 && Object.keys(newSymbols).length > 0
        ? ["If the table has another name for one of yours, undo, give yours the table's name, and use it again."]
        : []),
    ],
  };
}

function isSame(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

function isStep({ levels }: Draft, name: string): boolean {
  return Object.values(levels).some(({ symbols }) => symbols.includes(name));
}

/** Adds the pairs that fit each other and nothing else that is still free. */
function pairUp(
  pairs: Pairs,
  names: readonly string[],
  ownNames: readonly string[],
  fits: (name: string, own: string) => boolean,
): void {
  const taken = new Set(pairs.values());
  const [free, ownFree] = [names.filter((name) => !pairs.has(name)), ownNames.filter((own) => !taken.has(own))];
  for (const name of free) {
    const [own, second] = ownFree.filter((other) => fits(name, other));
    if (own !== undefined && second === undefined && free.filter((rival) => fits(rival, own)).length === 1)
      pairs.set(name, own);
  }
}

/** A new gauge is called `BATTERY` or `SIGNAL`, where a table has `BAT` or `SIG`. */
function pairedLevels(drawn: Draft, table: Draft): Pairs {
  const pairs: Pairs = new Map();
  const [names, ownNames] = [Object.keys(table.levels), Object.keys(drawn.levels)];
  pairUp(pairs, names, ownNames, isSame);
  pairUp(pairs, names, ownNames, (name, own) => isSame(name, own.slice(0, name.length)));
  return pairs;
}

/** Gives each drawn gauge as many steps as the table has, and a battery its case if that has a wire of its own. */
function withStepsOf(drawn: Draft, table: Draft, levelPairs: Pairs): Draft {
  let draft = drawn;
  for (const [name, own] of levelPairs) {
    if (drawn.levels[own].icon === undefined) continue;
    draft = withStepCount(draft, own, table.levels[name].symbols.length);
    const hasCase = (of: Draft, level: string): boolean => Object.keys(of.symbols).some((one) => isSame(one, level));
    if (drawn.levels[own].icon === 'battery' && hasCase(table, name) && !hasCase(draft, own))
      draft = withSymbol(draft, own, { wire: UNWIRED });
  }
  return draft;
}

function pairedSymbols(drawn: Draft, table: Draft, levelPairs: Pairs): Pairs {
  const pairs: Pairs = new Map();
  const [names, ownNames] = [Object.keys(table.symbols), Object.keys(drawn.symbols)];
  pairUp(pairs, names, ownNames, isSame);
  for (const [level, ownLevel] of levelPairs) {
    const [steps, ownSteps] = [table.levels[level].symbols, drawn.levels[ownLevel].symbols];
    pairUp(pairs, steps, ownSteps, (name, own) => steps.indexOf(name) === ownSteps.indexOf(own));
    pairUp(pairs, names, ownNames, (name, own) => isSame(name, level) && isSame(own, ownLevel));
  }
  const isColon = ({ after, mark = ':' }: DraftSymbol): boolean => Boolean(after) && mark === ':';
  const colons = ownNames.filter((own) => isColon(drawn.symbols[own]));
  pairUp(pairs, names, colons, (name, own) => {
    const given = table.symbols[name];
    return isColon(given) ? given.after === drawn.symbols[own].after : COLON_NAME.test(name);
  });
  return pairs;
}

function lostSegments(before: Draft, after: Draft): string[] {
  const barsOf = ({ wires }: Draft['cells'][number]): string[] => Object.keys(wires).flatMap((tie) => tie.split('+'));
  const bars = before.cells.flatMap((cell, index) => {
    const kept = barsOf(after.cells[index]);
    return barsOf(cell).flatMap((bar) => (kept.includes(bar) ? [] : `${index + 1}${bar}`));
  });
  return [...bars, ...Object.keys(before.symbols).filter((name) => !Object.hasOwn(after.symbols, name))];
}

function listed(heading: string, names: readonly string[]): string[] {
  const more = names.length > MOST_NAMES_LISTED ? ` and ${names.length - MOST_NAMES_LISTED} more` : '';
  return names.length > 0 ? [`${heading}: ${names.slice(0, MOST_NAMES_LISTED).join(', ')}${more}.`] : [];
}

/** Moves what the table added off what was drawn. Its cells stay together, and so do the steps of a level. */
function withNewPartsClear(draft: Draft, drawn: Draft): Draft {
  const layout = layOut(draft);
  const old = new Set(layOut(drawn).parts.map(({ id }) => id));
  // Punctuation keeps to its cell.
  const isLoose = ({ id, kind, name }: Part): boolean =>
    !old.has(id) && (kind !== 'symbol' || hasOwnLook(draft.symbols[name]));
  const groupOf = ({ id, kind, name }: Part): string =>
    kind === 'cell'
      ? kind
      : (Object.values(draft.levels).find(({ symbols }) => symbols.includes(name))?.symbols[0] ?? id);
  const parts = layout.parts.filter((part) => !isLoose(part));
  const loose = layout.parts.filter(isLoose);
  let placed = draft;
  for (const key of new Set(loose.map(groupOf))) {
    const group = loose.filter((part) => groupOf(part) === key);
    const { width, height } = boxOfParts(group);
    const box = clearPlace(draft, { parts }, width, height);
    placed = withPartsAt(placed, layout, group, box);
    parts.push({ ...group[0], box });
  }
  return placed;
}

/** Shrinks a table's own layout until it lies on the drawn glass. */
function fittedInto(table: Draft, { width, height }: Draft): Draft {
  const layout = layOut(table);
  const used = boxOfParts(layout.parts);
  const scale = Math.min(1, width / (used.x + used.width), height / (used.y + used.height));
  if (scale === 1) return table;
  const unit = { x: 0, y: 0, width: 1, height: 1 };
  // Punctuation would get a look of its own, and no longer follow its cell.
  const parts = layout.parts.filter(({ kind, name }) => kind !== 'symbol' || hasOwnLook(table.symbols[name]));
  return withPartsAt(table, layout, parts, carried(boxOfParts(parts), unit, { ...unit, width: scale, height: scale }));
}
