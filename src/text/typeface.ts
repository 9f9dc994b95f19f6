import { builtInFont } from '../font/built-in.js';
import type { Font } from '../font/font.js';
import { checkFont, type GlyphShape, withGlyphs } from '../font/glyphs.js';
import type { CellKind, Mask } from '../font/segments.js';
import { otherCase } from './nearest.js';

export interface FontOptions {
  /** Takes the place of the built-in font on cells of its kind. Where there are none, it serves cells with more bars. */
  readonly font?: Font;
  /** More glyphs, or other shapes for some: `{ '€': 'a d e f g1' }`. They go before any font. */
  readonly glyphs?: Readonly<Record<string, GlyphShape>>;
}

const NO_GLYPHS: Font = { name: 'custom', kind: 16, glyphs: new Map() };

/** The caller's font and glyphs, which go before the built-in fonts. */
export class Typeface {
  /** The caller's font, unless no cell can use it. */
  readonly font?: Font;
  private readonly kindsServed: readonly CellKind[];
  private readonly custom: Font;

  /** `kinds` are those of the panel's cells. */
  constructor({ font, glyphs }: FontOptions, kinds: readonly CellKind[]) {
    if (font !== undefined) checkFont(font);
    this.custom = glyphs === undefined ? NO_GLYPHS : withGlyphs(NO_GLYPHS, glyphs);
    this.kindsServed = kinds.filter(
      (kind) => font && (kinds.includes(font.kind) ? kind === font.kind : kind > font.kind),
    );
    this.font = this.kindsServed.length > 0 ? font : undefined;
  }

  /** Whether the caller has changed no glyph. */
  get isBuiltIn(): boolean {
    return this.font === undefined && this.custom === NO_GLYPHS;
  }

  /** The caller's shapes for a character. A font of capitals keeps its look by serving the small letters too. */
  ownGlyphs(character: string, kind: CellKind): Mask[] {
    const glyphs = this.kindsServed.includes(kind) ? this.font?.glyphs : undefined;
    const fromFont = glyphs?.get(character) ?? glyphs?.get(otherCase(character)) ?? [];
    return [...(this.custom.glyphs.get(character) ?? []), ...fromFont];
  }

  /** Whether the caller's font lacks a character, so that the built-in one stands in. */
  borrows(character: string): boolean {
    return this.font !== undefined && this.ownGlyphs(character, this.kindsServed[0]).length === 0;
  }

  has(character: string): boolean {
    return (
      builtInFont(7).glyphs.has(character) ||
      this.custom.glyphs.has(character) ||
      Boolean(this.font?.glyphs.has(character))
    );
  }

  /** The caller's glyphs for characters that no font has. */
  addedCharacters(): string[] {
    return [...this.custom.glyphs.keys()].filter((character) => !builtInFont(7).glyphs.has(character));
  }

  characters(): string[] {
    return [...new Set([builtInFont(7), this.custom, this.font].flatMap((font) => [...(font?.glyphs.keys() ?? [])]))];
  }
}
