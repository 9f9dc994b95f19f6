import { SegwaveError, type Warning } from '../../base/errors.js';
import { printable, quote } from '../../base/printable.js';
import { fraction } from '../../base/quantity.js';
import { countUpTo } from '../../base/sorted.js';
import { formatTime } from '../../capture/problems.js';
import type { DecodedCapture } from '../../capture/types.js';
import { readSettings } from '../../chip/control/settings.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { layoutFor } from '../../chip/families/list.js';
import { type Place, placesOf } from '../progress.js';
import type { Sightings } from './sightings.js';

/** A sighting with the bits that the chip held then. */
export interface Moment {
  /** `line 3` or `row 2`. */
  readonly place: string;
  readonly timeS: number;
  readonly text: string;
  /** The bits that were 1, as indexes into the places. */
  readonly lit: readonly number[];
}

export interface Moments {
  readonly moments: readonly Moment[];
  /** The bits that drove segments at any of the moments. */
  readonly places: readonly Place[];
  readonly duty: number;
  readonly bias: number;
  readonly warnings: readonly Warning[];
}

/** A time that was copied from a list of states may have been rounded down. */
const ROUNDING_S = 0.5e-6;

export function rowError(source: string, place: string, problem: string): SegwaveError {
  return new SegwaveError('invalid-argument', `${printable(source)}, ${place}: ${problem}`);
}

/** Finds the state in force at each sighting. Those at which the bits did not decide the picture are left out. */
export function momentsOf(capture: DecodedCapture, chip: ChipDefinition, { source, rows }: Sightings): Moments {
  const { states, endS } = capture;
  const times = states.map(({ timeS }) => timeS);
  const places: Place[] = [];
  const indexes = new Map<string, number>();
  const moments: Moment[] = [];
  let drive: { duty: number; bias: number } | undefined;

  for (const row of rows) {
    const refuse = (problem: string): never => {
      throw rowError(source, row.place, `${quote(row.text)} was seen at ${formatTime(row.timeS)}, ${problem}`);
    };
    const state = states[countUpTo(times, row.timeS + ROUNDING_S) - 1];
    if (!state || state.sleep || state.segmentsOff) {
      if (/^[\s?]*$/.test(row.text)) continue;
      refuse(state ? 'when the chip had the glass dark' : `before the first refresh, at ${formatTime(times[0])}`);
    }
    const layout = layoutFor(chip, state.duty);
    const settings = readSettings(layout, state.control);
    if (settings.allOn) continue;
    drive ??= { duty: state.duty, bias: settings.bias };
    if (state.duty !== drive.duty)
      refuse(`when the duty was ${fraction(state.duty)}; at ${moments[0].place} it was ${fraction(drive.duty)}`);
    const on = new Set(state.on);
    const lit: number[] = [];
    for (const place of placesOf({ layout, settings }, capture.subaddresses?.length ?? 1)) {
      const index = indexes.get(place.name) ?? places.push(place) - 1;
      indexes.set(place.name, index);
      if (on.has((place.chip - 1) * layout.displayBits + place.d)) lit.push(index);
    }
    moments.push({ ...row, lit });
  }
  if (!drive) throw rowError(source, 'every row', 'the chip had the glass all dark or all lit, which tells nothing');

  // An analyser's table ends with its last byte, so its last state may well have stood as long as any other.
  const longestS = times.reduce((longest, time, index) => Math.max(longest, time - (times[index - 1] ?? time)), 0);
  const late = rows.find(({ timeS }) => timeS > endS + (capture.analyser === undefined ? 0 : longestS));
  const message = `${late?.place} is after the capture's end, at ${formatTime(endS)}, so its last state was taken`;
  return { moments, places, ...drive, warnings: late ? [{ code: 'after-the-end', message }] : [] };
}
