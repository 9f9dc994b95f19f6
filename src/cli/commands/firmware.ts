import type { Command } from 'commander';
import { ManualClock } from '../../base/clock.js';
import { printable } from '../../base/printable.js';
import { busOf } from '../../bus/list.js';
import { hexByte } from '../../bus/transfer.js';
import type { ArduinoPins } from '../../bus/uno-pins.js';
import { arduinoSketch, sketchPins } from '../../c/arduino/sketch.js';
import { describeSetup } from '../../chip/describe.js';
import { Display } from '../../display/display.js';
import { stillDarkness } from '../../display/long-exposure.js';
import { glassToTerminal } from '../../render/glass/terminal.js';
import { PIN_COUNT, pinLabel } from '../../uno/board/labels.js';
import { addDisplayFlags, contentOf, type DisplayFlags, displayOptionsOf } from '../flags/display.js';
import { addPinsFlag } from '../flags/pins.js';
import { withJsonAndExamples } from '../flags/values.js';
import { saveSketch } from '../sketch-folder.js';
import { type Io, report } from '../terminal/io.js';
import { shellWord } from '../terminal/shell-word.js';

interface FirmwareFlags extends DisplayFlags {
  pins?: ArduinoPins;
  output: string;
  json?: boolean;
}

export function define(command: Command, io: Io): void {
  command.requiredOption('-o, --output <folder>', 'where to write lcd.h, and a sketch named after the folder');
  withJsonAndExamples(
    addPinsFlag(command),
    'firmware "FM 87.9" -o radio',
    'firmware --number 21.5 --panel seg7x4 --chip ht1621 --pins cs=9,wr=8,data=7 -o thermometer',
  );
  addDisplayFlags(command).action((text: string | undefined, flags: FirmwareFlags) => firmware(text, flags, io));
}

async function firmware(text: string | undefined, flags: FirmwareFlags, io: Io): Promise<void> {
  const clock = new ManualClock();
  const display = new Display({ ...(await displayOptionsOf(flags)), clock });
  const content = contentOf(text ?? sampleText(display, flags), flags);
  const marquee = flags.scroll ? display.marquee(content) : undefined;
  if (marquee) await display.showPattern(marquee.patternAt(0));
  const textWarnings = marquee?.warnings ?? (await display.show(content));
  const darkness = stillDarkness(display, clock);
  const { pins, scroll, step: stepSeconds } = flags;
  const { written, kept, warnings } = saveSketch(
    flags.output,
    arduinoSketch(display, content, { pins, scroll, stepSeconds }),
  );

  const { chip, setup, panel } = display;
  const wiring = wiringOf(display, pins);
  const fitsUno = Object.values(wiring).every((numbers) => numbers.every((pin) => pin < PIN_COUNT));
  const label = fitsUno ? pinLabel : String;
  const labelled = Object.entries(wiring).map(([line, numbers]) => ({ line, labels: numbers.map(label) }));
  const wires = labelled.map(({ line, labels }) => `${line.toUpperCase()} ${labels.join(' and ')}`);
  const pinFlags = labelled.map(({ line, labels }) => `${line}=${labels.join('+')}`);
  // A kept sketch has pins of its own.
  const isNew = setup !== undefined && kept.length === 0;
  report(io, flags, {
    json: () => ({ chip: chip?.name ?? null, panel: panel.name, pins: wiring, written, kept }),
    lines: () => [
      ...glassToTerminal(panel, darkness, io.style),
      ...(setup ? [printable(describeSetup(setup))] : []),
      ...(isNew ? [`Pins${fitsUno ? ' on an Uno' : ''}: ${wires.join(', ')}`] : []),
      `Wrote ${written.map(printable).join(' and ')}`,
      ...(isNew && fitsUno ? [`Compile it for an Uno, and try it: ${runCommand(flags, pinFlags)}`] : []),
    ],
    warnings: [...textWarnings, ...display.warnings(), ...warnings],
  });
}

/** A sketch that shows nothing would look like a fault in the wiring, so with nothing to show it counts the cells. */
function sampleText({ panel }: Display, { number, field, symbol, level }: DisplayFlags): string | undefined {
  if (number !== undefined || field || symbol || level) return undefined;
  return panel.fields[0]?.cells.map((_, position) => (position + 1) % 10).join('');
}

/** The pins of each line that is wired, by its name in `--pins`. */
function wiringOf(display: Display, given: ArduinoPins | undefined): Record<string, readonly number[]> {
  const { chip } = display;
  const pins = sketchPins(display, given);
  if (!chip || !pins) return {};
  const lines = [...busOf(chip).lines, { name: chip.reset.pin ?? '', role: 'reset' } as const];
  const wired = lines.filter(({ role }) => pins[role].length > 0);
  return Object.fromEntries(wired.map(({ name, role }) => [name.toLowerCase(), pins[role]]));
}

/** The command that tries the compiled sketch. A program does not say what it is wired to, so the flags must. */
function runCommand(flags: FirmwareFlags, wires: readonly string[]): string {
  const { panel, artwork, chip, duty, i2cAddress, subaddress, threeWire, pins } = flags;
  const address = i2cAddress === undefined ? undefined : `0x${hexByte(i2cAddress)}`;
  const values = { panel, artwork, chip, duty, 'i2c-address': address, subaddress, pins: pins && wires.join() };
  const given = Object.entries(values).flatMap(([flag, value]) =>
    value === undefined ? [] : `--${flag} ${shellWord(String(value))}`,
  );
  return printable(['segwave run FILE.hex', ...given, ...(threeWire ? ['--three-wire'] : [])].join(' '));
}
