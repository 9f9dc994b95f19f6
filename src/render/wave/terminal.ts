import { clamp } from '../../base/clamp.js';
import { printable } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { type Ink, paint, type TerminalStyle } from '../formats/terminal.js';
import { phaseLabel, slotLabel, type WaveDiagram, type WaveTrace } from './diagram.js';

const INKS: Readonly<Record<WaveTrace['kind'], Ink>> = { com: 'yellow', seg: 'cyan', cell: 'magenta', logic: 'green' };
const WIDEST_FRAME = 72;
const WIDEST_PHASE = 16;

/** The character in row `level` where a trace goes from one level to another. */
function edgeAt(level: number, from: number, to: number): string {
  if (level === from && level === to) return '─';
  if (level === from) return to > from ? '┘' : '┐';
  if (level === to) return to > from ? '┌' : '└';
  return level > Math.min(from, to) && level < Math.max(from, to) ? '│' : ' ';
}

function nearestLevel(levels: readonly number[], value: number): number {
  const distances = levels.map((level) => Math.abs(level - value));
  return distances.indexOf(Math.min(...distances));
}

/** A row of characters for each of the trace's levels, lowest first, with a faint dot where a phase starts. */
function traceRows({ kind, levels, waveform }: WaveTrace, phaseWidth: number, style: TerminalStyle): string[] {
  const steps = Array.from(waveform.values, (value) => nearestLevel(levels, value));
  const guide = phaseWidth > 2 ? '·' : ' ';
  return levels.map((_, level) => {
    const phases = steps.map((to, phase) => {
      const edge = edgeAt(level, steps[Math.max(phase - 1, 0)], to);
      return (edge === ' ' ? guide : edge) + (level === to ? '─' : ' ').repeat(phaseWidth - 1);
    });
    const row = phases.join('') + (level === steps.at(-1) ? '─' : guide);
    return row.replace(/·[· ]*|[^· ]+/g, (run) => paint(style, run[0] === '·' ? 'dim' : INKS[kind], run));
  });
}

/** Writes each label from its column on, leaving out any that would touch the one before. */
function labelRow(labels: readonly (readonly [column: number, text: string])[]): string {
  let row = '';
  for (const [column, text] of labels) {
    if (row === '' || column > row.length) row = row.padEnd(column) + text;
  }
  return row;
}

function phaseHeading(phases: NonNullable<WaveDiagram['phases']>, phaseWidth: number): string {
  const roomy = phases.every((phase) => phaseLabel(phase).length < phaseWidth);
  if (roomy) return labelRow(phases.map((phase, index) => [index * phaseWidth + (phaseWidth >> 1), phaseLabel(phase)]));
  const starts = phases.flatMap(({ slot }, index) =>
    slot % 2 === 0 && slot !== phases[index - 1]?.slot ? [index] : [],
  );
  return labelRow(starts.map((index) => [index * phaseWidth, slotLabel(phases[index])]));
}

function timeAxis(seconds: number, phases: number, phaseWidth: number): string[] {
  const parts = [4, 3, 2].find((count) => phases % count === 0 && (phases * phaseWidth) / count >= 9) ?? 1;
  const width = (phases * phaseWidth) / parts;
  const labels = Array.from({ length: parts + 1 }, (_, part): [number, string] => {
    const text = part === 0 ? '0' : formatQuantity((seconds * part) / parts, 's');
    return [part * width - (part === parts ? text.length - 1 : text.length >> 1), text];
  });
  const stretches = Array(parts).fill('─'.repeat(width - 1));
  return [`└${stretches.join('┴')}┘`, labelRow(labels)];
}

/** Draws a diagram of one frame, whose traces have a value for each phase, with a row of text for each level. */
export function waveLines(diagram: WaveDiagram, style: TerminalStyle): string[] {
  const { traces, phases = [] } = diagram;
  const captions = traces.map(({ name, notes = [] }) => [name, ...notes].map(printable));
  const nameWidth = Math.max(...captions.flat().map((caption) => caption.length));
  const scales = traces.map(({ levels }) => levels.map((level) => formatQuantity(level, 'V')));
  const fullScaleWidth = Math.max(...scales.flat().map((label) => label.length)) + 2;
  // On a narrow terminal the volts go first, so that the traces do not wrap.
  const scaleWidth = nameWidth + fullScaleWidth + phases.length + 2 <= style.columns ? fullScaleWidth : 0;
  const margin = ' '.repeat(nameWidth + scaleWidth + 1);
  const room = Math.min(style.columns - margin.length - 1, Math.max(WIDEST_FRAME, 2 * phases.length));
  const phaseWidth = clamp(Math.floor(room / phases.length), 1, WIDEST_PHASE);
  const dim = (text: string): string => paint(style, 'dim', text);

  const blocks = traces.flatMap((trace, index) => [
    ...traceRows(trace, phaseWidth, style)
      .map((row, level) => `${dim(scaleWidth > 0 ? scales[index][level].padStart(scaleWidth) : '')} ${row}`)
      .reverse()
      .map((row, line) => {
        const caption = (captions[index][line] ?? '').padEnd(nameWidth);
        return ((line === 0 ? paint(style, INKS[trace.kind], caption) : caption) + row).trimEnd();
      }),
    '',
  ]);
  return [
    `${paint(style, 'bold', printable(diagram.title))}${diagram.subtitle ? `; ${printable(diagram.subtitle)}` : ''}`,
    '',
    dim('slot '.padStart(margin.length) + phaseHeading(phases, phaseWidth)),
    ...blocks.slice(0, -1),
    ...timeAxis(diagram.endSeconds - diagram.startSeconds, phases.length, phaseWidth).map((line) => margin + dim(line)),
  ];
}
