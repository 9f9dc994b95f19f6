import type { Bus } from '../bus/bus.js';
import type { BusReader, ExpectedTraffic } from '../bus/decoding/reader.js';
import { busOf } from '../bus/list.js';
import { allChips } from '../chip/built-in.js';
import type { FamilyReader } from '../chip/decoding/reader.js';
import type { ChipDefinition } from '../chip/definition.js';
import { familyOf } from '../chip/families/list.js';
import { addressesOf } from '../chip/straps.js';

export interface KnownChip {
  readonly chip: ChipDefinition;
  readonly family: FamilyReader;
}

/** A bus with all that it takes to read a capture of it. */
export interface KnownBus {
  readonly bus: Bus;
  readonly reader: BusReader;
  /** The built-in chips on it. */
  readonly chips: readonly KnownChip[];
  /** The chip that the user named. */
  readonly named: KnownChip | undefined;
  readonly expected: ExpectedTraffic;
  /** Where keys are read: by the named chip, or else by the bus's chips that have keys. */
  readonly readAddress: number | undefined;
}

async function withFamily(chip: ChipDefinition): Promise<KnownChip> {
  return { chip, family: await familyOf(chip).loadReader() };
}

export function readAddressOf({ chip, family }: KnownChip): number | undefined {
  return family.readAddressOf?.(chip);
}

/** Loads the readers of a bus and of its chips' families. */
export async function loadBus(bus: Bus, namedChip?: ChipDefinition): Promise<KnownBus> {
  const [reader, named, chips] = await Promise.all([
    bus.loadReader(),
    namedChip && withFamily(namedChip),
    Promise.all(allChips.filter((chip) => busOf(chip) === bus).map(withFamily)),
  ]);
  const all = named ? [named, ...chips] : chips;
  const counters = [...new Set(all.map(({ family }) => family))].map((family) =>
    family.counter(
      all.flatMap((known) => (known.family === family ? known.chip : [])),
      named !== undefined,
    ),
  );
  const readAddresses = all.flatMap((known) => readAddressOf(known) ?? []);
  const expected: ExpectedTraffic = {
    writeAddresses: all.flatMap(({ chip }) => addressesOf(chip)),
    readAddresses,
    countKnown: (transfers) => Math.max(0, ...counters.map((count) => count(transfers))),
  };
  return { bus, reader, chips, named, expected, readAddress: named ? readAddressOf(named) : readAddresses.at(0) };
}
