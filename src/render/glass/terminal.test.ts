import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compose } from '../../panel/compose/compose.js';
import { builtInPanel } from '../../panel/presets/built-in.js';
import { glassToTerminal } from './terminal.js';

function draw(name, content, { on = 1, off = 0, color = false, columns = 80 } = {}) {
  const panel = builtInPanel(name);
  const darkness = Array.from(compose(panel, content).pattern, (lit) => (lit ? on : off));
  return glassToTerminal(panel, darkness, { color, columns });
}

function withSymbols(names) {
  const symbols = names.map((name, segment) => ({ name, segment, shapes: [] }));
  return { ...builtInPanel('seg7x1'), cells: [], symbols, segmentCount: names.length };
}

it('draws bars, diagonals and the point', () => {
  expect(draw('seg14x3', 'N4.X')).toEqual([
    '╭──────────────────────────────╮',
    '│  ╻     ╻  ╻     ╻            │',
    '│  ┃╲    ┃  ┃     ┃   ╲   ╱    │',
    '│  ┃ ╲   ┃  ┃     ┃    ╲ ╱     │',
    '│  ┃  ╲  ┃  ┗━━━━━┫     ╳      │',
    '│  ┃   ╲ ┃        ┃    ╱ ╲     │',
    '│  ┃    ╲┃        ┃   ╱   ╲    │',
    '│  ╹     ╹        ╹●           │',
    '╰──────────────────────────────╯',
  ]);
});

it('puts a colon between its cells, and draws smaller to avoid breaking a row', () => {
  expect(draw('clock', '12:34', { columns: 36 }).slice(1, -1)).toEqual([
    '│      ╻  ╺━━━┓   ╺━━━┓  ╻   ╻   │',
    '│      ┃      ┃ ●     ┃  ┃   ┃   │',
    '│      ┃  ┏━━━┛   ╺━━━┫  ┗━━━┫   │',
    '│      ┃  ┃     ●     ┃      ┃   │',
    '│      ╹  ┗━━━╸   ╺━━━┛      ╹   │',
  ]);
});

it('shows faint and ghosting segments by the weight of the line', () => {
  const waist = (levels) => draw('seg7x2', '-', levels)[4].slice(1, -1).trim();
  expect(waist({ on: 0.95, off: 0.05 })).toBe('╺━━━━━╸');
  expect(waist({ on: 0.6 })).toBe('╶─────╴');
  expect(waist({ off: 0.3 })).toBe('╺━━━━━╸  ·┈┈┈┈┈·');
  expect(waist({ on: 0 })).toBe('');
});

it('uses a paler ink for a fainter segment, and no escape codes without colour', () => {
  const inks = (on) => draw('seg7x1', '8', { on, color: true })[1].match(/38;5;\d+/g);
  expect([inks(1), inks(0.5)]).toEqual([['38;5;16'], ['38;5;65']]);
  expect(draw('seg7x1', '8').join('')).not.toContain('\x1b');
});

it.each(['seg14x8', 'toyota-86120-08010', 'kenwood-kdc-5060r'])('keeps %s on one row of 80 columns', (name) => {
  expect(draw(name, '').length).toBeLessThanOrEqual(10);
});

it('names lit symbols, brackets faint ones, and keeps their names harmless', () => {
  const lines = glassToTerminal(withSymbols(['ST', 'AM', 'FM', '\x1b[2J']), [1, 0, 0.5, 1], {
    color: false,
    columns: 80,
  });
  expect(lines[1]).toMatch(/^│ +ST \(FM\) \\u001b\[2J +│$/);
});

it('counts a wide character as two columns', () => {
  const [top, line] = glassToTerminal(withSymbols(['録音']), [1], { color: false, columns: 80 });
  expect(line.length).toBe(top.length - 2);
});

it('draws a rectangle that fits the terminal, whatever is lit', () => {
  const names = fc.constantFrom('seg7x1', 'seg16x9', 'seg14x40', 'clock', 'toyota-86120-08010', 'kenwood-kdc-5060r');
  const levels = fc.array(fc.double({ min: 0, max: 1 }), { minLength: 1 });
  fc.assert(
    fc.property(names, levels, fc.integer({ min: 20, max: 200 }), fc.boolean(), (name, darkness, columns, color) => {
      const panel = builtInPanel(name);
      const all = Array.from({ length: panel.segmentCount }, (_, segment) => darkness[segment % darkness.length]);
      const glass = glassToTerminal(panel, all, { color, columns }).filter((line) => !line.startsWith('…'));
      const widths = [...new Set(glass.map((line) => stripVTControlCharacters(line).length))];
      expect(widths).toHaveLength(1);
      expect(widths[0]).toBeLessThanOrEqual(columns);
    }),
  );
});

it('draws the start of a huge panel, and counts the rest', () => {
  const lines = draw('seg14x100000', 'HELLO');
  expect(lines).toHaveLength(50);
  expect(lines.at(-1)).toBe('… and 99,920 more cells');
});

it('refuses darkness of the wrong length', () => {
  expect(() => glassToTerminal(builtInPanel('clock'), [1], { color: false, columns: 80 })).toThrow('29');
});
