import { messageOf } from '../../base/errors.js';
import { pickName } from '../../base/names.js';
import { fileError } from '../../base/text-file.js';
import { type GridCell, placeOf } from './layout/grid.js';
import type { PinOptions } from './layout/pins.js';
import { parseLettering } from './names/letterings.js';
import type { NameOptions } from './names/read-names.js';

/** What rows such as `naming: adafruit` say about the table under them. */
export type Directives = NameOptions & PinOptions;

interface Directive {
  /** How its row begins. A title or a heading may begin with the same word. */
  readonly opening: RegExp;
  parse(value: string): Directives;
}

const DIRECTIVES: Readonly<Record<string, Directive>> = {
  naming: {
    opening: /^naming(?: ?[:=]| \S+$| .=|$)/i,
    parse: (value) => ({ lettering: parseLettering(value) }),
  },
  wiring: {
    opening: /^wiring(?: ?[:=]| \S+$| in order|$)/i,
    parse: (value) => ({ wiredInOrder: Boolean(pickName('wiring', value, ['in order'])) }),
  },
  order: {
    opening: /^order(?: ?[:=] ?| )(?:left|right|rtl|ltr|revers)/i,
    parse: (value) => ({
      rightToLeft:
        pickName('order', value.replaceAll('-', ' '), ['left to right', 'right to left']) === 'right to left',
    }),
  },
  pins: {
    opening: /^pins(?: ?[:=] ?| )from\b/i,
    parse: (value) => ({ firstPin: pickName('count of pins', value, ['from 0', 'from 1']) === 'from 0' ? 0 : 1 }),
  },
};

/** Takes the directives' rows out of a table. */
export function takeDirectives(cells: readonly GridCell[], source: string): Directives & { grid: readonly GridCell[] } {
  let taken: Directives & { grid: readonly GridCell[] } = { grid: cells };
  for (const [name, { opening, parse }] of Object.entries(DIRECTIVES)) {
    const opens = ({ text, row }: GridCell, index: number): boolean => {
      if (text.slice(0, name.length).toLowerCase() !== name) return false;
      const rest = cells.slice(index + 1, index + 4).filter((next) => next.row === row);
      return opening.test(text) || opening.test([text, ...rest.map((next) => next.text)].join(' '));
    };
    const first = cells.find(opens);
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
