/** The chain from cells to a forecast. Each link runs again when what it depends on changes. */
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { TimeBudget } from '../../functions';
import type { DataView, Fitted, ForecastView, Offset, Query, SeriesName } from '../engine/views';
import type { Source } from '../sheet/source';
import { type Roles, assignRoles, dataOptions, joinOptions, readingOptions, searchOptions } from './options';
import { type Settings, withTarget } from './settings';
import type { DocumentState } from './use-document';
import { type Job, useJob } from './use-job';

export interface Analysis {
  roles: Roles | undefined;
  /** The range and the options that describe the data alone. */
  dataQuery: Query | null;
  data: DataView | undefined;
  search: Job<Fitted>;
  /** The arguments of the formula in force. */
  query: Query | null;
  fitted: Fitted | undefined;
  /** The forecast for exactly `query`, once it is there. */
  forecast: ForecastView | undefined;
  /** `forecast`, or while that is being worked out the one before it for the same series. */
  shown: ForecastView | undefined;
  /** The first link that has no result: running, failed or cancelled. */
  pending: Job<unknown> | undefined;
}

export function useQuery({ cells, date1904 }: Source, options: string | null): Query | null {
  return useMemo(() => (options === null ? null : { cells, date1904, options }), [cells, date1904, options]);
}

/** A fit and its forecast. Changing the horizon repeats only the forecast. */
export function useForecast(query: Query | null, fit: Job<Fitted>, horizon: number, budget?: TimeBudget): Job<ForecastView> {
  return useJob('forecast', query && fit.value ? [query, fit.value.model, horizon, budget] : null);
}

/** `wantsRanking` runs the search even though an adopted candidate replaces its result. */
export function useAnalysis(source: Source, settings: Settings, wantsRanking: boolean, budget?: TimeBudget): Analysis {
  const layoutQuery = useQuery(source, readingOptions(settings));
  const layout: Job<SeriesName[]> = useJob('layout', layoutQuery && [layoutQuery]);
  const roles = layout.value && assignRoles(layout.value, settings);

  const aboutData = roles ? dataOptions(settings, roles) : null;
  const dataQuery = useQuery(source, aboutData);
  const reading = useJob('read', dataQuery && [dataQuery]);
  const withModel = (options: string | undefined): string | null =>
    aboutData !== null && options !== undefined && reading.value ? joinOptions(aboutData, options) : null;

  const searchQuery = useQuery(source, withModel(roles && searchOptions(settings, roles)));
  const searched = useRef<Query | null>(null);
  if (!settings.adopted || wantsRanking) searched.current = searchQuery;
  const search = useJob('fit', searchQuery && searched.current === searchQuery ? [searchQuery] : null);
  const adoptedQuery = useQuery(source, withModel(settings.adopted?.options));
  const adopted = useJob('fit', adoptedQuery && [adoptedQuery]);

  const [query, fit] = settings.adopted ? [adoptedQuery, adopted] : [searchQuery, search];
  const forecast = useForecast(query, fit, settings.horizon, budget);
  const pending = [layout, reading, fit, forecast].find((job) => job.status !== 'done' && job.status !== 'idle');

  const table = `${settings.selection?.sheetId} ${source.range.row} ${source.range.column}`;
  const working = pending?.status === 'running';
  const shownRoles = useLatest(roles, table, working);
  const series = `${table} ${shownRoles?.target.ref}`;
  const data = useLatest(reading.value, series, working);
  const shown = useLatest(forecast.value, series, working);
  return { roles: shownRoles, dataQuery, data, search, query, fitted: fit.value, forecast: forecast.value, shown, pending };
}

/** Holds on to a value while its successor for the same subject is worked out, so that the pane does not flicker. */
function useLatest<Value>(value: Value | undefined, subject: string, working: boolean): Value | undefined {
  const latest = useRef({ value, subject });
  if (value || !working || subject !== latest.current.subject) latest.current = { value, subject };
  return latest.current.value;
}

/** Makes the series that was clicked the target, once for each click. */
export function useClickedSeries({ clicked, change }: DocumentState, roles: Roles | undefined): void {
  const handled = useRef<Offset | null>(null);
  useLayoutEffect(() => {
    if (!roles || !clicked || clicked === handled.current) return;
    handled.current = clicked;
    const series = roles.others.find(({ place }) => place.row === clicked.row || place.column === clicked.column);
    if (series) change(withTarget(series.ref));
  });
}
