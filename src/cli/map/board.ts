import { dirname, relative, resolve } from 'node:path';
import { checkInteger } from '../../base/checks.js';
import { SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { fraction } from '../../base/quantity.js';
import { allChips } from '../../chip/built-in.js';
import { planSetup, type Setup } from '../../chip/control/setup.js';
import type { ChipDefinition } from '../../chip/definition.js';
import type { ChipOptions } from '../../chip/options.js';
import { type StrapOptions, strapsOf } from '../../chip/straps.js';
import { strapData } from '../../panel/file/format.js';
import type { Panel } from '../../panel/panel.js';
import { looksLikePath } from '../files.js';
import { type ChipFlags, chipOptionsOf } from '../flags/chip.js';
import { loadChipFor } from '../inputs/chip-and-panel.js';
import { type MapFiles, type MappedBoard, MOST_MAPPED_CHIPS } from './files.js';

export interface MapBoardFlags extends ChipFlags {
  chips?: number;
}

/** The chips that `map` drives. */
export interface MapBoard {
  readonly chip: ChipDefinition;
  readonly chipCount: number;
  /** The driver's options, with every pin that can drive segments doing so. */
  readonly options: ChipOptions;
  readonly setup: Setup;
  readonly straps: StrapOptions;
  /** What the panel file is to say of them. */
  readonly described: MappedBoard;
}

/** Works out the set-up from the flags, then from what an earlier run saved, then from the glass to practise on. */
export async function planMapBoard(flags: MapBoardFlags, files: MapFiles, practice?: Panel): Promise<MapBoard> {
  const { saved } = files;
  const folder = dirname(files.panelPath);
  const savedChip = saved && looksLikePath(saved.board.chip) ? resolve(folder, saved.board.chip) : saved?.board.chip;
  const named = flags.chip ?? savedChip ?? practice?.chip;
  const chip = await loadChipFor(undefined, named);
  const chipName = chipNameFrom(folder, chip, named);
  const asked = chipOptionsOf(flags, chip);
  const duty = asked.duty ?? saved?.board.duty ?? practice?.duty;
  if (saved && (chipName !== saved.board.chip || duty !== saved.board.duty)) {
    const problem = `is for ${saved.board.chip} at ${fraction(saved.board.duty)} duty; leave out --chip and --duty to go on with it, or choose another name with -o`;
    throw new SegwaveError('invalid-argument', printable(`${files.answersPath} ${problem}`));
  }

  const options = { ...asked, duty };
  const { layout, settings, control } = planSetup(chip, options, saved?.board);
  const setup = planSetup(chip, options, { ...saved?.board, segmentPins: layout.pins });
  if (settings.sleep || settings.segmentsOff)
    throw new SegwaveError('invalid-argument', 'nothing would light with the chip asleep or its segments off');
  if (settings.allOn) throw new SegwaveError('invalid-argument', 'one segment cannot be told from another with all on');
  const usual = planSetup(chip, { duty: layout.duty, bias: settings.bias }).control;
  const unusual = Object.entries(control).filter(([name, bit]) => bit !== usual[name]);
  const bits = unusual.length > 0 ? Object.fromEntries(unusual) : undefined;
  const chipCount = checkInteger('--chips', flags.chips ?? saved?.chipCount ?? 1, 1, MOST_MAPPED_CHIPS);
  const savedAddress = saved?.board.i2cAddress;
  const straps = {
    i2cAddress: flags.i2cAddress ?? (savedAddress === undefined ? undefined : Number(savedAddress)),
    subaddress: flags.subaddress ?? saved?.board.subaddress,
  };
  strapsOf(chip, straps, chipCount - 1);
  return {
    chip,
    chipCount,
    straps,
    options: { ...options, duty: layout.duty, bits: setup.control },
    setup,
    described: { chip: chipName, duty: layout.duty, bias: settings.bias, bits, ...strapData(straps) },
  };
}

/** A chip as a panel file in `folder` names it, on any system. `path` is that of its chip file, if it has one. */
export function chipNameFrom(folder: string, chip: ChipDefinition, path = ''): string {
  if (allChips.includes(chip)) return chip.name.toLowerCase();
  const steps = relative(folder, path).replaceAll('\\', '/');
  return looksLikePath(steps) ? steps : `./${steps}`;
}
