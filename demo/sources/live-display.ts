import { Display, type KeyEvent, SegwaveError, type Transport, type Warning } from 'segwave';
import { contentOf, partsOf, settingsOf } from '../state/display-options.js';
import type { State } from '../state/state.js';

const MARQUEE_STEP_MS = 350;
/** A real chip cannot say that it has lost power, so it is sent everything this often. */
const REFRESH_MS = 1000;

function differ(a: object | undefined, b: object): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

/** The live display, kept in step with the page's state. */
export class Bench {
  display = new Display();
  /** The open link to real chips, which outlives each display. */
  bridge: Transport | undefined;
  /** The bridge, while the display is on it. */
  transport: Transport | undefined;
  /** The first segment that the text lit. It stays put while the text scrolls or blinks. */
  firstLit = 0;
  onKey: (event: KeyEvent) => void = () => {};
  linkFault: Warning | undefined;
  private textWarnings: readonly Warning[] = [];
  private applied: { parts?: unknown[]; settings?: object; content?: object } = {};
  private marqueeTimer: number | undefined;
  private sending = 0;

  constructor() {
    setInterval(() => {
      if (this.transport && this.sending === 0) void this.send(this.display.refresh());
    }, REFRESH_MS);
  }

  warnings(): Warning[] {
    return [...(this.linkFault ? [this.linkFault] : []), ...this.textWarnings, ...this.display.warnings()];
  }

  /** Does only what the change needs. After an error, apply a good state again. */
  async apply(state: State): Promise<void> {
    await this.applyParts(state);
    const { display, applied } = this;
    const settings = settingsOf(state, display.chip);
    if (differ(applied.settings, settings)) {
      await this.send(display.configure(settings));
      applied.settings = settings;
    }
    const content = contentOf(state, display.panel);
    if (!differ(applied.content, [content, state.marquee])) return;
    applied.content = undefined;
    clearInterval(this.marqueeTimer);
    if (state.marquee && display.panel.fields.length > 0) {
      const marquee = display.marquee(content);
      let step = 0;
      this.textWarnings = marquee.warnings;
      await this.send(display.showPattern(marquee.patternAt(step)));
      this.marqueeTimer = window.setInterval(() => {
        if (this.sending === 0) void this.send(display.showPattern(marquee.patternAt(++step)));
      }, MARQUEE_STEP_MS);
    } else this.textWarnings = (await this.send(display.show(content))) ?? [];
    applied.content = [content, state.marquee];
    this.firstLit = Math.max(display.preview.lit().indexOf(1), 0);
  }

  private async applyParts(state: State): Promise<void> {
    const options = partsOf(state);
    const bridge = state.connected ? this.bridge : undefined;
    const parts = [bridge, ...Object.values({ ...options, ports: state.ports.join() })];
    if (this.applied.parts?.every((part, index) => part === parts[index])) return;
    const display = new Display({ ...options, transport: bridge && { ...bridge, close: undefined } });
    clearInterval(this.marqueeTimer);
    const old = this.display;
    this.display = display;
    this.transport = bridge;
    this.applied = { parts };
    this.linkFault = undefined;
    await this.send(old.close());
    if (display.chip?.keys) {
      display.onKey(
        (event) => this.onKey(event),
        (error) => this.noteFault(error),
      );
    }
  }

  /** A dead link takes seconds to fail each time, so while it is down only a refusal of the settings is waited for. */
  private send<Result>(sending: Promise<Result>): Promise<Result | undefined> {
    const outcome = this.outcomeOf(sending);
    return this.linkFault ? Promise.race([outcome, new Promise<undefined>((resolve) => setTimeout(resolve))]) : outcome;
  }

  /** A fault of the link is no fault of the settings, so it becomes a warning. */
  private async outcomeOf<Result>(sending: Promise<Result>): Promise<Result | undefined> {
    this.sending++;
    try {
      const result = await sending;
      this.linkFault = undefined;
      return result;
    } catch (error) {
      this.noteFault(error);
      return undefined;
    } finally {
      this.sending--;
    }
  }

  private noteFault(error: unknown): void {
    if (!(error instanceof SegwaveError && error.code === 'transport')) throw error;
    this.linkFault = { code: 'link-fault', message: `${error.message}; trying again` };
  }
}
