import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { chosen, withChoices, without } from '../../choices/choices';
import { useJob } from '../../state/use-job';
import type { SeriesResults } from '../../state/use-series';
import { ForecastChart, type ForecastChartProps, type Stretch, recentStart } from '../charts/forecast-chart';
import { Radios, Select } from '../controls/choices';
import type { PaneProps, Units } from '../props';
import { translate } from '../translate';
import type { Charted } from './units';

const SPANS = [
  { value: 'recent', text: 'Recent' },
  { value: 'all', text: 'All' },
] as const;
type Span = (typeof SPANS)[number]['value'];

/** The shocks that are discounted, and those that the user has kept. */
function useStretches({ choices }: PaneProps, { series, periods, shocks }: SeriesResults): Stretch[] {
  return useMemo(() => {
    const rowOf = (key: string): number => periods.findIndex((period) => period.key === key);
    const kept = [...chosen(choices, series.ref, 'keep'), ...chosen(choices, null, 'keep')].flatMap((choice) => {
      const [from, to = from] = choice.value.split('..').map(rowOf);
      return from >= 0 && to >= 0 ? [{ from, to, choice, kept: true }] : [];
    });
    const found = shocks.map(({ from, to }) => {
      const value = [...new Set([periods[from].key, periods[to].key])].join('..');
      return { from, to, choice: { line: series.ref, name: 'keep', value }, kept: false };
    });
    return [...kept, ...found.filter((shock) => !kept.some(({ from, to }) => from === shock.from && to === shock.to))];
  }, [choices, shocks]);
}

function planOf({ comparison: { against, view: compared }, view, shown }: PaneProps & Charted): ForecastChartProps['plan'] {
  const row = view.as === '' && compared?.rows.find(({ series }) => series === shown.series.series);
  return against && compared && row ? { legend: against.label, first: compared.from, values: row.planByPeriod } : undefined;
}

export function SeriesChart(props: PaneProps & Charted): JSX.Element {
  const { choices, choose, view, go, shown, figures, baseline, problem } = props;
  const { results, series } = shown;
  const { unit, years } = results.table;
  const [span, setSpan] = useState<Span>('recent');
  const [wantsAdjusted, setWantsAdjusted] = useState(false);
  const showsAdjusted = wantsAdjusted && view.as === '';
  const adjusted = useJob('adjusted', showsAdjusted ? [results.query, results.fitted, series.series] : null);
  const stretches = useStretches(props, shown);

  const looks = [
    { value: '', text: 'Figures as they are' },
    { value: 'adjusted', text: 'With the season taken out' },
    ...(years > 0 && unit !== 'year' ? [{ value: 'yoy', text: 'Growth on the year' }] : []),
    { value: 'change', text: `Growth on the ${unit}` },
  ];
  const look = (value: string): void => {
    setWantsAdjusted(value === 'adjusted');
    go({ as: value === 'adjusted' ? '' : (value as Units) });
  };
  const toggle = ({ choice, kept }: Stretch): void => choose((kept ? without : withChoices)(choices, [choice]));
  const failure = adjusted.failure?.message ?? problem;
  return (
    <div class="sp-section">
      <ForecastChart
        shown={shown}
        figures={figures}
        from={span === 'recent' ? recentStart(shown) : 0}
        adjusted={adjusted.value}
        rival={baseline && { legend: 'Baseline', point: baseline }}
        plan={planOf(props)}
        stretches={stretches}
        onToggle={toggle}
      />
      <div class="sp-row sp-chart-choices">
        <Select look="inline" label="Show" value={showsAdjusted ? 'adjusted' : view.as} choices={looks} onChange={look} />
        {recentStart(shown) > 0 && (
          <Radios<Span> look="segments" label="History shown" value={span} choices={SPANS} onChange={setSpan} />
        )}
      </div>
      {failure && <p class="sp-rule">{translate(failure, props.source)}</p>}
    </div>
  );
}
