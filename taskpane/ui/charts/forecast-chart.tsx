import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Choice } from '../../choices/choices';
import type { Period } from '../../engine/views';
import type { Figures } from '../../sheet/formats';
import type { SeriesResults } from '../../state/use-series';
import { Chart, type Readout } from './chart';
import type { Layer, Plot, Shade } from './plot';

/** Rows that look like a shock. */
export interface Stretch {
  from: number;
  to: number;
  /** The choice that keeps them. */
  choice: Choice;
  kept: boolean;
}

export interface ForecastChartProps {
  shown: SeriesResults;
  figures: Figures;
  /** The first row of the history that is drawn. */
  from: number;
  small?: boolean;
  adjusted?: (number | null)[];
  stretches?: Stretch[];
  onToggle?: (stretch: Stretch) => void;
  /** Another forecast of the same periods, to compare with. */
  rival?: { legend: string; point: (number | null)[] };
  /** The name of the forecast itself. */
  legend?: string;
  /** What the periods are compared with, from the table's row `first` on. */
  plan?: { legend: string; first: number; values: Values };
}

type Values = (number | null)[];

/** Leaves the forecast about a fifth of a narrow chart. */
export function recentStart({ periods, forecast }: SeriesResults): number {
  const start = periods.length - Math.max(48, 4 * forecast.point.length);
  return start < 12 ? 0 : start;
}

function shadesOf({ shown, from, stretches = [] }: ForecastChartProps): Shade[] {
  const shocks = stretches.map(({ from: first, to, kept }): Shade => {
    return { kind: 'span', ink: kept ? 'kept' : 'shock', legend: kept ? 'Kept' : 'Shock', from: first - from, to: to - from };
  });
  const steps = shown.steps.map((row): Shade => ({
    kind: 'rule',
    ink: 'flag',
    legend: 'Step',
    from: row - from,
    to: row - from,
  }));
  return [...shocks, ...steps].filter(({ to }) => to >= 0);
}

function forecastPlot(props: ForecastChartProps): Plot {
  const { shown, figures, from, rival, plan, adjusted, small } = props;
  const { periods } = shown;
  const { point, intervals } = shown.forecast;
  const history = periods.slice(from);
  const origin = history.length - 1;
  const known = (row: number): boolean => periods[row]?.value !== null && !periods[row]?.excluded;
  const past = (value: (period: Period, row: number) => number | null): Values => [
    ...history.map((period, index) => value(period, from + index)),
    ...point.map(() => null),
  ];
  const future = (values: Values): Values => [
    ...Array<null>(origin).fill(null),
    history[origin].filled,
    ...values.map((value) => (Number.isFinite(value) ? value : null)),
  ];
  // Beside a form or in a ranking, the legend names only the two lines that are compared.
  const named = (legend: string): string | undefined => (small ? undefined : legend);

  const labels = [...history.map(({ label }) => label), ...shown.results.forecasts.labels];
  const bands = intervals.map(({ level, lower, upper }): Layer => {
    return {
      kind: 'band',
      ink: 'band',
      legend: named(`${Math.round(100 * level)}% range`),
      lower: future(lower),
      upper: future(upper),
    };
  });
  const layers: Layer[] = [
    ...bands,
    {
      kind: 'dashes',
      ink: 'flag',
      legend: plan?.legend,
      values: labels.map((_, index) => plan?.values[from + index - plan.first] ?? null),
    },
    { kind: 'dashes', ink: 'history', values: past(({ filled }, row) => ([row - 1, row, row + 1].every(known) ? null : filled)) },
    { kind: 'line', ink: 'history', legend: named('Actual'), values: past(({ value }, row) => (known(row) ? value : null)) },
    { kind: 'line', ink: 'accent', legend: rival ? (props.legend ?? 'Forecast') : named('Forecast'), values: future(point) },
    { kind: 'line', ink: 'rival', legend: 'Adjusted', values: past((_, row) => adjusted?.[row] ?? null) },
    { kind: 'dashes', ink: 'rival', legend: rival?.legend, values: rival ? future(rival.point) : past(() => null) },
    { kind: 'rings', ink: 'accent', legend: named('Estimated'), values: past(({ filled }, row) => (known(row) ? null : filled)) },
    { kind: 'dots', ink: 'faint', legend: named('Excluded'), values: past(({ value, excluded }) => (excluded ? value : null)) },
  ];
  return { labels, layers, shades: small ? [] : shadesOf(props), figures, origin };
}

export function ForecastChart(props: ForecastChartProps): JSX.Element {
  const { shown, figures, from, small, adjusted, stretches, onToggle, rival, plan } = props;
  const { periods, steps } = shown;
  const { point, intervals } = shown.forecast;
  const plot = useMemo(() => forecastPlot(props), [shown, figures, from, rival?.point, plan?.values, adjusted, stretches]);
  const stretchAt = (row: number): Stretch | undefined => stretches?.find((each) => each.from <= row && row <= each.to);

  const shownOr = (value: number | null): string => (Number.isFinite(value) ? figures.value(value as number) : '–');
  const futureReadout = (step: number): Readout => {
    const ranges = intervals.map(({ level, lower, upper }): [string, string] => [
      `${Math.round(100 * level)}%`,
      `${shownOr(lower[step])} to ${shownOr(upper[step])}`,
    ]);
    const other: [string, string][] = rival ? [[rival.legend, shownOr(rival.point[step])]] : [];
    return { values: [['Forecast', shownOr(point[step])], ...other, ...ranges] };
  };
  const pastReadout = (row: number): Readout => {
    const { value, excluded, filled } = periods[row];
    const values: [string, string][] = [['Actual', value === null ? 'missing' : figures.value(value)]];
    if ((value === null || excluded) && filled !== null) values.push(['Estimated', figures.value(filled)]);
    if (typeof adjusted?.[row] === 'number') values.push(['Adjusted', figures.value(adjusted[row])]);
    const stretch = stretchAt(row);
    if (stretch)
      return { values, remark: stretch.kept ? 'Kept. Click to discount it.' : 'A shock, discounted. Click to keep it.' };
    return { values, remark: steps.includes(row) ? 'A lasting change starts here.' : undefined };
  };
  const readout = (row: number): Readout => {
    const own = row < periods.length ? pastReadout(row) : futureReadout(row - periods.length);
    const planned = plan?.values[row - plan.first] ?? null;
    return plan && planned !== null ? { ...own, values: [...own.values, [plan.legend, figures.value(planned)]] } : own;
  };

  return (
    <Chart
      plot={plot}
      label={`Chart of ${shown.series.name}: history and forecast`}
      height={small ? 124 : 164}
      readout={(index) => readout(from + index)}
      pickable={stretches && [...plot.labels.keys()].filter((index) => stretchAt(from + index))}
      onPick={(index) => onToggle?.(stretchAt(from + index) as Stretch)}
    />
  );
}
