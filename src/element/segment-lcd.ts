import { messageOf, SegwaveError } from '../base/errors.js';
import { quote } from '../base/printable.js';
import { type Content, isRecord } from '../panel/compose/content.js';
import type { PanelData } from '../panel/file/panel-data.js';
import { Glass } from './glass.js';
import { fetchPanel, isUrl, panelFromData } from './panel-source.js';

const STYLE = `:host { display: inline-block; max-width: 100%; }
:host([hidden]) { display: none; }
svg { display: block; width: auto; min-width: 100%; max-width: 100%; height: 100%; }
p { margin: 0; padding: 0.6em 0.9em; border: 1px solid; border-radius: 6px; color: #8a1111; background: #fff4f4; font: 14px/1.4 sans-serif; }`;

/** Importing the element must not fail where there is no page. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

/** What is not JSON stays as it is, to be refused where the error can be shown. */
function contentIn(attribute: string): Content {
  try {
    return JSON.parse(attribute);
  } catch {
    return attribute as Content;
  }
}

/** `<segment-lcd panel="clock" text="12:34">`: a panel on its virtual chips, drawn as SVG. */
export class SegmentLcd extends Base {
  static readonly observedAttributes: readonly string[] = ['panel', 'chip', 'text', 'content'];

  readonly #root = this.attachShadow({ mode: 'open' });
  #data: PanelData | undefined;
  #content: Content | undefined;
  /** It is made again when the panel or the chip changes. */
  #glass: Promise<Glass> | undefined;
  /** Counts the changes, so that a slow panel file cannot overwrite a later picture. */
  #revision = 0;

  /** A built-in panel's name, the URL of a JSON panel file, or what such a file holds. */
  get panel(): string | PanelData | null {
    return this.#data ?? this.getAttribute('panel');
  }

  set panel(panel: string | PanelData | null) {
    const isData = typeof panel === 'object' && panel !== null;
    this.#data = isData ? panel : undefined;
    if (!isData) this.#reflect('panel', panel);
    this.#glass = undefined;
    void this.#update();
  }

  /** A built-in chip's name, or `none`. The default is the panel's, else the LC75857. */
  get chip(): string | null {
    return this.getAttribute('chip');
  }

  set chip(chip: string | null) {
    this.#reflect('chip', chip);
  }

  get text(): string | null {
    return this.getAttribute('text');
  }

  set text(text: string | null) {
    this.#reflect('text', text);
  }

  /** Fields, symbols and levels, as `Display.show` takes them. They are shown together with `text`. The attribute is JSON. */
  get content(): Content | undefined {
    return this.#content;
  }

  set content(content: Content | undefined) {
    this.#content = content;
    void this.#update();
  }

  connectedCallback(): void {
    // A property that was set before this file loaded hides its accessor.
    for (const name of ['panel', 'chip', 'text', 'content']) {
      if (!Object.hasOwn(this, name)) continue;
      const value: unknown = Reflect.get(this, name);
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
    // A policy that forbids inline styles allows a constructed sheet.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    this.#root.adoptedStyleSheets = [sheet];
    void this.#update();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now) return;
    if (name === 'panel') this.#data = undefined;
    if (name === 'content') this.#content = now ? contentIn(now) : undefined;
    else if (name !== 'text') this.#glass = undefined;
    void this.#update();
  }

  #reflect(name: string, value: string | null | undefined): void {
    if (value === null || value === undefined) this.removeAttribute(name);
    else this.setAttribute(name, value);
  }

  async #open(): Promise<Glass> {
    const given = this.panel || undefined;
    const chip = this.chip?.trim().toLowerCase() === 'none' ? null : this.chip || undefined;
    if (typeof given === 'object') return new Glass(panelFromData(given, 'panel'), chip);
    return new Glass(given && isUrl(given) ? await fetchPanel(given) : given, chip);
  }

  async #update(): Promise<void> {
    const revision = ++this.#revision;
    const isLatest = (): boolean => revision === this.#revision;
    // Changes that are made together are drawn once.
    await undefined;
    if (!isLatest() || !this.isConnected) return;
    try {
      this.#glass ??= this.#open();
      const glass = await this.#glass;
      if (!isLatest()) return;
      const content = this.#content ?? {};
      if (!isRecord(content)) {
        const problem = `content must be an object such as {"symbols": ["FM"]}, not ${quote(content)}`;
        throw new SegwaveError('invalid-argument', problem);
      }
      const { svg, warnings } = glass.show({ ...(this.text ? { text: this.text } : {}), ...content });
      for (const { message } of warnings) console.warn(`<segment-lcd>: ${message}`);
      this.#draw(svg);
      this.dispatchEvent(new Event('load'));
    } catch (error) {
      if (isLatest()) this.#complain(error);
    }
  }

  #draw(markup: string): void {
    const svg = new DOMParser().parseFromString(markup, 'image/svg+xml').documentElement;
    // The author's own words are spoken where there are any: read back from seven bars, SOS is 505.
    const { fields = {}, symbols = [], levels = {}, text = this.text, number } = this.#content ?? {};
    const values = Object.values(fields).map((value) =>
      typeof value === 'object' ? (value.text ?? value.number) : value,
    );
    const words = [text, number, ...values, ...symbols, ...Object.entries(levels).flat()];
    svg.setAttribute('aria-label', words.join(' ').replace(/\s+/g, ' ').trim() || 'blank display');
    svg.querySelector('title')?.remove();
    // Words that are not lit are drawn too.
    for (const word of svg.querySelectorAll('text')) word.setAttribute('aria-hidden', 'true');
    this.#root.replaceChildren(svg);
  }

  #complain(error: unknown): void {
    const note = document.createElement('p');
    note.setAttribute('role', 'alert');
    note.textContent = `<segment-lcd>: ${messageOf(error)}`;
    this.#root.replaceChildren(note);
    this.dispatchEvent(new ErrorEvent('error', { error, message: messageOf(error) }));
    if (!(error instanceof SegwaveError)) console.error(error);
  }
}
