// opentype.js 2 ships no types. These describe the parts that segwave uses.

declare module 'opentype.js' {
  export interface PathCommand {
    type: 'M' | 'L' | 'Q' | 'C' | 'Z';
    x: number;
    y: number;
    x1: number;
    y1: number;
    x2: number;
    y2: number;
  }

  export class Path {
    commands: PathCommand[];
    moveTo(x: number, y: number): void;
    lineTo(x: number, y: number): void;
    close(): void;
  }

  export class Glyph {
    constructor(options: { name: string; unicode?: number; advanceWidth: number; path: Path });
    name?: string;
    advanceWidth: number;
    leftSideBearing: number;
    path: Path;
    getMetrics(): { xMin: number; yMin: number; xMax: number; yMax: number };
  }

  export interface CffDictionary {
    _subrs?: number[][];
    _fdArray?: CffDictionary[];
  }

  export class Font {
    constructor(options: Record<string, unknown> & { glyphs: Glyph[] });
    glyphs: { get(index: number): Glyph };
    gsubrs?: number[][];
    tables: { cmap: { glyphIndexMap: Record<string, number> }; cff?: { topDict: CffDictionary } };
    names: Partial<Record<'windows' | 'unicode' | 'macintosh', { fullName?: { en?: string } }>>;
    toArrayBuffer(): ArrayBuffer;
  }

  export function parse(buffer: ArrayBufferLike): Font;
}

declare module '*/decompress_binding.js?raw' {
  const script: string;
  export default script;
}
