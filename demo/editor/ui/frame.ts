import { copyBy, html } from '../../ui/dom.js';
import type { Editor, Mode } from '../editor.js';
import { isEmpty } from '../model/draft.js';
import { addBar } from './add-bar.js';
import { captureForm } from './capture-form.js';
import { glassForm, keysForm } from './glass-form.js';
import { inspector } from './inspector.js';
import { attempt, button, group, note, row, section, shownWhile, tabs } from './widgets.js';
import { wiringForm } from './wiring-form.js';

const MODES: Readonly<Record<Mode, string>> = { draw: 'Draw', wire: 'Wire' };

/** Puts the editor's elements together. */
export function frame(editor: Editor): HTMLElement {
  const { session, pointing, drawing, canvas, photo, changed } = editor;
  const chooser = html('input', { type: 'file', multiple: '', hidden: '', 'aria-label': 'Files for the editor' });
  chooser.addEventListener('change', () => {
    const files = [...(chooser.files ?? [])];
    chooser.value = '';
    attempt(() => editor.open(files));
  });
  const openFile = (): void => chooser.click();
  const isDrawing = (): boolean => editor.mode === 'draw';
  const context = { session, pointing, changed };

  const welcome = shownWhile(
    () => isEmpty(session.draft) && !photo.url && !drawing.isSketching,
    html('h2', {}, 'Nothing on the glass yet'),
    html(
      'p',
      {},
      'Drop a photograph of your glass to draw over, or press Add cells. A panel file or a pin table can be dropped too.',
    ),
    group(button('Choose a photograph…', openFile)),
  );
  welcome.classList.add('welcome');
  const zoom = group(
    button('−', () => canvas.zoomBy(1 / 1.5), 'Zoom out'),
    button('+', () => canvas.zoomBy(1.5), 'Zoom in'),
    button('Fit', () => canvas.zoomBy(0)),
  );
  const tools = html(
    'div',
    { class: 'bar' },
    tabs(
      'Step',
      MODES,
      () => editor.mode,
      (mode) => editor.setMode(mode),
    ),
    shownWhile(
      isDrawing,
      addBar(
        session,
        () => drawing.startShape(),
        () => canvas.picture.focus(),
      ),
    ),
    html('span', { class: 'grow' }),
    zoom,
  );
  const stage = html(
    'section',
    { class: 'card', 'aria-label': 'Canvas' },
    shownWhile(
      () => !photo.isPlacing,
      tools,
      html('div', { class: 'view' }, canvas.element, welcome),
      note(() => hintOf(editor)),
    ),
    shownWhile(() => photo.isPlacing, photo.element),
  );
  const side = html(
    'div',
    { class: 'card side' },
    shownWhile(isDrawing, inspector(session, drawing)),
    shownWhile(() => !isDrawing(), wiringForm(context, editor.hardware, captureForm(context, openFile))),
    glassForm(session),
    photoForm(editor, openFile),
    keysForm(session, () => pointing.capture, changed),
  );
  return html('div', { id: 'editor', hidden: '' }, topBar(editor, openFile), stage, side, chooser);
}

function topBar(editor: Editor, openFile: () => void): HTMLElement {
  const { session } = editor;
  const hasGlass = (): boolean => !isEmpty(session.draft);
  const copyLink = (): Promise<void> => copyBy(copy, 'Copy link', editor.link(), 'save a panel file');
  const copy = button('Copy link', copyLink, 'The link carries the glass, and not the photograph', hasGlass);
  const back = button('Back to the bench', () => editor.finish());
  back.classList.add('primary');
  return html(
    'div',
    { class: 'buttons' },
    button(
      'Undo',
      () => session.undo(),
      'Ctrl+Z',
      () => session.history.past.length > 0,
    ),
    button(
      'Redo',
      () => session.redo(),
      'Ctrl+Shift+Z',
      () => session.history.future.length > 0,
    ),
    button('Open…', openFile, 'A photograph, a panel, a pin table or a capture. Or drop it on the page.'),
    copy,
    button('Save panel', () => editor.save(), undefined, hasGlass),
    back,
  );
}

function photoForm({ photo, canvas }: Editor, openFile: () => void): HTMLElement {
  const strength = html('input', { type: 'range', min: 0, max: 1, step: 0.05, value: 1 });
  strength.addEventListener('input', () => canvas.picture.style.setProperty('--photo', strength.value));
  const placeAgain = (): unknown => photo.underlay && photo.place(photo.underlay.file, photo.underlay.corners);
  return section(
    'Photograph',
    shownWhile(() => !photo.underlay, group(button('Add a photograph…', openFile))),
    shownWhile(
      () => photo.underlay,
      row('Strength', strength),
      group(
        button('Move its corners', placeAgain),
        button('Remove it', () => photo.lay(undefined)),
      ),
    ),
    note('It stays in this browser: no link or panel file carries it.'),
  );
}

function hintOf({ mode, drawing, session, pointing, notice }: Editor): string {
  if (drawing.isSketching)
    return 'Click each corner of the shape. Enter closes it, Backspace takes a corner back, and Esc gives up.';
  if (notice && pointing.inHand === undefined) return notice;
  if (mode === 'wire') {
    const { inHand } = pointing;
    const keys = 'With the keys: , and . choose a segment';
    return inHand === undefined
      ? `Orange segments have no wire yet. ${keys}, and Delete takes its wire away.`
      : `Click the segment of ${session.pinout.wireOf(inHand)}. ${keys}, and Enter gives it the bit.`;
  }
  return session.selected.length > 0
    ? 'Arrows nudge, by 10 with Shift, and size with Ctrl. Hold Alt to drag without snapping.'
    : 'Click or drag to select, or press , and . on the drawing. Ctrl and the wheel zoom.';
}
