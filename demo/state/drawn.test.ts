import { deflateSync } from 'fflate';
import { builtInPanel } from 'segwave';
import { expect, it } from 'vitest';
import { drawnName, drawnPanel } from './drawn.js';

const packed = (text) => `drawn:${Buffer.from(deflateSync(Buffer.from(text))).toString('base64url')}`;

it('carries a whole panel in a name that a link need not escape', () => {
  const toyota = builtInPanel('toyota-86120-08010');
  const name = drawnName(toyota.data);
  expect(name).toMatch(/^drawn:[\w-]+$/);
  expect(drawnPanel(name)).toEqual(toyota);
});

it('says that a link which was cut short is damaged', () => {
  const name = drawnName(builtInPanel('toyota-86120-08010').data);
  expect(() => drawnPanel(name.slice(0, 400))).toThrow(/damaged/);
  expect(() => drawnPanel('drawn:%%')).toThrow(/damaged/);
});

it.each([
  ['a long name', `drawn:${'A'.repeat(64_000)}`],
  ['a short name that swells', packed(' '.repeat(3e6))],
  ['many segments', packed(JSON.stringify({ cells: Array(5001).fill({ a: 1, b: 2 }) }))],
  ['many chips', packed('{"symbols": {"A": "9999:D1"}}')],
])('refuses %s', (_, name) => {
  expect(() => drawnPanel(name)).toThrow(/too large for a link/);
});

it('makes no name that it would refuse', () => {
  expect(drawnName({ description: ' '.repeat(1e6), symbols: { A: 1 } })).toBeUndefined();
});
