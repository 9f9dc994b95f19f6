import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { SegwaveError, type Warning } from '../base/errors.js';
import { listChoices } from '../base/names.js';
import { printable } from '../base/printable.js';
import type { ArduinoSketch } from '../c/arduino/sketch.js';
import { isUntouched } from '../c/arduino/stamp.js';
import { ioError, readInput, writeWhole } from './files.js';

export interface SavedSketch {
  readonly written: string[];
  readonly kept: string[];
  readonly warnings: Warning[];
}

const ARDUINO_NAME = /^\w[\w.-]{0,62}$/;
const SOURCE_FILE = /\.(ino|c|cpp|h)$/i;
const PIN_FUNCTIONS = /(?<=^(?:void|int) )lcd_\w+/gm;
/** The names that depend on the glass or the chip. */
const CHANGING_NAMES =
  /\b(?:LCD_(?:FIELD|SYMBOL|LEVEL|KEY)_\w+|lcd_(?:poll_keys|blink|blink_segment|set_level|row)\b)/g;
const COMMENTS = /\/\*[\s\S]*?\*\/|\/\/.*/g;

const textOf = (path: string): string => new TextDecoder().decode(readInput(path));
const isEdited = (path: string): boolean => existsSync(path) && !isUntouched(textOf(path));
const allOf = (pattern: RegExp, text: string): string[] => [...new Set(text.match(pattern))];

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw ioError('write', folder, error);
    throw new SegwaveError('io', `cannot write in ${printable(folder)}: it is a file, and -o takes a folder`);
  }
}

/** The user's own source files in a folder, without their comments. */
function sourcesIn(folder: string): { path: string; code: string }[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && SOURCE_FILE.test(entry.name) && entry.name !== 'lcd.h')
    .map(({ name }) => join(folder, name))
    .map((path) => ({ path, code: textOf(path).replace(COMMENTS, ' ') }));
}

/** What would stop a kept program from compiling, after a change of chip or glass. */
function misfits(code: string, { header, sketch }: ArduinoSketch): Warning[] {
  const isNeeded = (name: string): boolean =>
    (name.startsWith('lcd_read_') ? /\blcd_poll_keys\b/ : /\blcd_(begin|update)\b/).test(code);
  const lacking = allOf(PIN_FUNCTIONS, sketch).filter((name) => isNeeded(name) && !code.includes(name));
  const defined = new Set([
    ...allOf(CHANGING_NAMES, header.replace(COMMENTS, ' ')),
    ...allOf(/(?<=#define\s+)LCD_\w+/g, code),
  ]);
  const gone = allOf(CHANGING_NAMES, code).filter((name) => !defined.has(name));
  const messages = [
    lacking.length > 0 &&
      `the new lcd.h needs ${listChoices(lacking, 'and')}, which the sketch lacks; write to another folder for a sketch to copy from`,
    gone.length > 0 && `the sketch uses ${listChoices(gone, 'and')}, which the new lcd.h does not have`,
  ];
  return messages.flatMap((message) => (message ? { code: 'sketch-misfit', message } : []));
}

/** An edited sketch is the user's program, and gets the new header. An edited header might not suit a new sketch. */
export function saveSketch(folder: string, files: ArduinoSketch): SavedSketch {
  const name = basename(resolve(folder));
  if (folder === '' || /\.(h|ino)$/i.test(name))
    throw new SegwaveError('invalid-argument', `-o takes a folder, such as thermometer, not "${printable(folder)}"`);
  const [headerPath, sketchPath] = [join(folder, 'lcd.h'), join(folder, `${name}.ino`)];
  if (isEdited(headerPath)) {
    const problem = `${printable(headerPath)} has been edited, or is not from this command, so nothing was written`;
    throw new SegwaveError('io', `${problem}; move it away, or choose another folder`);
  }
  const isKept = isEdited(sketchPath);
  makeFolder(folder);
  const sources = sourcesIn(folder);
  // Arduino compiles every file of a folder, so a second sketch would give it two of setup() and loop().
  const rival = existsSync(sketchPath) ? undefined : sources.find(({ code }) => /\bvoid\s+setup\s*\(/.test(code));
  const keptPath = isKept ? sketchPath : rival?.path;
  writeWhole(headerPath, files.header);

  if (keptPath) {
    const reason = isKept ? 'has been edited' : 'is a sketch already';
    const message = `${printable(keptPath)} ${reason}, so it is kept with its own text and pins; only lcd.h is new`;
    const warnings = [{ code: 'file-kept', message }, ...misfits(sources.map(({ code }) => code).join('\n'), files)];
    return { written: [headerPath], kept: [keptPath], warnings };
  }
  writeWhole(sketchPath, files.sketch);
  const message = 'the Arduino IDE opens a sketch only if its name has at most 63 letters, digits, _, - and points';
  const warnings = ARDUINO_NAME.test(name) ? [] : [{ code: 'sketch-name', message }];
  return { written: [headerPath, sketchPath], kept: [], warnings };
}
