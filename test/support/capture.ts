import { strToU8, zipSync } from 'fflate';
import { bitAt } from '../../src/base/bits.js';
import { packKeyData } from '../../src/bus/ccb/key-data.js';
import { clockInKeys, clockOut } from '../../src/bus/ccb/sender.js';
import { decodeCapture } from '../../src/display/playback/decode-capture.js';
import { BY_CCB_NAMES, refreshOf } from './chips.js';

/** A logic analyser on a bus that the test drives. */
export class Recording {
  nowNs = 0;
  levels = { CE: 0, CL: 0, DI: 0, DO: 1 };
  rows = [];

  constructor({ halfNs = 5000, clockRest = 'low', extra = {} } = {}) {
    Object.assign(this, { halfNs, clockRest });
    Object.assign(this.levels, extra);
    this.set('CL', clockRest === 'high').wait(4 * halfNs);
  }

  set(line, high) {
    this.levels[line] = Number(high);
    if (this.rows.at(-1)?.timeNs === this.nowNs) this.rows.pop();
    this.rows.push({ timeNs: this.nowNs, ...this.levels });
    return this;
  }

  wait(ns) {
    this.nowNs += ns;
    return this;
  }

  pins(enable = 'CE') {
    return {
      ...BY_CCB_NAMES,
      setCe: (high) => this.set(enable, high),
      setCl: (high) => this.set('CL', high),
      setDi: (high) => this.set('DI', high),
      readDo: () => true,
      wait: () => this.wait(this.halfNs),
    };
  }

  send(transfers, enable = 'CE') {
    for (const transfer of transfers) clockOut(this.wait(4 * this.halfNs).pins(enable), transfer, this.clockRest);
    return this;
  }

  show(chip, on, options = {}) {
    return this.send(refreshOf(chip, on, options)).wait(1e6);
  }

  /** DO shows X as CE rises, and moves on at each fall of CL. */
  readKeys(keys, { sleep = false, request = true } = {}) {
    const bits = packKeyData({ keys, sleep });
    let index = 0;
    const setCe = (high) => this.set('CE', high).set('DO', high ? bitAt(bits, 0) : 1);
    const setCl = (high) => {
      if (this.levels.CE && this.levels.CL && !high) this.set('DO', ++index < 32 && bitAt(bits, index));
      this.set('CL', high);
    };
    this.set('DO', !request).wait(4 * this.halfNs);
    clockInKeys({ ...this.pins(), setCe, setCl }, 0x43, this.clockRest);
    return this.wait(1e6);
  }

  /** `columns` maps each name in the file to its line. */
  table(columns = Object.fromEntries(Object.keys(this.levels).map((line) => [line, line]))) {
    const lines = Object.values(columns);
    const rows = [...this.rows, { timeNs: this.nowNs, ...this.levels }];
    return { names: Object.keys(columns), rows: rows.map((row) => [row.timeNs, ...lines.map((line) => row[line])]) };
  }
}

/** Two states of an LC75853 with a key between them, and what they must decode to. */
export function radio(options = {}) {
  return new Recording(options).show('lc75853', [1, 50, 126]).readKeys([7, 30]).show('lc75853', [2, 3]);
}
export const RADIO = {
  writes: 6,
  reads: 1,
  on: [
    [1, 50, 126],
    [2, 3],
  ],
  keys: [[7, 30]],
  warnings: [],
};

export function gist({ writes, reads, states, keys, warnings }) {
  return {
    writes,
    reads,
    on: states.map(({ on }) => on),
    keys: keys.map((read) => read.keys),
    warnings: warnings.map(({ code }) => code),
  };
}

export function decode(content, options = {}) {
  const file = content instanceof Recording ? toVcd(content.table()) : content;
  return decodeCapture(typeof file === 'string' ? strToU8(file) : file, { name: 'bus', ...options });
}

export function toVcd({ names, rows }) {
  const code = (channel) => String.fromCharCode(33 + channel);
  const changes = rows.map(([timeNs, ...levels], row) =>
    [`#${timeNs}`, ...levels.flatMap((level, at) => (rows[row - 1]?.[at + 1] === level ? [] : level + code(at)))].join(
      '\n',
    ),
  );
  const variables = names.map((name, channel) => `$var wire 1 ${code(channel)} ${name} $end`);
  return `${['$timescale 1 ns $end', ...variables, '$enddefinitions $end', ...changes].join('\n')}\n`;
}

export function toLogic2({ names, rows }, timeOf = (ns) => (ns / 1e9).toFixed(9)) {
  return `${[['Time [s]', ...names], ...rows.map(([ns, ...levels]) => [timeOf(ns), ...levels])].join('\n')}\n`;
}

export function toLogic1({ names, rows }, separator = ', ') {
  const lines = [['Time[s]', ...names], ...rows.map(([ns, ...levels]) => [(ns / 1e9).toFixed(15), ...levels])];
  return lines.map((cells) => `${cells.join(separator)}\r\n`).join('');
}

/** The levels at each tick of a sample clock. */
export function sampled({ rows }, sampleHz) {
  let row = 0;
  return Array.from({ length: Math.floor((rows.at(-1)[0] * sampleHz) / 1e9) + 1 }, (_, sample) => {
    while (rows[row + 1]?.[0] <= (sample * 1e9) / sampleHz) row++;
    return rows[row].slice(1);
  });
}

export function toSigrokCsv(table, sampleHz = 200_000) {
  const { names } = table;
  const head = [`; Channels (${names.length}/8): ${names.join(', ')}`, `; Samplerate: ${sampleHz / 1000} kHz`];
  return `${[...head, names.map(() => 'logic'), ...sampled(table, sampleHz)].join('\n')}\n`;
}

/** The entries of a sigrok session, for `zipSync`. `bits` gives each channel its place in a sample. */
export function srEntries(
  table,
  { unitSize = 1, bits = [0, 1, 2, 3], partBytes = 300, rate = '200 kHz', equals = '=' } = {},
) {
  const samples = sampled(table, 200_000);
  const bytes = new Uint8Array(samples.length * unitSize);
  samples.forEach((levels, sample) => {
    for (const [channel, level] of levels.entries())
      bytes[sample * unitSize + (bits[channel] >> 3)] |= level << (bits[channel] & 7);
  });
  const keys = [
    ['capturefile', 'logic-1'],
    ['samplerate', rate],
    ['unitsize', unitSize],
    ...table.names.map((name, channel) => [`probe${bits[channel] + 1}`, name]),
  ];
  const entries = {
    version: strToU8('2'),
    metadata: strToU8(`[device 1]\n${keys.map((key) => key.join(equals)).join('\n')}\n`),
  };
  if (partBytes === Infinity) return { ...entries, 'logic-1': bytes };
  for (let part = 0; part * partBytes < bytes.length; part++)
    entries[`logic-1-${part + 1}`] = bytes.subarray(part * partBytes, (part + 1) * partBytes);
  return entries;
}

export function zip(entries, level = 6) {
  return zipSync(entries, { level, mtime: '2020-01-01' });
}

export const WRITERS = {
  VCD: toVcd,
  'Logic 1 CSV': toLogic1,
  'Logic 2 CSV': toLogic2,
  'sigrok CSV': toSigrokCsv,
  'deflated .sr': (table) => zip(srEntries(table)),
  'stored .sr': (table) => zip(srEntries(table), 0),
};
