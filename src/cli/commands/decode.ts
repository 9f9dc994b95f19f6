import type { Command } from 'commander';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { withCommas } from '../../base/printable.js';
import { formatTime } from '../../capture/problems.js';
import type { CaptureState, DecodedCapture } from '../../capture/types.js';
import { parseDuty } from '../../core/mode.js';
import { decodeSource } from '../../display/playback/decode-capture.js';
import { Playback } from '../../display/playback/playback.js';
import type { Panel } from '../../panel/panel.js';
import { glassToTerminal } from '../../render/glass/terminal.js';
import { UNREADABLE } from '../../text/read.js';
import { outputFormat, writeOutput } from '../files.js';
import { addChannelFlags, type ChannelFlags } from '../flags/capture.js';
import { parseI2cAddress, wholeNumber, withJsonAndExamples } from '../flags/values.js';
import { withCaptureFile } from '../inputs/capture.js';
import { loadChip, loadPanelFlags } from '../inputs/chip-and-panel.js';
import { captureJson, describeState, eventLines, needsTraffic, summaryLines } from '../reports/decode.js';
import { type Io, progressOn, report } from '../terminal/io.js';

interface DecodeFlags extends ChannelFlags {
  chip?: string;
  duty?: number;
  panel?: string;
  artwork?: string;
  i2cAddress?: number;
  subaddress?: number;
  output?: string;
  json?: boolean;
}

/** Every state is listed, but a long capture would be all pictures. */
const MOST_STATES_DRAWN = 50;

export function define(command: Command, io: Io): void {
  command
    .argument('<file>', "VCD, sigrok .sr, CSV, or Saleae's I²C or SPI table; - is standard input")
    .option('--panel <name|file>', 'read the text and draw the glass of a built-in panel, a panel file or a pin table')
    .option('--artwork <file.svg>', 'give the panel the shapes of a drawing')
    .option('--chip <name|file>', "a built-in chip or a chip file (default: the panel's, else the one that fits)")
    .option('--duty <duty>', '4, 1/4 or static (default: what the transfers select)', parseDuty)
    .option('--i2c-address <address>', '7 bits, such as 0x39 (default: the one that fits)', parseI2cAddress)
    .option(
      '--subaddress <number>',
      'the first chip of a cascade (default: the lowest written to)',
      wholeNumber('--subaddress'),
    )
    .option('-o, --output <file>', "draw the panel's states as .svg or .png");
  addChannelFlags(command).optionsGroup('Options:');
  withJsonAndExamples(
    command,
    'decode radio.sr',
    'decode radio.vcd --panel toyota-86120-08010 -o states.svg',
    'decode digital.csv --chip lc75853 --ce 3 --cl 2 --di 1 --do 0 --json',
  ).action((path: string, flags: DecodeFlags) => decode(path, flags, io));
}

async function decode(path: string, flags: DecodeFlags, io: Io): Promise<void> {
  const { ce, cl, di, duty, i2cAddress, subaddress, sampleHz, output } = flags;
  if (output !== undefined) outputFormat(output, ['svg']);
  if (output !== undefined && (flags.panel ?? flags.artwork) === undefined)
    throw new SegwaveError('invalid-argument', '-o draws the glass, so it needs --panel');
  const panel = await loadPanelFlags(flags);
  const chipName = flags.chip ?? panel?.chip;
  const chip = chipName === undefined ? undefined : await loadChip(chipName);
  const progress = progressOn(io);
  const capture = await withCaptureFile(path, (source, name) =>
    decodeSource(source, {
      ...{ name, chip, duty, i2cAddress, subaddress, panel, sampleHz, channels: { ce, cl, di, do: flags.do } },
      onProgress: (fraction) => progress(() => `Reading: ${Math.floor(100 * fraction)} %`),
    }),
  );

  const drawn =
    panel && (output !== undefined || !flags.json) ? darknessByState(capture, panel) : new Map<never, never>();
  const fileWarnings = panel ? await writeOutput(output, { svg: () => statesSvg(panel, drawn) }, capture.warnings) : [];
  const draw = (state: CaptureState): string[] => {
    const darkness = drawn.get(state);
    return panel && darkness && !state.sleep && !state.segmentsOff ? glassToTerminal(panel, darkness, io.style) : [];
  };
  const message = `the glass is drawn for the first ${drawn.size} of ${withCommas(capture.states.length)} states`;
  const undrawn: Warning[] = drawn.size > 0 && drawn.size < capture.states.length ? [{ code: 'undrawn', message }] : [];
  // Tables take a library that is slow to load.
  const traffic =
    !flags.json && needsTraffic(capture) ? (await import('../reports/traffic.js')).trafficLines(capture, io.style) : [];
  report(io, flags, {
    json: () => captureJson(capture),
    lines: () => [...summaryLines(capture, io.style), ...eventLines(capture, io.style, draw), ...traffic],
    warnings: [
      ...(panel?.warnings ?? []),
      ...capture.warnings,
      ...unreadableWarnings(capture),
      ...undrawn,
      ...fileWarnings,
    ],
  });
}

function darknessByState(capture: DecodedCapture, panel: Panel): Map<CaptureState, Float32Array> {
  if (capture.states.length === 0) return new Map();
  const playback = new Playback(capture, panel);
  return new Map(
    capture.states.slice(0, MOST_STATES_DRAWN).map((state) => {
      playback.seek(state.timeS);
      return [state, playback.preview.settle().slice()];
    }),
  );
}

async function statesSvg(panel: Panel, drawn: ReadonlyMap<CaptureState, Float32Array>): Promise<string> {
  if (drawn.size === 0)
    throw new SegwaveError('invalid-argument', 'the capture has no state to draw; leave out -o to see what it holds');
  const { glassStatesToSvg } = await import('../../render/glass/svg.js');
  return glassStatesToSvg(
    panel,
    Array.from(drawn, ([state, darkness]) => ({
      darkness,
      caption: `${formatTime(state.timeS)}  ${describeState(state)}`,
    })),
  );
}

function unreadableWarnings({ states }: DecodedCapture): Warning[] {
  const texts = states.flatMap(({ text }) => text || []);
  if (2 * texts.filter((text) => text.includes(UNREADABLE)).length <= texts.length) return [];
  const message = `most states have shapes that are no glyph (${UNREADABLE}); is this the panel that was captured?`;
  return [{ code: 'unreadable', message }];
}
