import * as z from 'zod';
import { checkShape } from '../base/checks.js';
import { SegwaveError } from '../base/errors.js';
import { FORMAT_VERSION, readJsonFile } from '../base/json-file.js';
import { isText } from '../base/kinds.js';
import { listChoices, pickName } from '../base/names.js';
import { withCommas } from '../base/printable.js';
import { keepZodFromEval } from '../base/zod-without-eval.js';
import { builtInFontNamed } from './built-in.js';
import { type CellOutlines, type Font, MAX_GLYPHS } from './font.js';
import { checkFont, glyphKey, NAMING_SCHEMES, type NamingScheme, parseShapes, segmentNamed } from './glyphs.js';
import { withPoint } from './outlines.js';
import { CELL_KINDS, type CellKind, namesOf, SEGMENT_NAMES } from './segments.js';

keepZodFromEval();

const FARTHEST_COORDINATE = 10_000;
const MOST_COORDINATES = 2000;
/** The names that mean one segment to Linux and another, or none, to Adafruit. */
const DISPUTED_NAME = /\b[j-n]\b/i;

const polygon = z
  .array(z.number().min(-FARTHEST_COORDINATE).max(FARTHEST_COORDINATE))
  .min(6)
  .max(MOST_COORDINATES)
  .refine(({ length }) => length % 2 === 0, 'expected x and y for each corner');

/** The shape of a font table file. */
export const fontSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(FORMAT_VERSION).optional(),
  name: z.string().min(1).optional().describe("Without it, the file's name."),
  extends: z.string().optional().describe('seg7, seg14 or seg16: the font that supplies every glyph not given here.'),
  segments: z.literal(CELL_KINDS).optional().describe('The bars in a cell. Needed unless "extends" is given.'),
  naming: z.string().optional().describe('linux or adafruit: whose segment names are used. Needed once j to n appear.'),
  glyphs: z
    .record(z.string(), z.union([z.string(), z.array(z.string())], 'expected segment names such as "a b g"'))
    .describe('The lit segments of each character, as "a b g" or a list. Alternatives follow a "|".'),
  outlines: z
    .strictObject({
      advance: z.number().positive().max(FARTHEST_COORDINATE).describe('From one cell to the next.'),
      segments: z.record(z.string(), polygon).describe('The corners of each segment, as x, y, x, y…'),
    })
    .optional()
    .describe('Segment shapes, in a cell 100 high, with y growing downwards.'),
});

type FontFile = z.infer<typeof fontSchema>;

/** Reads a JSON font table. `source` names the file in errors. */
export function parseFont(content: string | Uint8Array, source = 'font table'): Font {
  checkShape("the file's name", source, isText(source), 'a text');
  const schema = fontSchema.transform((file, context) => {
    const place: { path: string[] } = { path: [] };
    try {
      return toFont(file, source.replace(/^.*[/\\]|\.\w+$/g, ''), place);
    } catch (error) {
      if (!(error instanceof SegwaveError)) throw error;
      context.addIssue({ code: 'custom', message: error.message, path: place.path });
      return z.NEVER;
    }
  });
  return readJsonFile(source, content, schema);
}

function refuse(problem: string): never {
  throw new SegwaveError('invalid-file', problem);
}

/** Keeps `place` at the field that it is reading, so that an error can name its line. */
function toFont(file: FontFile, fileName: string, place: { path: string[] }): Font {
  place.path = ['extends'];
  const base = file.extends === undefined ? undefined : builtInFontNamed(file.extends);
  place.path = [];
  const kind = file.segments ?? base?.kind ?? refuse('give "segments" (7, 14 or 16) or "extends" (such as "seg14")');
  place.path = ['segments'];
  if (base && base.kind !== kind) refuse(`the font that it extends has ${base.kind} segments`);

  place.path = ['naming'];
  const naming = file.naming === undefined ? undefined : pickName('naming scheme', file.naming, NAMING_SCHEMES);
  const checkNaming = (names: string): void => {
    if (!naming && kind !== 7 && DISPUTED_NAME.test(names))
      refuse('add "naming": "linux" (h i j k l m) or "adafruit" (H J K L M N) to say what these names mean');
  };
  const glyphs = new Map(base?.glyphs);
  const given = new Set<string>();
  for (const [character, shape] of Object.entries(file.glyphs)) {
    place.path = ['glyphs', character];
    const key = glyphKey(character);
    if (given.has(key)) refuse('this character is given twice, spelt in two ways');
    given.add(key);
    checkNaming(String(shape));
    glyphs.set(key, parseShapes(shape, kind, naming));
    if (glyphs.size > MAX_GLYPHS) refuse(`a font may have ${withCommas(MAX_GLYPHS)} glyphs at most`);
  }
  place.path = ['glyphs'];
  if (glyphs.size === 0) refuse('a font needs at least one glyph');

  const font = { name: file.name ?? fileName, kind, glyphs };
  if (!file.outlines) return font;
  place.path = ['outlines', 'segments'];
  checkNaming(Object.keys(file.outlines.segments).join());
  return { ...font, outlines: toOutlines(file.outlines, kind, naming) };
}

function toOutlines(
  { advance, segments }: NonNullable<FontFile['outlines']>,
  kind: CellKind,
  naming: NamingScheme | undefined,
): CellOutlines {
  const named = Object.fromEntries(
    Object.entries(segments).map(([name, outline]) => [segmentNamed(name, kind, naming), outline]),
  );
  const missing = SEGMENT_NAMES[kind].filter((name) => !(name in named));
  if (missing.length > 0) refuse(`there is no outline for ${listChoices(missing, 'and')}`);
  return withPoint({ advance, segments: named });
}

/** A font as a JSON font table, one glyph to a line, which {@link parseFont} reads back. */
export function formatFont(font: Font): string {
  checkFont(font);
  const { name, kind, glyphs, outlines } = font;
  const shapes = Array.from(glyphs, ([character, masks]): Member => {
    return [character, JSON.stringify(masks.map((mask) => namesOf(mask, kind).join(' ')).join(' | '))];
  });
  const members: Member[] = [
    ['version', FORMAT_VERSION],
    ['name', JSON.stringify(name)],
    ['segments', kind],
    ['naming', '"linux"'],
    ['glyphs', object(shapes)],
  ];
  if (outlines) {
    const corners = Object.entries(outlines.segments).map(([bar, points]): Member => [bar, `[${points.join(', ')}]`]);
    const advance: Member = ['advance', outlines.advance];
    members.push(['outlines', object([advance, ['segments', object(corners)]])]);
  }
  return `${object(members)}\n`;
}

type Member = readonly [key: string, json: string | number];

/** `JSON.stringify` would move the digits to the front, and give each coordinate a line. */
function object(members: readonly Member[]): string {
  const body = members.map(([key, json]) => `${JSON.stringify(key)}: ${json}`).join(',\n');
  return `{\n  ${body.replaceAll('\n', '\n  ')}\n}`;
}
