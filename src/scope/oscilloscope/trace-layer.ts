import type { Signal } from '../../core/signal.js';
import { Trace, VALUES_PER_PIXEL } from '../../core/trace.js';
import { floatTexture, type Layer } from '../gpu/layers.js';
import { Quads } from '../gpu/quads.js';
import type { Row, ScopeLayout } from './layout.js';
import type { TimeWindow } from './options.js';
import { SIGNAL_COLORS } from './theme.js';

/** `vData` is the row of `uColumns`, the y of 0 V, the pixels per volt, and the line's thickness. */
const FRAGMENT = `
uniform sampler2D uColumns;
uniform float uLeft;
uniform float uLastColumn;

// The top and bottom of the line, in as many pixel columns as it is thick.
vec2 reach(float first, float thickness) {
  vec2 values = vec2(-1e30, 1e30);
  for (float column = first; column < first + thickness; column++) {
    vec4 pixel = texelFetch(uColumns, ivec2(clamp(column, 0.0, uLastColumn), vData.x + 0.5), 0);
    values = vec2(max(values.x, pixel.z), min(values.y, pixel.y));
  }
  return floor(vData.y - values * vData.z - 0.5 * thickness + 0.5) + vec2(0.0, thickness);
}

void main() {
  float y = vPixel.y;
  float thickness = floor(vData.w + 0.5);
  float column = floor(vPixel.x) - uLeft - floor(0.5 * thickness);
  vec2 outer = reach(column, thickness);
  float away = max(outer.x - y, y - outer.y);
  float beam = 1.0;
  if (away < -thickness) {
    // Edges that are too close to tell apart make a dimmer band, as on a phosphor.
    vec2 next = reach(column + thickness, thickness);
    if (y > next.x + thickness && y < next.y - thickness) beam = 0.4;
  }
  float glow = 0.2 * max(0.0, 1.0 - away / (2.5 * thickness));
  float fill = y > min(outer.x, vData.y) && y < max(outer.y, vData.y) ? 0.1 : 0.0;
  color = vColor * (away < 0.0 ? beam : max(glow, fill));
}`;

/** The room beyond a row's levels, for the glow and for overshoot. */
const HEADROOM_PIXELS = 12;
const THIN_BELOW_PIXELS = 16;

/** A signal, and the core's index of it. */
export interface Channel {
  signal: Signal;
  readonly trace: Trace;
}

const onePixel = new Float32Array(VALUES_PER_PIXEL);

export function valueAt({ trace }: Channel, timeS: number): number {
  trace.decimate(timeS, timeS, onePixel);
  return onePixel[0];
}

/** Gives each signal a channel, in the memory of the old ones. Returns whether any changed. */
export function tune(channels: Channel[], signals: readonly Signal[]): boolean {
  let changed = channels.length !== signals.length;
  signals.forEach((signal, index) => {
    const channel = channels[index];
    if (channel?.signal === signal) return;
    changed = true;
    if (channel) {
      channel.trace.set(signal.waveform);
      channel.signal = signal;
    } else channels[index] = { signal, trace: new Trace(signal.waveform) };
  });
  channels.length = signals.length;
  return changed;
}

/** The traces: the core writes each pixel column's extremes into a texture, so the cost is the same at any zoom. */
export class TraceLayer {
  readonly layer: Layer;
  private columns = floatTexture(1, 1, VALUES_PER_PIXEL);
  private readonly quads = new Quads(FRAGMENT, {
    uColumns: this.columns,
    plot: { uLeft: { type: 'f32', value: 0 }, uLastColumn: { type: 'f32', value: 0 } },
  });

  constructor() {
    this.layer = this.quads.layer.once('destroyed', () => this.columns.destroy());
  }

  paint({ left, right, rows }: ScopeLayout, ratio: number, channels: readonly Channel[], window: TimeWindow): void {
    const first = Math.round(left * ratio);
    const width = Math.max(1, Math.round(right * ratio) - first);
    const values = this.reserve(width, Math.max(1, rows.length));
    Object.assign(this.quads.shader.resources.plot.uniforms, { uLeft: first, uLastColumn: width - 1 });
    rows.forEach((row, line) => {
      const out = values.subarray(line * width * VALUES_PER_PIXEL, (line + 1) * width * VALUES_PER_PIXEL);
      channels[row.index].trace.decimate(window.startS, window.startS + window.spanS, out);
      this.addRow(row, line, first, width, ratio);
    });
    this.columns.update();
    this.quads.flush();
  }

  private addRow(row: Row, line: number, left: number, width: number, ratio: number): void {
    const thickness = Math.max(1, Math.round(ratio * (row.lowY - row.highY < THIN_BELOW_PIXELS ? 1 : 1.6)));
    const top = Math.round(Math.max(row.top, row.highY - HEADROOM_PIXELS) * ratio);
    const bottom = Math.round(Math.min(row.bottom, row.lowY + HEADROOM_PIXELS) * ratio);
    const data = [line, row.zeroY * ratio, row.pixelsPerUnit * ratio, thickness] as const;
    this.quads.box(left, top, left + width, bottom, SIGNAL_COLORS[row.signal.kind], 1, ...data);
  }

  private reserve(width: number, height: number): Float32Array {
    const old = this.columns;
    if (old.width !== width || old.height !== height) {
      this.columns = floatTexture(width, height, VALUES_PER_PIXEL);
      this.quads.shader.resources.uColumns = this.columns;
      old.destroy();
    }
    return this.columns.resource as Float32Array;
  }
}
