import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PRINT_PEAK_MEMORY, peakBytes, repeatVcd } from '../../bench/long-capture.js';
import { parseNumberList } from '../../src/base/number-list.js';
import { formatTransfer } from '../../src/bus/format.js';
import { decode, toLogic1, toLogic2 } from '../support/capture.js';
import { scratchFile, segwaveJson } from '../support/cli.js';
import { runProgram, sharedFile } from '../support/outside.js';

const VCD = sharedFile('reference/capture/toyota-lc75853.vcd');
const PANEL = ['--panel', 'toyota-86120-08010'];
const FM = parseNumberList('D', '29 31-33 35-37 39 40 42 47-49 51 53 55 57 86 87 95 101 102 104', 126);

function expectToyota(json) {
  expect(json).toMatchObject({ fits: ['LC75853'], writes: 912, reads: 8, others: 0, warnings: [] });
  expect(json.states.map(({ timeS, text }) => `${timeS.toFixed(2)} ${text}`)).toEqual([
    '1.92 ',
    '2.63 ',
    '4.19 FM1 CH 1 87.9',
    '6.87 BAS 0',
    '8.48 BAS 1',
  ]);
  expect(json.states.slice(0, 3)).toMatchObject([
    { on: [], control: { S0: 1, S1: 1, SC: 1 } },
    { on: [], control: { S0: 0, S1: 0, SC: 1 } },
    { on: FM, control: { SC: 0 } },
  ]);
  expect(json.keys.map(({ timeS, keys }) => `${timeS.toFixed(2)} ${keys}`).join()).toBe(
    '4.18 25,4.23 25,4.28 25,4.33 25,6.84 20,6.89 20,6.94 20,7.00 20',
  );
}

/** The capture as a table, read without segwave, with Saleae's names for its channels. */
function saleaeTable() {
  const levels = {};
  const rows = readFileSync(VCD, 'utf8')
    .split(/^#/m)
    .slice(1)
    .map((moment) => {
      const [tick, ...changes] = moment.trim().split('\n');
      for (const [level, code] of changes) levels[code] = level;
      return [100 * tick, levels.a, levels.b, levels.c, levels.d];
    });
  return { names: ['Channel 0', 'Channel 1', 'Channel 2', 'Channel 3'], rows };
}

function session(...options) {
  const path = scratchFile('toyota.sr');
  runProgram('sigrok-cli', ['-I', ['vcd', ...options].join(':'), '-i', VCD, '-o', path]);
  return path;
}

function viaSigrok(format, ...options) {
  const path = scratchFile('toyota.txt');
  runProgram('sigrok-cli', ['-i', session(...options), '-O', format, '-o', path]);
  return path;
}

test.each([
  ['as it is', () => VCD],
  ['as a sigrok session', () => session()],
  ['as a session of only 1 MHz', () => session('downsample=10')],
  ["as sigrok's VCD", () => viaSigrok('vcd')],
  ["as sigrok's CSV of changes", () => viaSigrok('csv:time=true:dedup=true', 'downsample=10')],
  ["as sigrok's CSV with times that drift", () => viaSigrok('csv:time=true:dedup=true:label=channel', 'downsample=15')],
  ['as a Logic 1 CSV', () => scratchFile('untitled.csv', toLogic1(saleaeTable()))],
  ['as a Logic 2 CSV', () => scratchFile('digital.csv', toLogic2(saleaeTable()))],
])('the Toyota capture is read %s', async (_, make) => {
  expectToyota(await segwaveJson('decode', make(), ...PANEL));
});

test("sigrok's CSV is read from a pipe", () => {
  const script =
    'set -o pipefail; sigrok-cli -I vcd:downsample=10 -i "$0" -O csv | node dist/cli.js decode - --json "$@"';
  expectToyota(JSON.parse(runProgram('bash', ['-c', script, VCD, ...PANEL])));
});

test('every transfer equals that of the reference listing', async () => {
  const listing = readFileSync(sharedFile('reference/capture/toyota-lc75853.transfers.tsv'), 'utf8');
  const rows = listing
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split('\t'));
  const { edges } = await decode(readFileSync(VCD), { keepEdges: true });
  expect(edges.transfers.map((transfer) => ({ ...formatTransfer(transfer), bits: transfer.bitCount }))).toEqual(
    rows.map(([, , address, , , bits, di, dout]) => ({
      address,
      data: address === '43' ? dout : di,
      bits: Number(bits),
    })),
  );
});

test('cut off in mid-transfer, it gives the states before the cut', async () => {
  const text = readFileSync(VCD, 'utf8');
  const { states, warnings } = await decode(text.slice(0, text.indexOf('\n#68677') + 5));
  expect(states.map(({ on }) => on)).toEqual([[], [], FM]);
  expect(warnings).toMatchObject([{ code: 'cut-off' }]);
});

test('a hundred times as long, it takes under 200 MB', () => {
  const path = scratchFile('long.vcd');
  repeatVcd(VCD, 100, path);
  const args = [...PRINT_PEAK_MEMORY, 'dist/cli.js', 'decode', path, '--json', ...PANEL];
  const { stdout, stderr } = spawnSync('node', args, { encoding: 'utf8' });
  expect(JSON.parse(stdout)).toMatchObject({ writes: 91_200, reads: 800, states: { length: 500 }, warnings: [] });
  expect(peakBytes(stderr)).toBeLessThan(200e6);
});

test('the kept edges stop at their limit, and the decoding goes on', async () => {
  const path = scratchFile('long.vcd');
  repeatVcd(VCD, 35, path);
  const { edges, endS, writes, warnings } = await decode(readFileSync(path), { keepEdges: true });
  expect(Object.values(edges.lines).reduce((sum, { times }) => sum + times.length, 0)).toBe(4_000_000);
  expect([writes, warnings.map(({ code }) => code)]).toEqual([35 * 912, ['edges-limit']]);
  expect(edges.transfers.at(-1).endS).toBeLessThanOrEqual(edges.endS);
  expect(edges.endS).toBeLessThan(endS);
});
