import { type DecodedCapture, decodeCapture, parsePanel } from 'segwave';
import { bytesOf, HEAD_BYTES, isArtwork, kindOf, MOST_BYTES_READ } from '../ui/files.js';
import { onSuitableChip, withChip } from './model/chips.js';
import { type Draft, UNWIRED, wiresOf } from './model/draft.js';
import { draftOf } from './model/from-panel.js';
import type { Session } from './model/session.js';
import { type Remarked, withTable } from './model/table.js';

const PHOTO_NAME = /\.(png|jpe?g|webp|gif|avif|bmp|heic|tiff?)$/i;

export async function kindForEditor(file: File): Promise<'photo' | 'panel' | 'capture'> {
  if (PHOTO_NAME.test(file.name)) return 'photo';
  if (isArtwork(file.name)) return 'panel';
  const kind = kindOf(file.name, await bytesOf(file, HEAD_BYTES));
  if (kind === 'panel' || kind === 'capture') return kind;
  throw new Error(`${file.name}: the editor takes a photograph, a panel, a pin table or a capture`);
}

/** A pin table wires the drawing. Any other panel takes its place. */
export async function withPanelFile(session: Session, file: File): Promise<Remarked> {
  const parse = isArtwork(file.name) ? (await import('segwave/artwork')).parseArtwork : parsePanel;
  const panel = parse(await bytesOf(file, MOST_BYTES_READ), file.name);
  const { draft, pinout } = session;
  if (parse === parsePanel && panel.readAs) return withTable(draft, panel, pinout.chip);
  const remarks = (panel.warnings ?? []).map(({ message }) => message);
  return { draft: onSuitableChip(draftOf(panel, pinout.chip), pinout.chip), remarks };
}

/** Once there are wires, or a chip file, the chip is settled. Until then the capture says which it is. */
export async function readCapture({ draft, pinout }: Session, file: File): Promise<DecodedCapture> {
  const isSettled = draft.chip === undefined || wiresOf(draft).some((wire) => wire !== UNWIRED);
  const capture = await decodeCapture(file, { chip: (isSettled && pinout.chip) || undefined });
  if (capture.states.length > 0) return capture;
  const chip = capture.chip ? `the ${capture.chip.name}'s` : "any known chip's";
  const fits = capture.fits.length > 0 ? `; it fits the ${capture.fits.join(', ')}` : '';
  throw new Error(`${file.name}: nothing in it sets ${chip} glass${fits}`);
}

/** The draft on the capture's chip, so that their bits mean the same. */
export function onCapturedChip(draft: Draft, { chip, duty, i2cAddress }: DecodedCapture): Draft {
  const captured =
    chip && draft.chip
      ? withChip(draft, chip.name.toLowerCase(), duty ?? undefined)
      : { ...draft, duty: duty ?? draft.duty };
  return i2cAddress === undefined
    ? captured
    : { ...captured, i2cAddress: `0x${i2cAddress.toString(16).toUpperCase()}` };
}
