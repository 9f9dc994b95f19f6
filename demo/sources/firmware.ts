import type { CaptureKeys, DecodedCapture, TimedTransfer, Warning } from 'segwave';
import { captureSignals, type Signal } from 'segwave/scope';
import type { Uno } from 'segwave/uno';

/** A report decodes the whole run, so a long run waits this many times its cost for the next. */
const REPORT_REST = { leastMs: 500, perCost: 30 };
/** After this many, a report would hold the page up. */
const MOST_TRANSFERS_CHECKED = 2000;
/** Bursts lie further apart than this, so none is missed, unless the bus is so busy that looking is dear. */
const BUS_REST = { seconds: 0.015, perCost: 10, mostMs: 250 };
const TRANSFERS_KEPT = 6;
const KEY_READS_KEPT = 7;

/** A signal with its time counted from `originS`. The scope's window then suits one burst after another. */
function countedFrom(originS: number, signal: Signal): Signal {
  const { waveform, fieldsIn } = signal;
  return {
    ...signal,
    waveform: { ...waveform, times: Float64Array.from(waveform.times, (timeS) => timeS - originS) },
    fieldsIn: (startS, endS, most) =>
      (fieldsIn?.(startS + originS, endS + originS, most) ?? []).map((field) => ({
        ...field,
        startS: field.startS - originS,
        endS: field.endS - originS,
      })),
  };
}

/** A program on its Uno, and what has lately been seen of it. */
export class Firmware {
  /** The lines in the latest burst of transfers. */
  signals: readonly Signal[] = [];
  transfers: readonly TimedTransfer[] = [];
  keyReads: readonly CaptureKeys[] = [];
  problems: readonly Warning[] = [];
  /** The first segment that the program lit. */
  firstLit = -1;
  private burst: DecodedCapture | undefined;
  private nextBusLook = { timeS: 0, atMs: 0 };
  private nextReportMs = performance.now() + REPORT_REST.leastMs;

  constructor(
    readonly name: string,
    readonly uno: Uno,
  ) {}

  lookAtGlassAndProblems(): void {
    const { uno } = this;
    const startMs = performance.now();
    if (startMs >= this.nextReportMs) {
      const { problems, warnings, writes, reads } = uno.report();
      this.problems = [...problems, ...warnings];
      this.nextReportMs = startMs + Math.max(REPORT_REST.leastMs, REPORT_REST.perCost * (performance.now() - startMs));
      if (writes + reads > MOST_TRANSFERS_CHECKED) this.stopChecking();
    }
    if (this.firstLit < 0) this.firstLit = uno.preview.lit().indexOf(1);
  }

  async lookAtBus(): Promise<void> {
    const { uno } = this;
    const startMs = performance.now();
    if (uno.timeS < this.nextBusLook.timeS || startMs < this.nextBusLook.atMs) return;
    const burst = await uno.latestBurst();
    const restMs = BUS_REST.perCost * (performance.now() - startMs);
    this.nextBusLook = { timeS: uno.timeS + BUS_REST.seconds, atMs: startMs + Math.min(restMs, BUS_REST.mostMs) };
    const transfers = burst.edges?.transfers ?? [];
    // A lone edge, such as a key request, does not push transfers off the scope.
    if (burst === this.burst || (transfers.length === 0 && this.transfers.length > 0)) return;
    this.burst = burst;
    this.signals = captureSignals(burst).map((signal) => countedFrom(burst.startS, signal));
    const fromS = transfers.at(0)?.startS ?? Infinity;
    this.transfers = [...this.transfers.filter(({ startS }) => startS < fromS), ...transfers].slice(-TRANSFERS_KEPT);
    this.keyReads = [...this.keyReads.filter(({ timeS }) => timeS < fromS), ...burst.keys].slice(-KEY_READS_KEPT);
  }

  private stopChecking(): void {
    const message = `the program was checked for its first ${this.uno.timeS.toFixed(1)} s; segwave run checks any length`;
    this.problems = [...this.problems, { code: 'checks-stopped', message }];
    this.nextReportMs = Infinity;
  }
}
