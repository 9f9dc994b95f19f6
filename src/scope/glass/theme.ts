import { clamp } from '../../base/clamp.js';
import { glslColor } from '../gpu/layers.js';

export const BACKING = 0xc3cfb1;
export const HEAT_BACKING = 0x0a0d12;
export const BEZEL_COLOR = 0x1d2024;
export const SELECTED = 0xff5a1f;
export const HOVERED = 0x1f8fff;

const INK = 0x101a14;
/** From the lowest RMS to the highest, each lighter than the last. */
const HEAT_STOPS = [0x232a68, 0x6a2c91, 0xc23a6b, 0xf5822a, 0xfbee8a];

/** The heat map's colour for a share of its range. */
export function heatColor(share: number): number {
  const place = clamp(share, 0, 1) * (HEAT_STOPS.length - 1);
  const stop = Math.min(Math.floor(place), HEAT_STOPS.length - 2);
  const channel = (shift: number): number => {
    const [from, to] = [(HEAT_STOPS[stop] >> shift) & 255, (HEAT_STOPS[stop + 1] >> shift) & 255];
    return Math.round(from + (to - from) * (place - stop)) << shift;
  };
  return channel(16) | channel(8) | channel(0);
}

export const VALUES_WIDTH = 4096;

/** GLSL for a segment's colour, premultiplied. `uValues` holds darkness, or RMS where `uHeat` is a range of volts. */
export const INK_GLSL = `
uniform sampler2D uValues;
uniform vec2 uHeat;
const vec3 STOPS[${HEAT_STOPS.length}] = vec3[](${HEAT_STOPS.map(glslColor).join(', ')});

float valueOf(int segment) {
  return texelFetch(uValues, ivec2(segment % ${VALUES_WIDTH}, segment / ${VALUES_WIDTH}), 0).r;
}

vec4 inkOf(float value) {
  if (uHeat.y == uHeat.x) return vec4(${glslColor(INK)}, 1.0) * mix(0.06, 0.92, value);
  float place = clamp((value - uHeat.x) / (uHeat.y - uHeat.x), 0.0, 1.0) * ${HEAT_STOPS.length - 1}.0;
  int stop = min(int(place), ${HEAT_STOPS.length - 2});
  return vec4(mix(STOPS[stop], STOPS[stop + 1], place - float(stop)), 1.0);
}

// A dark segment floats above the reflector, and casts a shadow on it.
vec4 shadowOf(float darkness) {
  return vec4(${glslColor(INK)}, 1.0) * 0.17 * darkness;
}
`;
