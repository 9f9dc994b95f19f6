import { clamp } from '../../base/clamp.js';
import { CELL_HEIGHT } from '../../font/font.js';
import type { Box } from '../../font/polygon.js';
import type { Panel } from '../../panel/panel.js';
import { MARGIN } from '../../panel/shapes.js';
import type { GlassCamera } from './options.js';

export const WHOLE_PANEL: GlassCamera = Object.freeze({ zoom: 1, x: 0.5, y: 0.5 });
export const BEZEL = 14;
/** The bezel is this much deeper at the bottom while it holds the heat map's scale. */
export const LEGEND = 30;

/** A wall's own margin shrinks to nothing, so it is given this much. */
const LEAST_MARGIN_PIXELS = 4;
const TALLEST_CELL_PIXELS = 1200;

/** Where a panel lies on the screen: its point `x`, `y` is at `left + scale × x`, `top + scale × y`, in CSS pixels. */
export interface Placement {
  /** The opening in the bezel. */
  readonly opening: Box;
  readonly left: number;
  readonly top: number;
  readonly scale: number;
  /** The camera, kept within the panel. */
  readonly camera: GlassCamera;
}

type Extent = Pick<Panel, 'width' | 'height'>;

export function openingOf({ width, height }: Extent, hasLegend: boolean): Box {
  const bottom = height - BEZEL - (hasLegend ? LEGEND : 0);
  return { left: BEZEL, top: BEZEL, right: Math.max(BEZEL + 1, width - BEZEL), bottom: Math.max(BEZEL + 1, bottom) };
}

export function placePanel(panel: Extent, opening: Box, wanted: GlassCamera): Placement {
  const [width, height] = [opening.right - opening.left, opening.bottom - opening.top];
  const fitIn = (air: number): number =>
    Math.min(Math.max(1, width - air) / panel.width, Math.max(1, height - air) / panel.height);
  const fitted = fitIn(2 * Math.max(0, LEAST_MARGIN_PIXELS - MARGIN * fitIn(0)));
  const zoom = clamp(wanted.zoom, 1, Math.max(2, TALLEST_CELL_PIXELS / CELL_HEIGHT / fitted));
  const scale = fitted * zoom;
  const within = (middle: number, shown: number): number =>
    clamp(middle, Math.min(0.5, shown / 2), Math.max(0.5, 1 - shown / 2));
  const x = within(wanted.x, width / (scale * panel.width));
  const y = within(wanted.y, height / (scale * panel.height));
  const left = opening.left + width / 2 - x * scale * panel.width;
  const top = opening.top + height / 2 - y * scale * panel.height;
  return { opening, left, top, scale, camera: zoom === 1 ? WHOLE_PANEL : { zoom, x, y } };
}

/** The camera after the picture has been dragged. */
export function panned(panel: Extent, { opening, camera, scale }: Placement, right: number, down: number): GlassCamera {
  const moved = { ...camera, x: camera.x - right / (scale * panel.width), y: camera.y - down / (scale * panel.height) };
  return placePanel(panel, opening, moved).camera;
}

/** The camera after zooming in by `factor`, with what lies under `x`, `y` staying there. */
export function zoomed(panel: Extent, before: Placement, factor: number, x: number, y: number): GlassCamera {
  const after = placePanel(panel, before.opening, { ...before.camera, zoom: before.camera.zoom * factor });
  const growth = after.scale / before.scale;
  return panned(panel, after, x - growth * (x - before.left) - after.left, y - growth * (y - before.top) - after.top);
}
