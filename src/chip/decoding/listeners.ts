import { bitsOfNumbers, packedBits } from '../../base/bits.js';
import type { Warning } from '../../base/errors.js';
import { busOf } from '../../bus/list.js';
import type { Transfer } from '../../bus/transfer.js';
import { planSetup } from '../control/setup.js';
import type { ChipDefinition } from '../definition.js';
import { familyOf } from '../families/list.js';
import type { StrapOptions } from '../straps.js';
import { VirtualChip } from '../virtual-chip.js';

/** Long after any chip has woken. */
const AWAKE_NS = 1e9;

export function allSubaddresses({ subaddresses = 1 }: ChipDefinition): number[] {
  return Array.from({ length: subaddresses }, (_, subaddress) => subaddress);
}

/** Virtual chips that hear the captured transfers to one address: one for each subaddress, with blank memories. */
export class Listeners {
  readonly chips: readonly VirtualChip[];

  constructor(
    private readonly definition: ChipDefinition,
    private readonly address: number,
    subaddresses: readonly number[],
    /** Whether other chips take the data that these do not. */
    cascaded = subaddresses.length > 1,
  ) {
    const clock = { nowNs: 0, after: () => (): void => {} };
    this.chips = subaddresses.map(
      (each) => new VirtualChip(definition, { clock, seed: 0, cascaded, ...this.straps(each) }),
    );
    clock.nowNs = AWAKE_NS;
  }

  /** Whether the glass would show what the chips hold. */
  get showing(): boolean {
    const [{ state, settings }] = this.chips;
    return state === 'running' && !settings.segmentsOff;
  }

  /** Starts the chips as segwave's driver would, for a capture that began later. Data then go to `selected`. */
  setUp(duty: number | undefined, selected = 0): this {
    const setup = planSetup(this.definition, { duty });
    const { displayBits } = setup.layout;
    const blank = packedBits(displayBits);
    const encoderFor = (subaddress: number) => familyOf(this.definition).encoder(setup, this.straps(subaddress));
    for (const { memory, straps, problems } of this.chips) {
      for (const transfer of encoderFor(straps.subaddress).refresh(blank, 0, true)) memory.write(transfer);
      // A whole refresh runs off the end of the memory, which may select the next chip. A small change does not.
      for (const transfer of encoderFor(selected).changes(bitsOfNumbers([1], displayBits), blank, 0))
        memory.write(transfer);
      problems.length = 0;
    }
    return this;
  }

  /** Returns what the chips found wrong with the transfer. */
  write(transfer: Transfer): Warning[] {
    for (const { memory } of this.chips) memory.write(transfer);
    const found = this.chips.flatMap(({ problems }) => problems.splice(0));
    return found.filter(({ message }, index) => found.findIndex((first) => first.message === message) === index);
  }

  /** As {@link write}, a byte at a time. Returns the subaddresses of the chips that alone acknowledged each byte. */
  takersOf(transfer: Transfer): number[][] {
    const listening = this.chips.filter(({ memory }) => memory.open(transfer.address));
    const takers = Array.from(transfer.data, (byte) => listening.filter(({ memory }) => memory.take?.(byte)));
    for (const { memory } of listening) memory.close(transfer);
    return takers.map((chips) => (chips.length < listening.length ? chips.map(({ straps }) => straps.subaddress) : []));
  }

  private straps(subaddress: number): StrapOptions {
    const { definition, address } = this;
    return {
      i2cAddress: busOf(definition).acknowledges ? address : undefined,
      subaddress: definition.subaddresses ? subaddress : undefined,
    };
  }
}
