import { bitAt, copyBits, packedBits, setBit, writeBits } from '../../base/bits.js';
import { hexByte } from '../../bus/transfer.js';
import type { ChipDefinition } from '../definition.js';
import type { MemoryHost } from '../family.js';
import { junkBits } from '../junk.js';
import { type Command, type CommandLayout, commandOf } from './commands.js';

const LEAST_ROWS = 4;

/** What the chips with commands have in common: control bits that commands set, and a RAM with a column for each SEG. */
export abstract class RamMemory {
  layout: CommandLayout;
  readonly control: Record<string, 0 | 1> = {};
  protected readonly chip: ChipDefinition;
  /** The bits in a column of the RAM, of which the duty may use fewer. */
  protected readonly rows: number;
  protected readonly ram: Uint8Array;
  private readonly written: Uint8Array;

  constructor(
    private readonly layouts: readonly CommandLayout[],
    protected readonly host: MemoryHost,
  ) {
    [this.layout] = layouts;
    this.chip = this.layout.chip;
    this.rows = ramRows(this.chip);
    this.ram = packedBits(this.chip.segmentPins * this.rows);
    this.written = packedBits(this.chip.segmentPins * this.rows);
    this.losePower();
  }

  get display(): Uint8Array {
    return this.scan(this.ram, this.firstRowShown);
  }

  get defined(): boolean {
    const written = this.scan(this.written, this.firstRowShown);
    for (let bit = 0; bit < this.layout.displayBits; bit++) if (!bitAt(written, bit)) return false;
    return true;
  }

  /** The row that the first common scans. */
  protected get firstRowShown(): number {
    return 0;
  }

  /** The rows that the commons scan, from `firstRow` on, by D number. */
  protected scan(rowsByColumn: Uint8Array, firstRow: number): Uint8Array {
    const { duty, displayBits, pins } = this.layout;
    if (duty === this.rows) return rowsByColumn;
    const bits = packedBits(displayBits);
    for (let column = 0; column < pins.length; column++)
      copyBits(rowsByColumn, column * this.rows + firstRow, bits, column * duty, duty);
    return bits;
  }

  /** Stores `count` bits, the first of them lowest, from a place counted down each column in turn. */
  protected store(place: number, count: number, bits: number): void {
    writeBits(this.written, place, count, -1);
    if (writeBits(this.ram, place, count, bits)) this.host.displayChanged();
  }

  /** Sets the control bits that a code carries, and returns its command. */
  protected obey(code: number): Command | undefined {
    const { control, host } = this;
    const command = commandOf(this.layout, code);
    if (!command)
      host.report({ code: 'unknown-command', message: `the ${this.chip.name} has no command ${hexByte(code)}H` });
    if (!command?.controlPlaces.some(([name, place]) => control[name] !== ((code >> place) & 1))) return command;
    for (const [name, place] of command.controlPlaces) control[name] = ((code >> place) & 1) as 0 | 1;
    this.followDuty();
    host.controlChanged();
    for (const problem of host.settings.problems) host.report(problem);
    return command;
  }

  protected losePower(): void {
    const nextBit = junkBits(this.host.options.seed);
    for (let bit = 0; bit < this.chip.segmentPins * this.rows; bit++) setBit(this.ram, bit, nextBit());
    this.written.fill(0);
    this.resetControl();
  }

  protected resetControl(): void {
    for (const name of this.layout.controlNames) this.control[name] = this.chip.reset.sets?.includes(name) ? 1 : 0;
    this.followDuty();
  }

  private followDuty(): void {
    const isSelected = ({ mode }: CommandLayout): boolean =>
      Object.entries(mode.select ?? {}).every(([name, bit]) => this.control[name] === bit);
    this.layout = this.layouts.find(isSelected) ?? this.layout;
  }
}

/** A column of the RAM is whole nibbles. */
export function ramRows({ modes }: ChipDefinition): number {
  return LEAST_ROWS * Math.ceil(Math.max(...modes.map(({ duty }) => duty)) / LEAST_ROWS);
}
