import {
  type Attribute,
  Buffer,
  BufferImageSource,
  BufferUsage,
  type Geometry,
  GlProgram,
  Mesh,
  Shader,
} from 'pixi.js';

/** A mesh with a shader of ours. */
export type Layer = Mesh<Geometry, Shader>;

const HEADER = '#version 300 es\nprecision highp float;\nprecision highp int;\nprecision highp sampler2D;\n';
const PLACE = `
uniform mat3 uProjectionMatrix;
void place(vec2 pixel) { gl_Position = vec4((uProjectionMatrix * vec3(pixel, 1.0)).xy, 0.0, 1.0); }
`;

/** A shader in GLSL 3. Its vertex part calls `place` with canvas pixels; its fragment part writes `color`, premultiplied. */
export function makeShader(vertex: string, fragment: string, resources: Shader['resources']): Shader {
  const glProgram = GlProgram.from({
    vertex: HEADER + PLACE + vertex,
    fragment: `${HEADER}out vec4 color;\n${fragment}`,
  });
  return new Shader({ glProgram, resources });
}

/** A mesh that takes its geometry and shader with it when it is destroyed. */
export function makeLayer(geometry: Geometry, shader: Shader): Layer {
  return new Mesh({ geometry, shader }).once('destroyed', () => {
    // Two meshes may share one.
    if (geometry.buffers) geometry.destroy(true);
    shader.destroy();
  });
}

export function vertexBuffer(data: Float32Array): Buffer {
  return new Buffer({ data, usage: BufferUsage.VERTEX | BufferUsage.COPY_DST });
}

/** Attributes that lie side by side in one buffer, given as each one's number of floats. */
export function interleaved(buffer: Buffer, sizes: Record<string, 1 | 2 | 3 | 4>): Record<string, Attribute> {
  const stride = Object.values(sizes).reduce((bytes: number, size) => bytes + size * Float32Array.BYTES_PER_ELEMENT, 0);
  const attributes: Record<string, Attribute> = {};
  let offset = 0;
  for (const [name, size] of Object.entries(sizes)) {
    attributes[name] = { buffer, stride, offset, format: size === 1 ? 'float32' : `float32x${size}` };
    offset += size * Float32Array.BYTES_PER_ELEMENT;
  }
  return attributes;
}

/** A table of numbers for a shader to fetch from, with one or four in each place. */
export function floatTexture(width: number, height: number, channels: 1 | 4): BufferImageSource {
  return new BufferImageSource({
    resource: new Float32Array(width * height * channels),
    width,
    height,
    format: channels === 1 ? 'r32float' : 'rgba32float',
    scaleMode: 'nearest',
    alphaMode: 'no-premultiply-alpha',
  });
}

/** Red, green and blue from 0 to 1, as GLSL writes them. */
export function glslColor(color: number): string {
  return `(vec3(${color >> 16}, ${(color >> 8) & 255}, ${color & 255}) / 255.0)`;
}
