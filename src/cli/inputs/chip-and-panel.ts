import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { SegwaveError, type Warning } from '../../base/errors.js';
import type { PinNames } from '../../base/pin-names.js';
import { printable } from '../../base/printable.js';
import { findBuiltInChip, resolveChip } from '../../chip/built-in.js';
import { planSetup } from '../../chip/control/setup.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { evidenceWarnings } from '../../chip/evidence.js';
import { DEFAULT_CHIP } from '../../chip/families/list.js';
import type { StrapOptions } from '../../chip/straps.js';
import type { Panel } from '../../panel/panel.js';
import { builtInPanel } from '../../panel/presets/built-in.js';
import { looksLikePath, readInput } from '../files.js';
import { strapOptionsOf } from '../flags/straps.js';

// The file readers are loaded only when a file is named, which keeps start-up short.

function isNone(name: string | undefined): boolean {
  return name?.toLowerCase() === 'none';
}

/** Serves `--chip`: a built-in chip or a chip file. */
export async function loadChip(nameOrPath: string): Promise<ChipDefinition> {
  if (isNone(nameOrPath))
    throw new SegwaveError(
      'invalid-argument',
      'this command needs a chip, so it cannot take none; segwave chips lists them',
    );
  if (findBuiltInChip(nameOrPath) || !(looksLikePath(nameOrPath) || existsSync(nameOrPath)))
    return resolveChip(nameOrPath);
  const { parseChip } = await import('../../chip/file/chip-file.js');
  return parseChip(readInput(nameOrPath), nameOrPath);
}

/** Serves `--panel`: a built-in panel, a panel file, a pin table or artwork. */
export async function loadPanel(nameOrPath: string): Promise<Panel> {
  if (!looksLikePath(nameOrPath)) return builtInPanel(nameOrPath);
  if (/\.svgz?$/i.test(nameOrPath)) return artworkAsPanel(nameOrPath);
  const { parsePanel } = await import('../../panel/file/parse.js');
  const panel = parsePanel(readInput(nameOrPath), nameOrPath);
  // A chip file that the panel names lies beside the panel file.
  return panel.chip && looksLikePath(panel.chip) ? { ...panel, chip: resolve(dirname(nameOrPath), panel.chip) } : panel;
}

interface ArtworkFlags {
  artwork?: string;
  chip?: string;
  duty?: number;
}

/** Serves `--artwork`, which gives a panel the shapes of an SVG. */
export async function loadArtwork(panel: Panel, flags: ArtworkFlags): Promise<Panel> {
  const { artwork, duty } = flags;
  if (artwork === undefined) return panel;
  const { withArtwork } = await import('../../artwork.js');
  return withArtwork(panel, readInput(artwork), artwork, { chip: await loadChipOrNone(panel, flags.chip), duty });
}

/** Serves both. Artwork with no panel is the panel. */
export async function loadPanelFlags(flags: ArtworkFlags & { panel?: string }): Promise<Panel | undefined> {
  if (flags.panel !== undefined) return loadArtwork(await loadPanel(flags.panel), flags);
  return flags.artwork === undefined ? undefined : artworkAsPanel(flags.artwork);
}

async function artworkAsPanel(path: string): Promise<Panel> {
  return (await import('../../artwork.js')).parseArtwork(readInput(path), path);
}

/** The chip that `--chip` names, else the panel's, else the default. */
export async function loadChipFor(panel: Panel | undefined, nameOrPath: string | undefined): Promise<ChipDefinition> {
  const named = nameOrPath ?? panel?.chip;
  return named === undefined ? DEFAULT_CHIP : loadChip(named);
}

/** The same for a command that needs no bus, where `none` drives the glass directly. */
export async function loadChipOrNone(
  panel: Panel | undefined,
  nameOrPath: string | undefined,
): Promise<ChipDefinition | null> {
  return isNone(nameOrPath) ? null : loadChipFor(panel, nameOrPath);
}

interface Drive {
  duty?: number;
  bias?: number;
  frameHz?: number;
}

interface DriveFlags extends Drive, StrapOptions {
  chip?: string;
  inversion?: string;
}

/** For a command with no panel: the duty, bias and frame rate as given, or as the chip that `--chip` names would set them. */
export async function driveOn(
  flags: DriveFlags,
): Promise<Drive & { inversion?: string; lowFirst?: boolean; pinNames?: PinNames; caveats: Warning[] }> {
  const { chip: name = 'none', duty, bias, frameHz, inversion } = flags;
  const chip = await loadChipOrNone(undefined, name);
  strapOptionsOf(flags, chip);
  if (!chip) return { duty, bias, frameHz, inversion, caveats: [] };
  const { layout, settings, clockHz } = planSetup(
    chip,
    { duty, bias, frameHz },
    { inversion: inversion?.toLowerCase() },
  );
  if (inversion?.toLowerCase() === 'line' && settings.inversion === 'frame')
    throw new SegwaveError(
      'invalid-argument',
      printable(`the ${chip.name} has this frame rate only with frame inversion`),
    );
  return {
    duty: layout.duty,
    bias: settings.bias,
    frameHz: clockHz / settings.frameTicks,
    inversion: inversion ?? settings.inversion,
    lowFirst: chip.lowFirst,
    pinNames: chip.pinNames,
    caveats: evidenceWarnings(layout),
  };
}
