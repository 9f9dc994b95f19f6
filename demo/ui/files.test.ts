import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { kindOf } from './files.js';

it.each([
  ['panel.json', 'panel'],
  ['pin-table.csv', 'panel'],
  ['font.json', 'font'],
  ['chip.json', 'chip'],
  ['whole-chip.json', 'chip'],
])('takes %s for a %s, in UTF-8 and in UTF-16', (name, kind) => {
  const text = readFileSync(new URL(`../../test/fixtures/version-1/${name}`, import.meta.url), 'utf8');
  const renamed = name.replace(/^[^.]*/, 'MINE').toUpperCase();
  expect([kindOf(renamed, Buffer.from(text)), kindOf(renamed, Buffer.from(`\ufeff${text}`, 'utf16le'))]).toEqual([
    kind,
    kind,
  ]);
});

it.each([
  ['Time [s],CE,CL,DI\n0,0,0,0\n', 'capture'],
  ['; from the analyser on COM3\nlogic,logic,logic\n0,0,0\n', 'capture'],
  ['Pin;"Common 1";"Common 2"\r\n1;1A;1B\r\n', 'panel'],
  ['SEG\t1\t2\nBP0\t1A\t1B\n', 'panel'],
  ['LCD Pin COM1 COM2\n1 1A 1B\n', 'panel'],
  ['SEG   1   2\nCOM1  1A  1B\n', 'panel'],
  [',LCD_COM0,LCD_COM1\nLCD_SEG0,1A,1B\n', 'panel'],
  ['PIN,SEGMENT\nS1,1A\n', 'panel'],
])('tells a capture from a pin table in %j', (text, kind) => {
  expect(kindOf('table.csv', Buffer.from(text))).toBe(kind);
});
