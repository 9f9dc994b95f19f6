import { allChips, builtInPanel, chipChoices, Display, definePanel, panelToJson, parsePanel } from 'segwave';
import { expect, it } from 'vitest';
import { withNewCells } from './add.js';
import { boxOfShapes } from './boxes.js';
import { builtInChip } from './chips.js';
import { EMPTY, wiresOf, withWires } from './draft.js';
import { draftOf } from './from-panel.js';
import { layOut } from './layout.js';
import { Pinout } from './pinout.js';
import { panelDataOf } from './to-panel.js';

const saved = (draft, pinout) => parsePanel(panelToJson(panelDataOf(draft, pinout)), 'saved.json');
const digit = (chip, wires) => withWires(withNewCells({ ...EMPTY, chip }, layOut(EMPTY), 7, 1), wires);
const boxesOf = ({ symbols }) =>
  symbols.map(({ shapes }) => Object.values(boxOfShapes(shapes)).map((side) => expect.closeTo(side, 1)));

it.each(['toyota-86120-08010', 'kenwood-kdc-5060r', 'ht1621-6digit', 'dm8ba10', 'sonoff-elite', 'lcd-featherwing'])(
  'saves the %s as it was opened',
  (name) => {
    const panel = builtInPanel(name);
    const chip = builtInChip(panel.chip);
    const again = saved(draftOf(panel, chip), new Pinout(chip, panel.duty));
    for (const key of ['wires', 'fields', 'keys', 'levels', 'width', 'height']) {
      const plain = (value) =>
        JSON.stringify(value instanceof Map ? [...value] : value, (at, item) => (at === 'shapes' ? 0 : item));
      expect(plain(again[key]), key).toBe(plain(panel[key]));
    }
    expect(again.cells.map(({ face }) => face)).toEqual(panel.cells.map(({ face }) => face));
    expect(again.cells.map(({ x, y }) => [x, y])).toEqual(
      panel.cells.map(({ x, y }) => [expect.closeTo(x, 1), expect.closeTo(y, 1)]),
    );
    expect(again.symbols.map(({ shapes }) => Object.values(boxOfShapes(shapes)))).toEqual(boxesOf(panel));
  },
);

it('gives each wire the bit and the pins that the library does, on every chip', () => {
  for (const chip of allChips) {
    for (const duty of chipChoices(chip).duty) {
      const pinout = new Pinout(chip, duty);
      const { preview } = new Display({
        chip,
        duty,
        panel: definePanel({ symbols: { A: 1, B: 14, C: pinout.bitsPerChip } }),
      });
      for (const segment of [0, 1, 2]) {
        const { d, seg, com } = preview.connectionOf(segment);
        expect(pinout.bitOf(`S${seg} COM${com}`), chip.name).toBe(d);
      }
      const panel = definePanel({ symbols: { A: pinout.bitsPerChip + 1 } });
      expect(() => new Display({ chip, duty, panel })).toThrow(/but at/);
    }
  }
});

it('saves a half-wired glass so that its loose segments light nothing on the real chip, and opens it again', async () => {
  const draft = digit('lc75853', ['D3', 'D1', '', '', '', '', '']);
  const pinout = new Pinout(builtInChip('lc75853'), 3);
  const panel = saved(draft, pinout);
  const display = new Display({ panel });
  const warnings = await display.show('8');
  expect(display.chips[0].lit).toEqual([1, 3]);
  expect(display.read().text).toBe('8');
  expect(warnings).toEqual([{ code: 'unwired-segments', message: expect.stringContaining('5 segments') }]);
  expect(wiresOf(draftOf(panel, pinout.chip))).toEqual(wiresOf(draft));
});

it('takes spare bits as stand-ins on a chip that cannot have a second beside it', () => {
  const draft = digit('bu9796a', ['D3', 'D1', '', '', '', '', '']);
  expect(panelDataOf(draft, new Pinout(builtInChip('bu9796a'))).unwired).toEqual(['D2', 'D4', 'D5', 'D6', 'D7']);
});

it('ties the bars of a cell that have one bit, however its wire is spelt, and shares it with a symbol', () => {
  const cell = digit('lc75853', ['D4', 'D1', 'D2', 'S2 COM1', 'D5', 'D6', 'D7']);
  const draft = { ...cell, symbols: { BAT: { wire: 'D7' } } };
  const panel = saved(draft, new Pinout(builtInChip('lc75853'), 3));
  expect(panel.cells[0].face.bars.map(({ name }) => name)).toEqual(['a+d', 'b', 'c', 'e', 'f', 'g']);
  expect(panel.ties).toEqual([[5, 6]]);
});
