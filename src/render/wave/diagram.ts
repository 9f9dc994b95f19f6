import { comName, type NamesPins, PLAIN_PINS, pinNumber, segName } from '../../base/pin-names.js';
import { formatQuantity } from '../../base/quantity.js';
import { describeMode, framePhases } from '../../core/mode.js';
import type { Simulation } from '../../core/simulation.js';
import { evenSteps, type StepWaveform } from '../../core/trace.js';

/** One row of a timing diagram. */
export interface WaveTrace {
  readonly name: string;
  /** It picks the colour. A `logic` trace takes 0 and 1; the others take volts. */
  readonly kind: 'com' | 'seg' | 'cell' | 'logic';
  readonly waveform: StepWaveform;
  /** The rising values at which guide lines are drawn. The first and last span the row. */
  readonly levels: readonly number[];
  /** Short lines to print under the name. */
  readonly notes?: readonly string[];
  /** The COM slot to highlight, from 0. */
  readonly slot?: number;
}

/** Traces over a stretch of time: what the SVG, VCD, CSV and terminal writers take. */
export interface WaveDiagram {
  readonly title: string;
  readonly subtitle?: string;
  readonly traces: readonly WaveTrace[];
  readonly startSeconds: number;
  readonly endSeconds: number;
  /** Where the diagram is exactly one frame: each phase's COM slot, from 0, and polarity. */
  readonly phases?: readonly WavePhase[];
}

interface WavePhase {
  readonly slot: number;
  readonly high: boolean;
  /** The number in its COM's name, if that is not one more than the slot. */
  readonly comNumber?: number;
}

/** Pins and cells of a simulation, all counted from 0. */
export interface WaveSelection {
  readonly coms: readonly number[];
  readonly segs: readonly number[];
  readonly cells: readonly { readonly com: number; readonly seg: number }[];
}

/** One frame of the chosen pins, and of COM minus SEG for the chosen cells. */
export function frameDiagram(
  simulation: Simulation,
  selection: WaveSelection,
  frameHz: number,
  owner: NamesPins = PLAIN_PINS,
): WaveDiagram {
  const { mode, levelVolts, stride } = simulation;
  const frameSeconds = 1 / frameHz;
  const volts = (levels: number[]): number[] => levels.map((level) => levelVolts[level]);
  const upward = levelVolts.map((level) => level - levelVolts[0]);
  const bothWays = [
    ...upward
      .slice(1)
      .map((level) => -level)
      .reverse(),
    ...upward,
  ];
  const pin = (kind: 'com' | 'seg', index: number, levels: number[]): WaveTrace => ({
    name: (kind === 'com' ? comName : segName)(owner, index + 1),
    kind,
    waveform: evenSteps(volts(levels), frameSeconds),
    levels: levelVolts,
    slot: kind === 'com' ? index : undefined,
  });
  const cell = ({ com, seg }: WaveSelection['cells'][number]): WaveTrace => {
    const segVolts = volts(simulation.segLevels(seg));
    const across = volts(simulation.comLevels(com, seg)).map((comVolts, phase) => comVolts - segVolts[phase]);
    const index = com * stride + seg;
    return {
      name: `${comName(owner, com + 1)}-${segName(owner, seg + 1)}`,
      kind: 'cell',
      waveform: evenSteps(across, frameSeconds),
      levels: bothWays,
      notes: [
        `D${seg * mode.duty + com + 1}, ${simulation.bits[index] ? 'lit' : 'unlit'}`,
        `${formatQuantity(simulation.rms[index], 'V')} RMS`,
        `${formatQuantity(simulation.dc[index], 'V')} DC`,
      ],
      slot: com,
    };
  };
  return {
    title: `${describeMode({ duty: mode.duty, bias: mode.bias })}, ${mode.inversion} inversion`,
    subtitle: `VLCD ${formatQuantity(simulation.vlcd, 'V')}, one frame at ${formatQuantity(frameHz, 'Hz')}`,
    traces: [
      ...selection.coms.map((com) => pin('com', com, simulation.comLevels(com))),
      ...selection.segs.map((seg) => pin('seg', seg, simulation.segLevels(seg))),
      ...selection.cells.map(cell),
    ],
    startSeconds: 0,
    endSeconds: frameSeconds,
    phases: framePhases(mode).map((phase) => ({ ...phase, comNumber: pinNumber(owner, phase.slot + 1) })),
  };
}

/** How a slot is headed: by the number of its COM. */
export function slotLabel({ slot, comNumber = slot + 1 }: WavePhase): string {
  return String(comNumber);
}

/** How a phase is headed: its slot, and + or − for the polarity. */
export function phaseLabel(phase: WavePhase): string {
  return `${slotLabel(phase)}${phase.high ? '+' : '−'}`;
}
