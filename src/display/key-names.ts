import { refuse } from '../base/checks.js';
import { pickName } from '../base/names.js';
import { KEY_COUNT } from '../bus/keys.js';
import type { Panel } from '../panel/panel.js';

/** The KD number of a key that is given as `KD7`, `7` or the panel's name for it. A name comes before a bare number. */
export function keyNamed(panel: Panel, text: string): number {
  const keys = new Map(Array.from(panel.keys, ([key, name]) => [name, key]));
  const number = Number(/^(?:kd)?(\d+)$/i.exec(text)?.[1]);
  if (!keys.has(text) && number >= 1 && number <= KEY_COUNT) return number;
  const name = pickName('key', text, [...keys.keys(), `KD1 to KD${KEY_COUNT}`]);
  return keys.get(name) ?? refuse('a key', 'one name or one KD number', text);
}
