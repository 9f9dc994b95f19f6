import { checkInteger, checkOptionNames, checkPositive } from '../../base/checks.js';
import type { FrameTiming, Probe, Signal } from '../../core/signal.js';
import { checkScopeSettings, merged, SCOPE_SETTINGS } from '../check-settings.js';
import { listenForGestures } from '../gestures.js';
import { Painter } from '../gpu/painter.js';
import type { Stage, StageSize } from '../gpu/stage.js';
import { type Channel, tune } from './channels.js';
import { scopeGestures } from './gestures.js';
import { paintGraticule } from './graticule.js';
import { firstRowFor, isNarrow, layOut, type ScopeLayout } from './layout.js';
import type { ScopeOptions, ScopeSettings, TimeWindow } from './options.js';
import { cursorReadings, paintReadouts } from './readouts.js';
import { CASE, SCREEN } from './theme.js';
import { fittedWindow, Timebase } from './timebase.js';
import { TraceLayer } from './trace-layer.js';

const OWN_HEIGHT_PIXELS = 480;

type Choice = ScopeSettings<unknown>['signals'];

function acquire(probe: Probe | undefined, choice: Choice): { frame?: FrameTiming; signals: readonly Signal[] } {
  const reading = probe?.read(choice?.filter((entry) => typeof entry === 'string') ?? null);
  const live = reading?.signals ?? [];
  let next = 0;
  return {
    frame: reading?.frame,
    signals: choice?.map((entry) => (typeof entry === 'string' ? live[next++] : entry)) ?? live,
  };
}

/** The scope view, for any kind of source that a probe can read. */
export class Oscilloscope<Source> {
  private readonly stage: Stage;
  private readonly probeOf: (source: Source) => Probe;
  private readonly timebase = new Timebase();
  private readonly channels: Channel[] = [];
  private readonly behind = new Painter();
  private readonly traces = new TraceLayer();
  private readonly inFront = new Painter();
  private readonly scroll = { firstRow: 0 };
  private source: Source | null = null;
  private probe: Probe | undefined;
  private choice: Choice = null;
  private wheelZoom = true;

  /** @internal */
  protected constructor(
    stage: Stage,
    probeOf: (source: Source) => Probe,
    source: Source | null,
    options: ScopeOptions<Source>,
  ) {
    this.stage = stage;
    this.probeOf = probeOf;
    stage.root.addChild(this.behind.layer, ...this.traces.layers, this.inFront.layer);
    checkOptionNames(options, [...SCOPE_SETTINGS, 'onChange']);
    const { onChange, ...settings } = options;
    this.configure({ ...settings, running: settings.running ?? source !== null, source: source ?? null });
    stage.frame.style.containIntrinsicHeight = `${OWN_HEIGHT_PIXELS}px`;
    const changed = (): void => {
      stage.invalidate();
      onChange?.(this.settings);
    };
    const layout = (): ScopeLayout => this.layOut(stage.size);
    const { timebase, scroll } = this;
    listenForGestures(
      stage.canvas,
      scopeGestures({ timebase, scroll, layout, changed, canvas: stage.canvas, wheelZooms: () => this.wheelZoom }),
      stage.signal,
    );
    stage.start({ background: CASE, advance: (seconds) => this.advance(seconds), paint: (size) => this.paint(size) });
  }

  /** The settings as they stand. They can be given back to {@link configure}. */
  get settings(): ScopeSettings<Source> {
    const { running, speed, trigger, chosen, cursors, timeS } = this.timebase;
    const { source, choice, wheelZoom } = this;
    return { source, signals: choice, running, speed, trigger, window: chosen, cursors, timeS, wheelZoom };
  }

  /** The window in sight, also while `settings.window` is `null`. */
  get window(): TimeWindow {
    return this.timebase.window;
  }

  /** The rows from the top down, with each name turned into its signal. */
  get signals(): readonly Signal[] {
    return this.channels.map(({ signal }) => signal);
  }

  /** Changes the settings that are given. Bad input, such as a name that the source lacks, changes nothing. */
  configure(changes: Partial<ScopeSettings<Source>>): void {
    this.stage.checkAlive();
    const { timebase } = this;
    const next = merged(this.settings, changes, SCOPE_SETTINGS);
    checkScopeSettings(next, this.signals);
    const { source, signals, running, speed, trigger, window, cursors, timeS } = next;
    if (running || changes.source !== undefined || changes.signals !== undefined) {
      const probe = source === this.source ? this.probe : source === null ? undefined : this.probeOf(source);
      const lastName = this.signals.at(-1)?.name;
      this.show(acquire(probe, signals));
      if (this.signals.at(-1)?.name !== lastName) this.scroll.firstRow = firstRowFor(this.signals);
      this.probe = probe;
      this.source = source;
      this.choice = signals && [...signals];
    }
    const rearms = trigger && !timebase.trigger && changes.window === undefined;
    Object.assign(timebase, { running, speed, trigger, timeS });
    timebase.chosen = window && { startS: window.startS, spanS: window.spanS };
    timebase.cursors = cursors && [...cursors];
    if (rearms) timebase.rearm();
    this.wheelZoom = next.wheelZoom;
    this.stage.invalidate();
  }

  /** Stops, and moves the beam to the middle of a later phase, or an earlier one if `phases` is negative. */
  step(phases = 1): void {
    this.stage.checkAlive();
    this.timebase.step(checkInteger('phases', phases, -1000, 1000));
    this.stage.invalidate();
  }

  /** Zooms about the middle of the window. Above 1 is in. */
  zoom(factor: number): void {
    this.stage.checkAlive();
    this.timebase.zoom(checkPositive('the zoom factor', factor), 0.5);
    this.stage.invalidate();
  }

  /** The screen as a PNG file, at the density at which it is shown. */
  toPng(): Promise<Blob> {
    return this.stage.toPng();
  }

  /** Takes the view off the page, and frees its WebGL context, its listeners and its traces. */
  destroy(): void {
    this.stage.destroy();
    this.channels.length = 0;
    this.source = null;
    this.probe = undefined;
    this.choice = null;
  }

  private advance(seconds: number): boolean {
    const fresh = this.timebase.running && this.show(acquire(this.probe, this.choice));
    return this.timebase.advance(seconds) || fresh;
  }

  /** Returns whether any of it is new. */
  private show({ frame, signals }: ReturnType<typeof acquire>): boolean {
    const changed = tune(this.channels, signals) || frame !== this.timebase.frame;
    this.timebase.frame = frame;
    if (changed) this.fit();
    return changed;
  }

  private fit(): void {
    this.timebase.fitted = fittedWindow(this.signals, isNarrow(this.stage.size.width) ? 1 : 2);
  }

  private layOut({ width, height }: StageSize): ScopeLayout {
    return layOut(width, height, this.signals, this.scroll.firstRow, this.timebase.cursors !== null);
  }

  private paint(size: StageSize): void {
    const { behind, inFront, timebase, channels } = this;
    const layout = this.layOut(size);
    this.fit();
    this.stage.inset = {
      left: layout.left,
      top: layout.top,
      right: layout.right,
      bottom: layout.bottom,
      color: SCREEN,
    };
    behind.begin(size.ratio);
    const divisionS = paintGraticule(behind, layout, timebase.window, timebase.frame);
    behind.end();
    this.traces.paint(layout, size.ratio, channels, timebase.window);
    inFront.begin(size.ratio);
    paintReadouts(inFront, layout, timebase, channels, divisionS);
    inFront.end();
    this.describe(layout);
  }

  /** Puts the picture into words, for those who cannot see it. */
  private describe({ rows, hiddenRows }: ScopeLayout): void {
    const { canvas } = this.stage;
    const { running, cursors } = this.timebase;
    const label = [
      `Oscilloscope, ${running ? 'running' : 'stopped'}`,
      ...rows.map(({ signal }) => [signal.name, ...(signal.notes ?? [])].join(', ')),
      ...(cursors ? cursorReadings(cursors).map((reading) => reading.join(' ')) : []),
    ].join('; ');
    if (canvas.ariaLabel !== label) canvas.ariaLabel = label;
    // A finger scrolls the page, unless there are rows to scroll.
    canvas.style.touchAction = hiddenRows > 0 ? 'none' : 'pan-y';
  }
}
