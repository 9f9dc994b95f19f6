import { definePanel, type PanelData, panelToJson } from 'segwave';
import type { Page } from '../page.js';
import { drawnName } from '../state/drawn.js';
import { opened } from '../state/parts.js';
import { type Change, DEFAULTS, type State, toFragment } from '../state/state.js';
import type { Store } from '../state/store.js';
import { choosePanel } from '../ui/controls.js';
import { messageOf, showError } from '../ui/dom.js';
import { save } from '../ui/exports.js';
import { toggleConnection } from '../ui/hardware.js';
import { kindForEditor, onCapturedChip, readCapture, withPanelFile } from './files.js';
import { Keeper } from './keeper.js';
import { Lamp } from './lamp.js';
import { onSuitableChip } from './model/chips.js';
import { type Draft, EMPTY, isEmpty } from './model/draft.js';
import { draftOf } from './model/from-panel.js';
import { Pointing } from './model/pointing.js';
import { Session } from './model/session.js';
import type { Remarked } from './model/table.js';
import { panelDataOf } from './model/to-panel.js';
import { Canvas, type Look } from './ui/canvas.js';
import { Drawing } from './ui/drawing.js';
import { frame } from './ui/frame.js';
import { listen } from './ui/input.js';
import { Photo } from './ui/photo.js';
import { updateWithin } from './ui/widgets.js';
import type { Hardware } from './ui/wiring-form.js';
import './editor.css';

export type Mode = 'draw' | 'wire';

/** Joins the editor's parts, and takes the bench's panel and gives it back. */
export class Editor {
  /** Shows everything as it now stands. */
  readonly changed = (): void => this.show();
  readonly session = new Session(this.changed);
  readonly pointing = new Pointing(this.session);
  readonly canvas = new Canvas(this.session, () => this.look());
  readonly drawing = new Drawing(this.session, this.canvas, this.changed);
  readonly photo = new Photo(this.changed, (aspect) => this.fitGlass(aspect));
  readonly hardware: Hardware = {
    isConnected: () => this.store.state.connected,
    toggle: () => this.toggleBridge(),
    fault: () => this.lamp.fault,
  };
  readonly root: HTMLElement;
  mode: Mode = 'draw';
  private readonly lamp = new Lamp(this.changed);
  private readonly keeper = new Keeper(this.session, this.photo);
  /** The bench's panel as a draft, for as long as they are the same. */
  private unedited: Draft | undefined;
  /** What there is to say of a draft that was opened, until it is changed. */
  private lastOpened: Remarked | undefined;
  private captureFile: File | undefined;

  constructor(
    private readonly page: Page,
    private readonly store: Store,
  ) {
    this.root = frame(this);
    document.querySelector('main')?.after(this.root);
    listen(this);
  }

  get notice(): string {
    // It outlasts a drag, as the drawing would move under the pointer if this line shrank.
    if (this.session.history.present !== this.lastOpened?.draft) return '';
    return this.lastOpened.remarks.map((remark) => remark.replace(/\.?$/, '.')).join(' ');
  }

  /** Brings back the work of an earlier visit. */
  recall(): Promise<void> {
    return this.keeper.recall();
  }

  /** Opens or closes, as the state says. */
  follow(state: State): void {
    const opens = state.editing && this.root.hidden;
    this.root.hidden = !state.editing;
    document.body.classList.toggle('editing', state.editing);
    if (opens || (state.editing && state.panel !== this.keeper.panel)) {
      try {
        this.takeFromBench(state);
      } catch (error) {
        showError(error);
      }
    }
    this.show();
  }

  setMode(mode: Mode): void {
    this.mode = mode;
    this.drawing.cancel();
  }

  async open(files: readonly File[]): Promise<void> {
    for (const file of files) {
      const kind = await kindForEditor(file);
      if (kind === 'panel') this.take(await withPanelFile(this.session, file));
      else if (kind === 'capture') await this.openCapture(file);
      else
        await this.photo.place(file).catch((error) => Promise.reject(new Error(`${file.name}: ${messageOf(error)}`)));
    }
  }

  save(): void {
    save(this.fileName(), new Blob([panelToJson(this.data())], { type: 'application/json' }));
  }

  link(): string {
    const panel = drawnName(this.data());
    if (!panel) throw new Error('this glass is too large for a link; save it as a panel file');
    const chip = this.session.pinout.chip ? DEFAULTS.chip : this.store.state.chip;
    return `${location.href.replace(/#.*/, '')}#${toFragment({ ...DEFAULTS, panel, chip, editing: true })}`;
  }

  /** Puts the glass on the bench. If the bench refuses it, the editor stays open. */
  async finish(): Promise<void> {
    const { session, store, captureFile, keeper } = this;
    const { draft } = session;
    const change: Change = {
      ...(!isEmpty(draft) && draft !== this.unedited && choosePanel(this.nameOnBench(), session.pinout.chip)),
      ...(captureFile && { capture: opened.captures.add(captureFile.name, captureFile), firmware: '', show: 'bus' }),
      editing: false,
    };
    this.root.hidden = true;
    await this.lamp.light(undefined);
    if (!(await store.change(change))) return;
    keeper.panel = store.state.panel;
    this.unedited = draft;
    this.captureFile = undefined;
    const { playback } = this.page.player;
    const timeS = this.pointing.capture?.states[this.pointing.stateIndex]?.timeS;
    if (playback && timeS !== undefined) await store.change(this.page.views.goTo({ timeS }));
    this.show();
  }

  private take({ draft, remarks }: Remarked): void {
    this.session.commit(draft);
    this.lastOpened = { draft: this.session.draft, remarks };
    this.show();
  }

  private data(): PanelData {
    return panelDataOf(this.session.draft, this.session.pinout);
  }

  private fileName(): string {
    return `${this.session.draft.name?.replaceAll(/[^\p{L}\p{N}_-]+/gu, '-') ?? EMPTY.name}.json`;
  }

  private nameOnBench(): string {
    const data = this.data();
    return drawnName(data) ?? opened.panels.add(this.fileName(), definePanel(data));
  }

  /** A plain row of cells is nobody's glass, so it leaves the work as it is. */
  private takeFromBench(state: State): void {
    const { session, keeper, pointing } = this;
    const { panel, chip, preview } = this.page.live.display;
    const capture = this.page.player.playback?.capture;
    const isNew = state.panel !== keeper.panel;
    keeper.panel = state.panel;
    session.otherChip = chip;
    if (!this.captureFile && capture?.states !== pointing.capture?.states)
      pointing.open(capture?.states.length ? capture : undefined);
    const current = pointing.capture?.chip ?? chip;
    if (isNew && panel.data) {
      const hadWork = !isEmpty(session.draft);
      const draft = draftOf(panel, chip);
      const own = { chip: state.chip === DEFAULTS.chip ? draft.chip : undefined, duty: preview.simulation.mode.duty };
      const remarks = hadWork ? ["This is the bench's panel. Undo brings back what you had drawn before."] : [];
      this.take({ draft: onSuitableChip({ ...draft, ...own }, current), remarks });
      this.unedited = session.draft;
    } else if (isEmpty(session.draft)) {
      const duty = pointing.capture?.duty ?? preview.simulation.mode.duty;
      session.restore({
        ...session.history,
        present: onSuitableChip({ ...session.draft, chip: undefined, duty }, current),
      });
    }
    if (isNew && !panel.data) this.unedited = undefined;
  }

  private async openCapture(file: File): Promise<void> {
    const capture = await readCapture(this.session, file);
    this.captureFile = file;
    this.pointing.open(capture);
    this.pointing.source = 'capture';
    this.session.commit(onCapturedChip(this.session.draft, capture));
    this.setMode('wire');
  }

  /** Gives the glass the photograph's proportions. What is already drawn keeps its place across. */
  private fitGlass(aspect: number): void {
    const { draft } = this.session;
    const width = isEmpty(draft) ? Math.round(Math.max(EMPTY.width, EMPTY.height * aspect)) : draft.width;
    this.session.commit({ ...draft, width, height: Math.max(1, Math.round(width / aspect)) });
  }

  private async toggleBridge(): Promise<void> {
    if (this.store.state.connected) await this.lamp.light(undefined);
    await toggleConnection(this.page.live, this.store);
  }

  private look(): Look {
    const { source, capture, stateIndex, segment } = this.pointing;
    const on = source === 'capture' && capture ? new Set(capture.states[stateIndex].on) : undefined;
    return { isWiring: this.mode === 'wire', photoUrl: this.photo.url, marked: [segment], on };
  }

  private show(): void {
    const { session, pointing, root } = this;
    const { state } = this.store;
    const bridge = state.connected && !root.hidden ? this.page.live.bridge : undefined;
    const isLighting = bridge && this.mode === 'wire' && pointing.source === 'lighting';
    void this.lamp.light(
      isLighting ? { bridge, state, draft: session.draft, pinout: session.pinout, bit: pointing.litBit } : undefined,
    );
    this.keeper.keep();
    if (root.hidden) return;
    updateWithin(root);
    this.canvas.draw();
  }
}
