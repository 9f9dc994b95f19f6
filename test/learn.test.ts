import fc from 'fast-check';
import { allChips, busToVcd, Display, decodeCapture, definePanel, learnWiring, ManualClock } from 'segwave';
import { describe, expect, test } from 'vitest';

// A firmware's own table, written out here so that nothing comes from segwave's fonts.
const DIGITS = ['abcdef', 'bc', 'abdeg', 'abcdg', 'bcfg', 'acdfg', 'acdefg', 'abc', 'abcdefg', 'abcdfg'];
const OTHER_STYLE = { 6: 'cdefg', 7: 'abcf', 9: 'abcfg' };
const SIGNS = { ' ': '', '-': 'g', E: 'adefg', r: 'eg', o: 'cdeg', L: 'def' };
const BARS = [...'abcdefg', 'dp'];
const chip = allChips.find(({ name }) => name === 'HT1621');

/** A made-up appliance. `order` scrambles the D numbers, and each icon says from the lit names whether it is lit. */
function appliance({ cellCount = 3, order = Array.from({ length: 64 }, (_, at) => at + 1), styled = [], icons = [] }) {
  const names = Array.from({ length: cellCount }, (_, cell) => BARS.map((bar) => cell + 1 + bar.toUpperCase())).flat();
  const bitOf = Object.fromEntries([...names, '2COL'].map((name, at) => [name, order[at]]));
  const litBy = (text) =>
    text.match(/[^.:][.:]*/g).flatMap(([character, ...marks], cell) => {
      const bars = (styled.includes(character) && OTHER_STYLE[character]) || (DIGITS[character] ?? SIGNS[character]);
      const all = [...(character === ' ' ? '' : bars), ...marks.map((mark) => (mark === '.' ? 'dp' : 'col'))];
      return all.map((bar) => cell + 1 + bar.toUpperCase());
    });
  const capture = (texts) => {
    const states = texts.map((text, row) => {
      const lit = litBy(text);
      const extra = icons.flatMap((icon, at) => (icon(lit, row) ? order[names.length + 1 + at] : []));
      const on = [...new Set([...lit.map((name) => bitOf[name]), ...extra])].sort((a, b) => a - b);
      return { timeS: row, duty: 4, on, control: running, sleep: false, segmentsOff: false, text: null };
    });
    return { chip, states, endS: texts.length };
  };
  const learn = (texts, written = texts) =>
    learnWiring(
      capture(texts),
      written.map((text, row) => ({ timeS: row + 0.5, text })),
      `seg7x${cellCount}`,
    );
  // The HT1621 lists each SEG pin's bits from COM0.
  const wireOf = (name) => `S${Math.ceil(bitOf[name] / 4)} COM${((bitOf[name] - 1) % 4) + 1}`;
  return { learn, capture, wireOf, bitOf };
}

/** Shows each text for a second, and decodes what went over the bus. */
async function captureOf(options, texts) {
  const display = new Display({ ...options, clock: new ManualClock() });
  const captures = [];
  for (const text of texts) {
    await display.show(text);
    const vcd = busToVcd([{ chipIndex: 0, transfers: display.transfers[0] }]);
    captures.push(await decodeCapture(new TextEncoder().encode(vcd), { chip: display.chip }));
  }
  const states = captures.map((capture, timeS) => ({ ...capture.states.at(-1), timeS }));
  return { ...captures[0], states, endS: texts.length };
}

const running = (await captureOf({ panel: 'seg7x1', chip }, ['8'])).states.at(-1).control;
const ENOUGH = ['012', '1.23', '23.4', '345.', '456', '567', '678', '789', '890', '901'];
const namesOf = (segments) => segments.map(({ name }) => name);
const scrambled = fc.record({
  order: fc.shuffledSubarray(
    Array.from({ length: 128 }, (_, at) => at + 1),
    { minLength: 40, maxLength: 40 },
  ),
  styled: fc.subarray(['6', '7', '9']),
});
const cellText = fc
  .tuple(fc.constantFrom(...'0123456789 -ErLo'), fc.constantFrom('', '', '.'))
  .map((parts) => parts.join(''));
const texts = fc.array(
  fc.array(cellText, { minLength: 3, maxLength: 3 }).map((cells) => cells.join('')),
  { minLength: 1, maxLength: 14 },
);
const segment = fc
  .tuple(fc.constantFrom(1, 2, 3), fc.constantFrom(...BARS))
  .map((parts) => parts.join('').toUpperCase());
const icon = fc.oneof(
  segment.map((name) => (lit) => lit.includes(name)),
  fc.nat(2 ** 14).map((pattern) => (_, row) => (pattern >> row) & 1),
  fc.constant(() => true),
);
const seeded = { seed: 17, numRuns: 60 };

describe('on scrambled wiring', () => {
  test('whatever is decided is right, and the true bit of the rest is among their candidates', () => {
    const property = fc.property(scrambled, fc.array(icon, { maxLength: 6 }), texts, (wiring, icons, shown) => {
      const { learn, wireOf, bitOf } = appliance({ ...wiring, icons });
      const { decided, unknown, data } = learn(shown);
      for (const { name, wire } of decided) expect([name, wire]).toEqual([name, wireOf(name)]);
      for (const { name, candidates } of unknown.filter(({ candidates }) => candidates.length > 0))
        expect(candidates).toContain(`D${bitOf[name]}`);
      expect(decided.length + unknown.length).toBe(24);
      expect(data ? definePanel(data).segmentCount : 0).toBe(decided.length);
    });
    fc.assert(property, { ...seeded, numRuns: 200 });
  });

  test('every digit in every cell decides everything, in any style of 6, 7 and 9', () => {
    const property = fc.property(scrambled, (wiring) => {
      const { learn, wireOf } = appliance({ ...wiring, icons: [() => true, (_, row) => row % 3 === 0] });
      const { decided, unknown, next, warnings } = learn(ENOUGH);
      expect({ unknown, next, warnings }).toEqual({ unknown: [], next: [], warnings: [] });
      expect(decided.map(({ wire }) => wire)).toEqual(namesOf(decided).map(wireOf));
    });
    fc.assert(property, { ...seeded, numRuns: 20 });
  });

  test('the texts that it asks for decide the rest', () => {
    const property = fc.property(scrambled, texts, (wiring, shown) => {
      const { learn } = appliance(wiring);
      expect(namesOf(learn([...shown, ...learn(shown).next]).unknown)).toEqual([]);
    });
    fc.assert(property, seeded);
  });

  test('a row with one wrong digit is named', () => {
    const rows = [...ENOUGH, ...ENOUGH];
    const slip = fc.record({ row: fc.nat(19), step: fc.integer({ min: 1, max: 9 }) });
    const property = fc.property(scrambled, slip, (wiring, { row, step }) => {
      const written = rows.with(
        row,
        rows[row].replace(/\d/, (digit) => (Number(digit) + step) % 10),
      );
      expect(() => appliance(wiring).learn(rows, written)).toThrow(new RegExp(`row ${row + 1}\\b`));
    });
    fc.assert(property, { ...seeded, numRuns: 20 });
  });
});

test('the panel draws and reads 6, 7 and 9 as the firmware does', async () => {
  expect(appliance({}).learn(ENOUGH).data.glyphs).toBeUndefined();
  const { learn, capture } = appliance({ styled: ['6', '7', '9'] });
  const { data } = learn(ENOUGH);
  expect(data.glyphs).toEqual({ 6: 'c d e f g', 7: 'a b c f', 9: 'a b c f g' });
  const display = new Display({ panel: definePanel(data) });
  await display.show('679');
  expect([display.chips[0].on, display.read().text]).toEqual([capture(['679']).states[0].on, '679']);
  await display.show('7', { glyphs: { 7: 'a' } });
  expect(display.chips[0].on).toEqual([1]);
  expect(() => definePanel({ ...data, glyphs: { 7: 'a z' } })).toThrow(/glyphs\.7: unknown segment "z"/);
});

test('bars that have always lit together are open, with the digits that would part them', () => {
  const { unknown } = appliance({ cellCount: 1 }).learn([...'012345']);
  expect(unknown).toEqual([
    { name: '1A', cell: 1, bar: 'a', candidates: ['D1', 'D4'], decidedBy: '7' },
    { name: '1D', cell: 1, bar: 'd', candidates: ['D1', 'D4'], decidedBy: '7' },
    { name: '1DP', cell: 1, bar: 'dp', candidates: [], decidedBy: '.' },
  ]);
});

test('an icon that keeps in step with a bar leaves that bar open', () => {
  const { unknown } = appliance({ icons: [(lit) => lit.includes('2E')] }).learn(ENOUGH);
  expect(unknown).toMatchObject([{ name: '2E', candidates: ['D13', 'D26'] }]);
});

test('a 7 written as 1 is a wrong row, not a tie of a and d', () => {
  const { learn } = appliance({ cellCount: 1 });
  expect(() => learn([...'0123456789'], [...'0123456189'])).toThrow(
    /row 8: "1" at 7\.500000 s contradicts the other rows/,
  );
});

test('two wrong rows are both named, and rows that are all wrong blame none', () => {
  const rows = [...ENOUGH, ...ENOUGH];
  const { learn } = appliance({});
  expect(() => learn(rows, rows.with(4, '450').with(17, '189'))).toThrow(
    /: row 5 \("450"\) and row 18 \("189"\) contradict/,
  );
  expect(() =>
    learn(
      ENOUGH,
      [...ENOUGH].sort((a, b) => ((a.at(-1) * 7) % 10) - ((b.at(-1) * 7) % 10)),
    ),
  ).toThrow(/rows contradict one another/);
});

test("a clock's tied bars and its colon are learnt", () => {
  const order = Array.from({ length: 64 }, (_, at) => at + 1).with(19, 17);
  const { data, warnings } = appliance({ order }).learn([
    '01:0',
    '121',
    '23:2',
    '343',
    '45:4',
    '565',
    '670',
    '78:2',
    '892',
    '904',
  ]);
  expect(data.cells[2]).toMatchObject({ 'a+d': 'S5 COM1' });
  expect(data.symbols).toEqual({ '2COL': { wire: 'S7 COM1', after: 2 } });
  expect(warnings).toEqual([{ code: 'tied', message: 'only one bit follows 3A and 3D, so they are tied' }]);
});

test('a short text stands where the bits say, and where they cannot say, nothing is guessed', () => {
  const { learn, wireOf } = appliance({});
  for (const shown of [' 42', '42 ']) expect(learn([...ENOUGH, shown], [...ENOUGH, '42']).unknown).toEqual([]);
  const short = ENOUGH.map((text) => text.replaceAll('.', '').slice(1));
  const padded = short.map((text) => ` ${text}`);
  expect(learn(padded, short)).toMatchObject({ decided: [], data: undefined, warnings: [{ code: 'short-text' }] });
  expect(learn(padded).decided[0]).toMatchObject({ name: '2A', wire: wireOf('2A') });
});

test('a cell that was not seen is left out, and the others keep their places', () => {
  const { data, warnings } = appliance({}).learn(
    ENOUGH,
    ENOUGH.map((text) => text.replace(/^\d\.?/, '?')),
  );
  expect(data.cells.map(({ x }) => x)).toEqual(new Display({ panel: 'seg7x3' }).panel.cells.slice(1).map(({ x }) => x));
  expect(warnings[0].message).toBe('nothing is decided in cell 1, which the panel leaves out');
  expect(data.description).toContain(warnings[0].message);
});

test.each(['lc75852', 'lc75857', 'lc75886', 'lc75890', 'ht1621', 'pcf8576', 'bu9796'])(
  'the panel learnt from an %s reads its capture',
  async (name) => {
    const capture = await captureOf({ panel: 'seg7x3', chip: name }, ENOUGH);
    const saw = capture.states.map(({ timeS }, row) => ({ timeS, text: ENOUGH[row] }));
    const { data, unknown } = learnWiring(capture, saw, 'seg7x3');
    expect(unknown).toEqual([]);
    const again = await captureOf({ panel: definePanel(data) }, ENOUGH);
    expect(again.states.map(({ on }) => on)).toEqual(capture.states.map(({ on }) => on));
  },
);

test.each([14, 16])('letters decide the bars of a %i-segment cell', async (kind) => {
  const options = { panel: `seg${kind}x2`, chip: 'lc75857' };
  const shown = ['01', '2.3'];
  const learnFrom = async () => {
    const capture = await captureOf(options, shown);
    return learnWiring(
      capture,
      capture.states.map(({ timeS }, row) => ({ timeS, text: shown[row] })),
      options.panel,
    );
  };
  shown.push(...(await learnFrom()).next);
  const { data, unknown } = await learnFrom();
  expect(namesOf(unknown)).toEqual([]);
  const [truth, learnt] = await Promise.all(
    [options, { panel: definePanel(data) }].map((each) => captureOf(each, ['%k', 'W*'])),
  );
  expect(learnt.states).toEqual(truth.states);
});

describe('the CSV file', () => {
  const { capture } = appliance({});
  const shown = [...ENOUGH, '  7'];
  const learn = (csv) => learnWiring(capture(shown), csv, 'seg7x3', 'saw.csv');
  const rows = (format) => shown.map((text, row) => format(row, text)).join('\n');

  test.each([
    ['a heading', `time_s,text\n${rows((row, text) => `${row}.5,${text}`)}`],
    ['no heading', rows((row, text) => `${row}.5,"${text}"`)],
    [
      'semicolons and decimal commas',
      `My meter\n\nTime (s);Text\r\n${rows((row, text) => `${row},5;${text.replace('.', ',')}`)}`,
    ],
    ['milliseconds, other columns first', `note\ttext\ttime_ms\n${rows((row, text) => `x\t${text}\t${row}500`)}`],
    ['spaces after the commas', `time_s, text\n${rows((row, text) => `${row}.5 s, ${text}`)}\n,\n`],
  ])('may have %s', (_, csv) => {
    expect(learn(csv)).toEqual(appliance({}).learn(shown));
  });

  test.each([
    ['time_s,text\n', /saw\.csv: there are no rows/],
    ['time_s,text\nsoon,123', /saw\.csv, line 2: "soon" is no time/],
    ['time_s,text\n1,5,123', /line 2: there are more than 2 columns/],
    ['time_s,text\n\n1,"123', /line 3: a quotation mark/],
    ['# Seen\n#REF!,123', /line 2: "#REF!" is no time/],
    ['1,1234', /line 1: "1234" takes 4 cells, and the panel has 3/],
    ['1,12€', /line 1: cell 3 cannot show "€"/],
    ['-1,123', /line 1: "123" was seen at -1\.000000 s, before the first refresh/],
  ])('%j is refused', (csv, message) => {
    expect(() => learn(csv)).toThrow(message);
  });
});
