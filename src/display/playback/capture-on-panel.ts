import { bitAt, bitsOfNumbers, packedBits } from '../../base/bits.js';
import { counted, printable } from '../../base/printable.js';
import type { CaptureState, CaptureWarning, DecodedCapture } from '../../capture/types.js';
import { readSettings } from '../../chip/control/settings.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { layoutFor } from '../../chip/families/list.js';
import type { Layout } from '../../chip/layout.js';
import { scannedBits } from '../../chip/outputs.js';
import { readPanel } from '../../panel/compose/read-back.js';
import type { Panel } from '../../panel/panel.js';
import { type Wiring, wirePanel } from '../wiring.js';

/** A glass that does not say how many commons it has takes the capture's duty. */
export function wireForCapture(panel: Panel, chip: ChipDefinition, duty: number | null): ReturnType<typeof wirePanel> {
  return wirePanel(panel, chip, { duty: panel.duty ?? duty ?? undefined });
}

/** Adds the text of each state and the names of the keys. */
export function withPanel(capture: DecodedCapture, panel: Panel): DecodedCapture {
  const { chip, duty } = capture;
  const keys = capture.keys.map((read) => ({
    ...read,
    names: read.keys.map((key) => panel.keys.get(key) ?? `KD${key}`),
  }));
  if (!chip) return { ...capture, keys };
  const { wiring } = wireForCapture(panel, chip, duty);
  const states = capture.states.map((state) => ({
    ...state,
    text: readPanel(panel, litSegments(chip, wiring, capture.subaddresses?.length ?? 1, state)).text,
  }));
  return { ...capture, states, keys, warnings: [...capture.warnings, ...chipCountWarnings(capture, panel, wiring)] };
}

function chipCountWarnings(capture: DecodedCapture, panel: Panel, { chipCount }: Wiring): CaptureWarning[] {
  const captured = capture.subaddresses?.length ?? 1;
  if (captured === chipCount) return [];
  const takes = `${printable(panel.name)} takes ${counted(chipCount, 'chip')}`;
  const part = captured === 1 ? "the first one's part" : `the part of the first ${captured}`;
  const message =
    captured < chipCount
      ? `${takes}, and only ${part} of the glass is shown`
      : `${takes}, and the capture writes to ${captured}; --subaddress chooses the first to show`;
  return [{ code: 'several-chips', message, count: 1, timesS: [] }];
}

/** The packed bits that one chip of a cascade holds. */
export function bitsOfChip({ on }: CaptureState, { displayBits }: Layout, chipIndex: number): Uint8Array {
  const own = on.map((d) => d - chipIndex * displayBits).filter((d) => d >= 1 && d <= displayBits);
  return bitsOfNumbers(own, displayBits);
}

/** Blinking segments count as lit. */
function litSegments(chip: ChipDefinition, { duty, bits }: Wiring, chipCount: number, state: CaptureState): Uint8Array {
  const layout = layoutFor(chip, state.duty);
  const bitCount = chipCount * layout.displayBits;
  const lit = packedBits(bitCount);
  const settings = readSettings(layout, state.control);
  const drivesGlass = !state.sleep && state.duty === duty;
  for (let index = 0; drivesGlass && index < chipCount; index++)
    scannedBits(
      { layout, display: bitsOfChip(state, layout, index) },
      settings,
      false,
      lit,
      index * layout.displayBits,
    );
  const pattern = new Uint8Array(bits.length);
  for (let segment = 0; segment < bits.length; segment++)
    pattern[segment] = bits[segment] < bitCount ? bitAt(lit, bits[segment]) : 0;
  return pattern;
}
