import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Display } from '../../display/display.js';
import { DisplayProbe } from '../../display/signals/probe.js';
import { colorOf, FIELD_COLORS } from './theme.js';

test.each([
  ['lc75857', ['CE', 'CL', 'DI', 'DO']],
  ['ht1621', ['CS', 'WR', 'DATA']],
  ['pcf8576', ['SCL', 'SDA']],
])("each line of the %s's bus has a colour of its own", async (chip, lines) => {
  const display = new Display({ chip });
  await display.show('1');
  expect(new Set(new DisplayProbe(display).read(lines).signals.map(colorOf)).size).toBe(lines.length);
});

test("the page's list of transfers has the scope's colours", () => {
  const css = readFileSync(new URL('../../../demo/styles/readouts.css', import.meta.url), 'utf8');
  for (const [kind, color] of Object.entries(FIELD_COLORS))
    expect(css).toContain(`${kind === 'keys' ? 'color' : `--${kind}`}: #${color.toString(16)};`);
});
