import { checkNumber } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { LEAST_FRAME_HZ } from '../contrast.js';
import { type CheckedCase, LOAD_RANGES, type LoadCase } from './load-case.js';
import { hasBiasPins } from './origin.js';

export type Drive = Pick<LoadCase, 'vlcd' | 'ladderOhms' | 'tapFarads' | 'frameHz'>;

/** The values to choose from. By default, the case's own and a usual range, as far as its chip allows. */
export interface DriveChoices {
  readonly ladderOhms?: readonly number[];
  readonly tapFarads?: readonly number[];
  readonly frameHz?: readonly number[];
}

/** The E6 series from 1 kΩ, the least that the datasheets advise. */
const USUAL_LADDER_OHMS = [1000, 1500, 2200, 3300, 4700, 6800, 10e3, 15e3, 22e3, 33e3, 47e3, 68e3, 100e3];
const USUAL_TAP_FARADS = [10e-9, 47e-9, 220e-9, 1e-6];
const USUAL_FRAME_HZ = [40, 64, 100];
const MOST_STIFFER = 3;

/** An outside ladder is parallel to the chip's, so it can only lower the resistance. */
function usualLadders(circuit: CheckedCase): number[] {
  const { origin, ladderOhms } = circuit;
  if (origin?.chip === undefined) return [ladderOhms, ...USUAL_LADDER_OHMS];
  const inside = origin.electrical.ladderOhms;
  return [inside, ...(hasBiasPins(circuit) ? USUAL_LADDER_OHMS.filter((ohms) => ohms < inside) : [])];
}

function usualTaps(circuit: CheckedCase): number[] {
  return [circuit.tapFarads, ...(circuit.bias > 1 && hasBiasPins(circuit) ? USUAL_TAP_FARADS : [])];
}

function usualRates({ origin, frameHz }: CheckedCase): readonly number[] {
  const rates = origin?.frameRatesHz ?? [frameHz, ...USUAL_FRAME_HZ];
  const steadyRates = rates.filter((hz) => hz >= LEAST_FRAME_HZ);
  return steadyRates.length > 0 ? steadyRates : rates;
}

function valuesFor(field: keyof DriveChoices, given: readonly number[]): number[] {
  if (!Array.isArray(given) || given.length === 0)
    throw new SegwaveError('invalid-argument', `the ${field} to choose from must be a list of at least one number`);
  const [least, most] = LOAD_RANGES[field];
  return [...new Set(given.map((value) => checkNumber(field, value, least, most)))].sort((a, b) => a - b);
}

/** Every combination to try, from the stiffest ladder to the weakest. */
export function drivesFor(circuit: CheckedCase, choices: DriveChoices): Drive[] {
  const { vlcd } = circuit;
  const ladders = valuesFor('ladderOhms', choices.ladderOhms ?? usualLadders(circuit));
  const taps = valuesFor('tapFarads', choices.tapFarads ?? usualTaps(circuit));
  const rates = valuesFor('frameHz', choices.frameHz ?? usualRates(circuit));
  return ladders.flatMap((ladderOhms) =>
    rates.flatMap((frameHz) => taps.map((tapFarads) => ({ vlcd, ladderOhms, tapFarads, frameHz }))),
  );
}

/** The drive alone, out of something that holds one. */
export function driveOf({ vlcd, ladderOhms, tapFarads, frameHz }: Drive): Drive {
  return { vlcd, ladderOhms, tapFarads, frameHz };
}

/** The drive with every second ladder below its own. */
export function stifferThan(drive: Drive, drives: readonly Drive[]): Drive[] {
  const ladders = new Set(drives.map(({ ladderOhms }) => ladderOhms));
  const lower = [...ladders].filter((ohms) => ohms < drive.ladderOhms).reverse();
  return lower
    .filter((_, index) => index % 2 === 1 || index === lower.length - 1)
    .slice(0, MOST_STIFFER)
    .map((ladderOhms) => ({ ...driveOf(drive), ladderOhms }));
}
