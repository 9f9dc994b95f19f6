import { messageOf, SegwaveError, type Warning } from '../base/errors.js';
import { type NamesPins, readPinName } from '../base/pin-names.js';
import { counted, quote } from '../base/printable.js';
import { pinFunction } from '../chip/control/settings.js';
import type { Setup } from '../chip/control/setup.js';
import { maskOf } from '../font/segments.js';
import type { PanelData } from '../panel/file/panel-data.js';
import { definePanel } from '../panel/file/parse.js';
import { formatWire, parseWire } from '../panel/file/wire-text.js';
import type { Wire } from '../panel/panel.js';
import { readNames } from '../panel/pin-table/names/read-names.js';
import { type Answer, describeAnswer, formatAnswer, overlap } from './answer.js';

/** A display bit that may have glass on it. The numbers count from 1. */
export interface Place {
  /** `D12`, or `2:D12` on the second chip. */
  readonly name: string;
  readonly chip: number;
  readonly d: number;
  readonly seg: number;
  readonly com: number;
}

export interface Step {
  readonly place: Place;
  readonly answer: Answer;
}

const OUTER_BARS = maskOf(['a', 'b', 'c', 'd', 'e', 'f', 'g']);

/** Every bit that drives a segment in this set-up, chip by chip. */
export function placesOf({ layout, settings }: Pick<Setup, 'layout' | 'settings'>, chipCount: number): Place[] {
  const { pins, duty, displayBits } = layout;
  return Array.from({ length: chipCount * displayBits }, (_, index) => {
    const chip = Math.floor(index / displayBits) + 1;
    const bit = index % displayBits;
    const name = `${chip > 1 ? `${chip}:` : ''}D${bit + 1}`;
    const com = layout.mode.reversedCommons ? duty - (bit % duty) : (bit % duty) + 1;
    return { name, chip, d: bit + 1, seg: pins[Math.floor(bit / duty)], com };
  }).filter(({ seg }) => pinFunction(layout, settings, seg) === 'segment');
}

function parseChipsWire(owner: NamesPins, text: string): Wire | undefined {
  const [, chip = '1', segText, comText] =
    /^(?:(\d+) ?: ?)?([A-Z]+ ?\d+)[ ,/-]*([A-Z]+ ?\d+)$/.exec(text.trim().toUpperCase()) ?? [];
  if (segText === undefined) return parseWire(text);
  const [seg, com] = [readPinName(owner, 'seg', segText), readPinName(owner, 'com', comText)];
  return seg && com ? { chip: Number(chip), seg, com } : undefined;
}

/** What is known of a glass: the answers in the order they were given, a later one for a place replacing an earlier. */
export class Survey {
  private readonly given: Step[] = [];
  private chosen: Place | undefined;

  constructor(
    readonly places: readonly Place[],
    readonly chip: NamesPins = {},
  ) {}

  get steps(): readonly Step[] {
    return this.given;
  }

  get answers(): Map<Place, Answer> {
    return new Map(this.given.map(({ place, answer }) => [place, answer]));
  }

  /** The place to ask about: the one that was chosen, else the next without an answer. There is none at the end. */
  get current(): Place | undefined {
    const { answers, places } = this;
    const after = places.indexOf(this.given.at(-1)?.place ?? places[0]);
    return this.chosen ?? [...places.slice(after), ...places].find((place) => !answers.has(place));
  }

  /** The place that a wire such as `12`, `D12` or `S3 COM2` names. Pins go by the chip's own names. */
  placeNamed(text: string): Place {
    const wire = this.chip.pinNames ? parseChipsWire(this.chip, text) : parseWire(text);
    const place = this.places.find(
      ({ chip, d, seg, com }) =>
        chip === wire?.chip && ('d' in wire ? d === wire.d : seg === wire.seg && com === wire.com),
    );
    if (place) return place;
    const range = `${this.places[0].name} to ${this.places.at(-1)?.name}`;
    throw new SegwaveError('invalid-argument', `${quote(text)} drives no segment; choose from ${range}`);
  }

  goTo(place: Place): void {
    this.chosen = place;
  }

  /** Notes what lit at a place, unless that is known to be somewhere else. */
  record(place: Place, answer: Answer): void {
    for (const [other, earlier] of this.answers) {
      if (other === place || !overlap(answer, earlier)) continue;
      const advice = `name this one differently, or type "go ${other.name}" to correct that one`;
      throw new SegwaveError('invalid-argument', `${other.name} already has ${describeAnswer(earlier)}; ${advice}`);
    }
    this.given.push({ place, answer });
    this.chosen = undefined;
  }

  /** Like {@link record}, but it also refuses an answer after which no panel could be made. */
  answer(place: Place, answer: Answer): void {
    this.record(place, answer);
    try {
      const { glass } = this.result();
      if (glass) definePanel(glass);
    } catch (error) {
      this.undo();
      // The place in the table or the file would mean nothing to the user.
      throw new SegwaveError('invalid-argument', messageOf(error).replace(/^[^:]*: /, ''), { cause: error });
    }
  }

  /** Takes back the last answer, and goes to its place. */
  undo(): Step | undefined {
    const step = this.given.pop();
    this.chosen = step?.place ?? this.chosen;
    return step;
  }

  /** The cells and symbols so far, if there are any, and what is missing from them. */
  result(): { glass?: Pick<PanelData, 'cells' | 'symbols'>; warnings: Warning[] } {
    const { answers } = this;
    const unasked = this.places.length - answers.size;
    const warnings: Warning[] = [];
    if (unasked > 0) {
      const message = `${counted(unasked, 'place has', 'places have')} no answer yet; run the same command to go on`;
      warnings.push({ code: 'unfinished', message });
    }
    const cells = new Set<number>();
    for (const answer of answers.values())
      if (answer.kind === 'bars' && maskOf(answer.bars) & OUTER_BARS) cells.add(answer.cell);
    for (const [place, answer] of answers) {
      if (answer.kind === 'unused') answers.delete(place);
      if (answer.kind !== 'bars' || cells.has(answer.cell)) continue;
      answers.delete(place);
      const message = `${place.name} is left out, because cell ${answer.cell} has none of a to g; a symbol such as P1 needs brackets: [P1]`;
      warnings.push({ code: 'stray-segment', message });
    }
    if (answers.size === 0) return { warnings };
    // The answers are the names of a pin table, so its rules for cells, ties and colons hold for them too.
    const names = Array.from(answers, ([{ name, chip, seg, com }, answer]) => ({
      name: formatAnswer(answer),
      wire: formatWire({ chip, seg, com }),
      place: () => name,
    }));
    const { data } = readNames(names, 'the answers', { isLiteral: true });
    return { glass: { cells: data.cells, symbols: data.symbols }, warnings };
  }
}
