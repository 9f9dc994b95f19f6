import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, gist, RADIO, Recording, radio, sampled, toSigrokCsv, toVcd } from '../../test/support/capture.js';
import { allLayouts, at42, dNumbers, hexTransfer, refreshOf } from '../../test/support/chips.js';
import { msbFirst } from '../bus/format.js';
import { busToVcd } from '../vcd/bus-to-vcd.js';

const rests = fc.constantFrom('low', 'high');
const BLANK = at42('00 00 00 00 00 00 00', '00 00 00 00 00 00 80', '00 00 00 00 00 00 40');
const messages = ({ warnings }) => warnings.map(({ message }) => message);

test.each(allLayouts)('the $name at duty $duty is recognised and read back', async ({ name, duty, layout }) => {
  await fc.assert(
    fc.asyncProperty(dNumbers(layout), rests, async (on, clockRest) => {
      const capture = await decode(
        busToVcd([{ chipIndex: 0, transfers: refreshOf(name, on, { duty }) }], { clockRest }),
      );
      expect(capture).toMatchObject({ fits: [name], duty, writes: layout.transfers.length, states: [{ on }] });
      expect(gist(capture).warnings).toEqual(layout.mode.evidence === 'provisional' ? ['provisional-layout'] : []);
    }),
    { numRuns: 10 },
  );
});

test('any keys are read back, wherever CL rests', async () => {
  const keySets = fc.subarray(Array.from({ length: 30 }, (_, key) => key + 1));
  await fc.assert(
    fc.asyncProperty(keySets, fc.boolean(), rests, async (keys, sleep, clockRest) => {
      const capture = await decode(new Recording({ clockRest }).send(BLANK).readKeys(keys, { sleep }));
      expect(capture).toMatchObject({ keys: [{ keys, sleep }], warnings: [] });
    }),
    { numRuns: 30 },
  );
});

describe('states', () => {
  test('a refresh that changes nothing is no state, and one that changes only a control bit is', async () => {
    const recording = new Recording().show('lc75853', [1]).show('lc75853', [1]).show('lc75853', [1], { sleep: true });
    expect((await decode(recording)).states.map(({ sleep }) => sleep)).toEqual([false, true]);
  });

  test.each([40e6, 1e6])('refreshes that leave out the last DD, %d ns apart, are each a state', async (gapNs) => {
    const recording = new Recording().show('lc75857', []);
    for (const on of [
      [1, 45],
      [2, 46],
    ])
      recording.send(refreshOf('lc75857', on).slice(0, 2)).wait(gapNs);
    expect(gist(await decode(recording.wait(40e6)))).toMatchObject({ on: [[], [1, 45], [2, 46]], warnings: [] });
  });

  test('a change of duty is followed, and a duty that never comes is pointed out', async () => {
    const recording = new Recording().show('lc75857', [164], { duty: 4 }).show('lc75857', [126], { duty: 3 });
    expect((await decode(recording)).states).toMatchObject([
      { duty: 4, on: [164] },
      { duty: 3, on: [126] },
    ]);
    const third = new Recording().show('lc75857', [1], { duty: 3 });
    expect(messages(await decode(third, { duty: 4 }))).toEqual(['the transfers select 1/3 duty, not 1/4']);
  });

  test('a capture may begin at any edge of a refresh', async () => {
    const { names, rows } = new Recording().show('lc75853', [1, 50, 126]).show('lc75853', [1, 50, 126]).table();
    for (let first = 0; first < rows.length / 2 - 2; first += 7) {
      const { on, warnings } = gist(await decode(toVcd({ names, rows: rows.slice(first) })));
      expect(on).toEqual([[1, 50, 126]]);
      expect(warnings.filter((code) => code !== 'cut-off')).toEqual([]);
    }
  });

  test('a capture that ends at any edge of a refresh says so', async () => {
    const before = new Recording().show('lc75853', [1]);
    const start = before.rows.length;
    const { names, rows } = before.show('lc75853', [2]).table();
    for (let end = start + 3; end < rows.length - 2; end += 7) {
      const { on, warnings } = gist(await decode(toVcd({ names, rows: rows.slice(0, end) })));
      expect([on[0], warnings]).toEqual([[1], ['cut-off']]);
    }
  });

  test('other chips on the bus are counted, and their speed is their own affair', async () => {
    const recording = radio();
    recording.halfNs = 20;
    const capture = await decode(recording.send([hexTransfer(0x28, '12 34 56'), hexTransfer(0x28, '12 34 57')]));
    expect(gist(capture)).toEqual(RADIO);
    expect(capture.others).toBe(2);
  });
});

describe('faults', () => {
  const after = (recording, chip = 'lc75853') => decode(recording.wait(40e6), { chip });

  test.each([
    ['wrong-length', '00 00 00 00 00 00', 'a transfer of 48 bits, where the LC75853 takes 56'],
    ['unknown-dd', '00 00 00 00 00 00 C0', 'a transfer with DD 11'],
    ['fixed-bits', '00 00 00 00 00 04 40', 'bits 43 to 54 of the transfer with DD 10 must be 0×12'],
  ])('%s is reported once, with the times of its repeats', async (code, hex, message) => {
    const recording = new Recording();
    const timesS = [];
    for (let repeat = 0; repeat < 12; repeat++) {
      timesS.push((recording.send(BLANK).nowNs + 25_000) / 1e9);
      recording.send(at42(hex));
    }
    const warnings = (await after(recording)).warnings.filter((warning) => warning.code !== 'other-chip');
    expect(warnings).toMatchObject([{ code, count: 12, timesS: timesS.slice(0, 10) }]);
    expect(warnings[0].message).toContain(
      `12 times from ${timesS[0].toFixed(6)} s to ${timesS[11].toFixed(6)} s: ${message}`,
    );
  });

  test('faults that all differ make a short list', async () => {
    const recording = new Recording();
    for (let bits = 1; bits < 50; bits++) recording.send([...BLANK, { ...BLANK[0], bitCount: bits }]);
    const { warnings } = await after(recording);
    expect(warnings.map(({ count }) => count)).toEqual([1, 1, 1, 1, 1, 1, 1, 1, 41]);
  });

  test('an undefined control code', async () => {
    // P0, P1 and P2 are bits 53 to 55.
    const [first, ...rest] = refreshOf('lc75857');
    first.data[6] |= 0x70;
    expect(messages(await after(new Recording().send([first, ...rest]), 'lc75857'))[0]).toContain(
      'P0 P1 P2 = 111 is undefined',
    );
  });

  test.each([
    [13e6, []],
    [15e6, ['slow-refresh']],
    [50e6, ['slow-refresh']],
  ])('transfers %d ns apart give %j', async (gapNs, codes) => {
    const recording = new Recording();
    for (const transfer of BLANK) recording.send([transfer]).wait(gapNs);
    expect(gist(await after(recording)).warnings).toEqual(codes);
  });

  test('a key read with no request', async () => {
    expect(gist(await after(new Recording().send(BLANK).readKeys([], { request: false }))).warnings).toEqual([
      'no-request',
    ]);
  });

  test('a transfer with too few address clocks', async () => {
    const recording = new Recording().send(BLANK);
    for (const [line, level] of [
      ['CE', 1],
      ['CL', 1],
      ['CL', 0],
      ['CE', 0],
    ])
      recording.set(line, level).wait(5000);
    expect(gist(await after(recording))).toMatchObject({ writes: 3, warnings: ['short-address'] });
  });

  test('a gap in the data leaves its transfer out', async () => {
    const recording = new Recording().send(BLANK).send(BLANK);
    recording.rows[40].CL = 'x';
    expect(gist(await after(recording))).toMatchObject({ writes: 5, warnings: ['unknown-level'] });
  });

  test.each(['lc75853', 'lc75823', 'lc75857', 'lc75890'])(
    'the bytes of an %s, sent highest bit first',
    async (chip) => {
      const recording = new Recording().send(refreshOf(chip, [1, 2, 30]).map(msbFirst));
      expect(gist(await decode(recording)).warnings).toEqual(['reversed-bits']);
      expect(gist(await decode(recording, { chip })).warnings).toContain('reversed-bits');
    },
  );

  test('the wrong chip is told the right one', async () => {
    expect(messages(await after(radio(), 'lc75883'))[0]).toBe('the transfers do not fit the LC75883; try the LC75853');
    expect(messages(await after(radio(), 'lc75854'))[0]).toContain('try the LC75853');
  });
});

describe('timing', () => {
  const timing = async (file) => messages(await decode(file));

  test('the minimum itself is allowed, and a faster clock is not', async () => {
    expect(await timing(radio({ halfNs: 160 }))).toEqual([]);
    expect(await timing(radio({ halfNs: 150 }))).toEqual([expect.stringContaining('CL has a period of only 300 ns')]);
    expect(await timing(radio({ halfNs: 50 }))).toEqual([expect.stringContaining('for only 50 ns')]);
  });

  /** DI changes 30 ns before one rise of CL. */
  function lateData() {
    const recording = new Recording({ halfNs: 1000 }).send(BLANK);
    const at = recording.rows.findIndex(({ DI }) => DI === 1);
    const row = recording.rows[at];
    recording.rows.splice(at, 1, { ...row, DI: 0 }, { ...row, timeNs: row.timeNs + 970 });
    return recording.table();
  }

  test('a short set-up is reported where the sample rate can tell', async () => {
    expect(await timing(toVcd(lateData()))).toEqual([expect.stringContaining('DI is set up for only 30 ns')]);
    expect(gist(await decode(toSigrokCsv(lateData(), 10e6))).warnings).toEqual(['timing']);
    expect(await timing(toSigrokCsv(lateData(), 4e6))).toEqual([]);
  });

  test.each([2e6, 3e6, 6e6])('samples at %d Hz cannot tell, even if their times are in nanoseconds', async (hz) => {
    const rows = sampled(lateData(), hz).map((levels, sample) => [Math.round((sample * 1e9) / hz), ...levels]);
    expect(await timing(toVcd({ ...lateData(), rows }))).toEqual([]);
  });
});

test('an unknown chip gets its addresses, lengths and DD reported', async () => {
  const refresh = ['FF 01 00 00 06', '12 00 00 00 80', '34 00 00 00 40', '56 00 00 00 C0', '78 00 00 00 20'];
  const transfers = refresh.map((hex) => hexTransfer(0x4b, hex));
  const capture = await decode(
    toVcd(new Recording().send(transfers).send(transfers).table({ a: 'DI', b: 'CE', c: 'CL' })),
  );
  expect(capture).toMatchObject({ chip: null, fits: [], writes: 10, states: [], warnings: [{ code: 'unknown-chip' }] });
  expect(capture.traffic).toEqual([
    { address: 0x4b, bitCount: 40, count: 10, dd: ['000', '001', '010', '011', '100'], examples: transfers },
  ]);
});

test("the kept edges give each bit's time, and the lines have that bit then", async () => {
  const { edges } = await decode(radio({ clockRest: 'high' }), { keepEdges: true });
  const levelAt = ({ times, values }, timeS) => values[times.findLastIndex((time) => time <= timeS)];
  expect(edges.transfers.map(({ kind }) => kind).join()).toBe('write,write,write,read,write,write,write');
  for (const { kind, address, data, bitTimesS } of edges.transfers) {
    const bits = [address, ...data].flatMap((byte) => Array.from({ length: 8 }, (_, bit) => (byte >> bit) & 1));
    const lineOf = (bit) => (kind === 'read' && bit >= 8 ? edges.lines.do : edges.lines.di);
    expect(Array.from(bitTimesS, (timeS, bit) => levelAt(lineOf(bit), timeS))).toEqual(bits);
  }
  expect(edges.transfers[1].fields.map(({ name }) => name)).toEqual(['D43..D84', '0×12', 'DD']);
  expect(edges.transfers[3].fields).toMatchObject([
    { name: 'KD1..KD30', offset: 0 },
    { name: 'SA', offset: 30 },
  ]);
});

test.each([
  ['fit', 'lc75886'],
  ['do not fit', 'lc75853'],
])('a provisional chip says where to look and what corrects it, when the transfers %s', async (_, sender) => {
  const file = busToVcd([{ chipIndex: 0, transfers: refreshOf(sender, [1]) }]);
  expect(messages(await decode(file, { chip: 'lc75886' }))).toContainEqual(
    expect.stringMatching(/provisional.*"Serial Data Input".*"segwave chips lc75886 -o layout.svg".*chip file/),
  );
});
