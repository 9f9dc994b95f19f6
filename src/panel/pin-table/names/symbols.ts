import type { SymbolData, WireData } from '../../file/panel-data.js';
import { type Critic, described, type NamedWire, type Piece } from './survey.js';

/** Where the cells have come to stand, counted from 1. */
export interface CellPlaces {
  readonly count: number;
  /** The name of the first field. */
  readonly firstField: string;
  /** The place of the cell that the table calls by this prefix and number. */
  of(prefix: string, number: number): number | undefined;
  /** The place of the cell whose point an entry lights. */
  ofPoint(entry: NamedWire): number | undefined;
}

const LONGEST_NAME = 200;
const COLON = /^(?:([a-z]{0,9})[ _]?(\d{1,7})[ _-]?)?(?::|col|colon)\d?$/i;
const CELLS_OF_A_CLOCK = 4;

/** `2COL` is a colon after cell 2, and so is the only colon of a four-cell glass. `MINUS` is the sign. */
export function symbolData(
  symbols: readonly Piece[],
  places: CellPlaces,
  critic: Critic,
): Record<string, WireData | SymbolData> {
  const isClock = places.count === CELLS_OF_A_CLOCK && symbols.filter(({ text }) => COLON.test(text)).length === 1;
  const signNames = ['minus', 'neg', '-', '−', `${places.firstField} minus`];
  const sign =
    symbols.find(({ text }) => signNames.includes(text.toLowerCase())) ??
    symbols.find(({ text }) => text.toLowerCase() === 'pol');
  const afterOf = (symbol: Piece): number | undefined => {
    if (symbol === sign && places.count > 0) return 0;
    const [colon, prefix, number] = COLON.exec(symbol.text) ?? [];
    if (number !== undefined) return places.of(prefix.toLowerCase(), Number(number));
    return colon === undefined ? undefined : (places.ofPoint(symbol.entry) ?? (isClock ? 2 : undefined));
  };

  const seen = new Map<string, NamedWire>();
  const entries = symbols.map((symbol) => {
    const { text, entry } = symbol;
    const twin = seen.get(text.toLowerCase());
    const cure = 'give each its own name, or write - where nothing is wired';
    if (twin) critic.refuse(entry, `is the same symbol as ${described(twin)}; ${cure}`);
    if (text.length > LONGEST_NAME || text === '__proto__') critic.refuse(entry, 'cannot be the name of a symbol');
    seen.set(text.toLowerCase(), entry);
    const after = afterOf(symbol);
    return [text, after === undefined ? entry.wire : { wire: entry.wire, after }];
  });
  return Object.fromEntries(entries);
}
