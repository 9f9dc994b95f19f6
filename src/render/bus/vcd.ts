import { checkObject, checkShape } from '../../base/checks.js';
import { isText, listOf } from '../../base/kinds.js';
import { lineOf, neededLines } from '../../bus/bus.js';
import { checkSends } from '../../bus/check.js';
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
export interface BusVcdOptions extends Partial<BusTiming> {
  /** Comments for the file's header. */
  readonly remarks?: readonly string[];
}

/** The bus lines as a value change dump. The select lines of several chips are numbered: `CE1`, `CE2`… */
export function busToVcd(sends: readonly ChipTransfers[], options: BusVcdOptions = {}): string {
  checkSends(sends);
  checkObject('the options', options);
  checkShape(
    'remarks',
    options.remarks,
    options.remarks === undefined || listOf(isText)(options.remarks),
    'a list of texts',
  );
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
