/** The bits that a chip wakes up with: the same for the same seed, and all 0 for the seed 0. */
export function junkBits(seed = 1): () => 0 | 1 {
  let noise = Math.imul(seed, 0x9e3779b1);
  return () => {
    noise ^= noise << 13;
    noise ^= noise >>> 17;
    noise ^= noise << 5;
    return noise < 0 ? 1 : 0;
  };
}
