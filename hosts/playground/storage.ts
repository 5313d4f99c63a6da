/** The user's work, kept in the browser's IndexedDB under this site's address. */
import type { IWorkbookData } from '@univerjs/presets';
import { createStore, del, get, update } from 'idb-keyval';

const FORMAT = 'sarma-playground/1';
const KEY = 'work';
const PAUSE_MILLISECONDS = 300;

export interface Work {
  workbook: Partial<IWorkbookData>;
  /** The sheet in view, and its first cell that is not frozen or scrolled away. */
  view: { sheetId: string; row: number; column: number };
  /** Whether it is more than the example with some choices made in the pane. */
  own: boolean;
}

/** `revision` changes at each write, so that a tab can tell whether another has written since it last did. */
type Stored = Work & { format: string; revision: number };

export interface Storage {
  load(): Promise<Work | undefined>;
  /** Stores the work after a pause. Until that has succeeded, leaving the page asks first. */
  keep(): void;
  clear(): Promise<void>;
}

const REMEDY = 'Save as Excel to keep your changes.';
const OTHER_TAB = `Another tab has stored work since this one was opened, so this tab’s is not stored. ${REMEDY}`;
const UNREADABLE = `This version cannot open the work that is stored here, and stores nothing over it. ${REMEDY} Start again clears it.`;
const REFUSED = `The browser would not store your work, so a reload would lose it. ${REMEDY}`;

export function browserStorage(current: () => Work, warn: (message: string) => void): Storage {
  const store = createStore('sarma-playground', 'work');
  let revision: number | undefined;
  let timer: number | undefined;
  let problem: string | undefined;
  /** One write at a time, as each needs the revision of the last. */
  let writing = Promise.resolve();

  async function write(): Promise<void> {
    const [asked, previous] = [timer, revision];
    let found: string | undefined;
    const replace = (stored?: Stored): Stored => {
      const isOurs = !stored || (stored.format === FORMAT && stored.revision === revision);
      if (isOurs) return { ...current(), format: FORMAT, revision: (revision = Math.random()) };
      found = stored.format === FORMAT ? OTHER_TAB : UNREADABLE;
      return stored;
    };
    try {
      await update(KEY, replace, store);
    } catch {
      [found, revision] = [REFUSED, previous];
    }
    if (found && found !== problem) warn(found);
    problem = found;
    if (!problem && asked === timer) window.onbeforeunload = null;
  }

  return {
    async load() {
      try {
        const stored = await get<Stored>(KEY, store);
        if (stored && stored.format !== FORMAT) return void warn((problem = UNREADABLE));
        revision = stored?.revision;
        return stored;
      } catch {
        // The first change says that nothing can be stored.
        return undefined;
      }
    },
    keep() {
      window.onbeforeunload = (event) => event.preventDefault();
      clearTimeout(timer);
      timer = window.setTimeout(() => (writing = writing.then(write)), PAUSE_MILLISECONDS);
    },
    async clear() {
      clearTimeout(timer);
      window.onbeforeunload = null;
      await writing;
      if (problem !== REFUSED) await del(KEY, store);
    },
  };
}
