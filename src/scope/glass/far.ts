import { Geometry, type Shader } from 'pixi.js';
import type { Cell, CellFace } from '../../panel/panel.js';
import { boxOf, covers, faceBox } from '../../panel/shapes.js';
import { floatTexture, interleaved, type Layer, makeLayer, makeShader, vertexBuffer } from '../gpu/layers.js';
import { quadIndices } from '../gpu/quads.js';
import { INK_GLSL } from './theme.js';

const MAP_SIDE = 96;

const VERTEX = `
in vec2 aPosition;
in vec3 aFace;
uniform vec3 uView;
out vec2 vMap;
flat out int vFirst;
void main() {
  vMap = aFace.xy;
  vFirst = int(aFace.z);
  place(uView.xy + uView.z * aPosition);
}`;

const FRAGMENT = `${INK_GLSL}
uniform sampler2D uBars;
in vec2 vMap;
flat in int vFirst;

vec4 inkAt(vec2 point) {
  int bar = int(texelFetch(uBars, clamp(ivec2(point), 0, ${MAP_SIDE - 1}), 0).r);
  return bar > 0 ? inkOf(valueOf(vFirst + bar - 1)) : vec4(0.0);
}

// Four samples on a turned grid, as multisampling takes them.
void main() {
  vec2 pixel = fwidth(vMap);
  vec2 one = pixel * vec2(0.125, 0.375);
  vec2 other = pixel * vec2(0.375, -0.125);
  color = 0.25 * (inkAt(vMap + one) + inkAt(vMap - one) + inkAt(vMap + other) + inkAt(vMap - other));
}`;

const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];
const FLOATS_PER_CORNER = 5;

/** Writes each bar's number, from 1, where it lies in the face's box. The rim stays clear, for samples that fall outside. */
function drawBarMap(face: CellFace, map: Float32Array): void {
  const { left, top, right, bottom } = faceBox(face);
  for (const [bar, { shapes }] of face.bars.entries()) {
    const box = boxOf(shapes);
    for (let row = 1; row < MAP_SIDE - 1; row++) {
      const y = top + ((row - 0.5) / (MAP_SIDE - 2)) * (bottom - top);
      if (y < box.top || y > box.bottom) continue;
      for (let column = 1; column < MAP_SIDE - 1; column++) {
        const x = left + ((column - 0.5) / (MAP_SIDE - 2)) * (right - left);
        if (shapes.some((shape) => covers(shape, [x, y]))) map[row * MAP_SIDE + column] = bar + 1;
      }
    }
  }
}

/** Cells seen from far away: two triangles each, in place of dozens that are smaller than a pixel. */
export function farLayer(face: CellFace, cells: readonly Cell[], resources: Shader['resources']): Layer {
  const { left, top, right, bottom } = faceBox(face);
  const corners = new Float32Array(cells.length * CORNERS.length * FLOATS_PER_CORNER);
  let at = 0;
  for (const { x, y, scale, firstSegment } of cells) {
    for (const [across, down] of CORNERS) {
      corners[at++] = x + scale * (across ? right : left);
      corners[at++] = y + scale * (down ? bottom : top);
      corners[at++] = across ? MAP_SIDE - 1 : 1;
      corners[at++] = down ? MAP_SIDE - 1 : 1;
      corners[at++] = firstSegment;
    }
  }
  const geometry = new Geometry({
    attributes: interleaved(vertexBuffer(corners), { aPosition: 2, aFace: 3 }),
    indexBuffer: quadIndices(cells.length),
  });
  const uBars = floatTexture(MAP_SIDE, MAP_SIDE, 1);
  drawBarMap(face, uBars.resource as Float32Array);
  return makeLayer(geometry, makeShader(VERTEX, FRAGMENT, { ...resources, uBars })).once('destroyed', () =>
    uBars.destroy(),
  );
}
