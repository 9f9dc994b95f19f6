import { type Bus, lineOf } from '../bus/bus.js';
import { DEFAULT_BUS } from '../bus/list.js';
import type { Transfer } from '../bus/transfer.js';
import { firmwareOf } from './buses.js';
import type { FirmwareFrame, Refreshes } from './frame.js';
import { cComment, cHex, cList, cRows } from './source.js';

const BYTES_PER_LINE = 12;
const RELEASED_TABLES_IN_USE = [
  `  ${cComment('So that no compiler warns that these are unused.')}`,
  '  (void)lcd_addresses;',
  '  (void)lcd_lengths;',
];

function lengthOf(bus: Bus, { data, bitCount }: Transfer): number {
  return bus.bitFrames ? bitCount : data.length;
}

/** The smallest type for a table in flash, and the macro that reads it. */
function entriesFor(numbers: readonly number[]): { type: string; read: string } {
  const areBytes = numbers.every((number) => number <= 0xff);
  return areBytes ? { type: 'uint8_t', read: 'LCD_READ_BYTE' } : { type: 'uint16_t', read: 'LCD_READ_WORD' };
}

function byteRows({ data }: Transfer): string[] {
  return cRows(
    Array.from(data, (byte) => cHex(byte)),
    BYTES_PER_LINE,
  );
}

function labelledRows(frame: FirmwareFrame, transfer: Transfer): string[] {
  const [first, ...others] = byteRows(transfer);
  const label = frame.describe(transfer);
  return [label ? `${first} ${cComment(label)}` : first, ...others];
}

/** The rows of a frame's initialiser. Each transfer begins a line. */
export function frameRows(frame: FirmwareFrame, refreshes: Refreshes): string[] {
  return refreshes.flatMap((refresh) => {
    const rows = refresh.flatMap((transfer) => labelledRows(frame, transfer));
    return ['  {', ...rows.map((row) => `  ${row}`), '  },'];
  });
}

/** C tables of each chip's refresh, and the functions that send them through one of the user's. */
export function cTransfers(frame: FirmwareFrame): string[] {
  const { bus } = frame;
  const { transferDuty, refreshRule } = firmwareOf(bus);
  const refreshes = frame.shown();
  const [first] = refreshes;
  const lengths = first.map((transfer) => lengthOf(bus, transfer));
  const { type, read } = entriesFor(lengths);
  const addresses = addressTable(bus, refreshes);
  const startUp = frame.startUp();
  return [
    `#define LCD_CHIPS ${refreshes.length}`,
    `#define LCD_TRANSFERS ${first.length}`,
    `#define LCD_BYTES ${frame.bytesPerChip}`,
    '',
    ...addresses.lines,
    `static const ${type} lcd_rom_lengths[LCD_TRANSFERS] LCD_ROM = ${cList(lengths)};`,
    ...(bus === DEFAULT_BUS ? releasedTables(first) : []),
    '',
    cComment("What was shown when this file was written: each chip's transfers, end to end."),
    'static const uint8_t lcd_data[LCD_CHIPS][LCD_BYTES] = {',
    ...frameRows(frame, refreshes),
    '};',
    '',
    cComment(`To use a port of your own, write one of these. It must ${transferDuty}.`),
    'typedef void lcd_transfer_fn(unsigned chip, uint8_t address, const uint8_t *data, unsigned length);',
    '',
    cComment(`Sends one chip's refresh: LCD_BYTES bytes, laid out as in lcd_data. ${refreshRule ?? ''}`.trim()),
    'static inline void lcd_send(lcd_transfer_fn *transfer, unsigned chip, const uint8_t *data) {',
    '  for (unsigned index = 0; index < LCD_TRANSFERS; index++) {',
    `    ${type} length = ${read}(lcd_rom_lengths[index]);`,
    `    transfer(chip, ${addresses.lookUp}, data, length);`,
    `    data += ${bytesIn(bus)};`,
    '  }',
    ...(bus === DEFAULT_BUS ? RELEASED_TABLES_IN_USE : []),
    '}',
    '',
    ...(startUp ? [...cStartUp(frame, startUp), ''] : []),
    cComment(`${startUp ? 'Starts the chips, and sends' : 'Sends'} lcd_data to every chip.`),
    'static inline void lcd_send_all(lcd_transfer_fn *transfer) {',
    ...(startUp ? ['  lcd_send_start(transfer);'] : []),
    '  for (unsigned chip = 0; chip < LCD_CHIPS; chip++) lcd_send(transfer, chip, lcd_data[chip]);',
    '}',
  ];
}

function bytesIn({ bitFrames }: Bus): string {
  return bitFrames ? '(length + 7) / 8' : 'length';
}

/** An address tells chips apart where no select line does. Beside one, it tells the kinds of transfer apart. */
function addressTable(bus: Bus, refreshes: Refreshes): { lines: string[]; lookUp: string } {
  if (bus.addressClocks === 0) return { lines: [], lookUp: '0' };
  const [count, index, transfers] = lineOf(bus, 'select')
    ? ['LCD_TRANSFERS', 'index', refreshes[0]]
    : ['LCD_CHIPS', 'chip', refreshes.map(([first]) => first)];
  return {
    lines: [`static const uint8_t lcd_rom_addresses[${count}] LCD_ROM = ${addressList(transfers)};`],
    lookUp: `LCD_READ_BYTE(lcd_rom_addresses[${index}])`,
  };
}

function addressList(transfers: readonly Transfer[]): string {
  return cList(transfers.map(({ address }) => cHex(address)));
}

/** Firmware written for the first release indexes these, which on an AVR it cannot do in flash. */
function releasedTables(refresh: readonly Transfer[]): string[] {
  return [
    cComment('The same, for a loop of your own. On an AVR, using these takes RAM.'),
    `static const uint8_t lcd_addresses[LCD_TRANSFERS] = ${addressList(refresh)};`,
    `static const uint16_t lcd_lengths[LCD_TRANSFERS] = ${cList(refresh.map(({ data }) => data.length))};`,
  ];
}

function cStartUp(frame: FirmwareFrame, refreshes: Refreshes): string[] {
  const { bus } = frame;
  const transfers = refreshes.flat();
  const rows = refreshes.flatMap((refresh, chip) =>
    refresh.map((transfer) => [chip, Math.max(transfer.address, 0), lengthOf(bus, transfer)]),
  );
  const { type, read } = entriesFor(rows.flat());
  const longest = transfers.reduce((most, { data }) => Math.max(most, data.length), 0);
  return [
    cComment("The start-up sequence: each transfer's chip, address and length, and then all their data."),
    `static const ${type} lcd_start_transfers[${transfers.length}][3] LCD_ROM = {`,
    ...cRows(
      rows.map(([chip, address, length]) => cList([chip, cHex(address), length])),
      6,
    ),
    '};',
    'static const uint8_t lcd_start_data[] LCD_ROM = {',
    ...transfers.flatMap((transfer) => labelledRows(frame, transfer)),
    '};',
    '',
    cComment('Takes the chips from power-on to blank glass. It must come before the first lcd_send.'),
    'static inline void lcd_send_start(lcd_transfer_fn *transfer) {',
    '  const uint8_t *next = lcd_start_data;',
    `  for (unsigned index = 0; index < ${transfers.length}; index++) {`,
    `    const ${type} *row = lcd_start_transfers[index];`,
    `    ${type} length = ${read}(row[2]);`,
    `    uint8_t data[${longest}];`,
    `    for (${type} byte = 0; byte < ${bytesIn(bus)}; byte++) data[byte] = LCD_READ_BYTE(*next++);`,
    `    transfer(${read}(row[0]), (uint8_t)${read}(row[1]), data, length);`,
    '  }',
    '}',
  ];
}
