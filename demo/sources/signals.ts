import type { Signal } from 'segwave/scope';
import type { Scene } from './scene.js';

/** The names behind each of the scope's tabs. A tab with none has nothing to show. */
export function tabSignals({ probed, source, playback, captured, firmware }: Scene): Record<string, string[]> {
  const { chipIndex, com, seg } = source.preview.connectionOf(probed);
  const chip = source.chips.at(chipIndex);
  const onChip = (names: readonly string[]): string[] =>
    names.map((name) => (chipIndex ? `${chipIndex + 1}:${name}` : name));
  const { pinNames, simulation } = source.preview;
  const commons = Array.from({ length: simulation.mode.duty }, (_, index) => pinNames.com + (index + pinNames.first));
  const pin = pinNames.seg + (seg - 1 + pinNames.first);
  const cell = [pin, `${commons[com - 1]}-${pin}`];
  const seen = playback ? captured : firmware?.signals;
  return {
    segment: onChip([commons[com - 1], ...cell]),
    commons: onChip([...commons, ...cell]),
    bus: seen ? seen.map(({ name }) => name) : onChip(chip?.busPins ?? []),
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
  const { captured, firmware, loaded } = scene;
  const lines = firmware?.signals ?? captured;
  return signalNames(scene).map((name) => lines.find((line) => line.name === name) ?? loaded?.signal(name) ?? name);
}
