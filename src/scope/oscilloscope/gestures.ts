import { clamp } from '../../base/clamp.js';
import { type GestureHandlers, MOUSE_REACH_PIXELS } from '../gestures.js';
import { type ScopeLayout, SHORTEST_ROW, timeAt, xOf } from './layout.js';
import type { Timebase } from './timebase.js';

/** The parts of a scope that the user's hands move. */
export interface ScopeControls {
  readonly timebase: Timebase;
  readonly scroll: { firstRow: number };
  readonly canvas: HTMLElement;
  layout(): ScopeLayout;
  wheelZooms(): boolean;
  changed(): void;
}

const CURSOR_STEPS_PER_WINDOW = 100;
/** Which cursor a key moves, and which way. */
const CURSOR_KEYS: Readonly<Record<string, readonly [number, number]>> = {
  a: [0, -1],
  s: [0, 1],
  d: [1, -1],
  f: [1, 1],
};

export function scopeGestures({
  timebase,
  scroll,
  canvas,
  layout,
  wheelZooms,
  changed,
}: ScopeControls): GestureHandlers {
  const timeUnder = (x: number): number => {
    const screen = layout();
    return timeAt(screen, timebase.window, clamp(x, screen.left, screen.right));
  };
  const moveCursor = (index: number, timeS: number): void => {
    timebase.cursors &&= index === 0 ? [timeS, timebase.cursors[1]] : [timebase.cursors[0], timeS];
  };
  const moveBeam = (x: number): void => {
    timebase.timeS = timeUnder(x);
    changed();
  };
  const grab = (x: number, reachPixels: number): ((x: number) => void) | undefined => {
    const screen = layout();
    const away = (timeS: number): number =>
      Math.abs(clamp(xOf(screen, timebase.window, timeS), screen.left, screen.right) - x);
    const distances = timebase.cursors?.map(away) ?? [];
    const nearest = distances.indexOf(Math.min(...distances));
    if (distances[nearest] <= reachPixels)
      return (toX) => {
        moveCursor(nearest, timeUnder(toX));
        changed();
      };
    return !timebase.running && away(timebase.timeS) <= reachPixels ? moveBeam : undefined;
  };

  return {
    grab,
    wheelZooms,
    zoom(factor, x): boolean {
      const { left, right } = layout();
      const zoomed = timebase.zoom(factor, clamp((x - left) / (right - left), 0, 1));
      if (zoomed) changed();
      return zoomed;
    },
    pan(right, down): void {
      const screen = layout();
      if (right !== 0) timebase.pan((-right / (screen.right - screen.left)) * timebase.window.spanS);
      const firstRow = Math.min(scroll.firstRow, screen.hiddenRows);
      scroll.firstRow = clamp(firstRow - down / SHORTEST_ROW, 0, screen.hiddenRows);
      changed();
    },
    fit(): void {
      timebase.chosen = null;
      changed();
    },
    tap(x): void {
      if (!timebase.running && x >= layout().left) moveBeam(x);
    },
    hover(place): void {
      canvas.style.cursor = place && grab(place.x, MOUSE_REACH_PIXELS) ? 'ew-resize' : 'grab';
    },
    key(key): boolean {
      const { startS, spanS } = timebase.window;
      if (key === ' ') timebase.running = !timebase.running;
      else if (key === '.' || key === ',') timebase.step(key === '.' ? 1 : -1);
      else if (key === 'c') timebase.cursors = timebase.cursors ? null : [startS + spanS / 4, startS + (3 * spanS) / 4];
      else if (timebase.cursors && Object.hasOwn(CURSOR_KEYS, key)) {
        const [index, way] = CURSOR_KEYS[key];
        moveCursor(index, timebase.cursors[index] + (way * spanS) / CURSOR_STEPS_PER_WINDOW);
      } else return false;
      changed();
      return true;
    },
  };
}
