// Sweeps over vectors of f64. Lengths and strides are in bytes, and are whole blocks of four lanes.
//
// Hot loops are do-while, because V8 hoists nothing out of a loop that might not run. They keep few values live,
// because a sum that spills to the stack waits on its own store.

export const BLOCK_BYTES: usize = 64;
export const LANE_BYTES: usize = 16;

export function get(vector: usize, index: i32): f64 {
  return load<f64>(vector + ((<usize>index) << 3));
}

export function set(vector: usize, index: i32, value: f64): void {
  store<f64>(vector + ((<usize>index) << 3), value);
}

export function add(vector: usize, index: i32, value: f64): void {
  set(vector, index, get(vector, index) + value);
}

function mulAdd(a: v128, b: v128, sum: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), sum);
}

function sumLanes(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

function storeBlock(target: usize, lane0: v128, lane1: v128, lane2: v128, lane3: v128): void {
  v128.store(target, lane0, 0);
  v128.store(target, lane1, 16);
  v128.store(target, lane2, 32);
  v128.store(target, lane3, 48);
}

/** Adds to a lane of partial sums the products of a block in memory and one in registers. */
function addProducts(partial: usize, block: usize, lane0: v128, lane1: v128, lane2: v128, lane3: v128): void {
  const low = mulAdd(v128.load(block, 0), lane0, f64x2.mul(v128.load(block, 16), lane1));
  const high = mulAdd(v128.load(block, 32), lane2, f64x2.mul(v128.load(block, 48), lane3));
  v128.store(partial, f64x2.add(v128.load(partial), f64x2.add(low, high)));
}

/** A SEG goes part of the way to `goal`, which is its tap's voltage and the pull of the COMs. */
function stepped(volts: v128, goal: v128, follow: v128, keep: v128): v128 {
  return mulAdd(goal, follow, f64x2.mul(volts, f64x2.sub(keep, follow)));
}

// Exported apart, or the compiler warns that JavaScript cannot pass a v128.
export { addProducts, mulAdd, stepped, storeBlock, sumLanes };

/** Returns the sum of a lane of partial sums, and leaves it at zero. */
export function takeSum(lanes: usize): f64 {
  const sum = sumLanes(v128.load(lanes));
  v128.store(lanes, f64x2.splat(0));
  return sum;
}

export function multiply(target: usize, a: usize, b: usize, bytes: usize): void {
  for (let offset: usize = 0; offset < bytes; offset += LANE_BYTES) {
    v128.store(target + offset, f64x2.mul(v128.load(a + offset), v128.load(b + offset)));
  }
}

/** Writes the weighted sum of `count` vectors that lie `stride` apart. The target may be one of them. */
export function combine(target: usize, vectors: usize, stride: usize, weights: usize, count: i32, bytes: usize): void {
  const weightsEnd = weights + ((<usize>count) << 3);
  const end = target + bytes;
  do {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let weight = weights;
    let block = vectors;
    do {
      const factor = v128.load64_splat(weight);
      sum0 = mulAdd(v128.load(block, 0), factor, sum0);
      sum1 = mulAdd(v128.load(block, 16), factor, sum1);
      sum2 = mulAdd(v128.load(block, 32), factor, sum2);
      sum3 = mulAdd(v128.load(block, 48), factor, sum3);
      block += stride;
      weight += 8;
    } while (weight < weightsEnd);
    storeBlock(target, sum0, sum1, sum2, sum3);
    vectors += BLOCK_BYTES;
    target += BLOCK_BYTES;
  } while (target < end);
}

export function dot(a: usize, b: usize, bytes: usize): f64 {
  const end = a + bytes;
  let sum = f64x2.splat(0);
  do {
    const low = mulAdd(v128.load(a, 0), v128.load(b, 0), f64x2.mul(v128.load(a, 16), v128.load(b, 16)));
    const high = mulAdd(v128.load(a, 32), v128.load(b, 32), f64x2.mul(v128.load(a, 48), v128.load(b, 48)));
    sum = f64x2.add(sum, f64x2.add(low, high));
    a += BLOCK_BYTES;
    b += BLOCK_BYTES;
  } while (a < end);
  return sumLanes(sum);
}
