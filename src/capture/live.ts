import { NS_PER_SECOND } from '../base/clock.js';
import type { Channels } from '../bus/decoding/reader.js';
import { busOf } from '../bus/list.js';
import type { ChipDefinition } from '../chip/definition.js';
import { CaptureDecoder, type DecoderOptions } from './capture-decoder.js';
import { loadBus } from './known-buses.js';

/**
 * A decoder for a simulated board, whose edges are exact and begin at power-on. `channels` gives each line's place in
 * the levels that `sample` takes. Call `finish` for the states, the transfers and the problems.
 */
export async function liveDecoder(
  chip: ChipDefinition,
  channels: Channels,
  options: DecoderOptions = {},
): Promise<CaptureDecoder> {
  const bus = busOf(chip);
  const lines = bus.lines.filter(({ role }) => channels[role] !== undefined);
  const described = Object.fromEntries(lines.map(({ role, name }) => [role, { name, by: 'option' }]));
  return new CaptureDecoder(
    { known: await loadBus(bus, chip), channels, described, otherSelects: [] },
    { format: 'vcd', names: lines.map(({ name }) => name), sampleHz: NS_PER_SECOND, tickNs: 1 },
    { fromPowerOn: true, ...options },
  );
}
