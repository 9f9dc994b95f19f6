import { clamp } from '../../base/clamp.js';
import { VALUES_PER_PIXEL } from '../../core/trace.js';
import { floatTexture, type Layer } from '../gpu/layers.js';
import { Quads } from '../gpu/quads.js';
import { type BeamScale, shapeBeam, startsRun } from './beam.js';
import type { Channel } from './channels.js';
import type { Row, ScopeLayout } from './layout.js';
import type { TimeWindow } from './options.js';
import { colorOf } from './theme.js';

/** The opacity of the beam's dim band, of its glow where they touch, and of the fill from the beam to 0 V. */
const OPACITY = { dim: 0.4, glow: 0.2, fill: 0.1 };
/** In thicknesses of the beam. */
const GLOW_REACH = 2.5;
/** The room beyond a row's levels, for the glow and for overshoot. */
const HEADROOM_PIXELS = 12;
const THIN_BELOW_PIXELS = 16;
/** With no GPU, the rectangles of one run of equal columns cost about as much as shading this many pixels. */
const PIXELS_PER_RUN = 400;

/** `vData.x` is the opacity. */
const RECTANGLE = 'void main() { color = vColor * vData.x; }';

/** `vData` is the row of `uShapes`, its first column's x, the y of 0 V, and how far the glow reaches. */
const WHOLE_ROW = `
uniform sampler2D uShapes;
void main() {
  vec4 shape = texelFetch(uShapes, ivec2(vPixel.x - vData.y, vData.x + 0.5), 0);
  float y = vPixel.y;
  float away = max(shape.x - y, y - shape.y);
  float beam = y > shape.z && y < shape.w ? ${OPACITY.dim} : 1.0;
  float glow = ${OPACITY.glow} * max(0.0, 1.0 - away / vData.w);
  float fill = y > min(shape.x, vData.z) && y < max(shape.y, vData.z) ? ${OPACITY.fill} : 0.0;
  color = vColor * (away < 0.0 ? beam : glow + fill - glow * fill);
}`;

/** A row in canvas pixels. */
interface Strip extends BeamScale {
  readonly left: number;
  readonly top: number;
  readonly bottom: number;
  readonly color: number;
}

function stripOf(row: Row, left: number, ratio: number): Strip {
  return {
    left,
    top: Math.round(Math.max(row.top, row.highY - HEADROOM_PIXELS) * ratio),
    bottom: Math.round(Math.min(row.bottom, row.lowY + HEADROOM_PIXELS) * ratio),
    zeroY: row.zeroY * ratio,
    pixelsPerUnit: row.pixelsPerUnit * ratio,
    thickness: Math.max(1, Math.round(ratio * (row.lowY - row.highY < THIN_BELOW_PIXELS ? 1 : 1.6))),
    color: colorOf(row.signal),
  };
}

/**
 * The traces. The core gives each pixel column's extremes, so the cost is bounded at any zoom. A row with few edges is
 * drawn as plain rectangles, which touch only the pixels that show. A busy one is shaded whole, from a texture.
 */
export class TraceLayer {
  readonly layers: readonly Layer[];
  private shapes = floatTexture(1, 1, VALUES_PER_PIXEL);
  private decimated = new Float32Array(VALUES_PER_PIXEL);
  private readonly rectangles = new Quads(RECTANGLE, {});
  private readonly wholeRows = new Quads(WHOLE_ROW, { uShapes: this.shapes });

  constructor() {
    this.layers = [this.rectangles.layer, this.wholeRows.layer.once('destroyed', () => this.shapes.destroy())];
  }

  paint({ left, right, rows }: ScopeLayout, ratio: number, channels: readonly Channel[], window: TimeWindow): void {
    const first = Math.round(left * ratio);
    const width = Math.max(1, Math.round(right * ratio) - first);
    const shapes = this.reserve(width, Math.max(1, rows.length));
    let busyRows = 0;
    for (const row of rows) {
      const strip = stripOf(row, first, ratio);
      const { top, bottom, color, zeroY, thickness } = strip;
      const shape = shapes.subarray(busyRows * this.decimated.length, (busyRows + 1) * this.decimated.length);
      channels[row.index].trace.decimate(window.startS, window.startS + window.spanS, this.decimated);
      const changes = shapeBeam(this.decimated, strip, shape);
      if (changes * PIXELS_PER_RUN < width * (bottom - top)) this.addRuns(strip, shape, width);
      else
        this.wholeRows.box(
          first,
          top,
          first + width,
          bottom,
          color,
          1,
          busyRows++,
          first,
          zeroY,
          GLOW_REACH * thickness,
        );
    }
    if (busyRows > 0) this.shapes.update();
    this.rectangles.flush();
    this.wholeRows.flush();
  }

  /** Draws what `WHOLE_ROW` would. */
  private addRuns(strip: Strip, shape: Float32Array, width: number): void {
    const { rectangles } = this;
    const { color, zeroY } = strip;
    const reach = GLOW_REACH * strip.thickness;
    let from = 0;
    let to = 1;
    const band = (top: number, bottom: number, topOpacity: number, bottomOpacity = topOpacity): void => {
      const upperY = clamp(top, strip.top, strip.bottom);
      const lowerY = clamp(bottom, strip.top, strip.bottom);
      if (upperY >= lowerY) return;
      const slope = (bottomOpacity - topOpacity) / (bottom - top);
      const upper = topOpacity + slope * (upperY - top);
      const lower = topOpacity + slope * (lowerY - top);
      rectangles.corner(strip.left + from, upperY, color, 1, upper);
      rectangles.corner(strip.left + to, upperY, color, 1, upper);
      rectangles.corner(strip.left + to, lowerY, color, 1, lower);
      rectangles.corner(strip.left + from, lowerY, color, 1, lower);
    };
    for (; from < width; from = to++) {
      while (to < width && !startsRun(shape, to)) to++;
      const at = VALUES_PER_PIXEL * from;
      const [top, bottom, dimTop, dimBottom] = [shape[at], shape[at + 1], shape[at + 2], shape[at + 3]];
      band(zeroY, top, OPACITY.fill);
      band(top - reach, top, 0, OPACITY.glow);
      band(top, dimTop, 1);
      band(dimTop, dimBottom, OPACITY.dim);
      band(dimBottom, bottom, 1);
      band(bottom, bottom + reach, OPACITY.glow, 0);
      band(bottom, zeroY, OPACITY.fill);
    }
  }

  private reserve(width: number, height: number): Float32Array {
    const old = this.shapes;
    if (old.width !== width || old.height !== height) {
      this.decimated = new Float32Array(width * VALUES_PER_PIXEL);
      this.shapes = floatTexture(width, height, VALUES_PER_PIXEL);
      this.wholeRows.shader.resources.uShapes = this.shapes;
      old.destroy();
    }
    return this.shapes.resource as Float32Array;
  }
}
