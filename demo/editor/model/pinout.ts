import type { ChipDefinition } from 'segwave';
import { UNWIRED, type Wire } from './draft.js';

const WIRE = /^(?:(\d{1,2}):)?(?:D?(\d{1,5})|S(\d{1,4})[ ,/-]*C(?:OM)? ?(\d{1,2}))$/i;
/** Glass that is driven with no chip has as many pins as it needs. */
const PINS_WITHOUT_CHIP = 4096;

export function wireText(chip: number, place: string): Wire {
  return chip > 1 ? `${chip}:${place}` : place;
}

/** A typed wire, or one from a panel file, in the draft's spelling. */
export function readWire(typed: string | number): Wire {
  const text = String(typed).trim();
  if (text === '') return UNWIRED;
  const match = WIRE.exec(text);
  if (!match || match.slice(1).some((digits) => Number(digits) === 0))
    throw new Error(`"${text}" is not a wire; write a D number such as 12, or pins such as S3 COM2, counting from 1`);
  const [, chip = 1, d, seg, com] = match;
  return wireText(Number(chip), d ? `D${Number(d)}` : `S${Number(seg)} COM${Number(com)}`);
}

/** The bits of a chip at one duty. Bits count from 1, and those of a second chip follow the first's, as in a capture. */
export class Pinout {
  readonly duty: number;
  readonly bitsPerChip: number;
  private readonly pins: readonly number[];
  private readonly reversed: boolean;

  constructor(
    readonly chip: ChipDefinition | null,
    duty?: number,
  ) {
    this.duty = duty ?? (chip ? Math.max(...chip.modes.map((mode) => mode.duty)) : 4);
    const mode = chip?.modes.find((candidate) => candidate.duty === this.duty);
    const all = Array.from({ length: chip?.segmentPins ?? PINS_WITHOUT_CHIP }, (_, index) => index + 1);
    this.pins = all.filter((pin) => !mode?.commonPins?.includes(pin));
    this.reversed = mode?.reversedCommons ?? false;
    this.bitsPerChip = this.pins.length * this.duty;
  }

  /** `undefined` for no wire, and for one that the chip does not have. */
  bitOf(wire: Wire): number | undefined {
    const [, chip = 1, d, seg, com] = WIRE.exec(wire) ?? [];
    const column = this.pins.indexOf(Number(seg));
    const row = this.reversed ? this.duty + 1 - Number(com) : Number(com);
    const own = d ? Number(d) : column >= 0 && Number(com) <= this.duty ? column * this.duty + row : Infinity;
    return own <= this.bitsPerChip ? (Number(chip) - 1) * this.bitsPerChip + own : undefined;
  }

  wireOf(bit: number): Wire {
    return wireText(this.chipOf(bit), `D${((bit - 1) % this.bitsPerChip) + 1}`);
  }

  chipOf(bit: number): number {
    return Math.ceil(bit / this.bitsPerChip);
  }

  /** From 1. */
  segOf(bit: number): number {
    return this.pins[Math.floor(((bit - 1) % this.bitsPerChip) / this.duty)];
  }

  /** A bit with its pins, as the datasheet names them: `D5, S2 COM2`. */
  describe(bit: number): string {
    const { seg, com, first } = this.chip?.pinNames ?? { seg: 'S', com: 'COM', first: 1 };
    const row = (bit - 1) % this.duty;
    const common = (this.reversed ? this.duty - 1 - row : row) + first;
    return `${this.wireOf(bit)}, ${seg}${this.segOf(bit) - 1 + first} ${com}${common}`;
  }

  /** Why a wire has no bit. */
  lacks(wire: Wire): string {
    return `at 1/${this.duty} duty the ${this.chip?.name ?? 'glass'} has no ${wire}; it has D1 to D${this.bitsPerChip}`;
  }
}
