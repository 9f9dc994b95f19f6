import type { Warning } from '../base/errors.js';
import { printable } from '../base/printable.js';
import { fraction } from '../base/quantity.js';
import type { CaptureKeys, CaptureState, CaptureWarning, DecodedCapture } from '../capture/types.js';
import { pinFunction, pinName } from '../chip/control/settings.js';
import { evidenceWarnings } from '../chip/evidence.js';
import { withPanel } from '../display/playback/capture-on-panel.js';
import { connectionOf } from '../display/wiring.js';
import { UNREADABLE } from '../text/read.js';
import type { Bench } from './bench.js';
import type { PinHistory } from './board/header.js';
import { pinLabel } from './board/labels.js';
import { otherBusOn, silenceOf } from './silence.js';
import { joinStates } from './states.js';

/** What a program has done since power-on. Times count from then. */
export interface FirmwareReport {
  /** What the chips held after each refresh that changed something, with its text. */
  readonly states: readonly CaptureState[];
  /** One for each key read. */
  readonly keys: readonly CaptureKeys[];
  readonly writes: number;
  readonly reads: number;
  /** What the program did wrong. */
  readonly problems: readonly CaptureWarning[];
  /** What is no fault of the program's, such as a provisional frame layout. */
  readonly warnings: readonly Warning[];
}

/**
 * What the decoder says of a capture, but not of the program: a run may end anywhere, has no channels to choose, and
 * is on 5 V.
 */
const ABOUT_CAPTURES = [
  'cut-off',
  'no-transfers',
  'no-do',
  'other-addresses',
  'provisional-layout',
  'low-supply-timing',
];

function untimed(problem: Warning): CaptureWarning {
  return { ...problem, count: 1, timesS: [] };
}

function busProblems(bench: Bench, captures: readonly DecodedCapture[], history: PinHistory): CaptureWarning[] {
  const nobodyHeard = captures.every(({ writes }) => writes === 0);
  return captures.flatMap((capture, index) => {
    const listener = bench.listeners[index];
    const own = capture.warnings.filter(({ code }) => !ABOUT_CAPTURES.includes(code));
    // The default panel may take more chips than the program has.
    const isMissed = nobodyHeard ? index === 0 : bench.panelWasChosen;
    const clues = own.filter(({ code }) => code !== 'other-chip');
    if (capture.writes === 0) return isMissed ? [untimed(silenceOf(listener, capture, history)), ...clues] : [];
    const place = captures.length > 1 ? `chip ${bench.chips.indexOf(listener.chip) + 1}: ` : '';
    const cause = otherBusOn(listener, capture, history).map(untimed);
    return [...cause, ...own].map((problem) => ({ ...problem, message: place + problem.message }));
  });
}

/** Why the glass is blank, whatever the chip was sent. */
function heldInReset({ wires }: Bench, levels: number): CaptureWarning[] {
  return wires
    .filter(({ role, pin }) => role === 'reset' && ((levels >> pin) & 1) === 0)
    .map(({ name, pin }) => `pin ${pinLabel(pin)} holds ${name} low at the end, so the glass is blank`)
    .map((message) => untimed({ code: 'held-in-reset', message }));
}

function otherDuty({ chips: [chip], panel, preview }: Bench, duty: number | undefined): Warning[] {
  const wiredFor = preview.wiring.duty;
  if (duty === undefined || chip.state !== 'running' || duty === wiredFor || panel.duty !== undefined) return [];
  const problem = `the program selects ${fraction(duty)} duty, and ${printable(panel.name)} is wired for ${fraction(wiredFor)}`;
  return [{ code: 'other-duty', message: `${problem}, so it is drawn blank; choose the duty ${duty}` }];
}

/** The first of the glass's pins that the program has made something else, such as a port. */
function pinTaken({ chips: [chip], panel, preview: { wiring } }: Bench): string | undefined {
  if (chip.state !== 'running' || chip.duty !== wiring.duty) return undefined;
  for (let segment = 0; segment < wiring.bits.length; segment++) {
    const { chipIndex, seg } = connectionOf(wiring, segment);
    const use = chipIndex === 0 ? pinFunction(chip.memory.layout, chip.settings, seg) : 'segment';
    if (use !== 'segment')
      return `the program makes ${pinName(chip.definition, seg)} a ${use}, where ${printable(panel.name)} has segments`;
  }
  return undefined;
}

function otherGlass(bench: Bench, states: readonly CaptureState[]): Warning[] {
  const { panel, panelWasChosen } = bench;
  const taken = panelWasChosen ? pinTaken(bench) : undefined;
  if (taken) {
    const cure = panel.wires ? '' : "; it takes the chip's pins in order, so give a pin table of the glass";
    return [{ code: 'pin-taken', message: taken + cure }];
  }
  const texts = states.flatMap(({ text }) => text || []);
  if (panel.wires || 2 * texts.filter((text) => text.includes(UNREADABLE)).length <= texts.length) return [];
  const problem = `the shapes are no glyphs, and ${printable(panel.name)} takes the chip's bits in pin order`;
  return [{ code: 'unreadable', message: `${problem}; choose the panel that the program was written for` }];
}

export function reportOn(bench: Bench, endNs: number, history: PinHistory): FirmwareReport {
  const { chips, listeners, panel } = bench;
  const captures = listeners.map((listener) => listener.captureUntil(endNs));
  const firsts = [...listeners.map(({ chip }) => chips.indexOf(chip)), chips.length];
  const parts = captures.map(({ states }, at) => ({
    states,
    chipIndex: firsts[at],
    chipCount: firsts[at + 1] - firsts[at],
  }));
  const joined = joinStates(chips[0].definition, parts);
  const whole = { ...captures[0], states: joined, subaddresses: [...chips.keys()] };
  const { states, keys } = withPanel(whole, panel);

  const onBus = [...busProblems(bench, captures, history), ...bench.problems.list()];
  // A chip and the decoder often see the same fault, and only the decoder counts its repeats.
  const onlyInChips = bench.chipProblems.list().filter(({ code }) => !onBus.some((seen) => seen.code === code));
  const firstS = ({ timesS }: CaptureWarning): number => timesS[0] ?? -1;
  const problems = [...onBus, ...onlyInChips, ...heldInReset(bench, bench.levels)];
  return {
    states,
    keys,
    writes: captures.reduce((sum, { writes }) => sum + writes, 0),
    reads: captures.reduce((sum, { reads }) => sum + reads, 0),
    problems: problems.sort((a, b) => firstS(a) - firstS(b)),
    warnings: [
      ...bench.warnings,
      ...evidenceWarnings(chips[0].memory.layout),
      ...otherDuty(bench, states.at(-1)?.duty),
      ...otherGlass(bench, states),
    ],
  };
}
