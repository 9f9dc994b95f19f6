import { strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import {
  decode,
  gist,
  RADIO,
  Recording,
  radio,
  sampled,
  srEntries,
  toLogic1,
  toLogic2,
  toSigrokCsv,
  toVcd,
  WRITERS,
  zip,
} from '../../../test/support/capture.js';

const table = radio().table();
const vcd = toVcd(table);
const logic2 = toLogic2(table);
const sigrok = toSigrokCsv(table);
// The first address clock rises after 4 half periods of rest, 4 before the transfer and 1 of set-up.
const FIRST_S = 45e-6;

async function expectRadio(file, firstS = FIRST_S, options = {}) {
  const capture = await decode(file, options);
  expect(gist(capture)).toEqual(RADIO);
  expect(capture.states[0].timeS).toBeCloseTo(firstS, 9);
  return capture;
}

test.each(Object.keys(WRITERS))('%s gives the states, the keys and their times, also from a Blob', async (format) => {
  const file = WRITERS[format](table);
  await expectRadio(file);
  await expectRadio(new Blob([file]));
});

describe('VCD', () => {
  test.each([
    ['on one line', vcd.replaceAll('\n', ' ')],
    ['with CRLF and a byte-order mark', `\ufeff${vcd.replaceAll('\n', '\r\n')}`],
    ['with no final newline', vcd.trimEnd()],
    ["after sigrok's META line", `META samplerate: 1000000\n${vcd}`],
    ['in femtoseconds', vcd.replace('1 ns', '1fs').replace(/^#\d+/gm, '$&000000')],
    ['with long identifiers', vcd.replace(/^(\$var wire 1 |[01])([!-$])/gm, '$1$2$2ab$2')],
    ['with levels as vectors', vcd.replace(/^([01])([!-$])/gm, 'b$1 $2')],
    ['with DO floating when high', vcd.replace(/^1\$/gm, 'z$')],
    ['with unknown levels first', vcd.replace('#0\n', () => '$dumpvars x! x" X# z$ $end\n#1\n')],
    ['with comments among the changes', vcd.replace('#0\n', () => '#0 $comment 1! #9 $end\n')],
    [
      'with reals, wide vectors and scopes',
      vcd
        .replace('$var', () => '$scope module a $end $var real 64 r volts $end $var reg 64 w wide [63:0] $end $var')
        .replace('#0\n', '#0 r1.5 r b10x1 w\n'),
    ],
  ])('is read %s', (_, file) => expectRadio(file));

  test("a port's vector gives a channel for each bit", async () => {
    const changes = table.rows.map(([ns, ...levels]) => `#${ns} b${Number(levels.toReversed().join(''))} p`);
    const file = `$timescale 1ns $end $var reg 8 p PORTB [7:0] $end $enddefinitions $end ${changes.join('\n')}`;
    const { channels } = await expectRadio(file);
    expect([channels.ce.name, channels.do.name]).toEqual(['PORTB[0]', 'PORTB[3]']);
  });

  test('a second wire with the signal of CE is no second chip', async () => {
    const twice = radio().table({ port0: 'CE', CE: 'CE', CL: 'CL', DI: 'DI', DO: 'DO', port1: 'CL', port2: 'DI' });
    const { channels } = await expectRadio(toVcd(twice));
    expect(Object.values(channels).map(({ name }) => name)).toEqual(['CE', 'CL', 'DI', 'DO']);
  });

  test.each(['select', 'lcd.Select'])('a signal that is declared twice can be chosen as %s too', async (ce) => {
    const file = vcd.replace('$enddef', () => '$scope module lcd $end $var wire 1 ! select $end $upscope $end $enddef');
    expect((await expectRadio(file, FIRST_S, { channels: { ce } })).channels.ce).toEqual({ name: 'CE', by: 'option' });
  });

  test('a word may lie across two chunks', async () => {
    for (let shift = 0; shift < 8; shift++)
      await expectRadio(vcd.replace('#0', `${' '.repeat(2 ** 18 - 400 - shift)}#0`));
  });
});

describe('CSV', () => {
  const spreadsheet = logic2.replaceAll(',', ';').replaceAll('.', ',');
  test.each([
    ['tabs', toLogic1(table, '\t')],
    ['semicolons and decimal commas', `sep=;\n${spreadsheet}`],
    ['quotes', logic2.replace(/[^,\n]+/g, '"$&"')],
    ['CR line ends', logic2.replaceAll('\n', '\r')],
    ['a title and empty rows', `Radio, second try\n\n${logic2.replaceAll('\n', '\n,,,,\n')}`],
    ['UTF-16', new Uint8Array(Buffer.from(`\ufeff${logic2}`, 'utf16le'))],
    ['exponents', toLogic2(table, (ns) => (ns / 1e9).toExponential(8).toUpperCase())],
    ['a first row of X', logic2.replace('\n', '\n0.000000000,X,X,X,X\n')],
    ['an analogue column', logic2.replaceAll('\n', ',3.29\n').replace('3.29', 'Supply')],
    ['ISO dates', toLogic2(table, (ns) => `2024-02-29T23:59:59.${String(ns).padStart(9, '0')}+01:00`)],
    ["sigrok's channel labels", sigrok.replace(/logic.*/, 'CE,CL,DI,DO')],
    ["sigrok's META line", sigrok.replace(/; Samplerate.*/, 'META samplerate: 200000')],
    ['no labels', sigrok.replace(/logic.*\n/, '')],
  ])('is read with %s', (_, file) => expectRadio(file));

  test('times may be negative', () =>
    expectRadio(
      toLogic2(table, (ns) => (ns / 1e9 - 0.002).toFixed(9)),
      FIRST_S - 0.002,
    ));

  test("sigrok's truncated time column does not make the times drift", async () => {
    const rows = sampled(table, 3e6).map((levels, sample) => [333 * (sample + 1), ...levels]);
    const changes = rows.filter((row, at) => `${row.slice(1)}` !== `${rows[at - 1]?.slice(1)}`);
    const head = '; Channels (4/4): CE, CL, DI, DO\n; Samplerate: 3 MHz\nnanoseconds,logic,logic,logic,logic\n';
    for (const body of [rows, changes]) await expectRadio(`${head}${body.join('\n')}\n`);
  });

  test('rows with neither times nor a rate need to be told the rate', async () => {
    const bare = sigrok.replace(/^;.*\n/gm, '');
    await expect(decode(bare)).rejects.toThrow('--sample-hz');
    await expectRadio(bare, FIRST_S, { sampleHz: 200_000 });
  });

  test('lines are counted through repeated rows, and across chunks', async () => {
    const file = `${sigrok}${'0,0,0,1\n'.repeat(100_000)}0,2,0,1\n0,0,0,1\n`.replaceAll('\n', '\r\n');
    const line = sigrok.split('\n').length + 100_000;
    await expect(decode(file)).rejects.toThrow(`bus, line ${line}: "CL" is "2", not 0, 1 or X`);
  });
});

describe('.sr', () => {
  test.each([
    ['one entry of samples', { partBytes: Infinity }],
    ['spaces round the equals signs', { equals: ' = ', rate: '0.2MHz' }],
    ['three bytes a sample, split between entries', { unitSize: 3, bits: [17, 0, 9, 23], partBytes: 100 }],
  ])('is read with %s', (_, options) => expectRadio(zip(srEntries(table, options))));

  test('entries are put in the order of their numbers', () =>
    expectRadio(
      zip(
        Object.fromEntries(
          Object.entries(srEntries(table, { partBytes: 100 }))
            .sort()
            .reverse(),
        ),
      ),
    ));

  test.each(['samplerate=0 Hz\n', ''])(
    'with %j for a rate it is decoded with a warning, which the rate ends',
    async (line) => {
      const entries = srEntries(table);
      const metadata = strToU8(
        Buffer.from(entries.metadata)
          .toString()
          .replace(/samplerate.*\n/, line),
      );
      const file = zip({ ...entries, metadata });
      const capture = await decode(file);
      expect([gist(capture), capture.sampleHz]).toEqual([{ ...RADIO, warnings: ['no-sample-rate'] }, null]);
      await expectRadio(file, FIRST_S, { sampleHz: 200_000 });
    },
  );

  test('a changed sample fails the checksum', async () => {
    const file = zip(srEntries(table, { partBytes: Infinity }), 0);
    file[file.length >> 1] ^= 4;
    await expect(decode(file)).rejects.toThrow(`the archive's "logic-1" is damaged`);
  });
});

test.each(Object.keys(WRITERS))('%s that is cut off gives what came before, and a warning', async (format) => {
  const long = radio().send([
    { address: 0x51, data: Uint8Array.from({ length: 400 }, (_, at) => at * at), bitCount: 3200 },
  ]);
  const file = WRITERS[format](long.table());
  expect(gist(await decode(file.slice(0, Math.floor(file.length * 0.55))))).toEqual({
    ...RADIO,
    warnings: ['cut-off'],
  });
});

const { 'logic-1-2': _, ...withGap } = srEntries(table);
const manyNames = Array.from({ length: 1025 }, (_, channel) => `c${channel}`);
test.each([
  ['an empty file', '', 'bus: the file is empty'],
  ['prose', 'hello\n', 'this is not a capture'],
  ['a picture', Uint8Array.of(0x89, 0x50, 0, 0), 'a binary file of another kind'],
  [
    'a .sal file',
    zip({ 'meta.json': strToU8('{}'), 'digital-0.bin': strToU8('<SALEAE>') }),
    /\.sal format.*Export Raw Data/,
  ],
  ["Saleae's binary export", '<SALEAE>\0\0\0\0', 'Export Raw Data'],
  [
    "Logic 2's analyser export",
    'name,type,start_time,duration,"mosi"\n"SPI","result",0.1,0.1,0x42\n',
    'Saleae analyser',
  ],
  ["Logic 1's analyser export", 'Time [s],Packet ID,MOSI,MISO\n0.1,0,0,1\n', 'Saleae analyser'],
  ['a header alone', 'Time [s],CE,CL,DI\n', 'there are no rows'],
  ['two channels', 'Time [s],CE,CL\n0.0,0,1\n', '2 digital channels'],
  ['one channel', 'TIME,CH1\n0,0.1\n1e-6,3.3\n', 'only one channel; save'],
  ['a short row', 'Time [s],CE,CL,DI\n0.0,0,1,0\n0.1,0\n', 'line 3: 2 cells'],
  ['rows out of order', 'Time [s],CE,CL,DI\n0.2,0,1,0\n0.1,0,0,0\n', 'line 3: the time goes back'],
  ['an undeclared identifier', vcd.replace('#0\n', '#0\n1?\n'), 'line 8: no $var declares the identifier "?"'],
  ['a VCD that goes back', `${vcd}#5\n`, '"#5" goes back'],
  ['a VCD with no timescale', vcd.replace(/.*\n/, ''), 'no timescale'],
  ['a VCD header that is cut off', vcd.slice(0, 60), 'ends before $enddefinitions'],
  ['a session with a part missing', zip(withGap), 'lacks "logic-1-2"'],
  ['an idle bus', toVcd(new Recording().table({ a: 'CE', b: 'CL', c: 'DI' })), 'no three of a, b and c behave'],
])('%s is refused with its cause', async (_, file, message) => {
  await expect(decode(file)).rejects.toThrow(message);
});

const binary = (start) => new Uint8Array(Buffer.from(`${start}\0\0\0\0`, 'latin1'));
test.each([
  ['bus', zip({ header: strToU8('[version]'), 'L-0/0': binary('') }), /DSView.*CSV or VCD/],
  ['bus', zip({ 'xl/workbook.xml': binary('') }), /workbook.*as CSV/],
  ['bus', binary('\x0f\x0f:WFM#003'), /Tektronix.*as CSV/],
  ['bus', ':WFMPRE:BYT_NR 2;BIT_NR 16;', /Tektronix.*as CSV/],
  ['bus', binary('AG10\x10\x27'), /Keysight.*as CSV/],
  ['bus', binary('\x01\xff\xff\xff\xa5\xa5'), /Rigol.*as CSV/],
  ['bus', binary('#9000020350WAVEDESC'), /LeCroy.*as CSV/],
  ['bus.kvdat', '<?xml version="1.0"?>\n\t<settings>', /KingstVIS.*as CSV/],
  ['bus', 'Id,Time[ns],0:I²C: Address/Data\n1,1000.00,Start\n', /DSView.*samples themselves/],
  ['bus', 'i2c-1: Start\ni2c-1: Address write: 38\n', /sigrok decoder.*\.sr/],
  ['bus', '120-120 I²C: Address/Data: Start\n', /sigrok decoder.*\.sr/],
  ['bus', '[ 0x70 0xc8 0xe0 0x00 ]\n', /Bus Pirate.*logic analyser/],
  ['bus.logicdata', binary('\x7f'), /Logic 1.*Export Raw Data/],
  ['bus.fst', binary(''), /FST.*fst2vcd/],
  ['SDS00001.BIN', binary('\x02'), /raw samples.*CSV or VCD/],
])('a format that is not read is named, with what to export: %s, %#', async (name, file, message) => {
  await expect(decode(file, { name })).rejects.toThrow(message);
});

test('a capture is told by its content, whatever its name', () => expectRadio(logic2, FIRST_S, { name: 'bus.bin' }));

test.each([
  ['a line', `${logic2}${'1'.repeat(2 ** 20 + 1)}\n`],
  ['a word', `${vcd}$comment ${'a'.repeat(2 ** 20 + 1)} $end`],
  ['CSV channels', `Time [s],${manyNames}\n0.0,${manyNames.map(() => 0)}\n`],
  ['VCD channels', manyNames.map((name) => `$var wire 1 ${name} ${name} $end\n`).join('')],
  ['.sr channels', zip({ ...srEntries(table), metadata: strToU8('samplerate=1\nunitsize=129') })],
  ['.sr metadata', zip({ ...srEntries(table), metadata: new Uint8Array(2 ** 21) })],
])('the limit on %s holds', async (_, file) => {
  await expect(decode(file)).rejects.toMatchObject({ code: 'over-limit' });
});
