import { findBuiltInChip } from '../chip/built-in.js';
import { layoutsOf } from '../chip/families/list.js';
import { checkMode, type DriveMode, type DriveModeOptions, defaultDuty } from '../core/mode.js';
import { checkColumns } from '../core/simulation.js';
import type { Panel, Wire } from '../panel/panel.js';
import { followWires, type PinLayout, placesByPins, type Wiring, wrongDuty } from './wiring.js';

export const NO_CHIP_FRAME_HZ = 100;

/** Connects glass that is driven with no chip. It keeps its own wires, duty and bias, where it has them. */
export function wireWithoutChip(panel: Panel, options: Partial<DriveModeOptions>): { wiring: Wiring; mode: DriveMode } {
  const { wires } = panel;
  const ownDuty = panel.duty ?? (wires && dutyOfWires(panel, wires));
  const duty = options.duty ?? ownDuty ?? defaultDuty(options.bias);
  const bias = options.bias ?? (duty === (ownDuty ?? duty) && duty > 1 ? panel.bias : undefined);
  const mode = checkMode({ duty, bias, inversion: options.inversion });
  if (!wires) return { wiring: wireInOrder(panel, duty), mode };

  const commons = ownDuty ?? duty;
  if (duty < commons) throw wrongDuty(panel, commons, duty);
  const wiring = followWires(panel, wires, pinsFor(panel, wires, commons));
  return { wiring: withSpareCommons(wiring, duty), mode };
}

/** The segments in order, down each column. */
function wireInOrder({ segmentCount }: Panel, duty: number): Wiring {
  const pins = pinsUpTo(Math.ceil(segmentCount / duty), duty);
  return { duty, chipCount: 1, pins, bits: new Int32Array(segmentCount).map((_, segment) => segment) };
}

function pinsUpTo(last: number, duty: number): number[] {
  return Array.from({ length: checkColumns(last, duty) }, (_, column) => column + 1);
}

function ownLayouts(panel: Panel): readonly PinLayout[] {
  const chip = findBuiltInChip(panel.chip ?? '');
  return chip ? layoutsOf(chip) : [];
}

function lastCommon(wires: readonly Wire[]): number {
  return wires.reduce((most, wire) => Math.max(most, 'com' in wire ? wire.com : 0), 0);
}

/** The duty that the wires were written for. Bare D numbers do not say. */
function dutyOfWires(panel: Panel, wires: readonly Wire[]): number | undefined {
  return Math.max(lastCommon(wires), ownLayouts(panel)[0]?.duty ?? 0) || undefined;
}

/** The panel's own chip numbers the pins, since its D numbers skip any SEG pin that serves as a common. */
function pinsFor(panel: Panel, wires: readonly Wire[], duty: number): PinLayout {
  const lastCom = lastCommon(wires);
  if (lastCom > duty) throw wrongDuty(panel, lastCom, duty);
  const lastPin = wires.reduce((most, wire) => Math.max(most, 'd' in wire ? Math.ceil(wire.d / duty) : wire.seg), 1);
  const own = ownLayouts(panel).find((layout) => layout.duty === duty);
  if (own && lastPin <= own.pins[own.pins.length - 1]) return own;
  return { duty, pins: pinsUpTo(lastPin, duty), displayBits: lastPin * duty };
}

/** The same SEG and COM pins, scanned at a duty with more commons than the glass uses. */
function withSpareCommons(wiring: Wiring, duty: number): Wiring {
  checkColumns(wiring.chipCount * wiring.pins.length, duty);
  return {
    ...wiring,
    duty,
    reversedCommons: duty === wiring.duty && wiring.reversedCommons,
    bits: (duty === wiring.duty ? wiring.bits : placesByPins(wiring)).map(
      (bit) => Math.floor(bit / wiring.duty) * duty + (bit % wiring.duty),
    ),
  };
}
