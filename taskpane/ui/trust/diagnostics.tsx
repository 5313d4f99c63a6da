import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { DiagnosticsView } from '../../engine/views';
import { useJob } from '../../state/use-job';
import type { SeriesResults } from '../../state/use-series';
import { Autocorrelations } from '../charts/autocorrelations';
import { Select } from '../controls/choices';
import { Facts, Placeholder, Section, Table } from '../controls/section';
import { fixed, percent } from '../words';

const SIGNIFICANCE = 0.05;

const pValue = (value: number): string => (value < 0.001 ? `below ${fixed(0.001, 3)}` : fixed(value, 3));

/** What a statistician looks at. */
export function Diagnostics({ shown: { results, series } }: { shown: SeriesResults }): JSX.Element {
  const { value, failure } = useJob('diagnostics', [results.query, results.fitted, series.series]);
  if (!value) return failure ? <p>{failure.message}</p> : <Placeholder />;
  return (
    <>
      <Residuals {...value} />
      {value.members.length > 0 && (
        <Section title="Coefficients">
          <Coefficients {...value} />
        </Section>
      )}
    </>
  );
}

function Residuals({ autocorrelations, autocorrelationBound, ljungBox }: DiagnosticsView): JSX.Element {
  return (
    <Section title="Residual autocorrelations">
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
    </Section>
  );
}

function Coefficients({ members }: DiagnosticsView): JSX.Element {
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
