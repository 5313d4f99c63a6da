/** The part of the pane's state that comes from the host: the settings and the cells. */
import { useEffect, useRef, useState } from 'preact/hooks';
import { prepareThread } from '../engine/run';
import { type Failure, toFailure } from '../host/failure';
import type { Host } from '../host/host';
import { type Area, rect } from '../host/area';
import { samplePlan } from '../sheet/sample';
import { readSource } from '../sheet/selection';
import type { Source } from '../sheet/source';
import { DEFAULT_SETTINGS, type Settings, forNewData } from './settings';
import { settingsStore } from './store';

const PAUSE_MILLISECONDS = 400;
/** A larger range is not read again after every edit, only on request and before an insertion. */
const MAX_WATCHED_CELLS = 50_000;

/** Something to tell the user, with the action to repeat if it was a failure. */
export interface Notice extends Failure {
  retry?: () => void;
}

export interface DocumentState {
  settings: Settings;
  source: Source | null;
  /** Whether the host is being read. */
  busy: boolean;
  notice: Notice | null;
  change(changes: Partial<Settings>): void;
  dismiss(): void;
  takeSelection(): void;
  refresh(): void;
  insertSample(): void;
  /** Reads the cells again. If they have changed, the pane moves on to the new ones and the answer is `null`. */
  confirmSource(): Promise<Source | null>;
}

const NOTHING_SELECTED = {
  code: 'empty',
  message: 'The selected cells are empty. Click a cell of your table, then choose Use selection.',
};

const sameCells = (a: Source, b: Source): boolean =>
  JSON.stringify([a.range, a.date1904, a.cells]) === JSON.stringify([b.range, b.date1904, b.cells]);

export function useDocument(host: Host): DocumentState {
  const [{ settings, source }, setState] = useState<{ settings: Settings; source: Source | null }>({
    settings: DEFAULT_SETTINGS,
    source: null,
  });
  const [busy, setBusy] = useState(true);
  const [notice, setNotice] = useState<Notice | null>(null);
  const [store] = useState(() => settingsStore(host, (message) => setNotice({ code: 'settings', message })));

  async function attempt(action: () => Promise<void>): Promise<void> {
    setBusy(true);
    setNotice(null);
    await action().catch((error: unknown) => setNotice({ ...toFailure(error), retry: () => void attempt(action) }));
    setBusy(false);
  }

  /** Choices are kept when the selection is the same table again. */
  async function take(selection: Area): Promise<boolean> {
    await store.load();
    const next = await readSource(host, selection);
    if (!next) return false;
    setState((before) => {
      const { row, column } = before.source?.range ?? {};
      const sameTable =
        before.settings.selection?.sheetId === selection.sheetId && row === next.range.row && column === next.range.column;
      return {
        source: next,
        settings: sameTable ? { ...before.settings, selection, room: null } : forNewData(before.settings, selection),
      };
    });
    return true;
  }

  async function start(): Promise<void> {
    const saved = await store.load();
    const remembered = saved.selection && (await readSource(host, saved.selection, saved.room).catch(unlessSheetGone));
    setState({ settings: saved, source: remembered });
    if (!remembered) await take(await host.selection());
  }

  async function reread(): Promise<Source | null> {
    const next = settings.selection && (await readSource(host, settings.selection, settings.room));
    const unchanged = next && source && sameCells(next, source);
    // Keeping the same array of cells keeps the fit.
    setState((before) =>
      before.source?.cells === source?.cells
        ? { ...before, source: unchanged ? { ...next, cells: source.cells } : next }
        : before,
    );
    return unchanged ? next : null;
  }

  const onEdit = useRef<() => void>(() => undefined);
  onEdit.current = () => {
    // A failure here, most often a cell that is being edited, is not worth an interruption.
    if (source && source.range.rows * source.range.columns <= MAX_WATCHED_CELLS) reread().catch(() => undefined);
  };

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const unwatch = host.watch(() => {
      clearTimeout(timer);
      timer = setTimeout(() => onEdit.current(), PAUSE_MILLISECONDS);
    });
    prepareThread();
    void attempt(start);
    return () => {
      clearTimeout(timer);
      unwatch();
    };
  }, []);
  useEffect(() => {
    if (settings.selection) store.save(settings);
  }, [settings]);

  return {
    settings,
    source,
    busy,
    notice,
    change: (changes) => setState((before) => ({ ...before, settings: { ...before.settings, ...changes } })),
    dismiss: () => setNotice(null),
    takeSelection: () =>
      void attempt(async () => {
        if (!(await take(await host.selection()))) setNotice(NOTHING_SELECTED);
      }),
    refresh: () => void attempt(async () => void (await reread())),
    insertSample: () =>
      void attempt(async () => {
        const { sheetId } = await host.addSheet(samplePlan());
        await take({ ...rect(0, 0), sheetId });
      }),
    confirmSource: reread,
  };
}

function unlessSheetGone(error: unknown): null {
  if (toFailure(error).code === 'sheet-gone') return null;
  throw error;
}
