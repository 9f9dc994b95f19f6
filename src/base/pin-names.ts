/** How a datasheet names a chip's outputs. `first` is the number of the first of each. */
export interface PinNames {
  readonly seg: string;
  readonly com: string;
  readonly first: number;
}

/** A chip, or glass on its chips. Without names of its own, it has the usual ones. */
export interface NamesPins {
  readonly pinNames?: PinNames;
}

export const USUAL_PIN_NAMES: PinNames = { seg: 'S', com: 'COM', first: 1 };

/** For the pins of a drive that belongs to no chip. */
export const PLAIN_PINS: NamesPins = { pinNames: { ...USUAL_PIN_NAMES, seg: 'SEG' } };

export function pinNamesOf(owner: NamesPins | null | undefined): PinNames {
  return owner?.pinNames ?? USUAL_PIN_NAMES;
}

/** The datasheet's number for a pin that is counted from 1. */
export function pinNumber(owner: NamesPins | null | undefined, pin: number): number {
  return pin - 1 + pinNamesOf(owner).first;
}

/** SEG pin `pin`, counted from 1, as its chip's datasheet names it: `S1` or `SEG0`. */
export function segName(owner: NamesPins | null | undefined, pin: number): string {
  return `${pinNamesOf(owner).seg}${pinNumber(owner, pin)}`;
}

/** Common `com`, counted from 1, as its chip's datasheet names it: `COM1`, `COM0` or `BP0`. */
export function comName(owner: NamesPins | null | undefined, com: number): string {
  return `${pinNamesOf(owner).com}${pinNumber(owner, com)}`;
}

/** Which pin a name in capitals stands for, counted from 1. The usual stems serve too, with the datasheet's numbers. */
export function readPinName(
  owner: NamesPins | null | undefined,
  kind: 'seg' | 'com',
  name: string,
): number | undefined {
  const names = pinNamesOf(owner);
  const [, stem, digits] = /^([A-Z]+) ?(\d+)$/.exec(name) ?? [];
  const stems = [names[kind], ...(kind === 'seg' ? ['S', 'SEG'] : ['C', 'COM'])];
  return stems.includes(stem) ? Number(digits) + 1 - names.first : undefined;
}
