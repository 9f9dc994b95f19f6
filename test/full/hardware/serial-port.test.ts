import { closeSync, constants, readFileSync, readSync, rmSync, symlinkSync, writeSync } from 'node:fs';
import * as koffi from 'koffi';
import { Display, ManualClock, VirtualChip } from 'segwave';
import { openSerial } from 'segwave/node';
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { refusal, scratchFile, segwaveWith } from '../../support/cli.js';
import { BOARDS, compileSketch, sketchBoard } from '../../support/sketch.js';

const libc = koffi.load(null);
const openPseudoTerminal = libc.func('int posix_openpt(int flags)');
const unlock = libc.func('int unlockpt(int file)');
const nameOfOtherEnd = libc.func('str ptsname(int file)');
const PATIENCE = { timeout: 60_000 };
const TOYOTA = 'toyota-86120-08010';
const DIGITS_87_9 = [29, 31, 32, 33, 35, 36, 37, 39, 40, 42, 47, 48, 49, 51, 53, 55, 57];

let program: Uint8Array;

beforeAll(() => {
  program = compileSketch(BOARDS.uno);
});

/** Puts the real sketch, with a chip that has just been switched on, behind a new pseudo-terminal at `path`. */
function plugIn(path) {
  const file = openPseudoTerminal(constants.O_RDWR | constants.O_NOCTTY | constants.O_NONBLOCK);
  expect(unlock(file)).toBe(0);
  symlinkSync(nameOfOtherEnd(file), path);
  const clock = new ManualClock();
  const chip = new VirtualChip('lc75853', { clock });
  const buffer = Buffer.alloc(256);
  let board: ReturnType<typeof sketchBoard>;
  const timer = setInterval(() => {
    try {
      const count = readSync(file, buffer);
      // Until the host has set the port up, it would echo whatever the board said.
      board ??= sketchBoard(program, { chips: [chip], clock, send: (bytes) => writeSync(file, bytes) });
      board.receive(buffer.subarray(0, count));
    } catch (error) {
      if (error.code !== 'EAGAIN' && error.code !== 'EIO') throw error;
    }
    for (let step = 0; step < 40; step++) board?.step();
  }, 1);
  let plugged = true;
  const unplug = () => {
    if (!plugged) return;
    plugged = false;
    clearInterval(timer);
    // The link goes first, because the terminal's number is free for anyone once it is closed.
    rmSync(path, { force: true });
    closeSync(file);
  };
  onTestFinished(unplug);
  return { chip, unplug };
}

it('drives the real sketch through the real serialport, and keeps other programs off the port', async () => {
  const path = scratchFile('port');
  const { chip } = plugIn(path);
  const display = new Display({ panel: TOYOTA, transport: await openSerial(path) });
  await display.show('87.9');
  expect(chip.lit).toEqual(DIGITS_87_9);
  await expect(openSerial(path)).rejects.toThrow('it is in use; close the serial monitor');
  await display.close();
  await (await openSerial(path)).close();
});

it('prints a key, lives through unplugging, and frees the port on Ctrl-C', async () => {
  const path = scratchFile('port');
  const first = plugIn(path);
  const interrupt = new AbortController();
  onTestFinished(() => interrupt.abort());
  let printed = '';
  const print = (text) => {
    printed += text;
  };
  const io = { out: print, err: print, interruption: () => interrupt.signal };
  const running = segwaveWith(io, 'drive', '87.9', '--panel', TOYOTA, '--via', `serial:${path}`);
  await vi.waitFor(() => expect(first.chip.lit).toEqual(DIGITS_87_9), PATIENCE);
  first.chip.press(25);
  await vi.waitFor(() => expect(printed).toContain('down  POWER (KD25)'), PATIENCE);
  first.unplug();
  await vi.waitFor(() => expect(printed).toContain('there is no such port'), PATIENCE);
  const second = plugIn(path);
  await vi.waitFor(() => expect(printed).toContain('The link is back'), PATIENCE);
  expect(second.chip.lit).toEqual(DIGITS_87_9);
  expect(printed.match(/there is no such port/g)).toHaveLength(1);
  interrupt.abort();
  expect((await running).status).toBe(0);
  await (await openSerial(path)).close();
});

it('refuses a port that is missing, and an ordinary file without writing to it', async () => {
  const notes = scratchFile('notes.txt', 'mine');
  expect(await refusal('drive', 'HI', '--via', `serial:${notes}.gone`)).toContain('there is no such port');
  expect(await refusal('drive', 'HI', '--via', `serial:${notes}`)).toContain('it is not a serial port');
  expect(readFileSync(notes, 'utf8')).toBe('mine');
});
