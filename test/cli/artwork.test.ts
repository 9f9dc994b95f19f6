import { readFileSync } from 'node:fs';
import { Resvg } from '@resvg/resvg-js';
import { expect, test } from 'vitest';
import { parseArtwork, withArtwork } from '../../src/artwork.js';
import { Display, glassToSvg, panelLoad, parsePanel } from '../../src/index.js';
import { segmentAreas } from '../../src/panel/segments.js';
import { refusal, scratchFile, segwave, segwaveJson } from '../support/cli.js';

const BOXES = {
  A: [5, 0, 20, 4],
  B: [26, 4, 4, 20],
  C: [26, 26, 4, 20],
  D: [5, 46, 20, 4],
  E: [0, 26, 4, 20],
  F: [0, 4, 4, 20],
  G: [5, 23, 20, 4],
};
const svg = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape">${body}</svg>`;

/** A digit that is 50 high. `naming` gives each bar's attributes, and then its children. */
function digit(left, naming) {
  return Object.entries(BOXES)
    .map(([bar, [x, y, width, height]], index) => {
      const [attributes, children = ''] = naming(bar, index);
      return `<rect x="${left + x}" y="${y}" width="${width}" height="${height}" ${attributes}>${children}</rect>`;
    })
    .join('');
}
const pins = (index) => `data-seg="${index >> 2}" data-com="${index & 3}"`;
const ring = (attributes, children = '') =>
  `<path ${attributes} fill-rule="evenodd" d="M40 10a10 10 0 0 1 20 0a10 10 0 0 1-20 0M45 10a5 5 0 0 1 10 0a5 5 0 0 1-10 0">${children}</path>`;
const TABLE = 'SEG,COM1,COM2,COM3,COM4\nS1,1A,1B,1C,1D\nS2,1E,1F,1G,RING\n';
const table = parsePanel(TABLE, 'glass.csv');
const WIRED = svg(digit(0, (bar, index) => [`id="_1${bar}" ${pins(index)}`]) + ring(`id="RING" ${pins(7)}`));
// At twice the drawing's size, each bar is 8 by 40, and the ring has radii of 20 and 10.
const AREAS = [...Array(7).fill(320), expect.closeTo(Math.PI * 300, -1)];

test.each([
  ['data-com and data-seg', (_bar, index) => [pins(index)], ring(pins(7))],
  ['titles', (bar) => ['', `<title> 1${bar} </title>`], ring('', '<title>ring</title>')],
  [
    'labels',
    (bar) => [`inkscape:label="1${bar}" id="rect${bar.charCodeAt(0)}"`],
    `<g inkscape:label="RING">${ring('id="x"')}</g>`,
  ],
  ['pins in ids', (_bar, index) => [`id="S${(index >> 2) + 1}_COM${(index & 3) + 1}"`], ring('id="S2-COM4"')],
  ['pins from 0', (_bar, index) => [`id="SEG${index >> 2}_COM${index & 3}"`], ring('id="COM3_SEG1"')],
  ['D numbers', (_bar, index) => [`id="D${index + 1}"`], ring('id="D8"')],
])('shapes find their segments by %s', (_how, naming, symbol) => {
  const panel = withArtwork(table, svg(digit(0, naming) + symbol));
  expect(panel.warnings).toEqual([]);
  expect([...segmentAreas(panel)]).toEqual(AREAS);
  // Bar b is on the right, and bar e on the left.
  expect([1, 4].map((bar) => panel.cells[0].face.bars[bar].shapes[0].points[0])).toEqual([52, 0]);
});

test('an SVG is a panel, and saves as a file that looks the same', async () => {
  const path = scratchFile('glass.svg', WIRED);
  const shown = await segwaveJson('show', '7', '--panel', path, '--symbol', 'ring');
  expect(shown.chips[0].on).toEqual([1, 2, 3, 8]);
  const saved = scratchFile('glass.json');
  await segwaveJson('panels', path, '-o', saved);
  expect(JSON.parse(readFileSync(saved, 'utf8')).version).toBe(2);
  const { cells, symbols } = parseArtwork(WIRED);
  expect(parsePanel(readFileSync(saved), saved)).toMatchObject({ cells, symbols });
});

test('with names and no wires it takes the free pins, and its cells read from the left', async () => {
  const group = (name, left) => `<g id="${name}">${digit(left, (bar) => [`inkscape:label="${bar}"`])}</g>`;
  const display = new Display({ panel: parseArtwork(svg(group('digit1', 40) + group('digit2', 0))) });
  await display.show('17');
  expect(display.chips[0].on).toEqual([2, 3, 8, 9, 10]);
  expect(display.panel.cells.map(({ x }) => x)).toEqual([12, 92]);
});

test('a built-in panel takes artwork, and keeps it when it is saved', async () => {
  const artwork = scratchFile('art.svg', svg(digit(0, (bar) => [`id="_1${bar}"`])));
  const saved = scratchFile('glass.json');
  const { stderr } = await segwave('panels', 'seg7x2', '--artwork', artwork, '-o', saved);
  expect(stderr).toMatch(/9 wires have no shape: cell 1 dp, cell 2 a,/);
  const panel = parsePanel(readFileSync(saved), saved);
  expect([...segmentAreas(panel)].slice(0, 8)).toEqual([...AREAS.slice(0, 7), 0]);
  expect(panel.cells[1].y).toBeGreaterThan(112);
  await segwaveJson('load', '--panel', saved, '--width', '30mm');
});

test("a table's own numbers are followed where its cell 1 is the units", () => {
  const rows = [1, 2].map(
    (cell) => `S${2 * cell - 1},${cell}A,${cell}B,${cell}C,${cell}D\nS${2 * cell},${cell}E,${cell}F,${cell}G,`,
  );
  const meter = parsePanel(`order: right to left\nSEG,COM1,COM2,COM3,COM4\n${rows.join('\n')}`, 'meter.csv');
  const panel = withArtwork(meter, svg(digit(40, (bar) => [`id="_1${bar}"`]) + digit(0, (bar) => [`id="_2${bar}"`])));
  expect(panel.cells.map(({ x }) => x)).toEqual([12, 92]);
});

test('shapes with no wire and wires with no shape are listed', async () => {
  const artwork = svg(`${digit(0, (_bar, index) => [pins(index)])}${ring('id="logo"')}\n${ring(pins(9))}`);
  const flags = ['--panel', scratchFile('glass.csv', TABLE), '--artwork', scratchFile('art.svg', artwork)];
  expect((await segwaveJson('show', '8', ...flags)).warnings.slice(0, 2)).toEqual([
    expect.stringMatching(/2 shapes .*: line 2 \(data-com 1, data-seg 2\) and logo$/),
    expect.stringMatching(/1 wire has no shape: symbol RING$/),
  ]);
  expect(await refusal('show', '--panel', scratchFile('art.svg', svg(ring(''))))).toMatch(/no shape names a wire/);
  expect(await refusal('show', '--panel', scratchFile('art.svg', svg(ring('data-com="1"'))))).toMatch(
    /line 1: .* both/,
  );
});

test('a hole is clear in the picture, and is no load', () => {
  const panel = parseArtwork(WIRED);
  const { pixels, width } = new Resvg(glassToSvg(panel, Array(8).fill(1)), {
    font: { loadSystemFonts: false },
  }).render();
  // The bezel and the margins take 40 pixels.
  const green = (x, y) => pixels[4 * ((40 + 2 * y) * width + 40 + 2 * x) + 1];
  expect(green(42, 10)).toBeLessThan(60);
  expect(green(50, 10)).toBeGreaterThan(180);
  const [{ cellFarads }] = panelLoad(panel, new Uint8Array(8), { widthMm: 30 }).cases;
  expect(cellFarads[3][1] / cellFarads[0][0]).toBeCloseTo((Math.PI * 300) / 320, 1);
});

test('nothing of the file but geometry and plain words reaches a picture', () => {
  const extras = `<script>alert(1)</script><image href="photo.png"/><text ${pins(8)} y="70" onclick="alert(2)">&lt;b&gt;ON</text>`;
  const panel = parseArtwork(WIRED.replace('</svg>', `${extras}</svg>`));
  const picture = glassToSvg(panel, Array(9).fill(1));
  expect(picture).not.toMatch(/alert|photo|<b>/);
  expect(picture).toContain('>&lt;b&gt;ON</text>');
});
