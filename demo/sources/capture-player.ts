import { builtInChips, type ChipDefinition, type DecodedCapture, decodeCapture, Playback, type Warning } from 'segwave';
import { captureSignals, type Signal } from 'segwave/scope';
import { conditionsOf } from '../state/display-options.js';
import { chipNamed, opened, panelNamed } from '../state/parts.js';
import type { State } from '../state/state.js';
import type { Store } from '../state/store.js';
import {
  type CaptureEvent,
  eventsOf,
  listCapture,
  type Place,
  placeOfEvent,
  placeOfTransfer,
} from '../ui/capture-list.js';
import { byId, onClick, setText } from '../ui/dom.js';
import type { Views } from '../ui/views.js';

/** The capture that is open, if any, and its place in time. */
export class Player {
  playback: Playback | undefined;
  /** The captured lines of the bus. */
  signals: readonly Signal[] = [];
  private decoded: { file: File; chip: unknown; capture: DecodedCapture; signals: Signal[] } | undefined;
  private events: readonly CaptureEvent[] = [];
  private soughtS: number | undefined;
  private frameRequest: number | undefined;

  /** A capture that no chip fits plays on `standIn`, which is sent nothing, so that its bus can still be seen. */
  async apply(state: State, standIn: ChipDefinition | null): Promise<void> {
    const file = opened.captures.get(state.capture);
    if (!file) {
      this.pause();
      this.playback = this.decoded = undefined;
      this.signals = [];
      return;
    }
    const panel = panelNamed(state.panel);
    const chip = chipNamed(state.chip) ?? panel.chip;
    if (this.decoded?.file !== file || this.decoded.chip !== chip) {
      this.pause();
      const progress = byId<HTMLProgressElement>('progress');
      const onProgress = (fraction: number): void => void Object.assign(progress, { value: fraction, hidden: false });
      const capture = await decodeCapture(file, { chip, keepEdges: true, onProgress }).finally(() => {
        progress.hidden = true;
      });
      this.decoded = { file, chip, capture, signals: captureSignals(capture) };
      this.playback = undefined;
    }
    const { capture, signals } = this.decoded;
    if (this.playback?.panel !== panel) {
      this.playback = new Playback({ ...capture, chip: capture.chip ?? standIn ?? builtInChips[0] }, panel);
      this.events = eventsOf(capture);
      this.soughtS = undefined;
      listCapture(
        file.name,
        this.playback,
        this.events,
        signals.map(({ name }) => name),
      );
    }
    this.signals = signals;
    this.playback.preview.configure(conditionsOf(state));
    if (this.soughtS !== state.timeS) this.playback.seek(state.timeS);
    this.soughtS = state.timeS;
  }

  get playing(): boolean {
    return this.frameRequest !== undefined;
  }

  /** The chip that the capture is read as, or `null` if none fits. */
  get chip(): ChipDefinition | null {
    return this.decoded?.capture.chip ?? null;
  }

  warnings(): Warning[] {
    if (!this.playback || !this.decoded) return [];
    const { panel, preview } = this.playback;
    const { capture, file } = this.decoded;
    if (capture.states.length === 0) {
      const cause = capture.chip ? `nothing in it sets the ${capture.chip.name}'s glass` : 'no chip fits it';
      return [{ code: 'no-states', message: `${file.name}: ${cause}, so only its bus is shown` }, ...capture.warnings];
    }
    const message = `this panel is not wired to any board, so the ${capture.chip?.name}'s bits land in pin order; choose or drop the panel that was captured`;
    const cut = capture.edges && capture.edges.endS < capture.endS ? capture.edges.endS : undefined;
    return [
      ...(panel.wires ? [] : [{ code: 'unwired-panel', message }]),
      ...(cut === undefined ? [] : [{ code: 'long-capture', message: `the traces stop at ${cut.toFixed(3)} s` }]),
      ...(panel.warnings ?? []),
      ...preview.warnings(),
      ...capture.warnings,
    ];
  }

  /** `onTime` hears the time move while the capture plays. */
  listen(store: Store, views: Views, onTime: () => void): void {
    const slider = byId<HTMLInputElement>('time');
    const moveTo = (place: Place): void => {
      this.pause();
      this.soughtS = undefined;
      void store.change(views.goTo(place));
    };
    const showOnBus = async (place: Place): Promise<void> => {
      if (!views.onCaptureTime) await store.change({ show: 'bus' });
      moveTo(place);
    };
    const play = (lastMs: number): void => {
      this.frameRequest = requestAnimationFrame(() => {
        const { playback } = this;
        if (!playback) return;
        const nowMs = performance.now();
        playback.seek(playback.timeS + ((nowMs - lastMs) / 1000) * store.state.speed);
        views.goTo({ timeS: playback.timeS });
        if (playback.timeS < playback.capture.endS) play(nowMs);
        else moveTo({ timeS: playback.timeS });
        onTime();
      });
    };
    onClick('play', () => {
      const { playback } = this;
      if (!playback) return;
      if (this.playing) return moveTo({ timeS: playback.timeS });
      if (playback.timeS >= playback.capture.endS) playback.seek(playback.capture.startS);
      play(performance.now());
    });
    slider.addEventListener('input', () => moveTo({ timeS: slider.valueAsNumber }));
    onClick('previous-event', () => moveTo(this.placeOf(this.eventIndex - 1)));
    onClick('next-event', () => moveTo(this.placeOf(this.eventIndex + 1)));
    byId('events').addEventListener('click', ({ target }) => {
      const index = Number((target as Element).closest('button')?.value);
      if (this.events[index]) void ('keys' in this.events[index] ? showOnBus : moveTo)(this.placeOf(index));
    });
    byId('readouts').addEventListener('click', ({ target }) => {
      const startS = (target as Element).closest<HTMLElement>('[data-start-s]')?.dataset.startS;
      // Dragging over bytes to copy them ends in a click too.
      const selects = getSelection()?.type === 'Range' && !(target as Element).closest('button');
      if (startS && this.playback && !selects) void showOnBus(placeOfTransfer(this.playback.capture, Number(startS)));
    });
    onClick('eject', () => store.change({ capture: '' }));
  }

  show(): void {
    const { playback } = this;
    document.body.classList.toggle('playing', playback !== undefined);
    byId('entry').hidden = playback !== undefined;
    byId('player').hidden = playback === undefined;
    byId('capture').hidden = playback === undefined;
    if (!playback) return;
    const { eventIndex } = this;
    for (const [index, button] of [...byId('events').children].entries())
      button.ariaCurrent = index === eventIndex ? 'time' : null;
    const { startS, endS } = playback.capture;
    const time = `${playback.timeS.toFixed(3)} s`;
    Object.assign(byId('time'), { min: startS, max: endS, value: playback.timeS, ariaValueText: time });
    setText(byId('player-time'), time);
    setText(byId('player-reading'), playback.panel.wires ? playback.read().text : '');
    setText(byId('play'), this.playing ? 'Pause' : 'Play');
  }

  private pause(): void {
    if (this.frameRequest !== undefined) cancelAnimationFrame(this.frameRequest);
    this.frameRequest = undefined;
  }

  /** The index of the latest event, or -1 before the first. */
  private get eventIndex(): number {
    const nowS = this.playback?.timeS ?? 0;
    return this.events.findLastIndex(({ timeS }) => timeS <= nowS);
  }

  private placeOf(index: number): Place {
    const { playback, events } = this;
    if (!playback || !events[index]) return { timeS: playback?.timeS ?? 0 };
    return placeOfEvent(playback.capture, events[index], events[index + 1]);
  }
}
