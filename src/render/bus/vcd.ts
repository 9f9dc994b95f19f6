import { lineOf, neededLines } from '../../bus/bus.js';
import { type BusTiming, type ChipTransfers, commonBus, halfPeriodNs, traceBus } from '../../bus/trace.js';
import { VcdWriter } from '../formats/vcd.js';

/** Viewers and sigrok expand a VCD to one sample a tick, so the tick is as long as the clock allows. */
const TICKS: readonly (readonly [ns: number, timescale: string])[] = [
  [1000, '1 us'],
  [100, '100 ns'],
  [10, '10 ns'],
  [1, '1 ns'],
];

/** The timing of a bus file. By default the clock runs at 100 kHz, and rests as is usual on the bus. */
export interface BusFileOptions extends Partial<BusTiming> {
  /** Comments for the file's header. */
  readonly remarks?: readonly string[];
}

/** The bus lines as a value change dump, a piece at a time: the largest panels make more text than a string can hold. */
export function writeBusVcd(
  sends: readonly ChipTransfers[],
  options: BusFileOptions,
  write: (piece: string) => void,
): void {
  const bus = commonBus(sends);
  const select = lineOf(bus, 'select')?.name;
  const chipCount = sends.reduce((most, { chipIndex }) => Math.max(most, chipIndex + 1), 1);
  const selects = select
    ? Array.from({ length: chipCount }, (_, chip) => select + (chipCount > 1 ? chip + 1 : ''))
    : [];
  const shared = neededLines(bus).flatMap(({ name }) => (name === select ? [] : name));
  const signals = [...selects, ...shared].map((name) => ({ name, kind: 'wire' as const }));
  const waitNs = halfPeriodNs(options.busHz, bus);
  const [tickNs, timescale] = TICKS.find(([ns]) => waitNs % ns === 0) ?? TICKS[TICKS.length - 1];
  const vcd = new VcdWriter(signals, timescale, options.remarks, write);
  const endNs = traceBus(sends, options, (timeNs, line, high, chipIndex) => {
    vcd.set(timeNs / tickNs, line === select ? chipIndex : selects.length + shared.indexOf(line), Number(high));
  });
  write(vcd.finish(endNs / tickNs));
}
