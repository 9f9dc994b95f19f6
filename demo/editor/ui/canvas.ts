import { html, svg } from '../../ui/dom.js';
import { type Box, boxAround, boxOfShapes, type Point } from '../model/boxes.js';
import { formOf } from '../model/cells.js';
import { UNWIRED, wiresOf } from '../model/draft.js';
import { boxOfParts, numbersOf } from '../model/edits.js';
import type { Segment } from '../model/layout.js';
import type { Session } from '../model/session.js';
import { rect, shapeElement, viewBoxOf } from './shapes.js';

// In screen pixels.
const BORDER = 28;
const HANDLE = 9;
const SLANT_HANDLE_RISE = 16;
const LABEL_SIZE = 10;
const MOST_ZOOM = 16;
const GRIPS = [-1, 0, 1].flatMap((down) => [-1, 0, 1].map((across) => [across, down])).filter(([x, y]) => x || y);

/** What the canvas shows besides the draft. */
export interface Look {
  readonly isWiring: boolean;
  readonly photoUrl?: string;
  /** The segments that are chosen for wiring. */
  readonly marked: readonly number[];
  /** The bits that are 1, while a capture is shown. */
  readonly on?: ReadonlySet<number>;
}

/** What a gesture under way adds. */
export interface Sketch {
  readonly band?: Box;
  readonly guideX?: number;
  readonly guideY?: number;
  readonly corners?: readonly Point[];
}

/** Draws the glass over its photograph. */
export class Canvas {
  readonly picture = svg('svg', {
    id: 'drawing',
    tabindex: 0,
    role: 'application',
    'aria-label': 'Drawing',
  }) as SVGSVGElement;
  readonly element = html('div', { class: 'well' }, this.picture);
  sketch: Sketch = {};
  /** Screen pixels to one of the panel's units. */
  scale = 1;
  private zoom = 1;
  // It stays in place, as a new one would flicker while it loads.
  private readonly photo = svg('image', { preserveAspectRatio: 'none' });
  private readonly backing = svg('rect', { class: 'backing' });
  private readonly drawn = svg('g', {});

  constructor(
    private readonly session: Session,
    private readonly look: () => Look,
  ) {
    this.picture.append(this.backing, this.photo, this.drawn);
    new ResizeObserver(() => this.draw()).observe(this.element, { box: 'border-box' });
    this.element.addEventListener('wheel', (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      this.zoomBy(2 ** (-event.deltaY / 300), [event.clientX, event.clientY]);
    });
  }

  /** What is under `about`, by default the middle of the view, stays there. A factor of 0 shows everything. */
  zoomBy(factor: number, about?: Point): void {
    const view = this.element.getBoundingClientRect();
    const [x, y] = about ?? [view.x + view.width / 2, view.y + view.height / 2];
    const before = this.picture.getBoundingClientRect();
    this.zoom = Math.max(1, Math.min(MOST_ZOOM, this.zoom * factor));
    this.draw();
    const after = this.picture.getBoundingClientRect();
    const grown = after.width / before.width;
    this.element.scrollBy(after.x + grown * (x - before.x) - x, after.y + grown * (y - before.y) - y);
  }

  draw(): void {
    if (this.element.offsetWidth === 0) return;
    const { draft, layout, history } = this.session;
    const look = this.look();
    // The view holds still under a drag.
    if (draft === history.present) this.frame();
    for (const element of [this.backing, this.photo]) {
      element.setAttribute('width', String(draft.width));
      element.setAttribute('height', String(draft.height));
    }
    if (!look.photoUrl) this.photo.removeAttribute('href');
    else if (this.photo.getAttribute('href') !== look.photoUrl) this.photo.setAttribute('href', look.photoUrl);
    this.picture.classList.toggle('over-photo', look.photoUrl !== undefined);
    this.picture.classList.toggle('wiring', look.isWiring);
    this.picture.classList.toggle('sketching', this.sketch.corners !== undefined);
    // Small parts go on top, so that each can be picked.
    const parts = layout.parts.toSorted((a, b) => b.box.width * b.box.height - a.box.width * a.box.height);
    const pickers = parts.map(({ id, box }) => rect(box, { class: 'part', 'data-part': id }));
    this.drawn.replaceChildren(
      ...(look.isWiring ? [] : pickers),
      ...this.segments(look),
      ...(look.isWiring ? this.wireLabels() : [...this.cellLabels(), ...this.selection()]),
      ...this.sketched(),
    );
  }

  private frame(): void {
    const { draft, layout } = this.session;
    const all = boxAround([
      { x: 0, y: 0, width: draft.width, height: draft.height },
      ...layout.parts.map(({ box }) => box),
    ]);
    const room = (side: number): number => Math.max(side - 2 * BORDER - 4, BORDER);
    const { offsetWidth, offsetHeight } = this.element;
    this.scale = this.zoom * Math.min(room(offsetWidth) / all.width, room(offsetHeight) / all.height);
    const border = BORDER / this.scale;
    const view = {
      x: all.x - border,
      y: all.y - border,
      width: all.width + 2 * border,
      height: all.height + 2 * border,
    };
    this.picture.setAttribute('viewBox', viewBoxOf(view));
    this.picture.setAttribute('width', String(view.width * this.scale));
    this.picture.setAttribute('height', String(view.height * this.scale));
  }

  private segments({ isWiring, marked, on }: Look): SVGElement[] {
    const { draft, layout, pinout } = this.session;
    const wires = wiresOf(draft);
    const stateOf = (wire: string): string => {
      const bit = pinout.bitOf(wire);
      if (!isWiring) return 'plain';
      if (bit === undefined) return 'unwired';
      return !on ? 'wired' : on.has(bit) ? 'lit' : 'unlit';
    };
    return layout.segments.map(({ name, part, shapes }, index) => {
      const classes = `segment ${stateOf(wires[index])}${isWiring && marked.includes(index) ? ' marked' : ''}`;
      const attributes = { class: classes, 'data-part': part, 'data-segment': index, 'aria-label': name };
      return svg('g', attributes, svg('title', {}, name), ...shapes.map(shapeElement));
    });
  }

  private label(text: string, x: number, y: number): SVGElement {
    return svg('text', { class: 'label', x, y, 'font-size': LABEL_SIZE / this.scale }, text);
  }

  private wireLabels(): SVGElement[] {
    const { draft, layout, pinout } = this.session;
    const labelOf = (wire: string, { shapes }: Segment): SVGElement => {
      const bit = pinout.bitOf(wire);
      const { x, y, width, height } = boxOfShapes(shapes.slice(0, 1));
      return this.label(bit ? pinout.wireOf(bit).replace('D', '') : `${wire}?`, x + width / 2, y + height / 2);
    };
    return wiresOf(draft).flatMap((wire, index) => (wire === UNWIRED ? [] : labelOf(wire, layout.segments[index])));
  }

  private cellLabels(): SVGElement[] {
    const cells = this.session.layout.parts.filter(({ kind }) => kind === 'cell');
    return cells.map(({ name, box }) =>
      this.label(name, box.x + box.width / 3, box.y + box.height + LABEL_SIZE / this.scale),
    );
  }

  private selection(): SVGElement[] {
    const { selected, draft } = this.session;
    if (selected.length === 0) return [];
    const { x, y, width, height } = boxOfParts(selected);
    const size = HANDLE / this.scale;
    const handles = GRIPS.map(([across, down]) => {
      // They stand just outside, so that a small part can still be dragged.
      const left = x + ((across + 1) / 2) * (width + size) - size;
      const top = y + ((down + 1) / 2) * (height + size) - size;
      return rect(
        { x: left, y: top, width: size, height: size },
        { class: 'handle', 'data-grip': `${across} ${down}` },
      );
    });
    const slantHandles = numbersOf(selected)
      .slice(0, 1)
      .map((number) => {
        const cx = x + width / 2 + formOf(draft.cells[number - 1]).slant * height;
        const place = { cx, cy: y - (SLANT_HANDLE_RISE + 2) / this.scale, r: 0.6 * size };
        return svg('circle', { class: 'handle', 'data-grip': 'slant', ...place }, svg('title', {}, 'Slant'));
      });
    return [...selected.map(({ box }) => rect(box, { class: 'chosen' })), ...handles, ...slantHandles];
  }

  private sketched(): SVGElement[] {
    const { band, guideX, guideY, corners = [] } = this.sketch;
    const { width, height } = this.session.draft;
    const guides = [
      guideX === undefined ? '' : `M${guideX} 0V${height}`,
      guideY === undefined ? '' : `M0 ${guideY}H${width}`,
    ];
    return [
      svg('path', { class: 'guide', d: guides.join('') }),
      svg('polyline', { class: 'outline', points: corners.join(' ') }),
      ...corners.map(([cx, cy]) => svg('circle', { class: 'handle', cx, cy, r: HANDLE / 3 / this.scale })),
      ...(band ? [rect(band, { class: 'chosen' })] : []),
    ];
  }
}
