import { quote } from '../../../base/printable.js';
import { fileError } from '../../../base/text-file.js';
import { type CaptureHeader, checkChannelCount, HIGH, LOW, type SampleSink, UNKNOWN } from '../../samples.js';
import { type CsvColumn, LEVEL, PACKED, VOLTS } from './columns.js';
import { PackedColumn } from './packed.js';
import type { RowTarget } from './rows.js';
import { Voltages } from './voltages.js';

/** Where no channel switches, a steady one is high above this. */
const USUAL_THRESHOLD_VOLTS = 1.4;

/** Takes every row of a file, to learn the levels of its voltages and the bits of its packed columns. */
export class Measurements implements RowTarget {
  readonly voltages: readonly (Voltages | undefined)[];
  readonly packs: readonly (PackedColumn | undefined)[];

  constructor(columns: readonly CsvColumn[], decimalByDefault: boolean) {
    this.voltages = columns.map(({ kind }) => (kind === VOLTS ? new Voltages() : undefined));
    this.packs = columns.map(({ kind, name }) =>
      kind === PACKED ? new PackedColumn(name, decimalByDefault) : undefined,
    );
  }

  level(): void {}

  volts(column: number, volts: number): void {
    this.voltages[column]?.add(volts);
  }

  packed(column: number, cell: string): boolean {
    return this.packs[column]?.see(cell) ?? false;
  }

  endRow(): void {}
}

/** Turns the cells of each row into the levels of channels, and passes on the rows that change one. */
export class Channels implements RowTarget {
  readonly header: Pick<CaptureHeader, 'names' | 'thresholds' | 'warnings'>;
  private readonly levels: Uint8Array;
  /** Each column's first channel, or -1, and how many it has. */
  private readonly first: Int16Array;
  private readonly widths: Uint8Array;
  private readonly highAbove: Float64Array;
  private readonly lowBelow: Float64Array;
  private changed = true;

  constructor(
    fileName: string,
    columns: readonly CsvColumn[],
    private readonly measured: Measurements,
    private readonly sink: SampleSink,
  ) {
    const { voltages, packs } = measured;
    const found = voltages.map((each) => (each?.isDigital ? undefined : each?.threshold()));
    const thresholds = columns.flatMap(({ name }, column) =>
      found[column] ? { channel: name, ...found[column] } : [],
    );
    const hasDigital = columns.some(
      ({ kind }, column) => kind === LEVEL || kind === PACKED || voltages[column]?.isDigital,
    );
    const alone = columns.filter(({ kind }) => kind >= LEVEL).length === 1;
    const names: string[] = [];
    this.first = new Int16Array(columns.length).fill(-1);
    this.widths = new Uint8Array(columns.length);
    this.highAbove = new Float64Array(columns.length);
    this.lowBelow = new Float64Array(columns.length);
    columns.forEach(({ kind, name }, column) => {
      const isSteady = kind === VOLTS && !found[column] && !voltages[column]?.isDigital;
      // Beside digital channels, a steady voltage is a supply. Otherwise it is a line of the bus that happens to be idle.
      if (kind < LEVEL || (isSteady && hasDigital && thresholds.length === 0)) return;
      if (packs[column]?.isTooWide) throw fileError(fileName, `${quote(name)} holds over 53 channels; export fewer`);
      const own = packs[column]?.names(alone) ?? [name];
      this.first[column] = names.length;
      this.widths[column] = own.length;
      checkChannelCount(fileName, names.push(...own));
      const restsHigh = (voltages[column]?.median ?? 0) > (thresholds.at(0)?.volts ?? USUAL_THRESHOLD_VOLTS);
      const steady = { volts: restsHigh ? -Infinity : Infinity, hysteresis: 0 };
      const { volts, hysteresis } = found[column] ?? (isSteady ? steady : { volts: 0.5, hysteresis: 0 });
      this.highAbove[column] = volts + hysteresis;
      this.lowBelow[column] = volts - hysteresis;
    });
    this.levels = new Uint8Array(names.length).fill(UNKNOWN);
    const warnings = packs.flatMap((pack) => pack?.warnings ?? []);
    this.header = { names, warnings, thresholds: thresholds.length > 0 ? thresholds : undefined };
  }

  level(column: number, level: number): void {
    this.set(this.first[column], level);
  }

  volts(column: number, volts: number): void {
    if (volts > this.highAbove[column]) this.set(this.first[column], HIGH);
    else if (volts < this.lowBelow[column]) this.set(this.first[column], LOW);
  }

  packed(column: number, cell: string): boolean {
    let value = this.measured.packs[column]?.numberIn(cell) ?? 0;
    for (let bit = 0; bit < this.widths[column]; bit++, value = Math.floor(value / 2))
      this.set(this.first[column] + bit, Number.isNaN(value) ? UNKNOWN : value % 2);
    return true;
  }

  endRow(timeNs: number): void {
    if (this.changed) this.sink.sample(timeNs, this.levels);
    this.changed = false;
  }

  private set(channel: number, level: number): void {
    if (channel < 0 || this.levels[channel] === level) return;
    this.levels[channel] = level;
    this.changed = true;
  }
}
