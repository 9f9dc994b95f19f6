import { bitsOfNumbers } from '../../src/base/bits.js';
import { lineOf, neededLines } from '../../src/bus/bus.js';
import { busOf } from '../../src/bus/list.js';
import { hexByte, transferOf } from '../../src/bus/transfer.js';
import { toVcd } from './capture.js';

const bytesOf = (hex) => (hex.match(/\w\w/g) ?? []).map((byte) => Number.parseInt(byte, 16));

export const i2c = (address, hex, more = {}) => ({ ...transferOf(address, bytesOf(hex), 'i2c'), ...more });
export const spi = (hex) => transferOf(-1, bytesOf(hex), 'spi');

/** A frame from its bits in wire order. Spaces are ignored. */
export function holtek(text) {
  const bits = [...text.replaceAll(' ', '')];
  const ones = bits.flatMap((bit, index) => (bit === '1' ? index + 1 : []));
  return { bus: 'holtek', address: -1, data: bitsOfNumbers(ones, bits.length), bitCount: bits.length };
}

/**
 * A logic analyser on Holtek's bus, I²C or SPI. An I²C transfer may have `isRead`, and `acknowledged`: how many of its
 * bytes are, with the address as the first.
 */
export class Analyser {
  nowNs = 0;
  rows = [];

  constructor(bus, { halfNs = 5000, clockRest = undefined } = {}) {
    this.bus = busOf({ bus });
    this.halfNs = halfNs;
    this.clockRest = clockRest ?? this.bus.clockRests[0];
    this.levels = Object.fromEntries(neededLines(this.bus).map(({ name, idleHigh }) => [name, Number(idleHigh)]));
    this.set('clock', this.clockRest === 'high');
  }

  set(role, high) {
    this.levels[lineOf(this.bus, role).name] = Number(high);
    if (this.rows.at(-1)?.timeNs === this.nowNs) this.rows.pop();
    this.rows.push({ timeNs: this.nowNs, ...this.levels });
    return this;
  }

  wait(ns = this.halfNs) {
    this.nowNs += ns;
    return this;
  }

  send(...transfers) {
    const pins = { set: (role, high) => this.set(role, high), wait: () => this.wait() };
    for (const transfer of transfers) {
      this.wait(4 * this.halfNs);
      if (transfer.bus === 'i2c') this.sendI2c(transfer);
      else this.bus.clockOut(pins, transfer, this.clockRest);
    }
    return this;
  }

  sendI2c({ address, data, isRead = false, acknowledged = Infinity }) {
    const clock = (level) => this.set('clock', false).set('data', level).wait().set('clock', true).wait();
    this.set('data', false).wait();
    for (const [index, byte] of [(address << 1) | Number(isRead), ...data].entries()) {
      for (let bit = 7; bit >= 0; bit--) clock((byte >> bit) & 1);
      clock(index >= acknowledged);
    }
    clock(0).set('data', true).wait();
  }

  /** `columns` maps each name in the file to its line. */
  table(
    columns = Object.fromEntries(Object.keys(this.rows[0]).flatMap((key) => (key === 'timeNs' ? [] : [[key, key]]))),
  ) {
    const rows = [...this.rows, { ...this.rows.at(-1), timeNs: this.nowNs + this.halfNs }];
    const lines = Object.values(columns);
    return { names: Object.keys(columns), rows: rows.map((row) => [row.timeNs, ...lines.map((line) => row[line])]) };
  }

  vcd(columns = undefined) {
    return toVcd(this.table(columns));
  }
}

/** Each transfer with the times of its bytes, 90 µs apart. Transfers are 50 ms apart. */
function timed(transfers) {
  return transfers.map((transfer, packet) => ({
    ...transfer,
    packet,
    at: (byte) => (0.05 * packet + 90e-6 * byte).toFixed(9),
    bytes: [...transfer.data],
  }));
}

const hex = (byte) => `0x${hexByte(byte)}`;
const lines = (heading, rows) => `${[heading, ...rows.flat()].join('\r\n')}\r\n`;
const withReadBit = ({ address, isRead }) => (address << 1) | Number(isRead ?? false);

/** The tables of Saleae's analysers, by bus. */
export const TABLES = {
  i2c: {
    "Logic 1's list": (transfers, write = hex) =>
      lines(
        'Time [s], Analyzer Name, Decoded Protocol Result',
        timed(transfers).map((one) => [
          `${one.at(0)},I2C,Setup ${one.isRead ? 'Read' : 'Write'} to [${write(withReadBit(one))}] + ACK`,
          ...one.bytes.map((byte, index) => `${one.at(index + 1)},I2C,${write(byte)} + ACK`),
        ]),
      ),
    "an analyser's export": (transfers, idOf = (packet) => packet) =>
      lines(
        'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK',
        timed(transfers).map(({ at, packet, address, isRead, bytes }) =>
          bytes.map((byte, index) =>
            [at(index + 1), idOf(packet), hex(address), hex(byte), isRead ? 'Read' : 'Write', 'ACK'].join(),
          ),
        ),
      ),
    "Logic 2's data table": (transfers) =>
      lines(
        'name,type,start_time,duration,"ack","address","read","data"',
        timed(transfers).map(({ at, address, isRead = false, bytes }) => [
          `"I2C","start",${at(0)},2e-09,,,,`,
          `"I2C","address",${at(0.1)},0.00008,true,${hex(address)},${isRead},`,
          ...bytes.map((byte, index) => `"I2C","data",${at(index + 1)},0.00008,true,,,${hex(byte)}`),
          `"I2C","stop",${at(bytes.length + 1)},2e-09,,,,`,
        ]),
      ),
  },
  spi: {
    "Logic 1's list": (transfers) =>
      lines(
        'Time [s], Analyzer Name, Decoded Protocol Result',
        timed(transfers).map(({ at, bytes }) =>
          bytes.map((byte, index) => `${at(index)},SPI,MOSI: ${hex(byte)};  MISO: 0xFF`),
        ),
      ),
    "an analyser's export": (transfers) =>
      lines(
        'Time [s],Packet ID,MOSI,MISO',
        timed(transfers).map(({ at, packet, bytes }) =>
          bytes.map((byte, index) => `${at(index)},${packet},${hex(byte)},`),
        ),
      ),
    "Logic 2's data table": (transfers) =>
      lines(
        'name,type,start_time,duration,"mosi","miso"',
        timed(transfers).map(({ at, bytes }) => [
          `"SPI","enable",${at(0)},2e-09,,`,
          ...bytes.map((byte, index) => `"SPI","result",${at(index + 0.1)},0.00008,${hex(byte)},0x00`),
          `"SPI","disable",${at(bytes.length + 1)},2e-09,,`,
        ]),
      ),
  },
};
