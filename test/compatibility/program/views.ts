// The part of the program that needs a browser. It must go on giving ../recorded/views.json.
import { Display } from 'segwave';
import {
  type GlassOptions,
  type GlassSettings,
  type GlassSource,
  GlassView,
  type ScopeOptions,
  type ScopeSettings,
  ScopeView,
  type SegmentInfo,
  type Signal,
} from 'segwave/scope';

const SQUARE: Signal = {
  name: 'square',
  kind: 'logic',
  waveform: { times: [0, 0.001], values: [1, 0], periodSeconds: 0.002 },
  levels: [0, 1],
  notes: ['500 Hz'],
  fieldsIn: (startS, endS) => [{ kind: 'keys', labels: ['a field'], startS, endS }],
};

async function glassResults(element: HTMLElement, display: Display): Promise<object> {
  const { preview } = display;
  const source: GlassSource = {
    preview: {
      panel: preview.panel,
      darkness: preview.darkness,
      simulation: preview.simulation,
      revision: 0,
      advance: (seconds) => preview.advance(seconds),
      settle: () => preview.settle(),
      rms: () => preview.rms(),
      connectionOf: (segment) => ({ chipIndex: 0, d: segment + 1, seg: 0, com: 0, column: 0 }),
    },
  };
  const first: GlassSettings = {
    source,
    heatMap: true,
    rms: null,
    selected: 1,
    speed: 1,
    camera: { zoom: 1, x: 0.5, y: 0.5 },
    wheelZoom: false,
  };
  const options: GlassOptions = {
    onHover: (segment: SegmentInfo | null) => segment?.name,
    onSelect: (segment: SegmentInfo | null) => segment?.signals,
    onChange: (settings: GlassSettings) => settings.camera,
  };
  const view = await GlassView.create(element, display, options);
  view.configure(first);
  view.zoom(2);
  const { heatMap, selected, camera } = view.settings;
  const { type } = await view.toPng();
  view.destroy();
  return { heatMap, selected, zoom: camera.zoom, type, children: element.childElementCount };
}

async function scopeResults(element: HTMLElement, display: Display): Promise<object> {
  const first: ScopeSettings = {
    source: display,
    signals: ['COM1', SQUARE],
    running: false,
    speed: 1,
    trigger: true,
    window: { startS: 0, spanS: 0.02 },
    cursors: [0.001, 0.002],
    timeS: 0,
    wheelZoom: false,
  };
  const options: ScopeOptions = { running: false, onChange: (settings: ScopeSettings) => settings.window };
  const view = await ScopeView.create(element, null, options);
  view.configure(first);
  view.zoom(2);
  view.step(1);
  const shown = {
    signals: view.signals.map(({ name, kind }) => `${name} ${kind}`),
    spanS: view.window.spanS.toFixed(4),
    running: view.settings.running,
    type: (await view.toPng()).type,
  };
  view.destroy();
  return shown;
}

export async function viewResults(glass: HTMLElement, scope: HTMLElement): Promise<object> {
  const display = new Display({ panel: 'seg7x2' });
  await display.show(42);
  return { glass: await glassResults(glass, display), scope: await scopeResults(scope, display) };
}
