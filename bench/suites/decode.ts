import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withCommas } from '../../src/base/printable.js';
import { formatQuantity } from '../../src/base/quantity.js';
import { median } from '../../src/benchmark/timing.js';
import { PRINT_PEAK_MEMORY, peakBytes, repeatVcd } from '../long-capture.js';
import { CLI, runProgram } from '../program.js';
import { interleavedSeconds, type SuiteResult } from '../suite.js';

const CAPTURE = fileURLToPath(new URL('../../../shared/reference/capture/toyota-lc75853.vcd', import.meta.url));
const WRITES = 912;
const SPI = 'spi:clk=CL:mosi=DI:cs=CE:bitorder=lsb-first:cs_polarity=active-high';
const REPEATS = [1, 10, 100];

/** The whole job: finding the channels, decoding, checking, reading the text and drawing the glass. */
function decode(path: string, repeats: number, nodeArgs: readonly string[] = []): string {
  const { stdout, stderr } = runProgram(process.execPath, [
    ...nodeArgs,
    CLI,
    'decode',
    path,
    '--panel',
    'toyota-86120-08010',
  ]);
  if (!stdout.includes(`${withCommas(repeats * WRITES)} writes`)) throw new Error(`decode misread ${path}`);
  return stderr;
}

function sigrok(): void {
  const { stdout } = runProgram('sigrok-cli', ['-I', 'vcd', '-i', CAPTURE, '-P', SPI, '-A', 'spi=mosi-data']);
  if (stdout.split('\n').length < 7 * WRITES) throw new Error('sigrok-cli did not decode every byte');
}

function lengthRow(folder: string, repeats: number): string[] {
  const path = join(folder, 'long.vcd');
  repeatVcd(CAPTURE, repeats, path);
  const runs = Array.from({ length: 3 }, () => {
    const start = performance.now();
    const bytes = peakBytes(decode(path, repeats, PRINT_PEAK_MEMORY));
    return { bytes, seconds: (performance.now() - start) / 1000 };
  });
  const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  return [
    `${repeats} ×`,
    megabytes(statSync(path).size),
    formatQuantity(median(runs.map(({ seconds }) => seconds)), 's'),
    megabytes(Math.max(...runs.map(({ bytes }) => bytes))),
  ];
}

export async function run(): Promise<SuiteResult> {
  if (!existsSync(CAPTURE)) {
    const note = 'The decode suite needs the Toyota capture, at ../shared/reference/capture/toyota-lc75853.vcd';
    return { tables: [], ratios: { decodeVsSigrok: null }, notes: [note] };
  }
  const hasSigrok = spawnSync('sigrok-cli', ['--version']).status === 0;
  const times = interleavedSeconds([() => void decode(CAPTURE, 1), ...(hasSigrok ? [sigrok] : [])], 2);
  const names = ['segwave decode --panel', 'sigrok-cli, one SPI pass'];
  const folder = mkdtempSync(join(tmpdir(), 'segwave-bench-'));
  try {
    return {
      tables: [
        {
          title: 'Decoding the Toyota capture: the whole process',
          rows: [['Command', 'Time'], ...times.map((seconds, index) => [names[index], formatQuantity(seconds, 's')])],
        },
        {
          title: 'The same capture, repeated',
          rows: [['Length', 'File', 'Time', 'Peak memory'], ...REPEATS.map((repeats) => lengthRow(folder, repeats))],
        },
      ],
      ratios: { decodeVsSigrok: hasSigrok ? times[1] / times[0] : null },
      notes: hasSigrok ? [] : ['sigrok-cli is not installed: sudo apt install sigrok-cli'],
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
