import { SegmentLcd } from './element/segment-lcd.js';

declare global {
  interface HTMLElementTagNameMap {
    'segment-lcd': SegmentLcd;
  }
}

// A server that renders pages may import this too, and a page may load it twice.
if (globalThis.customElements && !customElements.get('segment-lcd')) customElements.define('segment-lcd', SegmentLcd);

export type { SegmentLcd };
