import { counted } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import type { Contrast } from '../../core/contrast.js';
import type { LoadAdvice } from '../../core/load/advice.js';
import { warmGlass } from '../../core/load/readability.js';
import type { LoadChoice, LoadLimit } from '../../core/load/trials.js';
import { describeVlcdRange } from '../contrast/text.js';
import { headedTable, paint, type TerminalStyle } from '../formats/terminal.js';

const LIMITS: Readonly<Record<Exclude<LoadLimit, 'vlcd'>, string>> = {
  mode: 'the duty and bias, which fall short even with no load.\nUse fewer commons, a better bias or a steeper glass.',
  'com-pins': "the COM pins' resistance.\nBuffer the COMs, or use fewer commons or less glass on each chip.",
  'seg-pins': "the SEG pins' resistance.\nUse a chip with stronger pins, fewer commons or smaller segments.",
  ladder: 'the ladder.\nUse lower resistors, larger tap capacitors or buffered taps.',
};

function describeDrive({ ladderOhms, tapFarads, frameHz }: LoadChoice, { mode }: Contrast): string {
  const taps = mode.bias > 1 ? `, ${formatQuantity(tapFarads, 'F')} on each tap` : '';
  return `a ladder of ${mode.bias} × ${formatQuantity(ladderOhms, 'Ω')}${taps} and ${formatQuantity(frameHz, 'Hz')}`;
}

function verdict({ limit }: LoadAdvice, found: LoadChoice, ideal: Contrast): string {
  const volts = (value: number): string => formatQuantity(value, 'V', 5);
  const drive = describeDrive(found, ideal);
  if (limit === null) return `Use ${drive}: the least current that is readable at ${volts(found.vlcd)}.`;
  if (limit === 'vlcd') {
    const cure = found.readable
      ? `Use ${volts(found.vlcd)}, with ${drive}.`
      : `With ${drive} it needs a VLCD that is out of reach.`;
    return `No choice is readable at ${volts(ideal.vlcd)}; the limit is VLCD.\n${cure}`;
  }
  const { saturationVolts, thresholdVolts } = warmGlass(ideal);
  const needed = (saturationVolts / thresholdVolts).toFixed(3);
  return `No choice is readable at any VLCD; the limit is ${LIMITS[limit]}\nThe best, ${drive}, has a ratio of ${found.ratio?.toFixed(3)} for the ${needed} needed.`;
}

/** The advice in words, and its figures. `ideal` is the mode and the glass that it was given for. */
export function adviceLines(advice: LoadAdvice, ideal: Contrast, style: TerminalStyle): string[] {
  const found = (advice.choice ?? advice.nearest) as LoadChoice;
  const volts = (value: number | null): string => (value === null ? '-' : `${value.toFixed(3)} V`);
  const rows = [found, ...advice.stiffer].map((choice) => [
    formatQuantity(choice.ladderOhms, 'Ω'),
    formatQuantity(choice.supplyAmps, 'A'),
    volts(choice.on),
    volts(choice.off),
    describeVlcdRange({ ...ideal, vlcdRange: choice.vlcdRange }),
  ]);
  return [
    `${paint(style, 'bold', 'Advice')}, for the worst of ${counted(advice.patterns, 'display pattern')}`,
    ...verdict(advice, found, ideal)
      .split('\n')
      .map((line) => paint(style, found.readable ? 'green' : 'yellow', line)),
    '',
    ...headedTable(style, [['Ladder', 'Current', 'Weakest lit', 'Strongest unlit', 'Usable VLCD'], ...rows]),
  ];
}
