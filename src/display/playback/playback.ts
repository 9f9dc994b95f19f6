import { checkFields, checkNumber, checkOptionNames } from '../../base/checks.js';
import { clamp } from '../../base/clamp.js';
import { NS_PER_SECOND } from '../../base/clock.js';
import { SegwaveError } from '../../base/errors.js';
import { countUpTo } from '../../base/sorted.js';
import type { CaptureState, DecodedCapture } from '../../capture/types.js';
import { readSettings } from '../../chip/control/settings.js';
import { familyOf, layoutFor } from '../../chip/families/list.js';
import { VirtualChip } from '../../chip/virtual-chip.js';
import { checkMode } from '../../core/mode.js';
import type { Conditions } from '../../core/simulation.js';
import { type Reading, readPanel } from '../../panel/compose/read-back.js';
import type { Panel } from '../../panel/panel.js';
import { resolvePanel } from '../../panel/presets/built-in.js';
import { ChipFeed } from '../chip-feed.js';
import { CONDITION_NAMES } from '../options.js';
import { Preview } from '../preview.js';
import { bitsOfChip, wireForCapture } from './capture-on-panel.js';

/** A decoded capture on a panel: a virtual chip that holds what the real one held at any moment. */
export class Playback {
  readonly capture: DecodedCapture;
  readonly panel: Panel;
  /** The glass as it looks. */
  readonly preview: Preview;
  /** As many as the panel needs. The first is the captured one, and the rest of a cascade follow it. */
  readonly chips: readonly VirtualChip[];
  /** The capture runs for this long from `capture.startS`. */
  readonly durationS: number;
  private readonly stateTimesS: readonly number[];
  /** Blinking follows the capture's time, backwards too. No key is pressed, so no timer is set. */
  private readonly clock = { nowNs: 0, after: () => (): void => {} };
  private stateIndex = -1;
  private nowS: number;

  /** Starts at the beginning of the capture, with the glass blank. */
  constructor(capture: DecodedCapture, panel: string | Panel, conditions: Omit<Conditions, 'levelVolts'> = {}) {
    checkFields('the capture', capture, 'what decodeCapture resolves to', { states: Array.isArray });
    checkOptionNames(conditions, CONDITION_NAMES);
    const { chip, duty, states, startS, endS } = capture;
    if (!chip)
      throw new SegwaveError('invalid-argument', 'no chip fits this capture; decode it with a chip to play it back');
    this.capture = capture;
    this.panel = resolvePanel(panel);
    this.durationS = endS - startS;
    this.nowS = startS;
    this.stateTimesS = states.map(({ timeS }) => timeS);
    const { wiring, setup } = wireForCapture(this.panel, chip, duty);
    this.chips = Array.from({ length: wiring.chipCount }, () => new VirtualChip(chip, { clock: this.clock, seed: 0 }));
    const mode = checkMode({ duty: wiring.duty, bias: setup.settings.bias, lowFirst: chip.lowFirst });
    this.preview = new Preview(this.panel, wiring, new ChipFeed(this.chips, wiring), mode, conditions);
  }

  /** The moment shown, in the capture's own time. */
  get timeS(): number {
    return this.nowS;
  }

  /** The state in force, or `undefined` before the first refresh. */
  get state(): CaptureState | undefined {
    return this.capture.states[this.stateIndex];
  }

  /** Moves to a moment in the capture's own time, forwards or back. A time beyond either end goes to that end. */
  seek(timeS: number): void {
    const { startS, endS } = this.capture;
    this.nowS = clamp(checkNumber('the time in seconds', timeS, -Infinity, Infinity), startS, endS);
    const index = countUpTo(this.stateTimesS, this.nowS) - 1;
    if (index !== this.stateIndex) {
      this.stateIndex = index;
      this.clock.nowNs = 0;
      const captured = this.chips.slice(0, this.capture.subaddresses?.length ?? 1);
      for (const [chipIndex, chip] of captured.entries()) this.load(chip, chipIndex, this.state);
    }
    this.clock.nowNs = (this.nowS - (this.state?.timeS ?? startS)) * NS_PER_SECOND;
  }

  /** Reads the lit segments back as text. */
  read(): Reading {
    return readPanel(this.panel, this.preview.lit());
  }

  /** A dip in the supply clears the latches, so that nothing is left of a later moment. */
  private load(chip: VirtualChip, chipIndex: number, state: CaptureState | undefined): void {
    chip.setSupply(0);
    chip.setSupply(chip.definition.electrical.vddVolts[1]);
    if (!state) return;
    const layout = layoutFor(chip.definition, state.duty);
    const { control } = state;
    const setup = {
      layout,
      control,
      settings: readSettings(layout, control),
      clockHz: layout.chip.clock.hz,
      portLevels: [],
    };
    const encoder = familyOf(layout.chip).encoder(setup, {});
    for (const transfer of encoder.refresh(bitsOfChip(state, layout, chipIndex), 0, true)) chip.write(transfer);
  }
}
