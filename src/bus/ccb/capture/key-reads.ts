import { counted } from '../../../base/printable.js';
import type { Activity } from '../../decoding/activity.js';
import { HIGH, LOW } from '../../decoding/levels.js';
import type { Channels, Evidence, KeyReader, Report } from '../../decoding/reader.js';
import type { SeenTransfer } from '../../decoding/seen-transfer.js';
import { KEY_COUNT, type KeyData } from '../../keys.js';
import type { BitField } from '../../transfer.js';
import { KEY_READ_BITS, unpackKeyData } from '../key-data.js';
import { addressOf, isFramed, MOST_PULSES_JUDGED, type Pulse, pulsesOf } from './pulses.js';

const NO_REQUEST = { code: 'no-request', message: 'the keys are read with no request on DO, so the data are invalid' };

export const KEY_READER: KeyReader = { findReply, keysOf, fieldsOf, check };

/** DO is the channel that is low before key reads, answers during them, and is high during writes. */
function findReply({ activity, expected }: Evidence, channels: Channels, readAddress: number): number | undefined {
  const { select = 0, clock = 0, data = 0 } = channels;
  const cl = activity[clock];
  const pulses = pulsesOf(activity[select], cl, Infinity).filter(isFramed);
  const pulsesTo = (addresses: readonly number[]): Pulse[] =>
    pulses.filter((pulse) => addresses.includes(addressOf(pulse, cl, activity[data]))).slice(0, MOST_PULSES_JUDGED);
  const reads = pulsesTo([readAddress]);
  // Only a display's writes count: other chips, such as a tuner, answer on the same DO.
  const writes = pulsesTo(expected.writeAddresses);
  const levelsIn = (line: Activity, { firstClock, clocks }: Pulse): number[] =>
    Array.from(cl.rises.subarray(firstClock, firstClock + Math.min(clocks, KEY_READ_BITS)), (at) => line.levelAt(at));

  /** A point for answering, and another for having asked. */
  const pointsFor = (line: Activity, read: Pulse): number => {
    const highs = levelsIn(line, read).filter((level) => level === HIGH).length;
    // Few keys are ever down at once. With none down, all that shows is that DO is let go after the read.
    const letGo = writes.length > 0 && line.levelAt(cl.rises[read.firstClock + read.clocks] ?? Infinity) === HIGH;
    const answers = highs > 0 ? highs < KEY_READ_BITS / 2 : letGo;
    return answers ? 1 + Number(line.levelAt(read.rise - 1) === LOW) : 0;
  };
  const scores = activity.map((line, channel) => {
    if (reads.length === 0 || line.rises.length === 0 || [select, clock, data].includes(channel)) return 0;
    const disturbedWrites = writes.filter((pulse) => levelsIn(line, pulse).includes(LOW)).length;
    return disturbedWrites > writes.length / 2 ? 0 : reads.reduce((sum, read) => sum + pointsFor(line, read), 0);
  });
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : undefined;
}

/** The bits that a short read never clocked are 0. */
function keysOf({ reply, clockRest }: SeenTransfer): KeyData {
  const bits = Uint8Array.from({ length: KEY_READ_BITS / 8 }, (_, index) => reply[index] ?? 0);
  return unpackKeyData(bits, clockRest);
}

/** The names of the bits on DO. */
function fieldsOf({ clockRest, bitCount }: SeenTransfer): BitField[] {
  const offset = clockRest === 'low' ? 1 : 0;
  const fields: BitField[] = [
    { kind: 'fixed', name: 'X', offset: 0, length: offset },
    { kind: 'display', name: `KD1..KD${KEY_COUNT}`, offset, length: KEY_COUNT },
    { kind: 'control', name: 'SA', offset: offset + KEY_COUNT, length: 1 },
  ];
  return fields.filter((field) => field.length > 0 && field.offset + field.length <= bitCount);
}

function check({ bitCount, clockRest, answered, startNs }: SeenTransfer, channels: Channels, report: Report): void {
  // With CL resting high, SA comes one clock early. Real controllers give a 33rd clock.
  if (bitCount < KEY_READ_BITS - Number(clockRest === 'high') || bitCount > KEY_READ_BITS + 1) {
    const message = `a key read of ${counted(bitCount, 'bit')}, where it takes ${KEY_READ_BITS}`;
    report({ code: 'wrong-length', message }, startNs);
  }
  // On a shared wire the address hides the request.
  if (!answered && channels.reply !== undefined && channels.reply !== channels.data) report(NO_REQUEST, startNs);
}
