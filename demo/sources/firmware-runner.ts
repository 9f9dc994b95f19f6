import { SegwaveError } from 'segwave';
import { conditionsOf, partsOf } from '../state/display-options.js';
import { opened } from '../state/parts.js';
import type { State } from '../state/state.js';
import { Firmware } from './firmware.js';

/** The Uno gets the page's thread for this long at a time, so that a click never waits. */
const SLICE_MS = 10;
const STEP_SECONDS = 0.001;
/** The time that a slow machine cannot make up within this is lost. */
const MOST_OWED_SECONDS = 0.25;
const READOUT_MS = 120;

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
      await firmware.lookAtBus();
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
      void firmware.lookAtBus();
      if (nowMs - readout.atMs < READOUT_MS) return;
      this.pace += ((1000 * (uno.timeS - readout.timeS)) / (nowMs - readout.atMs) - this.pace) / 4;
      readout = { atMs: nowMs, timeS: uno.timeS };
      firmware.lookAtGlassAndProblems();
      this.onReadings();
    };
    this.timer = window.setTimeout(slice);
  }
}
