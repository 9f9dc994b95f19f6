import { setImmediate as breathe } from 'node:timers/promises';
import type { Command } from 'commander';
import { checkPositive } from '../../base/checks.js';
import type { Warning } from '../../base/errors.js';
import type { ArduinoPins } from '../../bus/uno-pins.js';
import { formatTime } from '../../capture/problems.js';
import { parseDuty } from '../../core/mode.js';
import { DEFAULT_PANEL } from '../../display/default-panel.js';
import { LONGEST_RUN_SECONDS, loadFirmware, type Uno } from '../../uno/uno.js';
import { outputFormat, readInput, writeOutput } from '../files.js';
import { addPinsFlag } from '../flags/pins.js';
import { Presses } from '../flags/presses.js';
import { parseI2cAddress, quantity, repeated, wholeNumber, withJsonAndExamples } from '../flags/values.js';
import { loadChipFor, loadPanelFlags } from '../inputs/chip-and-panel.js';
import { runJson, runLines } from '../reports/run.js';
import { type Io, progressOn, report } from '../terminal/io.js';
import { watchLive } from '../terminal/live-uno.js';

interface RunFlags {
  panel?: string;
  artwork?: string;
  chip?: string;
  duty?: number;
  pins?: ArduinoPins;
  i2cAddress?: number;
  subaddress?: number;
  threeWire?: boolean;
  for?: number;
  press?: string[];
  output?: string;
  json?: boolean;
}

/** How long a run that nobody watches goes on, after power-on or the last key. */
const UNWATCHED_SECONDS = 3;
const STEP_SECONDS = 0.05;

export function define(command: Command, io: Io): void {
  command
    .argument('<file>', "an Arduino Uno's program, as .hex or .elf")
    .option('--panel <name|file>', `a built-in panel, a panel file or a pin table (default: ${DEFAULT_PANEL})`)
    .option('--artwork <file.svg>', 'give the panel the shapes of a drawing')
    .option('--chip <name|file>', "a built-in chip or a chip file (default: the panel's, else lc75857)")
    .option('--duty <duty>', "4, 1/4 or static (default: the panel's, else the chip's highest)", parseDuty)
    .option('--i2c-address <address>', "7 bits, such as 0x39 (default: the chip's lowest)", parseI2cAddress)
    .option('--subaddress <number>', "the first chip's pins A2 to A0 (default: 0)", wholeNumber('--subaddress'))
    .option('--three-wire', 'DI and DO share a wire')
    .option(
      '--for <time>',
      `stop after this much of the Uno's time (default: at Ctrl-C; in a pipe or with --json, ${UNWATCHED_SECONDS}s)`,
      quantity('--for', 's'),
    )
    .option('--press <KEY@TIME>', 'hold a key for 100 ms, such as KD25@1.5s; repeats', repeated)
    .option('-o, --output <file>', 'write the bus as .vcd, or the glass at the end as .svg or .png');
  withJsonAndExamples(
    addPinsFlag(command),
    'run firmware.hex --panel my-glass.json',
    'run sketch.elf --panel ht1621-6digit --pins cs=13,wr=12,data=7',
    'run radio.hex --panel toyota-86120-08010 --press KD25@0.5s --for 1s --json -o bus.vcd',
  ).action((path: string, flags: RunFlags) => run(path, flags, io));
}

async function run(path: string, flags: RunFlags, io: Io): Promise<void> {
  const { duty, pins, i2cAddress, subaddress, threeWire, output } = flags;
  const keepEdges = output !== undefined && outputFormat(output, ['vcd', 'svg']) === 'vcd';
  if (flags.for !== undefined) checkPositive('--for, in seconds,', flags.for, LONGEST_RUN_SECONDS);
  const panel = await loadPanelFlags(flags);
  const chip = await loadChipFor(panel, flags.chip);
  const options = { name: path, panel, chip, duty, pins, i2cAddress, subaddress, threeWire, keepEdges };
  const uno = await loadFirmware(readInput(path), options);
  const presses = new Presses(uno, flags.press ?? [], flags.for);

  if (io.interactive && !flags.json) await watchLive(uno, presses, flags.for ?? Infinity, io);
  else await runUnwatched(uno, presses, flags.for ?? presses.lastS + UNWATCHED_SECONDS, io);

  const result = uno.report();
  const formats = { vcd: () => (write: (piece: string) => void) => uno.writeVcd(write), svg: () => glassSvg(uno) };
  const fileWarnings = await writeOutput(output, formats, result.warnings);
  report(io, flags, {
    json: () => runJson(uno, result),
    lines: () => runLines(uno, result, io.style),
    warnings: [
      ...(panel?.warnings ?? []),
      ...result.warnings,
      ...result.problems,
      ...(keepEdges ? lostEdges(uno) : []),
      ...fileWarnings,
    ],
  });
}

/** Goes as fast as it can. Ctrl-C ends it early, and the report still comes. */
async function runUnwatched(uno: Uno, presses: Presses, endS: number, io: Io): Promise<void> {
  const signal = io.interruption();
  const progress = progressOn(io);
  for (let step = 1; (step - 1) * STEP_SECONDS < endS && !signal.aborted; step++) {
    presses.runUntil(Math.min(step * STEP_SECONDS, endS));
    progress(() => `Running: ${Math.floor((100 * uno.timeS) / endS)} %`);
    await breathe();
  }
}

async function glassSvg({ panel, preview }: Uno): Promise<string> {
  return (await import('../../render/glass/svg.js')).glassToSvg(panel, preview.settle());
}

function lostEdges({ bench: { log } }: Uno): Warning[] {
  if (log.timesNs[0] === 0) return [];
  const message = `the run has too many edges to keep, so the file begins at ${formatTime(log.timesNs[0] / 1e9)}`;
  return [{ code: 'edges-limit', message }];
}
