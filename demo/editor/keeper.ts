import { fileOf } from '../state/parts.js';
import { messageOf, showError } from '../ui/dom.js';
import type { History, Session } from './model/session.js';
import type { Photo, Underlay } from './ui/photo.js';

/** What the browser keeps between visits. */
interface Kept {
  readonly work: { readonly history: History; readonly panel?: string };
  readonly underlay: Underlay | undefined;
}

const STORE = 'editor';
let opening: Promise<IDBDatabase> | undefined;

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function storeFor(mode: IDBTransactionMode): Promise<IDBObjectStore> {
  if (!opening) {
    const request = indexedDB.open('segwave', 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    opening = resultOf(request);
  }
  return (await opening).transaction(STORE, mode).objectStore(STORE);
}

async function read<Key extends keyof Kept>(key: Key): Promise<Kept[Key] | undefined> {
  return resultOf((await storeFor('readonly')).get(key));
}

async function write<Key extends keyof Kept>(key: Key, value: Kept[Key]): Promise<void> {
  const store = await storeFor('readwrite');
  const { transaction } = store;
  store.put(value, key);
  transaction.commit();
  await new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
}

/** Keeps the work, its history and the photograph in the browser's own database. */
export class Keeper {
  /** The name of the bench's panel that the work began as, or last became. */
  panel: string | undefined;
  private kept: { history: History; panel?: string; underlay?: Underlay } | undefined;
  private hasWarned = false;

  constructor(
    private readonly session: Session,
    private readonly photo: Photo,
  ) {}

  async recall(): Promise<void> {
    try {
      const [work, underlay] = await Promise.all([read('work'), read('underlay')]);
      if (work) this.session.restore(work.history);
      this.panel = work?.panel;
      await this.photo.lay(underlay);
    } catch (error) {
      showError(`Earlier work could not be brought back: ${messageOf(error)}`);
    }
    this.kept = { history: this.session.history, panel: this.panel, underlay: this.photo.underlay };
  }

  /** Writes whatever has changed. */
  keep(): void {
    const { kept, panel } = this;
    const { history } = this.session;
    const { underlay } = this.photo;
    if (!kept) return;
    this.kept = { history, panel, underlay };
    // On the next visit, a file of the same name may hold something else.
    const lasting = panel !== undefined && !fileOf(panel) ? panel : undefined;
    if (history !== kept.history || panel !== kept.panel) this.watch(write('work', { history, panel: lasting }));
    if (underlay !== kept.underlay) this.watch(write('underlay', underlay));
  }

  private watch(writing: Promise<void>): void {
    writing.catch((error: unknown) => {
      if (!this.hasWarned)
        showError(`The browser cannot keep this work, so save it before you leave: ${messageOf(error)}`);
      this.hasWarned = true;
    });
  }
}
