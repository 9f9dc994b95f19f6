type Values = Float64Array | Uint8Array;

/** A list of numbers that grows, in a typed array: a long capture has millions. */
export class Column<Kind extends Values> {
  length = 0;
  private buffer: Kind;

  constructor(private readonly kind: new (length: number) => Kind) {
    this.buffer = new kind(64);
  }

  /** A view, which later values do not join. */
  get values(): Kind {
    return this.buffer.subarray(0, this.length) as Kind;
  }

  push(value: number): void {
    if (this.length === this.buffer.length) {
      const larger = new this.kind(2 * this.length);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.buffer[this.length++] = value;
  }
}
