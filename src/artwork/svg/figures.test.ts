import { Resvg } from '@resvg/resvg-js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readFigures } from './figures.js';

const SIDE = 200;
const svg = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 ${SIDE} ${SIDE}">${body}</svg>`;
const inkOf = (text) =>
  new Resvg(text, { font: { loadSystemFonts: false } }).render().pixels.filter((_, at) => at % 4 === 3);

/** Has resvg draw the file, and then our polygons of it. */
function compare(body) {
  const regions = readFigures(svg(body), 'a.svg').flatMap((figure) => figure.regions);
  const paths = regions.map((rings) => `<path fill-rule="evenodd" d="${rings.map((ring) => `M${ring}Z`).join('')}"/>`);
  const [theirs, ours] = [inkOf(svg(body)), inkOf(svg(paths.join('')))];
  return {
    inked: theirs.filter((alpha) => alpha > 127).length,
    differing: theirs.filter((alpha, at) => Math.abs(alpha - ours[at]) > 127).length,
  };
}

const RINGS = 'M20 20H180V180H20Z M50 50H150V150H50Z M80 80V120H120V80Z';
const SHAPES = {
  'a rectangle with round corners': '<rect x="20" y="30" width="150" height="90" rx="40" ry="99"/>',
  'a circle in per cent and millimetres': '<circle cx="50%" cy="25mm" r="30%"/>',
  'an ellipse': '<ellipse cx="100" cy="90" rx="80" ry="30"/>',
  'a polygon and a polyline': '<polygon points="10,10 90,20 40,90"/><polyline points="110 110,190 120 140 190"/>',
  'smooth curves': '<path d="m20 100c10-80 60-80 70-20s60-70 90 20q-20 80-60 50t-70 20z"/>',
  'arcs of every kind':
    '<path d="M40 100a50 30 25 1 1 70-20A20 20 0 0 0 170 100a0 9 0 0 1 0 40a5 5 0 0 1 0 0a60 60 0 01-100 20z"/>',
  'curves in tiny units': '<path transform="scale(1e6)" d="M2e-5 1e-4C2e-5 0 18e-5 0 18e-5 1e-4z"/>',
  'rings filled by the even-odd rule': `<path fill-rule="evenodd" d="${RINGS}"/>`,
  'rings filled by the nonzero rule': `<path d="${RINGS}"/>`,
  'a hole that runs the other way': '<path d="M20 20H180V180H20Z M50 50V150H150V50Z"/>',
  'a rule from a style sheet': `<style>/* x */ .a, .b { fill-rule: evenodd }</style><g class="c b"><path d="${RINGS}"/></g>`,
  'a path that goes on after a close': '<path d="M100 100h60v60zh-60v-60z"/>',
  'a line with round ends':
    '<line x1="30" y1="40" x2="160" y2="150" stroke="red" stroke-width="24" stroke-linecap="round"/>',
  'a bent line with square ends':
    '<path d="M30 170V40L160 90" style="fill:none;stroke:#000;stroke-width:16;stroke-linecap:square"/>',
  'an outline that is not filled':
    '<rect x="30" y="30" width="120" height="90" fill="none" stroke="red" stroke-width="12"/>',
  'copies, and no original':
    '<defs><rect id="r" width="40" height="20"/></defs><use href="#r" x="20" transform="rotate(20)"/><use xlink:href="#r" y="150"/>',
  'a symbol with a viewBox':
    '<symbol id="s" viewBox="5 5 10 20"><rect x="6" y="6" width="8" height="9"/></symbol><use href="#s" x="9" width="150" height="100"/>',
  'an inner svg':
    '<svg x="20" width="100" height="180" viewBox="0 0 4 4" preserveAspectRatio="xMinYMax"><circle cx="2" cy="2" r="2"/></svg>',
  'an icon in its blank box':
    '<g id="BELL"><path d="M0 0h200v200H0z" fill="none"/><circle cx="90" cy="90" r="40"/></g>',
  'an important rule': '<circle cx="90" cy="90" r="50" stroke="red" stroke-width="9" style="fill: none !important"/>',
  'a hidden layer': '<g style="display:none"><circle r="90"/></g><rect x="100" width="50" height="50"/>',
};

test.each(Object.entries(SHAPES))('%s has the ink that resvg gives it', (_what, body) => {
  const { inked, differing } = compare(body);
  expect(inked).toBeGreaterThan(1000);
  expect(differing).toBeLessThan(5);
});

test('so has any of them under nested transforms', () => {
  const between = (min, max) => fc.integer({ min, max });
  const step = fc.oneof(
    between(-180, 180).map((degrees) => `rotate(${degrees} 100,100)`),
    between(-20, 20).map((degrees) => `skewX(${degrees})`),
    between(-20, 20).map((degrees) => `skewY(${degrees})`),
    between(-30, 30).map((by) => `translate(${by}),scale(.9 1.1)`),
    fc.constant('matrix(-1 0 0.1 1 200 0)'),
  );
  const list = fc.array(step, { maxLength: 2 }).map((steps) => steps.join(' '));
  fc.assert(
    fc.property(list, list, fc.constantFrom(...Object.values(SHAPES)), (outer, inner, body) => {
      expect(compare(`<g transform="${outer}"><g transform="${inner}">${body}</g></g>`).differing).toBeLessThan(10);
    }),
    { numRuns: 25, seed: 17 },
  );
});

test("Illustrator's entities and escaped ids are read, and automatic ids are no names", () => {
  const text = `<?xml version="1.0"?><!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [<!ENTITY ns_svg "http://www.w3.org/2000/svg">]>
    <svg xmlns="&ns_svg;"><g id="Layer_1"><g id="g12"><circle id="_x31_A" r="1"/><circle id="circle4-1" r="1"/></g></g></svg>`;
  expect(readFigures(text, 'a.svg').map(({ names }) => names)).toEqual([['1A'], []]);
});

// resvg does not know transform-origin.
test.each([
  ['80px 70px', '80 70'],
  ['center', '100 100'],
  ['25%', '50 100'],
  ['bottom left', '0 200'],
])('a turn about the origin %s is one about the point %s', (origin, point) => {
  const cornersOf = (attributes) => readFigures(svg(`<rect width="9" height="3" ${attributes}/>`), 'a.svg')[0].regions;
  expect(cornersOf(`transform="rotate(40)" style="transform-origin: ${origin}"`)).toEqual(
    cornersOf(`transform="rotate(40 ${point})"`),
  );
});

test('a blank shape that is all there is of a segment stays', () => {
  const figures = readFigures(svg('<circle id="1A" r="1" fill="none"/><circle id="1B" r="1"/>'), 'a.svg');
  expect(figures.map(({ names }) => names)).toEqual([['1A'], ['1B']]);
});

const doubling = Array.from({ length: 40 }, (_, n) => `<g id="n${n + 1}"><use href="#n${n}"/><use href="#n${n}"/></g>`);
const attributes = Array.from({ length: 600 }, (_, n) => `a${n}=""`).join(' ');

test.each([
  ['a file that is cut short', svg('<g><rect/></g>').slice(0, -9), /a.svg.*not valid XML/],
  ['another kind of XML', '<html/>', /not an SVG/],
  ['a compressed file', Uint8Array.of(0x1f, 0x8b, 8), /compressed/],
  ['a damaged path', svg('\n<path d="M0 0L5 x"/>'), /line 2, <path>: its path is damaged/],
  ['a path with no start', svg('<path d="L5 5"/>'), /must start with moveto/],
  ['a damaged transform', svg('<g transform="spin(3)"/>'), /"spin\(3\)" is not a transform/],
  ['a turn about its own box', svg('<g style="transform: rotate(9deg); transform-box: fill-box"/>'), /transform-box/],
  ['a damaged length', svg('<circle r="big"/>'), /"big" is not a length/],
  ['an endless number', svg('<path d="M0 0C1e999 0 5 5 9 0z"/>'), /too large/],
  ['a wire that is no number', svg('<circle data-com="-1" r="1"/>'), /data-com must be a whole number/],
  ['a copy of another file', svg('<use href="other.svg#a"/>'), /nothing is fetched/],
  ['a copy of itself', svg('<g id="a"><use href="#a"/></g>'), /used inside itself/],
  ['copies that double', svg(`<defs><g id="n0"/>${doubling.join('')}</defs><use href="#n40"/>`), /over the limit/],
  ['entities that grow', `<!DOCTYPE svg [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>${svg('&b;')}`, /entity/],
  ['an entity in another file', `<!DOCTYPE svg [<!ENTITY a SYSTEM "other.txt">]>${svg('&a;')}`, /entity/],
  ['deep nesting', svg(`${'<g>'.repeat(50_000)}${'</g>'.repeat(50_000)}`), /200 levels of nesting/],
  ['too many elements', svg('<g/>'.repeat(100_001)), /100,000 elements/],
  ['too many attributes', svg(`<g ${attributes}/>`), /500 attributes/],
])('%s is refused', (_what, content, message) => {
  expect(() => readFigures(content, 'a.svg')).toThrow(message);
});
