import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { LiveGlass } from './live-glass.js';
import { ColumnDrive, Simulation } from './simulation.js';

const inOrder = (count) => Int32Array.from({ length: count }, (_, segment) => segment);
const sameBytes = (one, other) =>
  Buffer.from(one.buffer, one.byteOffset, one.byteLength).equals(
    Buffer.from(other.buffer, other.byteOffset, other.byteLength),
  );

/** Pieces of the bits, long and short, in reverse order and with gaps between them. */
function scattered(count, lengths) {
  const pieces = [];
  for (let bit = 0; bit < count; bit += pieces.at(-1).length + (pieces.length % 3)) {
    const length = Math.min(lengths[pieces.length % lengths.length], count - bit);
    pieces.push(Array.from({ length }, (_, index) => bit + index));
  }
  return Int32Array.from(pieces.reverse().flat());
}

const anyEdit = fc.record({
  at: fc.nat(),
  width: fc.constantFrom(0, 1, 5, 700, 9000),
  seed: fc.nat(),
  drive: fc.constantFrom(undefined, undefined, 0, 1, 2),
  seconds: fc.constantFrom(0.004, 0.05, 10),
});

test('any duty, wiring and edits give what a whole simulation of unpacked bits gives', () => {
  const anyDuty = fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 32 }));
  const anyLengths = fc.array(fc.constantFrom(1, 2, 15, 16, 164, 3000), { minLength: 1 });
  const anySize = fc.integer({ min: 1, max: 26_000 });
  fc.assert(
    fc.property(anyDuty, anySize, anyLengths, fc.array(anyEdit, { minLength: 1 }), (duty, size, lengths, edits) => {
      const columns = Math.ceil(size / duty);
      const segmentBits = scattered(columns * duty, lengths);
      const live = new LiveGlass({ duty, columns }, segmentBits);
      const whole = new Simulation({ duty, columns });
      const cellOf = (bit) => (bit % duty) * whole.stride + Math.floor(bit / duty);
      const packed = new Uint8Array(Math.ceil((columns * duty) / 8));
      for (const { at, width, seed, drive, seconds } of edits) {
        const from = at % columns;
        const to = Math.min(columns, from + width);
        let changed = false;
        for (let bit = from * duty; bit < to * duty; bit++) {
          if (Math.imul(bit + seed, 0x9e3779b1) < 0) continue;
          packed[bit >> 3] ^= 1 << (bit & 7);
          whole.bits[cellOf(bit)] ^= 1;
          changed = true;
        }
        expect(live.load(packed, from, to)).toBe(changed);
        if (drive !== undefined) {
          live.setDrive(from, to, drive);
          whole.drive.fill(drive, from, to);
        }
        whole.run();
        whole.advance(seconds);
        live.advance(seconds);
        for (const name of ['bits', 'rms', 'dc'])
          expect(sameBytes(live.simulation[name], whole[name]), name).toBe(true);
        const bySegment = Float32Array.from(segmentBits, (bit) => whole.darkness[cellOf(bit)]);
        expect(sameBytes(live.darkness, bySegment)).toBe(true);
      }
      expect(live.cellOf(0)).toBe(cellOf(segmentBits[0]));
    }),
    { numRuns: 40 },
  );
});

test('one changed bit is worked on in its own stretch, and a glass at rest not at all', () => {
  const live = new LiveGlass({ duty: 4, columns: 10_000 }, inOrder(40_000));
  const packed = new Uint8Array(5000);
  while (live.advance(1));
  const run = vi.spyOn(live.simulation.cells, 'run');
  const advance = vi.spyOn(live.simulation.cells, 'advance');
  expect([live.load(packed), live.setDrive(0, 10_000, ColumnDrive.scanning), live.revision]).toEqual([false, false, 0]);
  expect(live.advance(1)).toBe(false);
  packed[2500] = 1;
  expect([live.load(packed), live.advance(10), live.advance(10)]).toEqual([true, true, false]);
  expect(run.mock.calls).toEqual([[4096, 6144]]);
  expect(advance.mock.calls).toEqual([[4096, 6144]]);
  expect(live.darkness[20_000]).toBeGreaterThan(0.9);
});

test('the simulation is up to date whenever it is asked for', () => {
  const live = new LiveGlass({ duty: 4, columns: 2, vlcd: 1 }, inOrder(8));
  live.load(Uint8Array.of(0b1_0000));
  expect(live.simulation.rms[1]).toBeCloseTo(0.577, 3);
  live.setDrive(1, 99, ColumnDrive.allLow);
  expect(live.simulation.rms[1]).toBe(0);
});

test('new conditions set a resting glass moving', () => {
  const live = new LiveGlass({ duty: 4, columns: 2 }, inOrder(8));
  live.load(Uint8Array.of(1));
  while (live.advance(1));
  live.configure({ vlcd: 1 });
  expect([live.advance(10), live.darkness[0]]).toEqual([true, 0]);
});

test('a change of bias keeps the data and the same darkness array, and leaves the old simulation as it was', () => {
  const live = new LiveGlass({ duty: 4, bias: 3, columns: 300_000 }, inOrder(1_200_000));
  const { darkness } = live;
  live.load(Uint8Array.of(1));
  live.setDrive(1, 2, ColumnDrive.allLow);
  live.settle();
  const [before, lit, unlit] = [live.simulation, darkness[0], darkness[1]];
  live.setBias(2);
  live.advance(0);
  expect([darkness[0], darkness[1]]).toEqual([expect.closeTo(lit, 2), expect.closeTo(unlit, 2)]);
  live.settle();
  expect(live.darkness).toBe(darkness);
  expect(darkness[1]).toBeGreaterThan(unlit + 0.1);
  expect([before.rms[0] / 5, live.simulation.rms[0] / 5]).toEqual([expect.closeTo(0.577, 3), expect.closeTo(0.661, 3)]);
  expect(live.simulation.rms[1]).toBe(0);
});
