import { messageOf, SegwaveError } from '../../base/errors.js';
import { pickName } from '../../base/names.js';
import { quote } from '../../base/printable.js';
import { fileError } from '../../base/text-file.js';
import { NAMING_SCHEMES, type NamingScheme, segmentNamed } from '../../font/glyphs.js';
import type { Letters } from './entries.js';
import { type GridCell, placeOf } from './grid.js';

/** What rows such as `naming: adafruit` say about the table under them. */
export interface Directives {
  readonly naming?: NamingScheme;
  readonly letters?: Letters;
  /** The table numbers the glass's own pins, whose segment pins go to S1, S2… */
  readonly wiredInOrder?: boolean;
}

const PARSERS: Readonly<Record<string, (value: string) => Directives>> = {
  naming: (value) =>
    value.includes('=')
      ? { naming: 'linux', letters: parseLetters(value) }
      : { naming: pickName('naming', value, NAMING_SCHEMES) },
  wiring: (value) => ({ wiredInOrder: Boolean(pickName('wiring', value, ['in order'])) }),
};

/** Takes the directives' rows out of a table. */
export function takeDirectives(cells: readonly GridCell[], source: string): Directives & { grid: readonly GridCell[] } {
  let taken: Directives & { grid: readonly GridCell[] } = { grid: cells };
  for (const [name, parse] of Object.entries(PARSERS)) {
    // A title may begin with the same word.
    const opening = new RegExp(`^${name}( ?[:=] ?|$| (?=\\S+$|in order|.=))`, 'i');
    const first = cells.find(({ text }) => opening.test(text));
    if (first === undefined) continue;
    const words = cells
      .filter(({ row, column }) => row === first.row && column >= first.column)
      .map(({ text }) => text);
    try {
      const directive = parse(words.join(' ').replace(new RegExp(`^${name}[ :=]*`, 'i'), ''));
      taken = { ...taken, ...directive, grid: taken.grid.filter(({ row }) => row !== first.row) };
    } catch (error) {
      throw fileError(`${source}, ${placeOf(first)}`, messageOf(error));
    }
  }
  return taken;
}

function parseLetters(value: string): Letters {
  const pairs = value
    .replace(/ ?= ?/g, '=')
    .split(/[ ,;]+/)
    .filter(Boolean);
  return new Map(
    pairs.map((pair) => {
      const [, letter, name] = /^([a-z])=(\w+)$/i.exec(pair) ?? [];
      if (letter === undefined)
        throw new SegwaveError('invalid-argument', `${quote(pair)} is not a letter and its segment, such as K=g2`);
      return [letter.toLowerCase(), segmentNamed(name, 16, 'linux')];
    }),
  );
}
