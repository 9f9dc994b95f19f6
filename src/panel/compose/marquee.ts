import { unpackFlags } from '../../base/bits.js';
import { checkInteger, checkOptionNames } from '../../base/checks.js';
import { SegwaveError, type Warning } from '../../base/errors.js';
import { printable } from '../../base/printable.js';
import { MAX_TEXT_CHARACTERS } from '../../text/graphemes.js';
import type { Placer } from '../../text/place.js';
import { FULL_STOP, SPACE } from '../../text/script.js';
import { ALTERNATIVE, MISSING } from '../../text/speller.js';
import type { Field, Panel } from '../panel.js';
import { lightTies } from '../ties.js';
import { Composer, TEXT_OPTION_NAMES, type TextOptions } from './compose.js';
import { type Content, named } from './content.js';

/** How a text is laid out for scrolling. */
export interface MarqueeOptions extends TextOptions {
  /** The field that scrolls; the default is the first. The others stand still. */
  readonly field?: string;
  /** The least number of blank cells between the end of the text and its next start. The default is 3. */
  readonly gap?: number;
}

/** A text that scrolls left, one cell at a time, and comes round again. It is laid out once. */
export class Marquee {
  /** The number of steps in one round. Step 0 shows the start of the text. */
  readonly stepCount: number;
  /** The warnings of the whole round. */
  readonly warnings: Warning[];
  /** @internal */
  readonly field: Field;
  /** @internal The segments of the symbols that the content names. */
  readonly byName: readonly number[];
  private readonly panel: Panel;
  private readonly background: Uint8Array;
  private readonly placer: Placer;
  private readonly starts: Int32Array;

  constructor(panel: Panel, content: Content | string, options: MarqueeOptions = {}) {
    checkOptionNames(options, [...TEXT_OPTION_NAMES, 'field', 'gap']);
    const gap = checkInteger('gap', options.gap ?? 3, 0, MAX_TEXT_CHARACTERS);
    const composer = new Composer(panel, options);
    const entries = composer.begin(content);
    const field = options.field === undefined ? panel.fields[0] : named('field', options.field, panel.fields);
    if (field === undefined || entries.get(field)?.number !== undefined) {
      throw new SegwaveError('invalid-argument', `only text can scroll, and ${printable(panel.name)} is given none`);
    }
    for (const [other, entry] of entries) if (other !== field) composer.set(other, entry);

    const script = composer.scriptOf(field, entries.get(field)?.text ?? '');
    const { alphabet, letters } = script;
    const cellCount = composer.placerOf(field, script).cellStarts().length;
    this.stepCount = Math.max(cellCount + gap, field.cells.length);
    // A leading point has a cell to itself, and must not fold into the gap when it comes round.
    const lead = letters[0] === FULL_STOP && composer.lineOf(field).marks.has('.') ? 1 : 0;
    const roundLength = lead + letters.length + this.stepCount - cellCount;
    const twoRounds = new Int32Array(2 * roundLength).fill(SPACE);
    twoRounds.set(letters, lead);
    twoRounds.copyWithin(roundLength, 0, roundLength);
    this.placer = composer.placerOf(field, { alphabet, letters: twoRounds });
    this.starts = this.placer.cellStarts();
    this.reportFlaws(composer, field);
    this.field = field;
    this.byName = composer.byName;
    this.panel = panel;
    this.background = composer.bits;
    this.warnings = composer.warnings.toArray();
  }

  /** The lit segments after any number of steps. A negative number scrolls the other way. */
  patternAt(step: number): Uint8Array {
    return unpackFlags(lightTies(this.panel, this.bitsAt(step)), this.panel.segmentCount);
  }

  /** @internal The same, packed, and without what lights only because it shares a wire. */
  bitsAt(step: number): Uint8Array {
    checkInteger('step', step, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
    const bits = this.background.slice();
    this.placer.place(0, { bits }, this.starts[((step % this.stepCount) + this.stepCount) % this.stepCount]);
    return bits;
  }

  /** Every character passes through every cell, so each face is tried with each. */
  private reportFlaws(composer: Composer, field: Field): void {
    const { faces, faceIndexes, marks } = composer.lineOf(field);
    const { alphabet, letters } = this.placer.script;
    for (const letter of new Set(letters)) {
      const spellings = faces.map((_face, faceIndex) => this.placer.spelling(faceIndex, letter));
      for (const flaw of [MISSING, ALTERNATIVE]) {
        const faceIndex = spellings.findIndex((spelling) => spelling & flaw);
        if (faceIndex < 0) continue;
        composer.reportFlaw(field, faceIndexes.indexOf(faceIndex), alphabet[letter], spellings[faceIndex]);
      }
      const pointless = letter === FULL_STOP ? (marks.get('.')?.indexOf(-1) ?? 0) : -1;
      if (pointless >= 0) composer.reportFlaw(field, pointless, '.', ALTERNATIVE);
    }
  }
}
