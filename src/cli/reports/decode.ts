import { listChoices } from '../../base/names.js';
import { formatNumberList } from '../../base/number-list.js';
import { counted, printable, quote, withCommas } from '../../base/printable.js';
import { formatQuantity, fraction } from '../../base/quantity.js';
import { lineOf } from '../../bus/bus.js';
import { formatTransfer } from '../../bus/format.js';
import { busOf } from '../../bus/list.js';
import { hexByte, NO_ADDRESS } from '../../bus/transfer.js';
import { BUS_LINES, LINE_ROLES } from '../../capture/channels/names.js';
import { formatTime } from '../../capture/problems.js';
import type { CaptureKeys, CaptureState, ChosenChannel, DecodedCapture } from '../../capture/types.js';
import { layoutFor } from '../../chip/families/list.js';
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

/** Each line of the capture's bus, by its own name, with its channel. */
function linesOf(capture: DecodedCapture): [name: string, channel: ChosenChannel | null][] {
  return BUS_LINES.flatMap((line) => {
    const name = lineOf(busOf(capture), LINE_ROLES[line])?.name;
    return name === undefined || capture.analyser !== undefined ? [] : [[name, capture.channels[line]]];
  });
}

function hexAddress(address: number): string {
  return address === NO_ADDRESS ? '' : hexByte(address);
}

export function captureJson(capture: DecodedCapture): Record<string, unknown> {
  const { chip, traffic, warnings, edges, ...rest } = capture;
  return {
    ...rest,
    channels: Object.fromEntries(linesOf(capture).map(([name, channel]) => [name.toLowerCase(), channel])),
    ...(capture.i2cAddress !== undefined && { i2cAddress: hexByte(capture.i2cAddress) }),
    chip: chip?.name ?? null,
    evidence: chip && layoutFor(chip, capture.duty ?? undefined).mode.evidence,
    traffic: traffic.map(({ address, examples, ...kind }) => ({
      address: hexAddress(address),
      ...kind,
      examples: examples.map(formatTransfer),
    })),
    problems: warnings,
  };
}

/** What was read, and what was chosen. */
export function summaryLines(capture: DecodedCapture, style: TerminalStyle): string[] {
  const { format, analyser, startS, endS, sampleHz } = capture;
  const kind = analyser === undefined ? FORMAT_NAMES[format] : `table of the Saleae analyser ${quote(analyser)}`;
  const rate = sampleHz ? ` at ${formatQuantity(sampleHz, 'Hz', 4)}` : '';
  return Object.entries({
    Capture: `${kind}, ${formatQuantity(endS - startS, 's')}${rate}`,
    ...(analyser === undefined && { Channels: channelsLine(capture) }),
    ...(capture.thresholds && { Levels: thresholdsLine(capture.thresholds) }),
    Chip: chipLine(capture),
    Bus: busLine(capture),
  }).map(([label, text]) => paint(style, 'dim', label.padEnd(LABEL_WIDTH)) + printable(text));
}

function busLine(capture: DecodedCapture): string {
  const { writes, reads, others } = capture;
  const bus = busOf(capture);
  const counts = [counted(writes, 'write')];
  if (bus.keyRead || reads > 0) counts.push(counted(reads, bus.keyRead ? 'key read' : 'read'));
  if (others > 0) counts.push(`${counted(others, 'transfer')} to other addresses`);
  return `${capture.bus === undefined ? '' : `${bus.title}: `}${counts.join(', ')}`;
}

function channelsLine(capture: DecodedCapture): string {
  const lines = linesOf(capture);
  const groups = (['option', 'name', 'behaviour'] as const).flatMap((by) => {
    const chosen = lines.flatMap(([name, channel]) => (channel?.by === by ? `${name} = ${channel.name}` : []));
    const how = by === 'option' ? 'as given' : `by ${by}`;
    return chosen.length > 0 ? `${chosen.join(', ')} (${how})` : [];
  });
  return [...groups, ...lines.flatMap(([name, channel]) => (channel ? [] : `no ${name}`))].join('; ');
}

function thresholdsLine(thresholds: NonNullable<DecodedCapture['thresholds']>): string {
  const each = thresholds.map(({ channel, volts, hysteresis }) => `${channel} at ${volts} ± ${hysteresis} V`);
  return `thresholds: ${each.join(', ')}`;
}

/** Where a chip on I²C is: ` at 38H, subaddresses 0 to 2`. */
function placeOf({ i2cAddress, subaddresses = [0] }: DecodedCapture): string {
  if (i2cAddress === undefined) return '';
  const [first, last] = [subaddresses[0], subaddresses[subaddresses.length - 1]];
  const cascade = last > first ? `, subaddresses ${first} to ${last}` : first > 0 ? `, subaddress ${first}` : '';
  return ` at ${hexByte(i2cAddress)}H${cascade}`;
}

function chipLine(capture: DecodedCapture): string {
  const { chip, duty, fits } = capture;
  if (!chip) return 'none fits';
  const layout = layoutFor(chip, duty ?? undefined);
  const rest = fits.filter((name) => name !== chip.name);
  const verb = rest.length > 1 ? 'fit' : 'fits';
  const also =
    rest.length > 0 ? `; the ${listChoices(rest, 'and')} ${rest.length < fits.length ? 'also ' : ''}${verb}` : '';
  const drive = layout.duty === 1 ? 'static' : `${fraction(layout.duty)} duty`;
  return `${chip.name}${placeOf(capture)}, ${drive} (${layout.mode.evidence} layout)${also}`;
}

/** Whether to list the traffic: no chip explains all of it. */
export function needsTraffic({ chip, traffic, warnings }: DecodedCapture): boolean {
  return traffic.length > 0 && (!chip || warnings.some(({ code }) => LAYOUT_FAULTS.includes(code)));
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
  { states, keys }: Pick<DecodedCapture, 'states' | 'keys'>,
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
