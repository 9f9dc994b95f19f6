import { packedBits, setBit, unpackFlags } from '../../base/bits.js';
import { checkOptionNames } from '../../base/checks.js';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { counted, printable, quote } from '../../base/printable.js';
import { nearestCharacters } from '../../text/nearest.js';
import { isWhole, type Numeric, toDecimal } from '../../text/number.js';
import { type Align, type Painter, Placer } from '../../text/place.js';
import { FULL_STOP, type Script, toScript } from '../../text/script.js';
import { fitNumber, type NumberOptions, shortestForm } from '../../text/set-number.js';
import { bestSpelling, type Face, MISSING, type Spelling } from '../../text/speller.js';
import type { FontOptions, Typeface } from '../../text/typeface.js';
import { MOST_OF_ONE_CODE, WarningList } from '../../text/warnings.js';
import type { Field, Level, Panel } from '../panel.js';
import { segmentName } from '../segments.js';
import { lightTies, pointsBesideMarks } from '../ties.js';
import { type Content, type Entry, type FieldValue, sortContent } from './content.js';
import { type FieldLine, lineOf, typefaceFor } from './lines.js';

/** How text and numbers are set. The formats apply to every field that does not give its own. */
export interface TextOptions extends FontOptions, NumberOptions {
  readonly align?: Align;
  /** What becomes of a character with no glyph: `'blank'` (the default), `'error'`, or a character to show instead. */
  readonly unknown?: string;
  /** The glass is mounted upside down. */
  readonly upsideDown?: boolean;
}

export const TEXT_OPTION_NAMES = [
  'font',
  'glyphs',
  'align',
  'unknown',
  'upsideDown',
  'decimals',
  'zeroPad',
  'hex',
] as const;

const LEADING_MINUS = /^ *[-−](?=[\d.A-Fa-f])/;

export interface Composition {
  /** Packed: a bit for each segment of the panel. */
  readonly bits: Uint8Array;
  /** @internal The same without what lights only because it shares a wire. */
  readonly untied: Uint8Array;
  /** @internal The segments of the symbols that the content names. */
  readonly byName: readonly number[];
  /** The same as a 0 or 1 for each segment, made when it is asked for. */
  readonly pattern: Uint8Array;
  readonly warnings: Warning[];
}

/** The segments that show some content on a panel. */
export function compose(panel: Panel, content: Content | FieldValue, options: TextOptions = {}): Composition {
  checkOptionNames(options, TEXT_OPTION_NAMES);
  const composer = new Composer(panel, options);
  for (const [field, entry] of composer.begin(content)) composer.set(field, entry);
  const untied = composer.finish();
  const { bits, byName } = composer;
  return {
    bits,
    untied,
    byName,
    warnings: composer.warnings.toArray(),
    get pattern(): Uint8Array {
      return unpackFlags(bits, panel.segmentCount);
    },
  };
}

/** Builds one pattern, field by field. */
export class Composer {
  /** Packed: a bit for each segment of the panel. */
  readonly bits: Uint8Array;
  readonly warnings = new WarningList();
  readonly typeface: Typeface;
  /** The segments of the symbols that the content names, and the levels that it sets. */
  byName: number[] = [];
  levels: Level[] = [];
  /** What stands for a character that cannot be shown, or `undefined` to throw. */
  readonly replacement?: string;
  private readonly panel: Panel;
  private readonly options: TextOptions;

  constructor(panel: Panel, options: TextOptions) {
    const { font, unknown = 'blank' } = options;
    this.panel = panel;
    this.options = options;
    this.bits = packedBits(panel.segmentCount);
    for (const { code, message } of panel.warnings ?? []) this.warnings.add(code, message);
    this.typeface = typefaceFor(panel, options);
    if (font !== undefined && this.typeface.font === undefined) {
      const message = `the font ${quote(font.name)} is not used: it needs ${font.kind} segments, and no cell has so many`;
      this.warnings.add('font-unused', message);
    }
    const policy = String(unknown).toLowerCase();
    if (policy === 'error') return;
    const nearest = policy === 'blank' ? [' '] : nearestCharacters(String(unknown), (one) => this.typeface.has(one));
    if (nearest?.length !== 1) {
      const message = `unknown must be "blank", "error" or one character that has a glyph, not ${quote(unknown)}`;
      throw new SegwaveError('invalid-argument', message);
    }
    [this.replacement] = nearest;
  }

  /** Lights the content's symbols and levels, and returns what is left for the fields. */
  begin(content: Content | FieldValue): Map<Field, Entry> {
    const { entries, symbols, levels } = sortContent(this.panel, content, this.options);
    this.byName = symbols.map(({ segment }) => segment);
    this.levels = [...levels.keys()];
    for (const segment of this.byName) setBit(this.bits, segment, 1);
    for (const [{ segments }, steps] of levels)
      for (const segment of segments.slice(0, steps)) setBit(this.bits, segment, 1);
    return entries;
  }

  set(field: Field, entry: Entry): void {
    if (entry.number === undefined) this.setText(field, entry);
    else this.setNumber(field, entry.number, entry);
  }

  /**
   * Lights what shares a wire with a lit segment, and returns the bits as they were before. A point and its colon are
   * meant to stand for each other.
   */
  finish(): Uint8Array {
    const { panel } = this;
    const untied = panel.ties ? this.bits.slice() : this.bits;
    const points = panel.ties && pointsBesideMarks(panel);
    let count = 0;
    lightTies(panel, this.bits, (segment, cause) => {
      if (points?.get(segment) === cause || points?.get(cause) === segment || count++ > MOST_OF_ONE_CODE) return;
      const [lit, wanted] = [segment, cause].map((one) => segmentName(panel, one));
      this.warnings.add('shared-wire', `${lit} lights too, as it is on the wire of ${wanted}`);
    });
    return untied;
  }

  lineOf(field: Field): FieldLine {
    return lineOf(this.panel, field, this.options.upsideDown);
  }

  /** Lights the symbol that a text begins with, if the field has one, and cuts the rest into characters. */
  scriptOf(field: Field, text: string, prefixes = field.prefixes ?? []): Script {
    const [prefix] = prefixes
      .filter(({ name }) => text.slice(0, name.length).toLowerCase() === name.toLowerCase())
      .sort((a, b) => b.name.length - a.name.length);
    if (prefix) setBit(this.bits, prefix.segment, 1);
    const script = toScript(prefix ? text.slice(prefix.name.length).trimStart() : text, {
      hasGlyph: (character) => this.typeface.has(character),
      replace: (grapheme) => this.giveUp(`there is no glyph for ${describe(grapheme)}`),
    });
    for (const character of script.alphabet.slice(FULL_STOP + 1)) {
      if (!this.typeface.borrows(character) || this.lineOf(field).marks.has(character)) continue;
      this.warnings.add('glyph-fallback', `the font lacks ${quote(character)}; the built-in glyph is shown`);
    }
    return script;
  }

  placerOf(field: Field, script: Script): Placer {
    return new Placer(this.lineOf(field), script, (face, character) => this.spell(face, character));
  }

  /** How a face draws a character, or else the replacement, flagged as MISSING. */
  spell(face: Face, character: string): Spelling {
    const bestOf = (one: string): Spelling | undefined => bestSpelling(face, one, this.typeface);
    return bestOf(character) ?? (bestOf(this.replacement ?? ' ') ?? 0) | MISSING;
  }

  /** Warns that the cell at a position has no exact shape for a character. */
  reportFlaw(field: Field, position: number, character: string, spelling: Spelling): void {
    const cell = `cell ${this.lineOf(field).cells[position] + 1}`;
    if (spelling & MISSING) this.giveUp(`${cell} cannot draw ${quote(character)}`);
    else if (character === '.') this.warnings.add('glyph-fallback', `${cell} has no point; a low bar stands in for it`);
    else
      this.warnings.add('glyph-fallback', `${cell} cannot draw ${quote(character)} exactly; an alternative is shown`);
  }

  private setText(field: Field, { text = '', align = 'left' }: Entry): void {
    const placer = this.placerOf(field, this.scriptOf(field, this.withoutSign(field, text)));
    this.lightSign(field, text);
    const painter = this.painterOf(field, placer);
    if (placer.placeWithDarkColons(align, painter)) return;
    const { cut } = placer.place(placer.bestStart(align), painter);
    if (!placer.script.letters.subarray(placer.script.letters.length - cut).some(Boolean)) return;
    this.warnings.add(
      'text-cut',
      `the text is too long for ${this.describeField(field)}, and is cut by ${counted(cut, 'character')}`,
    );
  }

  private setNumber(field: Field, number: Numeric, entry: Entry): void {
    const line = this.lineOf(field);
    const value = toDecimal(number);
    const placerOf = (text: string): Placer =>
      this.placerOf(field, this.scriptOf(field, this.withoutSign(field, text), []));
    const fit = value && fitNumber(value, line, { ...entry, align: entry.align ?? 'right' }, placerOf);
    const written = quote(String(number)).slice(1, -1);
    if (fit) {
      this.lightSign(field, fit.text);
      fit.placer.place(fit.start, this.painterOf(field, fit.placer));
      if (!entry.hex && entry.decimals !== 0 && !isWhole(value) && !line.marks.has('.'))
        this.warnings.add('no-point', `there is no point in ${this.describeField(field)}, so ${written} is rounded`);
      return;
    }
    const shortest = value && shortestForm(value, line, entry);
    const problem = value
      ? this.whyNotShown(field, shortest ? placerOf(shortest) : undefined)
      : 'has no digits to show';
    this.warnings.add('number-overflow', `${written} ${problem}; dashes are shown`);
    const dashes = { alphabet: [' ', '.', '-'], letters: new Int32Array(line.length).fill(FULL_STOP + 1) };
    const spell = (face: Face, character: string): Spelling => bestSpelling(face, character, this.typeface) ?? 0;
    new Placer({ ...line, marks: new Map() }, dashes, spell).place(0, { bits: this.bits });
  }

  /** A number that has cells enough is kept off the glass by a cell that lacks or ties some bars. */
  private whyNotShown(field: Field, placer: Placer | undefined): string {
    const fit = placer?.bestFit('right');
    let lack: string | undefined;
    if (placer && fit?.cut === 0) {
      placer.place(fit.start, {
        bits: packedBits(this.panel.segmentCount),
        onFlaw: (letter, position, spelling) => {
          if (!(spelling & MISSING)) return;
          lack ??= `cell ${this.lineOf(field).cells[position] + 1} cannot draw ${quote(placer.script.alphabet[letter])}`;
        },
      });
    }
    return lack ? `cannot be shown, as ${lack}` : `does not fit in ${this.describeField(field)}`;
  }

  private withoutSign(field: Field, text: string): string {
    return this.lineOf(field).sign === undefined ? text : text.replace(LEADING_MINUS, '');
  }

  private lightSign(field: Field, text: string): void {
    const { sign } = this.lineOf(field);
    if (sign !== undefined && LEADING_MINUS.test(text)) setBit(this.bits, sign, 1);
  }

  private painterOf(field: Field, { script }: Placer): Painter {
    const reported = new Set<number>();
    return {
      bits: this.bits,
      onFlaw: (letter, position, spelling) => {
        const key = spelling & MISSING ? ~letter : letter;
        if (!reported.has(key)) this.reportFlaw(field, position, script.alphabet[letter], spelling);
        reported.add(key);
      },
    };
  }

  /** Applies the policy for characters that cannot be shown. */
  private giveUp(problem: string): string {
    if (this.replacement === undefined) throw new SegwaveError('no-glyph', problem);
    const outcome = this.replacement === ' ' ? 'it is left blank' : `${quote(this.replacement)} is shown instead`;
    this.warnings.add('no-glyph', `${problem}; ${outcome}`);
    return this.replacement;
  }

  private describeField({ name, cells }: Field): string {
    return `${counted(cells.length, 'cell')}${this.panel.fields.length > 1 ? ` of ${printable(name)}` : ''}`;
  }
}

function describe(grapheme: string): string {
  return `${quote(grapheme)} (U+${grapheme.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')})`;
}
