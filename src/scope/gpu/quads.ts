import { Geometry, type Shader } from 'pixi.js';
import { interleaved, type Layer, makeLayer, makeShader, vertexBuffer } from './layers.js';

const VERTEX = `
in vec2 aPosition;
in vec4 aData;
in vec2 aColor;
out vec2 vPixel;
out vec4 vData;
flat out vec4 vColor;
void main() {
  int rgb = int(aColor.x);
  vColor = vec4(vec3(rgb >> 16, (rgb >> 8) & 255, rgb & 255) / 255.0, 1.0) * aColor.y;
  vPixel = aPosition;
  vData = aData;
  place(aPosition);
}`;
const VARYINGS = 'in vec2 vPixel;\nin vec4 vData;\nflat in vec4 vColor;\n';

const FLOATS_PER_CORNER = 8;
const FLOATS_PER_QUAD = 4 * FLOATS_PER_CORNER;
const FIRST_CAPACITY = 64;
const TWO_TRIANGLES = [0, 1, 2, 0, 2, 3];

export function quadIndices(quads: number): Uint32Array {
  return new Uint32Array(6 * quads).map((_, at) => 4 * Math.floor(at / 6) + TWO_TRIANGLES[at % 6]);
}

/** Four-cornered shapes, listed anew for each picture and drawn in one call. The fragment shader gives them meaning. */
export class Quads {
  readonly layer: Layer;
  readonly shader: Shader;
  private corners = new Float32Array(FIRST_CAPACITY * FLOATS_PER_QUAD);
  private readonly buffer = vertexBuffer(this.corners);
  private length = 0;

  /** `fragment` may read `vPixel`, `vData` and `vColor`. */
  constructor(fragment: string, resources: Shader['resources']) {
    const geometry = new Geometry({
      attributes: interleaved(this.buffer, { aPosition: 2, aData: 4, aColor: 2 }),
      indexBuffer: quadIndices(FIRST_CAPACITY),
    });
    this.shader = makeShader(VERTEX, VARYINGS + fragment, resources);
    this.layer = makeLayer(geometry, this.shader);
  }

  /** Adds one corner, in canvas pixels. Four in a row go round a shape. */
  corner(x: number, y: number, color: number, alpha: number, a = 0, b = 0, c = 0, d = 0): void {
    if (this.length === this.corners.length) {
      const longer = new Float32Array(2 * this.length);
      longer.set(this.corners);
      this.corners = longer;
    }
    const { corners, length: at } = this;
    corners[at] = x;
    corners[at + 1] = y;
    corners[at + 2] = a;
    corners[at + 3] = b;
    corners[at + 4] = c;
    corners[at + 5] = d;
    corners[at + 6] = color;
    corners[at + 7] = alpha;
    this.length += FLOATS_PER_CORNER;
  }

  /** Adds an upright rectangle whose corners all carry the same four numbers. */
  box(
    left: number,
    top: number,
    right: number,
    bottom: number,
    color: number,
    alpha: number,
    a = 0,
    b = 0,
    c = 0,
    d = 0,
  ): void {
    this.corner(left, top, color, alpha, a, b, c, d);
    this.corner(right, top, color, alpha, a, b, c, d);
    this.corner(right, bottom, color, alpha, a, b, c, d);
    this.corner(left, bottom, color, alpha, a, b, c, d);
  }

  /** Makes the shapes added since the last call the ones that are drawn. */
  flush(): void {
    const { layer, buffer, corners, length } = this;
    this.length = 0;
    layer.visible = length > 0;
    if (length === 0) return;
    if (buffer.data !== corners) {
      layer.geometry.indexBuffer.data = quadIndices(corners.length / FLOATS_PER_QUAD);
      buffer.data = corners;
    } else buffer.update(length * corners.BYTES_PER_ELEMENT);
    layer.geometry.indexCount = (6 * length) / FLOATS_PER_QUAD;
  }
}
