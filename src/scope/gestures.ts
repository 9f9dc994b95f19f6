import { clamp } from '../base/clamp.js';

/** What a view does for the user. Places are in CSS pixels from its top left corner. */
export interface GestureHandlers {
  /** Returns whether it could; if not, the wheel scrolls the page. */
  zoom(factor: number, x: number, y: number): boolean;
  /** Whether the wheel zooms with no key held. */
  wheelZooms(): boolean;
  pan(right: number, down: number): void;
  /** Goes back to the whole picture. */
  fit(): void;
  tap(x: number, y: number): void;
  /** A pointer that is not pressed is here, or has left. */
  hover(place: { x: number; y: number } | null): void;
  /** If something lies here that can be dragged, returns what moves it. */
  grab?(x: number, reachPixels: number): ((x: number) => void) | undefined;
  /** The view's own keys. Returns whether this was one. */
  key(key: string): boolean;
}

const TAP_PIXELS = 4;
export const MOUSE_REACH_PIXELS = 6;
const FINGER_REACH_PIXELS = 18;
const WHEEL_PIXELS_PER_DOUBLING = 300;
/** A pinch on a trackpad comes as small wheel steps with Ctrl down. */
const PINCH_GAIN = 4;
const LONGEST_WHEEL_STEP = 240;
const PIXELS_PER_LINE = 30;
const KEY_ZOOM = 1.5;
const KEY_PAN_SHARE = 0.1;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** Turns wheel, mouse, touch and keyboard into pans and zooms, until the signal aborts. */
export function listenForGestures(canvas: HTMLElement, handlers: GestureHandlers, signal: AbortSignal): void {
  const pointers = new Map<number, { x: number; y: number }>();
  let travelled = 0;
  let drag: ((x: number) => void) | undefined;
  const on = <Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (event: HTMLElementEventMap[Type]) => void,
  ): void => canvas.addEventListener(type, listener, { signal, passive: false });
  const placeOf = (event: MouseEvent): { x: number; y: number } => ({ x: event.offsetX, y: event.offsetY });

  on('pointerdown', (event) => {
    if (event.button !== 0) return;
    const place = placeOf(event);
    pointers.set(event.pointerId, place);
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    const alone = pointers.size === 1;
    const reach = event.pointerType === 'touch' ? FINGER_REACH_PIXELS : MOUSE_REACH_PIXELS;
    travelled = alone ? 0 : Infinity;
    drag = alone ? handlers.grab?.(place.x, reach) : undefined;
  });
  on('pointermove', (event) => {
    const now = placeOf(event);
    const before = pointers.get(event.pointerId);
    if (!before) return handlers.hover(now);
    travelled = Math.max(travelled, Math.hypot(now.x - before.x, now.y - before.y));
    if (travelled < TAP_PIXELS) return;
    pointers.set(event.pointerId, now);
    if (drag) return drag(now.x);
    const other = [...pointers.values()].find((place) => place !== now);
    handlers.pan((now.x - before.x) / pointers.size, (now.y - before.y) / pointers.size);
    if (!other) return;
    const gapTo = ({ x, y }: typeof now): number => Math.max(Math.hypot(x - other.x, y - other.y), 1);
    handlers.zoom(gapTo(now) / gapTo(before), (now.x + other.x) / 2, (now.y + other.y) / 2);
  });
  on('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && travelled < TAP_PIXELS) handlers.tap(event.offsetX, event.offsetY);
  });
  on('pointercancel', (event) => {
    pointers.delete(event.pointerId);
    handlers.hover(null);
  });
  // A finger leaves as soon as it has tapped. What it tapped stays named until it scrolls or touches something else.
  canvas.ownerDocument.addEventListener(
    'pointerdown',
    (event) => event.composedPath().includes(canvas) || handlers.hover(null),
    {
      signal,
      capture: true,
    },
  );
  on('pointerleave', (event) => event.pointerType !== 'touch' && handlers.hover(null));
  on('dblclick', () => handlers.fit());
  on('wheel', (event) => {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
    const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (sideways || event.shiftKey) {
      handlers.pan(-unit * (sideways ? event.deltaX : event.deltaY), 0);
      return event.preventDefault();
    }
    const insists = event.ctrlKey || event.metaKey;
    if (!insists && !handlers.wheelZooms()) return;
    const pixels = unit * event.deltaY * (event.ctrlKey ? PINCH_GAIN : 1);
    const factor = 2 ** (-clamp(pixels, -LONGEST_WHEEL_STEP, LONGEST_WHEEL_STEP) / WHEEL_PIXELS_PER_DOUBLING);
    if (handlers.zoom(factor, event.offsetX, event.offsetY) || insists) event.preventDefault();
  });
  on('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const { clientWidth: width, clientHeight: height } = canvas;
    const arrow = ARROWS[key];
    if (arrow) handlers.pan(arrow[0] * KEY_PAN_SHARE * width, arrow[1] * KEY_PAN_SHARE * height);
    else if (['+', '=', '-'].includes(key)) handlers.zoom(key === '-' ? 1 / KEY_ZOOM : KEY_ZOOM, width / 2, height / 2);
    else if (key === '0' || key === 'Home') handlers.fit();
    else if (!handlers.key(key)) return;
    event.preventDefault();
  });
}
