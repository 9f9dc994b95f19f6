import { ManualClock } from '../base/clock.js';
import type { Warning } from '../base/errors.js';
import { counted, printable } from '../base/printable.js';
import { parsePinList } from '../bus/pin-list.js';
import type { ArduinoPins } from '../bus/uno-pins.js';
import { Problems } from '../capture/problems.js';
import { resolveChip } from '../chip/built-in.js';
import type { ChipDefinition } from '../chip/definition.js';
import { DEFAULT_CHIP } from '../chip/families/list.js';
import { type StrapOptions, strapsOf, withStraps } from '../chip/straps.js';
import { VirtualChip } from '../chip/virtual-chip.js';
import { checkMode } from '../core/mode.js';
import { ChipFeed } from '../display/chip-feed.js';
import { defaultPanelFor } from '../display/default-panel.js';
import { Preview } from '../display/preview.js';
import { wirePanel } from '../display/wiring.js';
import type { Panel } from '../panel/panel.js';
import { resolvePanel } from '../panel/presets/built-in.js';
import { EdgeLog } from './edge-log.js';
import { firstOfEachCascade, Listener } from './listener.js';
import { choosePins, formatPins } from './pins.js';
import { type Wire, Wires, wiresOf } from './wires.js';

/** What is wired to the Uno. */
export interface FirmwareOptions extends StrapOptions {
  /** The file's name, for messages. */
  readonly name?: string;
  /** A built-in panel's name, or a panel. The default is `seg14x8`. */
  readonly panel?: string | Panel;
  /** The default is the panel's chip, else the LC75857. */
  readonly chip?: string | ChipDefinition;
  /** For a panel that does not fix it. The default is the chip's highest. */
  readonly duty?: number;
  /** The Uno's pin for each line: `'ce=2,cl=3,di=A0'`, or `{ ce: 2, cl: 3, di: 14 }`. */
  readonly pins?: string | ArduinoPins;
  /** Whether DI and DO share a wire. */
  readonly threeWire?: boolean;
  /** Keeps millions of the bus's edges for `toVcd`, in place of the last few thousand. */
  readonly keepEdges?: boolean;
}

const EDGES_KEPT = { few: 2 ** 15, many: 2 ** 23 };

/** All that is plugged into the Uno: the chips, their glass, and an analyser on the wires. */
export class Bench {
  readonly panel: Panel;
  readonly panelWasChosen: boolean;
  readonly chips: readonly VirtualChip[];
  readonly preview: Preview;
  readonly wires: readonly Wire[];
  readonly pinList: string;
  readonly shield: Wires;
  readonly clock: ManualClock = new ManualClock();
  readonly log: EdgeLog;
  readonly warnings: Warning[] = [];
  /** Those of the processor and the wires. */
  readonly problems: Problems = new Problems();
  /** Those that the chips noticed, each at its first time. */
  readonly chipProblems: Problems = new Problems();
  listeners: readonly Listener[] = [];
  /** A mask of the wired pins that are high. */
  levels = 0;
  private readonly duty: number | undefined;
  /** How many of each chip's problems are in `chipProblems`. */
  private readonly problemsTaken: Uint8Array;

  constructor(options: FirmwareOptions) {
    const { clock } = this;
    const named = options.panel === undefined ? undefined : resolvePanel(options.panel);
    const chip = resolveChip(options.chip ?? named?.chip ?? DEFAULT_CHIP);
    this.panel = named ?? resolvePanel(defaultPanelFor(chip, options.duty));
    this.panelWasChosen = named !== undefined;
    this.duty = options.duty ?? this.panel.duty;
    const { wiring, setup } = wirePanel(this.panel, chip, { duty: options.duty });
    const { chipCount, duty } = wiring;
    const given = typeof options.pins === 'string' ? parsePinList('the pin list', options.pins) : options.pins;
    const { pins, wiredChips, threeWire } = choosePins(chip, chipCount, given, options.threeWire);

    const straps = { i2cAddress: options.i2cAddress, subaddress: options.subaddress };
    strapsOf(chip, straps, chipCount - 1);
    const board = { clock, threeWire, seed: 0, cascaded: chipCount > 1 };
    this.chips = Array.from(
      { length: chipCount },
      (_, at) => new VirtualChip(chip, withStraps(board, chip, straps, at)),
    );
    this.problemsTaken = new Uint8Array(chipCount);
    const mode = checkMode({ duty, bias: setup.settings.bias, lowFirst: chip.lowFirst });
    this.preview = new Preview(this.panel, wiring, new ChipFeed(this.chips, wiring), mode, {});

    if (wiredChips < chipCount) {
      const message = `${printable(this.panel.name)} takes ${counted(chipCount, 'chip')}, and the pins select only ${wiredChips}`;
      this.warnings.push({ code: 'several-chips', message });
    }
    this.pinList = formatPins(chip, pins);
    this.wires = wiresOf(this.chips.slice(0, wiredChips), pins);
    this.log = new EdgeLog(options.keepEdges ? EDGES_KEPT.many : EDGES_KEPT.few);
    this.shield = new Wires(this.wires, clock, (timeNs, levels) => this.hear(timeNs, levels), this.problems.add);
  }

  /** Loads the decoders. Call it before the first edge. */
  async listen(): Promise<void> {
    const { wires, duty } = this;
    const wired = this.chips.filter((chip) => wires.some(({ chips }) => chips.includes(chip)));
    this.listeners = await Promise.all(
      firstOfEachCascade(wired, wires).map((chip) => Listener.on(chip, wires, { duty })),
    );
  }

  private hear(timeNs: number, levels: number): void {
    this.levels = levels;
    this.log.add(timeNs, levels);
    for (const listener of this.listeners) listener.sample(timeNs, levels);
    for (let index = 0; index < this.chips.length; index++) {
      const { problems } = this.chips[index];
      while (this.problemsTaken[index] < problems.length)
        this.chipProblems.add(problems[this.problemsTaken[index]++], timeNs);
    }
  }
}
