import { html, svg } from '../../ui/dom.js';
import type { Point } from '../model/boxes.js';
import { areSound, type Corners, sizeWithin, straighten } from '../model/straighten.js';
import { ARROWS, pointerIn, viewBoxOf } from './shapes.js';
import { button, note } from './widgets.js';

const MOST_BYTES = 64 * 1024 * 1024;
// In pixels. A larger photograph is shrunk as it is read.
const LONGEST_SIDE = 3000;
const LONGEST_FLAT_SIDE = 2000;
/** As parts of the photograph's longer side. */
const HANDLE_RADIUS = 0.014;
const FIRST_INSET = 0.02;
const CORNER_NAMES = ['Top left', 'Top right', 'Bottom right', 'Bottom left'];

/** A photograph, and where the glass is in it. */
export interface Underlay {
  readonly file: Blob;
  readonly corners: Corners;
}

async function pixelsOf(file: Blob): Promise<ImageData> {
  if (file.size > MOST_BYTES) throw new Error('the photograph is larger than 64 MiB');
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error('the browser cannot read this picture; save it as PNG or JPEG');
  });
  const scale = Math.min(1, LONGEST_SIDE / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.ceil(scale * side));
  const context = contextFor(width, height);
  context.drawImage(bitmap, 0, 0, width, height);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
}

function contextFor(width: number, height: number): OffscreenCanvasRenderingContext2D {
  return new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
}

async function urlOf(pixels: ImageData): Promise<string> {
  const context = contextFor(pixels.width, pixels.height);
  context.putImageData(pixels, 0, 0);
  return URL.createObjectURL(await context.canvas.convertToBlob({ type: 'image/jpeg', quality: 0.92 }));
}

function flatten(pixels: ImageData, corners: Corners): ImageData {
  const { width, height } = sizeWithin(corners);
  const scale = Math.min(1, LONGEST_FLAT_SIDE / Math.max(width, height));
  const flat = new ImageData(Math.ceil(scale * width), Math.ceil(scale * height));
  straighten(pixels, corners, flat);
  return flat;
}

/** The underlay, and the view in which its corners are placed. */
export class Photo {
  underlay: Underlay | undefined;
  /** The straightened picture. */
  url: string | undefined;
  readonly element: HTMLElement;
  private placing: { file: Blob; pixels: ImageData; corners: Corners; url: string } | undefined;
  private readonly picture = svg('svg', { id: 'corners' }) as SVGSVGElement;
  private readonly outline = svg('polygon', { class: 'outline' });
  private readonly handles = CORNER_NAMES.map((name, index) => this.handleFor(`${name} corner`, index));

  /** `onStraightened` hears the glass's width as a part of its height. */
  constructor(
    private readonly onChange: () => void,
    private readonly onStraightened: (aspect: number) => void,
  ) {
    const advice = note('Drag the four rings to the corners of the glass. The arrow keys move a ring by one pixel.');
    const buttons = [button('Straighten', () => this.finish()), button('Cancel', () => this.stopPlacing())];
    buttons[0].classList.add('primary');
    this.element = html('div', { class: 'placing' }, html('div', { class: 'bar' }, ...buttons, advice), this.picture);
  }

  get isPlacing(): boolean {
    return this.placing !== undefined;
  }

  /** Asks for the corners of a photograph. */
  async place(file: Blob, known?: Corners): Promise<void> {
    const pixels = await pixelsOf(file);
    const { width, height } = pixels;
    const inset = Math.min(FIRST_INSET * Math.max(width, height), Math.min(width, height) / 4);
    const [left, top, right, bottom] = [inset, inset, width - inset, height - inset];
    const corners: Corners = known ?? [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ];
    const url = await urlOf(pixels);
    this.stopPlacing();
    this.placing = { file, pixels, corners, url };
    const radius = HANDLE_RADIUS * Math.max(width, height);
    const view = { x: -radius, y: -radius, width: width + 2 * radius, height: height + 2 * radius };
    this.picture.setAttribute('viewBox', viewBoxOf(view));
    for (const handle of this.handles) handle.setAttribute('r', String(radius));
    this.picture.replaceChildren(svg('image', { href: url, width, height }), this.outline, ...this.handles);
    this.showCorners(corners);
    this.onChange();
  }

  /** Shows an underlay, or none. */
  async lay(underlay: Underlay | undefined, pixels?: ImageData): Promise<void> {
    const url = underlay && (await urlOf(flatten(pixels ?? (await pixelsOf(underlay.file)), underlay.corners)));
    if (this.url) URL.revokeObjectURL(this.url);
    this.underlay = underlay;
    this.url = url;
    this.onChange();
  }

  private async finish(): Promise<void> {
    if (!this.placing) return;
    const { file, corners, pixels } = this.placing;
    if (!areSound(corners)) throw new Error('the corners cross; they go clockwise from the top left of the glass');
    const { width, height } = sizeWithin(corners);
    await this.lay({ file, corners }, pixels);
    this.onStraightened(width / height);
    this.stopPlacing();
  }

  private stopPlacing(): void {
    if (this.placing) URL.revokeObjectURL(this.placing.url);
    this.placing = undefined;
    this.onChange();
  }

  private showCorners(corners: Corners): void {
    this.outline.setAttribute('points', corners.join(' '));
    for (const [index, [x, y]] of corners.entries()) {
      this.handles[index].setAttribute('cx', String(x));
      this.handles[index].setAttribute('cy', String(y));
    }
  }

  private handleFor(name: string, index: number): SVGElement {
    const handle = svg(
      'circle',
      { class: 'ring', tabindex: 0, role: 'button', 'aria-label': name },
      svg('title', {}, name),
    );
    const moveTo = (place: (old: Point) => Point): void => {
      if (!this.placing) return;
      const { pixels, corners } = this.placing;
      const [x, y] = place(corners[index]);
      const within: Point = [Math.max(0, Math.min(pixels.width, x)), Math.max(0, Math.min(pixels.height, y))];
      const [a, b, c, d] = corners.with(index, within);
      this.placing.corners = [a, b, c, d];
      this.showCorners(this.placing.corners);
    };
    handle.addEventListener('pointerdown', ({ pointerId }) => handle.setPointerCapture(pointerId));
    handle.addEventListener('pointermove', (event) => {
      if (handle.hasPointerCapture(event.pointerId)) moveTo(() => pointerIn(this.picture, event));
    });
    handle.addEventListener('keydown', (event) => {
      if (!Object.hasOwn(ARROWS, event.key)) return;
      event.preventDefault();
      const [across, down] = ARROWS[event.key].map((sign) => (event.shiftKey ? 10 * sign : sign));
      moveTo(([x, y]) => [x + across, y + down]);
    });
    return handle;
  }
}
