import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { byteSourceOf } from '../../src/capture/bytes.js';
import { readSamples } from '../../src/capture/formats/read.js';
import { decode } from '../support/capture.js';
import { segwave, segwaveJson } from '../support/cli.js';
import { sharedFile } from '../support/outside.js';

const pathOf = (name) => sharedFile(`reference/exports/${name}`);

test.each([
  '20-control-no-preamble.csv',
  '20-scope-preamble.csv',
  '21-packed-hex.csv',
  '22-times-with-units.csv',
  '23-volts.csv',
  '25-alias.vcd',
])('%s holds three faultless writes to the Toyota', async (name) => {
  expect(await segwaveJson('decode', pathOf(name), '--panel', 'toyota-86120-08010')).toMatchObject({
    writes: 3,
    states: [{ timeS: 4e-6, text: 'FM1 CH 1 87.9' }],
    warnings: [],
  });
});

test('the thresholds are told', async () => {
  expect((await segwave('decode', pathOf('23-volts.csv'))).stdout).toContain('1 at 2.5 ± 0.7 V');
});

test("DSView's format is named", () =>
  expect(decode(readFileSync(pathOf('24-dsview.dsl')))).rejects.toThrow(/DSView.*CSV or VCD/));

test("a real Tektronix file's times are read", async () => {
  const seen = [];
  const sink = {
    start: ({ names, sampleHz }) => seen.push(names, sampleHz),
    sample: (ns, levels) => seen.push(ns, [...levels]),
  };
  const file = readFileSync(pathOf('tektronix-RTC-first-60-lines.csv'));
  const { endNs } = await readSamples(byteSourceOf(file), { name: 'scope', sink });
  expect([...seen, endNs]).toEqual([['CH1', 'CH2'], 50e6, -403_000, [1, 1], -402_240]);
});
