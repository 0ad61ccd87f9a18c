import { clear, createStore, getMany, promisifyRequest, type UseStore } from 'idb-keyval';
import { newControl } from '../../core/control';
import { controlHistory, editControl, useControl } from './control';
import { reopen } from './open';
import { adoptModel } from './preview';
import { FRESH_SESSION, notify, useSession } from './session';
import {
  DATABASE,
  FORMAT_VERSION,
  OBJECT_STORE,
  readWorkspace,
  type StoredDeck,
  type StoredState,
} from './stored-workspace';
import { DEFAULT_VIEW, useView } from './view';
import { useWork } from './work';

/** The camera moves many times a second; the control file is stored at once. */
const VIEW_SAVE_MS = 200;

const openStore = createStore(DATABASE, OBJECT_STORE);
/** Blocked storage may throw at once; this makes every failure a rejection. */
const database: UseStore = async (mode, use) => openStore(mode, use);
let deck: StoredDeck | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let hasWarned = false;
/** Set while storage holds what this release cannot read; only opening a deck replaces that. */
let isForeign = false;

/** Brings back what the last visit left, and from then on stores each change. */
export async function restoreWorkspace(): Promise<void> {
  const [state, storedDeck] = await getMany(['state', 'deck'], database).catch((error) => {
    warnOnce(error);
    return [];
  });
  const workspace = readWorkspace(state, storedDeck);
  isForeign = state !== undefined && !workspace;
  if (isForeign) {
    const text = 'Another version of MESHRED stored it. It stays until you open a deck here.';
    notify('warning', 'The stored workspace cannot be read', text);
  }
  if (workspace) {
    deck = workspace.deck;
    editControl(() => workspace.controlText);
    controlHistory.getState().clear();
    const tab = workspace.view.tab === 'result' ? 'model' : workspace.view.tab;
    useView.setState({ ...workspace.view, tab });
    if (deck) void reopen({ main: deck.main, files: deck.files }, useView.getState());
  }
  storeChanges();
}

function storeChanges(): void {
  useWork.subscribe(({ model }, before) => {
    if (!model || model === before.model) return;
    const isRestored = model.source.files === deck?.files;
    if (!isRestored) deck = { ...model.source, id: `${Date.now()}-${Math.random()}` };
    isForeign = false;
    saveSoon(0);
  });
  useControl.subscribe(() => saveSoon(useSession.getState().dragging ? VIEW_SAVE_MS : 0));
  useView.subscribe(() => timer ?? saveSoon(VIEW_SAVE_MS));
  document.addEventListener('visibilitychange', () => timer && void save());
}

function saveSoon(delay: number): void {
  clearTimeout(timer);
  timer = setTimeout(save, delay);
}

async function save(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  if (isForeign) return;
  const state: StoredState = {
    version: FORMAT_VERSION,
    deckId: deck?.id ?? null,
    controlText: useControl.getState().text,
    view: useView.getState(),
  };
  await write(state, deck).catch(async (error) => {
    warnOnce(error);
    // Where the deck does not fit, the control file still may; it must not meet an older deck.
    deck = undefined;
    await write({ ...state, deckId: null }).catch(warnOnce);
  });
}

/** One transaction, so that state and deck belong together even with several tabs open. */
function write(state: StoredState, ofDeck?: StoredDeck): Promise<void> {
  return database('readwrite', async (store) => {
    const stored = await promisifyRequest<StoredDeck | undefined>(store.get('deck'));
    if (!ofDeck) store.delete('deck');
    else if (stored?.id !== ofDeck.id) store.put(ofDeck, 'deck');
    store.put(state, 'state');
    await promisifyRequest(store.transaction);
  });
}

function warnOnce(error: unknown): void {
  if (hasWarned) return;
  hasWarned = true;
  const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
  notify(
    'warning',
    isFull ? "The browser's storage is full" : "The browser's storage is blocked",
    'You can work as usual, but a reload may lose the deck and the control file. Download the .ctr to keep it.',
  );
}

/** Closes the model, and removes all that the browser holds of it. */
export async function clearWorkspace(): Promise<void> {
  useWork.getState().job?.cancel();
  adoptModel();
  deck = undefined;
  isForeign = false;
  editControl(newControl);
  controlHistory.getState().clear();
  useView.setState(({ theme }) => ({ ...DEFAULT_VIEW, theme }));
  useSession.setState(FRESH_SESSION);
  clearTimeout(timer);
  timer = undefined;
  await clear(database).catch(warnOnce);
}
