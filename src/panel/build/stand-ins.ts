import type { Warning } from '../../base/errors.js';
import { counted } from '../../base/printable.js';
import type { Refuse, WireData } from '../file/panel-data.js';
import { formatWire, parseWire } from '../file/wire-text.js';
import type { Wire } from '../panel.js';

/** A stand-in that no segment has any more was replaced by a true wire, which is no fault. */
export function standInWarnings(unwired: readonly WireData[], wires: readonly Wire[], refuse: Refuse): Warning[] {
  const standIns = new Set(
    unwired.map((given, index) => formatWire(parseWire(given) ?? refuse(['unwired', index], 'not a wire'))),
  );
  const count = wires.filter((wire) => standIns.has(formatWire(wire))).length;
  const message = `the panel has stand-in wires for ${counted(count, 'segment')}, which real glass will not show rightly`;
  return count > 0 ? [{ code: 'unwired-segments', message }] : [];
}
