import { clamp } from '../../base/clamp.js';
import { comName, type NamesPins, segName } from '../../base/pin-names.js';
import { formatQuantity } from '../../base/quantity.js';
import type { Box } from '../../font/polygon.js';
import { MONOSPACE } from '../gpu/glyph-atlas.js';
import type { SegmentInfo } from './options.js';

const GAP_PIXELS = 10;

/** Names a segment. It is HTML, so that screen readers speak it. */
export class Tooltip {
  private readonly element = document.createElement('div');
  private readonly frame: HTMLElement;

  constructor(frame: HTMLElement) {
    this.frame = frame;
    this.element.role = 'status';
    Object.assign(this.element.style, {
      position: 'absolute',
      display: 'none',
      padding: '4px 8px',
      borderRadius: '6px',
      background: 'rgb(12 16 21 / 94%)',
      boxShadow: '0 2px 8px rgb(0 0 0 / 35%), 0 0 0 1px rgb(255 255 255 / 14%)',
      color: '#e8edf2',
      font: `11px/15px ${MONOSPACE}`,
      whiteSpace: 'pre',
      pointerEvents: 'none',
    });
    frame.append(this.element);
  }

  /** Shows it beside a box on the screen. */
  show({ name, chipIndex, com, seg, d, lit, rms }: SegmentInfo, owner: NamesPins, box: Box): void {
    const { element } = this;
    const chip = chipIndex > 0 ? `chip ${chipIndex + 1}, ` : '';
    const text = `${name}\n${chip}${comName(owner, com)}, ${segName(owner, seg)}, D${d}\n${lit ? 'lit' : 'unlit'}, ${formatQuantity(rms, 'V')} RMS`;
    if (element.textContent !== text) element.textContent = text;
    element.style.display = 'block';
    const mostLeft = this.frame.clientWidth - element.offsetWidth - 2;
    const mostTop = this.frame.clientHeight - element.offsetHeight - 2;
    const left =
      box.right + GAP_PIXELS <= mostLeft ? box.right + GAP_PIXELS : box.left - GAP_PIXELS - element.offsetWidth;
    element.style.left = `${clamp(left, 2, mostLeft)}px`;
    element.style.top = `${clamp((box.top + box.bottom - element.offsetHeight) / 2, 2, mostTop)}px`;
  }

  hide(): void {
    this.element.style.display = 'none';
  }
}
