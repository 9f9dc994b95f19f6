import { counted, printable, withCommas } from '../../base/printable.js';
import { describeDrive, formatQuantity } from '../../base/quantity.js';
import { busOf } from '../../bus/list.js';
import { paint, type TerminalStyle } from '../../render/formats/terminal.js';
import { glassToTerminal } from '../../render/glass/terminal.js';
import type { FirmwareReport } from '../../uno/report.js';
import type { Uno } from '../../uno/uno.js';
import { eventLines } from './decode.js';

const LABEL_WIDTH = 10;
/** A counter that runs for a minute would fill the screen many times. */
const MOST_EVENTS_LISTED = 40;

export function runJson(uno: Uno, { warnings, ...result }: FirmwareReport): Record<string, unknown> {
  const [{ definition, memory }] = uno.chips;
  return {
    chip: definition.name,
    evidence: memory.layout.mode.evidence,
    panel: uno.panel.name,
    pins: uno.pins,
    endS: uno.timeS,
    text: uno.read().text,
    serial: uno.serial,
    ...result,
  };
}

/** The chips and their pins, such as `LC75853 on ce=2,cl=3,di=4`. */
export function wiringLine({ chips, pins }: Uno): string {
  return printable(`${chips.length > 1 ? `${chips.length} × ` : ''}${chips[0].definition.name} on ${pins}`);
}

/** The serial output's lines, made safe for a terminal. */
export function serialLines(serial: string): string[] {
  const lines = serial.split(/\r*\n|\r/).map((line) => printable(line.replaceAll('\t', ' ')));
  return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
}

export function runLines(uno: Uno, result: FirmwareReport, style: TerminalStyle): string[] {
  const { writes, reads, problems } = result;
  const [{ definition, duty, bias }] = uno.chips;
  const labelled = (label: string, text: string): string => paint(style, 'dim', label.padEnd(LABEL_WIDTH)) + text;
  const traffic = [counted(writes, 'write')];
  if (definition.keys || reads > 0) traffic.push(counted(reads, busOf(definition).keyRead ? 'key read' : 'read'));
  const events = eventLines(result, style, () => []).slice(1);
  const earlier = events.splice(0, Math.max(0, events.length - MOST_EVENTS_LISTED)).length;
  if (earlier > 0) events.unshift(paint(style, 'dim', `… ${withCommas(earlier)} before these; --json lists them all`));
  const serial = serialLines(uno.serial).map((line, index) => labelled(index === 0 ? 'Serial' : '', line));
  // The outcome comes last, where a terminal still shows it.
  return [
    ...[events, serial].flatMap((lines) => (lines.length > 0 ? [...lines, ''] : [])),
    ...glassToTerminal(uno.panel, uno.preview.settle(), style),
    labelled('Chip', wiringLine(uno) + (writes > 0 ? `; ${describeDrive(duty, bias)}` : '')),
    labelled('Run', `${formatQuantity(uno.timeS, 's')}: ${traffic.join(', ')}`),
    labelled('Problems', problems.length > 0 ? `${problems.length}, told below` : 'none'),
  ];
}
