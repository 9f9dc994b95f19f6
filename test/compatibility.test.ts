// What a release has promised. Add to these lists and samples; never change or remove what is there.
import { copyFileSync, readFileSync } from 'node:fs';
import { Display, parseChip, parseFont, parseLoadCase, parsePanel, solveLoad } from 'segwave';
import { describe, expect, test, vi } from 'vitest';
import { scratchFile, segwaveJson, segwaveWith } from './support/cli.js';

const pathOf = (name, version = 1) => `test/fixtures/version-${version}/${name}`;
const sample = (name, version = 1) => readFileSync(pathOf(name, version));

const EXPORTS = {
  segwave: `ColumnDrive Display Driver ManualClock Playback SegwaveError Simulation VirtualChip adviseLoad allChips
    arduinoSketch benchmark builtInChips builtInFont builtInPanel busToVcd chipChoices contrast darknessCurve
    decodeCapture definePanel displayHeader formatQuantity formatTransfer formatVlcdRange glassToSvg iconNames
    learnWiring msbFirst openWebSerial panelLoad panelToJson parseChip parseFont parseLoadCase parsePanel parseQuantity
    segmentRms solveLoad studyLoad virtualTransport withGlyphs`,
  'segwave/artwork': 'parseArtwork withArtwork',
  'segwave/scope': 'GlassView ScopeView captureSignals loadSignals',
  'segwave/opentype': 'exportFont importFont',
  'segwave/uno': 'loadFirmware',
  'segwave/node': 'openGpio openI2c openSerial',
};

test.each(Object.entries(EXPORTS))('%s exports what it promised, and the manual lists it', async (entry, names) => {
  // PixiJS looks at the browser's name as it loads.
  vi.stubGlobal('navigator', { userAgent: '' });
  const promised = names.split(/\s+/);
  expect(Object.keys(await import(entry)).sort()).toEqual(promised);
  const manual = readFileSync('docs/library.md', 'utf8');
  expect(promised.filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

describe('files of format version 1', () => {
  test('a panel file keeps its wiring, fields, shapes and keys', async () => {
    const panel = parsePanel(sample('panel.json'));
    const display = new Display({ panel });
    await display.show({ text: '11:7.1', fields: { range: 'R1' }, symbols: ['HOLD'] });
    expect(display.chips.map(({ on }) => on)).toEqual([
      [1, 4, 6, 7, 12, 13, 14, 15, 20, 22, 23],
      [1, 2, 3],
    ]);
    expect(panel).toMatchObject({ name: 'meter', credit: 'segwave', width: 420, height: 160 });
    expect(panel.cells[3].scale).toBeCloseTo(0.7);
    expect(panel.cells[4].face.bars[0].shapes).toEqual([{ kind: 'polygon', points: [40, 0, 50, 0, 50, 48, 40, 48] }]);
    expect([...panel.keys]).toEqual([[1, 'RANGE']]);
  });

  test('a pin table keeps its wiring', async () => {
    const display = new Display({ panel: parsePanel(sample('pin-table.csv'), 'pin-table.csv') });
    await display.show({ text: '7.41', symbols: ['BAT', '24H'] });
    expect(display.chips[0].on).toEqual([5, 6, 7, 8, 9, 10, 14, 15, 16, 17, 19]);
  });

  test('a font table keeps its glyphs and outlines', async () => {
    const { cells } = await segwaveJson('show', '71', '--panel', 'seg7x2', '--font', pathOf('font.json'));
    expect(cells).toEqual([
      ['a', 'b', 'c', 'f'],
      ['e', 'f'],
    ]);
    expect(parseFont(sample('font.json'))).toMatchObject({ name: 'Blocks', outlines: { advance: 70 } });
  });

  test('a chip file that extends another keeps its frame', async () => {
    const { transfers } = await segwaveJson('encode', '--chip', pathOf('chip.json'), '--on', '1,204');
    expect(transfers.at(0)).toEqual({ address: '41', data: '01 00 00 00 00 00 00 00' });
    expect(transfers.at(-1)).toEqual({ address: '41', data: '00 00 00 00 00 80 00 C0' });
  });

  test('a chip file that stands alone keeps its features', async () => {
    const chip = parseChip(sample('whole-chip.json'));
    const display = new Display({ panel: 'seg7x2', chip, ports: [{ pwm: 1 }], pwm: { widths: [0.25] } });
    await display.show('1');
    expect(display.chips[0].ports).toMatchObject([{ name: 'P1', high: 0.25 }]);
    expect(display.chips[0].lit).toEqual([6, 7]);
  });

  test('a load case solves to what ngspice gives for it', () => {
    const ngspice = [3.60214, 1.54784, 3.58833, 1.54765, 3.52136, 1.5902];
    const { rms } = solveLoad(parseLoadCase(sample('load.json')));
    for (const [cell, volts] of [...rms[0], ...rms[1]].entries()) expect(volts / ngspice[cell]).toBeCloseTo(1, 3);
  });

  test('map goes on from saved answers', async () => {
    const answers = scratchFile('mapped.answers.json');
    copyFileSync(pathOf('mapped.answers.json'), answers);
    const output = answers.replace('.answers', '');
    expect((await segwaveWith({}, 'map', '--via', 'virtual', '-o', output)).status).toBe(0);
    expect(JSON.parse(readFileSync(output, 'utf8'))).toMatchObject({
      cells: [{ a: 'S1 COM1', b: 'S1 COM2' }],
      symbols: { BAT: 'S1 COM4' },
    });
  });
});

describe('files of format version 2', () => {
  test('a panel file keeps its levels, shared wires, address and glass', async () => {
    const display = new Display({ panel: parsePanel(sample('panel.json', 2)), vlcd: 3 });
    const warnings = await display.show({ text: '7', symbols: ['UNIT', 'TIME'], levels: { BAT: 2 } });
    expect(display.chips[0].on).toEqual([1, 2, 3, 8, 9, 10, 12]);
    expect(display.transfers[0].map(({ address }) => address)).toContain(0x39);
    // At 3 V the default glass would be faint.
    expect([...warnings, ...display.warnings()].map(({ code }) => code)).toEqual(['unwired-segments', 'shared-wire']);
  });

  test('a chip file that extends another keeps its addresses', async () => {
    const chip = pathOf('chip.json', 2);
    const { transfers } = await segwaveJson('encode', '--chip', chip, '--i2c-address', '0x3B', '--on', '144');
    expect(transfers.at(-1)).toMatchObject({ bus: 'i2c', address: '3B' });
  });

  test('a chip file that stands alone keeps its commands', async () => {
    const { transfers } = await segwaveJson('encode', '--chip', pathOf('whole-chip.json', 2), '--on', '1');
    // The datasheet's SYS EN and LCD ON.
    expect([transfers.at(0).bits, transfers.at(-1).bits]).toEqual(['100000000010', '100000000110']);
  });

  test('a load case keeps its order of phases, which mirrors the drive and so leaves the RMS', () => {
    const loadCase = parseLoadCase(sample('load.json', 2));
    expect(loadCase.lowFirst).toBe(true);
    expect(solveLoad(loadCase).rms[0][0] / 3.60214).toBeCloseTo(1, 3);
  });

  test("map goes on from saved answers, with the chip's address", async () => {
    const answers = scratchFile('mapped.answers.json', sample('mapped.answers.json', 2));
    const output = answers.replace('.answers', '');
    expect((await segwaveWith({}, 'map', '--via', 'virtual', '-o', output)).status).toBe(0);
    expect(JSON.parse(readFileSync(output, 'utf8'))).toMatchObject({
      i2cAddress: '0x39',
      subaddress: 1,
      cells: [{ a: 'S1 COM1', b: 'S1 COM2' }],
    });
  });
});
