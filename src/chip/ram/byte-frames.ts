// NXP's and Rohm's transfers: commands whose top bit says whether another follows, and then display data.

import { busOf } from '../../bus/list.js';
import { type BitField, type Transfer, transferOf } from '../../bus/transfer.js';
import type { ChipDefinition } from '../definition.js';
import { addressesOf } from '../straps.js';
import { type Command, type CommandLayout, commandOf, operandOf } from './commands.js';
import { RamMemory } from './memory.js';
import { describeColumns } from './spans.js';

export const COMMAND_BITS = 7;
export const ANOTHER_FOLLOWS = 0x80;

export function byteFrame(
  chip: ChipDefinition,
  address: number,
  codes: readonly number[],
  data: readonly number[] = [],
): Transfer {
  const commands = codes.map((code, index) => (index < codes.length - 1 ? code | ANOTHER_FOLLOWS : code));
  return transferOf(address, [...commands, ...data], busOf(chip).name);
}

export abstract class ByteFrameMemory extends RamMemory {
  protected phase: 'ignoring' | 'commands' | 'data' = 'ignoring';

  open(address: number): boolean {
    const isOwn = address === this.host.straps.address;
    this.phase = isOwn ? 'commands' : 'ignoring';
    return isOwn;
  }

  take(byte: number): boolean {
    if (this.phase === 'ignoring') return false;
    if (this.phase === 'data') return this.takeData(byte);
    this.takeCommand(byte & ~ANOTHER_FOLLOWS);
    if (!(byte & ANOTHER_FOLLOWS)) this.phase = 'data';
    return true;
  }

  close(_transfer: Transfer): void {
    this.phase = 'ignoring';
  }

  write(transfer: Transfer): boolean {
    const { address, data, bitCount } = transfer;
    let acknowledged = this.open(busOf(this.chip).addressClocks > 0 ? address : this.host.straps.address);
    for (let index = 0; index < bitCount >> 3; index++) if (!this.take(data[index])) acknowledged = false;
    this.close(transfer);
    return acknowledged;
  }

  protected abstract takeCommand(code: number): void;

  /** Returns whether the chip acknowledges the byte. */
  protected abstract takeData(byte: number): boolean;
}

/** Each command by name, and then the display data by their columns, if the transfer says where they go. */
export function byteFrameFields(layout: CommandLayout, { address, data, bitCount }: Transfer): BitField[] {
  const { chip } = layout;
  let { duty } = layout;
  if (!addressesOf(chip).includes(address)) return [];
  const fields: BitField[] = [];
  let column: number | undefined;
  let page = 0;
  for (let index = 0, more = true; more && index < bitCount >> 3; index++) {
    const code = data[index] & ~ANOTHER_FOLLOWS;
    const command = commandOf(layout, code);
    const pointer = command && operandOf(command, 'p', code);
    const subaddress = command && operandOf(command, 'a', code);
    page = (command && operandOf(command, 'm', code)) ?? page;
    duty = (command && dutySetBy(chip, command, code)) ?? duty;
    if (pointer !== undefined) column = page * PAGE_COLUMNS + pointer;
    const value = pointer === undefined ? subaddress : column;
    const place = { name: command?.name ?? 'unknown', offset: 8 * index, length: 8 };
    fields.push(value === undefined ? { kind: 'control', ...place } : { kind: 'dd', ...place, value: String(value) });
    more = data[index] >= ANOTHER_FOLLOWS;
  }
  const offset = 8 * fields.length;
  const length = bitCount - offset;
  if (length <= 0) return fields;
  const columns = Math.ceil(length / 8) * Math.ceil(8 / duty);
  const name = column === undefined ? 'display data' : describeColumns(chip, column, column + columns - 1);
  return [...fields, { kind: 'display', name, offset, length }];
}

function dutySetBy({ modes }: ChipDefinition, { controlPlaces }: Command, code: number): number | undefined {
  const carried = Object.fromEntries(controlPlaces.map(([name, place]) => [name, (code >> place) & 1]));
  return modes.find(({ select }) => select && Object.entries(select).every(([name, bit]) => carried[name] === bit))
    ?.duty;
}

/** Rohm's pointer command reaches this many columns. Another command holds the bit above. */
export const PAGE_COLUMNS = 32;
