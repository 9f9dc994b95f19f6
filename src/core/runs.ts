/** The numbers in a run: its first bit, counted from the start of its stretch, its first segment and its length. */
export const RUN_WORDS = 3;

/** A panel's segments as runs whose bits follow one another, sorted by the stretch of bits that they lie in. */
export interface Runs {
  readonly words: Int32Array;
  /** Each stretch's first run, and last of all the number of runs. */
  readonly firstOf: Int32Array;
}

function forEachRun(bits: Int32Array, stretchBits: number, visit: (segment: number, length: number) => void): void {
  for (let first = 0, next = 1; first < bits.length; first = next++) {
    const end = Math.min(bits.length, first + stretchBits - (bits[first] % stretchBits));
    while (next < end && bits[next] === bits[next - 1] + 1) next++;
    visit(first, next - first);
  }
}

/** `bits` holds each segment's bit. */
export function findRuns(bits: Int32Array, stretchBits: number, stretchCount: number): Runs {
  const stretchOf = (segment: number): number => Math.floor(bits[segment] / stretchBits);
  const firstOf = new Int32Array(stretchCount + 1);
  forEachRun(bits, stretchBits, (segment) => firstOf[stretchOf(segment) + 1]++);
  for (let stretch = 0; stretch < stretchCount; stretch++) firstOf[stretch + 1] += firstOf[stretch];
  const words = new Int32Array(RUN_WORDS * firstOf[stretchCount]);
  const nextOf = firstOf.slice();
  forEachRun(bits, stretchBits, (segment, length) => {
    const at = RUN_WORDS * nextOf[stretchOf(segment)]++;
    words[at] = bits[segment] % stretchBits;
    words[at + 1] = segment;
    words[at + 2] = length;
  });
  return { words, firstOf };
}
