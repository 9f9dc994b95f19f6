import { Display, definePanel, parsePanel } from 'segwave';
import { expect, it } from 'vitest';
import { withNewCells, withNewColon, withNewGauge, withNewIcon, withNewWord } from './add.js';
import { overlap } from './boxes.js';
import { builtInChip } from './chips.js';
import { EMPTY, wiresOf } from './draft.js';
import { renamed } from './edits.js';
import { layOut } from './layout.js';
import { Pinout } from './pinout.js';
import { withTable } from './table.js';
import { panelDataOf } from './to-panel.js';

const chip = builtInChip('lc75857');
const digits = (count, prefix = '') =>
  Array.from({ length: count }, (_, cell) => [...'ABCDEFG'].map((bar) => `${prefix}${cell + 1}${bar}`)).flat();
const drawnCells = (count) => withNewCells({ ...EMPTY, chip: 'lc75857' }, layOut(EMPTY), 7, count);

/** The names take D1, D2 and so on. */
function wired(drawn, names) {
  const rows = names.map((name, at) => `${(at >> 2) + 1},${(at & 3) + 1},${name}`);
  return withTable(drawn, parsePanel(`SEG,COM,NAME\n${rows.join('\n')}`), chip);
}

async function bitsFor(draft, content) {
  const display = new Display({ panel: definePanel(panelDataOf(draft, new Pinout(chip, draft.duty))) });
  await display.show(content);
  return display.chips[0].lit;
}

it("gives a table's wires to the drawn cells and symbols, and adds what is not drawn", () => {
  const cell = drawnCells(1);
  const drawn = renamed(withNewWord(cell, layOut(cell)), { kind: 'symbol', name: 'WORD' }, 'Hold');
  const { draft, remarks } = wired(drawn, [...digits(2), 'HOLD', 'AUTO']);
  expect(draft.cells[0]).toMatchObject({ ...drawn.cells[0], wires: { a: 'S1 COM1', d: 'S1 COM4' } });
  expect(draft.symbols).toMatchObject({ Hold: { ...drawn.symbols.Hold, wire: 'S4 COM3' }, AUTO: { wire: 'S4 COM4' } });
  expect([draft.duty, layOut(draft).segments.length]).toEqual([4, 16]);
  expect(remarks.slice(1)).toEqual(['Added, to be dragged into place: cell 2, AUTO.']);
});

it('puts what it adds clear of the drawing', () => {
  const { parts } = layOut(wired(drawnCells(3), [...digits(4), 'AM', 'PM', 'HOLD', 'BELL', '°C']).draft);
  expect(parts).toHaveLength(9);
  for (const added of parts.slice(3))
    expect(parts.filter(({ box }) => overlap(box, added.box)).map(({ id }) => id)).toEqual([added.id]);
});

it.each(['COL', ':', '3COL'])("takes a table's %s for the drawn colon", async (name) => {
  const { draft, remarks } = wired(withNewColon(drawnCells(5), 3), [name, ...digits(5)]);
  expect(draft.symbols).toEqual({ COLON: { after: 3, wire: 'S1 COM1' } });
  expect(remarks.slice(1)).toEqual([`Taken to be the same: ${name} and your COLON.`]);
});

it('does not guess which of two colons is meant', () => {
  const { draft, remarks } = wired(withNewColon(withNewColon(drawnCells(6), 2), 4), ['COL', ...digits(6)]);
  expect(wiresOf(draft).slice(-3)).toEqual(['', '', 'S1 COM1']);
  expect(remarks).toContain('Not in the table: COLON, COLON 2.');
});

it.each([2, 3, 5])("gives a drawn battery the table's %i steps and its case", async (count) => {
  const cell = drawnCells(1);
  const steps = Array.from({ length: count }, (_, step) => step + 1);
  const names = [...steps.map((step) => `BAT${step}`), 'BAT', ...digits(1)];
  const { draft } = wired(withNewGauge(cell, layOut(cell), 'battery'), names);
  expect(Object.keys(draft.levels)).toEqual(['BATTERY']);
  expect(wiresOf(draft)).toHaveLength(names.length);
  expect(await bitsFor(draft, { levels: { BATTERY: count } })).toEqual(steps);
  expect(await bitsFor(draft, { symbols: ['BATTERY'] })).toEqual([count + 1]);
});

it('says what the drawing has and the table lacks', () => {
  const cells = drawnCells(3);
  const { remarks } = wired(withNewIcon(cells, layOut(cells), 'bell'), [...digits(2).slice(1), 'ALARM']);
  expect(remarks.slice(-4)).toEqual([
    'Added, to be dragged into place: ALARM.',
    'Removed, as the table lacks them: 1a.',
    'Not in the table: cell 3, BELL.',
    expect.stringContaining("give yours the table's name"),
  ]);
});

it("takes the table's fields", async () => {
  const { draft } = wired(drawnCells(2), [...digits(1, 'hour '), ...digits(1, 'day ')]);
  expect(await bitsFor(draft, { fields: { day: '1' } })).toEqual([9, 10]);
});

it("keeps the size of a photograph's glass that has nothing on it yet", () => {
  const { draft } = wired({ ...EMPTY, width: 900, height: 90 }, [...digits(4), '2COL', 'BELL']);
  expect([draft.width, draft.height, draft.cells.length]).toEqual([900, 90, 4]);
  for (const { box } of layOut(draft).parts) expect(box.y + box.height).toBeLessThanOrEqual(90.1);
});
