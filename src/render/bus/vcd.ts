import { type BusTiming, type ChipTransfers, DEFAULT_BUS_TIMING, halfPeriodNs, traceBus } from '../../bus/trace.js';
import { VcdWriter } from '../formats/vcd.js';

/** Viewers and sigrok expand a VCD to one sample a tick, so the tick is as long as the clock allows. */
const TICKS: readonly (readonly [ns: number, timescale: string])[] = [
  [1000, '1 us'],
  [100, '100 ns'],
  [10, '10 ns'],
  [1, '1 ns'],
];

/** The timing of a bus file. By default CL runs at 100 kHz and rests low. */
export interface BusVcdOptions extends Partial<BusTiming> {
  /** Comments for the file's header. */
  readonly remarks?: readonly string[];
}

/** The bus lines as a value change dump. One chip's enable is `CE`; several are `CE1`, `CE2`… */
export function busToVcd(sends: readonly ChipTransfers[], options: BusVcdOptions = {}): string {
  const pieces: string[] = [];
  writeBusVcd(sends, options, (piece) => pieces.push(piece));
  return pieces.join('');
}

/** As {@link busToVcd}, a piece at a time: the largest panels make more text than a string can hold. */
export function writeBusVcd(
  sends: readonly ChipTransfers[],
  options: BusVcdOptions,
  write: (piece: string) => void,
): void {
  const { busHz = DEFAULT_BUS_TIMING.busHz, clockRest = DEFAULT_BUS_TIMING.clockRest, remarks } = options;
  const chipCount = sends.reduce((most, { chipIndex }) => Math.max(most, chipIndex + 1), 1);
  const enables = Array.from({ length: chipCount }, (_, index) => (chipCount > 1 ? `CE${index + 1}` : 'CE'));
  const signals = [...enables, 'CL', 'DI'].map((name) => ({ name, kind: 'wire' as const }));
  const [tickNs, timescale] = TICKS.find(([ns]) => halfPeriodNs(busHz) % ns === 0) ?? TICKS[TICKS.length - 1];
  const vcd = new VcdWriter(signals, timescale, remarks, write);
  const endNs = traceBus(sends, { busHz, clockRest }, (timeNs, line, high, chipIndex) => {
    vcd.set(timeNs / tickNs, line === 'CE' ? chipIndex : chipCount + Number(line === 'DI'), Number(high));
  });
  write(vcd.finish(endNs / tickNs));
}
