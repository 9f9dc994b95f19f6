import type { Font } from '../../font/font.js';
import { checkFont } from '../../font/glyphs.js';
import { cellOutlines } from '../../font/outlines.js';
import { boundsOf, mapPolygon } from '../../font/polygon.js';
import type { SegmentName } from '../../font/segments.js';
import type { CellFace, Panel } from '../panel.js';
import { makeFace } from '../shapes.js';

/** The panel with the cells of the font's kind drawn in the font's own outlines. Wiring and places stay as they are. */
export function withFontShapes(panel: Panel, font: Font): Panel {
  checkFont(font);
  const { outlines, kind } = font;
  if (outlines === undefined) return panel;
  const { advance } = cellOutlines(kind);
  const { left, right } = boundsOf(Object.values(outlines.segments));
  // A font's point may hang past its advance, so the box of its shapes is what has to fit.
  const squeeze = Math.min(1, advance / Math.max(outlines.advance, right - left));
  const shift = (advance - squeeze * (right + left)) / 2;
  const segments = Object.fromEntries(
    Object.entries(outlines.segments).map(([name, polygon]) => [
      name,
      mapPolygon(polygon, (x, y) => [shift + squeeze * x, y]),
    ]),
  );
  const faces = new Map<CellFace, CellFace>();
  const cells = panel.cells.map((cell) => {
    if (cell.face.kind !== kind) return cell;
    const electrodes = (): SegmentName[][] => cell.face.bars.map(({ name }) => name.split('+') as SegmentName[]);
    const face = faces.get(cell.face) ?? makeFace(kind, electrodes(), segments);
    faces.set(cell.face, face);
    return { ...cell, face };
  });
  return { ...panel, cells };
}
