import type { DecodedCapture, LearnedWiring } from 'segwave';
import { html, rebuild } from '../../ui/dom.js';
import { fieldsOf } from '../model/cells.js';
import { withLearnt } from '../model/learn.js';
import { button, group, live, menuRow, note, numberRow, row, shownWhile } from './widgets.js';
import type { WiringContext } from './wiring-form.js';

const MOST_LISTED = 12;

/** Steps through a capture's states, with the bits that each one changes. */
export function captureForm(context: WiringContext, openFile: () => void): HTMLElement {
  const { session, pointing, changed } = context;
  const stateCount = (): number => pointing.capture?.states.length ?? 0;
  const goTo = (index: number): void => {
    pointing.stateIndex = Math.max(0, Math.min(stateCount() - 1, index));
    pointing.takenBit = undefined;
    changed();
  };
  const describe = (): string => {
    const { capture, stateIndex } = pointing;
    const state = capture?.states[stateIndex];
    if (!state) return '';
    const rest = state.sleep ? ' The chip is asleep.' : state.segmentsOff ? ' The segments are off.' : '';
    return `State ${stateIndex + 1} of ${stateCount()}, from ${state.timeS.toFixed(3)} s, on the ${capture.chip?.name} at 1/${state.duty} duty.${rest}`;
  };
  return html(
    'div',
    { class: 'stack' },
    shownWhile(
      () => !pointing.capture,
      note('Drop a logic capture of the display here, to see which bits change when the glass does.'),
      group(button('Open a capture…', openFile)),
    ),
    shownWhile(
      () => pointing.capture,
      group(
        numberRow(
          'State',
          () => pointing.stateIndex + 1,
          (number) => goTo(number - 1),
          { min: 1, step: 1 },
        ),
        button(
          'Earlier',
          () => goTo(pointing.stateIndex - 1),
          undefined,
          () => pointing.stateIndex > 0,
        ),
        button(
          'Later',
          () => goTo(pointing.stateIndex + 1),
          undefined,
          () => pointing.stateIndex < stateCount() - 1,
        ),
      ),
      note(describe),
      bitList(context, 'Went on', 'lit'),
      bitList(context, 'Went off', 'cleared'),
      bitList(context, 'Stayed on', 'stayed'),
      note('Click a bit, and then its segment. Dashed bits have none yet.'),
      shownWhile(() => session.draft.cells.length > 0, ...learningRows(context)),
    ),
  );
}

function bitList(
  { session, pointing, changed }: WiringContext,
  title: string,
  kind: 'lit' | 'cleared' | 'stayed',
): HTMLElement {
  const bitButton = (bit: number): HTMLElement => {
    const element = button(session.pinout.wireOf(bit), () => {
      pointing.takenBit = pointing.takenBit === bit ? undefined : bit;
      changed();
    });
    return live(element, () => {
      const owners = pointing.ownersOf(bit);
      element.title = [session.pinout.describe(bit), ...owners].join('\n');
      element.ariaPressed = String(pointing.takenBit === bit);
      element.classList.toggle('free', owners.length === 0);
    });
  };
  return live(html('div', { class: 'bits', role: 'group', 'aria-label': title }), (element) => {
    const bits = pointing.changes[kind];
    element.hidden = bits.length === 0;
    rebuild(element, [bits, session.pinout.bitsPerChip], () => [
      html('span', { class: 'note bits-title' }, title),
      ...bits.map(bitButton),
    ]);
  });
}

function learningRows({ session, pointing, changed }: WiringContext): HTMLElement[] {
  let typed = { capture: undefined as DecodedCapture | undefined, byField: new Map<string, Map<number, string>>() };
  let chosenField = '';
  let report: string[] = [];
  const fieldNames = (): string[] => Object.keys(fieldsOf(session.draft));
  const field = (): string => (fieldNames().includes(chosenField) ? chosenField : fieldNames()[0]);
  const seen = (): Map<number, string> => {
    if (typed.capture !== pointing.capture) {
      typed = { capture: pointing.capture, byField: new Map() };
      report = [];
    }
    const texts = typed.byField.get(field()) ?? new Map<number, string>();
    typed.byField.set(field(), texts);
    return texts;
  };
  // Spaces count here, so the text is taken just as it is typed.
  const input = html('input', { class: 'reading', autocomplete: 'off', spellcheck: 'false', maxlength: 200 });
  input.addEventListener('input', () => {
    if (input.value === '') seen().delete(pointing.stateIndex);
    else seen().set(pointing.stateIndex, input.value);
    changed();
  });
  live(input, () => {
    const text = seen().get(pointing.stateIndex) ?? '';
    if (input.value !== text) input.value = text;
  });
  const learn = (): void => {
    const { capture } = pointing;
    if (!capture) return;
    const { draft, learnt } = withLearnt(session.draft, session.pinout, { capture, field: field(), seen: seen() });
    report = describeLearnt(learnt);
    session.commit(draft);
  };
  const chooseField = (name: string): void => {
    chosenField = name;
    changed();
  };
  const fieldMenu = (names: string[]): Node[] =>
    names.length > 1
      ? [
          menuRow(
            'In the field',
            names.map((name) => [name, name]),
            field,
            chooseField,
          ),
        ]
      : [];
  const rows = (): string[] =>
    Array.from(seen(), ([index, text], place) => `Row ${place + 1}: "${text}" in state ${index + 1}`);
  return [
    html('h2', {}, 'Or let segwave work it out'),
    note('Type what the cells showed in some states, with a space for a dark cell and ? for one you did not see.'),
    live(html('div'), (element) => rebuild(element, fieldNames(), fieldMenu)),
    row('It showed', input),
    live(html('pre', { class: 'note' }), (element) => rebuild(element, rows(), (lines) => [lines.join('\n')])),
    group(button('Learn the wiring', learn, undefined, () => seen().size > 0)),
    live(html('div', { class: 'stack', id: 'learnt', role: 'status' }), (element) =>
      rebuild(element, report, (lines) => lines.map(note)),
    ),
  ];
}

function describeLearnt({ decided, unknown, next, warnings }: LearnedWiring): string[] {
  const some = (items: readonly string[]): string =>
    items.slice(0, MOST_LISTED).join(', ') + (items.length > MOST_LISTED ? '…' : '');
  return [
    `The capture decides ${decided.length} of ${decided.length + unknown.length} segments.`,
    ...(unknown.length > 0 ? [`Not decided: ${some(unknown.map(({ name }) => name))}`] : []),
    ...(next.length > 0 ? [`These would decide more: ${some(next.map((text) => `"${text}"`))}`] : []),
    ...warnings.map(({ message }) => message),
  ];
}
