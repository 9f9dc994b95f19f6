import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode } from '../../../test/support/capture.js';
import { i2c, TABLES } from '../../../test/support/other-buses.js';
import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { formatTransfer } from '../../bus/format.js';
import { hexByte } from '../../bus/transfer.js';
import { captureSignals } from '../../display/signals/bus.js';

const TRAFFIC = [
  i2c(0x51, '35 17 2C'),
  i2c(0x51, '63 3C 41 52', { isRead: true }),
  i2c(0x51, 'B0'),
  i2c(0x21, '0A 0D'),
];
const [list, packets, frames] = Object.values(TABLES.i2c);
const codes = ({ warnings }) => warnings.map(({ code }) => code).filter((code) => code !== 'unknown-chip');

async function expectTraffic(file, warnings = []) {
  const capture = await decode(file, { keepEdges: true });
  expect(capture.edges.transfers.map(formatTransfer)).toEqual(TRAFFIC.map(formatTransfer));
  expect(capture.edges.transfers.map(({ kind }) => kind)).toEqual(['write', 'read', 'write', 'write']);
  expect(codes(capture)).toEqual(warnings);
  return capture;
}

describe.each(Object.entries(TABLES.i2c))('%s of I²C', (_, write) => {
  test('gives its transfers, also as UTF-16', async () => {
    expect(await expectTraffic(write(TRAFFIC))).toMatchObject({ bus: 'i2c', analyser: 'I2C', channelNames: [] });
    await expectTraffic(Buffer.from(`\ufeff${write(TRAFFIC)}`, 'utf16le'));
  });

  test('skips notes, and says where the first is', async () => {
    const lines = write(TRAFFIC).split('\r\n');
    const file = ['My thermometer', ...lines.slice(0, 3), 'pause 1.4 ms', '', '24.4, 31.5', ...lines.slice(3)].join(
      '\n',
    );
    const { warnings } = await expectTraffic(file, ['skipped-notes']);
    expect(warnings[0].message).toBe('skipped 3 notes between the rows, the first on line 1: "My thermometer"');
  });
});

test.each([
  ['decimal', (byte) => byte],
  ['binary', (byte) => `0b ${byte.toString(2).padStart(8, '0').replace(/^.{4}/, '$& ')}`],
  ['ASCII and hexadecimal', (byte) => `${byte === 0x2c ? 'COMMA' : `'${byte}'`} (0x${hexByte(byte)})`],
])('bytes may be written in %s', async (_, write) => {
  await expectTraffic(list(TRAFFIC, write));
});

test('transfers with one packet number are parted by their gaps, and that is said', async () => {
  await expectTraffic(
    packets(TRAFFIC, () => 0),
    ['assumed-framing'],
  );
});

test("another analyser's rows are passed over", async () => {
  await expectTraffic(frames(TRAFFIC).replace(/^.*"stop",([\d.]+).*$/gm, '$&\n"Async Serial","data",$1,0.001,,,,"A"'));
});

test('a row that makes no sense is not dropped in silence', async () => {
  await expectTraffic(`${list(TRAFFIC)}1.0,I2C,0x12 ACK\n`, ['skipped-notes']);
});

test('the fields of a table are shown over a line at rest', async () => {
  const [sda, ...others] = captureSignals(await expectTraffic(frames(TRAFFIC)));
  expect([sda.name, others]).toEqual(['SDA', []]);
  expect(sda.fieldsIn(0, 0.001, 200).map(({ labels }) => labels[0])).toEqual(['address 51', '35 17 2C']);
});

test.each([
  ['ASCII', list(TRAFFIC, (byte) => `'${byte}'`), `bus, line 2: "'162'" is no byte; set the analyser to hexadecimal`],
  ['words of 16 bits', 'Time [s],Packet ID,MOSI,MISO\n0.1,0,0xCD00,0x5B5B\n', 'line 2: "0xCD00" is no byte'],
  ['rows out of order', `${list(TRAFFIC)}0.01,I2C,0x00 + ACK\n`, 'line 16: the time goes back'],
  ['another protocol', 'Time [s],Packet ID,Identifier,Control\n0.1,0,1,2\n', 'not of I²C or SPI'],
])('a table in %s is refused with its cause', async (_, file, message) => {
  await expect(decode(file)).rejects.toThrow(message);
});

test('a chip on CCB is told that it needs the edges', async () => {
  await expect(decode(list(TRAFFIC), { chip: 'lc75853' })).rejects.toThrow(/the LC75853 is on CCB.*Export Raw Data/);
});

test('a damaged table is decoded or refused, and nothing else', async () => {
  const files = Object.values(TABLES).flatMap((writers) => Object.values(writers).map((write) => write(TRAFFIC)));
  const insert = fc.constantFrom(
    '',
    '\n',
    '\r',
    ',',
    '"',
    '-',
    'e999',
    '9'.repeat(30),
    '\0',
    '\x1b[2J',
    '0x',
    ' + ACK',
  );
  const edits = fc.array(fc.tuple(fc.nat(1000), fc.constantFrom(0, 1, 7, 60, 1e6), insert), {
    minLength: 1,
    maxLength: 4,
  });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...files), edits, async (file, changes) => {
      const damaged = changes.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), file);
      const outcome = await decode(damaged, { keepEdges: true }).catch((error) => error);
      if (outcome instanceof Error && !(outcome instanceof SegwaveError)) throw outcome;
      if (outcome instanceof Error) expect(outcome.message).toBe(printable(outcome.message));
      else expect(Number.isFinite(outcome.startS) && outcome.endS >= outcome.startS).toBe(true);
    }),
    { numRuns: 300 },
  );
});

test('a table that a spreadsheet has saved has no notes', async () => {
  const lines = list(TRAFFIC).trimEnd().split('\r\n');
  const quoted = lines.map((line) => `"${line.replaceAll(',', '","')}"`);
  await expectTraffic(['sep=,', ...quoted, ',,', ''].join('\n'));
});

test.each([
  ['Time [ms]', '1.5'],
  ['Time', '1.5 ms'],
])('under %s, a time of %s has its unit', async (label, time) => {
  const { startS } = await decode(
    `${label},Packet ID,Address,Data,Read/Write,ACK/NAK\n${time},0,0x21,0x0A,Write,ACK\n`,
  );
  expect(startS).toBeCloseTo(0.0015, 9);
});

test('a heading with no rows is refused as that', async () => {
  await expect(decode('Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n')).rejects.toThrow('with no rows');
});
