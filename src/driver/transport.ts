import { checkShape } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { counted, printable, quote } from '../base/printable.js';
import { lineOf } from '../bus/bus.js';
import type { KeyData } from '../bus/keys.js';
import { busOf, DEFAULT_BUS } from '../bus/list.js';
import type { Transfer } from '../bus/transfer.js';
import type { ChipDefinition } from '../chip/definition.js';

/**
 * The link to the chips. Only `write` is needed; the rest follow the lines that are wired. The driver never makes
 * a call before the last one has finished. `chipIndex` counts from 0 and chooses the select line.
 */
export interface Transport {
  /** Sends transfers back to back. */
  write(transfers: readonly Transfer[], chipIndex: number): void | Promise<void>;
  /** The names of the buses that it carries. Without them it carries CCB alone. */
  readonly buses?: readonly string[];
  /** The number of select lines, if that is limited. */
  readonly chipCount?: number;
  /** Present if DO is wired. */
  readonly keys?: KeyTransport;
  /** Sets the level of RES or INH, if that is wired, at least 10 µs after the last transfer. Low is reset. */
  setResetPin?(high: boolean): void | Promise<void>;
  /** Lets go of the lines. */
  close?(): void | Promise<void>;
}

/** The part of a transport that reads keys. */
export interface KeyTransport {
  /** Whether the chip pulls its reply line low between transfers. */
  requested(chipIndex: number): boolean | Promise<boolean>;
  /** Does a key read at `address`. */
  read(address: number, chipIndex: number): KeyData | Promise<KeyData>;
  /** Calls back when DO falls, until the returned function is called. Without it the driver polls. */
  watch?(onRequest: () => void, chipIndex: number): () => void;
}

/** Refuses a transport that cannot reach these chips. It must never clock one bus's bytes out as another's. */
export function checkTransport(transport: Transport, chip: ChipDefinition, chipCount: number): void {
  if (typeof transport?.write !== 'function')
    throw new SegwaveError('invalid-argument', 'a transport must have a write function');
  const bus = busOf(chip);
  const { buses = [DEFAULT_BUS.name] } = transport;
  checkShape("the transport's buses", buses, Array.isArray(buses), "a list such as ['i2c']");
  if (!buses.includes(bus.name)) {
    const problem = `the ${printable(chip.name)} is on ${bus.title}, and the transport drives only ${listChoices(buses, 'and')}`;
    throw new SegwaveError('wiring', `${problem}; it needs ${quote(bus.name)} among its buses`);
  }
  const select = lineOf(bus, 'select');
  if (select && chipCount > (transport.chipCount ?? Infinity)) {
    const problem = `${counted(chipCount, 'chip')} need a ${select.name} line each`;
    throw new SegwaveError('wiring', `${problem}, and the transport has ${transport.chipCount}`);
  }
}
