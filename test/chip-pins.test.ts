import { expect, test } from 'vitest';
import { resolveChip } from '../src/chip/built-in.js';
import { planSetup } from '../src/chip/control/setup.js';
import { Display, panelLoad, parsePanel } from '../src/index.js';
import { placesOf } from '../src/mapping/progress.js';

const GLASS = parsePanel('SEG,COM1,COM2,COM3\nS1,1B,1A,1F\nS2,1C,1G,1E\nS3,1DP,1D,\n', 'glass.csv');

test("on the LC75823, COM1 has the last of each pin's D numbers, as in Silan's table", async () => {
  const display = new Display({ panel: GLASS, chip: 'lc75823' });
  await display.show('1');
  expect([display.chips[0].on, display.read().text]).toEqual([[3, 6], '1']);
  const [{ on }] = panelLoad(GLASS, display.preview.lit(), { chip: 'lc75823' }).cases;
  expect(on.map((row) => row.slice(0, 3))).toEqual(['110', '000', '00-']);
  expect(placesOf(planSetup(resolveChip('lc75823'), {}), 1)[30]).toMatchObject({ d: 31, seg: 11, com: 3 });
});

test("the LC75847's contrast steps lower the voltage on the glass", async () => {
  const display = new Display({ chip: 'lc75847', vlcd: 5 });
  await display.show('1');
  await display.configure({ bits: { CT1: 1, CT2: 1 } });
  expect(display.preview.extremes().off).toBeCloseTo((0.7 * 5) / 3, 4);
});
