import { iconNames } from 'segwave';
import { CELL_KINDS } from '../../state/parts.js';
import { html } from '../../ui/dom.js';
import { sampleOf, withNewCells, withNewColon, withNewGauge, withNewIcon, withNewWord } from '../model/add.js';
import type { CellKind, Draft } from '../model/draft.js';
import { numbersOf } from '../model/edits.js';
import type { Layout } from '../model/layout.js';
import type { Session } from '../model/session.js';
import { thumbnail } from './shapes.js';
import { button, group, menuRow, numberRow } from './widgets.js';

const GAUGES = ['battery', 'signal', 'wifi', 'bars'];

/** The buttons that put things on the glass. `onAdded` lets the arrow keys move them at once. */
export function addBar(session: Session, startShape: () => void, onAdded: () => void): HTMLElement {
  const row = { count: 4, kind: 7 as CellKind };
  const adding = (make: (draft: Draft, layout: Layout) => Draft) => (): void => {
    session.add(make(session.draft, session.layout));
    icons.hidePopover();
    onAdded();
  };
  const pictured = (label: string, { segments }: Layout, action: () => void): HTMLElement => {
    const element = button(label, action);
    element.prepend(thumbnail(segments.flatMap(({ shapes }) => shapes)));
    return element;
  };
  const gaugeButton = (icon: string): HTMLElement =>
    pictured(
      `${icon} gauge`,
      sampleOf({}, { icon }),
      adding((draft, layout) => withNewGauge(draft, layout, icon)),
    );
  const iconButton = (icon: string): HTMLElement =>
    pictured(
      icon,
      sampleOf({ icon }),
      adding((draft, layout) => withNewIcon(draft, layout, icon)),
    );
  const icons = html(
    'div',
    { id: 'icons', popover: '' },
    html('h2', {}, 'Gauges, with a segment for each step'),
    html('div', {}, ...GAUGES.map(gaugeButton)),
    html('h2', {}, 'Icons'),
    html('div', {}, ...iconNames.map(iconButton)),
  );
  const lastSelected = (): number | undefined => numbersOf(session.selected).at(-1);
  return group(
    numberRow(
      'Count',
      () => row.count,
      (count) => Object.assign(row, { count }),
      { min: 1, max: 64, step: 1 },
    ),
    menuRow(
      'Of',
      CELL_KINDS.map((kind) => [kind, `${kind} segments`]),
      () => row.kind,
      (kind) => Object.assign(row, { kind: Number(kind) }),
    ),
    button(
      'Add cells',
      adding((draft, layout) => withNewCells(draft, layout, row.kind, row.count)),
    ),
    button(
      'Colon',
      adding((draft) => withNewColon(draft, lastSelected() ?? 1)),
      'After the selected cell',
      () => lastSelected() !== undefined,
    ),
    button('Word', adding(withNewWord)),
    html('button', { type: 'button', popovertarget: 'icons' }, 'Icon…'),
    icons,
    button('Shape', startShape, 'Draw a shape by its corners'),
  );
}
