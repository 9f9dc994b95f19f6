import type { Page } from '../page.js';
import type { State } from '../state/state.js';
import type { Store } from '../state/store.js';
import { showError } from '../ui/dom.js';
import type { Editor } from './editor.js';

let loading: Promise<Editor> | undefined;

async function load(page: Page, store: Store): Promise<Editor> {
  const { Editor } = await import('./editor.js');
  const editor = new Editor(page, store);
  await editor.recall();
  return editor;
}

/** The rest of this folder is loaded only once a state asks for the editor. */
export function showEditor(state: State, page: Page, store: Store): void {
  if (state.editing) loading ??= load(page, store);
  // A change that is under way will come here again when it ends.
  loading?.then((editor) => store.busy || editor.follow(store.state)).catch(showError);
}
