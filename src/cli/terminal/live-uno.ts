import { messageOf, SegwaveError } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { keyNamed } from '../../display/key-names.js';
import { paint } from '../../render/formats/terminal.js';
import { glassToTerminal } from '../../render/glass/terminal.js';
import type { FirmwareReport } from '../../uno/report.js';
import { KEY_HOLD_SECONDS, type Uno } from '../../uno/uno.js';
import type { Presses } from '../flags/presses.js';
import { serialLines, wiringLine } from '../reports/run.js';
import { animate } from './animation.js';
import type { Io } from './io.js';
import { wrapLine } from './wrap.js';

/** On a slow machine the Uno's time falls behind, and the screen still answers. */
const LONGEST_STEP_SECONDS = 0.1;
/** Without `--for`, a program that has not spoken by then is given up. */
const PATIENCE_SECONDS = 10;
const SERIAL = { lines: 8, characters: 4000 };
const MOST_PROBLEMS_SHOWN = 3;
/** A report decodes the whole run, so a long run waits this many times its cost for the next. */
const REPORT_REST = { leastMs: 500, perCost: 20 };
/** After this many, a report would freeze the screen, so further problems wait for the end. */
const MOST_WRITES_CHECKED = 20_000;

/** The terminal's view of an Uno that runs in real time. */
class LiveUno {
  /** What has been typed of a key's name. */
  private typed = '';
  private notice = '';
  private readonly keys: number[] = [];
  private nextKeyS = 0;
  private result: FirmwareReport | undefined;
  private nextReportMs = performance.now() + REPORT_REST.leastMs;

  constructor(
    private readonly uno: Uno,
    private readonly io: Io,
  ) {}

  get hasHeardNothing(): boolean {
    return this.result?.writes === 0;
  }

  type(text: string): void {
    for (const character of text) {
      if (character === '\r' || character === '\n') this.enter();
      else if (character === '\x7f' || character === '\b') this.typed = [...this.typed].slice(0, -1).join('');
      else if (character >= ' ') this.typed += character;
    }
  }

  /** Keys that are typed quickly wait their turn. */
  pressNextKey(): void {
    const key = this.uno.timeS >= this.nextKeyS ? this.keys.shift() : undefined;
    if (key === undefined) return;
    this.uno.press(key);
    this.nextKeyS = this.uno.timeS + 2 * KEY_HOLD_SECONDS;
  }

  lines(): string[] {
    const { uno } = this;
    const { style } = this.io;
    const wrapped = (text: string): string[] => wrapLine(printable(text), style.columns).split('\n');
    const problems = this.problems().flatMap(wrapped);
    const serial = serialLines(uno.serial.slice(-SERIAL.characters)).slice(-SERIAL.lines);
    const prompt = `Key, by name or KD number: ${printable(this.typed)}▏ ${paint(style, 'dim', printable(this.notice))}`;
    return [
      ...glassToTerminal(uno.panel, uno.preview.darkness, style),
      paint(style, 'dim', `${uno.timeS.toFixed(1)} s  ${wiringLine(uno)}  Ctrl-C ends`),
      ...(uno.chips[0].definition.keys ? [prompt] : []),
      ...problems.map((line) => paint(style, 'bold', line)),
      ...serial.map((line) => paint(style, 'cyan', line)),
    ];
  }

  private enter(): void {
    const name = this.typed.trim();
    this.typed = '';
    if (name === '' || !this.uno.chips[0].definition.keys) return;
    try {
      this.keys.push(keyNamed(this.uno.panel, name));
      this.notice = `pressed ${name}`;
    } catch (error) {
      if (!(error instanceof SegwaveError)) throw error;
      this.notice = messageOf(error);
    }
  }

  private problems(): string[] {
    const startMs = performance.now();
    if (startMs >= this.nextReportMs && (this.result?.writes ?? 0) < MOST_WRITES_CHECKED) {
      this.result = this.uno.report();
      this.nextReportMs = startMs + Math.max(REPORT_REST.leastMs, REPORT_REST.perCost * (performance.now() - startMs));
    }
    return (this.result?.problems ?? []).slice(0, MOST_PROBLEMS_SHOWN).map(({ message }) => `! ${message}`);
  }
}

/** Draws the glass, the problems and the serial output until `endS` or Ctrl-C, and then clears them away. */
export async function watchLive(uno: Uno, presses: Presses, endS: number, io: Io): Promise<void> {
  const interruption = io.interruption();
  const ending = new AbortController();
  const live = new LiveUno(uno, io);
  const stopTyping = io.typing?.((text) => live.type(text));
  try {
    await animate(io, ending.signal, (seconds) => {
      const stepS = Math.min(seconds, LONGEST_STEP_SECONDS);
      const untilS = Math.min(uno.timeS + stepS, endS);
      live.pressNextKey();
      presses.runUntil(untilS);
      uno.preview.advance(stepS);
      const isHopeless = endS === Infinity && untilS >= PATIENCE_SECONDS && live.hasHeardNothing;
      if (untilS < endS && !isHopeless && !interruption.aborted) return live.lines();
      ending.abort();
      return [];
    });
  } finally {
    stopTyping?.();
  }
}
