import { type CaptureKeys, type CaptureState, type DecodedCapture, type Panel, Playback } from 'segwave';
import type { TimeWindow } from 'segwave/scope';
import { byId, html, setText } from './dom.js';

/** A change of the glass, or the first read of a key press. */
export type CaptureEvent = CaptureState | CaptureKeys;

/** A moment of a capture, with the stretch of the bus that leads up to it. */
export interface Place {
  readonly timeS: number;
  readonly window?: TimeWindow;
}

/** A refresh ends after this much silence. */
const REFRESH_GAP_S = 0.03;
/** A key that is read again within this time is still held. */
const HELD_GAP_S = 0.25;
const MOST_EVENTS_LISTED = 200;
/** About one transfer's worth. */
const CLOCK_EDGES_SHOWN = 150;

export function eventsOf({ states, keys: reads }: DecodedCapture): CaptureEvent[] {
  const presses = reads.filter(({ keys, timeS }, index) => {
    const before: CaptureKeys | undefined = reads[index - 1];
    return keys.length > 0 && !(before?.keys.join() === keys.join() && timeS - before.timeS < HELD_GAP_S);
  });
  return [...states, ...presses].sort((a, b) => a.timeS - b.timeS);
}

function across(transfers: readonly { startS: number; endS: number }[], timeS: number): Place {
  if (transfers.length === 0) return { timeS };
  const [{ startS }, { endS }] = [transfers[0], transfers[transfers.length - 1]];
  return { timeS: endS, window: { startS: startS - 0.05 * (endS - startS), spanS: 1.1 * (endS - startS) } };
}

/** The end of the transfer that starts at this time. */
export function placeOfTransfer({ edges }: DecodedCapture, timeS: number): Place {
  return across(edges?.transfers.filter(({ startS }) => startS === timeS) ?? [], timeS);
}

/** The end of a key read, or of as much of a refresh as comes before the next event. */
export function placeOfEvent(capture: DecodedCapture, event: CaptureEvent, next: CaptureEvent | undefined): Place {
  const { chip, edges } = capture;
  const { timeS } = event;
  if ('keys' in event) return placeOfTransfer(capture, timeS);
  const untilS = Math.min(timeS + REFRESH_GAP_S, next?.timeS ?? Infinity);
  // A chip with a RAM has no fixed refresh.
  const count = chip?.modes.find((mode) => mode.duty === event.duty)?.transfers.length || undefined;
  const writes = edges?.transfers.filter(({ kind, endS }) => kind === 'write' && endS >= timeS && endS < untilS) ?? [];
  return across(writes.slice(0, count), timeS);
}

/** Where a capture opens: when the glass first shows something, or with nothing decoded, on the first clock pulses. */
export function openingOf({ states, edges }: DecodedCapture): Place {
  if (states.length > 0) return { timeS: states.find(showsSomething)?.timeS ?? 0 };
  // The first entry is the level at the start.
  const times = edges?.lines.cl.times.subarray(1, CLOCK_EDGES_SHOWN) ?? [];
  return across(times.length > 1 ? [{ startS: times[0], endS: times[times.length - 1] }] : [], 0);
}

function showsSomething({ on, sleep, segmentsOff }: CaptureState): boolean {
  return on.length > 0 && !sleep && !segmentsOff;
}

export function keyNames({ keys }: CaptureKeys, panel: Panel): string {
  return keys.map((key) => panel.keys.get(key) ?? `KD${key}`).join(' ') || 'none';
}

function describe(event: CaptureEvent, reader: Playback): string {
  if ('keys' in event) return `key ${keyNames(event, reader.panel)}`;
  if (!showsSomething(event)) return event.sleep ? 'asleep' : event.segmentsOff ? 'segments off' : 'blank';
  reader.seek(event.timeS);
  return reader.panel.wires ? reader.read().text : `${event.on.length} bits on`;
}

/** Says which channels were taken for lines of other names. A bus of two lines has no select line. */
function channelNotes({ channels: { ce, cl, di, do: reply } }: DecodedCapture, lineNames: readonly string[]): string[] {
  const channels = lineNames.length > 2 ? [ce, cl, di, reply] : [cl, di];
  return lineNames.flatMap((line, index) =>
    channels[index]?.name === line ? [] : ` ${line} is the channel "${channels[index]?.name}".`,
  );
}

/** Sums a capture up, and lists its events as buttons whose values are their indexes. */
export function listCapture(
  name: string,
  { capture, panel }: Playback,
  events: readonly CaptureEvent[],
  lineNames: readonly string[],
): void {
  const { writes, reads, others, analyser, bus } = capture;
  const reader = new Playback(capture, panel);
  const lines = analyser === undefined ? channelNotes(capture, lineNames) : [' A table has no edges, only bytes.'];
  for (const { channel, volts } of capture.thresholds ?? [])
    lines.push(` The threshold of "${channel}" is ${volts} V.`);
  const more = events.length > MOST_EVENTS_LISTED ? ` The first ${MOST_EVENTS_LISTED} events are listed.` : '';
  const counts = bus === undefined ? ` Key reads: ${reads}.` : others > 0 ? ` To other devices: ${others}.` : '';
  setText(byId('capture-note'), `${name}. Writes: ${writes}.${counts}${lines.join('')}${more}`);
  const buttonOf = (event: CaptureEvent, value: number): HTMLElement =>
    html(
      'button',
      { type: 'button', value },
      html('span', {}, `${event.timeS.toFixed(3)} s`),
      ' ',
      describe(event, reader),
    );
  byId('events').replaceChildren(...events.slice(0, MOST_EVENTS_LISTED).map(buttonOf));
}
