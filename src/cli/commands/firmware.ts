import { existsSync, mkdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { ManualClock } from '../../base/clock.js';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { busOf } from '../../bus/list.js';
import type { ArduinoPins } from '../../bus/uno-pins.js';
import { arduinoSketch, sketchPins } from '../../c/arduino/sketch.js';
import { isUntouched } from '../../c/arduino/stamp.js';
import { describeSetup } from '../../chip/describe.js';
import { Display } from '../../display/display.js';
import { stillDarkness } from '../../display/long-exposure.js';
import { glassToTerminal } from '../../render/glass/terminal.js';
import { ioError, readInput, writeWhole } from '../files.js';
import { addDisplayFlags, contentOf, type DisplayFlags, displayOptionsOf } from '../flags/display.js';
import { addPinsFlag } from '../flags/pins.js';
import { withJsonAndExamples } from '../flags/values.js';
import { type Io, report } from '../terminal/io.js';

interface FirmwareFlags extends DisplayFlags {
  pins?: ArduinoPins;
  output: string;
  json?: boolean;
}

const ARDUINO_NAME = /^\w[\w.-]{0,62}$/;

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
  const { written, kept, warnings } = save(
    flags.output,
    arduinoSketch(display, content, { pins, scroll, stepSeconds }),
  );

  const { chip, setup, panel } = display;
  const wiring = wiringOf(display, pins);
  const wires = Object.entries(wiring).map(([line, numbers]) => `${line.toUpperCase()} ${numbers.join(' and ')}`);
  report(io, flags, {
    json: () => ({ chip: chip?.name ?? null, panel: panel.name, pins: wiring, written, kept }),
    lines: () => [
      ...glassToTerminal(panel, darkness, io.style),
      ...(setup ? [printable(describeSetup(setup)), `Pins on an Uno: ${wires.join(', ')}`] : []),
      `Wrote ${written.map(printable).join(' and ')}`,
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

function isEdited(path: string): boolean {
  return existsSync(path) && !isUntouched(new TextDecoder().decode(readInput(path)));
}

/** An edited sketch is the user's program, and gets the new header. An edited header might not suit a new sketch. */
function save(
  folder: string,
  { header, sketch }: ReturnType<typeof arduinoSketch>,
): { written: string[]; kept: string[]; warnings: Warning[] } {
  const name = basename(resolve(folder));
  if (folder === '' || /\.(h|ino)$/i.test(name))
    throw new SegwaveError('invalid-argument', `-o takes a folder, such as thermometer, not "${printable(folder)}"`);
  const [headerPath, sketchPath] = [join(folder, 'lcd.h'), join(folder, `${name}.ino`)];
  if (isEdited(headerPath)) {
    const problem = `${printable(headerPath)} has been edited, or is not from this command, so nothing was written`;
    throw new SegwaveError('io', `${problem}; move it away, or choose another folder`);
  }
  const keepsSketch = isEdited(sketchPath);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw ioError('write', folder, error);
    throw new SegwaveError('io', `cannot write in ${printable(folder)}: it is a file, and -o takes a folder`);
  }
  writeWhole(headerPath, header);
  if (!keepsSketch) writeWhole(sketchPath, sketch);

  const warnings: Warning[] = [];
  if (keepsSketch) {
    const message = `${printable(sketchPath)} has been edited, so it is kept with its own text and pins; only lcd.h is new`;
    warnings.push({ code: 'file-kept', message });
  }
  if (!ARDUINO_NAME.test(name)) {
    const message = 'the Arduino IDE opens a sketch only if its name has at most 63 letters, digits, _, - and points';
    warnings.push({ code: 'sketch-name', message });
  }
  return {
    written: keepsSketch ? [headerPath] : [headerPath, sketchPath],
    kept: keepsSketch ? [sketchPath] : [],
    warnings,
  };
}
