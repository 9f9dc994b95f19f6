/** A pin of the chip, as a heading writes it. */
export interface PinHeading {
  readonly chip: number;
  readonly seg: number;
  /** `S1` is how we name pins, and `SEG1` how most makers do. A bare number may be a pin of the glass. */
  readonly style: 'S' | 'SEG' | 'bare';
}

const LONGEST_HEADING = 40;
const COMMON = /^(?:LCD[ _]?)?(?:COM(?:MON)?|BP|B\.P\.?|BACK ?PLANE)[ _.-]?(\d{1,3})?$/i;
const PIN = /^(?:([1-9]\d{0,6}):)?(?:LCD[ _]?(?=[SF]))?(?:(S|SG|SEG|SEGMENT|FP)|PIN)?[ _]?(\d{1,7})(?:[.,]0+)?$/i;
const UNUSED = /^(?:[-‐-―−_/\\]+|N[./]?C\.?|N\/A|N\.A\.?|none|unused|not (?:used|connected)|no connection)$/i;

/** The number in a heading such as `COM2`, or `undefined` for any other text. Static glass has just `COM`. */
export function commonNumber(text: string): number | undefined {
  const match = COMMON.exec(text);
  return match ? Number(match[1] ?? 1) : undefined;
}

export function isCommon({ text }: { readonly text: string }): boolean {
  return COMMON.test(text);
}

/** Reads `S12`, `SEG 12`, `SG12`, `LCD_SEG12`, `2:S12` or `12`, and a pin of two uses, such as `S1/P1`. */
export function pinNumber(text: string): PinHeading | undefined {
  if (text.length > LONGEST_HEADING) return undefined;
  if (text.includes('/')) {
    const pins = text.split('/').flatMap((use) => pinNumber(use) ?? []);
    return pins.length === 1 && pins[0].style !== 'bare' ? pins[0] : undefined;
  }
  const [, chip = '1', prefix, seg] = PIN.exec(text) ?? [];
  if (seg === undefined) return undefined;
  const style = prefix === undefined ? 'bare' : prefix.length === 1 ? 'S' : 'SEG';
  return { chip: Number(chip), seg: Number(seg), style };
}

/** Whether an entry says that nothing is there. */
export function isUnused(text: string): boolean {
  return UNUSED.test(text);
}

/** Heads the names in a list that has each pin beside its segment. */
export function isSegmentHeading(text: string): boolean {
  return /^(?:seg|segment|function|element|symbol|name)s?\.?$/i.test(text);
}

/** Heads the pins of such a list: `PIN`, `LCD Pin`, `Pin No.` */
export function isPinHeading(text: string): boolean {
  return /^(?:\S+ )?pins?\b(?! ?\d)/i.test(text);
}
