import type { BusReader } from '../../decoding/reader.js';
import { CcbDecoder } from './decoder.js';
import { findChannels } from './find-channels.js';
import { KEY_READER } from './key-reads.js';
import { tooShort } from './timing.js';

export const reader: BusReader = {
  words: {
    select: ['ce', 'cs', 'enable', 'en', 'ss', 'nss', 'stb', 'latch'],
    clock: ['cl', 'sck', 'sclk', 'clk', 'clock', 'scl', 'ck'],
    data: ['di', 'mosi', 'din', 'sdi', 'copi', 'data', 'dat', 'sda', 'si'],
    reply: ['do', 'miso', 'dout', 'sdo', 'cipo', 'so'],
  },
  behaviour: '8 clocks with CE low, then data with CE high',
  idleAdvice: 'CE must be high during the data',
  keys: KEY_READER,
  findChannels,
  decoder: (channels, host) => new CcbDecoder(channels, host),
  timingFault: tooShort,
};
