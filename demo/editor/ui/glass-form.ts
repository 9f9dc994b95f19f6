import { allChips, chipChoices, type DecodedCapture } from 'segwave';
import { html, rebuild } from '../../ui/dom.js';
import type { Menu } from '../../ui/form.js';
import { builtInChip, withChip } from '../model/chips.js';
import { type Draft, EMPTY, filterValues } from '../model/draft.js';
import type { Session } from '../model/session.js';
import { button, group, live, menuRow, note, numberRow, section, textRow } from './widgets.js';

const ANY_DUTY = Array.from({ length: 32 }, (_, index) => index + 1);

export function glassForm(session: Session): HTMLElement {
  const change = (to: Partial<Draft>): void => session.commit({ ...session.draft, ...to });
  const chipName = (): string => builtInChip(session.draft.chip)?.name.toLowerCase() ?? '';
  const chipRows = (): Node[] => {
    const { chip } = session.pinout;
    const chips: Menu = [
      ...(chipName() ? [] : [['', chip?.name ?? 'None'] as const]),
      ...allChips.map(({ name }) => [name.toLowerCase(), name] as const),
    ];
    const duties: Menu = (chip ? chipChoices(chip).duty : ANY_DUTY).map((duty) => [
      duty,
      duty > 1 ? `1/${duty}` : 'Static',
    ]);
    return [
      menuRow('Chip', chips, chipName, (name) => session.commit(withChip(session.draft, name))),
      menuRow(
        'Duty',
        duties,
        () => session.pinout.duty,
        (duty) => change({ duty: Number(duty), bias: undefined }),
      ),
    ];
  };
  const startAgain = (): void => {
    session.commit({ ...EMPTY, chip: session.draft.chip, duty: session.draft.duty });
  };
  return section(
    'Glass',
    textRow(
      'Title',
      () => session.draft.name ?? '',
      (name) => change({ name: name || EMPTY.name }),
    ),
    live(html('div', { class: 'stack' }), (element) =>
      rebuild(element, [chipName(), session.pinout.chip?.name], chipRows),
    ),
    html(
      'div',
      { class: 'pairs' },
      numberRow(
        'Across',
        () => session.draft.width,
        (width) => change({ width }),
        { min: 1 },
      ),
      numberRow(
        'Down',
        () => session.draft.height,
        (height) => change({ height }),
        { min: 1 },
      ),
    ),
    group(button('Start again', startAgain, 'Clears the glass. Undo brings it back.')),
  );
}

/** A name for each key that has one, that the capture saw, or that the user adds. */
export function keysForm(
  session: Session,
  capture: () => DecodedCapture | undefined,
  changed: () => void,
): HTMLElement {
  const added = new Set<number>();
  let next = 1;
  const keys = (): Readonly<Record<string, number>> => session.draft.keys ?? {};
  const numbers = (): number[] => {
    const seen = capture()?.keys.flatMap((read) => read.keys) ?? [];
    return [...new Set([...Object.values(keys()), ...seen, ...added])].sort((a, b) => a - b);
  };
  const nameKey = (number: number, name: string): void => {
    const others = filterValues(keys(), (other) => other !== number);
    if (Object.hasOwn(others, name)) throw new Error(`KD${others[name]} is already named "${name}"`);
    const named = name ? { ...others, [name]: number } : others;
    added.add(number);
    session.commit({ ...session.draft, keys: Object.keys(named).length > 0 ? named : undefined });
  };
  const rowFor = (number: number): HTMLElement => {
    const name = (): string => Object.keys(keys()).find((key) => keys()[key] === number) ?? '';
    return textRow(`KD${number}`, name, (to) => nameKey(number, to), 'No name');
  };
  const addKey = (): void => {
    added.add(next++);
    changed();
  };
  return section(
    'Keys',
    live(html('div', { class: 'stack' }), (element) => rebuild(element, numbers(), (shown) => shown.map(rowFor))),
    group(
      numberRow(
        'KD number',
        () => next,
        (to) => {
          next = to;
        },
        { min: 1, step: 1 },
      ),
      button('Add key', addKey),
    ),
    note('The keys that an open capture saw are listed too.'),
  );
}
