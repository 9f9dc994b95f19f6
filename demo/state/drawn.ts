import { deflateSync, inflateSync } from 'fflate';
import { type Panel, type PanelData, parsePanel } from 'segwave';

/** What a panel's name begins with if the rest of it is the panel itself, so that a link carries it. */
const DRAWN = 'drawn:';
// A link may come from anyone, and must not be able to freeze the tab.
const MOST_CHARACTERS = 64_000;
const MOST_BYTES = 1_000_000;
const MOST_SEGMENTS = 10_000;
const MOST_CHIPS = 99;

export function isDrawn(name: string): boolean {
  return name.startsWith(DRAWN);
}

/** `undefined` if the panel is too large for a link. */
export function drawnName(data: PanelData): string | undefined {
  const bytes = new TextEncoder().encode(JSON.stringify(data));
  const packed = btoa(Array.from(deflateSync(bytes), (byte) => String.fromCharCode(byte)).join(''));
  const name = DRAWN + packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return bytes.length <= MOST_BYTES && name.length <= MOST_CHARACTERS ? name : undefined;
}

function unpack(name: string): Uint8Array {
  try {
    const packed = atob(name.slice(DRAWN.length).replaceAll('-', '+').replaceAll('_', '/'));
    const bytes = Uint8Array.from(packed, (letter) => letter.charCodeAt(0));
    return inflateSync(bytes, { out: new Uint8Array(MOST_BYTES + 1) });
  } catch {
    throw new Error('the drawn panel is damaged; the link may have been cut short');
  }
}

export function drawnPanel(name: string): Panel {
  const tooLarge = new Error('the drawn panel is too large for a link; ask for its panel file');
  if (name.length > MOST_CHARACTERS) throw tooLarge;
  const bytes = unpack(name);
  if (bytes.length > MOST_BYTES) throw tooLarge;
  const panel = parsePanel(bytes, 'drawn.json');
  if (panel.segmentCount > MOST_SEGMENTS || panel.wires?.some(({ chip }) => chip > MOST_CHIPS)) throw tooLarge;
  return panel;
}
