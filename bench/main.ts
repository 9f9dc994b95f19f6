/** Runs the suites in suites/. Usage: npm run bench -- [--json] [SUITE...] */
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { messageOf } from '../src/base/errors.js';
import { pickName } from '../src/base/names.js';
import { scalingPlot } from '../src/render/benchmark/plot.js';
import { textTable } from '../src/render/formats/table.js';
import type { SuiteResult } from './suite.js';

const SUITES_FOLDER = new URL('suites/', import.meta.url);
const BUILD_FOLDER = new URL('../build/', import.meta.url);
const PROMISED_RATIOS = {
  idealVsTypeScript: null,
  idealVsNativeC: null,
  idealVsC128: null,
  loadVsNgspice: null,
  decodeVsSigrok: null,
};

function readArguments(): { json: boolean; suites: string[] } {
  const files = readdirSync(SUITES_FOLDER).filter((file) => /^[\w-]+\.ts$/.test(file));
  // The browser goes last, so that it is not still closing down while another suite is timed.
  const known = files
    .map((file) => file.slice(0, -3))
    .sort((a, b) => Number(a === 'browser') - Number(b === 'browser'));
  try {
    const { values, positionals } = parseArgs({ options: { json: { type: 'boolean' } }, allowPositionals: true });
    const chosen = positionals.map((name) => pickName('suite', name, known));
    return { json: values.json === true, suites: chosen.length > 0 ? chosen : known };
  } catch (error) {
    console.error(`error: ${messageOf(error)}`);
    process.exit(2);
  }
}

const { json, suites } = readArguments();
// With --json, standard output holds that one document, and the tables go to standard error.
const print = json ? console.error : console.log;
const machine = `${cpus()[0]?.model ?? process.arch}, ${cpus().length} cores, Node ${process.versions.node}`;
print(machine);

const results: Record<string, SuiteResult> = {};
for (const name of suites) {
  try {
    const suite: { run(): Promise<SuiteResult> } = await import(new URL(`${name}.ts`, SUITES_FOLDER).href);
    results[name] = await suite.run();
  } catch (error) {
    console.error(`\nerror: the ${name} suite failed:`, error);
    process.exitCode = 1;
    continue;
  }
  for (const { title, rows } of results[name].tables) print(`\n${title}\n  ${textTable(rows).join('\n  ')}`);
  for (const note of results[name].notes ?? []) print(`\n${note}`);
}

const all = Object.values(results);
const measured: Record<string, number | null> = Object.assign({}, ...all.map(({ ratios }) => ratios));
const ratioRows = Object.entries(measured).map(([name, ratio]) => [name, ratio?.toFixed(2) ?? 'no peer']);
if (ratioRows.length > 0) print(`\nA peer's time divided by ours\n  ${textTable(ratioRows).join('\n  ')}`);

const lines = all.flatMap(({ scaling = [] }) => scaling).filter(({ points }) => points.length > 0);
if (lines.length > 0) {
  const plot = fileURLToPath(new URL('scaling.svg', BUILD_FOLDER));
  mkdirSync(BUILD_FOLDER, { recursive: true });
  writeFileSync(plot, scalingPlot(lines, machine, 'segment'));
  print(`\nThe scaling plot is in ${relative('.', plot)}`);
}
if (json) console.log(JSON.stringify({ ratios: { ...PROMISED_RATIOS, ...measured }, machine, suites: results }));
