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
  /** The name with its signs left out, where that is another. Headers have always had it. */
  readonly bareName?: string;
}

/** Without these, `%` would have no name, and `VOL+` and `VOL-` the same one. */
const SIGNS: readonly (readonly [sign: RegExp, word: string])[] = [
  [/\+/g, 'PLUS'],
  // Between two words it is a hyphen.
  [/(?<![\p{L}\p{N}])-|-(?![\p{L}\p{N}])|\u2212/gu, 'MINUS'],
  [/±/g, 'PLUS_MINUS'],
  [/%/g, 'PERCENT'],
  [/°/g, 'DEGREES'],
  [/\u03bc/g, 'MICRO'],
  [/\u03a9/g, 'OHM'],
  [/\*/g, 'STAR'],
  [/#/g, 'HASH'],
  [/[<←◀◄]/g, 'LEFT'],
  [/[>→▶►]/g, 'RIGHT'],
  [/[↑▲]/g, 'UP'],
  [/[↓▼]/g, 'DOWN'],
];

function spelledOut(name: string): string {
  const words = SIGNS.reduce((text, [sign, word]) => text.replace(sign, ` ${word} `), name.normalize('NFKC'));
  return cWord(words).toUpperCase();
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
  const bareWords = items.map(([name, value]) => {
    const plain = cWord(name).toUpperCase();
    let word = plain;
    while (word === '' || taken.has(word)) word += word === '' ? value : `_${value}`;
    taken.add(word);
    return word;
  });
  return items.map(([name, value], index) => {
    const [bare, spelled] = [bareWords[index], spelledOut(name)];
    const original = bare === name.toUpperCase() ? undefined : name;
    if (spelled === '' || taken.has(spelled)) return { name: `${stem}_${bare}`, value, original };
    taken.add(spelled);
    return { name: `${stem}_${spelled}`, value, original, bareName: `${stem}_${bare}` };
  });
}

const allOf = (names: PanelNames): Constant[] => Object.values(names).flat();

function cDefinition(name: string, { value, original }: Constant): string {
  return `#define ${name} ${value} ${original === undefined ? '' : cComment(original)}`.trimEnd();
}

/** The names that every header has. */
export function cDefinitions(names: PanelNames): string[] {
  return allOf(names).map((constant) => cDefinition(constant.bareName ?? constant.name, constant));
}

/** Further names, with the signs spelled out. */
export function cSpelledDefinitions(names: PanelNames): string[] {
  const lines = allOf(names).flatMap((constant) => (constant.bareName ? cDefinition(constant.name, constant) : []));
  return lines.length > 0 ? ['', cComment('Some of the same, with their signs spelled out.'), ...lines] : [];
}
