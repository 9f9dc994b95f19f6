import { SegwaveError } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { comName, type PinNames, segName } from '../base/pin-names.js';
import { counted, printable } from '../base/printable.js';
import { fraction } from '../base/quantity.js';
import { allChips, findBuiltInChip } from '../chip/built-in.js';
import { pinFunction, pinName } from '../chip/control/settings.js';
import { planSetup, type Setup } from '../chip/control/setup.js';
import type { ChipDefinition } from '../chip/definition.js';
import { hasDuty } from '../chip/features.js';
import type { Layout } from '../chip/layout.js';
import type { ChipOptions } from '../chip/options.js';
import type { StrapOptions } from '../chip/straps.js';
import { checkColumns } from '../core/simulation.js';
import type { Panel, Wire } from '../panel/panel.js';
import { wiresOnChip } from '../panel/pin-numbers.js';
import { segmentName } from '../panel/segments.js';

/** Which bit drives each segment of a panel. */
export interface Wiring {
  readonly duty: number;
  readonly chipCount: number;
  /** The SEG pin of each of a chip's columns. */
  readonly pins: readonly number[];
  /** For each segment, its place among the display bits of all the chips, laid end to end. */
  readonly bits: Int32Array;
  /** Whether each column's bits run from the last common to the first. */
  readonly reversedCommons?: boolean;
  /** The chip's names for its pins, if they are not S1 and COM1. */
  readonly pinNames?: PinNames;
}

/** The inversion counts only where the chip can choose it. */
export type WiredOptions = ChipOptions & { readonly inversion?: string };

/** Where a segment is connected. `d`, `seg` and `com` count from 1, as datasheets do. */
export interface Connection {
  readonly chipIndex: number;
  readonly d: number;
  readonly seg: number;
  readonly com: number;
}

/** For each segment, `column × duty + com`, both from 0. That is its bit, unless the commons are reversed. */
export function placesByPins({ duty, bits, reversedCommons }: Wiring): Int32Array {
  return reversedCommons ? bits.map((bit) => bit + duty - 1 - 2 * (bit % duty)) : bits;
}

export function connectionOf(wiring: Wiring, segment: number): Connection {
  return connectionAt(wiring, wiring.bits[segment]);
}

/** The same for a display bit, by its place from 0 among those of all the chips. */
export function connectionAt({ duty, pins, reversedCommons }: Wiring, place: number): Connection {
  const bitsPerChip = pins.length * duty;
  const bit = place % bitsPerChip;
  return {
    chipIndex: Math.floor(place / bitsPerChip),
    d: bit + 1,
    seg: pins[Math.floor(bit / duty)],
    com: reversedCommons ? duty - (bit % duty) : (bit % duty) + 1,
  };
}

/** Connects a panel to a chip, checks every wire, and works out the control bits that the options and the wiring need. */
export function wirePanel(
  panel: Panel,
  chip: ChipDefinition,
  options: WiredOptions = {},
): { wiring: Wiring; setup: Setup } {
  if (options.duty === undefined) checkChipHasDuty(panel, chip);
  const plain = setUpFor(panel, chip, options, []);
  const { layout } = plain;
  if (panel.duty !== undefined && panel.duty !== layout.duty) throw wrongDuty(panel, panel.duty, layout.duty);
  const wiring = panel.wires
    ? followWires(panel, panel.wires, layout)
    : fillFreePins(panel, plain, setUpFor(panel, chip, options, layout.pins));
  return { wiring, setup: setUpWired(panel, wiring, chip, options) };
}

/** The control bits for a wiring that is already fixed. Options that take a pin from the glass are refused. */
export function setUpWired(panel: Panel, wiring: Wiring, chip: ChipDefinition, options: WiredOptions): Setup {
  const { duty, pins, bits } = wiring;
  const firstSegmentOn = new Int32Array(pins.length).fill(-1);
  for (let segment = bits.length - 1; segment >= 0; segment--)
    firstSegmentOn[Math.floor(bits[segment] / duty) % pins.length] = segment;
  const usedPins = pins.filter((_, column) => firstSegmentOn[column] >= 0);
  const setup = setUpFor(panel, chip, { ...options, duty }, usedPins);
  for (const pin of usedPins) {
    const use = pinFunction(setup.layout, setup.settings, pin);
    if (use === 'segment') continue;
    const segment = firstSegmentOn[pins.indexOf(pin)];
    const place = `D${connectionOf(wiring, segment).d}, pin ${pinName(chip, pin)}`;
    throw wiringError(
      panel,
      `${segmentName(panel, segment)} is on ${place}, which these settings make ${use === 'port' ? 'a port' : `a ${use}`}`,
    );
  }
  return setup;
}

export function wrongDuty(panel: Panel, commons: number, duty: number): SegwaveError {
  const needs = `so it needs ${fraction(commons)} duty, not ${fraction(duty)}`;
  return wiringError(panel, `the glass has ${counted(commons, 'common')}, ${needs}`);
}

function wiringError(panel: Panel, problem: string): SegwaveError {
  return new SegwaveError('wiring', printable(`${panel.name}: ${problem}`));
}

/** The glass fixes the duty, so the cure is another chip. */
function checkChipHasDuty(panel: Panel, chip: ChipDefinition): void {
  const { duty } = panel;
  if (duty === undefined || hasDuty(chip, duty)) return;
  const others = allChips.filter((other) => hasDuty(other, duty)).map(({ name }) => name.toLowerCase());
  const problem = `the glass needs ${fraction(duty)} duty, which the ${chip.name} does not have`;
  throw wiringError(panel, `${problem}; choose the chip ${listChoices([...others, 'none'])}`);
}

/** Whether the panel was made for another chip, on which its control bits and its address mean other things. */
function isForeign(panel: Panel, chip: ChipDefinition): boolean {
  const panelChip = findBuiltInChip(panel.chip ?? '');
  return panelChip !== undefined && panelChip !== chip && findBuiltInChip(chip.name) === chip;
}

/** The first chip's address pins: as the options say, else as the panel does. */
export function strapsOn(panel: Panel, chip: ChipDefinition, options: StrapOptions): StrapOptions {
  const own: StrapOptions = isForeign(panel, chip) ? {} : panel;
  return { i2cAddress: options.i2cAddress ?? own.i2cAddress, subaddress: options.subaddress ?? own.subaddress };
}

function setUpFor(
  panel: Panel,
  chip: ChipDefinition,
  { inversion, ...options }: WiredOptions,
  segmentPins: readonly number[],
): Setup {
  const duty = options.duty ?? panel.duty;
  return planSetup(
    chip,
    { ...options, duty },
    { bias: panel.bias, inversion, bits: isForeign(panel, chip) ? {} : panel.bits, segmentPins },
  );
}

/** Key lines and spare ports are taken only where that saves a chip. */
function fillFreePins({ segmentCount }: Panel, plain: Setup, greedy: Setup): Wiring {
  const { pins, duty, displayBits } = plain.layout;
  const [few, many] = [plain, greedy].map(({ layout, settings }) => {
    const columns = pins.flatMap((pin, column) => (pinFunction(layout, settings, pin) === 'segment' ? column : []));
    return { columns, chipCount: Math.ceil(segmentCount / (columns.length * duty)) };
  });
  const { columns, chipCount } = many.chipCount < few.chipCount ? many : few;
  const freeBits = columns.flatMap((column) => Array.from({ length: duty }, (_, com) => column * duty + com));
  const bitFor = (segment: number): number =>
    Math.floor(segment / freeBits.length) * displayBits + freeBits[segment % freeBits.length];
  checkColumns(Math.floor(bitFor(segmentCount - 1) / duty) + 1, duty);
  const bits = new Int32Array(segmentCount).map((_, segment) => bitFor(segment));
  const { chip, mode } = plain.layout;
  return { duty, chipCount, pins, bits, reversedCommons: mode.reversedCommons, pinNames: chip.pinNames };
}

/** What wires need to know of a chip at one duty. */
export type PinLayout = Pick<Layout, 'duty' | 'pins' | 'displayBits'> & Partial<Pick<Layout, 'chip' | 'mode'>>;

export function followWires(panel: Panel, wires: readonly Wire[], layout: PinLayout): Wiring {
  const { chip, mode, duty, pins, displayBits } = layout;
  const chipCount = wires.reduce((most, wire) => Math.max(most, wire.chip), 1);
  checkColumns(chipCount * pins.length, duty);
  const bits = Int32Array.from(wiresOnChip(panel, wires, chip?.pinNames?.first ?? 1), (wire, segment) => {
    const refuse = (problem: string): never => {
      throw wiringError(panel, `${segmentName(panel, segment)} is on ${problem}`);
    };
    return (wire.chip - 1) * displayBits + bitOf(wire, layout, refuse);
  });
  const wiring = { duty, chipCount, pins, bits, reversedCommons: mode?.reversedCommons, pinNames: chip?.pinNames };
  const taken = new Uint8Array(chipCount * displayBits);
  const sharers = new Set(panel.ties?.flatMap((tie) => tie.slice(1)));
  bits.forEach((bit, segment) => {
    if (sharers.has(segment) || taken[bit]++ === 0) return;
    const { d, seg, com } = connectionOf(wiring, segment);
    throw wiringError(
      panel,
      `${segmentName(panel, bits.indexOf(bit))} and ${segmentName(panel, segment)} are both on D${d}, pin ${segName(chip, seg)} with ${comName(chip, com)}`,
    );
  });
  return wiring;
}

function bitOf(
  wire: Wire,
  { chip, mode, duty, pins, displayBits }: PinLayout,
  refuse: (problem: string) => never,
): number {
  if (!chip) return 'd' in wire ? wire.d - 1 : (wire.seg - 1) * duty + wire.com - 1;
  const atDuty = `at ${fraction(duty)} duty the ${chip.name}`;
  if ('d' in wire)
    return wire.d <= displayBits ? wire.d - 1 : refuse(`D${wire.d}, but ${atDuty} has D1 to D${displayBits}`);
  const pin = segName(chip, wire.seg);
  if (wire.com > duty) refuse(`${pin} with ${comName(chip, wire.com)}, but ${atDuty} has ${counted(duty, 'common')}`);
  if (wire.seg > chip.segmentPins)
    refuse(`pin ${pin}, but the ${chip.name} has ${segName(chip, 1)} to ${segName(chip, chip.segmentPins)}`);
  if (!pins.includes(wire.seg)) refuse(`pin ${pinName(chip, wire.seg)}, which ${atDuty} uses as a common`);
  return pins.indexOf(wire.seg) * duty + (mode?.reversedCommons ? duty - wire.com : wire.com - 1);
}
