import { packedBits, setBit } from '../../base/bits.js';
import { checkOptionNames, checkShape } from '../../base/checks.js';
import type { Warning } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import type { Field, Panel } from '../panel.js';
import { Composer, TEXT_OPTION_NAMES, type TextOptions } from './compose.js';
import { type Content, type FieldValue, isRecord, named } from './content.js';
import { segmentsOfField } from './parts.js';

/** What to change on a panel. Whatever is not named stays, and an empty text clears its field. */
export interface ContentChange extends Omit<Content, 'symbols'> {
  /** The symbols to light, or whether each is lit: `{ BAT: false }`. */
  readonly symbols?: readonly string[] | Readonly<Record<string, boolean | undefined>>;
}

/** New values for some segments. The buffers are packed. */
export interface Change {
  /** The segments that change. */
  readonly mask: Uint8Array;
  /** Those of them that light. */
  readonly bits: Uint8Array;
  readonly fields: readonly Field[];
  /** The segments that are lit by name from now on. */
  readonly byName: readonly number[];
  readonly warnings: Warning[];
}

/** A symbol in `byName`, such as a colon, was lit by its name, so a new text in its field leaves it lit. */
export function composeChange(
  panel: Panel,
  given: ContentChange | FieldValue,
  options: TextOptions,
  byName: readonly number[],
): Change {
  checkOptionNames(options, TEXT_OPTION_NAMES);
  const { content, cleared } = withSymbolList(panel, given);
  const composer = new Composer(panel, options);
  const entries = composer.begin(content);
  for (const [field, entry] of entries) composer.set(field, entry);
  const bits = composer.finish();

  const fields = [...entries.keys()];
  const text = isRecord(content) ? (content as Content).text : content;
  if (text === '' && panel.fields.length > 0) fields.push(panel.fields[0]);
  const steps = composer.levels.flatMap(({ segments }) => segments);
  const mask = packedBits(panel.segmentCount);
  for (const field of fields) for (const segment of segmentsOfField(panel, field)) setBit(mask, segment, 1);
  for (const segment of byName) setBit(mask, segment, 0);
  for (const segment of [...composer.byName, ...cleared, ...steps]) setBit(mask, segment, 1);
  for (const segment of cleared) setBit(bits, segment, 0);
  const dropped = new Set([...cleared, ...steps]);
  const kept = byName.filter((segment) => !dropped.has(segment));
  return {
    mask,
    bits,
    fields,
    byName: [...new Set([...kept, ...composer.byName])],
    warnings: composer.warnings.toArray(),
  };
}

function withSymbolList(
  panel: Panel,
  given: ContentChange | FieldValue,
): { content: Content | FieldValue; cleared: number[] } {
  const symbols = (given as ContentChange | null)?.symbols;
  if (!isRecord(symbols)) return { content: given as Content, cleared: [] };
  const lit: string[] = [];
  const cleared: number[] = [];
  for (const [name, isLit] of Object.entries(symbols)) {
    const symbol = named('symbol', name, panel.symbols);
    checkShape(`the symbol ${printable(symbol.name)}`, isLit, typeof (isLit ?? false) === 'boolean', 'true or false');
    if (isLit) lit.push(name);
    else if (isLit === false) cleared.push(symbol.segment);
  }
  return { content: { ...(given as ContentChange), symbols: lit }, cleared };
}
