import { checkFields, checkInteger, checkShape } from '../base/checks.js';
import { isNumber, isNumbers } from '../base/kinds.js';
import type { ChipTransfers } from './trace.js';
import type { Transfer } from './transfer.js';

const BYTES = { address: isNumber, data: isNumbers };
const SEND = { transfers: Array.isArray, chipIndex: isNumber };
const SEND_EXAMPLE = '{ chipIndex: 0, transfers: display.transfers[0] }';

export function checkTransfer(transfer: Transfer): void {
  checkFields('a transfer', transfer, 'like { address, data, bitCount }', BYTES);
}

export function checkSends(sends: readonly ChipTransfers[]): void {
  checkShape('what was sent', sends, Array.isArray(sends), `a list such as [${SEND_EXAMPLE}]`);
  for (const send of sends) {
    checkFields('each thing sent', send, `like ${SEND_EXAMPLE}`, SEND);
    for (const transfer of send.transfers) {
      checkTransfer(transfer);
      checkInteger('bitCount', transfer.bitCount, 0, 8 * transfer.data.length);
    }
  }
}
