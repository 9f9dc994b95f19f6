import { byId } from '../../ui/dom.js';
import type { Editor } from '../editor.js';
import { attempt } from './widgets.js';

const ZOOM_KEYS: Readonly<Record<string, number>> = { '+': 1.5, '=': 1.5, '-': 1 / 1.5, '0': 0 };

/** Sends the pointer, the keys and dropped files to the part of the editor that they are for. */
export function listen(editor: Editor): void {
  const { canvas, drawing, root } = editor;
  const well = canvas.element;
  well.addEventListener('pointerdown', (event) => {
    const isOnScrollbar = event.offsetX >= well.clientWidth || event.offsetY >= well.clientHeight;
    if (event.button !== 0 || (event.target === well && (isOnScrollbar || drawing.isSketching))) return;
    // A value that is being typed belongs to what was selected until now.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    // The element under the pointer is drawn anew, so the browser would focus nothing.
    event.preventDefault();
    canvas.picture.focus({ preventScroll: true });
    attempt(() => (editor.mode === 'draw' ? drawing.press(event) : pressSegment(editor, event)));
  });
  document.addEventListener('keydown', (event) => {
    const isTyping = (event.target as Element).matches('textarea, input:not([type="checkbox"], [type="radio"])');
    if (
      root.hidden ||
      isTyping ||
      editor.photo.isPlacing ||
      !/^(Enter|Escape|Delete|Backspace|Arrow\w+|.)$/.test(event.key)
    )
      return;
    attempt(() => {
      if (historyKey(editor, event) || (event.target === canvas.picture && canvasKey(editor, event)))
        event.preventDefault();
    });
  });
  const takeFiles = (event: Event, files: FileList | undefined): void => {
    if (root.hidden || !files?.length) return;
    event.preventDefault();
    // The bench would open them too.
    event.stopPropagation();
    byId('drop').hidden = true;
    attempt(() => editor.open([...files]));
  };
  addEventListener('drop', (event) => takeFiles(event, event.dataTransfer?.files), { capture: true });
  addEventListener('paste', (event) => {
    // A spreadsheet copies a picture of its cells along with their text.
    if (!event.clipboardData?.types.includes('text/plain')) takeFiles(event, event.clipboardData?.files);
  });
}

function pressSegment({ pointing, changed }: Editor, { target, shiftKey }: PointerEvent): void {
  const segment = (target as Element).closest<SVGElement>('[data-segment]')?.dataset.segment;
  if (segment === undefined) return;
  pointing.pick(Number(segment), shiftKey);
  changed();
  if (pointing.source === 'typing') focusWire();
}

function focusWire(): void {
  const input = byId<HTMLInputElement>('wire');
  input.focus({ preventScroll: true });
  input.select();
}

function historyKey({ session, drawing }: Editor, { key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): boolean {
  if (!(ctrlKey || metaKey) || !/^[zy]$/i.test(key)) return false;
  drawing.cancel();
  if (key === 'y' || shiftKey) session.redo();
  else session.undo();
  return true;
}

function canvasKey(editor: Editor, event: KeyboardEvent): boolean {
  const { key, ctrlKey, metaKey, shiftKey } = event;
  const { canvas, drawing, pointing, session } = editor;
  if (Object.hasOwn(ZOOM_KEYS, key) && !ctrlKey && !metaKey) canvas.zoomBy(ZOOM_KEYS[key]);
  else if (editor.mode === 'draw') return drawing.key(event);
  else if (ctrlKey || metaKey || session.layout.segments.length === 0) return false;
  else if (key === ',' || key === '.') pointing.step(key === '.' ? 1 : -1);
  else if (key === 'Delete' || key === 'Backspace') pointing.type('');
  else if (key === 'Enter' && pointing.source === 'typing') focusWire();
  else if (key === 'Enter') pointing.pick(pointing.segment, shiftKey);
  else if (key === 'n' && pointing.source === 'lighting') pointing.lightNext();
  else if (key === 'Escape') pointing.takenBit = undefined;
  else return false;
  editor.changed();
  return true;
}
