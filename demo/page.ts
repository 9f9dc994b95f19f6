import { contrast, type Warning } from 'segwave';
import { provideSamples } from './samples/samples.js';
import { Player } from './sources/capture-player.js';
import { Runner } from './sources/firmware-runner.js';
import { LiveDisplay } from './sources/live-display.js';
import { biasPinsNote, LoadedGlass, loadFigures, loadObstacle, offersLoadControl } from './sources/loaded-glass.js';
import type { Scene } from './sources/scene.js';
import { conditionsOf } from './state/display-options.js';
import { nameOfChip } from './state/parts.js';
import { LOAD_NAMES, type State } from './state/state.js';
import { offerSettings } from './ui/controls.js';
import { showCurve } from './ui/curve.js';
import { byId, html, rebuild, setText } from './ui/dom.js';
import { showExports } from './ui/exports.js';
import { showFirmware } from './ui/firmware-bar.js';
import { showControls } from './ui/form.js';
import { showHardware, showLink } from './ui/hardware.js';
import { Keypad } from './ui/keys.js';
import { showTransfers } from './ui/transfers.js';
import { Views } from './ui/views.js';

const IDEAL_CONTRAST_CODES = ['ghosting', 'faint', 'dc', 'flicker'];
/** Why a chip may light nothing, whatever it holds. */
const RESTS = {
  asleep: 'Asleep: every COM and SEG pin is held low, so the glass gets 0 V.',
  'segments off': 'Segments off: every segment gets the unlit waveform.',
  'not started': 'Not started: the chip drives nothing until its first whole refresh.',
};
type Rest = keyof typeof RESTS;

/** Joins the parts of the page: it puts a state into force, and shows what comes of it. */
export class Page {
  readonly live = new LiveDisplay();
  readonly player = new Player();
  readonly runner = new Runner();
  readonly views = new Views();
  private readonly keypad = new Keypad(this.live);
  private hadLoad = false;
  private solved: { inputs: readonly unknown[]; loaded: LoadedGlass } | undefined;

  async apply(state: State): Promise<void> {
    await provideSamples(state);
    await this.live.apply(state);
    if (state.firmware && state.capture) throw new Error('the page shows a capture or runs firmware, but not both');
    await this.runner.apply(state);
    await this.player.apply(state, this.live.display.chip);
    this.views.present(this.scene(state));
  }

  scene(state: State): Scene {
    const { display } = this.live;
    const { playback, playing, signals: captured } = this.player;
    const { firmware } = this.runner;
    const probed = state.segment < 0 ? Math.max((firmware ?? this.live).firstLit, 0) : state.segment;
    const source = firmware?.uno ?? playback ?? display;
    return { state, display, playback, playing, captured, firmware, probed, source, loaded: this.loaded(state) };
  }

  /** Shows everything, after a change of state. */
  show(state: State): void {
    const scene = this.scene(state);
    const { display, playback } = scene;
    const obstacle = loadObstacle(display);
    const chosen = offerSettings(state, display);
    const captureChip = playback && { chip: nameOfChip(this.player.chip, state.chip) };
    showControls({ ...state, ...chosen, ...captureChip, ...(!obstacle && loadFigures(state, display)) });
    for (const label of byId('load').querySelectorAll('label'))
      label.hidden = !offersLoadControl(display, label.querySelector('input')?.name ?? '');
    // The load's section opens when the load comes on, and may then be closed again.
    if (state.load && !this.hadLoad) byId<HTMLDetailsElement>('load').open = true;
    this.hadLoad = state.load;
    this.views.show(scene);
    showHardware(this.live);
    showExports(this.views, scene);
    this.showReadings(scene);
  }

  /** Keeps up with what changes by itself: a marquee, blinking, a capture that plays, a link that fails. */
  follow(state: State): void {
    const scene = this.scene(state);
    this.views.present(scene);
    this.showReadings(scene);
  }

  private showReadings(scene: Scene): void {
    const { state, source, display, playback, firmware, loaded } = scene;
    const rest = restOf(scene);
    const conditions = conditionsOf(state);
    const ideal = contrast({ ...source.preview.simulation.mode, ...conditions });
    const { on, off, vlcdRange } = loaded?.study ?? ideal;
    const points = { on: rest ? null : on, off: rest && rest !== 'segments off' ? null : off, vlcdRange, note: rest };
    showCurve(points, conditions, ideal.glass.saturationVolts);
    showTransfers(scene, state.msbFirst);
    this.keypad.show(playback, firmware);
    showFirmware(this.runner, state);
    this.player.show();
    showLink(this.live);
    setText(byId('load-note'), loadObstacle(display) ?? `${loaded?.describe() ?? ''} ${biasPinsNote(display)}`.trim());
    const ofFirmware = firmware && [...firmware.problems, ...source.preview.warnings()];
    const found = ofFirmware ?? (playback ? this.player.warnings() : this.live.warnings());
    const others = found.filter(({ code }) => !(loaded && IDEAL_CONTRAST_CODES.includes(code)));
    showWarnings([...(loaded?.study.warnings ?? []), ...others], rest);
  }

  /** A chip that is asleep drives nothing, so it has no load to solve. */
  private loaded(state: State): LoadedGlass | undefined {
    const { display } = this.live;
    if (!state.load || state.capture || state.firmware || loadObstacle(display) || display.chips[0].state !== 'running')
      return undefined;
    const inputs = [display, display.preview.revision, ...LOAD_NAMES.map((name) => state[name])];
    if (!this.solved?.inputs.every((input, index) => input === inputs[index]))
      this.solved = { inputs, loaded: new LoadedGlass(state, display) };
    return this.solved?.loaded;
  }
}

function restOf({ source, playback, firmware, state }: Scene): Rest | undefined {
  const chip = source.chips.at(0);
  if (!chip) return undefined;
  if (chip.state !== 'running') return chip.state === 'sleep' ? 'asleep' : 'not started';
  if (firmware) return undefined;
  return (playback ? playback.state : state)?.segmentsOff ? 'segments off' : undefined;
}

function showWarnings(warnings: readonly Warning[], rest: Rest | undefined): void {
  const fine = warnings.length === 0 && 'No warnings. Click a segment to put it on the scope.';
  const note = rest ? RESTS[rest] : fine;
  rebuild(byId('warnings'), [warnings, note], () => [
    ...warnings.map(({ message }) => html('li', {}, message)),
    ...(note ? [html('li', { class: 'fine' }, note)] : []),
  ]);
}
