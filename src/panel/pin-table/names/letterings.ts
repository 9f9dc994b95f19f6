import { SegwaveError } from '../../../base/errors.js';
import { pickName } from '../../../base/names.js';
import { quote } from '../../../base/printable.js';
import { segmentNamed } from '../../../font/glyphs.js';
import type { SegmentName } from '../../../font/segments.js';

/** What the letters of a cell's bars mean. Those that are not listed mean what Linux means by them. */
export interface Lettering {
  /** Missing where the table spells its letters out. */
  readonly name?: string;
  /** By small letter. */
  readonly letters: ReadonlyMap<string, SegmentName>;
}

/** The LaunchPads' FH-1138P, from the glyph table in TI's hal_LCD.c. ST draws the same in stm32l476g_discovery_glass_lcd.c. */
const TI_AND_ST = 'G=g1 H=h J=i K=j M=g2 N=m P=l Q=k';

const BUILT_IN: Readonly<Record<string, string>> = {
  linux: 'H=h I=i J=j K=k L=l M=m',
  adafruit: 'H=h J=i K=j L=k M=l N=m',
  st: TI_AND_ST,
  ti: TI_AND_ST,
  // From the drawing in Varitronix's datasheet. Silicon Labs' glyph table for this glass agrees.
  'vim-878': 'G=g1 H=h I=i J=j K=g2 L=m M=l N=k',
};

/** A lettering is taken for the start of a built-in one only on this much evidence. */
const FEWEST_TELLING_LETTERS = 3;

/** A built-in lettering by name, or one that is spelt out, as in `G=g1 K=g2`. */
export function parseLettering(value: string): Lettering {
  if (value.includes('=')) return { letters: parseLetters(value) };
  const name = pickName('naming', value.replace(/^vim[ _]?878$/i, 'vim-878'), Object.keys(BUILT_IN));
  return { name, letters: parseLetters(BUILT_IN[name]) };
}

/** The built-in letterings that have all of these letters for inner bars, those with none to spare first. */
export function letteringsWith(used: ReadonlySet<string>): Lettering[] {
  const fitting = Object.keys(BUILT_IN)
    .map(parseLettering)
    .filter(({ letters }) => [...used].every((letter) => letters.has(letter)));
  return fitting.sort((a, b) => a.letters.size - b.letters.size);
}

/** The built-in lettering of which a table has spelt out only a part, if there is one. */
export function completionOf(given: Lettering, used: ReadonlySet<string>): Lettering | undefined {
  if (given.name !== undefined || given.letters.size < FEWEST_TELLING_LETTERS) return undefined;
  return letteringsWith(used).find(({ letters }) =>
    [...given.letters].every(([letter, bar]) => letters.get(letter) === bar),
  );
}

function parseLetters(value: string): Map<string, SegmentName> {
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
