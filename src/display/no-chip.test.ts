import { expect, test } from 'vitest';
import { parsePanel } from '../panel/file/parse.js';
import { Display } from './display.js';

const TOYOTA = 'toyota-86120-08010';
const EIGHT_COMMONS = 'SEG,COM1,COM2,COM3,COM4,COM5,COM6,COM7,COM8\nS3,1A,1F,1B,1G,1E,1C,1D,1DP\n';

function connections({ panel, preview }) {
  return Array.from({ length: panel.segmentCount }, (_, segment) => preview.connectionOf(segment));
}

test('with no chip, wired glass keeps its pins, D numbers and voltages', async () => {
  const [bare, driven] = [null, undefined].map((chip) => new Display({ panel: TOYOTA, chip }));
  await Promise.all([bare.show('87.9'), driven.show('87.9')]);
  expect(connections(bare)).toEqual(connections(driven));
  expect(bare.preview.extremes()).toEqual(driven.preview.extremes());
});

test('a table with eight commons keeps its pins', () => {
  const display = new Display({ panel: parsePanel(EIGHT_COMMONS, 'eight.csv'), chip: null });
  expect(connections(display).slice(0, 2)).toMatchObject([
    { seg: 3, com: 1, d: 17 },
    { seg: 3, com: 3, d: 19 },
  ]);
});

test('a duty with spare commons keeps the pins, and one with too few is refused', () => {
  const pins = (duty) =>
    connections(new Display({ panel: TOYOTA, chip: null, duty })).map(({ seg, com }) => [seg, com]);
  expect(pins(8)).toEqual(pins(3));
  expect(() => pins(2)).toThrow('the glass has 3 commons, so it needs 1/3 duty, not 1/2');
});
