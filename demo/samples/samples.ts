import { opened } from '../state/parts.js';
import { type Change, DEFAULTS, type State } from '../state/state.js';

/** The name of either sample in a link. The page makes them itself, so such a link needs no file. */
const SAMPLE = 'sample';
const CAPTURED_PANEL = 'toyota-86120-08010';
const PROGRAMMED_CHIP = 'lc75857';

/** A sample starts from the opening view, whatever was set before. */
export const SAMPLE_CAPTURE: Change = { ...DEFAULTS, capture: SAMPLE, panel: CAPTURED_PANEL, show: 'bus' };
export const SAMPLE_PROGRAM: Change = { ...DEFAULTS, firmware: SAMPLE, chip: PROGRAMMED_CHIP, show: 'bus' };

/** Makes the samples that a state names, the first time that it does. */
export async function provideSamples({ capture, firmware }: State): Promise<void> {
  if (capture === SAMPLE && !opened.captures.get(SAMPLE)) {
    const { sampleCapture } = await import('./capture.js');
    opened.captures.put(SAMPLE, new File([await sampleCapture(CAPTURED_PANEL)], 'sample.vcd'));
  }
  if (firmware === SAMPLE && !opened.programs.get(SAMPLE)) {
    const { sampleProgram } = await import('./program.js');
    const bytes = new TextEncoder().encode(await sampleProgram(PROGRAMMED_CHIP));
    opened.programs.put(SAMPLE, { name: 'sample.hex', bytes });
  }
}
