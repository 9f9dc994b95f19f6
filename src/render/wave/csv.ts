import Papa from 'papaparse';
import type { WaveDiagram } from './diagram.js';

/** A diagram of one frame as a table: a row for each phase, with the time at which it starts and each trace's volts. */
export function waveCsv({ traces }: WaveDiagram): string {
  const short = (value: number): number => Number(value.toPrecision(7));
  const fields = ['time_s', ...traces.map(({ name }) => name)];
  const data = Array.from(traces[0].waveform.times, (seconds, phase) => [
    short(seconds),
    ...traces.map(({ waveform }) => short(waveform.values[phase])),
  ]);
  return `${Papa.unparse({ fields, data }, { newline: '\n', escapeFormulae: true })}\n`;
}
