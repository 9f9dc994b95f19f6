import { clamp } from '../../base/clamp.js';
import type { FrameTiming, Signal } from '../../core/signal.js';
import type { TimeWindow } from './options.js';

export const SHORTEST_SPAN_S = 1e-8;
export const FARTHEST_S = 1e6;

/** A beam that crosses a frame in less real time than this is a blur, and is not drawn. */
const QUICKEST_SWEEP_SECONDS = 0.25;
const STEPS_WITHOUT_FRAME = 20;
const IDLE_WINDOW: TimeWindow = { startS: 0, spanS: 0.02 };

/** Whole frames of the glass's signals; else all of those that happen once; else a few pulses of a port. */
export function fittedWindow(signals: readonly Signal[], frames: number): TimeWindow {
  const longestPeriod = (some: readonly Signal[]): number =>
    some.reduce((most, { waveform }) => Math.max(most, waveform.periodSeconds ?? 0), 0);
  const frameS = longestPeriod(signals.filter(({ kind }) => kind !== 'port'));
  if (frameS > 0) return { startS: 0, spanS: frames * frameS };
  const once = signals
    .map(({ waveform }) => waveform)
    .filter(({ times, periodSeconds }) => !periodSeconds && times.length > 1);
  const startS = Math.min(...once.map(({ times }) => times[0]));
  const endS = Math.max(...once.map(({ times }) => times[times.length - 1]));
  if (endS > startS) return { startS, spanS: endS - startS };
  const pulseS = longestPeriod(signals);
  return pulseS > 0 ? { startS: 0, spanS: 2 * frames * pulseS } : IDLE_WINDOW;
}

/** The scope's time: its window, its beam and its cursors, and how they move. */
export class Timebase {
  running = true;
  speed = 1;
  trigger = true;
  timeS = 0;
  cursors: readonly [number, number] | null = null;
  /** The user's window, if there is one. */
  chosen: TimeWindow | null = null;
  fitted: TimeWindow = IDLE_WINDOW;
  frame: FrameTiming | undefined;

  get window(): TimeWindow {
    return this.chosen ?? this.fitted;
  }

  get showsBeam(): boolean {
    if (!this.running || !this.trigger) return !this.running;
    return (this.frame?.seconds ?? this.window.spanS) / this.speed >= QUICKEST_SWEEP_SECONDS;
  }

  /** Lets real time pass. Returns whether anything moved. */
  advance(seconds: number): boolean {
    const passedS = seconds * this.speed;
    if (!this.running || passedS === 0 || (this.trigger && !this.showsBeam)) return false;
    if (this.trigger) {
      this.timeS = this.wrapped(this.timeS + passedS);
      return true;
    }
    this.timeS = Math.min(this.timeS + passedS, FARTHEST_S);
    this.shift(passedS);
    return true;
  }

  /** Stops in the middle of a later or an earlier phase, and keeps that in sight. */
  step(phases: number): void {
    const { frame, window } = this;
    const phaseS = frame ? frame.seconds / frame.phases.length : window.spanS / STEPS_WITHOUT_FRAME;
    const place = this.timeS / phaseS - 0.5;
    const timeS = ((phases > 0 ? Math.floor(place + 1e-6) : Math.ceil(place - 1e-6)) + phases + 0.5) * phaseS;
    this.running = false;
    this.timeS = this.trigger ? this.wrapped(timeS) : timeS;
    const fromStartS = this.timeS - window.startS;
    if (fromStartS < 0 || fromStartS > window.spanS) this.pan(fromStartS - window.spanS / 2);
  }

  /** Goes back by whole frames, to where a triggered picture starts. */
  rearm(): void {
    this.shift(-this.window.startS);
    this.timeS = this.wrapped(this.timeS);
  }

  pan(byS: number): void {
    const { startS, spanS } = this.window;
    this.chosen = { startS: clamp(startS + byS, -FARTHEST_S, FARTHEST_S), spanS };
  }

  /** Zooms in by `factor`, while the time at `share` of the width stays put. Returns whether the window changed. */
  zoom(factor: number, share: number): boolean {
    const before = this.window;
    const spanS = clamp(before.spanS / factor, SHORTEST_SPAN_S, FARTHEST_S);
    if (spanS === before.spanS) return false;
    this.chosen = { startS: before.startS, spanS };
    this.pan(share * (before.spanS - spanS));
    return true;
  }

  /** Moves the window, with the cursors staying where they are on the screen. */
  private shift(byS: number): void {
    const fromS = this.window.startS;
    if (byS !== 0) this.pan(byS);
    const movedS = this.window.startS - fromS;
    this.cursors &&= [this.cursors[0] + movedS, this.cursors[1] + movedS];
  }

  /** The same place in the frame, among the whole frames that cover the window. */
  private wrapped(timeS: number): number {
    const { startS, spanS } = this.window;
    const frameS = this.frame?.seconds;
    const fromS = frameS ? Math.floor(startS / frameS + 1e-9) * frameS : startS;
    const lengthS = frameS ? Math.max(1, Math.ceil((startS + spanS - fromS) / frameS - 1e-9)) * frameS : spanS;
    return timeS - Math.floor((timeS - fromS) / lengthS) * lengthS;
  }
}
