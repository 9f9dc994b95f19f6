import { GlyphAtlas } from './glyph-atlas.js';
import type { Layer } from './layers.js';
import { Quads } from './quads.js';

/** `vData` is the offset from a pixel to its letter in the atlas, whether it is a letter, and the pitch of dots. */
const FRAGMENT = `
uniform sampler2D uGlyphs;
void main() {
  float cover = 1.0;
  if (vData.z > 0.5) cover = texelFetch(uGlyphs, ivec2(vPixel + vData.xy), 0).a;
  else if (vData.w > 0.5) cover = step(mod(floor(vPixel.x) + floor(vPixel.y) + 0.5, vData.w), 0.5 * vData.w);
  color = vColor * cover;
}`;

export interface TextStyle {
  /** The part of the text's width that lies left of `x`: 0, 0.5 or 1. */
  readonly anchor?: number;
  readonly bold?: boolean;
  /** A longer text ends in an ellipsis. */
  readonly mostWidth?: number;
}

/** Draws rectangles, lines and text in CSS pixels, each snapped to the screen's own. */
export class Painter {
  readonly layer: Layer;
  private readonly atlas = new GlyphAtlas();
  private readonly quads = new Quads(FRAGMENT, { uGlyphs: this.atlas.source });
  private ratio = 1;

  constructor() {
    this.layer = this.quads.layer.once('destroyed', () => this.atlas.source.destroy());
  }

  begin(ratio: number): void {
    this.ratio = ratio;
    this.atlas.prepare(ratio);
  }

  end(): void {
    this.atlas.flush();
    this.quads.flush();
  }

  /** With a `dashPitch`, a thin rectangle is a dashed line. */
  rect(x: number, y: number, width: number, height: number, color: number, alpha = 1, dashPitch = 0): void {
    const { ratio } = this;
    const left = Math.round(x * ratio);
    const top = Math.round(y * ratio);
    const right = width <= 1 ? left + Math.max(1, Math.round(width * ratio)) : Math.round((x + width) * ratio);
    const bottom = height <= 1 ? top + Math.max(1, Math.round(height * ratio)) : Math.round((y + height) * ratio);
    this.quads.box(left, top, right, bottom, color, alpha, 0, 0, 0, Math.round(dashPitch * ratio));
  }

  line(fromX: number, fromY: number, toX: number, toY: number, width: number, color: number): void {
    const { quads, ratio } = this;
    const reach = width / 2 / (Math.hypot(toX - fromX, toY - fromY) || 1);
    const [x, y] = [(toX - fromX) * reach, (toY - fromY) * reach];
    quads.corner((fromX - x / 2 - y) * ratio, (fromY - y / 2 + x) * ratio, color, 1);
    quads.corner((fromX - x / 2 + y) * ratio, (fromY - y / 2 - x) * ratio, color, 1);
    quads.corner((toX + x / 2 + y) * ratio, (toY + y / 2 - x) * ratio, color, 1);
    quads.corner((toX + x / 2 - y) * ratio, (toY + y / 2 + x) * ratio, color, 1);
  }

  widthOf(text: string): number {
    return (text.length * this.atlas.advance) / this.ratio;
  }

  /** Writes one line, centred on `middleY`. Returns its width. */
  text(whole: string, x: number, middleY: number, color: number, style: TextStyle = {}): number {
    const { anchor = 0, bold = false, mostWidth = Infinity } = style;
    const { atlas, ratio } = this;
    const room = Math.floor((mostWidth * ratio) / atlas.advance + 1e-6);
    if (room < 1) return 0;
    const text = whole.length > room ? `${whole.slice(0, room - 1)}…` : whole;
    const width = this.widthOf(text);
    const top = Math.round(middleY * ratio - atlas.cellHeight / 2);
    let left = Math.round((x - anchor * width) * ratio) - 1;
    for (const character of text) {
      if (character !== ' ') {
        const [u, v] = atlas.placeOf(character, bold);
        this.quads.box(left, top, left + atlas.cellWidth, top + atlas.cellHeight, color, 1, u - left, v - top, 1);
      }
      left += atlas.advance;
    }
    return width;
  }
}
