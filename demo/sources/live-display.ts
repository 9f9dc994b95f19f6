import { Display, type Font, type KeyEvent, SegwaveError, type Transport, type Warning } from 'segwave';
import { contentOf, partsOf, settingsOf } from '../state/display-options.js';
import { fontNamed } from '../state/parts.js';
import type { State } from '../state/state.js';

const MARQUEE_STEP_MS = 350;
/** A real chip cannot say that it has lost power, so it is sent everything this often. */
export const REFRESH_MS = 1000;

function differ(a: object | undefined, b: object): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

function warningsOf(font: Font | undefined): Warning[] {
  if (!font?.unplaced) return [];
  const message = `${font.name}: left out, as not made of the cell's ${font.kind} segments: ${font.unplaced.join(' ')}`;
  return [{ code: 'unplaced-glyphs', message }];
}

/** The display that the typed text goes to, kept in step with the page's state. */
export class LiveDisplay {
  display = new Display();
  /** The open link to real chips, which outlives each display. */
  bridge: Transport | undefined;
  /** The bridge, while the display is on it. */
  transport: Transport | undefined;
  /** Whether the editor has the bridge, to light bits of its own. */
  isLent = false;
  /** The first segment that the text lit. It stays put while the text scrolls or blinks. */
  firstLit = 0;
  onKey: (event: KeyEvent) => void = () => {};
  linkFault: Warning | undefined;
  private fontWarnings: readonly Warning[] = [];
  private textWarnings: readonly Warning[] = [];
  private applied: { parts?: unknown[]; settings?: object; content?: object } = {};
  private marqueeTimer: number | undefined;
  /** While there is a link: the same display without it, which gives a text's warnings whatever the link does. */
  private unlinked: Display | undefined;

  constructor() {
    setInterval(() => {
      if (this.transport) this.watch(this.display.refresh());
    }, REFRESH_MS);
  }

  warnings(): Warning[] {
    return [
      ...(this.linkFault ? [this.linkFault] : []),
      ...this.textWarnings,
      ...this.display.warnings(),
      ...this.fontWarnings,
    ];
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
      const showNext = (): void => this.watch(display.showPattern(marquee.patternAt(++step)));
      this.marqueeTimer = window.setInterval(showNext, MARQUEE_STEP_MS);
    } else {
      this.textWarnings = await (this.unlinked ?? display).show(content);
      if (this.unlinked) await this.send(display.show(content));
    }
    applied.content = [content, state.marquee];
    this.firstLit = Math.max(display.preview.lit().indexOf(1), 0);
  }

  private async applyParts(state: State): Promise<void> {
    const options = partsOf(state);
    this.isLent = state.connected && state.editing;
    const bridge = state.connected && !this.isLent ? this.bridge : undefined;
    const parts = [bridge, ...Object.values({ ...options, ports: state.ports.join() })];
    if (this.applied.parts?.every((part, index) => part === parts[index])) return;
    const display = new Display({ ...options, skipStale: true, transport: bridge && { ...bridge, close: undefined } });
    clearInterval(this.marqueeTimer);
    const old = this.display;
    this.display = display;
    this.unlinked = bridge && new Display(options);
    this.transport = bridge;
    this.fontWarnings = warningsOf(fontNamed(state.font));
    this.applied = { parts };
    // The old display's last frame must not land on top of the new one's first.
    await old.close();
    this.linkFault = undefined;
    if (display.chip?.keys) {
      display.onKey(
        (event) => this.onKey(event),
        (error) => this.noteFault(error),
      );
    }
  }

  /** Waits for a refusal, which comes at once, but not for a link, which may be slow or dead. */
  private async send(sending: Promise<unknown>): Promise<void> {
    if (!this.transport) return void (await sending);
    const refusal = sending.catch((error: unknown) => {
      if (!(error instanceof SegwaveError && error.code === 'transport')) throw error;
    });
    this.watch(sending);
    await Promise.race([refusal, new Promise((resolve) => setTimeout(resolve))]);
  }

  /** Lets `linkFault` follow the outcome, for as long as the display is the one on the page. */
  private watch(sending: Promise<unknown>): void {
    const { display } = this;
    sending.then(
      () => {
        if (display === this.display) this.linkFault = undefined;
      },
      (error: unknown) => {
        if (display === this.display) this.noteFault(error);
      },
    );
  }

  private noteFault(error: unknown): void {
    if (!(error instanceof SegwaveError)) throw error;
    // The other errors are refusals of the settings, which the page shows in their own place.
    if (error.code === 'transport' || error.code === 'unsupported')
      this.linkFault = { code: 'link-fault', message: `${error.message}; trying again` };
  }
}
