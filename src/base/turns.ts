interface Turn {
  job(): unknown;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/** Runs jobs one at a time, in order. A job that need not wait starts at once, and one that fails stops no other. */
export class Turns {
  private current: Turn | undefined;
  private readonly waiting: Turn[] = [];
  private readonly urgent: Turn[] = [];
  /** The urgent jobs that go before the next ordinary one. */
  private readonly ahead: Turn[] = [];
  private lastWasUrgent = false;

  /** Whether no job is running or waiting. */
  get idle(): boolean {
    return this.current === undefined;
  }

  /** Runs `job` once every earlier one has ended. */
  take<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    return this.join(this.waiting, job);
  }

  /** Runs `job` with at most one ordinary job before it. That one keeps urgent jobs from starving the others. */
  takeUrgent<Result>(job: () => Result | Promise<Result>): Promise<Result> {
    return this.join(this.urgent, job);
  }

  /** Fails the running job's promise without waiting for it, and drops and fails the jobs that wait. */
  failAll(error: unknown): void {
    this.current?.reject(error);
    for (const line of [this.ahead, this.urgent, this.waiting]) for (const turn of line.splice(0)) turn.reject(error);
  }

  private join<Result>(line: Turn[], job: () => Result | Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      line.push({ job, resolve, reject });
      if (this.idle) void this.runAll();
    });
  }

  private async runAll(): Promise<void> {
    for (this.current = this.next(); this.current; this.current = this.next()) {
      try {
        this.current.resolve(await this.current.job());
      } catch (error) {
        this.current.reject(error);
      }
    }
  }

  private next(): Turn | undefined {
    const ordinaryIsDue = this.lastWasUrgent && this.waiting.length > 0;
    if (this.urgent.length > 0 && !ordinaryIsDue) this.ahead.push(...this.urgent.splice(0));
    this.lastWasUrgent = this.ahead.length > 0;
    return this.ahead.shift() ?? this.waiting.shift();
  }
}
