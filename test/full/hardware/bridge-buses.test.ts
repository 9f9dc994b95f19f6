import { beforeAll, describe, expect, it } from 'vitest';
import { busOf } from '../../../src/bus/list.js';
import { transferOf } from '../../../src/bus/transfer.js';
import { Driver } from '../../../src/driver/driver.js';
import { bridgeBehaviour } from '../../support/bridge-behaviour.js';
import { BridgeBench } from '../../support/bridge-bench.js';
import { busListener, ONE_OF_EACH_KIND, pinsByRole, SAMPLES, SHORTEST_PULSE_NS } from '../../support/bus-listener.js';
import { runProgram } from '../../support/outside.js';
import {
  BOARDS,
  compileSketch,
  optionsFor,
  RELEASED_SKETCH,
  SKETCH,
  sketchBoard,
  wiredBoard,
} from '../../support/sketch.js';

let program: Uint8Array;
let released: Uint8Array;

beforeAll(() => {
  program = compileSketch(BOARDS.uno);
  released = compileSketch(BOARDS.uno, RELEASED_SKETCH);
});

async function connected(name, flash = program) {
  const bus = busOf({ bus: name });
  const bench = new BridgeBench((parts) => wiredBoard(flash, bus, chip, parts), 'lc75853');
  const chip = busListener(bus, () => bench.clock.nowNs);
  const transport = await bench.open();
  const write = (transfers, chipIndex = 0) => bench.finish(transport.write(transfers, chipIndex));
  return { bench, chip, write };
}

describe('the real sketch in a simulated Uno', () => {
  it.each([
    ['ccb', [2, 3, 4]],
    ['holtek', [2, 3, 4]],
    ['i2c', [18, 19]],
    ['spi', [2, 3, 4]],
  ])('writes on %s within its timing, and touches only pins %j', async (name, pins) => {
    const { bench, chip, write } = await connected(name);
    expect(bench.board.touched()).toEqual([]);
    await write(SAMPLES[name]);
    expect([chip.heard, bench.board.touched()]).toEqual([SAMPLES[name], pins]);
    expect(Math.min(...chip.gaps())).toBeGreaterThanOrEqual(SHORTEST_PULSE_NS[name]);
  });

  it.each(ONE_OF_EACH_KIND)('starts the %s, changes it, and starts it again after a reset', async (name) => {
    const bench = new BridgeBench(
      (parts) => wiredBoard(program, busOf(chip.definition), pinsByRole(chip), parts),
      name,
    );
    const [chip] = bench.chips;
    const driver = new Driver({ chip: name, transport: await bench.open() });
    for (const on of [
      [1, 8, 70],
      [2, 70],
    ]) {
      await bench.finish(driver.write(on));
      expect(chip.lit).toEqual(on);
    }
    chip.setSupply(0);
    chip.setSupply(5);
    bench.reset();
    await bench.pass(30);
    await expect(bench.finish(driver.write([3]))).rejects.toThrow('was reset');
    await bench.finish(driver.write([3]));
    expect([chip.lit, chip.problems]).toEqual([[3], []]);
  });

  it("keeps WR's pulses under the HT1622's 125 µs, and gives a second chip a CS of its own", async () => {
    const { bench, chip, write } = await connected('holtek');
    await write([transferOf(-1, new Uint8Array(34), 'holtek')]);
    expect(Math.max(...chip.gaps())).toBeLessThan(125e3);
    await write(SAMPLES.holtek, 1);
    expect([chip.heard.length, bench.board.touched()]).toEqual([1, [2, 3, 4, 7]]);
  });

  it("holds each start and stop on I²C for standard mode's 4.7 µs, and never drives a line high", async () => {
    const { bench, chip, write } = await connected('i2c');
    await write(SAMPLES.i2c, 7);
    const waits = chip.edges.flatMap(({ role, timeNs }, index) => {
      const clockIsHigh = chip.edges.slice(0, index).findLast((edge) => edge.role === 'clock')?.high;
      return role === 'data' && clockIsHigh ? timeNs - chip.edges[index - 1].timeNs : [];
    });
    expect(waits).toHaveLength(3);
    expect(Math.min(...waits)).toBeGreaterThanOrEqual(4700);
    expect([...bench.board.drivenHigh]).toEqual([]);
  });

  it('says what is wrong with an I²C bus, and goes on once that is mended', async () => {
    const { chip, write } = await connected('i2c');
    await expect(write([transferOf(0x3e, [0], 'i2c')])).rejects.toThrow(/no acknowledge .* 3EH; check .*pull-ups/);
    chip.takesData = false;
    await expect(write(SAMPLES.i2c)).rejects.toThrow(/38H.*subaddress/);
    chip.stuck = 'data';
    await expect(write(SAMPLES.i2c)).rejects.toThrow('SDA stays low');
    chip.stuck = 'clock';
    await expect(write(SAMPLES.i2c)).rejects.toThrow('SCL stays low');
    Object.assign(chip, { takesData: true, stuck: undefined, heard: [] });
    await write(SAMPLES.i2c);
    expect(chip.heard).toEqual(SAMPLES.i2c);
  });
});

describe('a board with the released sketch', () => {
  bridgeBehaviour((parts) => sketchBoard(released, parts));

  it.each(['holtek', 'i2c', 'spi'])('is told to update for %s, and no pin moves', async (name) => {
    const { chip, write } = await connected('ccb', released);
    await expect(write(SAMPLES[name])).rejects.toThrow(/older sketch.*update it by uploading .*segwave-bridge/);
    expect(chip.edges).toEqual([]);
    await write(SAMPLES.ccb);
    expect(chip.heard).toEqual(SAMPLES.ccb);
  });
});

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

// Each chip's pins for its flash, PSRAM, USB, serial port and boot mode, and those that cannot be outputs.
it.each([
  ['CONFIG_IDF_TARGET_ESP32', [0, 1, 2, 3, 5, ...range(6, 12), 15, 16, 17, ...range(34, 39)]],
  ['CONFIG_IDF_TARGET_ESP32S3', [0, 3, 19, 20, ...range(26, 37), ...range(43, 46)]],
  ['CONFIG_IDF_TARGET_ESP32C3', [2, 8, 9, ...range(11, 21)]],
  ['ARDUINO_ARCH_ESP8266', [0, 1, 2, 3, ...range(6, 11), 15]],
])('keeps off the reserved pins with %s', (target, reserved) => {
  const source = runProgram('avr-gcc', ['-E', '-P', '-x', 'c++', `-D${target}`, ...optionsFor(BOARDS.uno), SKETCH]);
  const declarations = source.match(/^const uint8_t (SELECT_PINS|DO_PINS|CLOCK_PIN).*/gm).join();
  const pins = declarations.match(/\b\d+\b/g).map(Number);
  expect(new Set(pins).size).toBe(pins.length);
  expect(pins.length).toBeGreaterThanOrEqual(5);
  expect(pins.filter((pin) => reserved.includes(pin))).toEqual([]);
});
