import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as avr from 'avr8js';
import { virtualUno } from '../../firmware/virtual-uno.js';
import { runProgram } from './outside.js';

const sketchIn = (folder) => fileURLToPath(new URL(`${folder}/segwave-bridge/segwave-bridge.ino`, import.meta.url));
export const SKETCH = sketchIn('../../firmware');
export const RELEASED_SKETCH = sketchIn('../fixtures/version-1');
const ARDUINO = '/usr/share/arduino/hardware/arduino/avr';
const CORE = ['wiring.c', 'wiring_digital.c', 'hooks.c', 'main.cpp', 'abi.cpp', 'Print.cpp'];
const STEP_MICROSECONDS = 90;

export const BOARDS = {
  uno: { mcu: 'atmega328p', variant: 'standard', serial: ['HardwareSerial.cpp', 'HardwareSerial0.cpp'], flags: [] },
  mega: { mcu: 'atmega2560', variant: 'mega', serial: ['HardwareSerial.cpp', 'HardwareSerial0.cpp'], flags: [] },
  leonardo: {
    mcu: 'atmega32u4',
    variant: 'leonardo',
    serial: ['CDC.cpp', 'USBCore.cpp', 'PluggableUSB.cpp'],
    flags: ['-DUSB_VID=0x2341', '-DUSB_PID=0x8036'],
  },
};

export function optionsFor({ mcu, variant, flags }) {
  const includes = ['-I', `${ARDUINO}/cores/arduino`, '-I', `${ARDUINO}/variants/${variant}`];
  return [`-mmcu=${mcu}`, '-DF_CPU=16000000L', '-DARDUINO=10819', ...flags, ...includes];
}

/** Builds the bridge sketch as the Arduino IDE does, allowing it no warnings, and returns the flash image. */
export function compileSketch(board, sketch = SKETCH) {
  const cwd = mkdtempSync(join(tmpdir(), 'segwave-sketch-'));
  const core = `${ARDUINO}/cores/arduino`;
  const options = [...optionsFor(board), '-Os', '-flto', '-ffunction-sections', '-fdata-sections'];
  const cpp = ['-std=gnu++11', '-fno-exceptions', '-fno-threadsafe-statics', '-x', 'c++'];
  const compile = (source, extra, object) => {
    runProgram('avr-gcc', [...options, ...extra, '-c', source, '-o', object], { cwd });
    return object;
  };
  try {
    const objects = [
      compile(sketch, [...cpp, '-Wall', '-Wextra', '-Werror'], 'sketch.o'),
      ...[...CORE, ...board.serial].map((name) =>
        compile(`${core}/${name}`, name.endsWith('.c') ? [] : cpp, `${name}.o`),
      ),
    ];
    runProgram('avr-gcc', [...options, '-Wl,--gc-sections', ...objects, '-o', 'sketch.elf'], { cwd });
    runProgram('avr-objcopy', ['-O', 'binary', '-R', '.eeprom', 'sketch.elf', 'sketch.bin'], { cwd });
    return readFileSync(join(cwd, 'sketch.bin'));
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** A board for `BridgeBench` that runs `program`. Each step is the time of one byte at 115200 baud. */
export function sketchBoard(program, { chips, clock, send }) {
  return onCable(virtualUno(program, chips[0], clock), send);
}

/** The same on any bus, by the manual's pins. `chip` has `set` and `get` by role. A line that is not driven rests. */
export function wiredBoard(program, bus, chip, { clock, send }) {
  const cpu = new avr.CPU(new Uint16Array(0x4000));
  cpu.progBytes.set(program);
  new avr.AVRTimer(cpu, avr.timer0Config);
  const serial = new avr.AVRUSART(cpu, avr.usart0Config, 16e6);
  const [d, b, c] = [avr.portDConfig, avr.portBConfig, avr.portCConfig].map((port) => new avr.AVRIOPort(cpu, port));
  const placeOf = (pin) => (pin < 8 ? [d, pin] : pin < 14 ? [b, pin - 8] : [c, pin - 14]);
  const pinsByRole = bus.acknowledges ? { clock: 19, data: 18 } : { select: 2, clock: 3, data: 4, reply: 5 };
  const lines = bus.lines.filter(({ role }) => role in pinsByRole);
  const [touched, drivenHigh] = [new Set(), new Set()];
  let seenCycles = 0;
  const update = () => {
    clock.advance((cpu.cycles - seenCycles) * 62.5);
    seenCycles = cpu.cycles;
    for (const { role, idleHigh } of lines) {
      const [port, bit] = placeOf(pinsByRole[role]);
      const state = port.pinState(bit);
      const high = state === avr.PinState.High || (state !== avr.PinState.Low && idleHigh);
      if (role !== 'reply') chip.set(role, high);
    }
    for (const { role } of lines) {
      const [port, bit] = placeOf(pinsByRole[role]);
      port.setPin(bit, chip.get(role));
    }
  };
  const onChange = () => {
    for (let pin = 2; pin < 20; pin++) {
      const [port, bit] = placeOf(pin);
      if (port.pinState(bit) !== avr.PinState.Input) touched.add(pin);
      if (port.pinState(bit) === avr.PinState.High) drivenHigh.add(pin);
    }
    update();
  };
  // A listener hears of a change of level, but not of an input that becomes a low output.
  for (const { portConfig } of [b, c, d]) {
    for (const register of [portConfig.DDR, portConfig.PORT]) {
      const write = cpu.writeHooks[register];
      cpu.writeHooks[register] = (...args) => [write(...args), onChange()][0];
    }
  }
  const run = (microseconds) => {
    for (const end = cpu.cycles + 16 * microseconds; cpu.cycles < end; cpu.tick()) avr.avrInstruction(cpu);
    update();
  };
  return { ...onCable({ run, serial }, send), drivenHigh, touched: () => [...touched].sort((x, y) => x - y) };
}

function onCable({ run, serial }, send) {
  const waiting = [];
  serial.onByteTransmit = (byte) => send(Uint8Array.of(byte));
  return {
    serial,
    receive: (bytes) => void waiting.push(...bytes),
    step() {
      if (waiting.length > 0 && serial.writeByte(waiting[0])) waiting.shift();
      run(STEP_MICROSECONDS);
    },
  };
}
