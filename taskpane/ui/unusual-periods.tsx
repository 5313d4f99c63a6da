import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ForecastView, Period } from '../engine/views';
import { Button } from './controls/button';

const SHORT_LIST = 3;

interface UnusualPeriodsProps {
  forecast: ForecastView;
  isExcluded(period: Period): boolean;
  toggle(periods: Period[]): void;
}

/** Neighbouring periods that are all unusual, or all excluded, go together. The latest come first, as they matter most. */
function runsOf({ data: { history }, unusualRows }: ForecastView): Period[][] {
  const kind = (row: number): string | null =>
    history[row]?.excluded ? 'excluded' : unusualRows.includes(row) ? 'unusual' : null;
  const runs: Period[][] = [];
  history.forEach((period, row) => {
    if (!kind(row)) return;
    if (kind(row) !== kind(row - 1)) runs.unshift([]);
    runs[0].push(period);
  });
  return runs;
}

export function UnusualPeriods({ forecast, isExcluded, toggle }: UnusualPeriodsProps): JSX.Element | null {
  const [all, setAll] = useState(false);
  const runs = runsOf(forecast);
  if (runs.length === 0) return null;
  const hidden = all || runs.length <= SHORT_LIST + 1 ? 0 : runs.length - SHORT_LIST;
  return (
    <ul class="sp-list sp-unusual" aria-label="Unusual periods">
      {runs.slice(0, runs.length - hidden).map((run) => {
        const label = run.length === 1 ? run[0].label : `${run[0].label} to ${run[run.length - 1].label}`;
        const excluded = run.every(isExcluded);
        const action = excluded ? 'Restore' : 'Exclude';
        return (
          <li key={run[0].key} class="sp-row">
            <span class={excluded ? 'sp-period sp-period-excluded' : 'sp-period'}>
              <b>{label}</b> {excluded ? 'counts as missing' : 'looks unusual'}
            </span>
            <Button kind="link" label={`${action} ${label}`} onClick={() => toggle(run)}>
              {action}
            </Button>
          </li>
        );
      })}
      {hidden > 0 && (
        <li class="sp-row">
          <Button kind="link" onClick={() => setAll(true)}>{`Show ${hidden} more`}</Button>
        </li>
      )}
    </ul>
  );
}
