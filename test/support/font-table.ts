import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFile, segwaveJson } from './cli.js';
import { runProgram } from './outside.js';

const STRICT = ['-Wall', '-Wextra', '-Wconversion', '-Werror'];

/** Exports a C table as font.h, and runs a program that includes it. */
export async function runWithTable(exportArgs, includes, statements) {
  const header = scratchFile('font.h');
  await segwaveJson('font', 'export', ...exportArgs, '-o', header);
  const [source, program] = ['main.c', 'main'].map((name) => join(dirname(header), name));
  const lines = ['#include <stdio.h>', ...includes, '#include "font.h"', 'int main(void) {', ...statements, '}'];
  writeFileSync(source, lines.join('\n'));
  runProgram('gcc', ['-std=c99', ...STRICT, source, '-o', program]);
  return runProgram(program, []);
}
