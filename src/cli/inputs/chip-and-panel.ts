import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DEFAULT_CHIP, findBuiltInChip, resolveChip } from '../../chip/built-in.js';
import type { ChipDefinition } from '../../chip/families/lc758xx/definition.js';
import type { Panel } from '../../panel/panel.js';
import { builtInPanel } from '../../panel/presets/built-in.js';
import { looksLikePath, readInput } from '../files.js';

// The file readers are loaded only when a file is named, which keeps start-up short.

/** Serves `--chip`: a built-in chip or a chip file. */
export async function loadChip(nameOrPath: string): Promise<ChipDefinition> {
  if (findBuiltInChip(nameOrPath) || !(looksLikePath(nameOrPath) || existsSync(nameOrPath)))
    return resolveChip(nameOrPath);
  const { parseChip } = await import('../../chip/file/chip-file.js');
  return parseChip(readInput(nameOrPath), nameOrPath);
}

/** Serves `--panel`: a built-in panel, a panel file or a pin table. */
export async function loadPanel(nameOrPath: string): Promise<Panel> {
  if (!looksLikePath(nameOrPath)) return builtInPanel(nameOrPath);
  const { parsePanel } = await import('../../panel/file/parse.js');
  const panel = parsePanel(readInput(nameOrPath), nameOrPath);
  // A chip file that the panel names lies beside the panel file.
  return panel.chip && looksLikePath(panel.chip) ? { ...panel, chip: resolve(dirname(nameOrPath), panel.chip) } : panel;
}

/** The chip that `--chip` names, else the panel's, else the default. */
export async function loadChipFor(panel: Panel | undefined, nameOrPath: string | undefined): Promise<ChipDefinition> {
  const named = nameOrPath ?? panel?.chip;
  return named === undefined ? DEFAULT_CHIP : loadChip(named);
}
