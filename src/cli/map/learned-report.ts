import { listChoices } from '../../base/names.js';
import { counted, quote } from '../../base/printable.js';
import type { LearnedWiring } from '../../mapping/learn/learn.js';

type Unknown = LearnedWiring['unknown'][number];

const MOST_BITS_LISTED = 6;

export function learnedLines({ decided, unknown, next }: LearnedWiring, chipName: string): string[] {
  const total = counted(decided.length + unknown.length, 'segment');
  const wires = groupBy(decided, ({ cell }) => cell).map(
    (own) => `  cell ${own[0].cell}: ${own.map(({ bar, wire }) => `${bar} ${wire}`).join(', ')}`,
  );
  const lines = [`Decided ${decided.length} of ${total} on the ${chipName}.`, ...wires];
  if (unknown.length === 0) return lines;
  const groups = groupBy(unknown, ({ cell, candidates }) => candidates.join() || cell);
  lines.push('', 'Not decided:', ...groups.map((group) => `  ${describeGroup(group)}`));
  if (next.length > 0) lines.push('', `These texts would tell them apart: ${listChoices(next.map(quote), 'and')}.`);
  return lines;
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string | number): Item[][] {
  const groups = new Map<string | number, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** The segments have the same candidates. */
function describeGroup(group: readonly Unknown[]): string {
  const [{ cell, candidates }] = group;
  const names = group.map(({ name }) => name).join(' ');
  const bits = candidates.length > MOST_BITS_LISTED ? `any of ${candidates.length} bits` : listChoices(candidates);
  const state = candidates.length === 0 ? 'never seen lit' : bits;
  if (group.some((other) => other.cell !== cell)) return `${names}: ${state}. Needs rows in which these cells differ.`;
  if (group.length === 1 && candidates.length > 1)
    return `${names}: ${state}, which kept in step. Needs a row in which they differ.`;
  const characters = [...new Set(group.map(({ decidedBy }) => decidedBy).join(''))]
    .sort()
    .map((character) => (/\w/.test(character) ? character : quote(character)));
  return `${names}: ${state}.${characters.length > 0 ? ` Look for ${listChoices(characters)} in cell ${cell}.` : ''}`;
}
