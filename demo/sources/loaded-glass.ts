import {
  type Display,
  formatQuantity,
  type LoadCase,
  type LoadStudy,
  type PanelLoad,
  type Preview,
  panelLoad,
  segmentRms,
  solveLoad,
  studyLoad,
} from 'segwave';
import { loadSignals, type Signal } from 'segwave/scope';
import { conditionsOf } from '../state/display-options.js';
import { type Change, LOAD_NAMES, type State } from '../state/state.js';

/** Beyond this a solution takes too long to follow a slider. */
const MOST_SEGMENTS = 5000;
const ON_BIAS_PINS = ['ladderOhms', 'tapFarads'];

/** Why a display's load cannot be solved here, if it cannot. */
export function loadObstacle({ chip, panel }: Display): string | undefined {
  if (!chip) return 'The circuit comes from a chip, so choose one.';
  if (panel.segmentCount > MOST_SEGMENTS) return `For more than ${MOST_SEGMENTS} segments, use segwave load.`;
  return undefined;
}

/** Whether a control of the load has any effect on this display. */
export function offersLoadControl(display: Display, name: string): boolean {
  return !loadObstacle(display) && (display.chip?.electrical.biasPins !== false || !ON_BIAS_PINS.includes(name));
}

/** What to say under the controls about a chip that lacks some of them. */
export function biasPinsNote({ chip }: Display): string {
  if (chip?.electrical.biasPins !== false) return '';
  return `The ${chip.name} has no bias pins, so no ladder or tap capacitor can be added.`;
}

function circuitsOf(state: State, display: Display): PanelLoad {
  const { panel, chip, preview } = display;
  const { duty, bias, inversion } = preview.simulation.mode;
  const load = panelLoad(panel, preview.lit(), {
    chip: chip ?? undefined,
    duty,
    bias,
    widthMm: state.widthMm || undefined,
  });
  const moved = LOAD_NAMES.filter((name) => name !== 'widthMm' && state[name] && offersLoadControl(display, name));
  const given = moved.map((name) => [name, state[name]]);
  const drive = { ...Object.fromEntries(given), inversion, vlcd: state.vlcd, frameHz: preview.frameHz };
  return { ...load, cases: load.cases.map((circuit): LoadCase => ({ ...circuit, ...drive })) };
}

/** Where the sliders stand: on the chip's and the panel's own figures, until they are moved. */
export function loadFigures(state: State, display: Display): Change {
  const { widthMm, cases } = circuitsOf(state, display);
  const { ladderOhms, tapFarads, comOhms, segOhms } = cases[0];
  return { widthMm, ladderOhms, tapFarads, comOhms, segOhms };
}

/** What a display shows at this moment, solved as a circuit. */
export class LoadedGlass {
  readonly study: LoadStudy;
  /** Each segment's RMS volts. */
  readonly rms: Float64Array;
  private readonly load: PanelLoad;
  private readonly pinNames: Preview['pinNames'];
  private readonly traced = new Map<string, Signal | undefined>();

  constructor(state: State, display: Display) {
    this.load = circuitsOf(state, display);
    this.pinNames = display.preview.pinNames;
    this.study = studyLoad(this.load.cases, conditionsOf(state));
    this.rms = segmentRms(this.load, this.study);
  }

  /** The settling waveform of a COM, a SEG or their difference, or `undefined` for any other name. */
  signal(name: string): Signal | undefined {
    if (!this.traced.has(name)) this.traced.set(name, this.trace(this.byPins(name)));
    return this.traced.get(name);
  }

  /** A D number as the difference that it drives. */
  private byPins(name: string): string {
    const [, chip = '', d] = /^(\d+:)?D(\d+)$/.exec(name) ?? [];
    const { duty, pins, reversedCommons } = this.load.wiring;
    const { com, seg, first } = this.pinNames;
    const pin = pins[Math.floor((Number(d) - 1) / duty)];
    if (pin === undefined) return name;
    const row = (Number(d) - 1) % duty;
    return `${chip}${com}${first + (reversedCommons ? duty - 1 - row : row)}-${seg}${first + pin - 1}`;
  }

  private trace(name: string): Signal | undefined {
    const { com: comStem, seg: segStem, first } = this.pinNames;
    const pattern = new RegExp(`^(?:(\\d+):)?(?:(?:${comStem}|COM)(\\d+))?-?(?:(?:${segStem}|S|SEG)(\\d+))?$`, 'i');
    const [, chip = '1', com, pin] = pattern.exec(name) ?? [];
    const circuit = this.load.cases[Number(chip) - 1];
    const row = Number(com) - first;
    const column = this.load.wiring.pins.indexOf(Number(pin) + 1 - first);
    if (!circuit || !(com || pin) || (pin && column < 0) || row < 0 || row >= circuit.duty) return undefined;
    const pins = { com: com ? [row] : [], seg: pin ? [column] : [] };
    const { traces } = solveLoad(circuit, { traces: pins });
    const signal = traces && loadSignals(traces, pins).at(-1);
    return signal && { ...signal, name };
  }

  describe(): string {
    const { supplyAmps, ratio, ideal } = this.study;
    const contrast =
      ratio && ideal.ratio ? ` On/off is ${ratio.toFixed(2)}, against ${ideal.ratio.toFixed(2)} with no load.` : '';
    return `VLCD supplies ${formatQuantity(supplyAmps, 'A')}.${contrast}`;
  }
}
