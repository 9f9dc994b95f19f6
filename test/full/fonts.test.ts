import { expect, it } from 'vitest';
import { scratchFile, segwaveJson } from '../support/cli.js';
import { runWithTable } from '../support/font-table.js';
import { runProgram } from '../support/outside.js';

it('looks up code points beyond ASCII in a table of 17 bits', async () => {
  const print = (code) => `printf("%X ", (unsigned)segwave_seg16_glyph(${code}));`;
  expect(await runWithTable(['seg16'], [], ["'.'", '0x2588', '0x20AC', '127'].map(print))).toBe('10000 FFFF 0 0 ');
});

it('compiles whatever the font is called', async () => {
  const table = scratchFile('table.json', JSON.stringify({ name: '7 */ #error ??/\n', extends: 'seg7', glyphs: {} }));
  const print = 'printf("%X", segwave_7_error_ascii[\'1\'] | SEGWAVE_7_ERROR_DP);';
  expect(await runWithTable([table, '--order', 'max7219'], [], [print])).toBe('B0');
});

it('writes an .otf that fontconfig would install', async () => {
  const otf = scratchFile('lcd.otf');
  await segwaveJson('font', 'export', 'seg14', '-o', otf);
  const described = runProgram('fc-scan', ['--format', '%{family}|%{style}|%{charset}', otf]);
  expect(described).toBe('Segwave 14|Regular|20-7e b0-b1 b5 3a9 2588');
});
