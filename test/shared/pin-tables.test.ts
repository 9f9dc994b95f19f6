import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { resolveChip } from '../../src/chip/built-in.js';
import { wirePanel } from '../../src/display/wiring.js';
import { builtInPanel, Display, parsePanel } from '../../src/index.js';
import { sharedFile } from '../support/outside.js';

const open = (name, above = '') => parsePanel(above + readFileSync(sharedFile(`reference/${name}`), 'utf8'), name);

test.each([
  ['tables/01-prefix-dash.csv', 1, 5],
  ['tables/02-prefix-A1A.csv', 1, 0],
  ['tables/04-quoted-point.tsv', 2, 1],
  ['tables/05-point-and-colon.csv', 2, 1],
  ['tables/08-aligned.txt', 1, 0],
  ['tables/09-two-word-heading.txt', 1, 0],
  ['tables/10-static-list.csv', 1, 0],
  ['tables/11-static-bp.csv', 1, 0],
  ['tables/12-sg-pins.csv', 1, 0],
  ['tables/13-eight-commons.csv', 1, 0],
  ['tables/14-none.csv', 2, 0],
  ['tables/15-slash-list.csv', 1, 0],
  ['modules/bu9792-qingping-cgdk2.csv', 6, 0],
  ['modules/bu9796-lcd-featherwing.csv', 5, 9],
  ['modules/ht1621-6digit-battery.csv', 6, 3],
  ['modules/ht1621-nasa-clipper-duet.csv', 7, 12],
  ['modules/ht1622-dm8ba10.csv', 10, 0],
  ['modules/lc75874-pajero-pinin.csv', 10, 9],
  ['modules/tm1621-sonoff-elite.csv', 8, 5],
  ['artwork/f91w.csv', 10, 6],
])('%s has %i cells and %i symbols, and needs no guess', (name, cellCount, symbolCount) => {
  const { cells, symbols, warnings } = open(name);
  expect([cells.length, symbols.length, warnings]).toEqual([cellCount, symbolCount, []]);
});

test.each([
  ['tables/05-point-and-colon.json', '', '1:1', [2, 3, 4, 6, 7]],
  ['tables/06-units-first.csv', 'order: right to left\n', '17', [1, 2, 3, 9, 10]],
  ['tables/07-vim878-example-naming.csv', '', 'T', [8, 12, 13]],
])('%s with %j above it shows %s on the right bits', async (name, above, text, bits) => {
  const display = new Display({ panel: open(name, above), chip: name.includes('06') ? 'lc75890' : 'lc75857' });
  await display.show(text);
  expect(display.chips[0].on).toEqual(bits);
});

test("each segment of the Pajero's list is on the D number that its mapper gives", async () => {
  const name = 'modules/lc75874-pajero-pinin.csv';
  const panel = open(name);
  const listed = readFileSync(sharedFile(`reference/${name}`), 'utf8').match(/^\d+/gm);
  const display = new Display({ panel, chip: 'lc75874' });
  await display.showPattern(new Uint8Array(panel.segmentCount).fill(1));
  expect(display.chips[0].on).toEqual(listed.map(Number));
  await display.show({ fields: { temperature: -12, reading: 107.5, clock: '1035' } });
  expect(display.read().text).toBe('-12 107.5 1035');
});

test.each([
  ['ht1621-6digit', 'ht1621-6digit-battery', {}],
  ['dm8ba10', 'ht1622-dm8ba10', {}],
  ['sonoff-elite', 'tm1621-sonoff-elite', { DEGC: '°C', DEGF: '°F', RH: '%RH', VOLT_AMP: 'V/A', KWH_W: 'kWh/W' }],
  ['lcd-featherwing', 'bu9796-lcd-featherwing', {}],
])('the preset %s is wired as the table %s is on its chip', (name, table, renamed) => {
  const preset = builtInPanel(name);
  const wiringOf = (panel) => {
    const { bits } = wirePanel(panel, resolveChip(preset.chip)).wiring;
    const cells = panel.cells.map(({ face, firstSegment }) =>
      face.bars.map((bar, at) => [bar.name, bits[firstSegment + at]]),
    );
    return [cells, Object.fromEntries(panel.symbols.map((one) => [renamed[one.name] ?? one.name, bits[one.segment]]))];
  };
  expect(wiringOf(preset)).toEqual(wiringOf(open(`modules/${table}.csv`)));
});
