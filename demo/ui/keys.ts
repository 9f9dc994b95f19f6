import type { CaptureKeys, KeyEvent, Panel, Playback } from 'segwave';
import type { Firmware } from '../sources/firmware.js';
import type { LiveDisplay } from '../sources/live-display.js';
import { keyNames } from './capture-list.js';
import { byId, empty, html, rebuild, setText } from './dom.js';

const KEY_LINES = 6;
const KEY_INPUTS = 5;
const EVENTS_KEPT = 7;
/** A click can be over before the chip has scanned twice, so a key stays down for at least this long. */
const SHORTEST_PRESS_MS = 150;
const LONGEST_PRESS_SECONDS = 3600;
const PRESSING_KEYS = [' ', 'Enter'];
const ARROW_STEPS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
  ['ArrowUp', -KEY_INPUTS],
  ['ArrowDown', KEY_INPUTS],
]);

/** The key matrix. A button closes a switch on the virtual chip, and lights only when the driver reports it. */
export class Keypad {
  private readonly buttons = Array.from({ length: KEY_LINES * KEY_INPUTS }, (_, index) => this.makeButton(index + 1));
  private shown: object | undefined;
  private readonly releaseTimers: number[] = [];
  private firmware: Firmware | undefined;

  constructor(private readonly live: LiveDisplay) {
    const matrix = byId('key-matrix');
    matrix.role = 'toolbar';
    matrix.ariaLabel = 'Key matrix. The arrows go from key to key.';
    matrix.append(...this.buttons);
    matrix.addEventListener('keydown', (event) => this.moveFocus(event));
    matrix.addEventListener('focusin', ({ target }) => this.setTabStop(target));
    live.onKey = (event) => this.hear(event);
  }

  /** A capture's keys cannot be pressed: they light as the real ones were read. */
  show(playback: Playback | undefined, firmware: Firmware | undefined): void {
    const transport = firmware ? undefined : this.live.transport;
    this.firmware = firmware;
    const source = firmware?.uno ?? playback ?? this.live.display;
    const lines = source.chips[0]?.keyLines ?? '';
    for (const [index, button] of this.buttons.entries()) {
      const line = Math.floor(index / KEY_INPUTS);
      const name = source.panel.keys.get(index + 1);
      setText(button, name ?? String(index + 1));
      button.ariaLabel = `KD${index + 1} ${name ?? ''}`.trim();
      button.disabled = Boolean(transport ?? playback) || (lines[line] ?? 'S') === 'S';
      const wiring = lines[line] === 'S' ? 'drives segments' : `and KI${(index % KEY_INPUTS) + 1}`;
      button.title = `KD${index + 1}: KS${line + 1} ${wiring}`;
      if (source !== this.shown) button.classList.remove('down');
    }
    const enabled = this.buttons.filter(({ disabled }) => !disabled);
    this.setTabStop(enabled.find(({ tabIndex }) => tabIndex === 0) ?? enabled[0]);
    if (source !== this.shown) empty(byId('key-events'));
    this.shown = source;
    let note = "Press one to see the driver's events.";
    if (transport) note = 'Press the real keys.';
    if (playback) note = 'The latest reads. Click one to see it on the bus.';
    if (firmware) note = 'Press one. It lights when the program reads it.';
    byId('keys-card').hidden = !source.chips[0]?.definition.keys;
    setText(byId('keys-note'), note);
    if (playback) this.showReads(playback.capture.keys, playback, true);
    if (firmware) this.showReads(firmware.keyReads, firmware.uno, false);
  }

  /** The whole matrix is one stop for Tab. */
  private setTabStop(stop: EventTarget | null | undefined): void {
    for (const button of this.buttons) button.tabIndex = button === stop ? 0 : -1;
  }

  private moveFocus(event: KeyboardEvent): void {
    const step = ARROW_STEPS.get(event.key);
    if (!step) return;
    event.preventDefault();
    let index = this.buttons.indexOf(event.target as HTMLButtonElement) + step;
    while (this.buttons[index]?.disabled) index += step;
    this.buttons[index]?.focus();
  }

  private showReads(
    all: readonly CaptureKeys[],
    { timeS, panel }: { timeS: number; panel: Panel },
    linked: boolean,
  ): void {
    const count = all.findLastIndex((read) => read.timeS <= timeS) + 1;
    const reads = all.slice(Math.max(count - EVENTS_KEPT, 0), count).reverse();
    const down = timeS - reads[0]?.timeS < SHORTEST_PRESS_MS / 1000 ? reads[0].keys : [];
    for (const [index, button] of this.buttons.entries()) button.classList.toggle('down', down.includes(index + 1));
    const lines = reads.map((read) => [read.timeS, `${read.timeS.toFixed(2)} ${keyNames(read, panel)}`] as const);
    rebuild(byId('key-events'), lines, () =>
      lines.map(([startS, line]) =>
        linked
          ? html('li', { 'data-start-s': startS }, html('button', { type: 'button' }, line))
          : html('li', {}, line),
      ),
    );
  }

  private hear({ type, key, name, chipIndex }: KeyEvent): void {
    if (chipIndex === 0) this.buttons[key - 1].classList.toggle('down', type === 'down');
    const events = byId('key-events');
    events.prepend(html('li', {}, `${chipIndex > 0 ? `${chipIndex + 1}:` : ''}${name ?? `KD${key}`} ${type}`));
    events.children[EVENTS_KEPT]?.remove();
  }

  /** Closes a key's switch, and returns the function that lets it go. An Uno counts the time by its own clock. */
  private hold(key: number): () => void {
    const uno = this.firmware?.uno;
    if (uno) {
      const soonestS = uno.timeS + SHORTEST_PRESS_MS / 1000;
      uno.press(key, LONGEST_PRESS_SECONDS);
      return () => uno.press(key, Math.max(soonestS - uno.timeS, Number.MIN_VALUE));
    }
    const [chip] = this.live.display.chips;
    const soonestMs = performance.now() + SHORTEST_PRESS_MS;
    clearTimeout(this.releaseTimers[key]);
    chip.press(key);
    return () => {
      this.releaseTimers[key] = window.setTimeout(() => chip.release(key), soonestMs - performance.now());
    };
  }

  private makeButton(key: number): HTMLButtonElement {
    const button = html('button', { type: 'button' });
    let letGo: (() => void) | undefined;
    const press = (): void => {
      if (!button.disabled) letGo ??= this.hold(key);
    };
    const release = (): void => {
      letGo?.();
      letGo = undefined;
    };
    button.addEventListener('pointerdown', press);
    button.addEventListener('keydown', (event) => PRESSING_KEYS.includes(event.key) && press());
    for (const type of ['pointerup', 'pointerleave', 'pointercancel', 'keyup', 'blur'])
      button.addEventListener(type, release);
    // Assistive tools click with neither a pointer nor a key.
    button.addEventListener('click', ({ detail }) => {
      if (detail > 0 || letGo) return;
      press();
      release();
    });
    return button;
  }
}
