import { SegwaveError } from '../../base/errors.js';
import { listChoices } from '../../base/names.js';
import { readPinName, segName } from '../../base/pin-names.js';
import { counted, quote } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { type Line, neededLines } from '../../bus/bus.js';
import { BUSES, busOf } from '../../bus/list.js';
import { sameTransfer, type Transfer } from '../../bus/transfer.js';
import { mostPorts } from '../../chip/control/settings.js';
import type { VirtualChip } from '../../chip/virtual-chip.js';
import { type FrameTiming, type Probe, type Signal, signalNames } from '../../core/signal.js';
import type { Simulation } from '../../core/simulation.js';
import { evenSteps } from '../../core/trace.js';
import { frameDiagram, phaseLabel } from '../../render/wave/diagram.js';
import type { Preview } from '../preview.js';
import { connectionAt } from '../wiring.js';
import { logicSignal, refreshSignals } from './bus.js';

/** A `Display` or a `Playback`. */
export interface SignalSource {
  readonly preview: Preview;
  readonly chips: readonly VirtualChip[];
  readonly transfers?: readonly (readonly Transfer[])[];
}

/** Reads one signal as it stands. */
type Tap = () => Signal;

type Refuse = (reason: string) => never;

/** The chip's number, and then one name, or two that are subtracted. */
const NAME = /^(?:(\d+):)?([A-Z]+\d*)(?:[-−]([A-Z]+\d+))?$/;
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
      const { phases = [] } = frameDiagram(simulation, { coms: [], segs: [], cells: [] }, frameHz, preview);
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
      ...(mode.duty <= MOST_DEFAULT_COMS ? coms : pair).map((com) => signalNames(preview, { ...pins, com })[0]),
      signalNames(preview, pins)[1],
      ...pair.map((com) => signalNames(preview, { ...pins, com })[2]),
    ];
    if (firstLit >= 0) this.chosen = names;
    return names;
  }

  private tapOf(given: string): Tap {
    const refuse: Refuse = (reason) => {
      throw new SegwaveError('unknown-name', `there is no signal ${quote(given)}: ${reason}`);
    };
    const { preview, chips } = this.source;
    const [, chipNumber = '1', name, facing] = NAME.exec(given.trim().toUpperCase()) ?? refuse(this.advice());
    const chipIndex = Number(chipNumber) - 1;
    if (chipIndex < 0 || chipIndex >= preview.wiring.chipCount)
      refuse(`the display has ${counted(chips.length, 'chip')}`);
    if (!facing && /^D\d+$/.test(name)) return this.bitTap(chipIndex, Number(name.slice(1)), refuse);
    const com = readPinName(preview, 'com', name);
    const seg = readPinName(preview, 'seg', facing ?? name);
    if (facing && (com === undefined || seg === undefined)) refuse(this.advice());
    if (com !== undefined || seg !== undefined) return this.pinTap(chipIndex, com, seg, refuse);

    const isPort = /^P\d+$/.test(name);
    const isOfAnyBus = BUSES.some(({ lines }) => lines.some((line) => line.name === name));
    const chip = chips[chipIndex] ?? refuse(isPort || isOfAnyBus ? 'the display has no chip' : this.advice());
    const prefix = chipIndex > 0 ? `${chipIndex + 1}:` : '';
    if (isPort) return portTap(chip, prefix, name, refuse);
    const line = tracedLines(chip).find((each) => each.name === name) ?? refuse(this.advice());
    return this.busTap(chipIndex, prefix, line, refuse);
  }

  private advice(): string {
    const { preview, chips } = this.source;
    const chip = chips.at(0);
    const pins = signalNames(preview, { chipIndex: 0, com: 1, seg: 13 - preview.pinNames.first });
    const ports = chip?.definition.ports ? ['P1'] : [];
    const lines = chip ? tracedLines(chip).map(({ name }) => name) : [];
    return `write ${listChoices([...pins, 'D45', ...ports, ...lines])}, after 2: for chip 2`;
  }

  /** The difference that a display bit drives. */
  private bitTap(chipIndex: number, d: number, refuse: Refuse): Tap {
    const { wiring } = this.source.preview;
    const bitCount = wiring.duty * wiring.pins.length;
    if (d < 1 || d > bitCount) refuse(`the display bits run from D1 to D${bitCount}`);
    const { com, seg } = connectionAt(wiring, d - 1);
    return this.pinTap(chipIndex, com, seg, refuse);
  }

  /** A COM, a SEG, or their difference. Both count from 1. */
  private pinTap(chipIndex: number, com: number | undefined, seg: number | undefined, refuse: Refuse): Tap {
    const { preview } = this.source;
    const { duty, pins, reversedCommons } = preview.wiring;
    if (com !== undefined && (com < 1 || com > duty)) refuse(`the glass has ${counted(duty, 'common')}`);
    const lastPin = pins[pins.length - 1];
    if (seg !== undefined && (seg < 1 || seg > lastPin))
      refuse(`the SEG pins run from ${segName(preview, 1)} to ${segName(preview, lastPin)}`);
    const place = seg ? pins.indexOf(seg) : 0;
    if (place < 0) refuse('at this duty that pin is a common');
    const [ofCom, ofSeg, ofCell] = signalNames(preview, { chipIndex, com: com ?? 1, seg: seg ?? 1 });
    const column = chipIndex * pins.length + place;
    const row = (com ?? 1) - 1;
    const d = place * duty + (reversedCommons ? duty - row : row + 1);
    return memo(
      () => this.drive,
      ({ simulation, frameHz }): Signal => {
        if (com && seg) {
          const cells = [{ com: row, seg: column }];
          const [cell] = frameDiagram(simulation, { coms: [], segs: [], cells }, frameHz).traces;
          const state = `D${d}, ${simulation.bits[row * simulation.stride + column] ? 'lit' : 'unlit'}`;
          return { ...cell, name: ofCell, notes: cell.notes?.with(0, state) };
        }
        const { levelVolts } = simulation;
        const levels = com ? simulation.comLevels(row, column) : simulation.segLevels(column);
        const waveform = evenSteps(
          levels.map((level) => levelVolts[level]),
          1 / frameHz,
        );
        return { name: com ? ofCom : ofSeg, kind: com ? 'com' : 'seg', waveform, levels: levelVolts };
      },
    );
  }

  private busTap(chipIndex: number, prefix: string, { name, role }: Line, refuse: Refuse): Tap {
    const { source } = this;
    const chip = source.chips[chipIndex];
    if (!source.transfers) refuse('the bus of a capture comes from captureSignals');
    if (role === 'reply')
      return memo(
        () => chip.readPin(name),
        (high) => ({
          ...logicSignal(prefix + name, role, { times: [0], values: [Number(high)] }),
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
    return () => refresh()[name];
  }
}

function tracedLines({ definition }: VirtualChip): Line[] {
  const bus = busOf(definition);
  return [...neededLines(bus), ...bus.lines.filter(({ role }) => role === 'reply')];
}

function portTap(chip: VirtualChip, prefix: string, name: string, refuse: Refuse): Tap {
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
