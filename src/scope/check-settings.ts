import { checkFlag, checkInteger, checkNumber, checkOptionNames, checkPositive, refuse } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { quote } from '../base/printable.js';
import type { Signal } from '../core/signal.js';
import { checkWaveform } from '../core/trace.js';
import type { GlassSettings } from './glass/options.js';
import type { ScopeSettings } from './oscilloscope/options.js';
import { ROLE_COLORS, SIGNAL_COLORS } from './oscilloscope/theme.js';
import { FARTHEST_S, SHORTEST_SPAN_S } from './oscilloscope/timebase.js';

export const SCOPE_SETTINGS = ['signals', 'running', 'speed', 'trigger', 'window', 'cursors', 'timeS', 'wheelZoom'];
export const GLASS_SETTINGS = ['heatMap', 'rms', 'selected', 'speed', 'camera', 'wheelZoom'];
const FASTEST_SPEED = 1000;
const MOST_SIGNALS = 1024;

export function checkSource(source: unknown): void {
  if (!(source as { preview?: unknown } | null)?.preview) refuse("a view's source", 'a Display or a Playback', source);
}

/** The settings with the changes made. A change that is `undefined` is none. */
export function merged<Settings extends object>(
  settings: Settings,
  changes: Partial<Settings>,
  names: readonly string[],
): Settings {
  checkOptionNames(changes, ['source', ...names]);
  return { ...settings, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}

function checkSignal(signal: Signal, place: string): void {
  if (typeof signal?.name !== 'string') refuse(place, 'a name such as "COM1", or a signal', signal);
  const { kind, role, levels, waveform, notes = [] } = signal;
  if (!Object.hasOwn(SIGNAL_COLORS, kind))
    refuse(`${place}.kind`, `one of ${Object.keys(SIGNAL_COLORS).join(', ')}`, kind);
  if (role !== undefined && !Object.hasOwn(ROLE_COLORS, role))
    refuse(`${place}.role`, `one of ${Object.keys(ROLE_COLORS).join(', ')}`, role);
  const rises = Array.isArray(levels) && levels.every(Number.isFinite) && levels[levels.length - 1] > levels[0];
  if (!rises) refuse(`${place}.levels`, 'two or more rising numbers', levels);
  if (!Array.isArray(notes) || notes.some((note) => typeof note !== 'string'))
    refuse(`${place}.notes`, 'a list of strings', notes);
  checkWaveform(waveform);
}

/** Ready-made signals that are among `known` have been checked before. */
export function checkScopeSettings(settings: ScopeSettings<unknown>, known: readonly Signal[]): void {
  const { source, signals, window, cursors } = settings;
  if (source !== null) checkSource(source);
  checkFlag('running', settings.running);
  checkFlag('trigger', settings.trigger);
  checkFlag('wheelZoom', settings.wheelZoom);
  checkPositive('speed', settings.speed, FASTEST_SPEED);
  checkNumber('timeS', settings.timeS, -3 * FARTHEST_S, 3 * FARTHEST_S);
  if (window !== null) {
    checkNumber('window.startS', window.startS, -FARTHEST_S, FARTHEST_S);
    checkNumber('window.spanS', window.spanS, SHORTEST_SPAN_S, FARTHEST_S);
  }
  if (cursors !== null) {
    if (!Array.isArray(cursors) || cursors.length !== 2) refuse('cursors', 'two times, or null', cursors);
    for (const timeS of cursors) checkNumber("a cursor's time", timeS, -3 * FARTHEST_S, 3 * FARTHEST_S);
  }
  if (signals === null) return;
  if (!Array.isArray(signals)) refuse('signals', 'a list, or null', signals);
  checkInteger('the number of signals', signals.length, 0, MOST_SIGNALS);
  for (const [index, signal] of signals.entries()) {
    if (typeof signal !== 'string') {
      if (!known.includes(signal)) checkSignal(signal, `signals[${index}]`);
    } else if (source === null) {
      throw new SegwaveError('invalid-argument', `the signal ${quote(signal)} needs a source, and this scope has none`);
    }
  }
}

export function checkGlassSettings({ source, heatMap, rms, selected, speed, camera, wheelZoom }: GlassSettings): void {
  const { segmentCount } = source.preview.panel;
  checkFlag('heatMap', heatMap);
  checkFlag('wheelZoom', wheelZoom);
  checkPositive('speed', speed, FASTEST_SPEED);
  if (selected !== null) checkInteger('selected', selected, 0, segmentCount - 1);
  checkPositive('camera.zoom', camera?.zoom);
  checkNumber('camera.x', camera.x, 0, 1);
  checkNumber('camera.y', camera.y, 0, 1);
  if (rms !== null && rms.length !== segmentCount)
    refuse('the length of rms', `${segmentCount}, one for each segment`, rms.length);
}
