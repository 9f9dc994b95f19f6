/** One row of an analyser's table. */
export interface Row {
  /** The name that the table gives the analyser. */
  readonly analyser: string;
  readonly bus?: 'i2c' | 'spi';
  /** Whether the row is understood, and adds nothing. */
  readonly isSpare?: boolean;
  /** Whether a transfer certainly begins here, or ended before. */
  readonly begins?: boolean;
  /** Rows of one transfer have the same. */
  readonly packet?: string;
  readonly address?: string;
  readonly isRead?: boolean;
  readonly data?: string;
  /** Whether the row's data went without an acknowledge, or with no data, its address. */
  readonly refused?: boolean;
}

/** Gives a row's cell under a label, in lower case. A cell that is empty or missing is `undefined`. */
type Cells = (label: string) => string | undefined;

export interface TableLayout {
  /** Those that it cannot do without, besides the time. */
  readonly labels: readonly string[];
  readonly rowOf: (cell: Cells) => Row;
}

const isRefusal = (text = ''): boolean => /^(missing|na?c?k|false)/i.test(text);

/** Logic 1's list of decoded protocols: `Setup Write to [0x7C] + ACK`, `0xE8 + ACK`, `MOSI: 0x48;  MISO: 0x00`. */
function listedRow(cell: Cells): Row {
  const analyser = cell('analyzer name') ?? '';
  const result = cell('decoded protocol result') ?? '';
  const mosi = /^MOSI: (.+?)(;\s+MISO.*)?$/.exec(result);
  if (mosi) return { analyser, bus: 'spi', data: mosi[1] };
  const [, subject, answer] = /^(.+?) \+ (ACK|NAC?K|Missing)/.exec(result) ?? [];
  if (subject === undefined) return { analyser };
  const setup = /^Setup (Read|Write) to \[(.+)\]$/.exec(subject);
  const row = { analyser, bus: 'i2c', refused: isRefusal(answer) } as const;
  return setup ? { ...row, begins: true, address: setup[2], isRead: setup[1] === 'Read' } : { ...row, data: subject };
}

/** Logic 2's data table: a row for each start, address, byte and stop, or each enable, result and disable. */
function frameRow(cell: Cells): Row {
  const analyser = cell('name') ?? '';
  const type = cell('type')?.toLowerCase();
  const i2c = { analyser, bus: 'i2c', refused: isRefusal(cell('ack')) } as const;
  if (type === 'address')
    return { ...i2c, begins: true, address: cell('address') ?? '', isRead: /^true$/i.test(cell('read') ?? '') };
  if (type === 'start' || type === 'stop') return { analyser, isSpare: true };
  // A serial port's rows are called data too, but have no acknowledge.
  if (type === 'data' && cell('ack') !== undefined) return { ...i2c, data: cell('data') ?? '' };
  if (type === 'enable' || type === 'disable') return { analyser, bus: 'spi', begins: true };
  return type === 'result' && cell('mosi') !== undefined ? { analyser, bus: 'spi', data: cell('mosi') } : { analyser };
}

/** The I²C analyser's own export, in Logic 1 and 2: a row for each data byte. */
function i2cPacketRow(cell: Cells): Row {
  return {
    analyser: 'I2C',
    bus: 'i2c',
    packet: cell('packet id'),
    address: cell('address') ?? '',
    isRead: /^r/i.test(cell('read/write') ?? ''),
    data: cell('data'),
    refused: isRefusal(cell('ack/nak') ?? cell('ack/nack') ?? cell('ack')),
  };
}

export const LAYOUTS: readonly TableLayout[] = [
  { labels: ['decoded protocol result'], rowOf: listedRow },
  { labels: ['type', 'start_time'], rowOf: frameRow },
  { labels: ['packet id', 'address', 'data', 'read/write'], rowOf: i2cPacketRow },
  {
    labels: ['packet id', 'mosi'],
    rowOf: (cell) => ({ analyser: 'SPI', bus: 'spi', packet: cell('packet id'), data: cell('mosi') }),
  },
];

/** A byte as Logic writes it: `0x7C`, `'|' (0x7C)`, `0b 0111 1100` or `124`. */
export function byteOf(text: string): number | undefined {
  const digits = /\((0x[\da-f]+)\)$/i.exec(text)?.[1] ?? text.replaceAll(' ', '');
  const value = /^(0x[\da-f]{1,2}|0b[01]{1,8}|\d{1,3})$/i.test(digits) ? Number(digits) : Infinity;
  return value <= 0xff ? value : undefined;
}
