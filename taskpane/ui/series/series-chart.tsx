import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Figures } from '../../sheet/formats';
import { withCorrection, withoutCorrections } from '../../state/settings';
import { useJob } from '../../state/use-job';
import type { SeriesResults } from '../../state/use-series';
import { ForecastChart, type Stretch, recentStart } from '../charts/forecast-chart';
import { Checkbox, Radios } from '../controls/choices';
import type { PaneProps } from '../props';

const SPANS = [
  { value: 'recent', text: 'Recent' },
  { value: 'all', text: 'All' },
] as const;
type Span = (typeof SPANS)[number]['value'];

/** The shocks that are discounted, and those that the user has kept. */
function useStretches({ settings }: PaneProps, { series, periods, shocks }: SeriesResults): Stretch[] {
  return useMemo(() => {
    const rowOf = (key: string): number => periods.findIndex((period) => period.key === key);
    const kept = settings.corrections
      .filter(({ ref, kept: keys }) => ref === series.ref && keys.length > 0)
      .map(({ option, kept: keys }) => ({ from: rowOf(keys[0]), to: rowOf(keys[keys.length - 1]), option, kept: true }))
      .filter(({ from, to }) => from >= 0 && to >= 0);
    const found = shocks.map(({ from, to, keep }) => ({ from, to, option: keep, kept: false }));
    return [...kept, ...found.filter((shock) => !kept.some(({ option }) => option === shock.option))];
  }, [settings.corrections, shocks]);
}

export function SeriesChart(props: PaneProps & { shown: SeriesResults; figures: Figures }): JSX.Element {
  const { settings, change, shown, figures } = props;
  const { results, series, periods } = shown;
  const [span, setSpan] = useState<Span>('recent');
  const [showsAdjusted, setShowsAdjusted] = useState(false);
  const adjusted = useJob('adjusted', showsAdjusted ? [results.query, results.fitted, series.series] : null);
  const stretches = useStretches(props, shown);

  const toggle = ({ from, to, option, kept }: Stretch): void => {
    if (kept) return change(withoutCorrections(settings, (correction) => correction.option === option));
    const keys = periods.slice(from, to + 1).map(({ key }) => key);
    // Its two ends stand for a stretch, since a host stores little.
    change(withCorrection(settings, { ref: series.ref, option, kept: [keys[0], keys[keys.length - 1]] }));
  };
  return (
    <div class="sp-section">
      <ForecastChart
        shown={shown}
        figures={figures}
        from={span === 'recent' ? recentStart(shown) : 0}
        adjusted={adjusted.value}
        stretches={stretches}
        onToggle={toggle}
      />
      <div class="sp-row sp-chart-choices">
        <Checkbox label="Seasonally adjusted" checked={showsAdjusted} onChange={setShowsAdjusted} />
        {recentStart(shown) > 0 && (
          <Radios<Span> look="segments" label="History shown" value={span} choices={SPANS} onChange={setSpan} />
        )}
      </div>
      {adjusted.failure && <p class="sp-rule">{adjusted.failure.message}</p>}
    </div>
  );
}
