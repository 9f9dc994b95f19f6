import { SegwaveError } from '../../base/errors.js';
import { counted, quote } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { sameTransfer, type Transfer } from '../../bus/transfer.js';
import { mostPorts } from '../../chip/control/settings.js';
import type { VirtualChip } from '../../chip/virtual-chip.js';
import { type FrameTiming, type Probe, type Signal, signalNames } from '../../core/signal.js';
import type { Simulation } from '../../core/simulation.js';
import { evenSteps } from '../../core/trace.js';
import { frameDiagram, phaseLabel } from '../../render/wave/diagram.js';
import type { Preview } from '../preview.js';
import { logicSignal, refreshSignals } from './bus.js';

/** A `Display` or a `Playback`. */
export interface SignalSource {
  readonly preview: Preview;
  readonly chips: readonly VirtualChip[];
  readonly transfers?: readonly (readonly Transfer[])[];
}

/** Reads one signal as it stands. */
type Tap = () => Signal;

const NAME = /^(?:(\d+):)?(?:COM(\d+)(?:[-−]S(?:EG)?(\d+))?|S(?:EG)?(\d+)|(P\d+)|(CE|CL|DI|DO))$/;
const MOST_DEFAULT_COMS = 4;

/** Works a value out again only when what it depends on has changed. */
function memo<Key, Value>(
  keyOf: () => Key,
  make: (key: Key) => Value,
  same: (a: Key, b: Key) => boolean = Object.is,
): () => Value {
  let last: { key: Key; value: Value } | undefined;
  return () => {
    const key = keyOf();
    if (!last || !same(last.key, key)) last = { key, value: make(key) };
    return last.value;
  };
}

function sameTransfers(a: readonly Transfer[], b: readonly Transfer[]): boolean {
  return a === b || (a.length === b.length && a.every((transfer, index) => sameTransfer(transfer, b[index])));
}

/** The pins, ports and bus lines of a display, by name. */
export class DisplayProbe implements Probe {
  private readonly source: SignalSource;
  private readonly taps = new Map<string, Tap>();
  private readonly refreshes = new Map<number, () => Record<string, Signal>>();
  private chosen: readonly string[] | undefined;
  private revision = -1;
  /** A new object whenever the waveforms change. Asking the preview takes a pass over the panel, so it is asked once. */
  private drive!: { readonly simulation: Simulation; readonly frameHz: number; readonly frame: FrameTiming };

  constructor(source: SignalSource) {
    this.source = source;
  }

  read(names: readonly string[] | null): ReturnType<Probe['read']> {
    const { preview } = this.source;
    const { revision, frameHz } = preview;
    if (revision !== this.revision || frameHz !== this.drive.frameHz) {
      const { simulation } = preview;
      const { phases = [] } = frameDiagram(simulation, { coms: [], segs: [], cells: [] }, frameHz);
      this.drive = { simulation, frameHz, frame: { seconds: 1 / frameHz, phases: phases.map(phaseLabel) } };
      this.revision = revision;
    }
    const signals = (names ?? this.chosen ?? this.choose()).map((name) => {
      const tap = this.taps.get(name) ?? this.tapOf(name);
      this.taps.set(name, tap);
      return tap();
    });
    return { frame: this.drive.frame, signals };
  }

  /** The commons, and a SEG pin with a lit and an unlit segment. Once something is lit, the choice stays. */
  private choose(): readonly string[] {
    const { preview } = this.source;
    const { bits, stride, mode } = this.drive.simulation;
    const firstLit = bits.includes(1) ? preview.lit().indexOf(1) : -1;
    const pins = preview.connectionOf(Math.max(firstLit, 0));
    const coms = Array.from({ length: mode.duty }, (_, com) => com + 1);
    const others = coms.filter((com) => com !== pins.com);
    const unlit = others.find((com) => !bits[(com - 1) * stride + pins.column]) ?? others[0];
    const pair = unlit === undefined ? [pins.com] : [pins.com, unlit];
    const names = [
      ...(mode.duty <= MOST_DEFAULT_COMS ? coms : pair).map((com) => signalNames({ ...pins, com })[0]),
      signalNames(pins)[1],
      ...pair.map((com) => signalNames({ ...pins, com })[2]),
    ];
    if (firstLit >= 0) this.chosen = names;
    return names;
  }

  private tapOf(given: string): Tap {
    const refuse = (reason: string): never => {
      throw new SegwaveError('unknown-name', `there is no signal ${quote(given)}: ${reason}`);
    };
    const [, chipNumber = '1', com, facing, seg = facing, port, line] =
      NAME.exec(given.trim().toUpperCase()) ??
      refuse('write COM1, S12, COM1-S12, P1, CE, CL, DI or DO, after 2: for chip 2');
    const { chipCount, duty, pins } = this.source.preview.wiring;
    const chipIndex = Number(chipNumber) - 1;
    if (chipIndex < 0 || chipIndex >= chipCount) refuse(`the display has ${counted(this.source.chips.length, 'chip')}`);
    if (port || line) {
      const chip = this.source.chips[chipIndex] ?? refuse('the display has no chip');
      const prefix = chipIndex > 0 ? `${chipIndex + 1}:` : '';
      return port ? portTap(chip, prefix, port, refuse) : this.busTap(chipIndex, prefix, line, refuse);
    }
    if (com && (Number(com) < 1 || Number(com) > duty)) refuse(`the glass has ${counted(duty, 'common')}`);
    const place = seg ? pins.indexOf(Number(seg)) : 0;
    const lastPin = pins[pins.length - 1];
    if (Number(seg) < 1 || Number(seg) > lastPin) refuse(`the SEG pins run from S1 to S${lastPin}`);
    if (place < 0) refuse('at this duty that pin is a common');
    const [comName, segName, cellName] = signalNames({ chipIndex, com: Number(com), seg: Number(seg) });
    const column = chipIndex * pins.length + place;
    const row = Number(com) - 1;
    return memo(
      () => this.drive,
      ({ simulation, frameHz }): Signal => {
        if (com && seg) {
          const [cell] = frameDiagram(
            simulation,
            { coms: [], segs: [], cells: [{ com: row, seg: column }] },
            frameHz,
          ).traces;
          const state = `D${place * duty + row + 1}, ${simulation.bits[row * simulation.stride + column] ? 'lit' : 'unlit'}`;
          return { ...cell, name: cellName, notes: cell.notes?.with(0, state) };
        }
        const { levelVolts } = simulation;
        const levels = com ? simulation.comLevels(row, column) : simulation.segLevels(column);
        const waveform = evenSteps(
          levels.map((level) => levelVolts[level]),
          1 / frameHz,
        );
        return { name: com ? comName : segName, kind: com ? 'com' : 'seg', waveform, levels: levelVolts };
      },
    );
  }

  private busTap(chipIndex: number, prefix: string, line: string, refuse: (reason: string) => never): Tap {
    const { source } = this;
    const chip = source.chips[chipIndex];
    if (!source.transfers) refuse('the bus of a capture comes from captureSignals');
    if (line === 'DO')
      return memo(
        () => chip.readDo(),
        (high) => ({
          ...logicSignal(`${prefix}DO`, { times: [0], values: [Number(high)] }),
          notes: [high ? 'idle' : 'key request'],
        }),
      );
    const refresh =
      this.refreshes.get(chipIndex) ??
      memo(
        () => source.transfers?.[chipIndex] ?? [],
        (transfers) => refreshSignals(transfers, chip, prefix),
        sameTransfers,
      );
    this.refreshes.set(chipIndex, refresh);
    return () => refresh()[line];
  }
}

function portTap(chip: VirtualChip, prefix: string, name: string, refuse: (reason: string) => never): Tap {
  const { definition } = chip;
  const names = Array.from({ length: mostPorts(definition) }, (_, index) => `P${index + 1}`);
  if (definition.extraPort) names.push(definition.extraPort.name);
  if (!names.includes(name))
    refuse(`the ${definition.name} has ${names.length > 0 ? `the ports ${names.join(', ')}` : 'no ports'}`);
  return memo(
    () => chip.ports.find((port) => port.name === name),
    (port): Signal => {
      const { high = 0, hz = 0 } = port ?? {};
      const pulses = hz > 0 && high > 0;
      return {
        name: prefix + name,
        kind: 'port',
        levels: [0, 1],
        waveform: pulses
          ? { times: [0, high / hz], values: [1, 0], periodSeconds: 1 / hz }
          : { times: [0], values: [high] },
        notes: pulses
          ? [formatQuantity(hz, 'Hz'), `${Number((100 * high).toFixed(1))} % high`]
          : [port ? (high ? 'high' : 'low') : 'not a port'],
      };
    },
    (a, b) => a?.high === b?.high && a?.hz === b?.hz,
  );
}
