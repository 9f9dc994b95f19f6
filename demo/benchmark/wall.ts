import { Display, type DisplayOptions } from 'segwave';
import { GlassView } from 'segwave/scope';

const STEP_MS = 400;
const COUNTING_MS = 1000;
const WORDS = { letters: 'SEGWAVE RUNS EVERY SEGMENT FROM THE BYTES ON THE WIRE - ', digits: '0123456789 ' };

/** A wall of cells whose text scrolls, with the rate at which the browser really draws it. */
export class Wall {
  private view: GlassView | undefined;
  private frameRequest = 0;
  private current: Display | undefined;

  constructor(
    private readonly element: HTMLElement,
    private readonly tell: (text: string) => void,
  ) {}

  async start(options: DisplayOptions): Promise<void> {
    const display = new Display(options);
    const { cells } = display.panel;
    const words = cells[0].face.kind === 7 ? WORDS.digits : WORDS.letters;
    const text = words.repeat(Math.ceil(cells.length / words.length) + 1);
    this.current = display;
    this.element.hidden = false;
    const view = await GlassView.create(this.element, display);
    if (this.current !== display) return view.destroy();
    this.view = view;
    let step = -1;
    let counted = { sinceMs: performance.now(), frames: 0 };
    const frame = (nowMs: number): void => {
      const due = Math.floor(nowMs / STEP_MS) % words.length;
      if (due !== step) void display.show(text.slice(due, due + cells.length));
      step = due;
      counted.frames++;
      if (nowMs - counted.sinceMs >= COUNTING_MS) {
        this.tell(
          `Live, with drawing: ${((1000 * counted.frames) / (nowMs - counted.sinceMs)).toFixed(0)} frames a second`,
        );
        counted = { sinceMs: nowMs, frames: 0 };
      }
      this.frameRequest = requestAnimationFrame(frame);
    };
    this.frameRequest = requestAnimationFrame(frame);
  }

  stop(): void {
    cancelAnimationFrame(this.frameRequest);
    this.current = undefined;
    this.element.hidden = true;
    this.view?.destroy();
    this.view = undefined;
  }
}
