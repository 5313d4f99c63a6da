/** A series as its chart shows it: in its own units or as growth, and beside its forecast without the assumptions. */
import { useMemo } from 'preact/hooks';
import type { Figures } from '../../sheet/formats';
import { useLatest, withoutAssumptions } from '../../state/use-analysis';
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
/** A line that no assumption reaches differs from its baseline by rounding at most. */
const ROUNDING = 1e-9;

export function useUnits({ view: { as } }: PaneProps, own: SeriesResults, figures: Figures): Charted {
  const { results, series } = own;
  const { fitted, forecasts, table } = results;
  const query = useMemo(() => withOptions(results.query, as && `as=${as}`), [results.query, as]);
  const plain = useMemo(() => withoutAssumptions(query), [query]);
  const growth = useJob('line', as ? [query, fitted, series.series, forecasts.labels.length] : null);
  const baseline = useJob('line', table.assumptions.length > 0 ? [plain, fitted, series.series, forecasts.labels.length] : null);
  const busy = [growth, baseline].some(({ status }) => status === 'running');

  const charted = useMemo(() => {
    if (busy) return undefined;
    const past = growth.value?.past;
    const periods = past && own.periods.map((period, row) => ({ ...period, value: past[row], filled: past[row] }));
    const shown = growth.value && periods ? { ...own, periods, forecast: growth.value.forecast } : own;
    const other = baseline.value?.forecast.point;
    const moves = other?.some((value, step) => Math.abs(value - shown.forecast.point[step]) > ROUNDING * Math.abs(value));
    return { shown, figures: past ? GROWTH : figures, baseline: moves ? other : undefined };
  }, [own, figures, busy, growth.value, baseline.value]);
  const latest = useLatest(charted, series.ref, true) ?? { shown: own, figures, baseline: undefined };
  return { ...latest, busy, problem: (growth.failure ?? baseline.failure)?.message };
}
