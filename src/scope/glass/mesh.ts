import { type Buffer, type BufferImageSource, Container, earcut, Geometry, UniformGroup } from 'pixi.js';
import { CELL_HEIGHT } from '../../font/font.js';
import { type Box, cornersOf } from '../../font/polygon.js';
import type { Cell, CellFace, Panel, Shape } from '../../panel/panel.js';
import { boxOf, faceBox, ringsOf } from '../../panel/shapes.js';
import { floatTexture, interleaved, type Layer, makeLayer, makeShader, vertexBuffer } from '../gpu/layers.js';
import type { Placement } from './camera.js';
import { farLayer } from './far.js';
import { INK_GLSL, VALUES_WIDTH } from './theme.js';
import { WORD_OVERHANG, wordAtlas } from './word-atlas.js';

/** `aCell` is a cell's x, y, scale and first segment; `uView` is the panel's left, top and scale. */
const VERTEX = `${INK_GLSL}
in vec2 aPosition;
in vec2 aWord;
in float aBar;
in vec4 aCell;
uniform vec3 uView;
uniform float uShadow;
out vec2 vWord;
flat out vec4 vInk;
void main() {
  float value = valueOf(int(aCell.w) + int(aBar));
  vInk = uShadow > 0.0 ? shadowOf(value) : inkOf(value);
  vWord = aWord;
  place(uView.xy + uView.z * (aCell.xy + aCell.z * aPosition + uShadow * vec2(1.6, 2.0)));
}`;

const FRAGMENT = `
uniform sampler2D uWords;
in vec2 vWord;
flat in vec4 vInk;
void main() { color = vInk * max(texture(uWords, vWord).a, step(vWord.x, -0.5)); }`;

const FLOATS_PER_CORNER = 5;
const FLOATS_PER_CELL = 4;
const NO_WORD = -1;
/** A cell that is less tall shows neither its shadow nor the corners of its bars. */
const NEAR_FROM_PIXELS = 48;
const FEWEST_FAR_CELLS = 200;

type Electrode = { readonly shapes: readonly Shape[]; readonly bar: number };
type Instance = Omit<Cell, 'face'>;

/** One set of electrodes, drawn once for each cell that has it. */
interface Batch {
  readonly cells: readonly Instance[];
  readonly box: Box;
  readonly instances: Buffer;
  readonly layers: readonly Layer[];
  /** What stands in for the layers while the cells are small. */
  readonly far?: Layer;
}

function triangulate(
  electrodes: readonly Electrode[],
  words: ReadonlyMap<string, Box>,
): { corners: Float32Array; indices: Uint32Array } {
  const corners: number[] = [];
  const indices: number[] = [];
  for (const { shapes, bar } of electrodes) {
    for (const shape of shapes) {
      const first = corners.length / FLOATS_PER_CORNER;
      if (shape.kind === 'polygon') {
        const rings = ringsOf(shape);
        const ringStarts: number[] = [];
        for (const ring of rings) {
          ringStarts.push(corners.length / FLOATS_PER_CORNER - first);
          for (const [x, y] of cornersOf(ring)) corners.push(x, y, NO_WORD, NO_WORD, bar);
        }
        for (const index of earcut(rings.flat(), ringStarts.slice(1))) indices.push(first + index);
        continue;
      }
      const { x, y, width, height, text } = shape;
      const { left, top, right, bottom } = words.get(text) as Box;
      const [above, below] = [y - WORD_OVERHANG * height, y + (1 + WORD_OVERHANG) * height];
      corners.push(x, above, left, top, bar, x + width, above, right, top, bar);
      corners.push(x + width, below, right, bottom, bar, x, below, left, bottom, bar);
      indices.push(first, first + 1, first + 2, first, first + 2, first + 3);
    }
  }
  return { corners: Float32Array.from(corners), indices: Uint32Array.from(indices) };
}

/** A panel's electrodes. Each face is one instanced mesh and darkness is a texture, so new text costs one upload. */
export class GlassMesh {
  readonly root = new Container();
  private readonly shadows = this.root.addChild(new Container());
  private readonly bodies = this.root.addChild(new Container());
  private readonly values: BufferImageSource;
  private readonly batches: Batch[] = [];
  private readonly view = new UniformGroup({
    uView: { type: 'vec3<f32>', value: new Float32Array(3) },
    uHeat: { type: 'vec2<f32>', value: new Float32Array(2) },
  });
  private culledFor = '';

  constructor({ cells, symbols, segmentCount }: Panel) {
    this.values = floatTexture(VALUES_WIDTH, Math.ceil(segmentCount / VALUES_WIDTH), 1);
    const byFace = new Map<CellFace, Cell[]>();
    for (const cell of cells) {
      if (!byFace.has(cell.face)) byFace.set(cell.face, []);
      byFace.get(cell.face)?.push(cell);
    }
    const shapes = [...[...byFace.keys()].flatMap(({ bars }) => bars), ...symbols].flatMap((part) => part.shapes);
    const words = wordAtlas(shapes.flatMap((shape) => (shape.kind === 'text' ? shape.text : [])));
    const resources = { uValues: this.values, view: this.view };
    for (const [face, alike] of byFace) {
      const far = alike.length >= FEWEST_FAR_CELLS ? this.bodies.addChild(farLayer(face, alike, resources)) : undefined;
      const bars = face.bars.map((electrode, bar) => ({ ...electrode, bar }));
      this.addBatch(bars, { cells: alike, box: faceBox(face), far }, words);
    }
    const box = boxOf(symbols.flatMap((symbol) => symbol.shapes));
    const electrodes = symbols.map((symbol) => ({ ...symbol, bar: symbol.segment }));
    this.addBatch(electrodes, { cells: [{ x: 0, y: 0, scale: 1, firstSegment: 0 }], box }, words);
    this.root.once('destroyed', () => {
      // The shaders that read these go first.
      for (const group of [this.shadows, this.bodies]) group.destroy({ children: true });
      this.values.destroy();
      words.source.destroy();
    });
  }

  /** Takes each segment's darkness, or its RMS if there is a `heat` range in volts. */
  setValues(values: ArrayLike<number>, heat: readonly [number, number] | undefined): void {
    (this.values.resource as Float32Array).set(values);
    this.values.update();
    this.view.uniforms.uHeat.set(heat ?? [0, 0]);
  }

  place({ opening, left, top, scale }: Placement, ratio: number): void {
    const { uView, uHeat } = this.view.uniforms;
    uView.set([left * ratio, top * ratio, scale * ratio]);
    const near = scale * ratio * CELL_HEIGHT >= NEAR_FROM_PIXELS;
    this.shadows.visible = near && uHeat[0] === uHeat[1];
    const sight: Box = {
      left: (opening.left - left) / scale,
      right: (opening.right - left) / scale,
      top: (opening.top - top) / scale,
      bottom: (opening.bottom - top) / scale,
    };
    const key = [near, ...Object.values(sight)].join();
    if (key !== this.culledFor) for (const batch of this.batches) cull(batch, sight, near);
    this.culledFor = key;
  }

  private addBatch(
    electrodes: readonly Electrode[],
    batch: Pick<Batch, 'cells' | 'box' | 'far'>,
    words: ReturnType<typeof wordAtlas>,
  ): void {
    const { corners, indices } = triangulate(electrodes, words.boxes);
    if (indices.length === 0) return;
    const instances = vertexBuffer(new Float32Array(FLOATS_PER_CELL * batch.cells.length));
    const geometry = new Geometry({
      attributes: {
        ...interleaved(vertexBuffer(corners), { aPosition: 2, aWord: 2, aBar: 1 }),
        aCell: { buffer: instances, format: 'float32x4', instance: true },
      },
      indexBuffer: indices,
    });
    const layers = [this.bodies, this.shadows].map((group, shadow) => {
      const pass = { uShadow: { type: 'f32', value: shadow } };
      const resources = { uValues: this.values, uWords: words.source, view: this.view, pass };
      return group.addChild(makeLayer(geometry, makeShader(VERTEX, FRAGMENT, resources)));
    });
    this.batches.push({ ...batch, instances, layers });
  }
}

/** Lists the cells that are in sight, so that a close look at a wall costs no more than a small panel. */
function cull({ cells, box, instances, layers, far }: Batch, sight: Box, near: boolean): void {
  if (far) far.visible = !near;
  const { data } = instances;
  let at = 0;
  for (const { x, y, scale, firstSegment } of far?.visible ? [] : cells) {
    if (x + scale * box.right < sight.left || x + scale * box.left > sight.right) continue;
    if (y + scale * box.bottom < sight.top || y + scale * box.top > sight.bottom) continue;
    data[at++] = x;
    data[at++] = y;
    data[at++] = scale;
    data[at++] = firstSegment;
  }
  if (at > 0) instances.update(at * data.BYTES_PER_ELEMENT);
  for (const layer of layers) {
    layer.visible = at > 0;
    layer.geometry.instanceCount = at / FLOATS_PER_CELL;
  }
}
