import type { Channels } from '../bus/decoding/reader.js';
import { busOf } from '../bus/list.js';
import type { CaptureDecoder, DecoderOptions } from '../capture/capture-decoder.js';
import { liveDecoder } from '../capture/live.js';
import type { DecodedCapture } from '../capture/types.js';
import type { VirtualChip } from '../chip/virtual-chip.js';
import type { Wire } from './wires.js';

/** A logic analyser on the wires of one chip, or of a cascade that shares its lines and its address. */
export class Listener {
  private readonly levels: Uint8Array;

  private constructor(
    readonly chip: VirtualChip,
    readonly wires: readonly Wire[],
    private readonly decoder: CaptureDecoder,
  ) {
    this.levels = new Uint8Array(wires.length);
  }

  static async on(chip: VirtualChip, allWires: readonly Wire[], options: DecoderOptions): Promise<Listener> {
    const { definition, straps } = chip;
    const wires = allWires.filter(({ role, chips }) => role !== 'reset' && chips.includes(chip));
    // Lines that share a pin are one channel, which tells the decoder that it is a 3-wire bus.
    const channelOf = (pin: number): number => wires.findIndex((wire) => wire.pin === pin);
    const channels: Channels = Object.fromEntries(wires.map(({ role, pin }) => [role, channelOf(pin)]));
    const decoder = await liveDecoder(definition, channels, {
      ...options,
      i2cAddress: busOf(definition).acknowledges ? straps.address : undefined,
      subaddress: definition.subaddresses ? straps.subaddress : undefined,
    });
    return new Listener(chip, wires, decoder);
  }

  /** `highs` is a mask of the Uno's pins. */
  sample(timeNs: number, highs: number): void {
    const { wires, levels } = this;
    for (let index = 0; index < wires.length; index++) levels[index] = (highs >> wires[index].pin) & 1;
    this.decoder.sample(timeNs, levels);
  }

  captureUntil(endNs: number): DecodedCapture {
    return this.decoder.finish({ endNs, truncated: false });
  }
}

/** The chips that need a listener each: those with wires or an address of their own. */
export function firstOfEachCascade(chips: readonly VirtualChip[], wires: readonly Wire[]): VirtualChip[] {
  const hasOwnSelect = (chip: VirtualChip): boolean =>
    wires.some(({ role, chips: on }) => role === 'select' && on.includes(chip));
  return chips.filter(
    (chip, index) => index === 0 || hasOwnSelect(chip) || chip.straps.address !== chips[index - 1].straps.address,
  );
}
