import { bitString } from '../../../../base/bits.js';
import type { Transfer } from '../../../../bus/transfer.js';
import { dataVerdict, FOREIGN, ramReader, type Verdict } from '../../../decoding/ram-reader.js';
import type { FamilyReader } from '../../../decoding/reader.js';
import type { ChipDefinition } from '../../../definition.js';

const BITS = { mode: 3, command: 9, address: 6, nibble: 4 };
const MODES = { command: '100', write: '101', read: '110' };
const COMMANDS = { systemOn: /^00000001/, lcdOn: /^00000011/, bias: /^0010/ };
/** Firmware in the field starts here, and counts on reaching 0 next. */
const LAST_ADDRESS = 0x3f;

interface Frame {
  readonly mode: string;
  readonly commands: readonly string[];
  readonly address: number;
  readonly nibbles: number;
  /** Whether no bits are left over. */
  readonly isExact: boolean;
}

function frameOf({ data, bitCount }: Transfer): Frame {
  const mode = bitString(data, 0, BITS.mode);
  const rest = bitString(data, BITS.mode, Math.min(bitCount, 8 * data.length) - BITS.mode);
  if (mode === MODES.command) {
    const commands = rest.match(/.{9}/g) ?? [];
    return { mode, commands, address: 0, nibbles: 0, isExact: rest.length % BITS.command === 0 };
  }
  const dataBits = rest.length - BITS.address;
  const address = Number.parseInt(rest.slice(0, BITS.address), 2);
  return {
    mode,
    commands: [],
    address,
    nibbles: Math.floor(dataBits / BITS.nibble),
    isExact: dataBits % BITS.nibble === 0,
  };
}

function verdictOn({ modes, segmentPins }: ChipDefinition, transfer: Transfer): Verdict {
  const { mode, commands, address, nibbles } = frameOf(transfer);
  if (mode === MODES.command) {
    if (commands.length === 0) return FOREIGN;
    // A chip with one duty has no bias command.
    return { fit: modes.length === 1 && commands.some((bits) => COMMANDS.bias.test(bits)) ? 'odd' : 'plain' };
  }
  if (nibbles < 0 || (mode !== MODES.write && mode !== MODES.read)) return FOREIGN;
  if (mode === MODES.read) return { fit: 'plain' };
  const size = segmentPins * Math.ceil(Math.max(...modes.map(({ duty }) => duty)) / BITS.nibble);
  return dataVerdict(address === LAST_ADDRESS ? -1 : address, nibbles, size);
}

/** Frames of just the right lengths, which are not whole bytes; or if they are padded to bytes, a whole switching on. */
function areTelling(_chip: ChipDefinition, transfers: readonly Transfer[]): boolean {
  const frames = transfers.map(frameOf);
  const sends = (command: RegExp): boolean =>
    frames.some(({ commands }) => commands.some((bits) => command.test(bits)));
  return (
    frames.filter(({ isExact }) => isExact).length > frames.length / 2 ||
    (sends(COMMANDS.systemOn) && sends(COMMANDS.lcdOn))
  );
}

export const reader: FamilyReader = ramReader({
  verdicts: (chip, transfers) => transfers.map((transfer) => verdictOn(chip, transfer)),
  areTelling,
});
