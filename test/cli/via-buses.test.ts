import { expect, it, vi } from 'vitest';
import { ManualClock } from '../../src/base/clock.js';
import { lineOf, neededLines } from '../../src/bus/bus.js';
import { busOf } from '../../src/bus/list.js';
import { transferOf } from '../../src/bus/transfer.js';
import { resolveChip } from '../../src/chip/built-in.js';
import { VirtualChip } from '../../src/chip/virtual-chip.js';
import { openBridge } from '../../src/driver/bridge/bridge.js';
import { gpioTransport, openGpio } from '../../src/node/gpio.js';
import { i2cTransport, openI2c } from '../../src/node/i2c.js';
import { openSerial } from '../../src/node/serial.js';
import { modelBoard } from '../support/bridge-bench.js';
import { ONE_OF_EACH_KIND, pinsByRole } from '../support/bus-listener.js';
import { refusal, scratchFile, segwave, segwaveWith } from '../support/cli.js';
import { gpioKernel } from '../support/gpio-kernel.js';
import { i2cKernel } from '../support/i2c-kernel.js';

// No test may reach the machine's own devices.
vi.mock('../../src/node/gpio.js', async (original) => ({ ...(await original()), openGpio: vi.fn() }));
vi.mock('../../src/node/i2c.js', async (original) => ({ ...(await original()), openI2c: vi.fn() }));
vi.mock('../../src/node/serial.js', () => ({ openSerial: vi.fn() }));

/** Each puts a chip behind a stand-in, and returns the value of --via that reaches it. */
const WAYS = {
  gpio(chip) {
    const lines = neededLines(busOf(chip.definition));
    const pins = pinsByRole(chip);
    const kernel = gpioKernel(
      lines.map(({ role }) => ({ set: (high) => pins.set(role, high), get: () => pins.get(role) })),
    );
    vi.mocked(openGpio).mockImplementation(async (options) => gpioTransport(options, kernel.ioctl, kernel.folder));
    return `gpio:${lines.map(({ name }, line) => `${name}=${line}`).join()}`;
  },
  serial(chip, version = 2) {
    const open = async ({ data }) => {
      const board = modelBoard({ chips: [chip], send: (bytes) => queueMicrotask(() => data(bytes)) }, { version });
      return { write: async (bytes) => board.receive(bytes), close: async () => {} };
    };
    vi.mocked(openSerial).mockImplementation((name) => openBridge({ name, open }, new ManualClock()));
    return 'serial:bench';
  },
  i2c(chip) {
    const kernel = i2cKernel((address, bytes) =>
      chip.memory.write(transferOf(address, bytes, 'i2c')) ? '' : 'EREMOTEIO',
    );
    vi.mocked(openI2c).mockImplementation(async (path) => path === '/dev/i2c-7' && i2cTransport(kernel.path, kernel));
    return 'i2c:7';
  },
};

const busOfChip = (name) => busOf(resolveChip(name));
const CASES = ONE_OF_EACH_KIND.flatMap((name) =>
  Object.keys(WAYS)
    .filter((way) => way !== 'i2c' || !lineOf(busOfChip(name), 'select'))
    .map((way) => [name, way]),
);

it.each(CASES)('drive lights the %s over %s', async (name, way) => {
  const chip = new VirtualChip(name);
  const via = WAYS[way](chip);
  const { status, stderr } = await segwave('drive', '17', '--panel', 'seg7x2', '--chip', name, '--via', via, '--once');
  expect(status, stderr).toBe(0);
  // Bars b and c of the first cell, and a, b and c of the second.
  expect([chip.lit, chip.problems]).toEqual([[2, 3, 9, 10, 11], []]);
});

it.each(CASES)('map lights one bit after another of the %s over %s', async (name, way) => {
  const chip = new VirtualChip(name);
  const seen = [];
  const next = async () => ({ done: seen.push(chip.lit) > 3, value: `1${'ABC'[seen.length - 1]}` });
  const lines = () => ({ [Symbol.asyncIterator]: () => ({ next }) });
  await segwaveWith({ lines }, 'map', '-o', scratchFile('glass.json'), '--chip', name, '--via', WAYS[way](chip));
  expect(seen).toEqual([[1], [2], [3], [4]]);
});

it('map refuses lines of another bus before it claims them', async () => {
  vi.mocked(openGpio).mockClear();
  expect(await refusal('map', '-o', scratchFile('glass.json'), '--via', 'gpio:scl=3,sda=2')).toContain('is on CCB');
  expect(openGpio).not.toHaveBeenCalled();
});
