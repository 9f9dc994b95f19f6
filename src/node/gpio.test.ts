import { openSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { gpioKernel, LINES, wiresTo } from '../../test/support/gpio-kernel.js';
import { ManualClock } from '../base/clock.js';
import { transferOf } from '../bus/transfer.js';
import { VirtualChip } from '../chip/virtual-chip.js';
import { Driver } from '../driver/driver.js';
import { gpioTransport } from './gpio.js';
import { optionalPackage } from './optional.js';

vi.mock('node:fs', async (original) => {
  const fs = await original<typeof import('node:fs')>();
  return { ...fs, openSync: vi.fn(fs.openSync) };
});

function open(kernel, options = {}) {
  const transport = gpioTransport({ ...LINES, ...options }, kernel.ioctl, kernel.folder);
  onTestFinished(() => transport.close());
  return transport;
}

function bench(name, chipCount = 1, options = {}) {
  const clock = new ManualClock();
  const chips = Array.from({ length: chipCount }, () => new VirtualChip(name, { clock }));
  const kernel = gpioKernel(wiresTo(...chips));
  const transport = open(kernel, options);
  return { clock, chips, kernel, transport, driver: new Driver({ chip: name, chipCount, transport, clock }) };
}

describe('the GPIO transport', () => {
  it("puts a real radio's bytes into the chip as the D numbers that it showed", () => {
    const { chips, transport } = bench('lc75853');
    const refresh = ['000000D0DD0200', '70550000000080', '06040B00000040'];
    transport.write(
      refresh.map((hex) => transferOf(0x42, Buffer.from(hex, 'hex'))),
      0,
    );
    expect(chips[0].lit).toEqual([
      29, 31, 32, 33, 35, 36, 37, 39, 40, 42, 47, 48, 49, 51, 53, 55, 57, 86, 87, 95, 101, 102, 104,
    ]);
    expect(chips[0].problems).toEqual([]);
  });

  it('gives each of two chips its own bits and reads its own keys', async () => {
    const { clock, chips, transport, driver } = bench('lc75854', 2, { ce: [17, 5], do: [23, 6] });
    const some = (most, maxLength) => fc.uniqueArray(fc.integer({ min: 1, max: most }), { minLength: 1, maxLength });
    const rising = (numbers) => numbers.toSorted((a, b) => a - b);
    await fc.assert(
      fc.asyncProperty(fc.nat(1), some(156, 40), some(30, 3), async (index, on, keys) => {
        await driver.write([], 1 - index);
        await driver.write(on, index);
        expect([chips[index].lit, chips[1 - index].lit]).toEqual([rising(on), []]);
        for (const key of keys) chips[index].press(key);
        clock.advance(50e6);
        for (const key of keys) chips[index].release(key);
        expect([transport.keys.requested(index), transport.keys.requested(1 - index)]).toEqual([true, false]);
        expect(transport.keys.read(0x43, index)).toEqual({ keys: rising(keys), sleep: false });
      }),
      { numRuns: 6 },
    );
    expect(chips.flatMap(({ problems }) => problems)).toEqual([]);
  });

  it('claims RES low and raises it once, 10 µs or more after the refresh', async () => {
    const { chips, kernel, driver } = bench('lc75852');
    expect(chips[0].lit).toEqual([]);
    await driver.write([1, 9]);
    expect(kernel.edges.filter(({ line }) => line === LINES.res).map(({ high }) => high)).toEqual([false, true]);
    const [latch, release] = kernel.edges.slice(-2);
    expect([latch.line, release.line]).toEqual([LINES.ce, LINES.res]);
    expect(release.timeNs - latch.timeNs).toBeGreaterThanOrEqual(10_000);
    expect(chips[0].lit).toEqual([1, 9]);
  });

  it('leaves half a period before every rise of CL and round every edge of CE', async () => {
    const { kernel, driver } = bench('lc75853', 1, { busHz: 20e3 });
    kernel.edges.length = 0;
    await driver.write([1, 3, 5]);
    const needsRoom = (before, edge) => edge.line !== LINES.di || before.line === LINES.ce;
    const gaps = kernel.edges
      .slice(1)
      .flatMap((edge, index) => (needsRoom(kernel.edges[index], edge) ? edge.timeNs - kernel.edges[index].timeNs : []));
    expect(gaps.length).toBeGreaterThan(3 * 64 * 2);
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual(25_000);
  });

  it('offers keys and reset only where they are wired, and pulls DO up', () => {
    expect(open(gpioKernel({}), { do: undefined, res: undefined })).toMatchObject({
      keys: undefined,
      setResetPin: undefined,
    });
    const { keys } = open(gpioKernel({}), { ce: [17, 5] });
    expect(keys.requested(0)).toBe(false);
    expect(() => keys.requested(1)).toThrow('the chip at index 1 has no DO line');
  });

  it('releases the lines once, and then refuses to use them', () => {
    const { kernel, transport } = bench('lc75853');
    expect(kernel.claims).toEqual([{ chip: 'gpiochip0', consumer: 'segwave' }]);
    expect(kernel.linesHeld).toBe(true);
    transport.close();
    transport.close();
    expect(kernel.linesHeld).toBe(false);
    expect(() => transport.write([], 0)).toThrow('closed');
  });

  it('recovers from a call that fails in the middle of a transfer', async () => {
    const { chips, kernel, driver } = bench('lc75853');
    await driver.write([1]);
    let calls = 0;
    kernel.sabotage = () => (++calls === 60 ? constants.errno.EIO : 0);
    await expect(driver.write([2])).rejects.toMatchObject({
      code: 'transport',
      message: expect.stringContaining('EIO'),
    });
    await driver.write([2]);
    expect(chips[0].lit).toEqual([2]);
  });
});

describe('finding the GPIO chip', () => {
  const labels = ['gpio-brcmstb@107d508500', 'ftdi-cbus', 'pinctrl-rp1'];

  it.each([
    [undefined, 'gpiochip2'],
    ['FTDI-cbus', 'gpiochip1'],
    ['gpiochip0', 'gpiochip0'],
  ])('takes %s for %s', (chip, device) => {
    const kernel = gpioKernel({}, labels);
    open(kernel, { chip });
    expect(kernel.claims[0].chip).toBe(device);
  });

  it('lists the chips when none fits, and never guesses', () => {
    expect(() => open(gpioKernel({}, labels), { chip: 'rp1' })).toThrow(
      /labelled "rp1".*ftdi-cbus.*pinctrl-rp1 \(.*gpiochip2\)/,
    );
    expect(() => open(gpioKernel({}, ['INT34C6:00']))).toThrow(/no GPIO chip is a Raspberry Pi's; set chip to INT34C6/);
    expect(() => open(gpioKernel({}, []))).toThrow(/no GPIO chip in .*serial bridge/);
  });

  it('says what to do about a missing device, another kind of file, no permission and an old kernel', () => {
    const kernel = gpioKernel({});
    const notes = join(kernel.folder, 'notes');
    writeFileSync(notes, '');
    expect(() => open(kernel, { chip: 'gpiochip7' })).toThrow(/gpiochip7: there is no such device; "gpiodetect"/);
    expect(() => open(kernel, { chip: notes })).toThrow('it is not a GPIO chip');
    vi.mocked(openSync).mockImplementationOnce(() => {
      throw Object.assign(new Error('denied'), { code: 'EACCES' });
    });
    expect(() => open(kernel)).toThrow(/gpiochip0: permission denied.*usermod -aG gpio/);
    kernel.sabotage = (request) => (request === 0xc250b407 ? constants.errno.EINVAL : 0);
    expect(() => open(kernel)).toThrow('Linux 5.10');
  });

  it('names a busy line and who has it', () => {
    const kernel = gpioKernel({});
    kernel.holders.set(8, 'spi0 CS0').set(9, '');
    expect(() => open(kernel, { ce: 8 })).toThrow(/line 8 of .* is in use by "spi0 CS0".*turn SPI off/);
    expect(() => open(kernel, { do: 9 })).toThrow(/line 9 of .* is in use; choose another line/);
    expect(kernel.edges).toEqual([]);
  });

  it.each([
    [{ ce: 529 }, 'has lines 0 to 57, not 529'],
    [{ cl: 17 }, 'line 17 is given for both ce and cl'],
    [{ di: undefined }, 'the GPIO line for di must be a whole number'],
    [{ ce: [] }, 'the number of ce lines'],
    [{ do: [23, 6] }, 'with 1 ce line, the number of do lines'],
    [{ ce: Array.from({ length: 61 }, (_, index) => 100 + index) }, 'the number of GPIO lines'],
    [{ busHz: 1e6 }, 'busHz must be a number from 20000 to 150000'],
    [{ chip: 0 }, 'must be a label or a path'],
    [{ clk: 3 }, 'unknown option "clk"'],
  ])('refuses bad options with nothing claimed (%#)', (options, message) => {
    const kernel = gpioKernel({});
    expect(() => open(kernel, options)).toThrow(message);
    expect(kernel.claims).toEqual([]);
  });
});

it('says how to get an optional package that is missing or broken', async () => {
  const missing = Object.assign(new Error('Cannot find package'), { code: 'ERR_MODULE_NOT_FOUND' });
  await expect(optionalPackage('koffi', 'GPIO', Promise.reject(missing))).rejects.toMatchObject({
    code: 'unsupported',
    message: expect.stringMatching(/koffi, which is not installed; run "npm install koffi"/),
  });
  await expect(optionalPackage('koffi', 'GPIO', Promise.reject(new Error('no binary\nstack')))).rejects.toThrow(
    'did not load (no binary);',
  );
});
