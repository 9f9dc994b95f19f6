import { counted, printable } from '../../base/printable.js';
import { type CheckedCase, checkLoadCase, faradsAt, type LoadCase } from '../../core/load/load-case.js';
import { slowestFrames } from '../../core/load/time-constant.js';
import { describeMode } from '../../core/mode.js';
import { Simulation } from '../../core/simulation.js';

/** How ngspice is to run a deck. */
export interface SpiceRun {
  /** The frames to simulate. The last one is measured. */
  readonly frames: number;
  /** The longest time step, as a part of a phase. */
  readonly step: number;
  /** The time that the switches' controls take to change, as a part of a phase. */
  readonly edge: number;
  /** The words of the `.options` line. */
  readonly options: string;
}

const CAREFUL_RUN = { step: 1 / 200, edge: 1e-5, options: 'method=gear reltol=1e-5 trtol=1 chgtol=1e-11' };
/** After this many time constants, under 0.02 % of the first error is left. */
const SETTLING_TIME_CONSTANTS = 9;
/** ngspice stalls on a switch that charges the whole glass in less than this part of a phase. */
const FASTEST_CHARGE = 1e-6;

/** Edges closer than this part of a phase are one edge. ngspice stalls on two that differ only by rounding. */
const SAME_TIME = 1e-8;

/** One phase of the frame, and the level that each kind of pin has in it. */
interface Phase {
  readonly slot: number;
  readonly high: boolean;
  readonly com: { readonly active: number; readonly idle: number };
  readonly seg: { readonly active: number; readonly idle: number };
}

function phasesOf({ duty, bias, inversion, lowFirst }: CheckedCase): Phase[] {
  const sample = new Simulation({ duty, bias, inversion, lowFirst, columns: 2 });
  for (let com = 0; com < duty; com++) sample.bits[com * sample.stride] = 1;
  sample.run();
  const coms = Array.from({ length: duty }, (_, com) => sample.comLevels(com));
  const unlit = sample.segLevels(1);
  return sample.segLevels(0).map((lit, phase) => {
    const slot = coms.findIndex((levels) => levels[phase] === bias - lit);
    const com = { active: bias - lit, idle: coms[(slot + 1) % duty][phase] };
    return { slot, high: lit === 0, com, seg: { active: lit, idle: unlit[phase] } };
  });
}

/** Enough frames for the circuit to settle from ideal taps, and one to measure. */
function framesToRun(circuit: CheckedCase): number {
  return 1 + Math.max(1, Math.ceil(SETTLING_TIME_CONSTANTS * slowestFrames(circuit)));
}

function spiceNumber(value: number): string {
  return String(Number(value.toPrecision(14)));
}

function levelNode(level: number): string {
  return level === 0 ? '0' : `level${level}`;
}

function ladderLines({ bias, vlcd, ladderOhms, tapFarads }: CheckedCase): string[] {
  const lines = ['* The supply and the bias ladder', `Vlcd ${levelNode(bias)} 0 ${vlcd}`];
  for (let level = 1; level <= bias; level++) {
    lines.push(`Rladder${level} ${levelNode(level)} ${levelNode(level - 1)} ${ladderOhms}`);
    if (level === bias) break;
    if (tapFarads > 0) lines.push(`Ctap${level} ${levelNode(level)} 0 ${tapFarads}`);
    lines.push(`.ic v(${levelNode(level)})=${spiceNumber((vlcd * level) / bias)}`);
  }
  return lines;
}

/** Sources in series that give 1 V in the marked phases of every frame, and 0 V in the others. */
function controlLines(node: string, marks: readonly boolean[], phaseSeconds: number, edge: number): string[] {
  const text = marks.map(Number).join('');
  const period = (text + text).indexOf(text, 1);
  if (period === 1) return [`V${node} ${node} 0 ${text[0]}`];
  // A repeating PWL source would do, but ngspice slows down with every repeat.
  const runs = [...text.slice(0, period).matchAll(/1+/g)];
  // The pulses are in series, from the node down to ground.
  const joints = [node, ...runs.slice(1).map((_, run) => `${node}_${run + 1}`), '0'];
  return runs.map(({ 0: ones, index: start }, run) => {
    const times = [start, edge, edge, ones.length - edge, period].map((phases) => spiceNumber(phases * phaseSeconds));
    return `V${joints[run]} ${joints[run]} ${joints[run + 1]} pulse(0 1 ${times.join(' ')})`;
  });
}

function pinLines(circuit: CheckedCase, phaseSeconds: number, edge: number, leastOhms: number): string[] {
  const { duty, columns, on, strayFarads } = circuit;
  const phases = phasesOf(circuit);
  const [high, low] = [true, false].map((polarity) => phases.filter((phase) => phase.high === polarity)[0]);
  const control = (node: string, marked: (phase: Phase) => boolean): string[] =>
    controlLines(node, phases.map(marked), phaseSeconds, edge);
  const model = (name: string, ohms: number): string => {
    const closed = Math.max(ohms, leastOhms);
    return `.model ${name} sw vt=0.5 ron=${closed} roff=${Math.max(1e12, closed * 1e8)}`;
  };
  const lines = [
    '* Each pin has a switch to each of its levels. A node such as slots0110 is 1 V in the slots where a SEG is lit',
    '* or a COM is selected, and a switch closes on the difference between that node and the polarity.',
    model('com', circuit.comOhms),
    model('seg', circuit.segOhms),
    ...control('high', (phase) => phase.high),
    ...control('low', (phase) => !phase.high),
  ];
  const patterns = new Set<string>();
  const addPin = (kind: 'com' | 'seg', index: number, active: readonly boolean[]): void => {
    const pin = `${kind}${index + 1}`;
    const slots = `slots${active.map(Number).join('')}`;
    if (!patterns.has(slots)) lines.push(...control(slots, ({ slot }) => active[slot]));
    patterns.add(slots);
    if (active.includes(true)) {
      lines.push(`S${pin}a ${pin} ${levelNode(high[kind].active)} ${slots} low ${kind}`);
      lines.push(`S${pin}b ${pin} ${levelNode(low[kind].active)} ${slots} high ${kind}`);
    }
    if (active.includes(false)) {
      lines.push(`S${pin}c ${pin} ${levelNode(high[kind].idle)} high ${slots} ${kind}`);
      lines.push(`S${pin}d ${pin} ${levelNode(low[kind].idle)} low ${slots} ${kind}`);
    }
    if (strayFarads > 0) lines.push(`C${pin} ${pin} 0 ${strayFarads}`);
  };
  const perSlot = (isActive: (slot: number) => boolean): boolean[] => on.map((_, slot) => isActive(slot));
  for (let com = 0; com < duty; com++)
    addPin(
      'com',
      com,
      perSlot((slot) => slot === com),
    );
  for (let seg = 0; seg < columns; seg++)
    addPin(
      'seg',
      seg,
      perSlot((slot) => on[slot][seg] === '1'),
    );
  return lines;
}

/**
 * The circuit as a deck for `ngspice -b`, which prints each cell's RMS as `rms_com1_seg1 = …`. The deck holds nothing
 * of segwave's own solution: it starts from ideal taps, and runs until it has settled.
 */
export function loadToSpice(loadCase: LoadCase, title = 'a loaded panel', run?: SpiceRun): string {
  const circuit = checkLoadCase(loadCase);
  const { duty, columns, frameHz } = circuit;
  const { frames, step, edge, options } = run ?? { ...CAREFUL_RUN, frames: framesToRun(circuit) };
  const phaseSeconds = 1 / (2 * duty * frameHz);
  const cells: string[] = [];
  const measurements: string[] = [];
  let glassFarads = (duty + columns) * circuit.strayFarads;
  for (let com = 1; com <= duty; com++) {
    for (let seg = 1; seg <= columns; seg++) {
      const farads = faradsAt(circuit, com - 1, seg - 1);
      glassFarads += farads;
      if (farads > 0) cells.push(`Ccell${com}_${seg} com${com} seg${seg} ${farads}`);
      measurements.push(`let cell = v(com${com}) - v(seg${seg})\nmeas tran rms_com${com}_seg${seg} rms cell`);
    }
  }
  const times = [step * phaseSeconds, frames / frameHz, (frames - 1) / frameHz, step * phaseSeconds];
  const sections = [
    [
      `* segwave deck, format 1: ${printable(String(title))}`,
      `* ${describeMode(circuit)}, ${counted(columns, 'SEG pin')}, ${frameHz} Hz. Run it with ngspice -b.`,
    ],
    ladderLines(circuit),
    pinLines(circuit, phaseSeconds, edge, Math.min(1, (FASTEST_CHARGE * phaseSeconds) / glassFarads)),
    ['* The cells', ...cells],
    [
      `* ${counted(frames, 'frame')}, of which the last is kept and measured`,
      `.options ${options} minbreak=${spiceNumber(SAME_TIME * phaseSeconds)}`,
      `.tran ${times.map(spiceNumber).join(' ')} uic`,
      '.control',
      'run',
      'if $sim_status > 0\n  quit 1\nend',
      ...measurements,
      'quit',
      '.endc',
      '.end',
    ],
  ];
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
