import type { Signal } from '../../core/signal.js';
import { Trace, VALUES_PER_PIXEL } from '../../core/trace.js';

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
