import type { Warning } from '../../../base/errors.js';
import { quote } from '../../../base/printable.js';

/** A mixed-signal oscilloscope's pod: `D7-D0`, or `D8-D15`. */
const POD_LABEL = /^D(\d\d?) ?(?:-|:|\.\.) ?D?(\d\d?)$/i;
const BASE_LABEL = /[[(](hex|dec|bin)[a-z]*[\])]/i;
const BASES: Readonly<Record<string, number>> = { hex: 16, dec: 10, bin: 2 };
/** A number holds no more bits exactly. */
const LIMIT = 2 ** 53;

export const saysPacked = (label: string): boolean => POD_LABEL.test(label) || BASE_LABEL.test(label);
export const hasPrefix = (cell: string): boolean => /^(0x|h)[\da-f ]+$/i.test(cell);
export const isPacked = (cell: string): boolean => hasPrefix(cell) || /^[\da-f][\da-f ]*h?$/i.test(cell);

/** A column whose bits are channels. It sees every value first, which tells the base and how many bits are in use. */
export class PackedColumn {
  private readonly statedBase: number | undefined;
  private isHex = false;
  private isBinary = true;
  private width: number | undefined;
  private greatest = '';

  /** `decimalByDefault` is for a program that is known to write decimal. */
  constructor(
    private readonly label: string,
    private readonly decimalByDefault: boolean,
  ) {
    this.statedBase = BASES[BASE_LABEL.exec(label)?.[1].toLowerCase() ?? ''];
  }

  /** Returns whether the cell is such a number. */
  see(cell: string): boolean {
    const digits = this.digitsOf(cell);
    const pattern = this.statedBase === 2 ? /^[01]+$/ : this.statedBase === 10 ? /^\d+$/ : /^[\da-f]+$/;
    if (!pattern.test(digits)) return false;
    this.width ??= digits.length;
    this.isHex ||= /[a-f]/.test(digits) || /x|h/i.test(cell);
    // Only 0 and 1, in a fixed width of at least three, is binary.
    this.isBinary &&=
      /^[01]+$/.test(digits) && (/^0b/.test(cell) || (digits.length === this.width && digits.length > 2));
    const bare = digits.replace(/^0+/, '');
    if (bare.length > this.greatest.length || (bare.length === this.greatest.length && bare > this.greatest))
      this.greatest = bare;
    return true;
  }

  get base(): number {
    return this.statedBase ?? (this.isHex ? 16 : this.isBinary ? 2 : 10);
  }

  get isTooWide(): boolean {
    return Number.parseInt(`0${this.greatest}`, this.base) >= LIMIT;
  }

  /** The channels' names, lowest bit first. `alone` says that no other channel can be called D0. */
  names(alone: boolean): string[] {
    const ends = POD_LABEL.exec(this.label)?.slice(1).map(Number);
    const used = Number.parseInt(`0${this.greatest}`, this.base).toString(2).length;
    const length = ends ? Math.abs(ends[0] - ends[1]) + 1 : used;
    const lowest = ends ? Math.min(...ends) : 0;
    const stem = this.label.replace(BASE_LABEL, '').trim();
    return Array.from({ length }, (_, bit) => (ends || alone ? `D${lowest + bit}` : `${stem}[${bit}]`));
  }

  get warnings(): Warning[] {
    if (this.statedBase || this.base !== 10 || this.greatest.length < 2 || this.decimalByDefault) return [];
    const cure = `if they are hexadecimal, add [Hex] to that label`;
    return [
      { code: 'assumed-decimal', message: `the numbers under ${quote(this.label)} are read as decimal; ${cure}` },
    ];
  }

  numberIn(cell: string): number {
    return Number.parseInt(this.digitsOf(cell), this.base);
  }

  private digitsOf(cell: string): string {
    const text = cell.toLowerCase().replaceAll(' ', '');
    // In hexadecimal 0b10 is a number of its own, but no program writes binary so short.
    return this.statedBase !== 16 && /^0b[01]{3,}$/.test(text) ? text.slice(2) : text.replace(/^(0x|h)|h$/, '');
  }
}
