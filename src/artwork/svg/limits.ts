import { SegwaveError } from '../../base/errors.js';
import { printable, withCommas } from '../../base/printable.js';

/** A `<use>` counts again each time, so a small file cannot unfold into a huge drawing. */
const LIMITS = {
  elements: 100_000,
  'levels of nesting': 200,
  'attributes of one element': 500,
  'characters of geometry': 8_000_000,
  'characters of entities': 8_000_000,
  corners: 2_000_000,
  'steps in finding its holes': 100_000_000,
} as const;

type Limit = keyof typeof LIMITS;

/** Refuses a drawing as soon as it passes a limit. */
export class Limits {
  private readonly source: string;
  private readonly spent = new Map<Limit, number>();

  constructor(source: string) {
    this.source = source;
  }

  check(what: Limit, count: number): void {
    if (count <= LIMITS[what]) return;
    const message = `${printable(this.source)}: the drawing is over the limit of ${withCommas(LIMITS[what])} ${what}`;
    throw new SegwaveError('over-limit', message);
  }

  spend(what: Limit, count: number): void {
    const total = (this.spent.get(what) ?? 0) + count;
    this.spent.set(what, total);
    this.check(what, total);
  }
}
