import type { Command } from 'commander';
import { SegwaveError } from '../../base/errors.js';
import { quote } from '../../base/printable.js';
import { type Glass, parseGlass } from '../../core/glass.js';
import { DEFAULT_PANEL, defaultPanelFor } from '../../display/default-panel.js';
import type { DisplayOptions } from '../../display/options.js';
import type { Content } from '../../panel/compose/content.js';
import type { Align } from '../../text/place.js';
import { loadChipOrNone, loadPanel, loadPanelFlags } from '../inputs/chip-and-panel.js';
import { addChipFlags, type ChipFlags, chipOptionsOf } from './chip.js';
import { strapOptionsOf } from './straps.js';
import { quantity, repeated, wholeNumber } from './values.js';

export interface DisplayFlags extends ChipFlags {
  panel?: string;
  artwork?: string;
  font?: string;
  glyph?: string[];
  align?: Align;
  unknown?: string;
  upsideDown?: boolean;
  symbol?: string[];
  level?: string[];
  field?: string[];
  number?: string;
  decimals?: number;
  zeroPad?: boolean;
  hex?: boolean;
  scroll?: boolean;
  step?: number;
  vlcd?: number;
  glass?: Glass;
  temperature?: number;
}

/** The flags that `show` and `drive` share: what to show, on which glass, through which chip. */
export function addDisplayFlags(command: Command): Command {
  command
    .argument('[text]', 'the text; put -- before one that looks like a flag')
    .optionsGroup('Text:')
    .option('--number <value>', 'show a number in place of text')
    .option('--decimals <count>', 'round the number to this many decimals', wholeNumber('--decimals'))
    .option('--zero-pad', 'fill the cells left of the number with zeros')
    .option('--hex', 'show the number in hexadecimal')
    .option('--align <side>', 'left, right or center (default: text left, numbers right)')
    .option('--field <NAME=TEXT>', 'put text in a named field; repeats', repeated)
    .option('--symbol <name>', 'light a symbol; repeats', repeated)
    .option('--level <NAME=N>', 'light the first N steps of a gauge or bar graph; repeats', repeated)
    .option('--scroll', 'scroll the text until Ctrl-C')
    .option('--step <time>', 'the time between steps of --scroll (default: 350ms)', quantity('--step', 's'))
    .option('--font <name|file>', 'a font table (.json) or a segment font (.ttf, .otf, .woff, .woff2)')
    .option('--glyph <CHAR=SEGMENTS>', 'add or replace a glyph, such as "€=a d e f g1"; repeats', repeated)
    .option('--unknown <policy>', 'for a character with no glyph: blank (the default), error, or a character')
    .optionsGroup('Glass:')
    .option(
      '--panel <name|file>',
      `a built-in panel, a panel file or a pin table (default: ${DEFAULT_PANEL}, or as much of it as one I²C chip takes)`,
    )
    .option('--artwork <file.svg>', 'give the panel the shapes of a drawing')
    .option('--upside-down', 'the glass is mounted upside down')
    .option('--vlcd <volts>', 'the LCD supply (default: 5V)', quantity('--vlcd', 'V'))
    .option('--glass <glass>', 'tn-5v (the default), tn-3v, or threshold and saturation: 1.2V,1.9V', parseGlass)
    .option('--temperature <°C>', 'of the glass (default: 25)', quantity('--temperature', '°C'));
  return addChipFlags(
    command,
    "a built-in chip, a chip file, or none for any duty and bias (default: the panel's, else lc75857)",
  );
}

/** Loads the panel, the chip and the font that the flags name. */
export async function displayOptionsOf(flags: DisplayFlags): Promise<DisplayOptions> {
  const { align, unknown, upsideDown, decimals, zeroPad, hex, vlcd, glass, threeWire, shortRefresh } = flags;
  const named = await loadPanelFlags(flags);
  const chip = await loadChipOrNone(named, flags.chip);
  const panel = named ?? (await loadPanel(defaultPanelFor(chip, flags.duty)));
  const font = flags.font === undefined ? undefined : await (await import('../inputs/font.js')).loadFont(flags.font);
  return {
    ...{ panel, chip, font, align, unknown, upsideDown, decimals, zeroPad, hex, vlcd, glass, threeWire, shortRefresh },
    ...chipOptionsOf(flags, chip),
    ...strapOptionsOf(flags, chip),
    glyphs: flags.glyph && assignments('--glyph', '"€=a d e f g1"', flags.glyph),
    temperatureC: flags.temperature,
  };
}

export function contentOf(text: string | undefined, flags: DisplayFlags): Content {
  const { number, decimals, zeroPad, hex, field = [], symbol } = flags;
  const asksForNumber = number === undefined && (decimals !== undefined || zeroPad || hex);
  const value = asksForNumber && /^[+-]?\d*\.?\d+$/.test(text ?? '') ? { number: text } : { text, number };
  return { ...value, fields: assignments('--field', 'band=FM1', field), symbols: symbol, levels: levelsOf(flags) };
}

function levelsOf({ level = [] }: DisplayFlags): Content['levels'] {
  const given = Object.entries(assignments('--level', 'BAT=2', level));
  return Object.fromEntries(given.map(([name, steps]) => [name, wholeNumber('--level')(steps)]));
}

function assignments(flag: string, example: string, items: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    items.map((item) => {
      // The search starts after the first character, which may itself be an equals sign.
      const at = item.indexOf('=', 1);
      if (at < 0)
        throw new SegwaveError(
          'invalid-argument',
          `${flag} takes a name and a value, such as ${example}, not ${quote(item)}`,
        );
      return [item.slice(0, at), item.slice(at + 1)];
    }),
  );
}
