import { type Display, SegwaveError } from 'segwave';
import { type GlassSettings, GlassView, type ScopeSettings, ScopeView } from 'segwave/scope';
import type { Scene } from '../sources/scene.js';
import { signalNames, signalsOf, tabSignals } from '../sources/signals.js';
import type { Change, State } from '../state/state.js';
import type { Store } from '../state/store.js';
import { arrange, checkEnlarged, listenToArrangement } from './arrangement.js';
import type { Place } from './capture-list.js';
import { byId, onClick, setText } from './dom.js';
import { type Control, controlNamed, offer, setValue } from './form.js';

const WHOLE_GLASS = { zoom: 1, x: 0.5, y: 0.5 };

/** Enough digits to tell microseconds apart in a long capture, and few enough for a link. */
function short(value: number): number {
  return Number(value.toPrecision(9));
}

function timebaseOf({ stopped, speed, trigger, startS, spanS, cursorsS, timeS }: State): Partial<ScopeSettings> {
  const cursors = cursorsS.length > 0 ? (cursorsS.map(Number) as [number, number]) : null;
  return { running: !stopped, speed, trigger, window: spanS ? { startS, spanS } : null, cursors, timeS };
}

/** The glass and the scope. Without WebGL there are none, and the page says so in their place. */
export class Views {
  glass: GlassView | undefined;
  scope: ScopeView | undefined;
  /** Whether the scope has captured lines on it, and so runs in the capture's time. */
  onCaptureTime = false;
  private appliedTimebase = '';
  private appliedNames = '';

  async create(display: Display, store: Store): Promise<void> {
    try {
      this.glass = await GlassView.create(byId('glass'), display, {
        onSelect: (info) => {
          const show = ['segment', 'commons'].includes(store.state.show) ? {} : { show: 'segment' };
          void store.change(info ? { segment: info.segment, ...show } : { segment: -1 });
        },
        onChange: ({ camera: { zoom, x, y } }) => {
          void store.change({ camera: zoom === 1 ? [] : [zoom, x, y].map((value) => value.toPrecision(5)) });
        },
      });
      this.scope = await ScopeView.create(byId('scope'), display, {
        onChange: () => void store.change(this.timebase()),
      });
    } catch (error) {
      if (!(error instanceof SegwaveError && error.code === 'unsupported')) throw error;
      for (const id of this.glass ? ['scope'] : ['glass', 'scope']) {
        byId(id).classList.add('no-webgl');
        setText(byId(id), `No ${id}: ${error.message}. The bytes, the curve, the keys and the SVG export still work.`);
      }
      byId('scope-card .bar').hidden = true;
    }
    if (this.scope) this.listen(this.scope, store);
    this.leaveWheelToPage();
    listenToArrangement(store);
  }

  /** Throws if the views refuse the scene, as they do an unknown signal. */
  present(scene: Scene): void {
    const { state, source, loaded, playback, playing, captured } = scene;
    checkEnlarged(state.enlarged);
    const [zoom, x, y] = state.camera.map(Number);
    const camera: GlassSettings['camera'] = state.camera.length > 0 ? { zoom, x, y } : WHOLE_GLASS;
    const selected = state.segment < 0 ? null : state.segment;
    const signals = signalsOf(scene);
    this.glass?.configure({ source, heatMap: state.heat, rms: loaded?.rms ?? null, selected, camera });
    const { scope } = this;
    if (!scope) return;
    const onCaptureTime = captured.some((line) => signals.includes(line));
    const timebase = timebaseOf(state);
    // A capture sets the pace: its lines stand still under its time, and the pins run only while it plays.
    const pinsBeamS = this.onCaptureTime ? 0 : scope.settings.timeS;
    const paced = onCaptureTime
      ? { running: false, trigger: false, timeS: playback?.timeS }
      : playback && { running: playing, trigger: true, timeS: pinsBeamS };
    // Giving a rolling scope the same window again would throw it back in time.
    const key = JSON.stringify([timebase, paced && onCaptureTime]);
    // And giving a stopped one its signals again would replace the traces that it holds.
    const names = signalNames(scene).join();
    const holds = state.stopped && !playback && source === scope.settings.source && names === this.appliedNames;
    scope.configure({ ...(!holds && { source, signals }), ...(key !== this.appliedTimebase && timebase), ...paced });
    this.onCaptureTime = onCaptureTime;
    this.appliedNames = names;
    this.appliedTimebase = key;
  }

  show(scene: Scene): void {
    const { state, source, playback } = scene;
    const tabs = tabSignals(scene);
    const names = signalNames(scene);
    arrange(source.panel, state.enlarged);
    for (const tab of byId('scope-card .tabs').querySelectorAll('input')) {
      tab.disabled = tabs[tab.value].length === 0;
      tab.checked = names.join() === tabs[tab.value].join() && (tab.value === state.show || tab.value === 'segment');
    }
    if (document.activeElement !== byId('signals')) setValue(byId('signals'), names.join(' '));
    const examples = [...tabs.segment, 'D45', ...tabs.ports.slice(0, 1), ...tabs.bus];
    byId('signals').title = `Such as ${examples.join(', ')}`;
    setText(byId('run'), state.stopped ? 'Run' : 'Stop');
    byId<HTMLInputElement>('cursors').checked = state.cursorsS.length > 0;
    for (const control of [byId<Control>('run'), controlNamed('trigger')]) offer(control, !playback);
    offer(byId('step'), !this.onCaptureTime);
  }

  /**
   * Takes the scope to a place in the capture, and returns the change that records it. A window on the bus comes along
   * if it must, and the cursors keep their places on the screen.
   */
  goTo({ timeS, window }: Place): Change {
    const { scope } = this;
    if (!scope || !this.onCaptureTime) return { timeS };
    const { startS, spanS } = scope.window;
    const outside = scope.settings.window && (timeS < startS || timeS > startS + spanS);
    const next = window ?? (outside && { startS: timeS - spanS / 2, spanS });
    if (next) {
      const carried = (cursorS: number): number => next.startS + ((cursorS - startS) / spanS) * next.spanS;
      const { cursors } = scope.settings;
      scope.configure({ window: next, cursors: cursors && [carried(cursors[0]), carried(cursors[1])] });
    }
    return { ...this.timebase(), timeS };
  }

  /** The views fill most of the window, so while the page can scroll, the wheel alone must scroll it. */
  private leaveWheelToPage(): void {
    const update = (): void => {
      const { scrollHeight, clientHeight } = document.documentElement;
      for (const view of [this.glass, this.scope]) view?.configure({ wheelZoom: scrollHeight <= clientHeight });
    };
    new ResizeObserver(update).observe(document.body);
    addEventListener('resize', update);
  }

  /** The scope's time as the user has left it. */
  private timebase(): Change {
    if (!this.scope) return {};
    const { running, window, cursors, timeS } = this.scope.settings;
    return {
      ...(!this.hasCapture && { stopped: !running }),
      ...((this.onCaptureTime || !(running || this.hasCapture)) && { timeS }),
      startS: short(window?.startS ?? 0),
      spanS: short(window?.spanS ?? 0),
      cursorsS: cursors?.map((cursorS) => String(short(cursorS))) ?? [],
    };
  }

  private get hasCapture(): boolean {
    return 'capture' in (this.scope?.settings.source ?? {});
  }

  private listen(scope: ScopeView, store: Store): void {
    const actions: Record<string, () => void> = {
      run: () => scope.configure({ running: !scope.settings.running }),
      step: () => scope.step(),
      'zoom-in': () => scope.zoom(2),
      'zoom-out': () => scope.zoom(0.5),
      fit: () => scope.configure({ window: null }),
      cursors: () => {
        const { startS, spanS } = scope.window;
        scope.configure({ cursors: scope.settings.cursors ? null : [startS + spanS / 4, startS + (3 * spanS) / 4] });
      },
    };
    for (const [id, act] of Object.entries(actions)) {
      onClick(id, () => {
        act();
        return store.change(this.timebase());
      });
    }
    const signals = byId<HTMLInputElement>('signals');
    signals.addEventListener('change', () => void store.change({ signals: signals.value, startS: 0, spanS: 0 }));
  }
}
