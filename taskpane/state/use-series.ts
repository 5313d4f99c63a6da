import { useMemo } from 'preact/hooks';
import type { HistoryView, Landing, NoteView, SeriesForecast, TableSeries } from '../engine/views';
import type { Failure } from '../host/failure';
import { type Results, useLatest } from './use-analysis';
import { useJob } from './use-job';

/** One series, with the numbers that it has in the whole table. */
export interface SeriesResults {
  results: Results;
  series: TableSeries;
  landings: Landing[];
  notes: NoteView[];
  forecast: SeriesForecast;
  history: HistoryView;
}

/** `ref` is `undefined` while no series is on show. */
export function useSeries(results: Results | undefined, ref: string | undefined): { shown?: SeriesResults; failure?: Failure } {
  const row = results?.table.series.findIndex((each) => each.ref === ref) ?? -1;
  const series = results?.table.series[row];
  const {
    value: history,
    failure,
    status,
  } = useJob('history', results && series ? [results.query, results.fitted, series.series] : null);
  const current = useMemo(() => {
    if (!results || !series || !history) return undefined;
    const { outlook, forecasts } = results;
    const notes = outlook.notes.filter((note) => note.series === series.series);
    return { results, series, landings: outlook.rows[row].landings, notes, forecast: forecasts.series[row], history };
  }, [results, history]);
  return { shown: useLatest(current, ref ?? '', status === 'running'), failure };
}
