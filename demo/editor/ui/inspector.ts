import { CELL_KINDS } from '../../state/parts.js';
import { html, rebuild } from '../../ui/dom.js';
import { wordWidth } from '../model/add.js';
import { type Box, tidy } from '../model/boxes.js';
import {
  cellNumbers,
  fieldOfCell,
  fieldsOf,
  formOf,
  withBars,
  withCellOrder,
  withField,
  withKind,
  withPoint,
} from '../model/cells.js';
import type { CellKind, Draft, DraftCell, DraftField, DraftSymbol } from '../model/draft.js';
import {
  boxOfParts,
  numbersOf,
  renamed,
  withEachCell,
  withPartAt,
  withPartsAt,
  withPitch,
  withSlant,
  withStepCount,
  withSymbol,
  withSymbolAfter,
} from '../model/edits.js';
import { type Part, partId } from '../model/layout.js';
import type { Session } from '../model/session.js';
import { type Drawing, MOST_SLANT } from './drawing.js';
import { button, group, live, menuRow, note, numberRow, section, shownWhile, textRow, tickRow } from './widgets.js';

const MOST_STEPS = 32;

/** The typed values of what is selected. */
export function inspector(session: Session, drawing: Drawing): HTMLElement {
  const build = (): Node[] => {
    const { selected } = session;
    if (selected.length === 0) return [note('Click a part to select it. Drag over several, or Shift-click them.')];
    const isOne = selected.length === 1;
    return [
      ...(isOne ? [] : [note(() => `${session.selected.length} parts. Click one to change it alone.`)]),
      ...(isOne && selected[0].kind !== 'cell' ? symbolRows(session) : []),
      html('div', { class: 'pairs' }, ...placeRows(session)),
      ...(numbersOf(selected).length === selected.length ? cellRows(session) : []),
      group(
        button('Duplicate', () => drawing.duplicate(), 'Ctrl+D'),
        button('Delete', () => drawing.remove()),
      ),
    ];
  };
  const rowsNeeded = (): unknown => [
    session.selected.map(({ kind }) => kind),
    isWord(session),
    session.draft.cells.length,
  ];
  return section(
    'Selection',
    live(html('div', { class: 'stack', id: 'selection' }), (element) => rebuild(element, rowsNeeded(), build)),
  );
}

function isWord({ draft, selected: [part] }: Session): boolean {
  return part?.kind === 'symbol' && draft.symbols[part.name].x !== undefined && !draft.symbols[part.name].icon;
}

/** X and Y move the selection as one. A width or a height is given to each of its parts. */
function placeRows(session: Session): HTMLElement[] {
  const all = (): Box => boxOfParts(session.selected);
  const move = (change: Partial<Box>): void =>
    session.commit(withPartsAt(session.draft, session.layout, session.selected, { ...all(), ...change }));
  const size = (change: Partial<Box>): void => {
    const sized = (draft: Draft, part: Part): Draft =>
      withPartAt(draft, session.layout, part, { ...part.box, ...change });
    session.commit(session.selected.reduce(sized, session.draft));
  };
  const pitch = (): number => {
    const lefts = session.selected.map(({ box }) => box.x);
    return tidy((Math.max(...lefts) - Math.min(...lefts)) / (lefts.length - 1));
  };
  const space = (to: number): void => session.commit(withPitch(session.draft, session.layout, session.selected, to));
  return [
    numberRow(
      'X',
      () => tidy(all().x),
      (x) => move({ x }),
      { min: 0 },
    ),
    numberRow(
      'Y',
      () => tidy(all().y),
      (y) => move({ y }),
      { min: 0 },
    ),
    numberRow(
      'Width',
      () => tidy(session.selected[0].box.width),
      (width) => size({ width }),
      { min: 1 },
    ),
    numberRow(
      'Height',
      () => tidy(session.selected[0].box.height),
      (height) => size({ height }),
      { min: 1 },
    ),
    ...(session.selected.length > 1 ? [numberRow('Pitch', pitch, space, { min: 0 })] : []),
  ];
}

function cellRows(session: Session): HTMLElement[] {
  const numbers = (): number[] => numbersOf(session.selected);
  const first = (): DraftCell => session.draft.cells[numbers()[0] - 1];
  const change = (edit: (cell: DraftCell) => DraftCell): void =>
    session.commit(withEachCell(session.draft, session.selected, edit));
  const slant = (to: number): void => session.commit(withSlant(session.draft, session.selected, to));
  const field = (): string => fieldOfCell(session.draft, numbers()[0]);
  const align = (to: string): void => {
    const fields = fieldsOf(session.draft);
    if (!field()) throw new Error('put the cell in a field first');
    const aligned = { ...fields[field()], align: (to || undefined) as DraftField['align'] };
    session.commit({ ...session.draft, fields: { ...fields, [field()]: aligned } });
  };
  const renumber = (to: number): void => {
    const [number] = numbers();
    const others = cellNumbers(session.draft).filter((other) => other !== number);
    const order = others.toSpliced(to - 1, 0, number);
    session.commit(withCellOrder(session.draft, order));
    session.select([partId('cell', order.indexOf(number) + 1)]);
  };
  const kinds = CELL_KINDS.map((kind) => [kind, `${kind} segments`] as const);
  const alignments = [
    ['', 'Text left, numbers right'],
    ['left', 'Left'],
    ['center', 'Centre'],
    ['right', 'Right'],
  ] as const;
  return [
    numberRow('Slant', () => formOf(first()).slant, slant, { min: -MOST_SLANT, max: MOST_SLANT, step: 0.01 }),
    menuRow(
      'Kind',
      kinds,
      () => first().kind,
      (kind) => change((cell) => withKind(cell, Number(kind) as CellKind)),
    ),
    textRow(
      'Bars',
      () => Object.keys(first().wires).join(' '),
      (bars) => change((cell) => withBars(cell, bars)),
    ),
    tickRow(
      'Point',
      () => 'dp' in first().wires,
      (hasPoint) => change((cell) => withPoint(cell, hasPoint)),
    ),
    textRow('Field', field, (name) => session.commit(withField(session.draft, numbers(), name))),
    menuRow('Align', alignments, () => fieldsOf(session.draft)[field()]?.align ?? '', align),
    ...(numbers().length === 1 ? [numberRow('Number', () => numbers()[0], renumber, { min: 1, step: 1 })] : []),
  ];
}

function symbolRows(session: Session): HTMLElement[] {
  const part = (): Part => session.selected[0];
  const symbol = (): DraftSymbol => session.draft.symbols[part().name];
  const change = (to: Partial<DraftSymbol>): void => session.commit(withSymbol(session.draft, part().name, to));
  // Letters keep their width when a word grows or shrinks.
  const widthFor = (text: string): number =>
    tidy((part().box.width * wordWidth(text, 1)) / wordWidth(symbol().text ?? part().name, 1));
  const rename = (name: string): void => {
    const showsName = isWord(session) && symbol().text === undefined;
    const edited = renamed(session.draft, part(), name);
    session.add(showsName ? withSymbol(edited, name, { width: widthFor(name) }) : edited);
  };
  const rows = [textRow('Name', () => part().name, rename)];
  if (part().kind === 'gauge') {
    const steps = (): number => session.draft.levels[part().name].symbols.length;
    const setSteps = (count: number): void => session.commit(withStepCount(session.draft, part().name, count));
    return [...rows, numberRow('Steps', steps, setSteps, { min: 1, max: MOST_STEPS, step: 1 })];
  }
  const setText = (text: string): void => change({ text: text || undefined, width: widthFor(text || part().name) });
  if (isWord(session)) rows.push(textRow('Reads', () => symbol().text ?? '', setText, 'Its name'));
  if (session.draft.cells.length === 0) return rows;
  const places = [
    ['', 'Its name only'],
    ['0', 'A minus sign'],
    ...cellNumbers(session.draft).map((number) => [number, `A mark after cell ${number}`] as const),
  ] as const;
  const setAfter = (to: string): void =>
    session.commit(withSymbolAfter(session.draft, session.layout, part(), to === '' ? undefined : Number(to)));
  const markRow = textRow(
    'Mark',
    () => symbol().mark ?? ':',
    (mark) => change({ mark: mark || undefined }),
  );
  return [
    ...rows,
    menuRow('Lit by', places, () => symbol().after ?? '', setAfter),
    shownWhile(() => symbol().after, markRow),
  ];
}
