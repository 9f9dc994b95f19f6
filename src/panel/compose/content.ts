import { checkInteger } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { pickName } from '../../base/names.js';
import { printable, quote } from '../../base/printable.js';
import type { Numeric } from '../../text/number.js';
import { ALIGNMENTS, type Align } from '../../text/place.js';
import { checkNumberOptions, type NumberOptions } from '../../text/set-number.js';
import type { Field, Level, Panel, PanelSymbol } from '../panel.js';

/** A text or a number, with a format of its own. */
export interface Entry extends NumberOptions {
  readonly text?: string;
  /** A number, or its digits as written, such as `'1.005'`. */
  readonly number?: Numeric;
  /** Text aligns left and numbers right, unless this or the field says otherwise. */
  readonly align?: Align;
}

/** What a field shows. A string is text. */
export type FieldValue = string | number | bigint | Entry;

/** All that a panel shows. `text` or `number` goes to the first field. Whatever is not named is blank. */
export interface Content extends Entry {
  readonly fields?: Readonly<Record<string, FieldValue | undefined>>;
  /** The names of the symbols to light. */
  readonly symbols?: readonly string[];
  /** How many steps of each level to light, from 0 to as many as it has. */
  readonly levels?: Readonly<Record<string, number | undefined>>;
}

const ENTRY_KEYS = ['text', 'number', 'align', 'decimals', 'zeroPad', 'hex'];

function refuse(problem: string): never {
  throw new SegwaveError('invalid-argument', problem);
}

export function isRecord(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !(Symbol.iterator in value);
}

function toEntry<Rich extends Entry>(value: string | number | bigint | Rich, what: string, keys: string[]): Rich {
  if (typeof value === 'string') return { text: value } as Rich;
  if (typeof value === 'number' || typeof value === 'bigint') return { number: value } as Rich;
  if (!isRecord(value))
    refuse(`${what} must be text, a number or an object such as { text: 'HI' }, not ${quote(value)}`);
  for (const key of Object.keys(value)) if (!keys.includes(key)) pickName(`property of ${what}:`, key, keys);
  if (value.text !== undefined && typeof value.text !== 'string')
    refuse(`text must be a string, not ${quote(value.text)}`);
  if (value.text !== undefined && value.number !== undefined) refuse(`${what} takes a text or a number, not both`);
  return value;
}

export function named<Item extends { name: string }>(kind: string, name: string, items: readonly Item[]): Item {
  const names = items.map((item) => item.name);
  return items[names.indexOf(pickName(kind, name, names))];
}

/** Checks content, and sorts it by field. Each entry takes from `defaults` the formats that it leaves open. */
export function sortContent(
  panel: Panel,
  given: Content | FieldValue,
  defaults: Entry,
): { entries: Map<Field, Entry>; symbols: PanelSymbol[]; levels: Map<Level, number> } {
  const content = toEntry<Content>(given, 'the content', [...ENTRY_KEYS, 'fields', 'symbols', 'levels']);
  const { fields = {}, symbols = [], levels = {} } = content;
  if (!isRecord(fields)) refuse(`fields must be an object such as { main: 'HI' }, not ${quote(fields)}`);
  if (!Array.isArray(symbols)) refuse(`symbols must be a list of names, not ${quote(symbols)}`);
  const hasOwnValue = Boolean(content.text) || content.number !== undefined;
  // With no text or number of its own to apply to, the content's format is meant for its fields.
  const shared = hasOwnValue ? defaults : { ...defaults, ...content };
  const entries = new Map<Field, Entry>();
  const add = (field: Field, entry: Entry): void => {
    if (entries.has(field)) refuse(`the field ${printable(field.name)} is given twice`);
    const { decimals = shared.decimals, zeroPad = shared.zeroPad, hex = shared.hex } = entry;
    const align = entry.align ?? shared.align ?? field.align;
    checkNumberOptions({ decimals, hex });
    entries.set(field, { ...entry, decimals, zeroPad, hex, align: align === undefined ? align : toAlign(align) });
  };
  if (hasOwnValue) {
    add(panel.fields[0] ?? refuse(`${printable(panel.name)} has only symbols, so it cannot show text`), content);
  }
  for (const [name, value] of Object.entries(fields)) {
    const field = named('field', name, panel.fields);
    if (value !== undefined) add(field, toEntry(value, `the field ${printable(field.name)}`, ENTRY_KEYS));
  }
  return {
    entries,
    symbols: symbols.map((name) => named('symbol', name, panel.symbols)),
    levels: sortLevels(panel, levels),
  };
}

function sortLevels(panel: Panel, given: NonNullable<Content['levels']>): Map<Level, number> {
  if (!isRecord(given)) refuse(`levels must be an object such as { BAT: 2 }, not ${quote(given)}`);
  const levels = new Map<Level, number>();
  for (const [name, steps] of Object.entries(given)) {
    const level = named('level', name, panel.levels ?? []);
    const what = `the level ${printable(level.name)}`;
    if (levels.has(level)) refuse(`${what} is given twice`);
    if (steps !== undefined) levels.set(level, checkInteger(what, steps, 0, level.segments.length));
  }
  return levels;
}

function toAlign(name: string): Align {
  return /^centre$/i.test(name) ? 'center' : pickName('alignment', name, ALIGNMENTS);
}
