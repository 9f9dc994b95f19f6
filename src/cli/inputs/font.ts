import { existsSync } from 'node:fs';
import { SegwaveError } from '../../base/errors.js';
import { builtInFontNamed } from '../../font/built-in.js';
import { isFontFile } from '../../font/file-format.js';
import type { Font } from '../../font/font.js';
import { looksLikePath, readInput } from '../files.js';

/** The help text of an option or argument that {@link loadFont} reads. */
export const FONT_HELP = 'seg7, seg14, seg16, a JSON font table, or a TTF, OTF, WOFF or WOFF2 segment font';

/** The font that a command line names. The readers load only for a file, which keeps start-up short. */
export async function loadFont(nameOrPath: string): Promise<Font> {
  if (!looksLikePath(nameOrPath)) {
    try {
      return builtInFontNamed(nameOrPath);
    } catch (error) {
      if (!(error instanceof SegwaveError)) throw error;
      if (!existsSync(nameOrPath)) throw new SegwaveError(error.code, `${error.message}, or give a font file`);
    }
  }
  const bytes = readInput(nameOrPath);
  if (isFontFile(nameOrPath, bytes))
    return (await import('../../font/opentype/import.js')).importFont(bytes, nameOrPath);
  return (await import('../../font/font-file.js')).parseFont(bytes, nameOrPath);
}
