import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DEFAULTS, fragmentSettings, readSetting, toFragment, withChange } from './state.js';

const fromFragment = (fragment) =>
  Object.assign({ ...DEFAULTS }, ...fragmentSettings(fragment).map((pair) => readSetting(...pair)));

it('writes only what differs from the defaults, and never the use of the bridge', () => {
  expect(toFragment(DEFAULTS)).toBe('');
  const state = { ...DEFAULTS, text: ['A&B #1'], symbols: ['ST', 'DISC IN'], trigger: false, connected: true };
  expect(toFragment(state)).toBe('text=A%26B+%231&symbols=ST&symbols=DISC+IN&trigger=0');
  expect(fromFragment('#connected=1&constructor=1&vlcd=3.3')).toEqual({ ...DEFAULTS, vlcd: 3.3 });
});

it('brings any state back from its link', () => {
  const text = fc.string({ unit: 'grapheme' });
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const kinds = { string: text, number, boolean: fc.boolean(), object: fc.array(text) };
  const settings = Object.entries(DEFAULTS).map(([name, value]) => [name, kinds[typeof value]]);
  fc.assert(
    fc.property(fc.record(Object.fromEntries(settings), { requiredKeys: [] }), (given) => {
      const state = { ...DEFAULTS, ...given, connected: false };
      expect(fromFragment(new URL(`http://127.0.0.1/#${toFragment(state)}`).hash)).toEqual(state);
    }),
  );
});

it.each([
  ['vlcd=', 'vlcd must be a number, not ""'],
  ['vlcd=Infinity', 'vlcd must be a number, not "Infinity"'],
  ['sleep=yes', 'sleep must be 0 or 1, not "yes"'],
])('refuses %s', (fragment, message) => {
  expect(() => fromFragment(fragment)).toThrow(message);
});

it("forgets one chip's options when another is chosen, and keeps the rest", () => {
  const before = { ...DEFAULTS, chip: 'lc75890', duty: 1, bias: 1, blinkHz: 1, text: ['HI'], vlcd: 3 };
  expect(withChange(before, { chip: 'lc75853' })).toEqual({ ...DEFAULTS, chip: 'lc75853', text: ['HI'], vlcd: 3 });
});
