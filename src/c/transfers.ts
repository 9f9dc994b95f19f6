import type { Transfer } from '../bus/transfer.js';
import { cComment, cHex, cList, cRows } from './source.js';

const BYTES_PER_LINE = 12;

/**
 * C tables of each chip's refresh, and a function that sends one. Every chip has the same addresses and lengths.
 * Names begin with `prefix`.
 */
export function cTransfers(refreshes: readonly (readonly Transfer[])[], prefix: string): string[] {
  const [first] = refreshes;
  const upper = prefix.toUpperCase();
  const addresses = first.map(({ address }) => cHex(address));
  const lengths = first.map(({ data }) => data.length);
  const bytesOf = (data: Uint8Array): string[] => Array.from(data, (byte) => cHex(byte));
  return [
    `#define ${upper}_CHIPS ${refreshes.length}`,
    `#define ${upper}_TRANSFERS ${first.length}`,
    `#define ${upper}_BYTES ${lengths.reduce((sum, length) => sum + length, 0)}`,
    '',
    `static const uint8_t ${prefix}_addresses[${upper}_TRANSFERS] = ${cList(addresses)};`,
    `static const uint16_t ${prefix}_lengths[${upper}_TRANSFERS] = ${cList(lengths)};`,
    '',
    cComment("Each chip's transfers, end to end."),
    `static const uint8_t ${prefix}_data[${upper}_CHIPS][${upper}_BYTES] = {`,
    ...refreshes.flatMap((refresh) => [
      '  {',
      ...refresh.flatMap(({ data }) => cRows(bytesOf(data), BYTES_PER_LINE)).map((row) => `  ${row}`),
      '  },',
    ]),
    '};',
    '',
    cComment("Yours to write: send the address with that chip's CE low, raise CE, send the data, and lower CE."),
    `typedef void ${prefix}_transfer_fn(unsigned chip, uint8_t address, const uint8_t *data, unsigned length);`,
    '',
    cComment(`Sends one chip's refresh: ${upper}_BYTES bytes, laid out as in ${prefix}_data. Keep it within 30 ms.`),
    `static inline void ${prefix}_send(${prefix}_transfer_fn *transfer, unsigned chip, const uint8_t *data) {`,
    `  for (unsigned index = 0; index < ${upper}_TRANSFERS; index++) {`,
    `    transfer(chip, ${prefix}_addresses[index], data, ${prefix}_lengths[index]);`,
    `    data += ${prefix}_lengths[index];`,
    '  }',
    '}',
    '',
    cComment(`Sends ${prefix}_data to every chip.`),
    `static inline void ${prefix}_send_all(${prefix}_transfer_fn *transfer) {`,
    `  for (unsigned chip = 0; chip < ${upper}_CHIPS; chip++) ${prefix}_send(transfer, chip, ${prefix}_data[chip]);`,
    '}',
  ];
}
