import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFile, segwave, segwaveJson } from '../support/cli.js';
import { Analyser, holtek, i2c } from '../support/other-buses.js';
import { sharedFile } from '../support/outside.js';

const trafficFile = (name) => sharedFile(`reference/traffic/${name}`);
const glass = (name) => ['--panel', sharedFile(`reference/modules/${name}.csv`)];
const linesOf = (name) =>
  readFileSync(trafficFile(name), 'utf8')
    .split(/\r?\n/)
    .filter((line) => /^[^#]/.test(line));
const codes = ({ problems }) => problems.map(({ code }) => code);

/** Decodes what an analyser would have recorded of these transfers, on channels with no names. */
function decodeTransfers(timed, ...flags) {
  const analyser = new Analyser(timed[0].transfer.bus, { halfNs: 5000 });
  for (const { ms = 0, transfer } of timed)
    analyser.wait(Math.max(0, Math.round(ms * 1e6) - analyser.nowNs)).send(transfer);
  const columns = Object.fromEntries(Object.keys(analyser.levels).map((line, at) => [`D${at}`, line]));
  return segwaveJson('decode', scratchFile('bus.vcd', analyser.vcd(columns)), ...flags);
}

/** A line of a log is a time in ms, then bits, or an address and bytes. */
function decodeLog(name, ...flags) {
  const timed = linesOf(name).map((line) => {
    const [, ms, address, rest] = /^(\S+) +(?:@(\w+))?(.*)/.exec(line);
    return { ms: Number(ms), transfer: address ? i2c(Number.parseInt(address, 16), rest) : holtek(rest) };
  });
  return decodeTransfers(timed, ...flags);
}

/** What the SHTC3 on the same bus measured, by its datasheet's formulas. */
function sensorReadings(name) {
  const reads = readFileSync(trafficFile(name), 'utf8').split('Setup Read to [0xE1]').slice(1);
  return reads.flatMap((read) => {
    const bytes = Array.from(read.split('Setup')[0].matchAll(/0x\w\w/g), Number);
    const word = (at) => (256 * bytes[at] + bytes[at + 1]) / 65536;
    return bytes.length === 6 ? { celsius: 175 * word(0) - 45, percent: 100 * word(3) } : [];
  });
}

test.each([
  ['bu9792-qingping-start.txt', '24.4', ['31.5', '31.4', '31.2'], ['skipped-notes']],
  ['bu9792-qingping-running.txt', '22.8', ['32.1', '32.0', '31.9', '31.7', '31.6'], ['skipped-notes', 'assumed-setup']],
])("%s, as it stands, reads the sensor's own values", async (name, celsius, percents, warnings) => {
  const json = await segwaveJson('decode', trafficFile(name), ...glass('bu9792-qingping-cgdk2'));
  expect(json).toMatchObject({ chip: 'BU9792', bus: 'i2c', i2cAddress: '3E', fits: ['BU9792'] });
  expect(codes(json)).toEqual(warnings);
  const shown = json.states.flatMap(({ text }) => (text.trim() ? [text.match(/\d\d\.\d/g)] : []));
  expect(shown).toEqual(percents.map((percent) => [celsius, percent]));
  const cut = (value) => (Math.floor(10 * value) / 10).toFixed(1);
  const measured = sensorReadings(name).map((reading) => `${cut(reading.celsius)},${cut(reading.percent)}`);
  expect([...new Set(measured)]).toEqual(shown.map(String));
});

test.each([
  ['ht1621-seglcdlib.log', 'ht1621-6digit-battery', 'HT1621', '123456'],
  ['ht1621-valerionew.log', 'ht1621-6digit-battery', 'HT1621', '0.020'],
  ['ht1622-dm8ba10.log', 'ht1622-dm8ba10', 'HT1622', 'Left'],
])('%s on %s is an %s that ends on %s', async (name, module, chip, text) => {
  const json = await decodeLog(name, ...glass(module));
  expect([json.chip, json.states.at(-1).text.trim().toLowerCase()]).toEqual([chip, text.toLowerCase()]);
  expect(await decodeLog(name)).toMatchObject({ fits: [chip], bus: 'holtek' });
  expect(codes(json)).not.toContain('assumed-setup');
});

test("the marine log's one frame reads ALL and SEt", async () => {
  const bytes = linesOf('ht1621-clipper-duet.txt')[0].split(' ');
  // The source shows 136 of the 137 bits. The last is SEG31's fourth, which 1/2 duty does not use.
  const bits = `${bytes.map((byte) => Number.parseInt(byte, 16).toString(2).padStart(8, '0')).join('')}0`;
  const json = await decodeTransfers([{ transfer: holtek(bits) }], ...glass('ht1621-nasa-clipper-duet'));
  expect(json).toMatchObject({ chip: 'HT1621', duty: 2, problems: [{ code: 'assumed-setup' }] });
  expect(json.states[0].text).toMatch(/^ALLSEt$/i);
});

/** The D numbers of bytes that are written from a column at 1/4 duty, highest bit first. */
function dNumbers(column, bytes) {
  const bits = bytes.flatMap((byte) => [...byte.toString(2).padStart(8, '0')]);
  return bits.flatMap((bit, index) => (bit === '1' ? 4 * column + index + 1 : []));
}

test("the Bus Pirate's commands fill five cells, of which the two nines are alike", async () => {
  const timed = linesOf('pcf8576-olimex.txt').map((line) => {
    const [address, ...bytes] = line.match(/(?<=0x)\w\w/g);
    return { transfer: i2c(Number.parseInt(address, 16) >> 1, bytes.join(' ')) };
  });
  const json = await decodeTransfers(timed);
  expect(json).toMatchObject({ chip: 'PCF8576', i2cAddress: '38', duty: 4 });
  expect(json.states.at(-1).on).toEqual(dNumbers(8, [0xd0, 0xd4, 0xd0, 0xd4, 0x90, 0x96, 0x91, 0x07, 0x40, 0xd6]));
});

test("a library's PCF85176 ends with the last byte written to each column", async () => {
  const json = await decodeLog('pcf85176-seglcdlib.log');
  expect(json.fits).toContain('PCF8576D');
  expect(json.states.at(-1).on).toEqual(dNumbers(0, [0x06, 0xeb, 0x20, 0xa7, 0x08]));
});

test('writes past the end of the chip at subaddress 1 go to the next, and do not wrap', async () => {
  const json = await decodeLog('pcf8576-subaddress-1.log');
  expect(json).toMatchObject({ chip: 'PCF8576', subaddresses: [1, 2] });
  expect(json.states[0].on).toEqual(dNumbers(0, Array(30).fill(0xff)));
  expect(json.states.at(-1).on).toEqual(dNumbers(12, [0x99, 0x99, 0x01, 0x19, 0x01, 0x19, 0x09, 0x9d, 0xb0, 0x0d]));
});

test('a real capture of a port expander is I²C, and holds no display', async () => {
  const { status, stdout } = await segwave('decode', sharedFile('reference/exports/mcp23017_counter_a_write.sr'));
  expect(status).toBe(0);
  expect(stdout).toMatch(/Chip +none fits\nBus +I²C: .*\n\nAddress.*\n20H/);
});
