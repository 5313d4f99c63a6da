/** A series as its chart shows it: in its own units or as growth, and beside its forecast without the assumptions. */
import { useMemo } from 'preact/hooks';
import type { Figures } from '../../sheet/formats';
import { useLatest } from '../../state/use-analysis';
import { useJob } from '../../state/use-job';
import type { SeriesResults } from '../../state/use-series';
import { withOptions } from '../formula';
import type { PaneProps } from '../props';
import { growthText } from '../words';

export interface Charted {
  shown: SeriesResults;
  figures: Figures;
  /** Only where the assumptions move this line. */
  baseline: number[] | undefined;
  busy: boolean;
  problem: string | undefined;
}

const GROWTH: Figures = {
  isPercent: true,
  value: growthText,
  ticks: (values) =>
    values.map((value) => (value || 0).toLocaleString(undefined, { style: 'percent', maximumFractionDigits: 2 })),
};

export function useUnits({ view: { as } }: PaneProps, own: SeriesResults, figures: Figures): Charted {
  const { results, series } = own;
  const { fitted, forecasts, table } = results;
  const query = useMemo(() => withOptions(results.query, as && `as=${as}`), [results.query, as]);
  const job = useJob('line', as || table.assumptions.length > 0 ? [query, fitted, series.series, forecasts.labels.length] : null);
  const busy = job.status === 'running';

  const charted = useMemo(() => {
    if (busy) return undefined;
    const { past, forecast = own.forecast, baseline } = job.value ?? {};
    if (!past) return { shown: own, figures, baseline };
    const periods = own.periods.map((period, row) => ({ ...period, value: past[row], filled: past[row] }));
    return { shown: { ...own, periods, forecast }, figures: GROWTH, baseline };
  }, [own, figures, busy, job.value]);
  const latest = useLatest(charted, series.ref, true) ?? { shown: own, figures, baseline: undefined };
  return { ...latest, busy, problem: job.failure?.message };
}
