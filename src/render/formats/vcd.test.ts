import { expect, test } from 'vitest';
import { VcdWriter } from './vcd.js';

// Identifiers take a second character after 94 signals, and a third after 94 + 94².
test.each([95, 9000])('each of %i signals has an identifier of its own, and its own value', (count) => {
  const signals = Array.from({ length: count }, (_, index) => ({ name: `s${index}`, kind: 'real' }));
  const writer = new VcdWriter(signals, '1 ns');
  for (const index of signals.keys()) writer.set(0, index, index);
  const text = writer.finish(1);

  const nameOf = new Map(
    Array.from(text.matchAll(/^\$var real 64 ([!-~]+) (\w+) \$end$/gm), ([, id, name]) => [id, name]),
  );
  const changes = Array.from(text.matchAll(/^r(\d+) (\S+)$/gm), ([, value, id]) => `${nameOf.get(id)} = ${value}`);
  expect(changes).toEqual(signals.map(({ name }, index) => `${name} = ${index}`));
});
