import type { ChipDefinition } from 'segwave';
import { builtInChip } from './chips.js';
import { type Draft, EMPTY } from './draft.js';
import { type Layout, layOut, type Part } from './layout.js';
import { Pinout } from './pinout.js';

const MOST_STEPS = 200;

export interface History {
  readonly past: readonly Draft[];
  readonly present: Draft;
  readonly future: readonly Draft[];
}

/** The draft that is being edited, its history, and what is selected in it. */
export class Session {
  history: History = { past: [], present: EMPTY, future: [] };
  /** The history's present, or what a drag under way would make of it. */
  draft = EMPTY;
  layout: Layout = layOut(EMPTY);
  /** The chip of a draft that names no built-in one. */
  otherChip: ChipDefinition | null = null;
  private selectedIds: readonly string[] = [];
  /** What the last edit was, if more of the same should be undone with it. */
  private run: string | undefined;

  constructor(private readonly onChange: () => void = () => {}) {}

  get pinout(): Pinout {
    return new Pinout(builtInChip(this.draft.chip) ?? this.otherChip, this.draft.duty);
  }

  get selected(): Part[] {
    return this.layout.parts.filter(({ id }) => this.selectedIds.includes(id));
  }

  select(ids: readonly string[]): void {
    this.selectedIds = ids;
    this.run = undefined;
    this.onChange();
  }

  /** Makes an edit, unless a panel file could not hold it. Edits of one `run` in a row are one step to undo. */
  commit(draft: Draft, run?: string): void {
    const { past, present } = this.history;
    if (JSON.stringify(draft) === JSON.stringify(present)) this.preview(present);
    else {
      const goesOn = run !== undefined && run === this.run;
      this.restore({ past: goesOn ? past : [...past, present].slice(-MOST_STEPS), present: draft, future: [] });
      this.run = run;
    }
  }

  /** Commits, and selects the parts that are new or newly named. */
  add(draft: Draft): void {
    const old = new Set(this.layout.parts.map(({ id }) => id));
    const added = layOut(draft).parts.filter(({ id }) => !old.has(id));
    if (added.length > 0) this.selectedIds = added.map(({ id }) => id);
    this.commit(draft);
  }

  /** Shows a draft without recording it. */
  preview(draft: Draft): void {
    this.layout = layOut(draft);
    this.draft = draft;
    this.onChange();
  }

  undo(): void {
    const { past, present, future } = this.history;
    const last = past.at(-1);
    if (last) this.restore({ past: past.slice(0, -1), present: last, future: [present, ...future] });
  }

  redo(): void {
    const { past, present, future } = this.history;
    const next = future.at(0);
    if (next) this.restore({ past: [...past, present], present: next, future: future.slice(1) });
  }

  restore(history: History): void {
    this.layout = layOut(history.present);
    this.history = history;
    this.draft = history.present;
    this.run = undefined;
    this.onChange();
  }
}
