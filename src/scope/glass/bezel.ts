import { clamp } from '../../base/clamp.js';
import { formatQuantity } from '../../base/quantity.js';
import type { Glass } from '../../core/glass.js';
import type { Box } from '../../font/polygon.js';
import { glslColor, type Layer } from '../gpu/layers.js';
import type { Painter } from '../gpu/painter.js';
import { Quads } from '../gpu/quads.js';
import type { StageSize } from '../gpu/stage.js';
import { FAINT, TEXT } from '../oscilloscope/theme.js';
import { BEZEL_COLOR, heatColor } from './theme.js';

/** `vData` is the opening's middle and half its size. */
const FRAGMENT = `
uniform float uRatio;
void main() {
  vec2 fromMiddle = vPixel - vData.xy;
  float radius = 6.0 * uRatio;
  vec2 corner = abs(fromMiddle) - vData.zw + radius;
  float outside = length(max(corner, 0.0)) + min(max(corner.x, corner.y), 0.0) - radius;
  float depth = -outside / uRatio;
  float belowTop = (fromMiddle.y + vData.w) / uRatio;
  float down = 0.5 + 0.5 * fromMiddle.y / vData.w;

  // The bezel overhangs the glass, and the light comes from above.
  float shade = 0.22 * exp(-max(depth, 0.0) / 3.5) + 0.16 * exp(-max(belowTop, 0.0) / 14.0) + 0.06 * down * down;
  vec4 glass = vec4(0.0, 0.0, 0.0, shade);
  float lip = smoothstep(-3.0, -2.0, depth);
  float gleam = (1.0 - lip) * smoothstep(-4.5, -3.0, depth) * 0.09 * clamp(down, 0.0, 1.0);
  vec3 plastic = mix(${glslColor(BEZEL_COLOR)} * (1.2 - 0.3 * down) + gleam, vec3(0.03), lip);
  color = mix(glass, vec4(plastic, 1.0), clamp(outside + 0.5, 0.0, 1.0)) * vColor.a;
}`;

const RAMP_STEPS = 96;
const WIDEST_RAMP = 420;
const RAMP_HEIGHT = 8;

/** The surround, which also hides whatever of the panel lies outside its opening. */
export class Bezel {
  private readonly quads = new Quads(FRAGMENT, { screen: { uRatio: { type: 'f32', value: 1 } } });
  readonly layer: Layer = this.quads.layer;

  paint({ width, height, ratio }: StageSize, { left, top, right, bottom }: Box): void {
    const opening = [left + right, top + bottom, right - left, bottom - top].map((twice) => (twice * ratio) / 2);
    this.quads.shader.resources.screen.uniforms.uRatio = ratio;
    this.quads.box(0, 0, Math.ceil(width * ratio), Math.ceil(height * ratio), 0, 1, ...opening);
    this.quads.flush();
  }
}

/** The volts that a heat map spans: all of the segments', and the glass's threshold and saturation. */
export function heatRange(rms: ArrayLike<number>, { thresholdVolts, saturationVolts }: Glass): [number, number] {
  let least = thresholdVolts;
  let most = saturationVolts;
  for (let segment = 0; segment < rms.length; segment++) {
    if (rms[segment] < least) least = rms[segment];
    if (rms[segment] > most) most = rms[segment];
  }
  return [Math.floor(10 * least - 0.5) / 10, Math.ceil(10 * most + 0.5) / 10].map((volts) => Math.max(0, volts)) as [
    number,
    number,
  ];
}

/** The heat map's scale, under the opening, with marks where the glass starts to darken and where it is dark. */
export function paintLegend(
  painter: Painter,
  opening: Box,
  [least, most]: readonly [number, number],
  glass: Glass,
): void {
  const ends = [formatQuantity(least, 'V'), `${formatQuantity(most, 'V')} RMS`];
  const [before, after] = ends.map((label) => painter.widthOf(label) + 8);
  const width = clamp(opening.right - opening.left - before - after, RAMP_STEPS / 2, WIDEST_RAMP);
  const left = (opening.left + opening.right - width + before - after) / 2;
  const top = opening.bottom + 12;
  for (let step = 0; step < RAMP_STEPS; step++)
    painter.rect(
      left + (step * width) / RAMP_STEPS,
      top,
      width / RAMP_STEPS + 1,
      RAMP_HEIGHT,
      heatColor((step + 0.5) / RAMP_STEPS),
    );
  painter.text(ends[0], left - 8, top + RAMP_HEIGHT / 2, TEXT, { anchor: 1 });
  painter.text(ends[1], left + width + 8, top + RAMP_HEIGHT / 2, TEXT);
  const marks = [glass.thresholdVolts, glass.saturationVolts].map(
    (volts) => left + (width * (volts - least)) / (most - least),
  );
  const labels = [
    `clear ${formatQuantity(glass.thresholdVolts, 'V')}`,
    `dark ${formatQuantity(glass.saturationVolts, 'V')}`,
  ];
  const crowded = marks[1] - marks[0] < painter.widthOf(labels.join('  ')) / 2;
  for (const [index, x] of marks.entries()) {
    painter.rect(x, top - 2, 1, RAMP_HEIGHT + 6, TEXT);
    painter.text(labels[index], x + (crowded ? 8 * index - 4 : 0), top + RAMP_HEIGHT + 12, FAINT, {
      anchor: crowded ? 1 - index : 0.5,
    });
  }
}
