import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { displayHeader } from '../../../src/c/header.js';
import { Display, msbFirst } from '../../../src/index.js';
import { definePanel } from '../../../src/panel/file/parse.js';
import { cellFrom } from '../../support/cells.js';
import { scratchFile } from '../../support/cli.js';
import { runProgram } from '../../support/outside.js';

const STRICT = ['-Wall', '-Wextra', '-Wpedantic', '-Wshadow', '-Werror'];
const ALIGNS = ['left', 'center', 'right'];

/** Prints each line of its input, `<field><align><text>`, into one frame, and after each sends the frame. */
const PROGRAM = `
#include <stdio.h>
#include <string.h>
#include "glass.h"

static void transfer(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
  printf("%u %02x ", chip, address);
  while (length--) printf("%02x", *data++);
  printf(";");
}

int main(void) {
  static glass_frame frame;
  char line[1000];
  glass_clear(frame);
  while (fgets(line, sizeof line, stdin)) {
    line[strlen(line) - 1] = 0;
    glass_print(frame, (unsigned)(line[0] - '0'), line + 2, (glass_align)(line[1] - '0'));
    for (unsigned chip = 0; chip < GLASS_CHIPS; chip++) glass_send(transfer, chip, frame[chip]);
    printf("\\n");
  }
  return 0;
}
`;

function folderWith(header, program) {
  const source = scratchFile('main.c', program);
  writeFileSync(join(dirname(source), 'glass.h'), header);
  return { cwd: dirname(source) };
}

const meter = definePanel({
  name: 'meter */',
  cells: [{ 'b+c': '2:D1', g: 2 }, cellFrom(3), cellFrom(10, 'a b c d e f g1 g2 i+l dp'), cellFrom(20)],
  symbols: { '°C': 30, C: 31, '*/': 32, '?': 33, colon: { wire: '2:D164', after: 2 } },
});

const thermometer = definePanel({
  cells: [{ 'b+c': 1 }, cellFrom(3, 'a b c d e f g dp'), cellFrom(11)],
  symbols: { MINUS: { wire: 2, after: 0 } },
});

const sharing = definePanel({
  cells: [cellFrom(1, 'a b c d e f g dp'), { ...cellFrom(9), a: 1 }],
  symbols: { colon: { wire: 8, after: 1 } },
  shared: [1],
});

const PIECES = [..."0123456789...::,,--  '!ABMTWabxy°µμ☃", '87.9', '12:34', '12 34', '3,14'];

test.each([
  ['seg14x8', {}],
  ['seg7x4', { upsideDown: true, unknown: '?' }],
  ['seg16x24', { chip: 'lc75890', glyphs: { '☃': 'a1 d2' } }],
  ['clock', { chip: 'lc75886', threeWire: true, shortRefresh: true }],
  ['toyota-86120-08010', { reversed: true }],
  ['kenwood-kdc-5060r', {}],
  [meter, {}],
  [thermometer, {}],
  [sharing, {}],
])('firmware prints the same bytes as the library (%#)', async (panel, { reversed, ...options }) => {
  const display = new Display({ panel, ...options });
  await display.show('8888');
  const folder = folderWith(displayHeader(display, { prefix: 'glass', msbFirst: reversed }), PROGRAM);

  const { fields } = display.panel;
  const texts = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: fields[0].cells.length + 1, size: 'max' });
  const prints = fc.sample(fc.tuple(fc.nat(fields.length - 1), fc.nat(2), texts), 400);
  const shown = {};
  const expected = [];
  for (const [field, align, text] of prints) {
    shown[fields[field].name] = { text: text.replace(/^AM/i, ''), align: ALIGNS[align] };
    await display.show({ fields: shown });
    const sends = display.transfers.flatMap((refresh, chip) =>
      (reversed ? refresh.map(msbFirst) : refresh).map(
        ({ address, data }) => `${chip} ${Buffer.of(address).toString('hex')} ${Buffer.from(data).toString('hex')};`,
      ),
    );
    expected.push(sends.join(''));
  }

  const input = prints.map(([field, align, text]) => `${field}${align}${text.replace(/^AM/i, '')}\n`).join('');
  for (const language of [
    ['-xc', '-std=c99', '-fsanitize=undefined,address', '-fno-sanitize-recover'],
    ['-xc++', '-O2'],
  ]) {
    runProgram(language[0] === '-xc' ? 'gcc' : 'g++', [...language, ...STRICT, 'main.c', '-o', 'main'], folder);
    expect(
      runProgram('./main', [], { ...folder, input })
        .trimEnd()
        .split('\n'),
    ).toEqual(expected);
  }
});

const RADIO = `
#include "glass.h"
glass_frame frame;
int main(void) {
  glass_clear(frame);
  glass_set(frame, GLASS_SYMBOL_FM, 1);
  glass_set(frame, GLASS_SYMBOL_CH, 1);
  glass_print(frame, GLASS_FIELD_BAND, "1", GLASS_LEFT);
  glass_print(frame, GLASS_FIELD_PRESET, "1", GLASS_RIGHT);
  glass_print(frame, GLASS_FIELD_MAIN, "87.9", GLASS_LEFT);
#ifndef __AVR__
  for (unsigned byte = 0; byte < GLASS_BYTES; byte++) __builtin_printf("%02X ", frame[0][byte]);
#endif
  return 0;
}
`;

test("firmware makes the factory unit's bytes by name, and on an AVR keeps its tables in flash", () => {
  const folder = folderWith(displayHeader(new Display({ panel: 'toyota-86120-08010' }), { prefix: 'glass' }), RADIO);
  runProgram('gcc', [...STRICT, 'main.c', '-o', 'main'], folder);
  expect(runProgram('./main', [], folder)).toBe('00 00 00 D0 DD 02 00 70 55 00 00 00 00 80 06 04 0B 00 00 00 40 ');

  runProgram('avr-g++', ['-mmcu=atmega328p', '-Os', '-std=gnu++11', ...STRICT, 'main.c', '-o', 'avr'], folder);
  const [, dataBytes] = runProgram('avr-size', ['avr'], folder).match(/\d+/g).map(Number);
  expect(dataBytes).toBeLessThan(100);
});

test('printing says whether the glass could show the text', () => {
  const header = displayHeader(new Display({ panel: thermometer }), { prefix: 'glass' });
  const prints = ['-12.5', '22.5', '12.55'].map(
    (text) => `__builtin_printf("%u", glass_print(frame, 0, "${text}", GLASS_RIGHT));`,
  );
  const folder = folderWith(
    header,
    `#include "glass.h"\nglass_frame frame;\nint main(void) { ${prints.join(' ')} return 0; }\n`,
  );
  runProgram('gcc', [...STRICT, 'main.c', '-o', 'main'], folder);
  expect(runProgram('./main', [], folder)).toBe('011');
});

test('glass with only symbols gets a header that compiles', () => {
  const header = displayHeader(new Display({ panel: definePanel({ symbols: { BAT: 9 } }) }), { prefix: 'glass' });
  const body =
    'glass_frame frame; glass_clear(frame); glass_set(frame, GLASS_SYMBOL_BAT, 1); __builtin_printf("%d", frame[0][1]);';
  const folder = folderWith(header, `#include "glass.h"\nint main(void) { ${body} return 0; }\n`);
  runProgram('gcc', [...STRICT, 'main.c', '-o', 'main'], folder);
  expect(runProgram('./main', [], folder)).toBe('1');
});
