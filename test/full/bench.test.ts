import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runProgram } from '../support/outside.js';

// The suite itself fails if a baseline's results differ from the core's. No time is asserted.
test('the ideal benchmark agrees with its baselines, and prints one JSON document with every ratio', () => {
  const { ratios, suites } = JSON.parse(runProgram('npm', ['run', '--silent', 'bench', '--', '--json', 'ideal']));
  const measured = expect.any(Number);
  expect(ratios).toMatchObject({
    idealVsTypeScript: measured,
    idealVsNativeC: measured,
    idealVsC128: measured,
    loadVsNgspice: null,
    decodeVsSigrok: null,
  });
  expect(suites.ideal.notes[0]).toMatch(/vectorised [1-9]\d* loops/);
  expect(suites.ideal.notes[1]).toMatch(/vectorised [1-9]\d* loops, up to 16 bytes wide/);
  expect(readFileSync('build/scaling.svg', 'utf8')).toContain('Ideal, native C');
});
