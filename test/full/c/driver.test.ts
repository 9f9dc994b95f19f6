import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Display, definePanel, displayHeader, ManualClock, parsePanel, VirtualChip } from '../../../src/index.js';
import { scratchFile, segwaveJson } from '../../support/cli.js';
import { runProgram } from '../../support/outside.js';

const STRICT = ['-Wall', '-Wextra', '-Wpedantic', '-Wshadow', '-Werror'];
const SANITIZED = ['-std=c99', '-fsanitize=undefined,address', '-fno-sanitize-recover'];
const STYLES = [{ align: 'left' }, { align: 'center' }, { align: 'right' }, { zeroPad: true }];

const transferPrinter = (bus) => `
#include <stdio.h>
static void transfer(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
  printf(";%u %u %u ", chip, address, length);
  for (unsigned index = 0; index < ${bus === 'holtek' ? '(length + 7) / 8' : 'length'}; index++) printf("%02x", data[index]);
}
`;

/** Reads what that function prints of one transfer. */
function parseSend(text, definition) {
  const [chipIndex, address, length, hex] = text.split(' ');
  const { bus } = definition;
  const bitCount = Number(length) * (bus === 'holtek' ? 1 : 8);
  const data = Uint8Array.from(Buffer.from(hex, 'hex'));
  return { chipIndex, transfer: { bus, address: definition.address === '' ? -1 : Number(address), data, bitCount } };
}

/** Makes each call in turn, and after each prints its result and the transfers of the frame. */
const programOf = (header, calls, bus) => `
#include <stdio.h>
#define GLASS_DRIVER
#include "glass.h"

static glass_frame frame;

${transferPrinter(bus)}
static void send(int result) {
  printf("\\n%d", result);
  for (unsigned chip = 0; chip < GLASS_CHIPS; chip++) glass_send(transfer, chip, frame[chip]);
}

int main(void) {
  ${header.includes('glass_send_start') ? 'glass_send_start(transfer);' : ''}
  glass_clear(frame);
  ${calls.map((call) => `send(${call});`).join('\n')}
  return 0;
}
`;

function compileAndRun(header, program) {
  const cwd = dirname(scratchFile('main.c', program));
  writeFileSync(join(cwd, 'glass.h'), header);
  runProgram('g++', ['-xc++', '-fsyntax-only', ...STRICT, 'main.c'], { cwd });
  runProgram('gcc', [...SANITIZED, ...STRICT, 'main.c', '-o', 'main'], { cwd });
  return runProgram('./main', [], { cwd });
}

/** Runs steps of `{call, act}` as C and in the library. Chips that had only the C's bytes must match the library's. */
async function expectAlike(options, steps) {
  const [library, firmware] = [0, 1].map(() => new Display({ ...options, clock: new ManualClock() }));
  const { bus } = library.chip;
  const header = displayHeader(library, { prefix: 'glass' });
  const calls = steps.map(({ call }) => call);
  const [start, ...lines] = compileAndRun(header, programOf(header, calls, bus)).split('\n');
  const replay = (line) => {
    const [result, ...transfers] = line.split(';');
    for (const { chipIndex, transfer } of transfers.map((text) => parseSend(text, library.chip))) {
      for (const target of bus === 'i2c' ? firmware.chips : [firmware.chips[chipIndex]]) target.write(transfer);
    }
    return Number(result);
  };
  const held = ({ chips }) => chips.map(({ on, control }) => ({ on, control }));
  replay(start);
  for (const [index, { call, act }] of steps.entries()) {
    const expected = await act(library);
    const result = replay(lines[index]);
    expect({ call, held: held(firmware) }).toEqual({ call, held: held(library) });
    if (expected !== undefined) expect(result, call).toBe(expected);
  }
  expect(firmware.chips.flatMap(({ problems }) => problems)).toEqual([]);
}

const overflowed = (warnings) => Number(warnings.some(({ code }) => code === 'number-overflow'));
const upTo = (limit) => fc.nat(9).chain((digits) => fc.nat(Math.min(10 ** (digits + 1), limit)));
const signed = fc.oneof(
  fc.tuple(upTo(2 ** 31 - 1), fc.constantFrom(1, 1, -1)).map(([size, sign]) => size * sign),
  fc.constantFrom(0, -4, 995, 99_995, -9_995, 1_449, 2 ** 31 - 1, -(2 ** 31)),
);
const texts = fc
  .array(fc.constantFrom(...'0123456789AbEF °-', '87.9', '12:34', '1.'), { maxLength: 12 })
  .map((pieces) => pieces.join(''));

const textSteps = fc.oneof(
  fc.tuple(signed, fc.oneof(fc.nat(3), fc.nat(9)), fc.nat(3)).map(([value, decimals, style]) => ({
    call: `glass_print_fixed(frame, 0, ${value}, ${decimals}, ${style})`,
    act: async (display) => overflowed(await display.show({ number: `${value}e-${decimals}`, ...STYLES[style] })),
  })),
  fc.tuple(signed, fc.nat(3)).map(([value, style]) => ({
    call: `glass_print_int(frame, 0, ${value}, ${style})`,
    act: async (display) => overflowed(await display.show({ number: value, ...STYLES[style] })),
  })),
  fc.tuple(upTo(2 ** 32 - 1), fc.nat(3)).map(([value, style]) => ({
    call: `glass_print_hex(frame, 0, ${value}u, ${style})`,
    act: async (display) => overflowed(await display.show({ number: value, hex: true, ...STYLES[style] })),
  })),
  fc.tuple(texts, fc.nat(2)).map(([text, style]) => ({
    call: `(int)glass_print(frame, 0, "${text}", (glass_align)${style})`,
    act: async (display) => void (await display.show({ text, ...STYLES[style] })),
  })),
  fc.tuple(texts, fc.nat(100)).map(([text, step]) => ({
    call: `(int)glass_scroll(frame, 0, "${text}", ${step})`,
    async act(display) {
      const marquee = display.marquee(text);
      await display.showPattern(marquee.patternAt(step));
      return marquee.stepCount;
    },
  })),
);

test.each([
  { panel: 'seg7x4', chip: 'lc75852' },
  { panel: 'seg14x20', chip: 'lc75886', threeWire: true },
  { panel: 'seg16x3', chip: 'lc75890', shortRefresh: true },
  { panel: 'clock', chip: 'ht1621', duty: 3 },
  { panel: 'seg14x20', chip: 'ht1622' },
  { panel: 'seg7x20', chip: 'pcf8576', duty: 3, subaddress: 7 },
  { panel: 'seg7x6', chip: 'pcf8566', duty: 1, unknown: '?' },
  { panel: 'seg14x10', chip: 'bu9795a', upsideDown: true },
  { panel: 'seg7x4', chip: 'bu9792' },
])('numbers, texts and scrolling on $panel give the $chip what the library gives it', async (options) => {
  await expectAlike(options, fc.sample(textSteps, 250));
});

const FACES = ['a b c d e f g', 'a b c d e f g dp', 'a b c d e f g dp', 'b+c', 'a b c d e f g1 g2 i+l dp'];
const randomPanels = fc
  .record({
    faces: fc.array(fc.constantFrom(...FACES), { minLength: 1, maxLength: 7 }),
    wires: fc.shuffledSubarray(
      Array.from({ length: 80 }, (_, bit) => bit + 1),
      { minLength: 80 },
    ),
    hasSign: fc.boolean(),
    hasColon: fc.boolean(),
  })
  .map(({ faces, wires, hasSign, hasColon }) => {
    const free = [...wires];
    return definePanel({
      cells: faces.map((face) => Object.fromEntries(face.split(' ').map((bar) => [bar, free.pop()]))),
      symbols: {
        ...(hasSign && { MINUS: { wire: free.pop(), after: 0 } }),
        ...(hasColon && { colon: { wire: free.pop(), after: 1 } }),
      },
    });
  });

test.each([
  { chip: 'lc75857' },
  { chip: 'lc75874' },
  { chip: 'ht1621' },
  { chip: 'pcf8576d', duty: 3 },
  { chip: 'pcf8576d', duty: 2 },
  { chip: 'bu9796a' },
])('they do so on random glass with the $chip', async (options) => {
  await expectAlike({ ...options, panel: fc.sample(randomPanels, 1)[0] }, fc.sample(textSteps, 250));
});

const setting = (call, settings) => ({ call: `(${call}, 0)`, act: (display) => display.configure(settings) });
const SLEEP = [setting('glass_sleep(frame, 1)', { sleep: true }), setting('glass_sleep(frame, 0)', { sleep: false })];
const HIDE = [1, 0].map((hidden) => setting(`glass_hide(frame, ${hidden})`, { segmentsOff: hidden === 1 }));
const blinking = (pins, periods) =>
  periods.map((ms) => setting(`glass_blink(frame, ${ms})`, { blink: ms ? { pins, hz: 1000 / ms } : undefined }));
const EIGHT_PINS = [1, 2, 3, 4, 5, 6, 7, 8];

test.each([
  [{ chip: 'lc75852' }, [...SLEEP, ...HIDE]],
  [{ chip: 'lc75857', panel: 'seg14x20', ports: [true, false] }, [...SLEEP, ...HIDE]],
  [{ chip: 'lc75886', sleep: true }, SLEEP.toReversed()],
  [{ chip: 'lc75890' }, [...SLEEP, ...HIDE, ...blinking(EIGHT_PINS, [333, 450, 1000, 1500, 1700, 2000, 0])]],
  [{ chip: 'lc75890' }, [setting('glass_blink_segment(frame, 9, 500)', { blink: { pins: [3], hz: 2 } })]],
  [{ chip: 'ht1621' }, [...SLEEP, setting('glass_hide(frame, 1)', { sleep: undefined, bits: { LCD: 0 } })]],
  [{ chip: 'pcf8576', duty: 3, panel: 'seg7x15' }, [...SLEEP, ...blinking([], [500, 800, 2000, 0])]],
  [{ chip: 'bu9796a' }, [...SLEEP, ...HIDE, ...blinking([], [500, 1000, 1500, 0])]],
])('sleep and blinking set the bits that the library sets (%#)', async (options, steps) => {
  const first = {
    call: '(int)glass_print(frame, 0, "8.8", GLASS_LEFT)',
    act: async (display) => void (await display.show('8.8')),
  };
  await expectAlike({ panel: 'seg7x4', ...options }, [first, ...steps]);
});

test('a level lights its first steps, on glass that has no cells', async () => {
  const panel = definePanel({
    symbols: { BAR1: 9, BAR2: 3, BAR3: 20, BAT1: 1, BAT2: 2 },
    levels: { BAR: ['BAR1', 'BAR2', 'BAR3'], BAT: ['BAT1', 'BAT2'] },
  });
  const step = (name, steps, lit) => ({
    call: `(glass_set_level(frame, GLASS_LEVEL_${name}, ${steps}), 0)`,
    act: async (display) => void (await display.show({ symbols: lit })),
  });
  await expectAlike({ panel }, [
    step('BAR', 2, ['BAR1', 'BAR2']),
    step('BAR', 99, ['BAR1', 'BAR2', 'BAR3']),
    step('BAT', 1, ['BAR1', 'BAR2', 'BAR3', 'BAT1']),
    step('BAR', 0, ['BAT1']),
  ]);
});

test("with no chip, each COM's row has the SEG numbers of the pin table", () => {
  const table = 'PIN,COM0,COM1,COM2,COM3\nSEG31,1A,1B,1C,1DP\nSEG33,1F,1G,1E,1D\n';
  const display = new Display({ panel: parsePanel(new TextEncoder().encode(table), 'pins.csv'), chip: null });
  const program = `
#include <stdio.h>
#include "glass.h"
int main(void) {
  glass_frame frame;
  glass_clear(frame);
  glass_print_int(frame, GLASS_FIELD_MAIN, 4, GLASS_RIGHT);
  for (unsigned com = 0; com < GLASS_COMS; com++) {
    for (unsigned word = 0; word < GLASS_WORDS; word++) printf("%lx ", (unsigned long)glass_row(frame, com, word));
  }
  return 0;
}
`;
  // A 4 is f on COM0, b and g on COM1, and c on COM2.
  expect(compileAndRun(displayHeader(display, { prefix: 'glass' }), program)).toBe('0 2 80000000 2 80000000 0 0 0 ');
});

test('firmware that has its own lcd_begin and lcd_sleep still compiles', () => {
  const own = ['begin', 'update', 'sleep', 'scroll', 'print_int'].map(
    (name) => `int glass_${name}(void) { return 0; }`,
  );
  const program = `#include "glass.h"\n${own.join('\n')}\nint main(void) { return glass_begin(); }\n`;
  expect(compileAndRun(displayHeader(new Display(), { prefix: 'glass' }), program)).toBe('');
});

test('after a missing acknowledge, the next update starts the chip afresh', () => {
  const program = `
#include <stdio.h>
#include "glass.h"
static int answers = 1;
void glass_wait_us(unsigned microseconds) { printf("wait %u, ", microseconds); }
int glass_i2c_write(uint8_t address, const uint8_t *data, unsigned length) {
  if (address == 0x3E && length > 0 && data[0] == 0xEA) printf("reset, ");
  return answers;
}
int main(void) {
  glass_frame frame;
  printf("%d, ", glass_begin(frame));
  for (int update = 0; update < 4; update++) {
    answers = update != 1;
    printf("%d, ", glass_update(frame));
  }
  return 0;
}
`;
  const header = displayHeader(new Display({ chip: 'bu9792' }), { prefix: 'glass' });
  expect(compileAndRun(header, program)).toBe('wait 1000, reset, 1, 1, 0, reset, 1, 1, ');
});

test.each(['ht1621', 'pcf8576', 'bu9795a'])(
  "encode's header takes the %s from power-on to its D numbers",
  async (name) => {
    const path = scratchFile('glass.h');
    await segwaveJson('encode', '--chip', name, '--on', '1,6,128', '--prefix', 'glass', '-o', path);
    const chip = new VirtualChip(name);
    const { bus } = chip.definition;
    const program = `#include "glass.h"\n${transferPrinter(bus)}\nint main(void) { glass_send_all(transfer); return 0; }\n`;
    const [, ...sends] = compileAndRun(readFileSync(path, 'utf8'), program).split(';');
    for (const send of sends) chip.write(parseSend(send, chip.definition).transfer);
    expect({ lit: chip.lit, problems: chip.problems }).toEqual({ lit: [1, 6, 128], problems: [] });
  },
);
