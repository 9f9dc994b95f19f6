import type { Panel } from '../panel/panel.js';
import { cComment, cWord } from './source.js';

/** The C names of a panel's parts. They are the same in a header and in its sketch. */
export interface PanelNames {
  readonly fields: readonly Constant[];
  readonly symbols: readonly Constant[];
  readonly levels: readonly Constant[];
  readonly keys: readonly Constant[];
}

export interface Constant {
  readonly name: string;
  readonly value: number;
  /** The panel's own name, where the C name had to change it. */
  readonly original?: string;
}

export function namesOf({ fields, symbols, levels = [], keys }: Panel): PanelNames {
  return {
    fields: constants(
      'LCD_FIELD',
      fields.map(({ name }, index) => [name, index]),
    ),
    symbols: constants(
      'LCD_SYMBOL',
      symbols.map(({ name, segment }) => [name, segment]),
    ),
    levels: constants(
      'LCD_LEVEL',
      levels.map(({ name }, index) => [name, index]),
    ),
    keys: constants(
      'LCD_KEY',
      Array.from(keys, ([number, name]) => [name, number]),
    ),
  };
}

/** Names that are the same in C, or empty, are told apart by a number. */
function constants(stem: string, items: readonly (readonly [string, number])[]): Constant[] {
  const taken = new Set<string>();
  return items.map(([name, value]) => {
    const plain = cWord(name).toUpperCase();
    let word = plain;
    while (word === '' || taken.has(word)) word += word === '' ? value : `_${value}`;
    taken.add(word);
    return { name: `${stem}_${word}`, value, original: word === name.toUpperCase() ? undefined : name };
  });
}

export function cDefinitions(names: PanelNames): string[] {
  return Object.values(names)
    .flat()
    .map(({ name, value, original }: Constant) =>
      `#define ${name} ${value} ${original === undefined ? '' : cComment(original)}`.trimEnd(),
    );
}
