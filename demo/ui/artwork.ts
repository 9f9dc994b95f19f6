import { type ChipDefinition, type Panel, SegwaveError } from 'segwave';

/** For each panel that has artwork, what it was before: `undefined` where the drawing is the whole panel. */
const undressed = new WeakMap<Panel, Panel | undefined>();

/** A drawing gives its shapes to `panel`, and is a panel itself if there is none, or if it fits none of its segments. */
export async function readArtwork(
  bytes: Uint8Array,
  name: string,
  panel: Panel | undefined,
  chip: ChipDefinition | null | undefined,
): Promise<Panel> {
  const { parseArtwork, withArtwork } = await import('segwave/artwork');
  const plain = panel && undressed.has(panel) ? undressed.get(panel) : panel;
  const remembered = (drawn: Panel, before?: Panel): Panel => {
    undressed.set(drawn, before);
    return drawn;
  };
  try {
    if (plain) return remembered(withArtwork(plain, bytes, name, { chip }), plain);
  } catch (error) {
    // A damaged file is refused again below, for the same reason.
    if (!(error instanceof SegwaveError && error.code === 'invalid-file')) throw error;
  }
  return remembered(parseArtwork(bytes, name));
}
