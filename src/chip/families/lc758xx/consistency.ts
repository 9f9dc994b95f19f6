import { fraction } from '../../../base/quantity.js';
import type { ChipDefinition } from '../../definition.js';
import { frameLayoutsOf } from './layout.js';

/** What keeps a chip file from describing an LC758xx, as `field: problem`. */
export function* frameProblems(chip: ChipDefinition): Iterable<string> {
  if ((chip.bus ?? 'ccb') !== 'ccb') yield 'bus: the lc758xx family is on ccb; give "family" too';
  if (chip.commands) yield 'commands: the lc758xx family takes none';
  const layouts = frameLayoutsOf(chip);
  for (const { mode, duty, transfers } of layouts) {
    for (const other of layouts.filter((layout) => layout.duty !== duty)) {
      const bitsDiffer = Object.entries(mode.select ?? {}).some(([name, bit]) => other.mode.select?.[name] === 1 - bit);
      const sharesDd = transfers.some(({ dd, bitCount }) =>
        other.transfers.some((part) => part.dd === dd && part.bitCount === bitCount),
      );
      if (sharesDd && !bitsDiffer)
        yield `modes, ${fraction(duty)} duty: neither "select" nor DD tells it from ${fraction(other.duty)} duty`;
    }
  }
}
