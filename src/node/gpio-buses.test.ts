import { constants } from 'node:os';
import { expect, it, onTestFinished } from 'vitest';
import { busListener, SAMPLES, SHORTEST_PULSE_NS } from '../../test/support/bus-listener.js';
import { gpioKernel } from '../../test/support/gpio-kernel.js';
import { busOf } from '../bus/list.js';
import { transferOf } from '../bus/transfer.js';
import { gpioTransport } from './gpio.js';

const WIRING = {
  ccb: { ce: 17, cl: 27, di: 22 },
  holtek: { cs: 17, wr: 27, data: 22, rd: 23 },
  i2c: { scl: 27, sda: 22 },
  spi: { csb: 17, scl: 27, sd: 22 },
};
const ROLES = { 17: 'select', 27: 'clock', 22: 'data', 23: 'readClock' };

function wired(name) {
  const chip = busListener(busOf({ bus: name }), () => Number(process.hrtime.bigint()));
  const wire = (role) => ({ set: (high) => chip.set(role, high), get: () => chip.get(role) });
  const kernel = gpioKernel(Object.fromEntries(Object.entries(ROLES).map(([line, role]) => [line, wire(role)])));
  const transport = gpioTransport(WIRING[name], kernel.ioctl, kernel.folder);
  onTestFinished(() => transport.close());
  return { chip, kernel, transport };
}

it.each(Object.keys(WIRING))('claims the lines of %s at rest, and writes within its timing', (name) => {
  const { chip, transport } = wired(name);
  expect([transport.buses, chip.edges]).toEqual([[name], []]);
  transport.write(SAMPLES[name], 0);
  expect(chip.heard).toEqual(SAMPLES[name]);
  expect(Math.min(...chip.gaps())).toBeGreaterThanOrEqual(SHORTEST_PULSE_NS[name]);
});

it.each(Object.keys(WIRING))('recovers on %s wherever a call fails', (name) => {
  const { chip, kernel, transport } = wired(name);
  for (let failing = 1; failing < 60; failing++) {
    let calls = 0;
    kernel.sabotage = () => (++calls === failing ? constants.errno.EIO : 0);
    expect(() => transport.write(SAMPLES[name], 0)).toThrow('EIO');
    transport.write(SAMPLES[name], 0);
    expect(chip.heard.slice(-2)).toEqual(SAMPLES[name]);
  }
});

it("never clocks one bus's transfer out on another", () => {
  const { chip, transport } = wired('ccb');
  expect(() => transport.write([...SAMPLES.ccb, ...SAMPLES.i2c], 0)).toThrow('a transfer for I²C cannot go on CCB');
  expect(chip.edges).toEqual([]);
});

it('only ever pulls the lines of I²C low, and says what is wrong with the bus', () => {
  const { chip, kernel, transport } = wired('i2c');
  expect([kernel.openDrainLines, transport.chipCount]).toEqual([[27, 22], undefined]);
  expect(() => transport.write([transferOf(0x3e, [0], 'i2c')], 0)).toThrow(/no acknowledge .* 3EH; check .*pull-ups/);
  chip.takesData = false;
  expect(() => transport.write(SAMPLES.i2c, 7)).toThrow(/38H.*subaddress/);
  chip.stuck = 'data';
  expect(() => transport.write(SAMPLES.i2c, 0)).toThrow('SDA stays low');
  chip.stuck = 'clock';
  expect(() => transport.write(SAMPLES.i2c, 0)).toThrow('SCL stays low');
});

it.each([
  [{ cs: 17, wr: 27 }, 'the GPIO line for data must be'],
  [{ scl: 27, sda: 22, cl: 3 }, 'unknown option "cl"'],
  [{ scl: [27, 5], sda: 22 }, 'the GPIO line for scl must be'],
  [{ csb: [], scl: 27, sd: 22 }, 'the number of csb lines'],
  [{ ...WIRING.holtek, busHz: 1e6 }, 'busHz must be a number from 4000'],
])('refuses %j', (options, message) => {
  const kernel = gpioKernel({});
  expect(() => gpioTransport(options, kernel.ioctl, kernel.folder)).toThrow(message);
});
