import type { Warning } from '../base/errors.js';
import { counted } from '../base/printable.js';
import { lineOf } from '../bus/bus.js';
import type { Channels, Report } from '../bus/decoding/reader.js';
import { type SeenTransfer, secondsOf } from '../bus/decoding/seen-transfer.js';
import type { BitField } from '../bus/transfer.js';
import type { Timeline } from '../chip/decoding/reader.js';
import { lowSupplyWarning } from '../chip/timing.js';
import type { EdgeRecorder } from './edges.js';
import type { Fit } from './identify.js';
import { type KnownBus, readAddressOf } from './known-buses.js';
import type { CaptureKeys, DecodedCapture, TimedTransfer } from './types.js';

export interface SortContext {
  readonly known: KnownBus;
  /** These two are missing where no chip fits. */
  readonly chosen: Fit | undefined;
  readonly timeline: Timeline | undefined;
  readonly channels: Channels;
  readonly sampleNs: number;
  readonly report: Report;
  readonly recorder: EdgeRecorder | undefined;
}

/** Sorts the transfers into writes, reads and those for other chips, and checks the first two. */
export function sortTransfers(
  transfers: Iterable<SeenTransfer>,
  { known, chosen, timeline, channels, sampleNs, report, recorder }: SortContext,
): Pick<DecodedCapture, 'writes' | 'reads' | 'others' | 'keys'> {
  const { bus, reader } = known;
  const readAddress = chosen ? readAddressOf(chosen) : known.readAddress;
  const hasReply = channels.reply !== undefined;
  const counts = { write: 0, read: 0, other: 0 };
  const keys: CaptureKeys[] = [];
  const kindOf = ({ address, isRead }: SeenTransfer): TimedTransfer['kind'] => {
    if (address === readAddress) return 'read';
    if (chosen && address !== chosen.address) return 'other';
    return isRead ? 'read' : 'write';
  };
  const timing = chosen?.chip.timing;
  const onLowSupply = chosen && lowSupplyWarning(chosen.chip);
  const timingFaultOf = (seen: SeenTransfer): Warning | undefined => {
    const message = reader.timingFault(seen, sampleNs, timing);
    if (message) return { code: 'timing', message };
    return onLowSupply && reader.timingFault(seen, sampleNs, timing?.lowSupply) ? onLowSupply : undefined;
  };
  for (const seen of transfers) {
    const kind = kindOf(seen);
    counts[kind]++;
    let { data } = seen;
    let fields: readonly BitField[] = [];
    if (kind === 'write' && timeline) {
      timeline.write(seen);
      if (recorder) fields = timeline.fieldsOf(seen);
    }
    if (kind === 'read') reader.keys?.check(seen, channels, report);
    if (kind === 'read' && reader.keys && hasReply) {
      keys.push({ timeS: secondsOf(seen.startNs), ...reader.keys.keysOf(seen) });
      data = seen.reply;
      fields = reader.keys.fieldsOf(seen);
    }
    const fault = kind === 'other' ? undefined : timingFaultOf(seen);
    if (fault) report(fault, seen.startNs);
    recorder?.addTransfer(seen, kind, data, fields);
  }
  const reply = lineOf(bus, 'reply');
  if (reply && counts.read > 0 && !hasReply) {
    const message = `no channel was found for ${reply.name}, so the keys of ${counted(counts.read, 'read')} are unknown`;
    report({ code: 'no-do', message });
  }
  return { writes: counts.write, reads: counts.read, others: counts.other, keys };
}
