import { useMemo } from 'preact/hooks';
import type { SeriesForecast, SeriesView, TableSeries } from '../engine/views';
import type { Failure } from '../host/failure';
import { type Results, useLatest } from './use-analysis';
import { useJob } from './use-job';

/** One series, with the numbers that it has in the whole table. */
export interface SeriesResults extends SeriesView {
  results: Results;
  series: TableSeries;
  forecast: SeriesForecast;
}

/** `ref` is `undefined` while no series is on show. */
export function useSeries(results: Results | undefined, ref: string | undefined): { shown?: SeriesResults; failure?: Failure } {
  const row = results?.table.series.findIndex((each) => each.ref === ref) ?? -1;
  const series = results?.table.series[row];
  const job = useJob('series', results && series ? [results.query, results.fitted, series.series] : null);
  const { value: view, failure, status } = job;
  const current = useMemo(() => {
    if (!results || !series || !view) return undefined;
    return { ...view, results, series, forecast: results.forecasts.series[row] };
  }, [results, view]);
  return { shown: useLatest(current, ref ?? '', status === 'running'), failure };
}
