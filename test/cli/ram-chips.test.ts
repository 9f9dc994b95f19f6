import { readFileSync } from 'node:fs';
import { allChips, builtInPanel, panelLoad, parseLoadCase, solveLoad } from 'segwave';
import { describe, expect, test } from 'vitest';
import { refusal, scratchFile, segwave, segwaveJson, segwaveWith } from '../support/cli.js';

const CHIPS = allChips.filter(({ commands }) => commands).map(({ name }) => name);
const words = (command) => command.split(' ');
const textsOf = (path) => Array.from(readFileSync(path, 'utf8').matchAll(/>([^<>]+)<\/text>/g), ([, text]) => text);

describe.each(CHIPS)('the %s', (chip) => {
  test('shows a text on the default panel with one chip, and its VCD decodes to the same bits', async () => {
    const vcd = scratchFile('bus.vcd');
    const { cells, chips } = await segwaveJson('show', '1', '--chip', chip, '-o', vcd);
    expect(cells[0]).toEqual(['b', 'c']);
    expect(chips).toHaveLength(1);
    const { states } = await segwaveJson('decode', vcd, '--chip', chip);
    expect(states.at(-1).on).toEqual(chips[0].on);
  });

  test('keeps its transfers within a narrow terminal', async () => {
    const { stdout } = await segwaveWith({ style: { color: false, columns: 60 } }, 'encode', '--chip', chip);
    const [, ...transfers] = stdout.split(/\(\w+\s+layout\)\n/);
    expect(transfers).toHaveLength(1);
    expect(transfers[0].split('\n').filter(({ length }) => length > 60)).toEqual([]);
  });

  test('sends the same from the chip file that chips writes', async () => {
    const file = scratchFile('chip.json');
    await segwaveJson('chips', chip, '-o', file);
    const sent = (name) => segwaveJson('encode', '--chip', name, '--on', '1,7');
    expect(await sent(file)).toEqual(await sent(chip));
  });
});

test('chips lists them all', async () => {
  expect((await segwaveJson('chips')).chips.map(({ name }) => name)).toEqual(expect.arrayContaining(CHIPS));
  expect((await segwave('chips', 'pcf8576')).stdout).toMatch(
    /0x38 or 0x39.*S0 to S39, BP0 to BP3.*mode-set +10 LP E B M1 M0/s,
  );
});

test("the figures have the datasheets' bits, and skip the one that a 1/3-duty byte leaves out", async () => {
  const [nxp, holtek] = [scratchFile('nxp.svg'), scratchFile('holtek.svg')];
  await segwaveJson('chips', 'pcf8576', '-o', nxp);
  await segwaveJson('chips', 'ht1621', '-o', holtek);
  expect(textsOf(nxp).join(' ')).toContain(
    'start 0 1 1 1 0 0 0 0 ACK 1 1 0 LP E B M1 M0 ACK 1 0 P5 P4 P3 P2 P1 P0 ACK',
  );
  expect(textsOf(nxp).join(' ')).toContain('D7 BP0 D8 BP1 ACK D10 BP0');
  expect(textsOf(holtek).join(' ')).toContain('0 0 1 0 A B X C X');
});

test("Holtek's frames are bits in wire order, with or without --msb-first, and have no address", async () => {
  const first = async (...flags) => (await segwaveJson('encode', '--chip', 'ht1621', ...flags)).transfers[0];
  expect(await first()).toEqual({ bus: 'holtek', data: '01 04', bits: '100000000010' });
  expect(await first('--msb-first')).toEqual({ bus: 'holtek', data: '80 20', bits: '100000000010' });
  expect((await segwave(...words('encode --chip ht1621 --on 2'))).stdout).toMatch(
    /^100 001010010 +BIAS & COM\n101 000000 0100 0000 .* WRITE, address 0, SEG0\.\.SEG31$/m,
  );
  expect((await segwave(...words('encode --chip ht1621 --msb-first'))).stdout).toMatch(/^80 20 +SYS EN, 12 bits$/m);
});

test('the address pins reach the transfers and the virtual chips, and further chips take the next ones', async () => {
  const { cells, chips } = await segwaveJson(...words('show 1 --chip pcf8576 --panel seg14x12 --subaddress 7'));
  expect(cells[0]).toEqual(['b', 'c']);
  expect(chips.map(({ transfers: [, write] }) => `${write.address} ${write.data.slice(0, 2)}`)).toEqual([
    '38 E7',
    '39 E0',
  ]);
  const { transfers } = await segwaveJson(...words('encode --chip pcf8566 --i2c-address 0x3F'));
  expect(transfers.at(-1)).toEqual({ bus: 'i2c', address: '3F', data: '48' });
});

test.each([
  'show 1',
  'encode',
  'wave',
  'contrast',
  'load --panel seg7x2',
  'panels seg7x2',
  'drive 1 --via virtual --once',
])('%s takes the address pins of a chip that has them', async (command) => {
  await segwaveJson(...words(`${command} --chip pcf8576 --i2c-address 0x39 --subaddress 3`));
  expect(await refusal(...words(`${command} --chip pcf8576 --i2c-address 0x70`))).toMatch(/choose 0x38 or 0x39/);
  expect(await refusal(...words(`${command} --chip ht1621 --subaddress 1`))).toMatch(/no subaddress pins/);
});

test.each([
  ['show 1 --chip bu9796a --panel seg14x8', /takes 2 chips.*only 1 of the BU9796A/],
  ['show 1 --chip none --subaddress 1', /need a chip/],
  ['show 1 --chip pcf8576 --blink S0-S3', /only its whole glass/],
  ['show 1 --chip pcf8576 --blink 0-40', /from 0 to 39/],
  ['encode --chip pcf8576 --bus-hz 400kHz -o x.vcd', /at most 100 kHz/],
  ['wave --chip bu9796a --inversion line --frame-hz 30', /only with frame inversion/],
  ['map --via virtual --chip bu9796a --set APON=1 -o x.json', /all on/],
])('%s is refused', async (command, reason) => {
  expect(await refusal(...words(command).map((word) => (/^x\./.test(word) ? scratchFile(word) : word)))).toMatch(
    reason,
  );
});

test('show says that the whole glass blinks, or is all on', async () => {
  for (const blink of ['--blink-hz 1', '--blink all', '--blink SEG0-SEG19'])
    expect((await segwave(...words(`show 1 --chip bu9796a ${blink}`))).stdout).toContain('at 1 Hz: the whole glass');
  expect((await segwave(...words('show 1 --chip bu9796a --set APON=1'))).stdout).toContain('all on');
});

test("wave, load and panels have the maker's pin names, and wave its order of phases", async () => {
  expect((await segwaveJson(...words('wave --chip ht1621 --duty 2'))).com[0]).toEqual([0, 3, 2, 1]);
  expect((await segwave(...words('wave --chip pcf8576 --on 1'))).stdout).toMatch(/slot +0− +0\+.*\nBP0-S0 /s);
  expect((await segwaveJson(...words('wave --chip bu9796a --inversion frame'))).frameHz).toBe(40);
  expect((await segwave(...words('load --chip pcf8576 --panel seg7x2'))).stdout).toMatch(/^SEG +0 .*\nBP0 /m);
  const picture = scratchFile('pins.svg');
  const { cells } = await segwaveJson('panels', 'seg7x1', '--chip', 'pcf8576', '-o', picture);
  expect(cells[0].segments.a).toEqual({ chip: 1, d: 1, seg: 1, com: 1 });
  expect(textsOf(picture).join(' ')).toContain('S0 BP0');
});

test('load keeps to the frame rates that the duty and the inversion allow', async () => {
  expect((await segwaveJson(...words('load --panel seg7x1 --chip bu9796a --inversion frame'))).frameHz).toBe(40);
  const { advice } = await segwaveJson(...words('load --panel seg7x1 --chip ht1621 --duty 3 --advise'));
  expect((advice.choice ?? advice.nearest).frameHz).toBeCloseTo(256 / 3);
});

test("a panel's circuits have its chip's order of phases, which a case file keeps", () => {
  const [circuit] = panelLoad(builtInPanel('seg7x1'), new Uint8Array(8), { chip: 'ht1621' }).cases;
  const { traces } = solveLoad(parseLoadCase(JSON.stringify({ version: 2, ...circuit })), { traces: { com: [0] } });
  const inFirstPhase = traces.timesS.findIndex((timeS) => timeS > 1 / 64 / 16);
  expect(traces.com[0][inFirstPhase]).toBeCloseTo(0, 1);
});

test("the PCF8576's last 1/3-duty write is named as the 1/4-duty write that it is", async () => {
  expect((await segwave(...words('encode --chip pcf8576 --duty 3'))).stdout).toMatch(
    /^38 +C0 E0 26 00 .* S38\.\.S39$/m,
  );
});

test('a wire that the chip lacks is named as its datasheet would', async () => {
  const panel = scratchFile('glass.json', '{ "symbols": { "BAT": "S33 COM1" } }');
  expect(await refusal('show', '--panel', panel, '--chip', 'ht1621')).toMatch(
    /pin SEG32, but the HT1621 has SEG0 to SEG31/,
  );
});

test("map asks by the chip's pin names, and its panel file keeps the chip and its address pins", async () => {
  const panel = scratchFile('glass.json');
  const map = (answers, ...flags) =>
    segwaveWith(
      {
        lines: async function* () {
          yield* answers;
        },
      },
      'map',
      '--via',
      'virtual',
      '-o',
      panel,
      ...flags,
    );
  const first = await map(['BAT', 'go S2 BP1', 'quit'], ...words('--chip pcf8576 --i2c-address 0x39 --subaddress 2'));
  expect(first.stdout).toMatch(/D1, S0 BP0 .*D10, S2 BP1 /s);
  expect((await map(['LOW', 'quit'])).status).toBe(0);
  expect(JSON.parse(readFileSync(panel, 'utf8'))).toMatchObject({
    version: 2,
    chip: 'pcf8576',
    i2cAddress: '0x39',
    subaddress: 2,
  });
  const { symbols, chips } = await segwaveJson('show', '--panel', panel, '--symbol', 'BAT');
  expect(symbols).toEqual(['BAT']);
  expect(chips[0].transfers[1]).toMatchObject({ address: '39', data: expect.stringMatching(/^E2 00 80/) });
  expect((await segwaveJson('show', '--panel', panel, '--chip', 'ht1621')).chips).toHaveLength(1);
});

describe('a chip file', () => {
  const encode = (file) => segwaveJson('encode', '--chip', scratchFile('chip.json', JSON.stringify(file)));

  test('may leave out the transfers and the address that its family does not have', async () => {
    const { address, modes, ...rest } = allChips.find(({ name }) => name === 'HT1621');
    const alone = await encode({ ...rest, modes: modes.map(({ transfers, ...mode }) => mode) });
    expect(alone.transfers).toEqual((await segwaveJson('encode', '--chip', 'ht1621')).transfers);
    expect((await encode({ extends: 'bu9796a', bus: 'spi' })).transfers.at(-1)).toEqual({ bus: 'spi', data: '48' });
  });

  test("does not keep the base's grade for commands of its own", async () => {
    const { commands } = allChips.find(({ name }) => name === 'BU9796A');
    const changed = await encode({ extends: 'bu9796a', commands: { ...commands, MODESET: '10 X B E XX' } });
    expect(changed.transfers.at(-1).data).toBe('44');
    expect(changed.evidence).toBe('provisional');
  });
});
