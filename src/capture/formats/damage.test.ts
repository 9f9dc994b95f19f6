import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { decode, gist, RADIO, radio, sampled, srEntries, WRITERS, zip } from '../../../test/support/capture.js';
import { EXPORTS, STEP_S } from '../../../test/support/exports.js';
import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';

const table = radio().table();
const INSERTS = [
  '\n',
  '\r',
  ' ',
  ',',
  ';',
  '"',
  '#',
  '$end',
  '$var',
  '-',
  'x',
  'b',
  'e999',
  '9'.repeat(30),
  '\0',
  '\x1b[2J',
  '=',
  '\xff',
];

/** Half of the changes fall in the first 300 bytes, where the headers are. */
const changes = fc.array(
  fc.record({
    at: fc.oneof(fc.nat(300), fc.noBias(fc.nat(1e6))),
    remove: fc.constantFrom(0, 1, 1, 1, 7, 200, Infinity),
    insert: fc.oneof(fc.uint8Array({ maxLength: 1 }), fc.constantFrom(...INSERTS.map((text) => strToU8(text)))),
  }),
  { minLength: 1, maxLength: 4 },
);

function mutate(original, edits) {
  return edits.reduce((bytes, { at, remove, insert }) => {
    const start = at % (bytes.length + 1);
    return new Uint8Array(Buffer.concat([bytes.subarray(0, start), insert, bytes.subarray(start + remove)]));
  }, original);
}

/** Gives a capture that makes sense, or else nothing, if the refusal is one clean line. */
async function decodeOrRefuse(file) {
  const capture = await decode(file, { keepEdges: true }).catch((error) => {
    if (!(error instanceof SegwaveError)) throw error;
    expect(error.message).toBe(printable(error.message));
    expect(error.message).toMatch(/^bus[:,]/);
  });
  if (!capture) return undefined;
  const times = [capture.startS, ...capture.states.map(({ timeS }) => timeS), capture.endS];
  expect(times.every(Number.isFinite)).toBe(true);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  return capture;
}

test.each(Object.keys(WRITERS))('damaged %s is decoded or refused, and nothing else', async (format) => {
  const file = WRITERS[format](table);
  const original = typeof file === 'string' ? strToU8(file) : file;
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(changes, async (edits) => {
      outcomes.add((await decodeOrRefuse(mutate(original, edits))) ? 'decoded' : 'refused');
    }),
    { numRuns: 200 },
  );
  expect(outcomes.size).toBe(2);
});

test.each(Object.keys(EXPORTS))('so is the damaged CSV of %s', async (layout) => {
  const original = strToU8(EXPORTS[layout].write(sampled(table, 1 / STEP_S).slice(0, 160)));
  await fc.assert(
    fc.asyncProperty(changes, async (edits) => {
      await decodeOrRefuse(mutate(original, edits));
    }),
    { numRuns: 30 },
  );
});

test('so is a sound archive with damaged metadata', async () => {
  const entries = srEntries(table);
  await fc.assert(
    fc.asyncProperty(changes, async (edits) => {
      await decodeOrRefuse(zip({ ...entries, metadata: mutate(entries.metadata, edits) }));
    }),
  );
});

test('a flipped bit in an archive never changes the result without a word', async () => {
  const original = zip(srEntries(table));
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat(8 * original.length - 1)), async (bit) => {
      const file = original.slice();
      file[bit >> 3] ^= 1 << (bit & 7);
      const capture = await decodeOrRefuse(file);
      if (capture?.warnings.length === 0) expect(gist(capture)).toEqual(RADIO);
    }),
    { numRuns: 300 },
  );
});
