import { pulseFault } from '../../decoding/pulse-meter.js';
import type { BusReader } from '../../decoding/reader.js';
import { findSelectLow, type SelectLowBus, SelectLowDecoder } from '../../decoding/select-low.js';

const FRAMING: SelectLowBus = { name: 'spi', firstBit: 'highest', isWhole: (bitCount) => bitCount % 8 === 0 };

export const reader: BusReader = {
  words: {
    select: ['csb', 'cs', 'ncs', 'csn', 'ss', 'nss', 'ce', 'enable', 'en'],
    clock: ['scl', 'sck', 'sclk', 'clk', 'clock', 'ck'],
    data: ['sd', 'mosi', 'sda', 'sdi', 'din', 'copi', 'data', 'dat', 'di', 'si'],
  },
  behaviour: 'whole bytes with CSB low',
  idleAdvice: 'CSB must be low during the data',
  findChannels: (evidence) => findSelectLow(FRAMING, evidence),
  decoder: (channels, host) => new SelectLowDecoder(FRAMING, channels, host),
  timingFault: (...measured) => pulseFault('SCL', ...measured),
};
