import { type ChipDefinition, parseChip, parseFont, parsePanel } from 'segwave';
import type { Page } from '../page.js';
import { opened } from '../state/parts.js';
import type { Change } from '../state/state.js';
import type { Store } from '../state/store.js';
import { readArtwork } from './artwork.js';
import { openingOf } from './capture-list.js';
import { choosePanel } from './controls.js';
import { byId, onClick, showError } from './dom.js';

/** The setting that a file fills. */
type PartKind = 'font' | 'chip' | 'panel' | 'capture' | 'firmware';
type FileKind = PartKind | 'typeface' | 'artwork';

/** What a pin table has and no capture does: a cell that names a common, a row of commons, or PIN beside SEGMENT. */
const TABLE_HEADINGS = [
  /(^|[,;|\t"]) *(LCD_)?(COM(MON)?|BP)[ _-]?\d* *([,;|\t"\r]|$)/im,
  /(COM|BP) ?\d+[ /|│]+(LCD_)?(COM|BP) ?\d|^[ */]{0,9}(LCD_)?(COM|BP)\d+ /im,
  /\bpin\b[^\n]{0,30}\b(segment|function)s?\b[ "\r]*([,;|\t]|$)/im,
];
/** Also the formats that the capture reader does not read, because it says what to export instead. */
const CAPTURE_NAME =
  /\.(vcd|sr|sal|logicdata|dsl|kvdat|scana|dwf3\w+|alc|stf|ols|fst|ghw|wfm|isf|tss|trc|psdata|h5|mat)$/i;
export const HEAD_BYTES = 65_536;
/** A byte over the readers' limit, so that they refuse a larger file without all of it being in memory. */
export const MOST_BYTES_READ = 64 * 1024 * 1024 + 1;

export function isArtwork(name: string): boolean {
  return /\.svgz?$/i.test(name);
}

/** Tells a file's kind from its name and its first bytes. The reader of that kind has the last word. */
export function kindOf(name: string, head: Uint8Array): FileKind | undefined {
  // Dropping the zeros is enough to find ASCII words in UTF-16.
  const text = new TextDecoder().decode(head).replaceAll(/[\0\ufffd]/g, '');
  if (/\.(ttf|otf|woff2?)$/i.test(name)) return 'typeface';
  if (isArtwork(name)) return 'artwork';
  if (/\.(i?hex|elf)$/i.test(name)) return 'firmware';
  if (CAPTURE_NAME.test(name)) return 'capture';
  if (/\.jsonc?$/i.test(name) || /^\s*(\{|\/[/*])/.test(text)) {
    if (/"(cells|symbols)"\s*:/.test(text)) return 'panel';
    if (/"(glyphs|outlines)"\s*:|"extends"\s*:\s*"seg/i.test(text)) return 'font';
    return /"(modes|segmentPins|extends)"\s*:/.test(text) ? 'chip' : 'panel';
  }
  if (/\.(xlsx?|ods)$/i.test(name)) return 'panel';
  const isTable = TABLE_HEADINGS.some((heading) => heading.test(text));
  if (/\.(csv|tsv|txt)$/i.test(name)) return isTable ? 'panel' : 'capture';
  return /\.md$/i.test(name) && isTable ? 'panel' : undefined;
}

export async function bytesOf(file: File, most: number): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, most).arrayBuffer());
}

/** Reads a file, and returns the change that puts it to use. */
async function read(file: File, chip: ChipDefinition | null): Promise<[PartKind, Change]> {
  const { name } = file;
  const kind = kindOf(name, await bytesOf(file, HEAD_BYTES));
  if (!kind) {
    throw new Error(
      `${name}: not a panel (.json, .csv, .svg), a font (.json, .ttf, .otf, .woff, .woff2), a chip (.json), a capture (.vcd, .csv, .sr) or firmware (.hex, .elf)`,
    );
  }
  if (kind === 'capture')
    return [kind, { capture: opened.captures.add(name, file), firmware: '', chip: '', show: 'bus' }];
  const bytes = await bytesOf(file, MOST_BYTES_READ);
  if (kind === 'firmware')
    return [kind, { firmware: opened.programs.add(name, { name, bytes }), capture: '', show: 'bus' }];
  if (kind === 'panel') return [kind, choosePanel(opened.panels.add(name, parsePanel(bytes, name)), chip)];
  if (kind === 'chip') return [kind, { chip: opened.chips.add(name, parseChip(bytes, name)) }];
  const font =
    kind === 'font' ? parseFont(bytes, name) : await (await import('segwave/opentype')).importFont(bytes, name);
  return ['font', { font: opened.fonts.add(name, font) }];
}

/** Files that a link was waiting for bring back its view. The others take effect together, or not at all. */
async function open(files: readonly File[], { live, player, views }: Page, store: Store): Promise<void> {
  const { chip } = live.display;
  let results = await Promise.all(files.filter(({ name }) => !isArtwork(name)).map((file) => read(file, chip)));
  const drawing = files.findLast(({ name }) => isArtwork(name));
  if (drawing) {
    // It is for the panel that comes with it, or else for the file that is open.
    const { panel: name = store.state.panel } = results.findLast(([kind]) => kind === 'panel')?.[1] ?? {};
    const bytes = await bytesOf(drawing, MOST_BYTES_READ);
    const panel = await readArtwork(
      bytes,
      drawing.name,
      opened.panels.get(name),
      name === store.state.panel ? chip : undefined,
    );
    results = results.filter(([kind]) => kind !== 'panel');
    results.push(['panel', choosePanel(opened.panels.add(drawing.name, panel), chip)]);
  }
  const unlinked = results.filter(([kind, part]) => !store.supply(kind, part[kind] ?? ''));
  if (unlinked.length < results.length) await store.resume();
  if (unlinked.length === 0) return;
  // A chip file overrules the chip that a panel would bring, and that overrules a capture's guess.
  const rank = ([kind]: [PartKind, Change]): number => ['capture', 'panel', 'chip'].indexOf(kind);
  const change: Change = Object.assign({}, ...unlinked.sort((a, b) => rank(a) - rank(b)).map(([, part]) => part));
  if ((await store.change(change)) && change.capture && player.playback)
    await store.change(views.goTo(openingOf(player.playback.capture)));
}

export function listenForFiles(page: Page, store: Store): void {
  const chooser = byId<HTMLInputElement>('file');
  const take = (files: FileList | null | undefined): void =>
    void open([...(files ?? [])], page, store).catch(showError);
  onClick('open', () => chooser.click());
  chooser.addEventListener('change', () => {
    take(chooser.files);
    chooser.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      byId('drop').hidden = type !== 'dragover';
      if (type === 'drop') take(event.dataTransfer.files);
    });
  }
}
