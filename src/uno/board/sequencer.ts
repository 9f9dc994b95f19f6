import type { CPU } from 'avr8js';

/** Work that takes time. It yields the cycles that are to pass before it goes on. */
export type Steps<Result = void> = Generator<number, Result>;

/** Plays a serial port's edges beside the program. */
export class Sequencer {
  /** The cycle that the step in hand is due at. The processor may be further on, as it stops only between instructions. */
  cycle = 0;
  private steps: Steps | undefined;

  constructor(private readonly cpu: CPU) {}

  get busy(): boolean {
    return this.steps !== undefined;
  }

  play(steps: Steps): void {
    this.steps = steps;
    this.cycle = this.cpu.cycles;
    this.resume();
  }

  stop(): void {
    this.steps = undefined;
    this.cpu.clearClockEvent(this.resume);
  }

  private readonly resume = (): void => {
    const { cpu } = this;
    while (this.steps && this.cycle <= cpu.cycles) {
      const step = this.steps.next();
      if (step.done) this.steps = undefined;
      else this.cycle += step.value;
    }
    if (this.steps) cpu.addClockEvent(this.resume, this.cycle - cpu.cycles);
  };
}
