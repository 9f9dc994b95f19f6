import { busToVcd, type Display, darknessCurve, glassToSvg } from 'segwave';
import type { Scene } from '../sources/scene.js';
import { conditionsOf } from '../state/display-options.js';
import { byId, html, onClick } from './dom.js';
import type { Views } from './views.js';

const DOWNLOAD_TIME_MS = 60_000;

function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME_MS);
}

function glassSvg({ source, loaded, state }: Scene): Blob {
  const darkness = darknessCurve(loaded?.rms ?? source.preview.rms(), conditionsOf(state));
  return new Blob([glassToSvg(source.panel, darkness)], { type: 'image/svg+xml' });
}

function busVcd(display: Display): Blob {
  const sends = display.transfers.map((transfers, chipIndex) => ({ chipIndex, transfers }));
  return new Blob([busToVcd(sends, { remarks: display.warnings().map(({ message }) => message) })]);
}

export function listenForExports(views: Views, scene: () => Scene): void {
  const makers: Record<string, () => Blob | Promise<Blob> | undefined> = {
    'glass.png': () => views.glass?.toPng(),
    'glass.svg': () => glassSvg(scene()),
    'scope.png': () => views.scope?.toPng(),
    'bus.vcd': () => busVcd(scene().display),
  };
  for (const [name, make] of Object.entries(makers)) {
    onClick(name.replace('.', '-'), async () => {
      byId('exports').hidePopover();
      const blob = await make();
      if (blob) save(`segwave-${name}`, blob);
    });
  }
}

export function showExports(views: Views, { source, display }: Scene): void {
  byId<HTMLButtonElement>('glass-png').disabled = !views.glass;
  byId<HTMLButtonElement>('scope-png').disabled = !views.scope;
  byId<HTMLButtonElement>('bus-vcd').disabled = source !== display || !display.chip;
}
