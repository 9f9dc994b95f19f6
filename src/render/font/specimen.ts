import { counted, printable } from '../../base/printable.js';
import { CELL_HEIGHT, type Font } from '../../font/font.js';
import { cellOutlines } from '../../font/outlines.js';
import { type Mask, POINT, SEGMENT_MASKS, SEGMENT_NAMES } from '../../font/segments.js';
import type { Cell, CellFace } from '../../panel/panel.js';
import { MONOSPACE, svgElement, svgText } from '../formats/svg.js';
import type { TerminalStyle } from '../formats/terminal.js';
import { BLANK, cellSpots, dotSpot, type Spot } from '../glass/characters.js';
import { GlassInk } from '../glass/ink.js';
import { backing, bezelled } from '../glass/svg.js';
import { blanks, FRAME_COLUMNS, glassWindow, sideBySide, textSpots, wrap } from '../glass/window.js';

const SIDE = 5;
const TERMINAL_PITCH = 7;
const CAPTION_DARKNESS = 0.6;

const GLYPHS_PER_ROW = 16;
// In pixels.
const BEZEL = 16;
const MARGIN = 16;
const FOOT = 22;
const SCALE = 0.6;
const GLYPH_GAP = 8;
const ROW_PITCH = 96;
const CAPTION_DROP = 20;

/** A font in a few words. */
export function fontSummary({ name, kind, glyphs }: Font): string {
  return `${printable(name)}: ${kind} segments, ${counted(glyphs.size, 'glyph')}`;
}

function captionOf(character: string): string {
  if (character === ' ') return 'space';
  return /^[\s\p{C}\p{M}]/u.test(character)
    ? Number(character.codePointAt(0)).toString(16).padStart(4, '0')
    : character;
}

/** Every glyph of a font above its character, as lines that fit the terminal. */
export function specimenToTerminal(font: Font, style: TerminalStyle): string[] {
  const blocks = Array.from(font.glyphs, ([character, [mask]]) => glyphBlock(character, mask));
  const bands = wrap(blocks, () => TERMINAL_PITCH, style.columns - FRAME_COLUMNS);
  const lines = bands.flatMap((band) => [[], ...sideBySide(band)]).slice(1);
  return [...glassWindow(lines, style), fontSummary(font)];
}

function glyphBlock(character: string, mask: Mask): Spot[][] {
  const darknessOf = (stroke: Mask): number => (mask & stroke ? 1 : 0);
  const rows = cellSpots(SIDE, darknessOf).map((row, index) => [
    ...row,
    index === SIDE - 1 ? dotSpot(darknessOf(POINT)) : BLANK,
    BLANK,
  ]);
  const caption = textSpots(captionOf(character), CAPTION_DARKNESS).slice(0, SIDE);
  const indent = (SIDE - caption.length) >> 1;
  return [...rows, [...blanks(indent), ...caption, ...blanks(TERMINAL_PITCH - indent - caption.length)]];
}

/** Every glyph of a font above its character, in the font's own segment shapes if it has any. */
export function specimenToSvg(font: Font): string {
  const { advance, segments } = font.outlines ?? cellOutlines(font.kind);
  const face: CellFace = {
    kind: font.kind,
    bars: [...SEGMENT_NAMES[font.kind], 'dp' as const].map((name) => ({
      name,
      mask: SEGMENT_MASKS[name],
      shapes: [{ kind: 'polygon', points: segments[name] ?? [] }],
    })),
  };
  const glyphs = [...font.glyphs];
  const pitch = advance * SCALE + GLYPH_GAP;
  const cells = glyphs.map(
    (_, index): Cell => ({
      face,
      x: MARGIN + GLYPH_GAP / 2 + (index % GLYPHS_PER_ROW) * pitch,
      y: MARGIN + Math.floor(index / GLYPHS_PER_ROW) * ROW_PITCH,
      scale: SCALE,
      firstSegment: index * face.bars.length,
    }),
  );
  const darkness = glyphs.flatMap(([, [mask]]) => face.bars.map((bar) => (mask & bar.mask ? 1 : 0)));
  const captions = cells.map(({ x, y }, index) =>
    svgText(captionOf(glyphs[index][0]), { x: x + 0.42 * advance * SCALE, y: y + CELL_HEIGHT * SCALE + CAPTION_DROP }),
  );

  const ink = new GlassInk();
  const width = Math.ceil(2 * MARGIN + GLYPHS_PER_ROW * pitch);
  const height = MARGIN + Math.ceil(glyphs.length / GLYPHS_PER_ROW) * ROW_PITCH;
  const sheet = svgElement(
    'g',
    { transform: `translate(${BEZEL} ${BEZEL})`, 'font-family': MONOSPACE, 'font-size': 14 },
    [
      ...backing(width, height),
      ...ink.draw({ cells, symbols: [] }, (segment) => darkness[segment]),
      svgElement('g', { fill: '#34452f', 'text-anchor': 'middle' }, captions),
      svgText(fontSummary(font), { y: height + FOOT, fill: '#d5dbe0' }),
    ],
  );
  return bezelled(font.name, width + 2 * BEZEL, height + FOOT + 2 * BEZEL, ink, [sheet]);
}
