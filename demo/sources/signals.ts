import type { Signal } from 'segwave/scope';
import type { Scene } from './scene.js';

const BUS_LINES = ['CE', 'CL', 'DI', 'DO'];

/** The names behind each of the scope's tabs. A tab with none has nothing to show. */
export function tabSignals({ probed, source, playback, captured }: Scene): Record<string, string[]> {
  const { chipIndex, com, seg } = source.preview.connectionOf(probed);
  const chip = source.chips.at(chipIndex);
  const onChip = (names: readonly string[]): string[] =>
    names.map((name) => (chipIndex ? `${chipIndex + 1}:${name}` : name));
  const commons = Array.from({ length: source.preview.simulation.mode.duty }, (_, index) => `COM${index + 1}`);
  const cell = [`S${seg}`, `COM${com}-S${seg}`];
  const lines = chip ? BUS_LINES.filter((line) => line !== 'DO' || chip.definition.keys) : [];
  return {
    segment: onChip([`COM${com}`, ...cell]),
    commons: onChip([...commons, ...cell]),
    bus: playback ? captured.map(({ name }) => name) : onChip(lines),
    ports: onChip(chip?.ports.map(({ name }) => name) ?? []),
  };
}

export function signalNames(scene: Scene): string[] {
  const typed = scene.state.signals
    .toUpperCase()
    .replaceAll('−', '-')
    .split(/[\s,]+/)
    .filter(Boolean);
  const tabs = tabSignals(scene);
  const { show } = scene.state;
  if (!Object.hasOwn(tabs, show)) throw new Error(`show must be one of ${Object.keys(tabs).join(', ')}, not "${show}"`);
  return [typed, tabs[show], tabs.segment].find((names) => names.length > 0) ?? [];
}

/** Captured lines and loaded waveforms take the place of the ideal ones that their names would give. */
export function signalsOf(scene: Scene): (string | Signal)[] {
  const { captured, loaded } = scene;
  return signalNames(scene).map((name) => captured.find((line) => line.name === name) ?? loaded?.signal(name) ?? name);
}
