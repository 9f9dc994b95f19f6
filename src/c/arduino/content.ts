import { bitAt } from '../../base/bits.js';
import { SegwaveError } from '../../base/errors.js';
import { quote } from '../../base/printable.js';
import { Composer, type TextOptions } from '../../panel/compose/compose.js';
import { type Content, type Entry, type FieldValue, sortContent } from '../../panel/compose/content.js';
import type { Field, Panel } from '../../panel/panel.js';
import { type Numeric, toDecimal, toFixed } from '../../text/number.js';
import { namesOf } from '../names.js';
import { cReadableString } from '../source.js';
import { MOST_DECIMALS } from '../text/numbers.js';

/** The calls that put some content in `frame`. */
export interface ContentCalls {
  readonly still: readonly string[];
  /** For the first field, where it scrolls. It takes the variable `step`. */
  readonly scrolling?: string;
}

export function contentCalls(
  panel: Panel,
  content: Content | FieldValue,
  options: TextOptions,
  scrolls: boolean,
): ContentCalls {
  const names = namesOf(panel);
  const composer = new Composer(panel, options);
  const { entries, levels } = sortContent(panel, content, options);
  composer.begin(content);
  const [first] = panel.fields;
  if (scrolls && (first === undefined || entries.get(first)?.number !== undefined))
    throw new SegwaveError('invalid-argument', 'only text can scroll, and there is none');

  // The C knows neither a field's prefixes nor the nearest glyphs, so the library finds those.
  const literalOf = (field: Field): string => {
    const { alphabet, letters } = composer.scriptOf(field, entries.get(field)?.text ?? '');
    return cReadableString(Array.from(letters, (letter) => alphabet[letter]).join(''));
  };
  const scrolling = scrolls ? `lcd_scroll(frame, ${names.fields[0].name}, ${literalOf(first)}, step);` : undefined;
  const prints = panel.fields.flatMap((field, index) => {
    const entry = entries.get(field);
    const { name } = names.fields[index];
    if (entry === undefined || (scrolls && field === first)) return [];
    if (entry.number !== undefined) return numberCall(panel, field, name, { ...entry, number: entry.number }, options);
    return `lcd_print(frame, ${name}, ${literalOf(field)}, LCD_${(entry.align ?? 'left').toUpperCase()});`;
  });
  const levelCalls = (panel.levels ?? []).flatMap((level, index) =>
    levels.has(level) ? `lcd_set_level(frame, ${names.levels[index].name}, ${levels.get(level)});` : [],
  );
  const steps = new Set(Array.from(levels, ([{ segments }, count]) => segments.slice(0, count)).flat());
  const symbols = names.symbols.filter(({ value }) => bitAt(composer.bits, value) && !steps.has(value));
  return { still: [...prints, ...levelCalls, ...symbols.map(({ name }) => `lcd_set(frame, ${name}, 1);`)], scrolling };
}

/** It has as many decimals as 32 bits can hold, short of any that would make the C round a second time. */
function numberCall(
  panel: Panel,
  field: Field,
  name: string,
  entry: Entry & { number: Numeric },
  options: TextOptions,
): string {
  const style = entry.zeroPad ? 'LCD_ZERO_PAD' : `LCD_${(entry.align ?? 'right').toUpperCase()}`;
  const value = toDecimal(entry.number);
  const glassWith = (changes: Entry): string => {
    const composer = new Composer(panel, options);
    composer.set(field, { ...entry, ...changes });
    return composer.bits.join();
  };
  const mostDecimals = entry.hex ? 0 : Math.min(entry.decimals ?? value?.decimals ?? 0, MOST_DECIMALS);
  for (let decimals = mostDecimals; value && value.exponent <= MOST_DECIMALS + 1 && decimals >= 0; decimals--) {
    const rounded = toFixed(value, decimals);
    const scaled = Number(rounded.replace('.', ''));
    if (entry.hex && scaled >= 0 && scaled < 2 ** 32)
      return `lcd_print_hex(frame, ${name}, 0x${scaled.toString(16).toUpperCase()}, ${style});`;
    if (entry.hex || Math.abs(scaled) >= 2 ** 31 || glassWith({ number: rounded, decimals }) !== glassWith({}))
      continue;
    if (decimals === 0) return `lcd_print_int(frame, ${name}, ${scaled}, ${style});`;
    return `lcd_print_fixed(frame, ${name}, ${scaled}, ${decimals}, ${style});`;
  }
  const problem = `firmware cannot hold the number ${quote(String(entry.number))} in 32 bits`;
  throw new SegwaveError('invalid-argument', `${problem}${entry.hex ? ' without a sign' : ''}; give it as text`);
}
