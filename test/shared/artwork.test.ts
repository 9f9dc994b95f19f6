import { readFileSync } from 'node:fs';
import { Resvg } from '@resvg/resvg-js';
import { expect, test } from 'vitest';
import { parseArtwork, withArtwork } from '../../src/artwork.js';
import { Display, parsePanel } from '../../src/index.js';
import { segmentAreas } from '../../src/panel/segments.js';
import { sharedFile } from '../support/outside.js';

const read = (name) => readFileSync(sharedFile(`reference/artwork/${name}`), 'utf8');
const drawing = read('f91w.svg');
const watch = withArtwork(parsePanel(read('f91w.csv'), 'f91w.csv'), drawing, 'f91w.svg');
const elements = drawing.match(/<\w+ data-com[^>]+>/g);
const elementsOn = ({ seg, com }) =>
  elements.filter((one) => one.includes(`data-com="${com - 1}" data-seg="${seg - 1}"`));

test('the watch shows the time on the segments that its drawing names for it', async () => {
  const display = new Display({ panel: watch });
  await display.show('    10:47');
  const lit = watch.wires.filter((_, segment) => display.preview.lit()[segment]).flatMap(elementsOn);
  const bars = { hour_2: 'BC', hour_1: 'ABCDEF', minute_2: 'BCFG', minute_1: 'ABC' };
  const expected = Object.entries(bars).flatMap(([cell, letters]) => [...letters].map((bar) => `${cell}_${bar}`));
  expect(lit.map((one) => / id="(\w+)"/.exec(one)[1]).sort()).toEqual([...expected, 'dot_down', 'dot_up'].sort());
  expect(watch.warnings.map(({ code }) => code)).toEqual(['shape-without-wire']);
});

test("each segment's share of the area is that of its ink in resvg", () => {
  const inks = watch.wires.map((wire) => {
    const alone = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="290 520 690 340">${elementsOn(wire).join('')}</svg>`;
    const { pixels } = new Resvg(alone, { font: { loadSystemFonts: false } }).render();
    let ink = 0;
    for (let at = 3; at < pixels.length; at += 4) ink += pixels[at];
    return ink;
  });
  const areas = segmentAreas(watch);
  const total = (list) => list.reduce((sum, one) => sum + one, 0);
  for (const [segment, ink] of inks.entries())
    expect(areas[segment] / total(areas) / (ink / total(inks)), `segment ${segment}`).toBeCloseTo(1, 1);
});

test('the drawing alone is a panel, with a field for each run of digits', async () => {
  const display = new Display({ panel: parseArtwork(drawing, 'f91w.svg') });
  await display.show({ fields: { hour: 10, minute: 47 }, symbols: ['dots'] });
  const reference = new Display({ panel: watch });
  await reference.show('    10:47');
  expect(display.chips[0].on).toEqual(reference.chips[0].on);
});
