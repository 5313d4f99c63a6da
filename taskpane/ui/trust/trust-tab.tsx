import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { modelOf } from '../../choices/choices';
import type { SeriesBacktest } from '../../engine/views';
import type { Results } from '../../state/use-analysis';
import { useJob } from '../../state/use-job';
import { type SeriesResults, useSeries } from '../../state/use-series';
import { BacktestChart } from '../charts/backtest-chart';
import { Button } from '../controls/button';
import { Stepper } from '../controls/fields';
import { Message } from '../controls/message';
import { Progress } from '../controls/progress';
import { Disclosure, Placeholder, Table } from '../controls/section';
import { Formulas, withOptions } from '../formula';
import { SeriesSelect, currentSeries } from '../pickers';
import type { PaneProps } from '../props';
import { translate } from '../translate';
import { useFigures } from '../use-figures';
import { capitalise, count, fixed } from '../words';
import { Diagnostics } from './diagnostics';
import { Horizons, horizonsUpTo } from './horizons';
import { coverageSentence, tableSentence, usualHoldout, verdict } from './verdict';

export function TrustTab(props: PaneProps): JSX.Element | null {
  const { results, pending } = props.analysis;
  if (!results) return pending?.status === 'running' ? <Placeholder /> : null;
  return <Trust {...props} results={results} />;
}

/** The whole table is tested at once, as its forecasts are made. */
function Trust(props: PaneProps & { results: Results }): JSX.Element {
  const { source, settings, change, results } = props;
  const { table, forecasts, query } = results;
  const { shown } = useSeries(results, currentSeries(props, table).ref);
  const longest = Math.max(1, table.periods - 1);
  const holdout = Math.min(longest, settings.holdout ?? usualHoldout(table.periods, forecasts.labels.length));
  const steps = Math.min(holdout, forecasts.labels.length);
  const [inRuns, byHorizon] = useMemo(
    () => [`steps=${steps}`, `horizons=${horizonsUpTo(steps).join(' ')}`].map((option) => withOptions(query, option)),
    [query, steps],
  );
  const job = useJob('backtest', [inRuns, holdout]);
  const horizons = useJob('horizons', job.value ? [byHorizon, holdout] : null);
  const scores = horizons.value?.find(({ series }) => series === shown?.series.series)?.scores;
  const backtest = job.value?.find(({ series }) => series === shown?.series.series);
  const tooLong = `Hiding ${count(holdout, table.unit)} leaves too few to learn from.${holdout > 1 ? ' Test on fewer.' : ''}`;
  return (
    <>
      <SeriesSelect {...props} />
      {job.status === 'running' && (
        <>
          <Progress job={job} fallback="Testing" />
          <Placeholder />
        </>
      )}
      {job.status === 'cancelled' && (
        <Message tone="info" title="The test did not run" text="You cancelled it.">
          <Button onClick={job.retry}>Run the test</Button>
        </Message>
      )}
      {job.failure && (
        <Message
          tone="warning"
          title="The test did not run"
          text={job.failure.code === 'too-few-observations' ? tooLong : translate(job.failure.message, source)}
        />
      )}
      {shown && backtest && <Outcome {...props} shown={shown} backtest={backtest} steps={steps} />}
      {horizons.status === 'running' && <Progress job={horizons} fallback="Testing each horizon" />}
      {horizons.status === 'cancelled' && <Button onClick={horizons.retry}>Test each horizon</Button>}
      {horizons.failure && <p class="sp-hint">{`No errors by horizon. ${translate(horizons.failure.message, source)}`}</p>}
      {shown && scores && <Horizons source={source} shown={shown} scores={scores} />}
      {job.value && job.value.length > 1 && <p class="sp-hint">{tableSentence(job.value)}</p>}
      <Stepper
        label={`${capitalise(table.unit)}s to test on`}
        min={1}
        max={longest}
        value={holdout}
        onChange={(value) => change({ holdout: value })}
      />
      {shown && backtest && <Scores {...props} shown={shown} backtest={backtest} />}
      {shown && (
        <Disclosure title="Residuals and coefficients">
          <Diagnostics shown={shown} />
        </Disclosure>
      )}
      <Formulas {...props} calls={[inRuns, byHorizon].map(({ options }) => ['BACKTEST', holdout, options])} />
    </>
  );
}

type OutcomeProps = PaneProps & { shown: SeriesResults; backtest: SeriesBacktest };

function Outcome({ source, choices, shown, backtest, steps }: OutcomeProps & { steps: number }): JSX.Element {
  const { unit } = shown.results.table;
  const figures = useFigures(source, shown.series);
  const holdout = backtest.actual.length;
  const runs = Math.ceil(holdout / steps);
  const sentences = [
    `The last ${count(holdout, unit)} were hidden, then forecast from ${count(runs, 'starting point')}.`,
    steps < shown.forecast.point.length &&
      `That tests less than the ${count(shown.forecast.point.length, unit)} that you forecast.`,
    coverageSentence(backtest),
    modelOf(choices, shown.series.ref)?.label && 'You chose this model with all the data in view, so the test flatters it.',
  ];
  return (
    <div class="sp-section">
      <Message {...verdict(backtest, steps, unit, figures)} />
      <BacktestChart backtest={backtest} periods={shown.periods} steps={steps} figures={figures} />
      <p class="sp-hint">{sentences.filter(Boolean).join(' ')}</p>
    </div>
  );
}

function Scores({ source, shown, backtest }: OutcomeProps): JSX.Element {
  const figures = useFigures(source, shown.series);
  const rows = backtest.scores.map(({ method, mae, mase, logScore }) => [
    method,
    mae === null ? '–' : figures.value(mae),
    fixed(mase, 2),
    fixed(logScore, 2),
  ]);
  return (
    <Disclosure title="Scores">
      <Table label="Scores" header={['Method', 'MAE', 'MASE', 'Log score']} rows={rows} />
      <p class="sp-hint">Lower errors (MAE, MASE) are better, and so is a higher log score.</p>
    </Disclosure>
  );
}
