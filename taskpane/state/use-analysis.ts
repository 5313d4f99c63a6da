/** The chain from cells to a forecast. Each link runs again when what it depends on changes. */
import { useMemo, useRef } from 'preact/hooks';
import type { DataView, Fitted, ForecastView, Query, SeriesName } from '../engine/views';
import type { Source } from '../sheet/source';
import { type Roles, assignRoles, dataOptions, joinOptions, readingOptions, searchOptions } from './options';
import type { Settings } from './settings';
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

export function useQuery(source: Pick<Query, 'cells' | 'date1904'> | null, options: string | null): Query | null {
  return useMemo(
    () => (source && options !== null ? { cells: source.cells, date1904: source.date1904, options } : null),
    [source?.cells, source?.date1904, options],
  );
}

/** A fit and its forecast. Changing the horizon repeats only the forecast. */
export function useForecast(query: Query | null, fit: Job<Fitted>, horizon: number): Job<ForecastView> {
  return useJob('forecast', query && fit.value ? [query, fit.value.model, horizon] : null);
}

/** `wantsRanking` runs the search even though an adopted candidate replaces its result. */
export function useAnalysis(source: Source | null, settings: Settings, wantsRanking: boolean): Analysis {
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
  const forecast = useForecast(query, fit, settings.horizon);
  const pending = [layout, reading, fit, forecast].find((job) => job.status !== 'done' && job.status !== 'idle');

  const last = useRef<{ cells: unknown; target?: string; view?: ForecastView }>({ cells: null });
  if (forecast.value || pending?.status !== 'running' || last.current.cells !== source?.cells || last.current.target !== roles?.target.ref) {
    last.current = { cells: source?.cells, target: roles?.target.ref, view: forecast.value };
  }
  const shown = last.current.view;
  return { roles, dataQuery, data: reading.value ?? shown?.data, search, query, fitted: fit.value, forecast: forecast.value, shown, pending };
}
