import { withNewShape } from '../model/add.js';
import {
  boxOfPoints,
  dragged,
  type Grip,
  type Magnets,
  overlap,
  type Point,
  shifted,
  stretched,
} from '../model/boxes.js';
import { formOf } from '../model/cells.js';
import { boxOfParts, numbersOf, withCopies, without, withPartsAt, withSlant } from '../model/edits.js';
import type { Session } from '../model/session.js';
import type { Canvas, Sketch } from './canvas.js';
import { ARROWS, pointerIn } from './shapes.js';
import { attempt } from './widgets.js';

// In screen pixels.
const SNAP_REACH = 5;
const LEAST_DRAG = 3;
const CLOSING_REACH = 8;
export const MOST_SLANT = 0.5;

/** Hears how far the pointer has come, in the panel's units. */
type Drag = (by: Point, event: PointerEvent) => void;

/** The pointer and the keys, while parts are being placed. */
export class Drawing {
  private drag: { start: Point; follow: Drag; hasMoved: boolean; part?: string } | undefined;

  constructor(
    private readonly session: Session,
    private readonly canvas: Canvas,
    private readonly onChange: () => void,
  ) {
    const { picture } = canvas;
    picture.addEventListener('pointermove', (event) => this.move(event));
    picture.addEventListener('pointerup', () => this.endDrag(true));
    picture.addEventListener('pointercancel', () => this.endDrag(false));
  }

  /** Whether a shape is being drawn. */
  get isSketching(): boolean {
    return this.canvas.sketch.corners !== undefined;
  }

  startShape(): void {
    this.session.select([]);
    this.show({ corners: [] });
    this.canvas.picture.focus();
  }

  /** Gives up a drag or a shape. */
  cancel(): void {
    this.endDrag(false);
    this.show({});
  }

  press(event: PointerEvent): void {
    const start = pointerIn(this.canvas.picture, event);
    if (this.isSketching) {
      this.addCorner(start);
      return;
    }
    const { part, grip } = (event.target as Element).closest<SVGElement>('[data-part], [data-grip]')?.dataset ?? {};
    const chosen = this.session.selected.map(({ id }) => id);
    if (part && event.shiftKey) {
      this.session.select(chosen.includes(part) ? chosen.filter((id) => id !== part) : [...chosen, part]);
      return;
    }
    this.canvas.picture.setPointerCapture(event.pointerId);
    if (part && !chosen.includes(part)) this.session.select([part]);
    const follow = part || grip ? this.reshaping(grip) : this.banding(start, event.shiftKey ? chosen : []);
    this.drag = { start, follow, hasMoved: false, part };
  }

  /** Returns whether the key means something here. */
  key({ key, shiftKey, altKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    const { session } = this;
    const { draft, layout, selected } = session;
    const withControl = ctrlKey || metaKey;
    if (key === 'Escape' && (this.drag || this.isSketching)) this.cancel();
    else if (this.drag) return false;
    else if (this.isSketching) return this.sketchKey(key);
    else if (key === 'Escape') session.select([]);
    else if (key === 'a' && withControl) session.select(layout.parts.map(({ id }) => id));
    else if (key === ',' || key === '.') this.selectNext(key === '.' ? 1 : -1);
    else if (selected.length === 0) return false;
    else if (key === 'Delete' || key === 'Backspace') this.remove();
    else if (key === 'd' && withControl) this.duplicate();
    else if (Object.hasOwn(ARROWS, key)) {
      const [across, down] = ARROWS[key].map((sign) => sign * (shiftKey ? 10 : altKey ? 0.1 : 1));
      const box = boxOfParts(selected);
      const sized = { ...box, width: Math.max(1, box.width + across), height: Math.max(1, box.height + down) };
      session.commit(withPartsAt(draft, layout, selected, withControl ? sized : shifted(box, across, down)), 'nudge');
    } else return false;
    return true;
  }

  remove(): void {
    const { draft, selected } = this.session;
    this.session.select([]);
    this.session.commit(without(draft, selected));
  }

  duplicate(): void {
    const { draft, layout, selected } = this.session;
    this.session.add(withCopies(draft, layout, selected));
  }

  private show(sketch: Sketch): void {
    this.canvas.sketch = sketch;
    this.onChange();
  }

  private selectNext(step: number): void {
    const { layout, selected } = this.session;
    const now = selected.length > 0 ? layout.parts.indexOf(selected[0]) : Math.min(0, -step);
    const next = layout.parts.at((now + step) % layout.parts.length);
    if (next) this.session.select([next.id]);
  }

  private sketchKey(key: string): boolean {
    if (key === 'Enter') this.finishShape();
    else if (key === 'Backspace') this.show({ corners: this.canvas.sketch.corners?.slice(0, -1) });
    else return false;
    return true;
  }

  private addCorner(point: Point): void {
    const { corners = [] } = this.canvas.sketch;
    const isNear = (corner: Point | undefined, reach: number): boolean =>
      corner !== undefined && Math.hypot(corner[0] - point[0], corner[1] - point[1]) * this.canvas.scale < reach;
    // The second click of a double click lands on the last corner.
    const closes = isNear(corners.at(0), CLOSING_REACH) || isNear(corners.at(-1), LEAST_DRAG);
    if (closes && corners.length > 2) this.finishShape();
    else this.show({ corners: [...corners, point] });
  }

  private finishShape(): void {
    const { corners = [] } = this.canvas.sketch;
    if (corners.length < 3) throw new Error('a shape needs three corners or more');
    this.show({});
    this.session.add(withNewShape(this.session.draft, corners));
  }

  private banding(start: Point, kept: readonly string[]): Drag {
    this.session.select(kept);
    return ([across, down]) => {
      const band = boxOfPoints([start, [start[0] + across, start[1] + down]]);
      const touched = this.session.layout.parts.filter(({ box }) => overlap(box, band));
      this.canvas.sketch = { band };
      this.session.select([...kept, ...touched.map(({ id }) => id)]);
    };
  }

  /** Moves the selection, or with a grip sizes or slants it. */
  private reshaping(grip: string | undefined): Drag {
    const { session, canvas } = this;
    const { draft, layout, selected } = session;
    const from = boxOfParts(selected);
    if (grip === 'slant') {
      const { slant } = formOf(draft.cells[numbersOf(selected)[0] - 1]);
      const limited = (value: number): number => Math.max(-MOST_SLANT, Math.min(MOST_SLANT, value));
      return ([across]) => session.preview(withSlant(draft, selected, limited(slant + across / from.height)));
    }
    const others = layout.parts.filter((part) => !selected.includes(part)).map(({ box }) => box);
    const boxes = [{ x: 0, y: 0, width: draft.width, height: draft.height }, ...others];
    const sides = grip?.split(' ').map(Number) as Grip | undefined;
    return (by, { altKey }) => {
      const magnets: Magnets = { boxes, reach: altKey ? 0 : SNAP_REACH / canvas.scale };
      const { box, ...guides } = sides ? stretched(from, sides, by, magnets) : dragged(from, by, magnets);
      canvas.sketch = guides;
      session.preview(withPartsAt(draft, layout, selected, box));
    };
  }

  private move(event: PointerEvent): void {
    const { drag } = this;
    if (!drag) return;
    const [x, y] = pointerIn(this.canvas.picture, event);
    const by: Point = [x - drag.start[0], y - drag.start[1]];
    drag.hasMoved ||= Math.hypot(...by) * this.canvas.scale >= LEAST_DRAG;
    if (drag.hasMoved) attempt(() => drag.follow(by, event));
  }

  private endDrag(keep: boolean): void {
    if (!this.drag) return;
    const { part, hasMoved } = this.drag;
    this.drag = undefined;
    // A press on one of several keeps them all, to be dragged. Only now is it known to be a click.
    if (keep && part && !hasMoved) this.session.select([part]);
    this.canvas.sketch = {};
    this.session.commit(keep ? this.session.draft : this.session.history.present);
  }
}
