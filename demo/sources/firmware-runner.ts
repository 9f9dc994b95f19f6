import { type CaptureKeys, type DecodedCapture, SegwaveError, type TimedTransfer, type Warning } from 'segwave';
import { captureSignals, type Signal } from 'segwave/scope';
import type { Uno } from 'segwave/uno';
import { conditionsOf, partsOf } from '../state/display-options.js';
import { opened } from '../state/parts.js';
import type { State } from '../state/state.js';

/** The Uno gets the page's thread for this long at a time, so that a click never waits. */
const SLICE_MS = 10;
const STEP_SECONDS = 0.001;
/** The time that a slow machine cannot make up within this is lost. */
const MOST_OWED_SECONDS = 0.25;
const READOUT_MS = 120;
/** A report decodes the whole run, so a long run waits this many times its cost for the next. */
const REPORT_REST = { leastMs: 500, perCost: 30 };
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
  private nextReportMs = performance.now() + REPORT_REST.leastMs;

  constructor(
    readonly name: string,
    readonly uno: Uno,
  ) {}

  async look(): Promise<void> {
    const { uno } = this;
    const startMs = performance.now();
    if (startMs >= this.nextReportMs) {
      const { problems, warnings } = uno.report();
      this.problems = [...problems, ...warnings];
      this.nextReportMs = startMs + Math.max(REPORT_REST.leastMs, REPORT_REST.perCost * (performance.now() - startMs));
    }
    if (this.firstLit < 0) this.firstLit = uno.preview.lit().indexOf(1);
    const burst = await uno.latestBurst();
    const transfers = burst.edges?.transfers ?? [];
    // A lone edge, such as a key request, does not push transfers off the scope.
    if (burst === this.burst || (transfers.length === 0 && this.transfers.length > 0)) return;
    this.burst = burst;
    this.signals = captureSignals(burst).map((signal) => countedFrom(burst.startS, signal));
    const fromS = transfers.at(0)?.startS ?? Infinity;
    this.transfers = [...this.transfers.filter(({ startS }) => startS < fromS), ...transfers].slice(-TRANSFERS_KEPT);
    this.keyReads = [...this.keyReads.filter(({ timeS }) => timeS < fromS), ...burst.keys].slice(-KEY_READS_KEPT);
  }
}

/** Runs the firmware that is open, if any, in real time or as near as the machine allows. */
export class Runner {
  firmware: Firmware | undefined;
  paused = false;
  /** The Uno's seconds for each real one, of late. */
  pace = 1;
  /** Called a few times a second while a program runs. */
  onReadings: () => void = () => {};
  private inputs: readonly unknown[] = [];
  private timer: number | undefined;

  async apply(state: State): Promise<void> {
    const program = opened.programs.get(state.firmware);
    if (!program) {
      clearTimeout(this.timer);
      this.firmware = undefined;
      this.inputs = [];
      return;
    }
    const { panel, chip, duty, i2cAddress, subaddress } = partsOf(state);
    const options = { name: program.name, panel, duty, i2cAddress, subaddress, pins: state.pins.trim() || undefined };
    const inputs = [program, chip, ...Object.values(options)];
    if (inputs.some((input, index) => input !== this.inputs[index])) {
      if (chip === null) throw new SegwaveError('invalid-argument', 'firmware needs a chip to talk to; choose one');
      const { loadFirmware } = await import('segwave/uno');
      const firmware = new Firmware(program.name, await loadFirmware(program.bytes, { ...options, chip }));
      await firmware.look();
      this.firmware = firmware;
      this.inputs = inputs;
      this.setPaused(false);
    }
    this.firmware?.uno.preview.configure(conditionsOf(state));
  }

  /** The next `apply` switches the Uno on afresh. */
  forget(): void {
    this.inputs = [];
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    clearTimeout(this.timer);
    if (!paused && this.firmware) this.keepRunning(this.firmware);
  }

  private keepRunning(firmware: Firmware): void {
    const { uno } = firmware;
    let owedS = 0;
    let lastMs = performance.now();
    let readout = { atMs: lastMs, timeS: uno.timeS };
    const slice = (): void => {
      const nowMs = performance.now();
      owedS = Math.min(owedS + (nowMs - lastMs) / 1000, MOST_OWED_SECONDS);
      lastMs = nowMs;
      for (; owedS >= STEP_SECONDS && performance.now() - nowMs < SLICE_MS; owedS -= STEP_SECONDS)
        uno.run(STEP_SECONDS);
      this.timer = window.setTimeout(slice);
      if (nowMs - readout.atMs < READOUT_MS) return;
      this.pace += ((1000 * (uno.timeS - readout.timeS)) / (nowMs - readout.atMs) - this.pace) / 4;
      readout = { atMs: nowMs, timeS: uno.timeS };
      void firmware.look().then(this.onReadings);
    };
    this.timer = window.setTimeout(slice);
  }
}
