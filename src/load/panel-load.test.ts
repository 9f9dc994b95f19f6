import { describe, expect, it } from 'vitest';
import { resolveChip } from '../chip/built-in.js';
import { adviseLoad } from '../core/load/advice.js';
import { parseLoadCase } from '../core/load/parse.js';
import { studyLoad } from '../core/load/study.js';
import { compose } from '../panel/compose/compose.js';
import { parsePanel } from '../panel/file/parse.js';
import { builtInPanel } from '../panel/presets/built-in.js';
import { panelLoad, segmentRms } from './panel-load.js';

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

function casesOf(name, options) {
  const panel = builtInPanel(name);
  return panelLoad(panel, compose(panel, '12345678'.slice(0, panel.cells.length)).pattern, options).cases;
}

function warningsOf(load) {
  return studyLoad([load])
    .warnings.map(({ message }) => message)
    .join('\n');
}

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

  it('makes cases that can be stored as case files', () => {
    const [load] = casesOf('seg7x4', { chip: 'lc75890' });
    expect(studyLoad([parseLoadCase(JSON.stringify(load))]).supplyAmps).toBe(studyLoad([load]).supplyAmps);
  });
});

describe("a panel's circuit on its chip", () => {
  it("is advised no ladder above the chip's own, and only the chip's frame rates", () => {
    const { choice } = adviseLoad(casesOf('seg7x2', { widthMm: 10 })[0]);
    expect(choice).toMatchObject({ ladderOhms: 33e3, frameHz: 38e3 / 768 });
  });

  it.each(['lc75852', 'lc75890'])('is advised no ladder and no tap capacitor on the %s', (chip) => {
    for (const widthMm of [40, 150, 600]) {
      const [load] = casesOf('seg7x8', { chip, widthMm });
      const { choice, nearest, stiffer, warnings } = adviseLoad(load);
      expect(choice ?? nearest).toMatchObject({ ladderOhms: load.ladderOhms, tapFarads: load.tapFarads });
      expect(stiffer).toEqual([]);
      expect(JSON.stringify(warnings)).not.toMatch(/ladder|capacitor/);
    }
  });

  it('is not told to add parts to a ladder that is sealed in the chip', () => {
    const lc75857 = resolveChip('lc75857');
    const chip = { ...lc75857, electrical: { ...lc75857.electrical, biasPins: false } };
    const [load] = casesOf('seg14x8', { chip, widthMm: 180 });
    expect(adviseLoad(load)).toMatchObject({ limit: 'ladder', nearest: { ladderOhms: 33e3 }, stiffer: [] });
    expect(warningsOf(load)).toMatch(/DC: .*put less glass on each chip/);
  });

  it("draws the LC75890's current with no glass: 10 µA in static drive, and 90 µA at 1/4 duty", () => {
    const ampsAt = (duty) => studyLoad(casesOf('seg7x4', { chip: 'lc75890', duty, faradsPerCm2: 0 })).supplyAmps;
    expect([1, 4].map((duty) => ampsAt(duty) * 1e6)).toEqual([expect.closeTo(10, 0), expect.closeTo(90, 0)]);
  });

  it("holds the LC75852's middle level within 0.6 V at 100 µA", () => {
    const [{ comOhms, ladderOhms }] = casesOf('seg7x4', { chip: 'lc75852' });
    expect(100e-6 * (comOhms + ladderOhms / 2)).toBeCloseTo(0.6, 3);
  });

  it('is warned of when it cannot be built', () => {
    const [sealed] = casesOf('seg7x4', { chip: 'lc75890' });
    const [open] = casesOf('seg7x4', {});
    expect(warningsOf(sealed) + warningsOf({ ...open, ladderOhms: 1000, tapFarads: 1e-6 })).toBe('');
    expect(warningsOf({ ...sealed, ladderOhms: 1000 })).toContain('the LC75890 has no bias pins');
    expect(warningsOf({ ...sealed, tapFarads: 47e-9 })).toContain('the LC75890 has no bias pins');
    expect(warningsOf({ ...open, ladderOhms: 47e3 })).toContain("only lower the LC75857's own ladder of 33 kΩ");
  });

  it('gets warnings that name the figures in doubt, and only those', () => {
    const [plain] = casesOf('seg14x8', {});
    expect(warningsOf(plain)).toMatch(
      /^DC: a segment may get .* rests on worst-case pin resistances, and assumed glass size and capacitance$/,
    );
    expect(warningsOf(casesOf('seg14x8', { chip: 'lc75886', widthMm: 150, faradsPerCm2: 2e-9 })[0])).toMatch(
      /rests on worst-case pin resistances, and assumed ladder resistance$/,
    );
    const [known] = casesOf('seg14x8', { widthMm: 150, faradsPerCm2: 2e-9 });
    expect(warningsOf({ ...known, comOhms: 2e3, segOhms: 9e3 })).toMatch(/DC: a segment gets .* the figures given/);
  });
});
