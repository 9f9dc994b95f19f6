import { expect, test } from 'vitest';
import { centroidOf, contains } from '../../font/polygon.js';
import { builtInPanel } from '../../panel/presets/built-in.js';
import { outlinesOf, segmentAt } from './shapes.js';

test.each(['seg16x40', 'clock', 'kenwood-kdc-5060r'])('each segment of %s is found under its own middle', (name) => {
  const panel = builtInPanel(name);
  for (let segment = 0; segment < panel.segmentCount; segment++) {
    const solid = outlinesOf(panel, segment).find((outline) => contains(outline, centroidOf(outline)));
    if (solid) expect(segmentAt(panel, centroidOf(solid), 3)).toBe(segment);
    else expect(outlinesOf(panel, segment)).not.toEqual([]);
  }
});

test('a near miss finds the segment, and a wide one finds nothing', () => {
  const panel = builtInPanel('seg7x1');
  const [x] = centroidOf(outlinesOf(panel, 0)[0]);
  const above = [x, panel.cells[0].y - 3];
  expect([segmentAt(panel, above, 6), segmentAt(panel, above, 1)]).toEqual([0, null]);
});
