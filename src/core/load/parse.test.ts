import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { SMALL_CASE } from '../../../test/support/load-cases.js';
import { loadCaseSchema, parseLoadCase } from './parse.js';

const read = (change) => parseLoadCase(JSON.stringify({ ...SMALL_CASE, ...change }, null, 1), 'case.json');

describe('parseLoadCase', () => {
  it('reads plain numbers, and leaves out what only describes the file', () => {
    expect(read({ version: 1, $schema: 'x', description: 'y' })).toEqual(SMALL_CASE);
  });

  it('reads values with units', () => {
    const typed = { duty: '1/4', bias: '1/3', vlcd: '5V', frameHz: '0.1kHz', ladderOhms: '33k', tapFarads: '100pF' };
    expect(read({ ...typed, cellFarads: '1.5nF' })).toEqual({ ...SMALL_CASE, cellFarads: 1.5e-9 });
    expect(read({ duty: 'static', bias: undefined, on: ['10'], cellFarads: [['2n', 0]] }).cellFarads).toEqual([
      [2e-9, 0],
    ]);
  });

  it.each([
    [{ ladderOhms: '33 nF' }, 'line 6, ladderOhms: expected 1e-12 to 1000000000000 Ω, written like 4700 or "4.7k"'],
    [{ tapFarads: -1 }, 'line 7, tapFarads: expected 0 to 1 F'],
    [{ duty: 33 }, 'line 2, duty: expected 1 to 32'],
    [{ bias: 1 }, 'line 3, bias: static bias cannot multiplex'],
    [{ segOhms: undefined }, 'segOhms: this field is missing'],
    [{ segOhm: 1 }, 'unknown field "segOhm"'],
    [{ inversion: 'row' }, 'choose line or frame'],
    [{ on: ['10110', '0110', '00101', '11100'] }, 'line 13, on[1]: must have 5 characters'],
    [{ cellFarads: Array(4).fill([0, 0, 0, 0]) }, 'cellFarads[0]: must list 5 values'],
    [{ cellFarads: Array(4).fill([0, 0, -1, 0, 0]) }, 'cellFarads[0][2]: expected 0 to 1 F'],
    [{ cellFarads: Array(4).fill([0, null, 0, 0, 0]) }, 'cellFarads[0][1]: expected 0 to 1 F'],
    [{ version: 3 }, 'upgrade segwave'],
  ])('refuses %j', (change, text) => {
    expect(() => read(change)).toThrow(expect.objectContaining({ code: 'invalid-file' }));
    expect(() => read(change)).toThrow(text);
  });

  it('refuses too many segments before it looks at them', () => {
    expect(() => read({ on: Array(4).fill('x'.repeat(262_145)) })).toThrow(
      expect.objectContaining({ code: 'over-limit' }),
    );
  });

  it('has a JSON Schema', () => {
    const { required, properties } = z.toJSONSchema(loadCaseSchema, { io: 'input' });
    expect(required.toSorted()).toEqual(
      Object.keys(SMALL_CASE)
        .filter((key) => key !== 'bias')
        .sort(),
    );
    expect(properties.ladderOhms.description).toContain('ladder');
  });
});
