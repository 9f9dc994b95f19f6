import { frameOf, gaugeOf, levelsOf } from '../build/levels.js';
import { wordWidth } from '../build/symbols.js';
import type { LevelData, PanelData, Refuse, SymbolData } from '../file/panel-data.js';
import { gaugeFor, iconFor, isUnit } from '../icons/by-name.js';
import { ICONS } from '../icons/icons.js';
import { iconSize } from '../icons/place.js';

/** What an item is for decides where it stands. */
export type Role = 'antenna' | 'signal' | 'icon' | 'word' | 'battery' | 'unit' | 'graph';

/** A symbol or a level that needs a place. */
export interface Item {
  readonly name: string;
  readonly role: Role;
  readonly width: number;
  readonly height: number;
  /** Its data, with the look that it is given. */
  readonly look: SymbolData | LevelData;
}

const ICON_HEIGHT = 26;
const BATTERY_HEIGHT = 24;
const WORD_HEIGHT = 15;
const UNIT_HEIGHT = 24;
const LONG_UNIT_HEIGHT = 16;
const LONGEST_SHORT_UNIT = 3;
const GRAPH_HEIGHT = 14;
const WIDEST_GRAPH_STEP = 50;
const FEWEST_DAYS = 5;
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

/** From 0 for `MO`, `MON` or `MONDAY`, and −1 for a name that is no day. */
function dayOf(name: string): number {
  return name.length < 2 ? -1 : WEEKDAYS.findIndex((day) => day.startsWith(name.toLowerCase()));
}

/** A pin table has the days in the order of their wires. They go last, in the order of the week, and `SUN` is no icon. */
function withWeekInOrder(symbols: readonly [string, SymbolData][]): readonly [string, SymbolData][] {
  const days = symbols.filter(([name]) => dayOf(name) >= 0).sort(([a], [b]) => dayOf(a) - dayOf(b));
  if (days.length < FEWEST_DAYS) return symbols;
  return [
    ...symbols.filter(([name]) => dayOf(name) < 0),
    ...days.map(([name, symbol]): [string, SymbolData] => [name, symbol.icon ? symbol : { text: name, ...symbol }]),
  ];
}

function roleOfIcon(icon: string): Role {
  if (icon.startsWith('battery')) return 'battery';
  if (icon === 'antenna') return icon;
  return ['signal', 'wifi'].includes(icon) ? 'signal' : 'icon';
}

function levelItem(name: string, level: LevelData): Item | undefined {
  const look = { ...level, icon: level.icon ?? gaugeFor(name) };
  const gauge = gaugeOf(look);
  if (gauge === undefined || look.icon === undefined) return undefined;
  if (look.icon === 'bars') {
    const { width = WIDEST_GRAPH_STEP * level.symbols.length, height = GRAPH_HEIGHT } = level;
    return { name, role: 'graph', width, height, look };
  }
  const role = roleOfIcon(look.icon);
  const { width, height = role === 'battery' ? BATTERY_HEIGHT : ICON_HEIGHT } = level;
  return { name, role, ...iconSize([...gauge.frame, ...gauge.steps.flat()], { width, height }), look };
}

function symbolItem(name: string, symbol: SymbolData, unitHeight: number): Item {
  const icon = symbol.icon ?? (symbol.text === undefined ? iconFor(name) : undefined);
  if (icon !== undefined) {
    const role = isUnit(icon) ? 'unit' : roleOfIcon(icon);
    const { width, height = role === 'battery' ? BATTERY_HEIGHT : ICON_HEIGHT } = symbol;
    return { name, role, ...iconSize(ICONS[icon](), { width, height }), look: { ...symbol, icon } };
  }
  const { text = name.replace(/(?<=\w)_(?=\w)/g, ' ') } = symbol;
  const role = isUnit(text) ? 'unit' : 'word';
  const { height = role === 'unit' ? unitHeight : WORD_HEIGHT, width = wordWidth(text, height) } = symbol;
  return { name, role, width, height, look: { ...symbol, text } };
}

export function hasOwnPlace(symbol: SymbolData): boolean {
  return (symbol.x ?? symbol.y ?? symbol.shapes ?? symbol.regions) !== undefined;
}

/** The levels and symbols that the data gives no place. The steps of a gauge go with it. */
export function itemsOf(data: PanelData, refuse: Refuse): Item[] {
  const symbols = new Map(
    Object.entries(data.symbols ?? {}).map(([name, given]) => [
      name,
      typeof given === 'object' ? given : { wire: given },
    ]),
  );
  const isFree = (name: string): boolean => {
    const symbol = symbols.get(name);
    return symbol !== undefined && symbol.after === undefined && !hasOwnPlace(symbol);
  };
  const items: Item[] = [];
  for (const [name, level] of levelsOf(data, refuse)) {
    const item = level.x === undefined && level.symbols.some(isFree) ? levelItem(name, level) : undefined;
    const look = (item?.look as LevelData | undefined) ?? level;
    if (item) items.push(item);
    if (look.icon === undefined) continue;
    for (const step of [...level.symbols, frameOf(name, look, data) ?? '']) symbols.delete(step);
  }
  const free = withWeekInOrder([...symbols].filter(([name]) => isFree(name)));
  // Units stand together, so they have one size.
  const hasLongUnit = free.some(
    ([name, { text = name }]) => text.length > LONGEST_SHORT_UNIT && isUnit(text) && iconFor(text) === undefined,
  );
  const unitHeight = hasLongUnit ? LONG_UNIT_HEIGHT : UNIT_HEIGHT;
  return [...items, ...free.map(([name, symbol]) => symbolItem(name, symbol, unitHeight))];
}
