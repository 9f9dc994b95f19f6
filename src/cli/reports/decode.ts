import { listChoices } from '../../base/names.js';
import { formatNumberList } from '../../base/number-list.js';
import { counted, printable, withCommas } from '../../base/printable.js';
import { formatQuantity, fraction } from '../../base/quantity.js';
import { formatTransfer } from '../../bus/format.js';
import { hexByte } from '../../bus/transfer.js';
import { BUS_LINES } from '../../capture/channels/names.js';
import { formatTime } from '../../capture/problems.js';
import type { CaptureKeys, CaptureState, DecodedCapture } from '../../capture/types.js';
import { frameLayoutFor } from '../../chip/families/lc758xx/layout.js';
import { headedTable } from '../../render/formats/table.js';
import { paint, type TerminalStyle } from '../../render/formats/terminal.js';

const LABEL_WIDTH = 10;
const FORMAT_NAMES: Readonly<Record<DecodedCapture['format'], string>> = {
  vcd: 'VCD',
  'saleae-csv': 'Saleae CSV',
  'sigrok-csv': 'sigrok CSV',
  csv: 'CSV',
  sr: 'sigrok session',
};
/** The faults that may mean another chip, or a wrong layout. */
const LAYOUT_FAULTS = ['wrong-length', 'unknown-dd', 'fixed-bits', 'other-chip', 'reversed-bits'];
/** A held key is read again every few tens of milliseconds. */
const LONGEST_HOLD_GAP_S = 0.25;

export function captureJson({ chip, traffic, warnings, edges, ...capture }: DecodedCapture): Record<string, unknown> {
  return {
    ...capture,
    chip: chip?.name ?? null,
    evidence: chip && frameLayoutFor(chip, capture.duty ?? undefined).mode.evidence,
    traffic: traffic.map(({ address, examples, ...kind }) => ({
      address: hexByte(address),
      ...kind,
      examples: examples.map(formatTransfer),
    })),
    problems: warnings,
  };
}

/** What was read, and what was chosen. */
export function summaryLines(capture: DecodedCapture, style: TerminalStyle): string[] {
  const { format, startS, endS, sampleHz, writes, reads, others } = capture;
  const rate = sampleHz ? ` at ${formatQuantity(sampleHz, 'Hz', 4)}` : '';
  const counts = [counted(writes, 'write'), counted(reads, 'key read')];
  if (others > 0) counts.push(`${counted(others, 'transfer')} to other addresses`);
  return Object.entries({
    Capture: `${FORMAT_NAMES[format]}, ${formatQuantity(endS - startS, 's')}${rate}`,
    Channels: channelsLine(capture),
    ...(capture.thresholds && { Levels: thresholdsLine(capture.thresholds) }),
    Chip: chipLine(capture),
    Bus: counts.join(', '),
  }).map(([label, text]) => paint(style, 'dim', label.padEnd(LABEL_WIDTH)) + printable(text));
}

function channelsLine({ channels }: DecodedCapture): string {
  const groups = (['option', 'name', 'behaviour'] as const).flatMap((by) => {
    const lines = BUS_LINES.flatMap((line) =>
      channels[line]?.by === by ? `${line.toUpperCase()} = ${channels[line].name}` : [],
    );
    const how = by === 'option' ? 'as given' : `by ${by}`;
    return lines.length > 0 ? `${lines.join(', ')} (${how})` : [];
  });
  return [...groups, ...(channels.do ? [] : ['no DO'])].join('; ');
}

function thresholdsLine(thresholds: NonNullable<DecodedCapture['thresholds']>): string {
  const each = thresholds.map(({ channel, volts, hysteresis }) => `${channel} at ${volts} ± ${hysteresis} V`);
  return `thresholds: ${each.join(', ')}`;
}

function chipLine({ chip, duty, fits }: DecodedCapture): string {
  if (!chip) return 'none fits';
  const layout = frameLayoutFor(chip, duty ?? undefined);
  const rest = fits.filter((name) => name !== chip.name);
  const verb = rest.length > 1 ? 'fit' : 'fits';
  const also =
    rest.length > 0 ? `; the ${listChoices(rest, 'and')} ${rest.length < fits.length ? 'also ' : ''}${verb}` : '';
  const drive = layout.duty === 1 ? 'static' : `${fraction(layout.duty)} duty`;
  return `${chip.name}, ${drive} (${layout.mode.evidence} layout)${also}`;
}

/** What it takes to write or correct a chip file. Empty where the chip explains all its transfers. */
export function trafficLines({ chip, traffic, warnings }: DecodedCapture, style: TerminalStyle): string[] {
  if (traffic.length === 0 || (chip && !warnings.some(({ code }) => LAYOUT_FAULTS.includes(code)))) return [];
  const rows = traffic.flatMap(({ address, bitCount, count, dd, examples }) =>
    examples.map((example, index) => [
      ...(index === 0 ? [`${hexByte(address)}H`, String(bitCount), withCommas(count)] : ['', '', '']),
      dd[index] ?? '',
      formatTransfer(example).data,
    ]),
  );
  return ['', ...headedTable(style, [['Address', 'Bits', 'Count', 'DD?', 'First such transfer'], ...rows])];
}

/** A state in a line: its text or its D numbers, and the control bits that are set. */
export function describeState({ text, on, control, sleep, segmentsOff }: CaptureState): string {
  const dark = [sleep && 'asleep', segmentsOff && 'segments off'].filter(Boolean).join(', ');
  const bits = on.length > 0 ? `D ${formatNumberList(on)}` : '';
  // Glass that is dark for a reason, and reads as nothing, needs no more said of it.
  const content = text === '' && dark ? '' : text || bits;
  const set = Object.keys(control).flatMap((name) => (control[name] ? `${name}=1` : []));
  const shown = [dark, content].filter(Boolean).join('; ') || 'blank';
  return printable(set.length > 0 ? `${shown}  (${set.join(' ')})` : shown);
}

function describeKeys({ keys, names, sleep }: CaptureKeys): string {
  const named = keys.map((key, index) =>
    names && names[index] !== `KD${key}` ? `KD${key} (${names[index]})` : `KD${key}`,
  );
  const pressed = keys.length > 0 ? `key ${named.join(' + ')}` : 'no key';
  return printable(sleep ? `${pressed}, asleep` : pressed);
}

/** The states and the keys in order of time. `draw` gives the lines to put under a state. */
export function eventLines(
  { states, keys }: DecodedCapture,
  style: TerminalStyle,
  draw: (state: CaptureState) => string[],
): string[] {
  const holds: { timeS: number; text: string; lastS: number; count: number }[] = [];
  for (const read of keys) {
    const text = describeKeys(read);
    const hold = holds.at(-1);
    if (hold?.text === text && read.timeS - hold.lastS < LONGEST_HOLD_GAP_S) {
      hold.lastS = read.timeS;
      hold.count++;
    } else holds.push({ timeS: read.timeS, text, lastS: read.timeS, count: 1 });
  }
  const events = [...states, ...holds].sort((a, b) => a.timeS - b.timeS);
  const width = events.reduce((most, { timeS }) => Math.max(most, formatTime(timeS).length), 0);
  const lines = events.flatMap((event) => {
    const time = `${paint(style, 'dim', formatTime(event.timeS).padStart(width))}  `;
    if ('on' in event) return [time + paint(style, 'bold', describeState(event)), ...draw(event)];
    const held = event.count > 1 ? `, read ${withCommas(event.count)} times until ${formatTime(event.lastS)}` : '';
    return time + paint(style, 'cyan', event.text) + held;
  });
  return lines.length > 0 ? ['', ...lines] : [];
}
