import { SegwaveError } from '../base/errors.js';
import type { KeyData } from '../bus/keys.js';
import type { Transfer } from '../bus/transfer.js';

/**
 * The link to the chips. Only `write` is needed; the rest follow the lines that are wired. The driver never makes
 * a call before the last one has finished. `chipIndex` counts from 0 and chooses the CE line.
 */
export interface Transport {
  /** Sends transfers back to back. */
  write(transfers: readonly Transfer[], chipIndex: number): void | Promise<void>;
  /** The names of the buses that it carries. Without them it carries CCB alone. */
  readonly buses?: readonly string[];
  /** The number of CE lines, if that is limited. */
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
  /** Whether DO is low, with CE low. */
  requested(chipIndex: number): boolean | Promise<boolean>;
  /** Does a key read at `address`. */
  read(address: number, chipIndex: number): KeyData | Promise<KeyData>;
  /** Calls back when DO falls, until the returned function is called. Without it the driver polls. */
  watch?(onRequest: () => void, chipIndex: number): () => void;
}

export function checkTransport(transport: Transport): void {
  if (typeof transport?.write !== 'function')
    throw new SegwaveError('invalid-argument', 'a transport must have a write function');
}
