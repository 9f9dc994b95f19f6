import { bitString } from '../base/bits.js';
import { checkTransfer } from './check.js';
import { busOf, DEFAULT_BUS } from './list.js';
import { hexByte, reverseByte, type Transfer } from './transfer.js';

/** A transfer as text. */
export interface FormattedTransfer {
  /** In hexadecimal. Empty on a bus without addresses. */
  address: string;
  data: string;
  /** Left out for CCB. */
  bus?: string;
  /** On a bus whose frames are not whole bytes: the whole frame, in wire order. */
  bits?: string;
}

/** A transfer in hexadecimal: `{ address: '42', data: '00 00 00 D0 DD 02 00' }`. */
export function formatTransfer(transfer: Transfer): FormattedTransfer {
  checkTransfer(transfer);
  const bus = busOf(transfer);
  const address = bus.addressClocks > 0 ? hexByte(transfer.address) : '';
  const data = Array.from(transfer.data, hexByte).join(' ');
  if (bus === DEFAULT_BUS) return { address, data };
  return { bus: bus.name, address, data, ...(bus.bitFrames && { bits: wireBits(transfer) }) };
}

/** The bytes that put the same bits on the wire through an SPI port that sends the highest bit first. */
export function msbFirst(transfer: Transfer): Transfer {
  checkTransfer(transfer);
  const { firstBit, addressClocks } = busOf(transfer);
  if (firstBit === 'highest') return transfer;
  const { bus, address, data, bitCount } = transfer;
  const reversed = {
    address: addressClocks > 0 ? reverseByte(address) : address,
    data: data.map(reverseByte),
    bitCount,
  };
  return bus === undefined ? reversed : { bus, ...reversed };
}

/** Some of a transfer's data bits, by default all, as 0s and 1s in wire order. */
export function wireBits(transfer: Transfer, offset = 0, length = transfer.bitCount - offset): string {
  const { data } = transfer;
  return bitString(busOf(transfer).firstBit === 'lowest' ? data : data.map(reverseByte), offset, length);
}

/** Of the clock's rises from a transfer's first, those that carry its address and its data. */
export function withoutAcknowledges(transfer: Transfer, rises: Float64Array): Float64Array {
  const { acknowledges, addressClocks } = busOf(transfer);
  const bits = addressClocks + transfer.bitCount;
  return acknowledges ? rises.subarray(0, (bits / 8) * 9).filter((_, clock) => clock % 9 < 8) : rises.subarray(0, bits);
}
