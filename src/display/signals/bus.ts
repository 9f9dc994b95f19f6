import { NS_PER_SECOND } from '../../base/clock.js';
import { SegwaveError } from '../../base/errors.js';
import { countUpTo } from '../../base/sorted.js';
import { type LineRole, lineOf, neededLines } from '../../bus/bus.js';
import { withoutAcknowledges } from '../../bus/format.js';
import { busOf } from '../../bus/list.js';
import { traceBus } from '../../bus/trace.js';
import type { Transfer } from '../../bus/transfer.js';
import type { DecodedCapture, LineEdges, TimedTransfer } from '../../capture/types.js';
import { fieldsOf, layoutsOf } from '../../chip/families/list.js';
import type { VirtualChip } from '../../chip/virtual-chip.js';
import type { Signal, SignalField } from '../../core/signal.js';
import type { StepWaveform } from '../../core/trace.js';
import { fieldFinder } from './bus-fields.js';

export function logicSignal(name: string, role: LineRole, waveform: StepWaveform): Signal {
  return { name, kind: 'logic', role, waveform, levels: [0, 1] };
}

/** The lines of a chip's bus, by name, while it is sent these transfers from time 0. */
export function refreshSignals(
  transfers: readonly Transfer[],
  chip: VirtualChip,
  prefix: string,
): Record<string, Signal> {
  const bus = busOf(chip.definition);
  const lines = neededLines(bus).map(({ name, role }) => ({
    name,
    role,
    times: [] as number[],
    values: [] as number[],
  }));
  const layouts = [chip.snapshot().layout, ...layoutsOf(chip.definition)];
  const timed: TimedTransfer[] = [];
  let rises: number[] = [];
  let lastEdgeS = 0;
  const onEdge = (timeNs: number, name: string, high: boolean): void => {
    const line = lines.find((each) => each.name === name);
    if (!line || line.values.at(-1) === Number(high)) return;
    lastEdgeS = timeNs / NS_PER_SECOND;
    if (line.role === 'clock' && high && line.values.length > 0) rises.push(lastEdgeS);
    line.times.push(lastEdgeS);
    line.values.push(Number(high));
  };
  const onSent = (transfer: Transfer): void => {
    const fields = layouts.map((layout) => fieldsOf(layout, transfer)).find(({ length }) => length > 0) ?? [];
    const bitTimesS = withoutAcknowledges(transfer, Float64Array.from(rises));
    timed.push({ ...transfer, kind: 'write', startS: rises[0] ?? lastEdgeS, endS: lastEdgeS, bitTimesS, fields });
    rises = [];
  };
  const endS = traceBus([{ chipIndex: 0, transfers }], {}, onEdge, onSent) / NS_PER_SECOND;
  return Object.fromEntries(
    lines.map((line) => {
      const signal = logicSignal(prefix + line.name, line.role, heldUntil(line, endS));
      return [line.name, line.role === 'data' ? { ...signal, fieldsIn: fieldFinder(timed, line) } : signal];
    }),
  );
}

/** A line with a last step that changes nothing, so that a fitted window reaches to the end. */
function heldUntil({ times, values }: StepWaveform, endS: number): LineEdges {
  const { length } = times;
  const held = { times: new Float64Array(length + 1), values: new Uint8Array(length + 1) };
  held.times.set(times);
  held.values.set(values);
  held.times[length] = Math.max(endS, times[length - 1] ?? endS);
  held.values[length] = values[length - 1] ?? 0;
  return held;
}

/** The captured lines of the bus, with their fields named. The capture must have been decoded with `keepEdges`. */
export function captureSignals(capture: DecodedCapture): Signal[] {
  if (!capture?.edges) throw new SegwaveError('invalid-argument', 'to show its bus, decode the capture with keepEdges');
  const { lines, transfers, endS } = capture.edges;
  const bus = busOf(capture);
  const isKeyData = ({ kind }: SignalField): boolean => kind === 'keys';
  const findFields = fieldFinder(transfers, lines.di);
  const findReads = fieldFinder(transfers.filter(({ kind }) => kind === 'read'));
  const readTimesS = capture.keys.map(({ timeS }) => timeS);
  const withKeys = (field: SignalField): SignalField => {
    const keys = capture.keys[countUpTo(readTimesS, field.startS) - 1]?.keys ?? [];
    const names = keys.map((key) => `KD${key}`).join(' ');
    return names ? { ...field, labels: [`${names}, ${field.labels[0]}`, names, ...field.labels] } : field;
  };
  const onData: Signal['fieldsIn'] = (...window) =>
    findFields(...window).filter((field) => !lines.do || !isKeyData(field));
  const onReply: Signal['fieldsIn'] = (...window) =>
    findReads(...window)
      .filter(isKeyData)
      .map(withKeys);
  const signalOf = (role: LineRole, edges: LineEdges | undefined, fieldsIn?: Signal['fieldsIn']): Signal[] => {
    const line = lineOf(bus, role);
    if (!line || !edges) return [];
    // An analyser's table has no edges. Its fields are shown over a data line at rest.
    const atRest = fieldsIn && { times: [capture.startS], values: [Number(line.idleHigh)] };
    const waveform = edges.times.length > 0 || capture.analyser === undefined ? edges : atRest;
    return waveform
      ? [{ ...logicSignal(line.name, role, heldUntil(waveform, endS)), ...(fieldsIn && { fieldsIn }) }]
      : [];
  };
  return [
    ...signalOf('select', lines.ce),
    ...signalOf('clock', lines.cl),
    ...signalOf('data', lines.di, onData),
    ...signalOf('reply', lines.do, onReply),
  ];
}
