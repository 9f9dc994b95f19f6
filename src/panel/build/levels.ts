import { messageOf } from '../../base/errors.js';
import { quote } from '../../base/printable.js';
import { named } from '../compose/content.js';
import type { LevelData, PanelData, Place, Refuse } from '../file/panel-data.js';
import { GAUGES, type Gauge } from '../icons/gauges.js';
import { iconSize, placeIn } from '../icons/place.js';
import type { Level, PanelSymbol, Shape } from '../panel.js';

/** The levels of a panel file, each in its long form and with its symbols' names as the file spells them. */
export function levelsOf({ levels = {}, symbols = {} }: PanelData, refuse: Refuse): [string, LevelData][] {
  const known = Object.keys(symbols).map((name) => ({ name }));
  const owners = new Map<string, string>();
  return Object.entries(levels).map(([name, given]) => {
    const level: LevelData = 'symbols' in given ? given : { symbols: given };
    const stepOf = (step: string): string => {
      try {
        return Object.hasOwn(symbols, step) ? step : named('symbol', step, known).name;
      } catch (error) {
        return refuse(['levels', name], messageOf(error));
      }
    };
    const steps = level.symbols.map(stepOf);
    for (const step of steps) {
      if (owners.has(step))
        refuse(['levels', name], `the symbol ${quote(step)} is already a step of ${quote(owners.get(step))}`);
      owners.set(step, name);
    }
    return [name, { ...level, symbols: steps }];
  });
}

export function buildLevels(data: PanelData, symbols: readonly PanelSymbol[], refuse: Refuse): Level[] {
  const segments = new Map(symbols.map(({ name, segment }) => [name, segment]));
  return levelsOf(data, refuse).map(([name, level]) => ({
    name,
    segments: level.symbols.map((step) => segments.get(step) as number),
  }));
}

export function gaugeOf({ icon, symbols }: LevelData): Gauge | undefined {
  return icon === undefined ? undefined : GAUGES[icon as keyof typeof GAUGES](symbols.length);
}

/** The symbol that is a battery's case: the one that has the level's own name. */
export function frameOf(name: string, level: LevelData, { symbols = {} }: PanelData): string | undefined {
  if (level.icon !== 'battery') return undefined;
  const isFrame = (symbol: string): boolean => symbol.toLowerCase() === name.toLowerCase();
  return Object.keys(symbols).find((symbol) => isFrame(symbol) && !level.symbols.includes(symbol));
}

/** The shapes that the levels' icons give to symbols, by name. A case with no wire of its own goes with the first step. */
export function gaugeShapes(
  data: PanelData,
  levels: readonly [string, LevelData][],
  placeOf: (given: Partial<Place>, size: { width: number; height: number }) => Place,
): Map<string, Shape[]> {
  const shapes = new Map<string, Shape[]>();
  for (const [name, level] of levels) {
    const gauge = gaugeOf(level);
    if (gauge === undefined) continue;
    const whole = [...gauge.frame, ...gauge.steps.flat()];
    const draw = placeIn(whole, placeOf(level, iconSize(whole, level)));
    for (const [index, step] of level.symbols.entries()) shapes.set(step, draw(gauge.steps[index]));
    const frame = frameOf(name, level, data) ?? level.symbols[0];
    shapes.set(frame, [...(shapes.get(frame) ?? []), ...draw(gauge.frame)]);
  }
  return shapes;
}
