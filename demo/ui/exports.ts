import { type ArduinoSketch, arduinoSketch, busToVcd, darknessCurve, glassToSvg } from 'segwave';
import type { Scene } from '../sources/scene.js';
import { conditionsOf, contentOf } from '../state/display-options.js';
import { byId, html, onClick } from './dom.js';
import type { Views } from './views.js';

const DOWNLOAD_TIME_MS = 60_000;
const CAVEAT_HEIGHT = 28;

export function save(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  html('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME_MS);
}

/** What a picture must say of its chip, as it travels without the page's warnings. */
function caveatOf({ playback, display }: Scene): string | undefined {
  const chip = playback ? playback.capture.chip : display.chip;
  const warnings = playback ? playback.capture.warnings : display.warnings();
  return warnings.some(({ code }) => code === 'provisional-layout')
    ? `${chip?.name}: provisional frame layout`
    : undefined;
}

async function withCaveat(png: Blob | undefined, caveat: string | undefined): Promise<Blob | undefined> {
  if (!png || !caveat) return png;
  const picture = await createImageBitmap(png);
  const stripHeight = Math.round(CAVEAT_HEIGHT * devicePixelRatio);
  const canvas = new OffscreenCanvas(picture.width, picture.height + stripHeight);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.drawImage(picture, 0, 0);
  context.fillStyle = '#fff3cd';
  context.fillRect(0, picture.height, canvas.width, stripHeight);
  context.fillStyle = '#000';
  context.font = `${stripHeight / 2}px sans-serif`;
  context.fillText(caveat, stripHeight / 2, picture.height + (2 * stripHeight) / 3, canvas.width - stripHeight);
  return canvas.convertToBlob();
}

function glassSvg(scene: Scene): Blob {
  const { source, loaded, state } = scene;
  const darkness = darknessCurve(loaded?.rms ?? source.preview.rms(), conditionsOf(state));
  return new Blob([glassToSvg(source.panel, darkness, { caption: caveatOf(scene) })], { type: 'image/svg+xml' });
}

function busVcd({ display, firmware }: Scene): Blob {
  if (firmware) return new Blob([firmware.uno.toVcd()]);
  const sends = display.transfers.map((transfers, chipIndex) => ({ chipIndex, transfers }));
  return new Blob([
    busToVcd(sends, { remarks: display.warnings().map(({ message }) => message), chip: display.chip ?? undefined }),
  ]);
}

function sketchOf({ display, state }: Scene): ArduinoSketch {
  const { panel } = display;
  return arduinoSketch(display, contentOf(state, panel), { scroll: state.marquee && panel.fields.length > 0 });
}

export function listenForExports(views: Views, scene: () => Scene): void {
  const exports: [id: string, fileName: string, make: () => Blob | Promise<Blob | undefined>][] = [
    ['glass-png', 'segwave-glass.png', async () => withCaveat(await views.glass?.toPng(), caveatOf(scene()))],
    ['glass-svg', 'segwave-glass.svg', () => glassSvg(scene())],
    ['scope-png', 'segwave-scope.png', async () => withCaveat(await views.scope?.toPng(), caveatOf(scene()))],
    ['bus-vcd', 'segwave-bus.vcd', () => busVcd(scene())],
    ['sketch-ino', 'segwave-sketch.ino', () => new Blob([sketchOf(scene()).sketch])],
    ['lcd-h', 'lcd.h', () => new Blob([sketchOf(scene()).header])],
  ];
  for (const [id, fileName, make] of exports) {
    onClick(id, async () => {
      byId('exports').hidePopover();
      const blob = await make();
      if (blob) save(fileName, blob);
    });
  }
}

export function showExports(views: Views, { playback, display }: Scene): void {
  byId<HTMLButtonElement>('glass-png').disabled = !views.glass;
  byId<HTMLButtonElement>('scope-png').disabled = !views.scope;
  byId<HTMLButtonElement>('bus-vcd').disabled = playback !== undefined || !display.chip;
  for (const id of ['sketch-ino', 'lcd-h']) byId<HTMLButtonElement>(id).disabled = playback !== undefined;
}
