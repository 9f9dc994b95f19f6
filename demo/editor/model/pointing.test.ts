import { expect, it } from 'vitest';
import { withNewCells } from './add.js';
import { EMPTY, wiresOf } from './draft.js';
import { Pointing } from './pointing.js';
import { Session } from './session.js';
import { changesAt, practiceBits } from './wiring.js';

function pointingAt(source) {
  const session = new Session();
  session.commit(withNewCells({ ...EMPTY, chip: 'lc75853', duty: 3 }, session.layout, 7, 1));
  return { session, pointing: Object.assign(new Pointing(session), { source }) };
}

it('ends with the wiring of the practice glass when each segment that lights is picked', () => {
  const { session, pointing } = pointingAt('lighting');
  const bits = practiceBits(7);
  expect(bits).not.toEqual(bits.toSorted((a, b) => a - b));
  while (pointing.litBit <= Math.max(...bits)) {
    if (bits.includes(pointing.litBit)) pointing.pick(bits.indexOf(pointing.litBit));
    else pointing.lightNext();
  }
  expect(wiresOf(session.draft)).toEqual(bits.map((bit) => `D${bit}`));
});

it('gives one bit to several segments, and takes it from them when it is given again', () => {
  const { session, pointing } = pointingAt('lighting');
  pointing.pick(0, true);
  pointing.pick(3);
  expect([pointing.ownersOf(1), pointing.litBit]).toEqual([['cell 1, segment a', 'cell 1, segment d'], 2]);
  pointing.litBit = 1;
  pointing.pick(6);
  expect(wiresOf(session.draft)).toEqual(['', '', '', '', '', '', 'D1']);
});

it('takes a typed wire only if the chip has it', () => {
  const { pointing } = pointingAt('typing');
  pointing.type('s2 com3');
  expect(pointing.ownersOf(6)).toEqual(['cell 1, segment a']);
  expect(() => pointing.type('127')).toThrow('the LC75853 has no D127; it has D1 to D126');
  expect(() => pointing.type('S0 COM1')).toThrow('not a wire');
});

it('lists the bits that change between two states', () => {
  const states = [{ on: [1, 2] }, { on: [2, 5, 9] }];
  expect(changesAt(states, 0)).toEqual({ lit: [1, 2], cleared: [], stayed: [] });
  expect(changesAt(states, 1)).toEqual({ lit: [5, 9], cleared: [1], stayed: [2] });
});
