import { bitString } from '../../../base/bits.js';
import { pulseFault } from '../../decoding/pulse-meter.js';
import type { BusReader } from '../../decoding/reader.js';
import { findSelectLow, type SelectLowBus, SelectLowDecoder } from '../../decoding/select-low.js';

const BITS = { mode: 3, command: 9, address: 6, nibble: 4 };
const MODES = { command: '100', write: '101', read: '110' };

/** A frame is its mode and then commands, or its mode, an address and nibbles. */
function isWhole(bitCount: number): boolean {
  const rest = bitCount - BITS.mode;
  return rest >= BITS.address && (rest % BITS.command === 0 || (rest - BITS.address) % BITS.nibble === 0);
}

const FRAMING: SelectLowBus = {
  name: 'holtek',
  firstBit: 'lowest',
  isWhole,
  isPossible: ({ data }) => Object.values(MODES).includes(bitString(data, 0, BITS.mode)),
  isRead: ({ data }) => bitString(data, 0, BITS.mode) === MODES.read,
};

export const reader: BusReader = {
  words: {
    select: ['cs', 'ncs', 'csn', 'csb', 'ce', 'ss', 'nss', 'enable', 'en'],
    clock: ['wr', 'nwr', 'wrb', 'wrn', 'write', 'sck', 'sclk', 'clk', 'clock'],
    data: ['data', 'dat', 'da', 'mosi', 'din', 'di', 'sdi'],
  },
  behaviour: 'a mode, then commands or an address and nibbles, with CS low',
  idleAdvice: 'CS must be low during the data',
  findChannels: (evidence) => findSelectLow(FRAMING, evidence),
  decoder: (channels, host) => new SelectLowDecoder(FRAMING, channels, host),
  timingFault: (...measured) => pulseFault('WR', ...measured),
};
