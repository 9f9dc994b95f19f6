import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SegwaveError } from '../../base/errors.js';
import { parsePanel } from '../file/parse.js';

const SCHEMES = ['#*', '*#', 'A#*', 'D#*', 'A#-*', 'DIG#_*', "'#*'"];
const ICONS = ['BAT', '°C', 'T1', 'E9', 'kWh', 'S3'];

const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const joinedBy = (separator) => (rows) => rows.map((row) => row.join(separator)).join('\n');
const aligned = (rows) => joinedBy('')(rows.map((row) => row.map((text) => text.padEnd(12))));
const centred = (rows) =>
  joinedBy('')(rows.map((row) => row.map((text) => text.padStart(6 + text.length / 2).padEnd(13))));
const filled = (rows) => rows.map((row) => row.map((text) => text || '-'));

const LAYOUTS = {
  commas: joinedBy(','),
  tabs: joinedBy('\t'),
  aligned,
  centred,
  singleSpaces: (rows) => joinedBy(' ')(filled(rows)),
  comment: (rows) => `/*\n${aligned(rows).replace(/^/gm, ' * ')}\n */`,
  markdown: (rows) => joinedBy(' | ')(rows.map((row) => ['', ...row, ''])),
  transposed: (rows) => joinedBy(';')(transposed(rows)),
  transposedAligned: (rows) => aligned(transposed(rows)),
  slashes: (rows) => joinedBy(',')(filled(rows).map(([pin, ...rest]) => [pin, rest.join('/')])),
  rowPerSegment: ([[, ...commons], ...body]) =>
    joinedBy(',')([
      ['SEG', 'COM', 'Name'],
      ...body.flatMap(([pin, ...names]) => names.map((name, com) => [pin, commons[com], name])),
    ]),
};

const tables = fc
  .record({
    points: fc.array(fc.boolean(), { minLength: 1, maxLength: 4 }),
    icons: fc.subarray(ICONS),
    duty: fc.constantFrom(1, 2, 3, 4, 8),
    places: fc.shuffledSubarray([...Array(48).keys()], { minLength: 48 }),
    scheme: fc.constantFrom(...SCHEMES),
    isCapital: fc.boolean(),
    rightToLeft: fc.boolean(),
    first: fc.record({ cell: fc.nat(1), pin: fc.nat(1), com: fc.nat(1) }),
    corner: fc.constantFrom('SEG', 'LCD Pin', 'Pin'),
    pin: fc.constantFrom('S', 'SEG', 'SG', 'LCD_SEG', ''),
    com: fc.constantFrom('COM', 'BP', 'LCD_COM'),
    layout: fc.constantFrom(...Object.keys(LAYOUTS)),
  })
  .map(({ points, icons, duty, places, scheme, isCapital, rightToLeft, first, corner, pin, com, layout }) => {
    const rows = Array.from({ length: 48 / duty }, (_, seg) => [`${pin}${seg + first.pin}`, ...Array(duty).fill('')]);
    let used = 0;
    const wire = (name) => {
      const [seg, common] = [Math.floor(places[used] / duty), places[used++] % duty];
      rows[seg][common + 1] = name;
      return `S${seg + 1} COM${common + 1}`;
    };
    const cells = points.map((hasPoint, index) => {
      const number = first.cell + (rightToLeft ? points.length - 1 - index : index);
      const spell = (bar) => scheme.replace('#', number).replace('*', isCapital ? bar.toUpperCase() : bar);
      return Object.fromEntries([...'abcdefg', ...(hasPoint ? ['dp'] : [])].map((bar) => [bar, wire(spell(bar))]));
    });
    const symbols = Object.fromEntries(icons.map((name) => [name, wire(name)]));
    const headings = [corner, ...Array.from({ length: duty }, (_, index) => `${com}${index + first.com}`)];
    const text = `${rightToLeft ? 'order: right to left\n' : ''}${LAYOUTS[layout]([headings, ...rows])}`;
    return { text, data: { duty, cells, symbols } };
  });

test('a random wiring, written in any scheme and layout, reads back the same', () => {
  fc.assert(
    fc.property(tables, ({ text, data }) => {
      const panel = parsePanel(text, 'glass.txt');
      const { duty, cells, symbols } = panel.data;
      expect([{ duty, cells, symbols }, panel.warnings]).toEqual([data, []]);
    }),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
});

test('a damaged table is read or refused, and nothing else is thrown', () => {
  const scraps = ['', ',', '\n', ' ', '/', '"', '+', '[', '0', '99', 'COM', 'PIN', 'SEGMENT', 'DP', 'N', '\nnaming: '];
  const edit = fc.tuple(fc.nat(), fc.nat(12), fc.constantFrom(...scraps));
  fc.assert(
    fc.property(tables, fc.array(edit, { minLength: 1, maxLength: 6 }), ({ text }, edits) => {
      const damaged = edits.reduce((all, [place, cut, scrap]) => {
        const at = place % (all.length + 1);
        return all.slice(0, at) + scrap + all.slice(at + cut);
      }, text);
      try {
        expect(parsePanel(damaged, 'glass.txt').segmentCount).toBeGreaterThan(0);
      } catch (error) {
        if (!(error instanceof SegwaveError)) throw error;
        expect(error.message).toMatch(/^glass\.txt[,:]/);
      }
    }),
    { numRuns: Number(process.env.RUNS ?? 500) },
  );
});
