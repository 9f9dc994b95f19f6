import { CanvasSource } from 'pixi.js';

export const MONOSPACE = 'ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace';
const FONT_PIXELS = 11;

const SIDE_CELLS = 24;
const BASELINE = 0.72;

/** The letters in use, drawn once at the screen's own density, so that text is sharp and costs no more than rectangles. */
export class GlyphAtlas {
  readonly source: CanvasSource;
  // In canvas pixels.
  advance = 0;
  cellWidth = 0;
  cellHeight = 0;
  private readonly canvas = document.createElement('canvas');
  private readonly context = this.canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  private readonly places = new Map<number, readonly [x: number, y: number]>();
  private ratio = 0;
  private changed = false;

  constructor() {
    this.source = new CanvasSource({ resource: this.canvas, scaleMode: 'nearest' });
  }

  /** Call it before a picture. It starts afresh for a new density, or when more than half full. */
  prepare(ratio: number): void {
    if (ratio === this.ratio && this.places.size < SIDE_CELLS ** 2 / 2) return;
    this.ratio = ratio;
    this.places.clear();
    this.context.font = this.font(false);
    this.advance = Math.round(this.context.measureText('0').width);
    this.cellWidth = this.advance + 2;
    this.cellHeight = 2 * Math.ceil(0.7 * FONT_PIXELS * ratio);
    this.source.resize(SIDE_CELLS * this.cellWidth, SIDE_CELLS * this.cellHeight);
    this.context.clearRect(0, 0, this.canvas.width, this.canvas.height);
  }

  /** The top left corner of a character's cell. */
  placeOf(character: string, bold: boolean): readonly [x: number, y: number] {
    const key = 2 * (character.codePointAt(0) ?? 0) + Number(bold);
    const known = this.places.get(key);
    if (known) return known;
    const { context, cellWidth, cellHeight } = this;
    const { size } = this.places;
    const place = [(size % SIDE_CELLS) * cellWidth, Math.floor(size / SIDE_CELLS) * cellHeight] as const;
    context.font = this.font(bold);
    context.fillStyle = '#fff';
    context.fillText(character, place[0] + 1, place[1] + Math.round(BASELINE * cellHeight), this.advance + 1);
    this.places.set(key, place);
    this.changed = true;
    return place;
  }

  /** Call it after a picture, to send any new letters. */
  flush(): void {
    if (this.changed) this.source.update();
    this.changed = false;
  }

  private font(bold: boolean): string {
    return `${bold ? 'bold ' : ''}${FONT_PIXELS * this.ratio}px ${MONOSPACE}`;
  }
}
