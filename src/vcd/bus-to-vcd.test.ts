import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allLayouts, dNumbers, refreshOf } from '../../test/support/chips.js';
import { parseChip } from '../chip/file/chip-file.js';
import { busToVcd } from './bus-to-vcd.js';

const PROVISIONAL = ['LC75852', 'LC75886', 'LC75890'];
const warnedOf = (vcd) => Array.from(vcd.matchAll(/the (\S+)'s frame layout is provisional/g), ([, name]) => name);

test.each(allLayouts)('the bus file of the $name at duty $duty warns only if it is provisional', ({ name, layout }) => {
  fc.assert(
    fc.property(dNumbers(layout), fc.boolean(), (on, segmentsOff) => {
      const transfers = refreshOf(name, on, { duty: layout.duty, segmentsOff });
      expect(warnedOf(busToVcd([{ chipIndex: 0, transfers }]))).toEqual(PROVISIONAL.includes(name) ? [name] : []);
    }),
    {
      numRuns: 8,
      examples: [
        [[], false],
        [[], true],
      ],
    },
  );
});

test('a chip that is named speaks for itself', () => {
  const warned = (base, mode) => {
    const chip = parseChip(JSON.stringify({ extends: base, name: 'MINE', modes: [mode] }));
    return warnedOf(busToVcd([{ chipIndex: 0, transfers: refreshOf(chip) }], { chip }));
  };
  expect(warned('lc75852', { duty: 2, evidence: 'verified' })).toEqual([]);
  expect(warned('lc75853', { duty: 3, evidence: 'provisional' })).toEqual(['MINE']);
});
