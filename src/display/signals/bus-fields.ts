import { countUpTo } from '../../base/sorted.js';
import { wireBits } from '../../bus/format.js';
import { busOf, DEFAULT_BUS } from '../../bus/list.js';
import { type BitField, hexByte, NO_ADDRESS } from '../../bus/transfer.js';
import type { TimedTransfer } from '../../capture/types.js';
import type { Signal, SignalField } from '../../core/signal.js';
import type { StepWaveform } from '../../core/trace.js';

/** With room for fewer fields than this in each, transfers are shown whole. */
const FIELDS_PER_TRANSFER = 12;
const SLOTS_PER_NAMED_BIT = 5;
/** As a part of its clock: just after the rise. */
const ACKNOWLEDGE_READ_AT = 0.6;

function labelsOf({ kind, name, value = '' }: BitField, bits: string, hasCommands: boolean): string[] {
  if (kind === 'display') return [name, 'D'];
  if (hasCommands)
    return value
      ? [`${name} ${value}`, `${name.split('-').at(-1)} ${value}`, value]
      : [`${name} ${bits}`, name, name.split(/[ -]/)[0]];
  if (kind === 'fixed') return bits.includes('1') ? [bits] : [bits, '0'];
  return [`${name}=${bits}`, name];
}

/** A transfer's address and named bits. Each bit reaches from half a clock before its rising edge to half after. */
function fieldsOf(transfer: TimedTransfer): SignalField[] {
  const { kind, address, data, bitCount, fields, bitTimesS } = transfer;
  const bus = busOf(transfer);
  const { addressClocks, bitFrames } = bus;
  const lastBit = bitTimesS.length - 1;
  if (lastBit < Math.max(1, addressClocks - 1)) return [];
  let halfS = Infinity;
  for (let bit = 0; bit < lastBit; bit++) halfS = Math.min(halfS, (bitTimesS[bit + 1] - bitTimesS[bit]) / 2);
  const span = (first: number, length: number): { startS: number; endS: number } => ({
    startS: bitTimesS[Math.min(first, lastBit)] - halfS,
    endS: bitTimesS[Math.min(first + length - 1, lastBit)] + halfS,
  });
  const hex = hexByte(address);
  const head: SignalField[] =
    addressClocks > 0
      ? [{ kind: 'address', labels: [`address ${hex}`, `addr ${hex}`, hex], ...span(0, addressClocks) }]
      : [];
  if (bitCount === 0) return head;
  const bytes = (): string => Array.from(data, hexByte).join(' ');
  const whole = span(addressClocks, bitCount);
  if (isKeyRead(transfer))
    return [...head, { kind: 'keys', labels: [`key data ${bytes()}`, 'key data', 'keys'], ...whole }];
  const bits = wireBits(transfer, 0, Math.min(bitCount, 8 * data.length));
  if (fields.length === 0) {
    const labels = [bitFrames ? bits : bytes(), `${bitCount} bits`];
    return [...head, { kind: 'fixed', labels: kind === 'read' ? [`read ${labels[0]}`, 'read'] : labels, ...whole }];
  }
  return [
    ...head,
    ...fields.map((field): SignalField => {
      const { offset, length } = field;
      const labels = labelsOf(field, bits.slice(offset, offset + length), bus !== DEFAULT_BUS);
      return { kind: field.kind, labels, ...span(addressClocks + offset, length) };
    }),
  ];
}

function isKeyRead(transfer: TimedTransfer): boolean {
  return transfer.kind === 'read' && busOf(transfer).keyRead !== undefined;
}

/** Names the ninth clock after each field, by what the data line did in it. */
function withAcknowledges(fields: SignalField[], transfer: TimedTransfer, data?: StepWaveform): SignalField[] {
  if (!busOf(transfer).acknowledges || !data?.times.length) return fields;
  const clockS = transfer.bitTimesS[1] - transfer.bitTimesS[0];
  return fields.flatMap((field, index) => {
    const [startS, endS] = [field.endS, Math.min(field.endS + clockS, fields[index + 1]?.startS ?? Infinity)];
    const isHigh = data.values[countUpTo(data.times, startS + clockS * ACKNOWLEDGE_READ_AT) - 1];
    return [field, { kind: 'fixed', labels: isHigh ? ['NACK', 'N'] : ['ACK', 'A'], startS, endS }];
  });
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

function wholeField(transfer: TimedTransfer): SignalField {
  const { address, bitCount, startS, endS } = transfer;
  const kind = isKeyRead(transfer) ? 'keys' : transfer.kind === 'write' ? 'display' : 'fixed';
  const labels = address === NO_ADDRESS ? [`${bitCount} bits`, String(bitCount)] : [hexByte(address)];
  return { kind, labels, startS, endS };
}

/** Finds the fields in a window, in a time that depends on `most` and hardly on the number of transfers. */
export function fieldFinder(transfers: readonly TimedTransfer[], data?: StepWaveform): NonNullable<Signal['fieldsIn']> {
  const starts = transfers.map(({ startS }) => startS);
  return (startS, endS, most) => {
    const slotS = (endS - startS) / most;
    const found: SignalField[] = [];
    const end = countUpTo(starts, endS + slotS);
    for (let index = Math.max(0, countUpTo(starts, startS) - 1); index < end; ) {
      const transfer = transfers[index];
      const slots = (transfer.endS - transfer.startS) / slotS;
      if (slots < FIELDS_PER_TRANSFER) found.push(wholeField(transfer));
      else if (slots < SLOTS_PER_NAMED_BIT * transfer.bitTimesS.length && busOf(transfer) === DEFAULT_BUS)
        found.push(...joinControlBits(fieldsOf(transfer)));
      else found.push(...withAcknowledges(fieldsOf(transfer), transfer, data));
      index = Math.max(index + 1, countUpTo(starts, transfer.startS + slotS));
    }
    return found.filter((field) => field.endS >= startS && field.startS <= endS);
  };
}
