import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatTransfer } from '../../src/bus/format.js';
import { transferOf } from '../../src/bus/transfer.js';
import { busToVcd } from '../../src/vcd/bus-to-vcd.js';
import { allLayouts } from '../support/chips.js';
import { scratchFile, segwaveJson } from '../support/cli.js';
import { runProgram } from '../support/outside.js';

/** The bytes that sigrok's SPI decoder sees while CE is high (data) or low (addresses). */
function sigrokBytes(vcd, polarity) {
  const decoder = `spi:clk=CL:mosi=DI:cs=CE:bitorder=lsb-first:cs_polarity=${polarity}`;
  return runProgram('sigrok-cli', ['-I', 'vcd', '-i', vcd, '-P', decoder, '-A', 'spi=mosi-data'])
    .match(/\b[\dA-F]{2}$/gm)
    .join(' ');
}

function expectSigrokToRead(vcd, transfers) {
  expect(sigrokBytes(vcd, 'active-low')).toBe(transfers.map(({ address }) => address).join(' '));
  expect(sigrokBytes(vcd, 'active-high')).toBe(transfers.map(({ data }) => data).join(' '));
}

test.each(allLayouts)('sigrok reads our VCD for the $name at duty $duty as the same bytes', async ({ name, duty }) => {
  const vcd = scratchFile('bus.vcd');
  const clockRest = duty === 3 ? 'high' : 'low';
  const { transfers } = await segwaveJson(
    'encode',
    '--chip',
    name,
    '--duty',
    `${duty}`,
    '--on',
    '1,2,7,11-19,37',
    '--clock-rest',
    clockRest,
    '-o',
    vcd,
  );
  expectSigrokToRead(vcd, transfers);
});

test('sigrok reads the address of a key read as 43H, also at the fastest rate', () => {
  const transfers = [transferOf(0x43, [0, 0, 0, 0]), transferOf(0x50, [0x01, 0x80])];
  expectSigrokToRead(
    scratchFile('bus.vcd', busToVcd([{ chipIndex: 0, transfers }], { busHz: 3.125e6 })),
    transfers.map(formatTransfer),
  );
});

test.each([
  ['encode', '--chip', 'lc75886', '--three-wire', '--on', '1-9,224'],
  ['encode', '--chip', 'lc75890', '--msb-first', '--on', '3'],
  ['show', 'TWO CHIPS OF TEXT', '--panel', 'seg14x20'],
])('the header of %s %s %s %s compiles cleanly and sends the same bytes', async (...args) => {
  const header = scratchFile('frame.h');
  const json = await segwaveJson(...args, '--prefix', 'lcd', '-o', header);
  const strict = ['-Wall', '-Wextra', '-Werror', '-pedantic', '-std=c99'];
  runProgram('gcc', [...strict, '-x', 'c', '-c', header, '-o', `${header}.o`]);
  writeFileSync(
    `${header}.c`,
    `#include <stdio.h>
     #include "frame.h"
     #include "frame.h"
     static void print(unsigned chip, uint8_t address, const uint8_t *data, unsigned length) {
       printf("%u %02X", chip, address);
       while (length--) printf(" %02X", *data++);
       puts("");
     }
     int main(void) { lcd_send_all(print); return 0; }\n`,
  );
  runProgram('gcc', [...strict, `${header}.c`, '-o', `${header}.run`]);
  const expected = (json.chips ?? [json]).flatMap(({ transfers }, chip) =>
    transfers.map(({ address, data }) => `${chip} ${address} ${data}\n`),
  );
  expect(runProgram(`${header}.run`, [])).toBe(expected.join(''));
});
