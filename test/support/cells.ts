import { builtInFont } from '../../src/font/built-in.js';
import { namesOf } from '../../src/font/segments.js';
import { compose } from '../../src/panel/compose/compose.js';
import { cellSegments } from '../../src/panel/compose/read-back.js';
import { builtInPanel } from '../../src/panel/presets/built-in.js';

/** The lit segments of each cell as a string such as `b c dp`, with the pattern and the warnings. */
export function shown(panelOrName, content, options?) {
  const panel = typeof panelOrName === 'string' ? builtInPanel(panelOrName) : panelOrName;
  const { pattern, warnings } = compose(panel, content, options);
  return { cells: cellsOf(panel, pattern), pattern, warnings, codes: warnings.map(({ code }) => code) };
}

export function cellsOf(panel, pattern) {
  return cellSegments(panel, pattern).map((names) => names.join(' '));
}

/** What cells written as `[3.][1][ ]` light, looked up in the font one at a time. */
export function cellsFor(drawing, kind = 7) {
  return Array.from(drawing.matchAll(/\[(.)(\.?)\]/gu), ([, character, point]) =>
    [...namesOf(builtInFont(kind).glyphs.get(character)[0], kind), ...(point ? ['dp'] : [])].join(' '),
  );
}

/** The data of a cell whose bars take the D numbers from `first` on. */
export function cellFrom(first, bars = 'a b c d e f g') {
  return Object.fromEntries(bars.split(' ').map((bar, index) => [bar, first + index]));
}

/** The D numbers that a pattern lights on a panel wired by D number. */
export function litNumbers(panel, pattern) {
  return panel.wires.flatMap(({ d }, segment) => (pattern[segment] ? [d] : [])).sort((a, b) => a - b);
}
