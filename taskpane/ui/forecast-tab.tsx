import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { LIMITS } from '../../src';
import type { ForecastView, Period } from '../engine/views';
import { Adopted } from './adopted';
import { ForecastChart, recentStart } from './charts/forecast-chart';
import { Radios } from './controls/choices';
import { Stepper } from './controls/fields';
import { Disclosure, Placeholder, Section, Table } from './controls/section';
import { TargetSelect } from './data-tab';
import type { PaneProps } from './props';
import { UnusualPeriods } from './unusual-periods';
import { useFigures } from './use-figures';
import { capitalise } from './words';

const SPANS = [
  { value: 'recent', text: 'Recent' },
  { value: 'all', text: 'All' },
] as const;
type Span = (typeof SPANS)[number]['value'];

export function ForecastTab(props: PaneProps): JSX.Element | null {
  const { roles, shown, pending } = props.analysis;
  const [span, setSpan] = useState<Span>('recent');
  if (!shown && pending?.status !== 'running') {
    return roles && roles.all.length > 1 ? (
      <Section title="Series to forecast">
        <TargetSelect {...props} look="wide" />
      </Section>
    ) : null;
  }
  return (
    <>
      <Adopted {...props} />
      {roles && (
        <div class="sp-row sp-title">
          {roles.all.length > 1 ? <TargetSelect {...props} look="title" /> : <h2>{roles.target.name}</h2>}
          {shown && recentStart(shown) > 0 && (
            <Radios<Span> look="segments" label="History shown" value={span} choices={SPANS} onChange={setSpan} />
          )}
        </div>
      )}
      {shown ? <Result {...props} forecast={shown} span={span} /> : <Placeholder />}
    </>
  );
}

function Result({
  source,
  settings,
  change,
  analysis,
  forecast,
  span,
}: PaneProps & { forecast: ForecastView; span: Span }): JSX.Element {
  const { data, labels, point, intervals, notes } = forecast;
  const figures = useFigures(source, data);
  const next = figures.value(point[0]);
  const range = (level: number, step: number): string =>
    `${figures.value(intervals[level].lower[step])} to ${figures.value(intervals[level].upper[step])}`;

  const isExcluded = ({ key }: Period): boolean => settings.excluded.includes(key);
  const toggle = (periods: Period[]): void => {
    const rest = settings.excluded.filter((key) => !periods.some((period) => period.key === key));
    change({ excluded: periods.every(isExcluded) ? rest : [...rest, ...periods.map(({ key }) => key)] });
  };

  return (
    <>
      <div class="sp-result" aria-busy={!analysis.forecast}>
        <div class="sp-headline" role="status">
          <p>
            <strong>{next}</strong> <span>{labels[0]}</span>
          </p>
          {range(0, 0) !== `${next} to ${next}` && <p class="sp-hint">80% chance of {range(0, 0)}</p>}
        </div>
        <ForecastChart
          forecast={forecast}
          figures={figures}
          from={span === 'recent' ? recentStart(forecast) : 0}
          onToggle={(period) => toggle([period])}
        />
      </div>
      <Stepper
        label={`${capitalise(data.unit)}s ahead`}
        min={1}
        max={LIMITS.horizon}
        value={settings.horizon}
        onChange={(horizon) => change({ horizon })}
      />
      <UnusualPeriods forecast={forecast} isExcluded={isExcluded} toggle={toggle} />
      {notes.length > 0 && (
        <Section title="What was found">
          <ul class="sp-notes">
            {notes.map((note) => (
              <li>{note.replace(/\blog=no lifts/, '“Allow negative forecasts” on the Model tab lifts')}</li>
            ))}
          </ul>
        </Section>
      )}
      <Disclosure title="Forecast table">
        <Table
          label="Forecast table"
          header={['Period', 'Forecast', '95% range']}
          rows={labels.map((label, step) => [label, figures.value(point[step]), range(1, step)])}
        />
      </Disclosure>
    </>
  );
}
