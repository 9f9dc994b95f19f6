import { bitString } from '../../base/bits.js';
import { NS_PER_SECOND } from '../../base/clock.js';
import { SegwaveError } from '../../base/errors.js';
import { countUpTo } from '../../base/sorted.js';
import { ADDRESS_BITS } from '../../bus/ccb/limits.js';
import { traceBus } from '../../bus/trace.js';
import { hexByte, type Transfer } from '../../bus/transfer.js';
import type { DecodedCapture, LineEdges, TimedTransfer } from '../../capture/types.js';
import { layoutsOf, fieldsOf as namedRuns } from '../../chip/families/list.js';
import type { VirtualChip } from '../../chip/virtual-chip.js';
import type { Signal, SignalField } from '../../core/signal.js';
import type { StepWaveform } from '../../core/trace.js';

/** With room for fewer fields than this in each, transfers are shown whole. */
const FIELDS_PER_TRANSFER = 12;
const SLOTS_PER_NAMED_BIT = 5;

export function logicSignal(name: string, waveform: StepWaveform): Signal {
  return { name, kind: 'logic', waveform, levels: [0, 1] };
}

/** A transfer's address and named bits. Each bit reaches from half a clock before its rising edge to half after. */
function fieldsOf({ kind, address, data, bitCount, fields, bitTimesS }: TimedTransfer): SignalField[] {
  const lastBit = bitTimesS.length - 1;
  let halfS = Infinity;
  for (let bit = 0; bit < lastBit; bit++) halfS = Math.min(halfS, (bitTimesS[bit + 1] - bitTimesS[bit]) / 2);
  const span = (first: number, length: number): { startS: number; endS: number } => ({
    startS: bitTimesS[Math.min(first, lastBit)] - halfS,
    endS: bitTimesS[Math.min(first + length - 1, lastBit)] + halfS,
  });
  if (lastBit < ADDRESS_BITS - 1) return [];
  const hex = hexByte(address);
  const head: SignalField = {
    kind: 'address',
    labels: [`address ${hex}`, `addr ${hex}`, hex],
    ...span(0, ADDRESS_BITS),
  };
  if (bitCount === 0) return [head];
  if (fields.length === 0 || kind === 'read') {
    const bytes = Array.from(data, hexByte).join(' ');
    const labels = kind === 'read' ? [`key data ${bytes}`, 'key data', 'keys'] : [bytes, `${bitCount} bits`];
    return [head, { kind: kind === 'read' ? 'keys' : 'fixed', labels, ...span(ADDRESS_BITS, bitCount) }];
  }
  return [
    head,
    ...fields.map(({ kind: fieldKind, name, offset, length }): SignalField => {
      const bits = bitString(data, offset, length);
      const labels = {
        display: [name, 'D'],
        fixed: [bits, '0'].slice(0, bits.includes('1') ? 1 : 2),
        control: [`${name}=${bits}`, name],
        dd: [`DD=${bits}`, name],
      };
      return { kind: fieldKind, labels: labels[fieldKind], ...span(ADDRESS_BITS + offset, length) };
    }),
  ];
}

/** A run of control bits that are too narrow to name is named as one. */
function joinControlBits(fields: readonly SignalField[]): SignalField[] {
  const joined: SignalField[] = [];
  for (const field of fields) {
    const last = joined[joined.length - 1];
    if (field.kind !== 'control' || last?.kind !== 'control') joined.push(field);
    else joined[joined.length - 1] = { ...last, labels: ['control', 'ctrl', 'C'], endS: field.endS };
  }
  return joined;
}

function wholeField({ kind, address, startS, endS }: TimedTransfer): SignalField {
  const kinds = { write: 'display', read: 'keys', other: 'fixed' } as const;
  return { kind: kinds[kind], labels: [hexByte(address)], startS, endS };
}

/** Finds the fields in a window, in a time that depends on `most` and hardly on the number of transfers. */
function fieldFinder(transfers: readonly TimedTransfer[]): NonNullable<Signal['fieldsIn']> {
  const starts = transfers.map(({ startS }) => startS);
  return (startS, endS, most) => {
    const slotS = (endS - startS) / most;
    const found: SignalField[] = [];
    const end = countUpTo(starts, endS + slotS);
    for (let index = Math.max(0, countUpTo(starts, startS) - 1); index < end; ) {
      const transfer = transfers[index];
      const slots = (transfer.endS - transfer.startS) / slotS;
      if (slots < FIELDS_PER_TRANSFER) found.push(wholeField(transfer));
      else if (slots < SLOTS_PER_NAMED_BIT * transfer.bitTimesS.length)
        found.push(...joinControlBits(fieldsOf(transfer)));
      else found.push(...fieldsOf(transfer));
      index = Math.max(index + 1, countUpTo(starts, transfer.startS + slotS));
    }
    return found.filter((field) => field.endS >= startS && field.startS <= endS);
  };
}

/** CE, CL and DI while a chip is sent these transfers, from time 0. */
export function refreshSignals(
  transfers: readonly Transfer[],
  chip: VirtualChip,
  prefix: string,
): Record<string, Signal> {
  const emptyLine = (): { times: number[]; values: number[] } => ({ times: [], values: [] });
  const lines = { CE: emptyLine(), CL: emptyLine(), DI: emptyLine() };
  const layouts = [chip.snapshot().layout, ...layoutsOf(chip.definition)];
  const timed: TimedTransfer[] = [];
  let rises: number[] = [];
  const endNs = traceBus([{ chipIndex: 0, transfers }], {}, (timeNs, line, high) => {
    const { times, values } = lines[line as keyof typeof lines];
    if (values[values.length - 1] === Number(high)) return;
    const timeS = timeNs / NS_PER_SECOND;
    times.push(timeS);
    values.push(Number(high));
    if (line === 'CL' && high) rises.push(timeS);
    if (line !== 'CE' || high || rises.length === 0) return;
    const transfer = transfers[timed.length];
    const fields = layouts.map((layout) => namedRuns(layout, transfer)).find(({ length }) => length > 0) ?? [];
    timed.push({
      ...transfer,
      kind: 'write',
      startS: rises[0],
      endS: timeS,
      bitTimesS: Float64Array.from(rises),
      fields,
    });
    rises = [];
  });
  const signalOf = (line: keyof typeof lines): Signal =>
    logicSignal(prefix + line, heldUntil(lines[line], endNs / NS_PER_SECOND));
  return { CE: signalOf('CE'), CL: signalOf('CL'), DI: { ...signalOf('DI'), fieldsIn: fieldFinder(timed) } };
}

/** A line with a last step that changes nothing, so that a fitted window reaches to the end. */
function heldUntil({ times, values }: StepWaveform, endS: number): LineEdges {
  const { length } = times;
  const held = { times: new Float64Array(length + 1), values: new Uint8Array(length + 1) };
  held.times.set(times);
  held.values.set(values);
  held.times[length] = Math.max(endS, times[length - 1] ?? endS);
  held.values[length] = values[length - 1] ?? 0;
  return held;
}

/** CE, CL, DI and, if it was captured, DO, with their fields named. The capture must have been decoded with `keepEdges`. */
export function captureSignals(capture: DecodedCapture): Signal[] {
  if (!capture?.edges) throw new SegwaveError('invalid-argument', 'to show its bus, decode the capture with keepEdges');
  const { lines, transfers, endS } = capture.edges;
  const signalOf = (name: string, line: LineEdges): Signal => logicSignal(name, heldUntil(line, endS));
  const reads = transfers.filter(({ kind }) => kind === 'read');
  const findFields = fieldFinder(transfers);
  const findReads = fieldFinder(reads);
  const isKeyData = ({ kind }: SignalField): boolean => kind === 'keys';
  const di: Signal = {
    ...signalOf('DI', lines.di),
    fieldsIn: (...window) => findFields(...window).filter((field) => !lines.do || !isKeyData(field)),
  };
  const signals = [signalOf('CE', lines.ce), signalOf('CL', lines.cl), di];
  const readTimesS = capture.keys.map(({ timeS }) => timeS);
  const withKeys = (field: SignalField): SignalField => {
    const keys = capture.keys[countUpTo(readTimesS, field.startS) - 1]?.keys ?? [];
    const names = keys.map((key) => `KD${key}`).join(' ');
    return names ? { ...field, labels: [`${names}, ${field.labels[0]}`, names, ...field.labels] } : field;
  };
  const findKeys: Signal['fieldsIn'] = (...window) =>
    findReads(...window)
      .filter(isKeyData)
      .map(withKeys);
  if (lines.do) signals.push({ ...signalOf('DO', lines.do), fieldsIn: findKeys });
  return signals;
}
