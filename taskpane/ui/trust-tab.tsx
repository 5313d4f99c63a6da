import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ForecastView } from '../engine/views';
import { useJob } from '../state/use-job';
import { Autocorrelations } from './charts/autocorrelations';
import { BacktestChart } from './charts/backtest-chart';
import { Button } from './controls/button';
import { Select } from './controls/choices';
import { Stepper } from './controls/fields';
import { Message } from './controls/message';
import { Disclosure, Facts, Placeholder, Section, Table } from './controls/section';
import { Progress } from './footer';
import type { PaneProps } from './props';
import { translate } from './translate';
import { useFigures } from './use-figures';
import { capitalise, coverageSentence, fixed, percent, verdict } from './words';

const USUAL_HOLDOUT = 12;
const SIGNIFICANCE = 0.05;

const pValue = (value: number): string => (value < 0.001 ? `below ${fixed(0.001, 3)}` : fixed(value, 3));

export function TrustTab(props: PaneProps): JSX.Element | null {
  const { forecast, pending } = props.analysis;
  if (!forecast) return pending?.status === 'running' ? <Placeholder /> : null;
  return (
    <>
      <Backtest {...props} forecast={forecast} />
      <Residuals forecast={forecast} />
      <Disclosure title="Coefficients">
        <Coefficients forecast={forecast} />
      </Disclosure>
    </>
  );
}

function Backtest({
  source,
  settings,
  change,
  analysis,
  forecast: { data },
}: PaneProps & { forecast: ForecastView }): JSX.Element {
  const figures = useFigures(source, data);
  const longest = Math.max(1, data.history.length - 1);
  const holdout = Math.min(longest, settings.holdout ?? Math.min(USUAL_HOLDOUT, Math.ceil(data.history.length / 4)));
  const job = useJob('backtest', analysis.query && [analysis.query, holdout]);
  const backtest = job.value;
  const caveat = settings.adopted ? ' You chose this model with all the data in view, so the test flatters it.' : '';
  return (
    <>
      <Section title="Can I trust it?">
        {job.status === 'running' && (
          <>
            <Progress job={job} fallback="Testing" />
            <Placeholder />
          </>
        )}
        {(job.failure || job.status === 'cancelled') && (
          <Message
            tone={job.failure ? 'warning' : 'info'}
            title="The test did not run"
            text={translate(job.failure?.message ?? 'You cancelled it.', source.range)}
          >
            {!job.failure && <Button onClick={job.retry}>Run the test</Button>}
          </Message>
        )}
        {backtest && (
          <>
            <Message {...verdict(backtest, data.unit, figures)} />
            <BacktestChart backtest={backtest} figures={figures} />
            <p class="sp-hint">
              {`These values were hidden from the model, then forecast one ${data.unit} ahead. ${coverageSentence(backtest)}${caveat}`}
            </p>
          </>
        )}
        <Stepper
          label={`${capitalise(data.unit)}s to test on`}
          min={1}
          max={longest}
          value={holdout}
          onChange={(value) => change({ holdout: value })}
        />
      </Section>
      {backtest && (
        <Disclosure title="Scores">
          <Table
            label="Scores"
            header={['Method', 'MAE', 'MASE', 'Log score']}
            rows={backtest.scores.map(({ method, mae, mase, logScore }) => [
              method,
              mae === null ? '–' : figures.value(mae),
              fixed(mase, 2),
              fixed(logScore, 2),
            ])}
          />
          <p class="sp-hint">Lower errors (MAE, MASE) are better, and so is a higher log score.</p>
        </Disclosure>
      )}
    </>
  );
}

function Residuals({ forecast: { autocorrelations, autocorrelationBound, ljungBox } }: { forecast: ForecastView }): JSX.Element {
  return (
    <Disclosure title="Residual autocorrelations">
      {autocorrelations.length === 0 || autocorrelationBound === null ? (
        <p>There are too few errors to look for a pattern in them.</p>
      ) : (
        <>
          {ljungBox && (
            <p>
              {ljungBox.pValue < SIGNIFICANCE
                ? 'The model’s past errors follow a pattern, so it misses something and its ranges may be too narrow.'
                : 'The model’s past errors look like noise, as they should.'}
            </p>
          )}
          <Autocorrelations values={autocorrelations} bound={autocorrelationBound} />
          <p class="sp-hint">
            By lag. Noise would keep about 19 bars in 20 within the band.
            {ljungBox &&
              ` Ljung-Box over ${ljungBox.lags} lags: ${fixed(ljungBox.statistic, 1)}, p-value ${pValue(ljungBox.pValue)}.`}
          </p>
        </>
      )}
    </Disclosure>
  );
}

function Coefficients({ forecast: { members } }: { forecast: ForecastView }): JSX.Element {
  const [chosen, setChosen] = useState('0');
  const member = members[Number(chosen)] ?? members[0];
  const figure = (value: number | null): string =>
    value !== null && value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e6)
      ? value.toExponential(2)
      : fixed(value, 3);
  return (
    <>
      {members.length > 1 ? (
        <Select
          look="wide"
          label="Model of the blend"
          value={String(members.indexOf(member))}
          choices={members.map(({ label, weight }, index) => ({ value: String(index), text: `${percent(weight)} · ${label}` }))}
          onChange={setChosen}
        />
      ) : (
        <p>{member.label}</p>
      )}
      <Table
        label="Coefficients"
        header={['Term', 'Estimate', 'Std. error']}
        rows={member.coefficients.map(({ name, value, standardError }) => [name, figure(value), figure(standardError)])}
      />
      <Facts
        facts={[
          ['Log-likelihood', fixed(member.logLikelihood, 2)],
          ['AICc', fixed(member.aicc, 2)],
          ['Observations', String(member.observations)],
          ['Converged', member.converged ? 'Yes' : 'No'],
        ]}
      />
    </>
  );
}
