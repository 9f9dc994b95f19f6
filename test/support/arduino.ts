import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { runProgram } from './outside.js';
import { BOARDS, optionsFor } from './sketch.js';

const ARDUINO = '/usr/share/arduino/hardware/arduino/avr';
const WIRE = `${ARDUINO}/libraries/Wire/src`;
const CORE = ['wiring.c', 'wiring_digital.c', 'hooks.c', 'main.cpp', 'abi.cpp', 'Print.cpp', ...BOARDS.uno.serial];
const SOURCES = [
  ...CORE.map((name) => `${ARDUINO}/cores/arduino/${name}`),
  `${WIRE}/Wire.cpp`,
  `${WIRE}/utility/twi.c`,
];
const OPTIONS = [...optionsFor(BOARDS.uno), '-I', WIRE, '-Os', '-ffunction-sections', '-fdata-sections'];
const CPP = ['-std=gnu++11', '-fno-exceptions', '-fno-threadsafe-statics', '-x', 'c++'];

let coreFolder = '';

/** Debian's Arduino core and its Wire library, built once for each test file. */
function core() {
  if (!coreFolder) {
    const cwd = mkdtempSync(join(tmpdir(), 'segwave-core-'));
    process.once('exit', () => rmSync(cwd, { recursive: true, force: true }));
    const objects = SOURCES.map((source) => {
      const object = `${basename(source)}.o`;
      runProgram('avr-gcc', [...OPTIONS, ...(source.endsWith('.c') ? [] : CPP), '-c', source, '-o', object], { cwd });
      return object;
    });
    runProgram('avr-ar', ['rcs', 'core.a', ...objects], { cwd });
    coreFolder = cwd;
  }
  return join(coreFolder, 'core.a');
}

/** Builds the sketch in a folder for an Uno, allowing it no warnings. Gives the paths of the results, and the image. */
export function buildForUno(cwd) {
  const sketch = `${basename(cwd)}.ino`;
  runProgram('avr-gcc', [...OPTIONS, ...CPP, '-Wall', '-Wextra', '-Werror', '-c', sketch, '-o', 'sketch.o'], { cwd });
  runProgram('avr-gcc', [...OPTIONS, '-Wl,--gc-sections', 'sketch.o', core(), '-o', 'sketch.elf'], { cwd });
  runProgram('avr-objcopy', ['-O', 'ihex', '-R', '.eeprom', 'sketch.elf', 'sketch.hex'], { cwd });
  runProgram('avr-objcopy', ['-O', 'binary', '-R', '.eeprom', 'sketch.elf', 'sketch.bin'], { cwd });
  return { elf: join(cwd, 'sketch.elf'), hex: join(cwd, 'sketch.hex'), image: readFileSync(join(cwd, 'sketch.bin')) };
}
