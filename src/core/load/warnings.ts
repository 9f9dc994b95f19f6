import type { Warning } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { type GlassOptions, glassWarnings, MOST_DC_VOLTS } from '../contrast.js';
import type { CheckedCase } from './load-case.js';
import { describeDoubts, hasBiasPins, hasChipsLadder, hasTapCapacitors } from './origin.js';
import type { Readability } from './readability.js';

type Findings = Readability & { readonly mostDc: number };

/** What the chip cannot do that the circuit asks of it. */
function chipWarnings(circuit: CheckedCase): Warning[] {
  const { origin, ladderOhms, bias } = circuit;
  if (origin?.chip === undefined) return [];
  const chip = printable(origin.chip);
  const inside = origin.electrical.ladderOhms;
  const unbuildable = (reason: string): Warning[] => [
    { code: 'unbuildable', message: `this circuit cannot be built: ${reason}` },
  ];
  if (!hasBiasPins(circuit) && (!hasChipsLadder(circuit) || hasTapCapacitors(circuit)))
    return unbuildable(`the ${chip} has no bias pins, so no ladder or tap capacitor can be added`);
  if (bias > 1 && ladderOhms > inside)
    return unbuildable(`outside resistors can only lower the ${chip}'s own ladder of ${formatQuantity(inside, 'Ω')}`);
  return [];
}

function dcCure(circuit: CheckedCase): string {
  const cure = hasBiasPins(circuit)
    ? 'use larger tap capacitors or a lower ladder'
    : 'put less glass on each chip, or use one with bias pins';
  return `the taps sag under this load, so ${cure}`;
}

/**
 * The usual warnings about glass, no surer than the circuit's figures. Where no VLCD helps, the cure is a stiffer drive
 * before it is another mode. `subject` opens the sentence on what a warning rests on.
 */
export function loadWarnings(
  findings: Findings,
  circuit: CheckedCase,
  { glass, temperatureC }: GlassOptions,
  subject = 'This',
): Warning[] {
  const { on, off, mostDc, vlcdRange } = findings;
  const doubts = describeDoubts(circuit);
  const basis = `${subject} rests on ${doubts ?? 'the figures given for the circuit'}`;
  const volts = (value: number): string => formatQuantity(value, 'V');
  const reword = ({ code, message }: Warning): string => {
    if (code === 'flicker') return message;
    if (code === 'dc') {
      const finding = `a segment ${doubts ? 'may get' : 'gets'} ${volts(mostDc)}`;
      return `DC: ${finding}, above the usual limit of ${volts(MOST_DC_VOLTS)}; ${dcCure(circuit)}. ${basis}`;
    }
    const [finding, cure] = message.split('; ');
    const hedged = doubts ? finding.replace('segments get', 'segments may get') : finding;
    return `${hedged}; ${vlcdRange ? cure : 'under this load no VLCD cures it'}. ${basis}`;
  };
  const found = glassWarnings({ on, off, dc: mostDc, frameHz: circuit.frameHz, glass, temperatureC });
  return [...chipWarnings(circuit), ...found.map((warning) => ({ code: warning.code, message: reword(warning) }))];
}
