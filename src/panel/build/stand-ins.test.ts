import { expect, it } from 'vitest';
import { definePanel } from '../file/parse.js';
import { panelToJson } from '../file/to-json.js';

it('warns of the segments that are still on stand-in wires', () => {
  const unwired = ['2:D1', '2:2'];
  expect(definePanel({ symbols: { A: 1, B: '2:1' }, unwired }).warnings).toEqual([
    { code: 'unwired-segments', message: expect.stringContaining('for 1 segment,') },
  ]);
  expect(definePanel({ symbols: { A: 1, B: 2 }, unwired }).warnings).toEqual([]);
});

it('writes version 2 only for a panel that has stand-ins, and refuses one that is no wire', () => {
  expect(JSON.parse(panelToJson({ symbols: { A: 1 } })).version).toBe(1);
  expect(JSON.parse(panelToJson({ symbols: { A: 1 }, unwired: [1] })).version).toBe(2);
  expect(() => panelToJson({ symbols: { A: 1 }, unwired: ['soon'] })).toThrow(/unwired.*not a wire/);
});
