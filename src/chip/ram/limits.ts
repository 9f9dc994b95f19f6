import { listChoices } from '../../base/names.js';
import { fraction } from '../../base/quantity.js';
import type { ChipDefinition } from '../definition.js';
import { ramRows } from './memory.js';

/** What a family's commands can reach. */
export interface RamLimits {
  readonly buses: readonly string[];
  readonly duties: readonly number[];
  readonly ramBits: number;
  readonly leastPins?: number;
}

/** What a chip file asks of a family with commands that it cannot do, as `field: problem`. */
export function* ramProblems(
  chip: ChipDefinition,
  { buses, duties, ramBits, leastPins = 2 }: RamLimits,
): Iterable<string> {
  const family = `the ${chip.family} family`;
  if (!buses.includes(chip.bus ?? '')) yield `bus: ${family} is on ${listChoices(buses)}`;
  const mostPins = ramBits / ramRows(chip);
  if (chip.segmentPins < leastPins || chip.segmentPins > mostPins)
    yield `segmentPins: ${family} has ${leastPins} to ${mostPins}`;
  for (const { duty, transfers, commonPins, select = {} } of chip.modes) {
    const place = `modes, ${fraction(duty)} duty`;
    if (!duties.includes(duty)) yield `${place}: ${family} has ${listChoices(duties.map(fraction))} duty`;
    if (transfers.length > 0 || commonPins) yield `${place}: ${family} has neither "transfers" nor "commonPins"`;
    if (chip.modes.length > 1 && Object.keys(select).length === 0) yield `${place}: it needs "select"`;
  }
  const feature = (['keys', 'ports', 'extraPort', 'pwm'] as const).find((name) => chip[name]);
  if (feature) yield `${feature}: ${family} has none`;
}
