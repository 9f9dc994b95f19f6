/** Where a channel counts as having changed. */
export interface Threshold {
  readonly volts: number;
  readonly hysteresis: number;
}

const BINS = 1024;
const FINEST_BIN_VOLTS = 2 ** -12;
/** Keysight writes 9.9E+37 for a point off the screen. */
const OFF_SCREEN_VOLTS = 1e30;
/** Either side of the middle, as a share of the swing: ringing and noise must pass 35 % and 65 % to make an edge. */
const HYSTERESIS = 0.15;
/** Under the swing of 3.3 V logic through a ×10 probe that the oscilloscope takes for ×1. */
const LEAST_SWING_VOLTS = 0.25;
/** A logic signal spends little of its time between its levels. Noise, ramps and slow waves spend more. */
const MOST_TIME_BETWEEN = 0.25;
/** So many samples at either extreme of a long record may be a spike. */
const SPIKE = { samples: 2, inAtLeast: 200 };

/** A histogram of one channel's voltages, whose range grows to fit them. It finds the channel's two levels. */
export class Voltages {
  /** Whether it has held nothing but 0 and 1, as a digital channel does. */
  isDigital = true;
  private counts = new Float64Array(BINS);
  private binVolts = FINEST_BIN_VOLTS;

  add(volts: number): void {
    if (!(Math.abs(volts) < OFF_SCREEN_VOLTS)) return;
    if (volts !== 0 && volts !== 1) this.isDigital = false;
    while (Math.abs(volts) >= (this.binVolts * BINS) / 2) this.widen();
    this.counts[Math.floor(volts / this.binVolts) + BINS / 2]++;
  }

  get median(): number {
    return this.voltsAt(medianBin(this.counts, 0, BINS));
  }

  /** Midway between the two levels. Gives nothing for a channel that does not switch between two. */
  threshold(): Threshold | undefined {
    const counts = withoutSpikes(this.counts);
    const split = bestSplit(counts);
    if (split === undefined) return undefined;
    const low = this.voltsAt(medianBin(counts, 0, split));
    const high = this.voltsAt(medianBin(counts, split, BINS));
    const swing = high - low;
    const volts = (low + high) / 2;
    const hysteresis = HYSTERESIS * swing;
    const between = sum(counts.filter((_, bin) => Math.abs(this.voltsAt(bin) - volts) < hysteresis));
    // Ripple on a steady level is small beside that level.
    if (swing < Math.max(LEAST_SWING_VOLTS, Math.abs(volts) / 3) || between > MOST_TIME_BETWEEN * sum(counts))
      return undefined;
    const decimals = Math.max(0, 1 - Math.floor(Math.log10(swing / 2)));
    return { volts: Number(volts.toFixed(decimals)), hysteresis: Number(hysteresis.toFixed(decimals)) };
  }

  private voltsAt(bin: number): number {
    return (bin - BINS / 2 + 0.5) * this.binVolts;
  }

  private widen(): void {
    const wider = new Float64Array(BINS);
    for (let bin = 0; bin < BINS; bin++) wider[BINS / 4 + (bin >> 1)] += this.counts[bin];
    this.counts = wider;
    this.binVolts *= 2;
  }
}

function sum(values: Float64Array): number {
  return values.reduce((total, value) => total + value, 0);
}

function medianBin(counts: Float64Array, start: number, end: number): number {
  let left = sum(counts.subarray(start, end)) / 2;
  let bin = start;
  for (; bin < end - 1 && counts[bin] < left; bin++) left -= counts[bin];
  return bin;
}

function withoutSpikes(all: Float64Array): Float64Array {
  const counts = all.slice();
  if (sum(counts) < SPIKE.inAtLeast) return counts;
  for (let sample = 0; sample < SPIKE.samples; sample++) {
    counts[counts.findIndex(Boolean)]--;
    counts[counts.findLastIndex(Boolean)]--;
  }
  return counts;
}

/**
 * The first bin of the upper level, by Otsu's method: the split with the most variance between its two sides.
 * The counts go in by their roots, because a bus may be idle for all but a thousandth of a record.
 */
function bestSplit(counts: Float64Array): number | undefined {
  const weights = counts.map(Math.sqrt);
  const allWeight = sum(weights);
  const allMoment = sum(weights.map((weight, bin) => weight * bin));
  const last = weights.findLastIndex(Boolean);
  let best: number | undefined;
  let most = 0;
  for (let bin = 0, weight = 0, moment = 0; bin < last; bin++) {
    weight += weights[bin];
    moment += weights[bin] * bin;
    const apart = (allMoment - moment) / (allWeight - weight) - moment / weight;
    const variance = weight * (allWeight - weight) * apart ** 2;
    if (variance > most) [most, best] = [variance, bin + 1];
  }
  return best;
}
