import { allChips, builtInFont, builtInPanel, type ChipDefinition, type Font, type Panel } from 'segwave';
import { drawnPanel, isDrawn } from './drawn.js';

export const NO_CHIP = 'none';
/** What a part's name begins with if it came from a file. */
const FROM_FILE = 'file:';
/** A row or a wall of cells: the kind, and how many. */
export const PLAIN_PANEL = /^(seg\d+)x(\d+)$/i;
export const CELL_KINDS = [7, 14, 16] as const;

/** The library takes far more, but a link should not be able to freeze the tab. */
const MOST_CELLS = 70_000;

/** The file that a part's name stands for, if it stands for one. */
export function fileOf(name: string): string | undefined {
  return name.startsWith(FROM_FILE) ? name.slice(FROM_FILE.length).replace(/ \(\d+\)$/, '') : undefined;
}

/** The parts of one kind that the user has opened from files. */
class Shelf<Part> {
  private readonly parts = new Map<string, Part>();

  /** Returns the name that chooses the part. An earlier file of that name stays, in case the new one is refused. */
  add(fileName: string, part: Part): string {
    let name = FROM_FILE + fileName;
    for (let version = 2; this.parts.has(name); version++) name = `${FROM_FILE}${fileName} (${version})`;
    this.parts.set(name, part);
    return name;
  }

  /** For a part that the page makes itself. */
  put(name: string, part: Part): void {
    this.parts.set(name, part);
  }

  /** `undefined` where the name is not that of a file. */
  get(name: string): Part | undefined {
    if (name.startsWith(FROM_FILE) && !this.parts.has(name))
      throw new Error(`a link cannot carry the file ${fileOf(name)}; drop it on the page`);
    return this.parts.get(name);
  }

  menu(): [value: string, label: string][] {
    return Array.from(this.parts.keys(), (name) => [name, name.slice(FROM_FILE.length)]);
  }
}

export const opened = {
  panels: new Shelf<Panel>(),
  fonts: new Shelf<Font>(),
  chips: new Shelf<ChipDefinition>(),
  captures: new Shelf<File>(),
  programs: new Shelf<{ name: string; bytes: Uint8Array }>(),
};

let lastBuilt: { name: string; panel: Panel } | undefined;

/** The same object for as long as the name stays the same. */
export function panelNamed(name: string): Panel {
  const fromFile = opened.panels.get(name);
  if (fromFile) return fromFile;
  if (!isDrawn(name) && Number(/[x×](\d+)\s*$/i.exec(name)?.[1]) > MOST_CELLS)
    throw new Error(`the page shows up to ${MOST_CELLS.toLocaleString('en')} cells; the command line takes more`);
  if (lastBuilt?.name !== name) lastBuilt = { name, panel: isDrawn(name) ? drawnPanel(name) : builtInPanel(name) };
  return lastBuilt.panel;
}

/** `undefined` leaves the choice to the panel, and `null` is no chip. */
export function chipNamed(name: string): ChipDefinition | string | null | undefined {
  return name === NO_CHIP ? null : (opened.chips.get(name) ?? (name || undefined));
}

/** The name that chooses a chip in the menu. */
export function nameOfChip(chip: ChipDefinition | null, chosen: string): string {
  if (!chip) return NO_CHIP;
  return allChips.includes(chip) ? chip.name.toLowerCase() : chosen;
}

export function fontNamed(name: string): Font | undefined {
  const kind = CELL_KINDS.find((candidate) => name === `seg${candidate}`);
  const font = kind ? builtInFont(kind) : opened.fonts.get(name);
  if (name && !font) throw new Error(`unknown font "${name}"; choose seg7, seg14 or seg16, or open a font file`);
  return font;
}
