import { type Bus, lineOf } from '../bus/bus.js';
import { BUSES } from '../bus/list.js';
import { planPins } from '../bus/uno-pins.js';
import type { PinHistory } from './board/header.js';

/** A bus that a program seems to speak, and the pins that it does so on. */
export interface Traffic {
  readonly bus: Bus;
  /** There is none on the board's own port. */
  readonly select?: number;
  readonly clock: number;
  readonly data: number;
}

/** The clocks before a select line became active, and those until it went idle again. */
interface Frame {
  readonly before: number;
  readonly within: number;
}

export const FEWEST_CLOCK_EDGES = 16;
const FEWEST_FRAME_CLOCKS = 8;
/** A pin that only blinks a lamp could frame some clocks once by chance. */
const FEWEST_FRAMES = 2;
const FITTING_SHARE = 0.9;

function framesOn(changes: readonly number[], select: number, idleHigh: boolean, clock: number): Frame[] {
  const frames: Frame[] = [];
  let [before, clocks] = [0, 0];
  for (let index = 1; index < changes.length; index++) {
    const highs = changes[index];
    const moved = highs ^ changes[index - 1];
    if (((moved & highs) >> clock) & 1) clocks++;
    if (((moved >> select) & 1) === 0) continue;
    const goesIdle = ((highs >> select) & 1) === Number(idleHigh);
    if (!goesIdle) before = clocks;
    else if (clocks > 0) frames.push({ before, within: clocks });
    clocks = 0;
  }
  return frames;
}

/** Nearly every frame has just the bus's address before it, and a length that the bus allows. */
function suit(frames: readonly Frame[], { addressClocks, bitFrames }: Bus): boolean {
  const fitting = frames.filter(
    ({ before, within }, index) =>
      // The first may follow the setting up of a clock that rests high.
      (before === addressClocks || (index === 0 && before === addressClocks + 1)) &&
      within >= FEWEST_FRAME_CLOCKS &&
      (bitFrames || within % 8 === 0),
  );
  return fitting.length >= Math.max(FEWEST_FRAMES, FITTING_SHARE * frames.length);
}

/**
 * Recognises a bus by the way in which a select line frames the clocks, on any pins. Whole bytes suit a bus of any
 * lengths too, so that one comes last, unless it is `expected`.
 */
export function framedTraffic({ edges, firstChanges }: PinHistory, expected?: Bus): Traffic | undefined {
  const rankOf = (bus: Bus): number => (bus === expected ? 0 : bus.bitFrames ? 2 : 1);
  const buses = BUSES.toSorted((a, b) => rankOf(a) - rankOf(b));
  const busiest = [...edges.keys()].filter((pin) => edges[pin] > 1).sort((a, b) => edges[b] - edges[a]);
  for (const [rank, clock] of busiest.entries()) {
    const quieter = busiest.slice(rank + 1);
    for (const select of quieter.toReversed()) {
      const data = quieter.find((pin) => pin !== select);
      const bus = buses.find((each) => {
        const line = lineOf(each, 'select');
        return line && suit(framesOn(firstChanges, select, line.idleHigh, clock), each);
      });
      if (bus && data !== undefined) return { bus, select, clock, data };
    }
  }
  return undefined;
}

/** The bus of the board's own port, if both of its pins are busy. */
export function portTraffic({ edges }: PinHistory): Traffic | undefined {
  const bus = BUSES.find((each) => !lineOf(each, 'select'));
  if (!bus) return undefined;
  const { clock, data } = planPins(bus);
  const isBusy = edges[clock[0]] >= FEWEST_CLOCK_EDGES && edges[data[0]] > 1 && edges[clock[0]] > edges[data[0]];
  return isBusy ? { bus, clock: clock[0], data: data[0] } : undefined;
}
