import type { Mask } from '../../font/segments.js';
import type { Cell } from '../../panel/panel.js';
import { isLitIn, type Target } from './clues.js';
import type { Shown } from './readings.js';
import { shapesFor } from './shapes.js';
import type { Verdict } from './solve.js';

/** Something that a cell could show. */
interface Choice extends Shown {
  readonly shapes: readonly Mask[];
}

/** A segment must be seen to differ from another, or be seen lit (`true`) or dark (`false`). */
interface Need {
  readonly target: Target;
  readonly from: Target | boolean;
}

const DIGITS = '0123456789';
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** Only signs tell the halves of a 16-segment cell's top and bottom apart. */
const SIGNS = '[]';

function choicesFor({ face }: Cell, targets: readonly Target[]): Choice[] {
  const characters = DIGITS + (face.kind > 7 ? LETTERS : '') + (face.kind === 16 ? SIGNS : '');
  const isOpen = (mark: string): boolean => targets.some((target) => target.mark === mark);
  const markSets = ['', '.', ':', '.:'].filter((marks) => [...marks].every(isOpen));
  return markSets
    .flatMap((marks) =>
      Array.from(characters, (character) => ({ character, marks, shapes: likelyShapes(character, face) })),
    )
    .filter(({ shapes }) => shapes.length > 0);
}

/** A letter has so many possible shapes that it would promise nothing, so its best is hoped for. */
function likelyShapes(character: string, face: Cell['face']): Mask[] {
  const shapes = shapesFor(character, face);
  return DIGITS.includes(character) ? shapes : shapes.slice(0, 1);
}

function stateOf({ mark, mask }: Target, { marks, shapes }: Choice): boolean | undefined {
  return mark ? marks.includes(mark) : isLitIn(shapes, mask);
}

/** `chosen` is by cell. A cell that has no choice yet meets no need. */
function isMet({ target, from }: Need, chosen: readonly (Choice | undefined)[]): boolean {
  const stateNow = (each: Target): boolean | undefined => {
    const choice = chosen[each.cell];
    return choice && stateOf(each, choice);
  };
  const state = stateNow(target);
  return state !== undefined && (typeof from === 'boolean' ? state === from : stateNow(from) === !state);
}

/** Works out what would decide the segments that are still open. */
export class Advisor {
  private readonly needs: Need[] = [];
  private readonly choices: Choice[][];

  constructor(cells: readonly Cell[], open: readonly Verdict[]) {
    const targets = open.map(({ target }) => target);
    this.choices = cells.map((cell, index) =>
      choicesFor(
        cell,
        targets.filter((target) => target.cell === index),
      ),
    );
    for (const [index, { target, clue, candidates }] of open.entries()) {
      if (clue.lit === 0n) this.needs.push({ target, from: true });
      if (clue.dark === 0n) this.needs.push({ target, from: false });
      const own = new Set(candidates);
      for (const other of open.slice(0, index)) {
        const areRivals = (clue.lit | other.clue.lit) === 0n || other.candidates.some((bit) => own.has(bit));
        if (areRivals) this.needs.push({ target, from: other.target });
      }
    }
  }

  /**
   * The characters that do most for a segment when its own cell shows them. Where only other cells or other bits
   * stand in its way, they are those that light it.
   */
  charactersFor(target: Target): string {
    if (target.mark) return target.mark;
    const isWithin = (need: Need): boolean =>
      (need.target === target || need.from === target) &&
      (typeof need.from === 'boolean' || need.from.cell === need.target.cell);
    const within = this.needs.filter(isWithin);
    const needs = within.length > 0 ? within : [{ target, from: true }];
    const plain = this.choices[target.cell].filter(({ marks }) => marks === '');
    const scores = plain.map((choice) => countMet(needs, [], target.cell, choice));
    const best = Math.max(1, ...scores);
    return plain.flatMap(({ character }, index) => (scores[index] === best ? character : [])).join('');
  }

  /** A few texts that between them tell every open segment from every other. */
  texts(): string[] {
    const texts: string[] = [];
    let { needs } = this;
    while (needs.length > 0) {
      const chosen: Choice[] = [];
      for (const [cell, choices] of this.choices.entries()) {
        // A need belongs to the later of its cells, so the earlier one has been chosen by now.
        const own = needs.filter(({ target }) => target.cell === cell);
        const scores = choices.map((choice) => countMet(own, chosen, cell, choice));
        const blank = { character: ' ', marks: '', shapes: [0] };
        chosen[cell] = choices[scores.indexOf(Math.max(...scores))] ?? blank;
      }
      const left = needs.filter((need) => !isMet(need, chosen));
      if (left.length === needs.length) break;
      texts.push(chosen.map(({ character, marks }) => character + marks).join(''));
      needs = left;
    }
    return texts;
  }
}

function countMet(needs: readonly Need[], chosen: readonly Choice[], cell: number, choice: Choice): number {
  const trial = [...chosen];
  trial[cell] = choice;
  return needs.filter((need) => isMet(need, trial)).length;
}
