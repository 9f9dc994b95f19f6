import { checkNumber } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';

/** The part of a chip's `electrical` that makes a circuit. The fields are described there. */
export interface DriverFigures {
  readonly comOhms: number;
  readonly segOhms: number;
  readonly ladderOhms: number;
  readonly vlcdVolts?: readonly [least: number, most: number];
  readonly pinBasis?: 'worst-case' | 'typical' | 'assumed';
  readonly ladderBasis?: 'typical' | 'assumed';
  readonly biasPins?: boolean;
  readonly idleAmps?: number;
  readonly staticIdleAmps?: number;
}

/**
 * Where a circuit's figures came from, so that advice keeps to what can be built and warnings say what they rest on.
 * A figure of the circuit that differs from the one here is the user's own.
 */
export interface LoadOrigin {
  /** The chip's name, if there is a chip. */
  readonly chip?: string;
  readonly electrical: DriverFigures;
  /** The frame rates that the chip offers. */
  readonly frameRatesHz?: readonly number[];
  /** What was not given about the glass. */
  readonly assumed?: readonly ('size' | 'capacitance')[];
}

/** What is needed here of a load case. */
interface Circuit extends Pick<DriverFigures, 'comOhms' | 'segOhms' | 'ladderOhms'> {
  readonly duty: number;
  readonly bias: number;
  readonly vlcd: number;
  readonly tapFarads: number;
  readonly origin?: LoadOrigin;
}

/** An estimate for a tap with no capacitor fitted. */
export const BARE_TAP_FARADS = 100e-12;

export function checkOrigin(origin: LoadOrigin | undefined): LoadOrigin | undefined {
  if (origin === undefined) return undefined;
  const lists = [origin?.frameRatesHz, origin?.assumed, origin?.electrical?.vlcdVolts];
  const hasLists = lists.every((list) => list === undefined || Array.isArray(list));
  if (!origin?.electrical || !hasLists || typeof (origin.chip ?? '') !== 'string')
    throw new SegwaveError('invalid-argument', "a load case's origin must be as panelLoad gives it, or left out");
  checkNumber('origin.electrical.idleAmps', origin.electrical.idleAmps ?? 0, 0, 1);
  checkNumber('origin.electrical.staticIdleAmps', origin.electrical.staticIdleAmps ?? 0, 0, 1);
  return origin;
}

/** Whether resistors and capacitors can be added to the taps. */
export function hasBiasPins({ origin }: Circuit): boolean {
  return origin?.electrical.biasPins !== false;
}

/** Whether the ladder is the one inside the chip, with none beside it. */
export function hasChipsLadder({ origin, ladderOhms }: Circuit): boolean {
  return origin?.chip !== undefined && ladderOhms === origin.electrical.ladderOhms;
}

/** Whether a capacitor has been fitted to each tap. */
export function hasTapCapacitors({ origin, bias, tapFarads }: Circuit): boolean {
  return bias > 1 && tapFarads > (origin ? BARE_TAP_FARADS : 0);
}

/** The current from VLCD with no glass. */
export function restingAmps(circuit: Circuit): number {
  const { origin, duty, bias, vlcd, ladderOhms } = circuit;
  const ladderAmps = vlcd / (bias * ladderOhms);
  if (!origin || !hasChipsLadder(circuit)) return ladderAmps;
  const { idleAmps, staticIdleAmps } = origin.electrical;
  return (duty === 1 ? staticIdleAmps : undefined) ?? idleAmps ?? ladderAmps;
}

/** The circuit's figures that are worst cases or assumed, in words, or `undefined` if there are none. */
export function describeDoubts(circuit: Circuit): string | undefined {
  if (!circuit.origin) return undefined;
  const { electrical, assumed: aboutGlass = [] } = circuit.origin;
  const pinsAreGiven = circuit.comOhms !== electrical.comOhms && circuit.segOhms !== electrical.segOhms;
  const pinBasis = pinsAreGiven ? undefined : (electrical.pinBasis ?? 'worst-case');
  const ladderCounts = circuit.bias > 1 && circuit.ladderOhms === electrical.ladderOhms;
  const assumed = [
    pinBasis === 'assumed' && 'pin resistances',
    ladderCounts && electrical.ladderBasis === 'assumed' && 'ladder resistance',
    aboutGlass.includes('size') && 'glass size',
    aboutGlass.includes('capacitance') && 'capacitance',
  ].filter((figure) => figure !== false);
  const doubts = [
    pinBasis === 'worst-case' && 'worst-case pin resistances',
    assumed.length > 0 && `assumed ${listChoices(assumed, 'and')}`,
  ].filter((doubt) => doubt !== false);
  return doubts.join(', and ') || undefined;
}
