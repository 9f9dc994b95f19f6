import type { Wire } from '../panel.js';
import type { WireData } from './panel-data.js';

const WIRE = /^(?:(\d{1,7}) ?: ?)?(?:D?(\d{1,8})|S(?:EG)? ?(\d{1,8})[ ,/-]{0,3}C(?:OM)? ?(\d{1,2}))$/i;

/** Reads `12`, `D12` or `S3 COM2`, with `2:` in front for the second chip. All numbers count from 1. */
export function parseWire(data: WireData): Wire | undefined {
  const match = WIRE.exec(String(data).trim());
  if (!match || match.slice(1).some((digits) => Number(digits) === 0)) return undefined;
  const [, chip = '1', d, seg, com] = match;
  return d ? { chip: Number(chip), d: Number(d) } : { chip: Number(chip), seg: Number(seg), com: Number(com) };
}

export function formatWire(wire: Wire): WireData {
  const chip = wire.chip > 1 ? `${wire.chip}:` : '';
  if ('d' in wire) return chip ? `${chip}D${wire.d}` : wire.d;
  return `${chip}S${wire.seg} COM${wire.com}`;
}
