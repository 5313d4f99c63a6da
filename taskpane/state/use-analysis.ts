/** The chain from cells to forecasts. Each link runs again when what it depends on changes. */
import { useMemo, useRef } from 'preact/hooks';
import type { Cell } from '../../functions';
import { type Choices, optionsOf } from '../choices/choices';
import { type Pair, printPairs } from '../choices/pairs';
import { isReading } from '../choices/reading';
import type {
  Aside,
  Cells,
  ColumnsView,
  FindingsView,
  Fitted,
  ForecastsView,
  OutlookView,
  Query,
  Settled,
  TableView,
} from '../engine/views';
import { withoutAssumptions } from '../engine/views';
import type { Source } from '../sheet/source';
import { type Settings, withNamesOf } from './settings';
import { type Job, useJob } from './use-job';

/** All that is known of one fit of the table. */
export interface Results {
  query: Query;
  options: Pair[];
  fitted: Fitted;
  table: TableView;
  outlook: OutlookView;
  forecasts: ForecastsView;
}

export interface Analysis {
  /** Under the names that the lines have now. */
  settings: Settings;
  cells: Cells;
  columns: ColumnsView | undefined;
  /** The choices in force, and those that are set aside. */
  choices: Choices;
  aside: Aside[];
  /** Why the assumptions are not applied. */
  refusal: Settled['refusal'];
  /** There before the fit is. */
  table: TableView | undefined;
  fit: Job<Fitted>;
  /** Those for exactly the present cells and choices. */
  results: Results | undefined;
  /** `results`, or while those are being worked out the ones before them for the same table. */
  shown: Results | undefined;
  /** They take as long as the fit, so they follow the figures. Like `shown`, they may be those of the choices before. */
  findings: FindingsView | undefined;
  /** The first link that has no result: running, failed or cancelled. */
  pending: Job<unknown> | undefined;
}

let versions = 0;

function useQuery(cells: Cells, pairs: Pair[] | undefined): Query | undefined {
  const options = pairs && printPairs(pairs);
  return useMemo(() => (options === undefined ? undefined : { ...cells, options }), [cells, options]);
}

/** The same object for as long as the value is the same, since jobs compare their arguments by identity. */
export const useStable = <Value>(value: Value): Value => useMemo(() => value, [JSON.stringify(value)]);

/** Holds on to a value while its successor for the same subject is worked out, so that the pane does not flicker. */
export function useLatest<Value>(value: Value | undefined, subject: string, working: boolean): Value | undefined {
  const latest = useRef({ value, subject });
  if (value || !working || subject !== latest.current.subject) latest.current = { value, subject };
  return latest.current.value;
}

/** The last model goes along, so that a change of the year end or of a measure fits nothing. */
function useFit(query: Query | undefined): Job<Fitted> {
  const last = useRef<Fitted | undefined>(undefined);
  const previous = useMemo(() => last.current, [query]);
  const fit = useJob('fit', query ? [query, previous] : null);
  last.current = fit.value ?? last.current;
  return fit;
}

/** `null` runs nothing. */
export function useSettled(cells: Cells, wanted: Choices | null): { settled: Job<Settled>; query?: Query } {
  const choices = useStable(wanted);
  const settled = useJob('settle', choices && [cells, choices]);
  const isRefused = settled.value?.refusal !== undefined;
  const used = useMemo(() => (isRefused ? withoutAssumptions(cells) : cells), [cells, isRefused]);
  return { settled, query: useQuery(used, settled.value?.options) };
}

export function useFitted(cells: Cells, choices: Choices | null): { settled: Job<Settled>; query?: Query; fit: Job<Fitted> } {
  const { settled, query } = useSettled(cells, choices);
  return { settled, query, fit: useFit(query) };
}

/** `subject` differs for another table, whose figures must not be shown in the meantime. */
export function useAnalysis(
  { cells: data, date1904 }: Source,
  assumptions: Cell[][] | undefined,
  stored: Settings,
  subject: string,
): Analysis {
  const range = useMemo(() => ({ id: ++versions, cells: data, date1904 }), [data, date1904]);
  const cells = useMemo(() => ({ ...range, assumptions, id: ++versions }), [range, assumptions]);
  // A column that the rows are grouped by stays on the list of those that they could be.
  const reading = stored.choices.filter(({ line, name, value }) => line === null && name !== 'group' && isReading(name, value));
  const listing = useJob('columns', [useQuery(range, optionsOf(reading)) as Query]);
  const columns = useLatest(listing.value, subject, listing.status === 'running');
  const settings = useMemo(() => (columns ? withNamesOf(stored, columns.values) : stored), [stored, columns]);

  const { settled, query, fit } = useFitted(cells, listing.status === 'running' ? null : settings.choices);
  const { options, table } = settled.value ?? {};
  const fitted = fit.value;
  const outlook = useJob('outlook', query && fitted ? [query, fitted] : null);
  const forecasts = useJob('forecasts', query && fitted && outlook.value ? [query, fitted, settings.horizon] : null);
  const results = useMemo(
    () => forecasts.value && ({ query, options, fitted, table, outlook: outlook.value, forecasts: forecasts.value } as Results),
    [forecasts.value],
  );

  // A new horizon does not take the figures back, and so does not start the search for warnings again.
  const hasFigures = useLatest(results, `${query?.id} ${query?.options}`, true);
  const findings = useJob('findings', query && fitted && hasFigures ? [query, fitted] : null);

  const links = [listing, settled, fit, outlook, forecasts, findings];
  // A range that cannot be listed is refused again, or read without the choice that was at fault.
  const pending = links.find((link) => link.status !== 'done' && link.status !== 'idle' && !(link === listing && link.failure));
  const working = pending?.status === 'running';
  const shown = useLatest(results, subject, working);
  const latest = useLatest(settled.value, subject, working);
  return {
    settings,
    cells,
    columns,
    choices: latest?.choices ?? [],
    aside: latest?.aside ?? [],
    refusal: latest?.refusal,
    table: shown?.table ?? latest?.table,
    fit,
    results,
    shown,
    findings: useLatest(findings.value, subject, working),
    pending,
  };
}
