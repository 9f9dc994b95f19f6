import { builtInPanel, Display } from 'segwave';
import { expect, it } from 'vitest';
import { withNewCells, withNewColon, withNewGauge, withNewIcon, withNewShape, withNewWord } from './add.js';
import { boxOfShapes, overlap } from './boxes.js';
import { withBars, withCellOrder, withField } from './cells.js';
import { EMPTY, wiresOf } from './draft.js';
import {
  renamed,
  withCopies,
  without,
  withPartsAt,
  withPitch,
  withSlant,
  withStepCount,
  withSymbolAfter,
} from './edits.js';
import { draftOf } from './from-panel.js';
import { layOut } from './layout.js';
import { Session } from './session.js';

const TOYOTA = draftOf(builtInPanel('toyota-86120-08010'), null);
const FOUR = withNewCells(EMPTY, layOut(EMPTY), 7, 4);
const partsOf = (draft, ...ids) => layOut(draft).parts.filter(({ id }) => ids.includes(id));
const inkOf = (draft, id) =>
  boxOfShapes(
    layOut(draft)
      .segments.filter(({ part }) => part === id)
      .flatMap(({ shapes }) => shapes),
  );

it('puts each new part in a clear place on the glass, with a name of its own', () => {
  const adders = [
    withNewWord,
    withNewWord,
    (draft, layout) => withNewIcon(draft, layout, 'bell'),
    (draft, layout) => withNewGauge(draft, layout, 'battery'),
  ];
  const { parts, panel } = layOut(adders.reduce((draft, add) => add(draft, layOut(draft)), FOUR));
  expect(panel.symbols.map(({ name }) => name)).toEqual(['WORD', 'WORD 2', 'BELL', 'BATTERY1', 'BATTERY2', 'BATTERY3']);
  expect(panel.levels).toMatchObject([{ name: 'BATTERY', segments: { length: 3 } }]);
  for (const part of parts) {
    expect(
      parts.filter(({ box }) =>
        overlap({ ...box, width: box.width - 0.01 }, { ...part.box, width: part.box.width - 0.01 }),
      ),
    ).toEqual([part]);
    expect(part.box.x + part.box.width).toBeLessThanOrEqual(EMPTY.width);
  }
});

it('stretches cells and shapes together, and spaces them by a pitch', () => {
  const draft = withNewShape(FOUR, [
    [340, 12],
    [412, 12],
    [412, 112],
  ]);
  const layout = layOut(draft);
  const halved = withPartsAt(draft, layout, layout.parts, { x: 0, y: 5, width: 200, height: 80 });
  expect(halved.cells[1]).toMatchObject({ x: 41, y: 5, width: 41, height: 80 });
  expect(halved.symbols.SHAPE.shapes).toEqual([[164, 5, 200, 5, 200, 85]]);
  expect(withPitch(draft, layout, layout.parts.slice(0, 4), 70).cells.map(({ x }) => x)).toEqual([12, 82, 152, 222]);
});

it('widens and slants a cell that has outlines of its own', () => {
  const [cell] = partsOf(TOYOTA, 'cell 6');
  const wide = withPartsAt(TOYOTA, layOut(TOYOTA), [cell], { ...cell.box, width: 2 * cell.box.width });
  expect(inkOf(wide, 'cell 6').width).toBeGreaterThan(1.8 * inkOf(TOYOTA, 'cell 6').width);
  expect(withSlant(TOYOTA, [cell], 0).cells[5].outlines.a.slice(0, 2)).toEqual([14, 0]);
});

it('lets fields and punctuation follow their cells when some are deleted or renumbered', () => {
  const fewer = without(TOYOTA, partsOf(TOYOTA, 'cell 1', 'cell 6', 'symbol AM'));
  expect(Object.entries(fewer.fields).map(([name, { cells }]) => `${name} ${cells}`)).toEqual([
    'main 3,4,5,6,7,8',
    'preset 1,2',
  ]);
  expect([fewer.symbols.colon, fewer.symbols.prime.after]).toEqual([undefined, 6]);
  const turned = withCellOrder(withField(withNewColon(FOUR, 2), [4], 'unit'), [4, 1, 2, 3]);
  expect([turned.fields, turned.symbols.COLON.after]).toEqual([
    { main: { cells: [2, 3, 4] }, unit: { cells: [1] } },
    3,
  ]);
});

it('renames a symbol wherever it is mentioned, and refuses a name that is taken', () => {
  expect(renamed(TOYOTA, { kind: 'symbol', name: 'AM' }, 'MW').fields.band.prefixes).toEqual(['MW', 'FM']);
  expect(() => renamed(TOYOTA, { kind: 'symbol', name: 'AM' }, 'fm')).toThrow('already something named "fm"');
});

it('names the steps of a gauge after it, however many it has', () => {
  const gauge = renamed(withNewGauge(EMPTY, layOut(EMPTY), 'bars'), { kind: 'gauge', name: 'BARS' }, 'VU');
  expect(Object.keys(withStepCount(gauge, 'VU', 5).symbols)).toEqual(['VU1', 'VU2', 'VU3', 'VU4', 'VU5']);
  expect(withStepCount(gauge, 'VU', 2).levels.VU.symbols).toEqual(['VU1', 'VU2']);
});

it('makes copies that look the same and have no wires', () => {
  const copied = withCopies(TOYOTA, layOut(TOYOTA), partsOf(TOYOTA, 'cell 10', 'symbol ST'));
  expect(copied.symbols['ST 2']).toMatchObject({ text: 'ST', wire: '', y: 15 });
  expect(copied.fields.main.cells.at(-1)).toBe(11);
  expect(wiresOf(copied).filter(Boolean)).toEqual(wiresOf(TOYOTA));
});

it("keeps a cell's wires when its bars change, in the order of the panel's segments", () => {
  expect(Object.entries(withBars(TOYOTA.cells[1], 'dp L+i c b').wires)).toEqual([
    ['b', 'D92'],
    ['c', 'D91'],
    ['i+l', ''],
    ['dp', ''],
  ]);
  expect(() => withBars(TOYOTA.cells[1], 'a z')).toThrow('no bar "z"');
});

it('undoes a run of nudges in one step, redoes it, and forgets the future after a new edit', () => {
  const session = new Session();
  session.commit(FOUR);
  for (const width of [601, 602]) session.commit({ ...FOUR, width }, 'nudge');
  session.undo();
  expect(session.draft).toBe(FOUR);
  session.redo();
  expect(session.draft.width).toBe(602);
  session.undo();
  session.commit({ ...FOUR, height: 1 });
  expect(session.history).toMatchObject({ past: [EMPTY, FOUR], future: [] });
});

it('stays as it was after an edit that no panel file could hold', () => {
  const session = new Session();
  session.commit(FOUR);
  expect(() => session.commit(withField(FOUR, [1], '12'))).toThrow(/cannot be a number/);
  expect([session.draft, session.history.past]).toEqual([FOUR, [EMPTY]]);
});

it('lets text light a drawn shape, and leaves a colon in place when text no longer does', async () => {
  const after = (draft, id, cell) => withSymbolAfter(draft, layOut(draft), partsOf(draft, id)[0], cell);
  const shape = withNewShape(FOUR, [
    [170, 40],
    [180, 40],
    [175, 50],
  ]);
  for (const [cell, text] of [
    [2, '12:34'],
    [0, '-1234'],
  ]) {
    const display = new Display({ panel: layOut(after(shape, 'symbol SHAPE', cell)).panel });
    expect([await display.show(text), display.read().text]).toEqual([[], text]);
  }
  const colon = withNewColon(FOUR, 2);
  const plain = after(colon, 'symbol COLON', undefined);
  expect(layOut(plain).panel.symbols[0].mark).toBeUndefined();
  expect(inkOf(plain, 'symbol COLON')).toEqual(inkOf(colon, 'symbol COLON'));
});
