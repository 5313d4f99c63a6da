/** The part of the pane's state that comes from the host: the settings and the cells. */
import { useEffect, useRef, useState } from 'preact/hooks';
import { prepareThread } from '../engine/run';
import { type Area, rect } from '../host/area';
import { type Failure, failure, toFailure } from '../host/failure';
import type { Host } from '../host/host';
import type { AssumptionTable } from '../sheet/assumptions';
import { takePlace, takeSheet } from '../sheet/place';
import { samplePlan } from '../sheet/sample';
import type { Source } from '../sheet/source';
import { type Books, NO_BOOKS, haveSameCells, readBooks, settingsFor, withSameCells } from './books';
import { DEFAULT_SETTINGS, type Settings } from './settings';
import { settingsStore } from './store';

const PAUSE_MILLISECONDS = 400;
/** A larger range is not read again after every edit, only on request and before an insertion. */
const MAX_WATCHED_CELLS = 50_000;

/** Something to tell the user, with the action to repeat if it was a failure. */
export interface Notice extends Failure {
  retry?: () => void;
}

interface Held extends Books {
  settings: Settings;
  /** Counts the tables that the pane has turned to. It is 0 until the settings are loaded. */
  visit: number;
  /** Whether the host is being read at the user's request. */
  busy: boolean;
  /** Whether there has been an edit since the cells were read. */
  stale: boolean;
  notice: Notice | null;
}

export interface DocumentState extends Held {
  /** Stores the settings too. Nothing else does unasked, since a write clears Excel's Undo. */
  change(changes: Partial<Settings>): Promise<void>;
  dismiss(): void;
  takeSelection(): void;
  /** The budget is this sheet's table, or with `null` the selected cells. */
  takePlan(sheetId: string | null): void;
  tookAssumptions(table: AssumptionTable): void;
  refresh(): void;
  insertSample(): void;
  /** Reads all the cells again. If any have changed, the pane moves on to the new ones and the answer is `null`. */
  confirmSource(): Promise<Source | null>;
}

const NOTHING_SELECTED = {
  code: 'empty',
  message: 'The selected cells are empty. Click a cell of your table, then choose Use selection.',
};
const NO_PLAN = 'Those cells are empty. Select the budget, or one of its cells, then try again.';
const PLAN_IS_DATA = 'Those cells are the table that is forecast. Select the budget, or one of its cells, then try again.';

export function useDocument(host: Host): DocumentState {
  const [state, setState] = useState<Held>({
    ...NO_BOOKS,
    settings: DEFAULT_SETTINGS,
    visit: 0,
    busy: true,
    stale: false,
    notice: null,
  });
  // An action that has waited for the host goes on from the state as it is by then.
  const held = useRef(state);
  const set = (changes: Partial<Held>): void => setState((held.current = { ...held.current, ...changes }));
  const [store] = useState(() => settingsStore(host, (message) => set({ notice: { code: 'settings', message } })));

  function change(changes: Partial<Settings>): Promise<void> {
    const dropsPlan = changes.plan === null || changes.plan === 'none';
    set({ settings: { ...held.current.settings, ...changes }, ...(dropsPlan && { plan: null }) });
    return store.save(held.current.settings);
  }

  async function attempt(action: () => Promise<unknown>): Promise<void> {
    set({ busy: true, notice: null });
    await action().catch((error: unknown) => set({ notice: { ...toFailure(error), retry: () => void attempt(action) } }));
    set({ busy: false });
  }

  async function load(): Promise<void> {
    const settings = await store.load();
    if (held.current.visit === 0) set({ settings, visit: 1 });
  }

  async function take(selection: Area): Promise<boolean> {
    await load();
    const data = await takePlace(host, selection);
    if (!data) return false;
    const { settings, same } = await settingsFor(host, held.current.settings, data);
    const { books, places } = await readBooks(host, settings, data);
    set({
      ...withSameCells(held.current, books),
      settings: { ...settings, ...places },
      visit: held.current.visit + Number(!same),
    });
    return true;
  }

  async function reread(): Promise<void> {
    const before = held.current;
    const { books, places } = await readBooks(host, before.settings);
    const { settings, assumptions } = held.current;
    const hasMovedOn = settings.place !== before.settings.place || settings.plan !== before.settings.plan;
    if (hasMovedOn || assumptions !== before.assumptions) return reread();
    set({ ...withSameCells(held.current, books), settings: { ...settings, ...places } });
  }

  async function start(): Promise<void> {
    await load();
    if (held.current.settings.place) await reread();
    if (!held.current.source) await take(await host.selection());
  }

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const unwatch = host.watch(() => {
      const { settings, source } = held.current;
      if (!settings.place || (source && source.range.rows * source.range.columns > MAX_WATCHED_CELLS)) return;
      set({ stale: true });
      clearTimeout(timer);
      const mine = (timer = setTimeout(async () => {
        // A failure here, most often a cell that is being edited, is not worth an interruption.
        await reread().catch(() => undefined);
        if (timer === mine) set({ stale: false });
      }, PAUSE_MILLISECONDS));
    });
    prepareThread();
    void attempt(start);
    return () => {
      clearTimeout(timer);
      unwatch();
    };
  }, []);

  return {
    ...state,
    change,
    dismiss: () => set({ notice: null }),
    takeSelection: () =>
      void attempt(async () => ((await take(await host.selection())) ? change({}) : set({ notice: NOTHING_SELECTED }))),
    takePlan: (sheetId) =>
      void attempt(async () => {
        const found = await (sheetId === null ? takePlace(host, await host.selection()) : takeSheet(host, sheetId));
        if (!found) throw failure('plan', NO_PLAN);
        const where = (source: Source | null): string => JSON.stringify([source?.sheetName, source?.range]);
        if (where(found.source) === where(held.current.source)) throw failure('plan', PLAN_IS_DATA);
        set({ plan: found.source });
        change({ plan: found.place, against: 'plan' });
      }),
    tookAssumptions(assumptions) {
      set({ assumptions });
      change({ assumptions: assumptions.sheetId });
    },
    refresh: () => void attempt(reread),
    insertSample: () =>
      void attempt(async () => {
        const { sheetId } = await host.addSheet(samplePlan());
        await take({ ...rect(0, 0), sheetId });
        change({});
      }),
    confirmSource: () => reread().then(() => (haveSameCells(state, held.current) ? held.current.source : null)),
  };
}
