import { expect, it, onTestFinished, vi } from 'vitest';
import { VirtualChip } from '../../src/chip/virtual-chip.js';
import { gpioTransport, openGpio } from '../../src/node/gpio.js';
import { openI2c } from '../../src/node/i2c.js';
import { openSerial } from '../../src/node/serial.js';
import { refusal, scratchFile, segwave, segwaveJson, segwaveWith } from '../support/cli.js';
import { gpioKernel, wiresTo } from '../support/gpio-kernel.js';

// No test may reach the machine's own devices.
vi.mock('../../src/node/gpio.js', async (original) => ({ ...(await original()), openGpio: vi.fn() }));
vi.mock('../../src/node/i2c.js', async (original) => ({ ...(await original()), openI2c: vi.fn() }));
vi.mock('../../src/node/serial.js', () => ({ openSerial: vi.fn() }));

const VIA = ['--via', 'gpio:ce=17,cl=27,di=22,do=23'];
const TOYOTA = ['--panel', 'toyota-86120-08010'];
const PATIENCE = { timeout: 30_000 };

function wire(name, count = 1) {
  const chips = Array.from({ length: count }, () => new VirtualChip(name));
  const kernel = gpioKernel(wiresTo(...chips));
  vi.mocked(openGpio).mockImplementation(async (options) => gpioTransport(options, kernel.ioctl, kernel.folder));
  onTestFinished(() => vi.mocked(openGpio).mockReset());
  return { chips, chip: chips[0], kernel };
}

/** Starts a run that lasts until `interrupt` is called. */
function start(overrides, ...args) {
  const controller = new AbortController();
  const run = { stdout: '', until: (text) => vi.waitFor(() => expect(run.stdout).toContain(text), PATIENCE) };
  const out = (text) => {
    run.stdout += text;
  };
  const ending = segwaveWith({ out, interruption: () => controller.signal, ...overrides }, 'drive', ...args);
  onTestFinished(() => controller.abort());
  return Object.assign(run, { interrupt: () => controller.abort() ?? ending });
}

it('sends a level', async () => {
  const { chip } = wire('lc75857');
  const panel = scratchFile('gauge.csv', 'SEG,COM1,COM2,COM3,COM4\nS1,BAR3,BAR10,BAR1,BAR2\n');
  expect((await segwave('drive', '--panel', panel, '--level', 'BAR=3', ...VIA, '--once')).status).toBe(0);
  expect(chip.lit).toEqual([1, 3, 4]);
});

it('sends what the radio itself sent for the same text, and releases the lines', async () => {
  const { chip, kernel } = wire('lc75853');
  const fields = ['--field', 'band=FM1', '--field', 'preset=1', '--symbol', 'CH'];
  const { status, stdout, stderr } = await segwave('drive', '87.9', ...TOYOTA, ...fields, ...VIA, '--once');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain('Sent to the LC75853');
  expect(chip.lit).toEqual([
    29, 31, 32, 33, 35, 36, 37, 39, 40, 42, 47, 48, 49, 51, 53, 55, 57, 86, 87, 95, 101, 102, 104,
  ]);
  expect([kernel.claims.length, kernel.linesHeld]).toEqual([1, false]);
});

it('prints keys by name, puts the text back after a loss of power, and releases the lines on Ctrl-C', async () => {
  const { chip, kernel } = wire('lc75853');
  const run = start({}, '87.9', ...TOYOTA, ...VIA);
  await run.until('Press its keys');
  const { lit } = chip;
  chip.press(20);
  await run.until('down  AUDIO MODE (KD20)\n');
  chip.release(20);
  await run.until('up    AUDIO MODE (KD20)\n');
  chip.setSupply(0);
  chip.setSupply(5);
  expect(chip.lit).toEqual([]);
  await vi.waitFor(() => expect(chip.lit).toEqual(lit), PATIENCE);
  expect(kernel.linesHeld).toBe(true);
  expect((await run.interrupt()).status).toBe(0);
  expect(kernel.linesHeld).toBe(false);
});

it("drives two chips, and says which one's key it is", async () => {
  const { chips } = wire('lc75853', 2);
  const args = ['--number', '8888888888888888', '--panel', 'seg7x16', '--chip', 'lc75853'];
  const run = start({}, ...args, '--via', 'GPIO:ce=17+5,cl=GPIO27,di=22,do=23+6,chip=pinctrl-bcm2711,hz=50k');
  await run.until('Press its keys');
  expect(chips.flatMap(({ lit }) => lit)).toHaveLength(16 * 7);
  chips[1].press(30);
  await run.until('down  2:KD30\n');
  await run.interrupt();
});

it('scrolls through every step once', async () => {
  wire('lc75857');
  const shown = [];
  const progress = (text) => text.startsWith('Showing') && shown.push(text);
  await segwaveWith({ progress }, 'drive', 'HELP', '--panel', 'seg14x2', '--scroll', '--step', '1ms', '--once', ...VIA);
  expect(shown.slice(0, 3)).toEqual(['Showing HE', 'Showing EL', 'Showing LP']);
  expect(shown).toHaveLength((await segwaveJson('show', 'HELP', '--panel', 'seg14x2', '--scroll')).steps);
});

it('warns once of a provisional layout', async () => {
  const args = ['drive', 'HI', '--chip', 'lc75886', '--via', 'virtual', '--once', '--json'];
  const { stdout, stderr } = await segwave(...args);
  expect(stderr).toMatch(/^warning: the LC75886's frame layout is provisional[^\n]*\n$/);
  expect(JSON.parse(stdout)).toMatchObject({ warnings: [expect.stringContaining('provisional')], keys: [] });
});

it('presses the keys that are typed, with no hardware', async () => {
  const lines = async function* () {
    yield* ['volume', 'power', 'KD3'];
  };
  const run = start({ lines }, ...TOYOTA, '--via', 'virtual');
  await run.until('down  POWER (KD25)\nup    POWER (KD25)\ndown  KD3\n');
  expect((await run.interrupt()).stderr).toMatch(/unknown key "volume"; choose .*POWER/);
});

it.each([
  [[], '--via is needed: choose gpio:ce=17'],
  [['--via', 'spi'], 'cannot be "spi"'],
  [['--via', 'COM3'], '"serial:COM3"'],
  [['--via', '/dev/i2c-1'], '"i2c:/dev/i2c-1"'],
  [['--via', 'i2c'], 'i2c needs a port'],
  [
    ['--via', 'i2c:/dev/i2c-1'],
    'gives I²C, and the LC75857 is on CCB; choose another --chip, or lines such as gpio:ce',
  ],
  [['--via', 'gpio:cs=17,wr=27,data=22'], 'the LC75857 is on CCB'],
  [['--via', 'gpio:cs=17,wr=27'], 'needs data, as in gpio:cs=17,wr=27,data=22'],
  [['--via', 'gpio:cs=17,wr=27,di=22'], "mixes di with the lines of Holtek's bus"],
  [['--via', 'serial'], 'serial needs a port'],
  [['--via', 'gpio:ce=17'], 'needs cl and di'],
  [['--via', 'gpio:17,27,22'], 'takes NAME=VALUE'],
  [['--via', 'gpio:ce=17,clk=27'], 'unknown --via gpio setting "clk"; choose ce, cl'],
  [['--via', 'gpio:ce=17,ce=5'], 'write ce=17+5'],
  [['--via', 'gpio:ce=17,cl=x,di=22'], `cl must be a line's number such as 17, not "x"`],
  [['--via', 'gpio:ce=17,cl=27,di=22,inh=17'], 'line 17 is given for both ce and res'],
  [[...VIA, '--panel', 'seg14x20'], 'has 1 ce line for 2 chips'],
  [[...VIA, '--symbol', 'ST'], 'unknown symbol'],
  [[...VIA, '--chip', 'none'], 'drive needs a chip'],
  [[...VIA, '--scroll', '--step', '0'], 'above 0'],
  [['--via', 'serial:port', '--three-wire'], 'no 3-wire bus'],
  [['--via', 'serial:port', '--panel', 'seg9'], 'seg9'],
])('refuses %j before it opens anything', async (args, message) => {
  expect(await refusal('drive', 'HI', ...args)).toContain(message);
  expect(openGpio).not.toHaveBeenCalled();
  expect(openI2c).not.toHaveBeenCalled();
  expect(openSerial).not.toHaveBeenCalled();
});
