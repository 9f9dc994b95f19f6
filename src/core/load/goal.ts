import { MOST_DC_VOLTS } from '../contrast.js';
import type { Glass } from '../glass.js';
import type { Extremes } from './readability.js';

/** What advice asks of a drive: to be readable at its VLCD, to stay so over the margin, and to leave little DC. */
export type LoadNeed = 'readable' | 'margin' | 'dc';

export type Volts = readonly [least: number, most: number];

interface Figures extends Extremes {
  readonly vlcd: number;
  readonly mostDc: number;
}

export const MOST_MARGIN = 0.5;

/** The needs, for one glass and margin. The circuit is linear, so figures found at one VLCD answer for every other. */
export class Goal {
  readonly glass: Glass;
  private readonly margin: number;

  constructor(glass: Glass, margin: number) {
    this.glass = glass;
    this.margin = margin;
  }

  unmetBy(figures: Figures): LoadNeed[] {
    const holds = ([least, most]: Volts): boolean => least <= figures.vlcd && figures.vlcd <= most;
    const unmet: LoadNeed[] = [];
    if (!holds(this.readableVlcds(figures, 0))) unmet.push('readable');
    else if (!holds(this.readableVlcds(figures, this.margin))) unmet.push('margin');
    if (figures.mostDc > MOST_DC_VOLTS) unmet.push('dc');
    return unmet;
  }

  /** The VLCDs at which a drive meets every need. The ends cross if there are none. */
  vlcdsFor(figures: Figures): Volts {
    const [least, most] = this.readableVlcds(figures, this.margin);
    return [least, Math.min(most, (figures.vlcd * MOST_DC_VOLTS) / figures.mostDc)];
  }

  /** At least 1 if some VLCD meets every need, and lower the further a drive is from that. */
  slackOf(figures: Figures): number {
    const [least, most] = this.vlcdsFor(figures);
    return most / least;
  }

  /** Whether a contrast ratio leaves room for the margin. */
  allowsRatio(ratio: number): boolean {
    return this.slackOf({ on: 1, off: 1 / ratio, vlcd: 1, mostDc: 0 }) >= 1;
  }

  private readableVlcds({ on, off, vlcd }: Figures, margin: number): Volts {
    const least = on === null ? 0 : (vlcd * this.glass.saturationVolts) / on;
    const most = off ? (vlcd * this.glass.thresholdVolts) / off : Infinity;
    return [least / (1 - margin), most / (1 + margin)];
  }
}
