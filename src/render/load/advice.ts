import { counted, printable } from '../../base/printable.js';
import { formatQuantity } from '../../base/quantity.js';
import { type Contrast, MOST_DC_VOLTS } from '../../core/contrast.js';
import type { LoadAdvice } from '../../core/load/advice.js';
import { driveOf } from '../../core/load/drives.js';
import type { CheckedCase } from '../../core/load/load-case.js';
import { hasBiasPins, hasChipsLadder, hasTapCapacitors } from '../../core/load/origin.js';
import { warmGlass } from '../../core/load/readability.js';
import type { LoadStudy } from '../../core/load/study.js';
import type { LoadChoice, LoadLimit } from '../../core/load/trials.js';
import { formatVlcdRange } from '../../core/vlcd-range.js';
import { headedTable } from '../formats/table.js';
import { paint, type TerminalStyle } from '../formats/terminal.js';

/** Each limit's name, and its cure. */
const LIMITS: Readonly<Record<Exclude<LoadLimit, 'vlcd'>, readonly [name: string, cure: string]>> = {
  mode: ['the duty and bias', 'Use fewer commons, a better bias or a steeper glass.'],
  'com-pins': ["the COM pins' resistance", 'Buffer the COMs, or use fewer commons or less glass on each chip.'],
  'seg-pins': ["the SEG pins' resistance", 'Use a chip with stronger pins, fewer commons or smaller segments.'],
  ladder: ['the ladder', 'Use lower resistors, larger tap capacitors or buffered taps.'],
};
const SEALED_LADDER_CURE = 'Put less glass on each chip, or use a chip with bias pins.';

function volts(value: number): string {
  return formatQuantity(value, 'V', 5);
}

function ohms(value: number): string {
  return formatQuantity(value, 'Ω');
}

function plusOrMinus(margin: number): string {
  return `± ${Number((100 * margin).toPrecision(3))} %`;
}

function describeDrive(advised: CheckedCase): string {
  const { bias, ladderOhms, tapFarads, frameHz } = advised;
  const rate = formatQuantity(frameHz, 'Hz');
  const hasTaps = hasTapCapacitors(advised);
  if (hasChipsLadder(advised) && !hasTaps) return `the chip alone, at ${rate}`;
  const ladder = hasChipsLadder(advised) ? "the chip's own ladder" : `a ladder of ${bias} × ${ohms(ladderOhms)}`;
  const taps = hasTaps ? `${formatQuantity(tapFarads, 'F')} on each tap` : 'no tap capacitors';
  return `${ladder}${bias > 1 ? `, ${taps}` : ''} and ${rate}`;
}

/** How the nearest choice falls short. */
function shortfalls({ unmet, margin }: LoadAdvice, found: LoadChoice, ideal: Contrast): string[] {
  const { vlcd, vlcdRange, ratio, mostDc } = found;
  const lines: string[] = [];
  if (!vlcdRange) {
    const { saturationVolts, thresholdVolts } = warmGlass(ideal);
    lines.push(
      `It has a ratio of ${ratio?.toFixed(3)} for the ${(saturationVolts / thresholdVolts).toFixed(3)} needed.`,
    );
  } else if (unmet.includes('readable')) {
    lines.push(`It is readable only from ${formatVlcdRange(vlcdRange)}.`);
  } else if (unmet.includes('margin')) {
    const room = Math.floor(1000 * Math.min(1 - vlcdRange[0] / vlcd, vlcdRange[1] / vlcd - 1)) / 1000;
    lines.push(`It is readable at ${volts(vlcd)} ${plusOrMinus(room)}, short of the ${plusOrMinus(margin)} asked for.`);
  }
  if (unmet.includes('dc'))
    lines.push(`It leaves ${formatQuantity(mostDc, 'V')} of DC, above the limit of ${volts(MOST_DC_VOLTS)}.`);
  return lines;
}

function verdict(advice: LoadAdvice, found: LoadChoice, advised: CheckedCase, ideal: Contrast): string[] {
  const { limit, unmet, margin } = advice;
  const drive = describeDrive(advised);
  const goal = `readable at ${volts(ideal.vlcd)} ${plusOrMinus(margin)}`;
  if (limit === null) return [`Use ${drive}.`, `It draws least of all that are ${goal} and within the DC limit.`];
  const nearest = [`The nearest is ${drive}.`, ...shortfalls(advice, found, ideal)];
  if (limit === 'vlcd') {
    const problem = `No choice is ${goal} and within the DC limit; the limit is VLCD.`;
    if (unmet.length === 0) return [problem, `Use ${volts(found.vlcd)}, with ${drive}.`];
    return [problem, 'The VLCD that would do is out of reach.', ...nearest];
  }
  const [name, cure] = LIMITS[limit];
  const unloaded = ideal.vlcdRange ? `leave a margin of less than ${plusOrMinus(margin)}` : 'fall short of this glass';
  const lack = unmet[0] === 'dc' ? 'is readable and within the DC limit' : `has a margin of ${plusOrMinus(margin)}`;
  return [
    `No choice ${found.vlcdRange ? lack : 'is readable at any VLCD'}; the limit is ${name}.`,
    ...(limit === 'mode' ? [`Even with no load they ${unloaded}.`] : []),
    limit === 'ladder' && !hasBiasPins(advised) ? SEALED_LADDER_CURE : cure,
    ...nearest,
  ];
}

/** What can be fitted to the chip, or how. */
function buildingNotes(advised: CheckedCase): string[] {
  const { origin, ladderOhms, bias } = advised;
  if (origin?.chip === undefined || bias === 1) return [];
  const chip = printable(origin.chip);
  if (!hasBiasPins(advised)) return [`The ${chip} has no bias pins, so no ladder or tap capacitor can be added.`];
  const inside = origin.electrical.ladderOhms;
  if (ladderOhms >= inside) return [];
  const outside = 1 / (1 / ladderOhms - 1 / inside);
  return [
    `For ${ohms(ladderOhms)} beside the ${chip}'s own ${ohms(inside)}, fit resistors of at most ${ohms(outside)}.`,
  ];
}

/** The advice in words, and its figures. `study` is of the circuit and the glass that it was given for. */
export function adviceLines(advice: LoadAdvice, { circuit, ideal }: LoadStudy, style: TerminalStyle): string[] {
  const found = (advice.choice ?? advice.nearest) as LoadChoice;
  const advised = { ...circuit, ...driveOf(found) };
  const figure = (value: number | null): string => (value === null ? '-' : `${value.toFixed(3)} V`);
  const rows = [found, ...advice.stiffer].map((choice) => [
    hasChipsLadder({ ...circuit, ...choice }) ? 'inside' : ohms(choice.ladderOhms),
    formatQuantity(choice.supplyAmps, 'A'),
    figure(choice.on),
    figure(choice.off),
    figure(choice.mostDc),
    formatVlcdRange(choice.vlcdRange),
  ]);
  const ink = advice.unmet.length === 0 ? 'green' : 'yellow';
  return [
    `${paint(style, 'bold', 'Advice')}, for the worst of ${counted(advice.patterns, 'display pattern')}`,
    ...verdict(advice, found, advised, ideal).map((line) => paint(style, ink, line)),
    ...buildingNotes(advised),
    '',
    ...headedTable(style, [['Ladder', 'Current', 'Weakest lit', 'Strongest unlit', 'DC', 'Usable VLCD'], ...rows]),
  ];
}
