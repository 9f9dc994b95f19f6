import { NS_PER_SECOND } from '../base/clock.js';
import type { Warning } from '../base/errors.js';
import { formatQuantity } from '../base/quantity.js';
import { lineOf } from '../bus/bus.js';
import { busOf } from '../bus/list.js';
import type { ChipDefinition } from './definition.js';

/** Holds the edges of a chip's clock line to its datasheet. */
export class ClockWatch {
  private high: boolean | undefined;
  private edgeNs = -Infinity;
  private riseNs = -Infinity;
  private readonly timing: ChipDefinition['timing'];

  constructor(
    private readonly chip: ChipDefinition,
    vdd = Infinity,
  ) {
    const { timing } = chip;
    this.timing = timing?.lowSupply && vdd < timing.lowSupply.belowVolts ? { ...timing, ...timing.lowSupply } : timing;
  }

  /** Takes a level of the line. Edges at the same moment come from a clock that stands still, and are not judged. */
  see(high: boolean, nowNs: number): Warning | undefined {
    const { timing } = this;
    const { name } = this.chip;
    if (!timing || high === this.high) return undefined;
    const pulseNs = nowNs - this.edgeNs;
    const periodNs = high ? nowNs - this.riseNs : Infinity;
    if (this.high !== undefined) this.edgeNs = nowNs;
    if (this.high === false) this.riseNs = nowNs;
    this.high = high;
    const fault = (problem: string, pace = 'fast'): Warning => ({
      code: 'timing',
      message: `${lineOf(busOf(this.chip), 'clock')?.name} is too ${pace}: the ${name} takes ${problem}`,
    });
    const { longestPulseNs = Infinity } = timing;
    // The line rests high for as long as it likes.
    if (high && pulseNs < Infinity && pulseNs > longestPulseNs)
      return fault(`pulses of at most ${formatQuantity(longestPulseNs / NS_PER_SECOND, 's')}`, 'slow');
    if (pulseNs > 0 && pulseNs < timing.shortestPulseNs)
      return fault(`pulses of at least ${formatQuantity(timing.shortestPulseNs / NS_PER_SECOND, 's')}`);
    if (pulseNs > 0 && Math.ceil(periodNs) < Math.floor(NS_PER_SECOND / timing.fastestHz))
      return fault(`at most ${formatQuantity(timing.fastestHz, 'Hz')}`);
    return undefined;
  }
}

/** For a capture, which does not say what the supply was: the warning for a clock that only a high supply allows. */
export function lowSupplyWarning(chip: ChipDefinition): Warning | undefined {
  const limits = chip.timing?.lowSupply;
  if (!limits) return undefined;
  const pulse = formatQuantity(limits.shortestPulseNs / NS_PER_SECOND, 's');
  const problem = `${lineOf(busOf(chip), 'clock')?.name} is too fast if the ${chip.name}'s supply is under ${limits.belowVolts} V`;
  const message = `${problem}, where it takes pulses of at least ${pulse}, at up to ${formatQuantity(limits.fastestHz, 'Hz')}`;
  return { code: 'low-supply-timing', message };
}
