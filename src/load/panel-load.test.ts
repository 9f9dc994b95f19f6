import { describe, expect, it } from 'vitest';
import { resolveChip } from '../chip/built-in.js';
import { studyLoad } from '../core/load/study.js';
import { compose } from '../panel/compose/compose.js';
import { parsePanel } from '../panel/file/parse.js';
import { builtInPanel } from '../panel/presets/built-in.js';
import { adviceOptionsFor, panelLoad, segmentRms } from './panel-load.js';

const square = (x, side) => [x, 0, x + side, 0, x + side, side, x, side];
const SQUARES = parsePanel(
  JSON.stringify({
    width: 100,
    height: 50,
    symbols: {
      small: { wire: 'S5 COM2', shapes: [square(0, 10)] },
      large: { wire: 'S6 COM4', shapes: [square(50, 20)] },
    },
  }),
  'squares.json',
);

describe('panelLoad', () => {
  it("takes capacitances from the segments' areas, and resistances from the chip", () => {
    const { cases, heightMm } = panelLoad(SQUARES, [1, 0], { widthMm: 200, faradsPerCm2: 1e-9 });
    const [{ on, cellFarads }] = cases;
    expect(heightMm).toBe(100);
    expect(cases).toMatchObject([{ duty: 4, bias: 3, comOhms: 9e3, segOhms: 45e3, ladderOhms: 33e3 }]);
    expect(on.map((row) => row.slice(3, 7))).toEqual(['----', '-1--', '----', '--0-']);
    // The squares are 2 cm and 4 cm wide.
    expect([cellFarads[1][4] * 1e9, cellFarads[3][5] * 1e9]).toEqual([expect.closeTo(4), expect.closeTo(16)]);
  });

  it('makes a circuit of each chip, and maps their cells back to the segments', () => {
    const panel = builtInPanel('seg14x24');
    const { pattern } = compose(panel, 'THREE CHIPS SHARE THIS 1');
    const load = panelLoad(panel, pattern, { faradsPerCm2: 0 });
    expect(load.cases).toHaveLength(3);
    const fractions = Array.from(segmentRms(load, studyLoad(load.cases, {})), (volts) => volts / 5);
    expect(fractions).toEqual(Array.from(pattern, (lit) => expect.closeTo(lit ? 0.577 : 0.333, 2)));
  });

  it('refuses a pattern of the wrong length, and a glass of no size', () => {
    expect(() => panelLoad(SQUARES, [1])).toThrow('must have 2 values');
    expect(() => panelLoad(SQUARES, [1, 0], { widthMm: 0 })).toThrow("the glass's width");
  });

  it("offers the advice no ladder above the chip's own", () => {
    expect(Math.max(...adviceOptionsFor(resolveChip('lc75857')).ladderOhms)).toBe(33e3);
  });
});
