import { BenchmarkView } from './benchmark/view.js';
import { showEditor } from './editor/open.js';
import { Page } from './page.js';
import { SAMPLE_CAPTURE, SAMPLE_PROGRAM } from './samples/samples.js';
import type { Scene } from './sources/scene.js';
import { type Change, LOAD_NAMES } from './state/state.js';
import { Store } from './state/store.js';
import { openingOf } from './ui/capture-list.js';
import { listenToSettings } from './ui/controls.js';
import { clearError, copyOnClick, onClick, showError } from './ui/dom.js';
import { listenForExports } from './ui/exports.js';
import { listenForFiles } from './ui/files.js';
import { listenToFirmware } from './ui/firmware-bar.js';
import { listenToControls } from './ui/form.js';
import { listenToHardware } from './ui/hardware.js';
import { transfersText } from './ui/transfers.js';

const WATCH_MS = 60;

const page = new Page();
const { live, player, views } = page;
const store: Store = new Store(
  (state) => page.apply(state),
  (state) => {
    page.show(state);
    showEditor(state, page, store);
  },
);
const scene = (): Scene => page.scene(store.state);

function follow(): void {
  try {
    if (!store.busy) page.follow(store.state);
  } catch (error) {
    showError(error);
  }
}

function watchForChanges(): void {
  let last = '';
  setInterval(() => {
    const now = `${live.display.preview.revision} ${live.linkFault?.message}`;
    if (store.busy || now === last) return;
    last = now;
    follow();
  }, WATCH_MS);
}

function withConsequences(change: Change): Change {
  // Moving a slider of the load switches it on.
  if (LOAD_NAMES.some((name) => name in change)) return { ...change, load: true };
  // A chip that chooses its inversion has other frame rates with each.
  return 'inversion' in change && live.display.chip?.frameInversionBit ? { ...change, frameHz: 0 } : change;
}

async function start(): Promise<void> {
  await views.create(live.display, store);
  listenToControls((change) => void store.change(withConsequences(change)));
  listenToSettings(live, store);
  listenToHardware(live, store);
  listenForFiles(page, store);
  listenForExports(views, scene);
  player.listen(store, views, follow);
  listenToFirmware(page.runner, store, follow);
  onClick('edit', () => store.change({ editing: true }));
  onClick('sample-program', () => store.change(SAMPLE_PROGRAM));
  onClick('sample-capture', async () => {
    if ((await store.change(SAMPLE_CAPTURE)) && player.playback)
      await store.change(views.goTo(openingOf(player.playback.capture)));
  });
  copyOnClick('share', () => store.link);
  copyOnClick('copy-bytes', () => transfersText(scene(), store.state.msbFirst));
  addEventListener('hashchange', () => void store.follow(location.hash));
  await store.follow(location.hash);
  watchForChanges();
}

let benchmark: BenchmarkView | undefined;
onClick('open-benchmark', () => {
  benchmark ??= new BenchmarkView();
  benchmark.open();
});
onClick('error button', clearError);
start()
  .catch(showError)
  .finally(() => document.body.removeAttribute('aria-busy'));
