import { bitAt, bitsOfNumbers, packedBits } from '../../base/bits.js';
import { counted, printable } from '../../base/printable.js';
import type { CaptureState, CaptureWarning, DecodedCapture } from '../../capture/types.js';
import { readSettings } from '../../chip/control/settings.js';
import type { ChipDefinition } from '../../chip/definition.js';
import { layoutFor } from '../../chip/families/list.js';
import { litBits } from '../../chip/outputs.js';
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
    text: readPanel(panel, litSegments(chip, wiring, state)).text,
  }));
  const message = `${printable(panel.name)} takes ${counted(wiring.chipCount, 'chip')}, and only the first one's part of the glass is shown`;
  const partial: CaptureWarning[] =
    wiring.chipCount > 1 ? [{ code: 'several-chips', message, count: 1, timesS: [] }] : [];
  return { ...capture, states, keys, warnings: [...capture.warnings, ...partial] };
}

/** Blinking segments count as lit. */
function litSegments(chip: ChipDefinition, { duty, bits }: Wiring, state: CaptureState): Uint8Array {
  const layout = layoutFor(chip, state.duty);
  const lit = packedBits(layout.displayBits);
  if (state.duty === duty) {
    const settings = readSettings(layout, state.control);
    const display = bitsOfNumbers(state.on, layout.displayBits);
    litBits({ layout, settings, display, state: state.sleep ? 'sleep' : 'running', clockHz: chip.clock.hz }, 0, lit);
  }
  const pattern = new Uint8Array(bits.length);
  for (let segment = 0; segment < bits.length; segment++)
    pattern[segment] = bits[segment] < layout.displayBits ? bitAt(lit, bits[segment]) : 0;
  return pattern;
}
