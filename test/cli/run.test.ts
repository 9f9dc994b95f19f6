import { readFileSync } from 'node:fs';
import { format } from 'node:util';
import { loadFirmware } from 'segwave/uno';
import { expect, test } from 'vitest';
import { refusal, scratchFile, segwave, segwaveJson, segwaveWith } from '../support/cli.js';
import { blocksOf } from '../support/markdown.js';
import { assembled, elfOf, program, radioProgram } from '../support/uno-programs.js';

const radio = await radioProgram();
const onRadio = (content = radio, name = 'radio.hex') => [
  'run',
  scratchFile(name, content),
  '--panel',
  'toyota-86120-08010',
];
const printing = (text) => [...Buffer.from(text)].map((byte) => `ldi r16, ${byte}; rcall print`);

test('--json gives the states, the serial output and the problems, and --press presses at its time', async () => {
  const result = await segwaveJson(...onRadio(), '--for', '200ms', '--press', 'KD25@0.1s');
  expect(result).toMatchObject({ chip: 'LC75853', endS: 0.2, text: '101.5', problems: [], warnings: [] });
  expect(result.states.map(({ text }) => text)).toEqual(['87.9', '101.5']);
  expect(result.serial).toBe(`${'0'.repeat(25)}1000000`);
  expect(result.keys).toMatchObject([{ keys: [25], timeS: expect.closeTo(0.13, 1) }]);
});

test('the report lists the states, the keys and the serial output, and draws the glass', async () => {
  const { stdout, stderr } = await segwave(...onRadio(), '--for', '0.1', '--press', 'power@0.01');
  expect(stdout).toMatch(
    /87\.9.*KD25 \(POWER\).*101\.5.*Serial +0000.*╭.*LC75853 on ce=2,cl=3,di=4,do=5.*Problems +none/s,
  );
  expect(stderr).toBe('');
});

test('a program that never speaks ends by itself, and says so', async () => {
  const { problems, warnings, endS } = await segwaveJson(...onRadio(program(`ldi r16, 5; out 0x33, r16; sleep`)));
  expect([problems.map(({ code }) => code), endS]).toEqual([['silent'], 3]);
  expect(warnings).toEqual([expect.stringContaining('no pin moved')]);
});

test("an ELF file runs, and its serial output cannot steer the user's terminal", async () => {
  const { stdout } = await segwave(
    ...onRadio(elfOf({ 0: assembled(printing('a\x1b[2Jb\r\nc')) }), 'a.elf'),
    '--for',
    '1ms',
  );
  expect(stdout).toMatch(/Serial +a.+\[2Jb\n +c\n\n/);
  expect(stdout).not.toContain('\x1b');
});

test('-o writes the bus, which decode reads, or the glass', async () => {
  const [vcd, svg] = [scratchFile('bus.vcd'), scratchFile('glass.svg')];
  for (const path of [vcd, svg]) await segwave(...onRadio(), '--for', '20ms', '-o', path);
  const { states } = await segwaveJson('decode', vcd, '--panel', 'toyota-86120-08010');
  expect(states.map(({ text }) => text)).toEqual(['87.9']);
  expect(readFileSync(svg, 'utf8')).toContain('<svg');
});

test('a terminal shows the live glass, and takes a key that is typed', async () => {
  const stop = new AbortController();
  let screen = '';
  let isTyping = false;
  const typing = (onText) => {
    isTyping = true;
    onText('powex\x7fr\r');
    return () => {
      isTyping = false;
    };
  };
  const out = (text) => {
    screen += text;
    if (text.includes('1000000')) stop.abort();
  };
  await segwaveWith({ interactive: true, typing, out, interruption: () => stop.signal }, ...onRadio());
  expect(screen).toMatch(/Ctrl-C ends.*pressed power.*key KD25 \(POWER\)/s);
  expect(isTyping).toBe(false);
});

test.each([
  [['--press', 'KD25'], /--press takes a key and a time/],
  [['--press', 'KD31@1s'], /unknown key "KD31"/],
  [['--press', 'KD1@2s', '--for', '1s'], /comes too late/],
  [['--for', '0'], /--for, in seconds, must be a number above 0/],
  [['--pins', 'ce=20'], /the pin of ce must be .* 0 to 19/],
  [['--pins', 'wr=3'], /unknown line "wr"/],
  [['--chip', 'none'], /needs a chip/],
  [['-o', 'bus.csv'], /must end in .vcd, .svg or .png/],
])('%j is refused', async (flags, message) => {
  expect(await refusal(...onRadio(), ...flags)).toMatch(message);
});

test('a key of a chip that has none, and a damaged file, are refused', async () => {
  expect(await refusal('run', scratchFile('a.hex', radio), '--chip', 'ht1621', '--press', '1@1')).toMatch(
    /no key scan/,
  );
  expect(await refusal(...onRadio(radio.slice(0, 100)))).toMatch(/radio\.hex, line 3: .* cut off/);
});

test("the manual's examples do what it says", async () => {
  const blocks = blocksOf('docs/virtual-uno.md');
  const path = scratchFile('radio.hex', radio);
  const words = blocks
    .findLast(({ language }) => language === 'console')
    .code.trim()
    .split(' ');
  const { stdout } = await segwave(...words.slice(1).map((word) => (word === 'radio.hex' ? path : word)));
  expect(JSON.parse(stdout)).toMatchObject({ text: '101.5', problems: [] });

  const { code } = blocks.find(({ language }) => language === 'ts');
  const printed = [];
  const body = `return (async () => { ${code.replaceAll(/^import .*/gm, '')} })()`;
  const log = (...values) => printed.push(format(...values));
  await new Function('readFileSync', 'loadFirmware', 'console', body)(() => radio, loadFirmware, { log });
  expect(printed).toEqual(code.match(/(?<=; \/\/ ).*/g));
});
