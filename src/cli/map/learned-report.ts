import { listChoices } from '../../base/names.js';
import { comName, type NamesPins, segName } from '../../base/pin-names.js';
import { counted, quote } from '../../base/printable.js';
import type { LearnedWiring } from '../../mapping/learn/learn.js';
import type { WireData } from '../../panel/file/panel-data.js';
import { parseWire } from '../../panel/file/wire-text.js';

type Unknown = LearnedWiring['unknown'][number];
type Chip = NamesPins & { readonly name: string };

const MOST_BITS_LISTED = 6;

export function learnedLines({ decided, unknown, next }: LearnedWiring, chip: Chip | null): string[] {
  const total = counted(decided.length + unknown.length, 'segment');
  const wires = groupBy(decided, ({ cell }) => cell).map(
    (own) => `  cell ${own[0].cell}: ${own.map(({ bar, wire }) => `${bar} ${pinsOf(wire, chip)}`).join(', ')}`,
  );
  const lines = [`Decided ${decided.length} of ${total} on the ${chip?.name}.`, ...wires];
  if (unknown.length === 0) return lines;
  const groups = groupBy(unknown, ({ cell, candidates }) => candidates.join() || cell);
  lines.push('', 'Not decided:', ...groups.map((group) => `  ${describeGroup(group)}`));
  if (next.length > 0) lines.push('', `These texts would tell them apart: ${listChoices(next.map(quote), 'and')}.`);
  return lines;
}

/** By the datasheet's names, as `panels` has them. A panel file's S9 would be taken for the PCF8576's own. */
function pinsOf(data: WireData, chip: Chip | null): string {
  const wire = parseWire(data);
  if (!wire || 'd' in wire) return String(data);
  return `${wire.chip > 1 ? `${wire.chip}:` : ''}${segName(chip, wire.seg)} ${comName(chip, wire.com)}`;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string | number): Item[][] {
  const groups = new Map<string | number, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** The segments have the same candidates. */
function describeGroup(group: readonly Unknown[]): string {
  const [{ cell, bar, candidates }] = group;
  const names = group.map(({ name }) => name).join(' ');
  const bits = candidates.length > MOST_BITS_LISTED ? `any of ${candidates.length} bits` : listChoices(candidates);
  const state = candidates.length === 0 ? 'never seen lit' : bits;
  if (group.some((other) => other.cell !== cell)) return `${names}: ${state}. Needs rows in which these cells differ.`;
  if (group.length === 1 && candidates.length > 1) {
    // A point that is always lit beside a unit is the usual case, and no text will ever decide it.
    const trial = bar === 'dp' ? ` Or add one to the cell in the panel file, as "dp": "${candidates[0]}".` : '';
    return `${names}: ${state}, which fit alike. Needs a row that tells them apart.${trial}`;
  }
  const characters = [...new Set(group.map(({ decidedBy }) => decidedBy).join(''))]
    .sort()
    .map((character) => (/\w/.test(character) ? character : quote(character)));
  return `${names}: ${state}.${characters.length > 0 ? ` Look for ${listChoices(characters)} in cell ${cell}.` : ''}`;
}
