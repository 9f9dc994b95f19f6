import type { Panel } from 'segwave';

/** All in CSS pixels. The bezel and the card's padding count both sides. */
const BEZEL = 28;
const PADDING = 22;
/** The text and the warnings need this much beside the glass, and take this much under it. */
const SOURCE = { width: 360, height: 68 };
/** Room for a segment's tooltip, and for the heat map's scale. */
const NARROWEST = 240;
const PHONE_WIDTH = 800;
/** A panel of many cells that is taller than this, for its width, gets more of a tall window. */
const WALL = { shape: 0.4, cells: 32, leastWindowHeight: 800, share: 0.42 };

export interface GlassSize {
  readonly width: number;
  readonly height: number;
  /** Whether the text stands beside the glass, and not under it. */
  readonly beside: boolean;
}

/** The height that leaves the scope its room, and keeps the bytes in sight from 720 pixels up. */
function usualHeight({ width, height, cells }: Panel, windowHeight: number): number {
  const isWall = cells.length > WALL.cells && height > WALL.shape * width;
  if (isWall && windowHeight >= WALL.leastWindowHeight) return WALL.share * windowHeight;
  return Math.max(123, 0.4 * windowHeight - 165);
}

/** The glass takes the shape of its panel, under or beside the text, whichever makes it larger. */
export function glassSize(panel: Panel, stageWidth: number, window: { width: number; height: number }): GlassSize {
  const within = (mostWidth: number, mostHeight: number, beside: boolean): GlassSize & { scale: number } => {
    const scale = Math.min((mostWidth - BEZEL) / panel.width, (mostHeight - BEZEL) / panel.height);
    const width = Math.min(mostWidth, Math.max(NARROWEST, scale * panel.width + BEZEL));
    return { width, height: Math.max(scale * panel.height + BEZEL, 3 * BEZEL), beside, scale };
  };
  const width = stageWidth - PADDING;
  if (window.width <= PHONE_WIDTH) return within(width, Math.max(96, 0.22 * window.height), false);
  const height = usualHeight(panel, window.height);
  const above = within(width, height, false);
  const beside = within(width - SOURCE.width, height + SOURCE.height - PADDING / 2, true);
  return beside.scale > above.scale ? beside : above;
}
