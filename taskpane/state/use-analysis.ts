/** The chain from cells to forecasts. Each link runs again when what it depends on changes. */
import { useMemo, useRef } from 'preact/hooks';
import type { ColumnsView, FindingsView, Fitted, ForecastsView, OutlookView, Query, TableView } from '../engine/views';
import { type Pair, printPairs } from '../sheet/insertion';
import type { Source } from '../sheet/source';
import { dataOptions, fittedToColumns, modelOptions, rangeOptions } from './options';
import type { Settings } from './settings';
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
  /** Without the columns that the range no longer holds. */
  settings: Settings;
  columns: ColumnsView | undefined;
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

let queries = 0;

export function useQuery({ cells, date1904 }: Source, pairs: Pair[] | undefined): Query | undefined {
  const options = pairs && printPairs(pairs);
  return useMemo(
    () => (options === undefined ? undefined : { id: ++queries, cells, date1904, options }),
    [cells, date1904, options],
  );
}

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

export function useAnalysis(source: Source, stored: Settings): Analysis {
  const columnsQuery = useQuery(source, Object.entries(stored.reading));
  const listing = useJob('columns', columnsQuery ? [columnsQuery] : null);
  const columns = listing.value?.values;
  const settings = useMemo(() => (columns ? fittedToColumns(stored, columns) : stored), [stored, columns]);

  // The series must be known before the choices about them can be spelt, so the range is read again if there are any.
  const aboutRange = columns && rangeOptions(settings, columns);
  const rangeQuery = useQuery(source, aboutRange);
  const plain = useJob('read', rangeQuery ? [rangeQuery] : null);
  const series = plain.value?.series;
  const chosen = columns && series && [...dataOptions(settings, series), ...modelOptions(settings, series, columns)];
  const options = aboutRange && chosen && [...aboutRange, ...chosen];
  const chosenQuery = useQuery(source, chosen?.length ? options : undefined);
  const corrected = useJob('read', chosenQuery ? [chosenQuery] : null);
  const [query, table] = chosenQuery ? [chosenQuery, corrected.value] : [rangeQuery, plain.value];

  const fit = useFit(table && query);
  const fitted = fit.value;
  const outlook = useJob('outlook', query && fitted ? [query, fitted] : null);
  const forecasts = useJob('forecasts', query && fitted && outlook.value ? [query, fitted, settings.horizon] : null);
  const results = useMemo(
    () => forecasts.value && ({ query, options, fitted, table, outlook: outlook.value, forecasts: forecasts.value } as Results),
    [forecasts.value],
  );

  // A new horizon does not take the figures back, and so does not start the search for warnings again.
  const hasFigures = useLatest(results, String(query?.id), true);
  const findings = useJob('findings', query && fitted && hasFigures ? [query, fitted] : null);

  const links = [listing, plain, corrected, fit, outlook, forecasts, findings];
  const pending = links.find(({ status }) => status !== 'done' && status !== 'idle');
  const working = pending?.status === 'running';
  const subject = `${settings.selection?.sheetId} ${source.range.row} ${source.range.column}`;
  const shown = useLatest(results, subject, working);
  const latestTable = useLatest(table ?? (corrected.failure && plain.value), subject, working);
  return {
    settings,
    columns: useLatest(listing.value, subject, working),
    table: shown?.table ?? latestTable,
    fit,
    results,
    shown,
    findings: useLatest(findings.value, subject, working),
    pending,
  };
}
