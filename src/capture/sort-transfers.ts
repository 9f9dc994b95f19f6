import { counted } from '../base/printable.js';
import type { BusChannels } from '../bus/ccb/capture/decoder.js';
import { tooShort } from '../bus/ccb/capture/timing.js';
import { KEY_READ_BITS, unpackKeyData } from '../bus/ccb/key-data.js';
import type { BitField } from '../bus/transfer.js';
import type { ChipDefinition } from '../chip/definition.js';
import type { Timeline } from '../chip/families/lc758xx/capture/timeline.js';
import { fieldsAsSent } from '../chip/families/lc758xx/codec.js';
import { DEFAULT_CHIP } from '../chip/families/list.js';
import { type EdgeRecorder, keyReadFields } from './edges.js';
import { type Problems, secondsOf } from './problems.js';
import type { SeenTransfer } from './transfer-log.js';
import type { CaptureKeys, DecodedCapture, TimedTransfer } from './types.js';

export interface MeaningContext {
  /** Missing where no chip fits. */
  readonly timeline: Timeline | undefined;
  readonly channels: BusChannels;
  readonly sampleNs: number;
  readonly problems: Problems;
  readonly recorder: EdgeRecorder | undefined;
}

const NO_REQUEST = { code: 'no-request', message: 'the keys are read with no request on DO, so the data are invalid' };

/** Where the chip is not known, the family's address is assumed. */
export function keyAddressOf(chip: ChipDefinition | undefined): number | undefined {
  const { keys } = chip ?? DEFAULT_CHIP;
  return keys && Number.parseInt(keys.address, 16);
}

/** Sorts the transfers into writes, key reads and those for other chips, and checks the first two. */
export function readMeaning(
  transfers: Iterable<SeenTransfer>,
  context: MeaningContext,
): Pick<DecodedCapture, 'writes' | 'reads' | 'others' | 'keys'> {
  const { timeline, channels, sampleNs, problems, recorder } = context;
  const keyAddress = keyAddressOf(timeline?.layout.chip);
  const hasDo = channels.do !== undefined;
  const counts = { write: 0, read: 0, other: 0 };
  const keys: CaptureKeys[] = [];
  for (const seen of transfers) {
    const isOwn = !timeline || seen.address === timeline.layout.address;
    const kind: TimedTransfer['kind'] = seen.address === keyAddress ? 'read' : isOwn ? 'write' : 'other';
    let fields: readonly BitField[] = [];
    counts[kind]++;
    const part = kind === 'write' ? timeline?.write(seen) : undefined;
    if (part) fields = fieldsAsSent(part, seen);
    if (kind === 'read') checkKeyRead(seen, context);
    if (kind === 'read' && hasDo) {
      keys.push({ timeS: secondsOf(seen.startNs), ...unpackKeyData(clockedBits(seen), seen.clockRest) });
      fields = keyReadFields(seen);
    }
    const message = kind === 'other' ? undefined : tooShort(seen.shortest, seen.clockPeriodNs, seen.bitCount, sampleNs);
    if (message) problems.add({ code: 'timing', message }, seen.startNs);
    recorder?.addTransfer(seen, kind, kind === 'read' && hasDo ? seen.reply : seen.data, fields);
  }
  if (counts.read > 0 && !hasDo) {
    const message = `no channel was found for DO, so the keys of ${counted(counts.read, 'read')} are unknown`;
    problems.add({ code: 'no-do', message });
  }
  return { writes: counts.write, reads: counts.read, others: counts.other, keys };
}

/** The bits that a short read never clocked are 0. */
function clockedBits({ reply }: SeenTransfer): Uint8Array {
  return Uint8Array.from({ length: KEY_READ_BITS / 8 }, (_, index) => reply[index] ?? 0);
}

function checkKeyRead(seen: SeenTransfer, { channels, problems }: MeaningContext): void {
  const { bitCount, clockRest, requested, startNs } = seen;
  // With CL resting high, SA comes one clock early. Real controllers give a 33rd clock.
  if (bitCount < KEY_READ_BITS - Number(clockRest === 'high') || bitCount > KEY_READ_BITS + 1) {
    const message = `a key read of ${counted(bitCount, 'bit')}, where it takes ${KEY_READ_BITS}`;
    problems.add({ code: 'wrong-length', message }, startNs);
  }
  // On a shared wire the address hides the request.
  if (!requested && channels.do !== undefined && channels.do !== channels.di) problems.add(NO_REQUEST, startNs);
}
