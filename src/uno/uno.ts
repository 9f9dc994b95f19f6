import { checkNumber, checkOptionalText, checkOptionNames, checkPositive } from '../base/checks.js';
import { NS_PER_SECOND } from '../base/clock.js';
import type { DecodedCapture } from '../capture/types.js';
import { evidenceWarnings } from '../chip/evidence.js';
import type { VirtualChip } from '../chip/virtual-chip.js';
import { keyNamed } from '../display/key-names.js';
import type { Preview } from '../display/preview.js';
import { type Reading, readPanel } from '../panel/compose/read-back.js';
import type { Panel } from '../panel/panel.js';
import { Bench, type FirmwareOptions } from './bench.js';
import { Header } from './board/header.js';
import { CPU_HZ, NS_PER_CYCLE, Processor } from './board/processor.js';
import { Listener } from './listener.js';
import type { Image } from './program/image.js';
import { readProgram } from './program/read.js';
import { type FirmwareReport, reportOn } from './report.js';

export const KEY_HOLD_SECONDS = 0.1;
export const LONGEST_RUN_SECONDS = 86_400;
/** A key request moves a line with no help from the processor, so the chips are looked at every 20 µs. */
const CYCLES_PER_LOOK = 320;
/** A serial port's edge may still be due for the last few cycles, and time must not pass it by. */
const LOOK_LAG_CYCLES = 16;
/** The share of a burst's time that is shown before it and after it. */
const BURST_MARGIN = 0.02;
const OPTION_NAMES = ['name', 'panel', 'chip', 'duty', 'pins', 'i2cAddress', 'subaddress', 'threeWire', 'keepEdges'];

/** An Arduino Uno that runs a program, wired to virtual chips and their glass. Its time passes only in {@link run}. */
export class Uno {
  readonly panel: Panel;
  /** As many as the panel needs. */
  readonly chips: readonly VirtualChip[];
  /** The glass as it looks. */
  readonly preview: Preview;
  /** The pin of each line, such as `ce=2,cl=3,di=4`. */
  readonly pins: string;
  /** @internal */
  readonly bench: Bench;
  private readonly header: Header;
  private readonly processor: Processor;
  private readonly serialDecoder = new TextDecoder();
  private readonly serialBytes: number[] = [];
  private serialText = '';
  private endCycle = 0;
  private burst: { untilNs: number; capture: Promise<DecodedCapture> } | undefined;
  private readonly cancelRelease = new Map<number, () => void>();

  /** @internal */
  constructor(image: Image, bench: Bench) {
    this.bench = bench;
    this.panel = bench.panel;
    this.chips = bench.chips;
    this.preview = bench.preview;
    this.pins = bench.pinList;
    this.header = new Header(bench.shield);
    this.processor = new Processor(image, this.header, (byte) => this.serialBytes.push(byte), bench.problems.add);
  }

  /** The time since power-on. */
  get timeS(): number {
    return this.endCycle / CPU_HZ;
  }

  /** All that the program has sent on its serial port, read as UTF-8. */
  get serial(): string {
    return this.serialText;
  }

  /** Lets the program run for this much of its own time, as fast as it can be done. */
  run(seconds: number): void {
    const { processor, header } = this;
    this.endCycle += Math.round(checkNumber('the seconds to run', seconds, 0, LONGEST_RUN_SECONDS) * CPU_HZ);
    while (processor.cycles < this.endCycle) {
      processor.runUntil(Math.min(processor.cycles + CYCLES_PER_LOOK, this.endCycle));
      header.update(processor.cycles - LOOK_LAG_CYCLES);
    }
    this.serialText += this.serialDecoder.decode(Uint8Array.from(this.serialBytes.splice(0)), { stream: true });
  }

  /** Presses a key of the first chip, by its KD number or the panel's name for it. It goes up again after `seconds`. */
  press(key: number | string, seconds: number = KEY_HOLD_SECONDS): void {
    const number = typeof key === 'string' ? keyNamed(this.panel, key) : key;
    const holdNs = checkPositive('the seconds to hold a key', seconds) * NS_PER_SECOND;
    const [chip] = this.chips;
    chip.press(number);
    this.cancelRelease.get(number)?.();
    this.cancelRelease.set(
      number,
      this.bench.clock.after(holdNs, () => chip.release(number)),
    );
  }

  /** Reads the lit segments back as text. */
  read(): Reading {
    return readPanel(this.panel, this.preview.lit());
  }

  /** What the glass has shown so far, and what the program did wrong. */
  report(): FirmwareReport {
    return reportOn(this.bench, this.nowNs, this.header);
  }

  /** The last unbroken run of transfers on the first chip's lines, with their edges, for `captureSignals`. */
  latestBurst(): Promise<DecodedCapture> {
    const { timesNs, length } = this.bench.log;
    if (this.burst?.untilNs !== timesNs[length - 1])
      this.burst = { untilNs: timesNs[length - 1], capture: this.decodeLatestBurst() };
    return this.burst.capture;
  }

  /** The lines as a value change dump. It begins at power-on if the Uno was loaded with `keepEdges`. */
  toVcd(): string {
    const pieces: string[] = [];
    this.writeVcd((piece) => pieces.push(piece));
    return pieces.join('');
  }

  /** @internal */
  writeVcd(write: (piece: string) => void): void {
    const remarks = evidenceWarnings(this.chips[0].memory.layout).map(({ message }) => message);
    this.bench.log.writeVcd(this.bench.wires, this.nowNs, remarks, write);
  }

  private async decodeLatestBurst(): Promise<DecodedCapture> {
    const { log, wires } = this.bench;
    const [chip] = this.chips;
    const { timesNs, levels } = log.latestBurst();
    const [firstNs, lastNs] = [timesNs.at(1) ?? 0, timesNs[timesNs.length - 1]];
    const marginNs = BURST_MARGIN * (lastNs - firstNs) + 1;
    timesNs[0] = Math.max(timesNs[0], firstNs - marginNs);
    const listener = await Listener.on(chip, wires, { keepEdges: true, fromPowerOn: false, duty: chip.duty });
    for (const [index, timeNs] of timesNs.entries()) listener.sample(timeNs, levels[index]);
    return listener.captureUntil(lastNs + marginNs);
  }

  private get nowNs(): number {
    return this.processor.cycles * NS_PER_CYCLE;
  }
}

/** Puts a program, the content of a `.hex` or `.elf` file, on an Uno that has just been switched on. */
export async function loadFirmware(program: string | Uint8Array, options: FirmwareOptions = {}): Promise<Uno> {
  checkOptionNames(options, OPTION_NAMES);
  checkOptionalText('name', options.name);
  const image = readProgram(options.name ?? 'the program', program);
  const bench = new Bench(options);
  bench.warnings.push(...image.warnings);
  await bench.listen();
  return new Uno(image, bench);
}
