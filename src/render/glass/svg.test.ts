import { Resvg } from '@resvg/resvg-js';
import { expect, it } from 'vitest';
import { centroidOf } from '../../font/polygon.js';
import { compose } from '../../panel/compose/compose.js';
import { builtInPanel } from '../../panel/presets/built-in.js';
import { glassStatesToSvg, glassToSvg } from './svg.js';

/** The bezel and the clear glass before the panel's origin, in pixels. */
const ORIGIN = 28;

/** The colour at the middle of each bar, once resvg has drawn the picture. */
function barColours(panel, svg) {
  const { pixels, width } = new Resvg(svg, { font: { loadSystemFonts: false } }).render();
  return panel.cells.flatMap(({ face, x, y, scale }) =>
    face.bars.map(({ shapes }) => {
      const [across, down] = centroidOf(shapes[0].points);
      const at = 4 * (Math.floor(ORIGIN + y + scale * down) * width + Math.floor(ORIGIN + x + scale * across));
      return [...pixels.subarray(at, at + 3)];
    }),
  );
}

it.each(['seg7x4', 'seg14x4', 'seg16x4'])('darkens just the lit bars of %s', (name) => {
  const panel = builtInPanel(name);
  const { pattern } = compose(panel, 'K2.2w');
  expect(barColours(panel, glassToSvg(panel, pattern)).map(([, green]) => Number(green < 100))).toEqual([...pattern]);
});

it('shades each bar by its darkness', () => {
  const panel = builtInPanel('seg7x5');
  const darkness = Array.from({ length: 40 }, (_, segment) => Math.floor(segment / 8) / 4);
  const tops = barColours(panel, glassToSvg(panel, darkness)).flatMap(([, green], bar) => (bar % 8 === 0 ? green : []));
  for (let cell = 1; cell < 5; cell++) expect(tops[cell]).toBeLessThan(tops[cell - 1] - 20);
});

it('paints segments in given colours, and explains them', () => {
  const panel = builtInPanel('seg7x4');
  const colorOf = (segment) => (segment === 9 ? '#ff0000' : '#0000ff');
  const svg = glassToSvg(panel, new Uint8Array(32), { colorOf, legend: [{ color: '#ff0000', label: '2.1 V' }] });
  expect(barColours(panel, svg).flatMap(([red], segment) => (red === 255 ? segment : []))).toEqual([9]);
  expect(svg).toContain('>2.1 V</text>');
});

it('labels every segment of irregular glass', () => {
  const panel = builtInPanel('toyota-86120-08010');
  const svg = glassToSvg(panel, new Uint8Array(panel.segmentCount), { labelOf: (segment) => `S1 C2\n#${segment}` });
  expect(new Set(svg.match(/>#\d+</g)).size).toBe(panel.segmentCount);
});

it("keeps users' words as text", () => {
  const text = '</text><script>&"';
  const symbols = [{ name: text, segment: 8, shapes: [{ kind: 'text', text, x: 0, y: 0, width: 50, height: 9 }] }];
  const panel = { ...builtInPanel('seg7x1'), name: text, symbols, segmentCount: 9 };
  const options = { caption: text, labelOf: () => text, colorOf: () => text, legend: [{ color: text, label: text }] };
  const svg = glassToSvg(panel, new Uint8Array(9), options);
  expect(svg).not.toContain('<script');
  expect(new Resvg(svg, { font: { loadSystemFonts: false }, logLevel: 'off' }).width).toBeGreaterThan(0);
});

it('stacks captioned states, and wraps a long caption', () => {
  const panel = builtInPanel('clock');
  const states = ['12:00', '12:01'].map((time) => ({ darkness: compose(panel, time).pattern, caption: `at ${time}` }));
  expect(glassStatesToSvg(panel, states).match(/>at 12:0\d</g)).toEqual(['>at 12:00<', '>at 12:01<']);
  expect(glassToSvg(panel, states[0].darkness, { caption: 'word '.repeat(20) }).match(/>word/g)).toHaveLength(3);
});

it('spends under 50 bytes on each cell of a large panel', () => {
  const panel = builtInPanel('seg14x10000');
  expect(glassToSvg(panel, compose(panel, 'Lorem 1.23 '.repeat(1000)).pattern).length).toBeLessThan(50 * 10_000);
});
