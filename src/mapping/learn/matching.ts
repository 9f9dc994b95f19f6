/** Gives each segment one of its candidate bits, and no bit to two segments, by augmenting paths. */
export class Matching {
  /** The segments that could not be given a bit. */
  readonly unmatched: readonly number[];
  private readonly owners = new Map<number, number>();

  /** A segment whose candidates are `undefined` needs no bit. */
  constructor(private readonly candidates: readonly (readonly number[] | undefined)[]) {
    this.unmatched = [...candidates.keys()].filter((segment) => candidates[segment] && !this.seat(segment, new Set()));
  }

  /** The bit that a segment has in every such matching, if there is one. */
  forcedBit(segment: number): number | undefined {
    const bit = this.candidates[segment]?.find((candidate) => this.owners.get(candidate) === segment);
    if (bit === undefined) return undefined;
    this.owners.delete(bit);
    if (this.seat(segment, new Set(), bit)) return undefined;
    this.owners.set(bit, segment);
    return bit;
  }

  private seat(segment: number, tried: Set<number>, barred?: number): boolean {
    const bits = (this.candidates[segment] ?? []).filter((bit) => bit !== barred);
    const bit =
      bits.find((candidate) => !this.owners.has(candidate)) ??
      bits.find(
        (candidate) => !tried.has(candidate) && this.seat(this.owners.get(candidate) ?? -1, tried.add(candidate)),
      );
    if (bit !== undefined) this.owners.set(bit, segment);
    return bit !== undefined;
  }
}
