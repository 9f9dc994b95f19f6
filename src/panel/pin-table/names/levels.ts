import type { PanelData } from '../../file/panel-data.js';
import { gaugeFor } from '../../icons/by-name.js';

const STEP = /^(\p{L}[\p{L} _-]*?)[ _-]?(\d{1,4})$/u;
/** Shorter names, such as S1 and T2, are a maker's numbers for unrelated icons. */
const SHORTEST_NAME = 3;

/** Symbols such as `BAR1` to `BAR10` are one level, in the order of their numbers. */
export function levelData(symbols: NonNullable<PanelData['symbols']>): PanelData['levels'] {
  const families = new Map<string, { name: string; steps: [number, string][] }>();
  for (const [symbol, given] of Object.entries(symbols)) {
    const [, name, number] = STEP.exec(symbol) ?? [];
    if (name === undefined || typeof given === 'object' || /^col(on)?$/i.test(name)) continue;
    if (name.length < SHORTEST_NAME && gaugeFor(name) === undefined) continue;
    const family = families.get(name.toLowerCase()) ?? { name, steps: [] };
    families.set(name.toLowerCase(), family);
    family.steps.push([Number(number), symbol]);
  }
  const levels = [...families.values()]
    .filter(({ steps }) => steps.length > 1)
    .map(({ name, steps }) => [name, steps.sort(([a], [b]) => a - b).map(([, symbol]) => symbol)]);
  return levels.length > 0 ? Object.fromEntries(levels) : undefined;
}
