import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ForecastView, Period } from '../../engine/views';
import type { Figures } from '../../sheet/formats';
import { Chart, type Readout } from './chart';
import type { Layer, Plot } from './plot';

interface ForecastChartProps {
  forecast: ForecastView;
  figures: Figures;
  /** The first row of the history that is drawn. */
  from: number;
  small?: boolean;
  /** Called when an unusual or an excluded period is clicked. */
  onToggle?: (period: Period) => void;
  /** Another forecast of the same periods, to compare with. */
  rival?: number[];
}

/** Leaves the forecast about a fifth of a narrow chart. */
export function recentStart({ data, point }: ForecastView): number {
  const start = data.history.length - Math.max(48, 4 * point.length);
  return start < 12 ? 0 : start;
}

function forecastPlot({ forecast, figures, from, rival, small }: ForecastChartProps): Plot {
  const { data, labels, point, intervals, filled, unusualRows } = forecast;
  const history = data.history.slice(from);
  const origin = history.length - 1;
  const known = (row: number): boolean => data.history[row]?.value !== null && !data.history[row]?.excluded;
  const past = (value: (period: Period, row: number) => number | null): (number | null)[] => [
    ...history.map((period, index) => value(period, from + index)),
    ...point.map(() => null),
  ];
  const future = (values: number[]): (number | null)[] => [...Array<null>(origin).fill(null), filled[from + origin], ...values];
  const [inner, outer] = intervals;

  const layers: Layer[] = [
    { kind: 'band', ink: 'band-outer', legend: '95%', lower: future(outer.lower), upper: future(outer.upper) },
    { kind: 'band', ink: 'band-inner', legend: '80%', lower: future(inner.lower), upper: future(inner.upper) },
    { kind: 'dashes', ink: 'history', values: past((_, row) => ([row - 1, row, row + 1].every(known) ? null : filled[row])) },
    { kind: 'line', ink: 'history', legend: 'Actual', values: past(({ value }, row) => (known(row) ? value : null)) },
    { kind: 'line', ink: 'accent', legend: rival ? 'Candidate' : 'Forecast', values: future(point) },
    { kind: 'dashes', ink: 'rival', legend: 'In use', values: rival ? future(rival) : past(() => null) },
    { kind: 'rings', ink: 'accent', legend: 'Estimated', values: past((_, row) => (known(row) ? null : filled[row])) },
    {
      kind: 'dots',
      ink: 'flag',
      legend: 'Unusual',
      values: past(({ value }, row) => (unusualRows.includes(row) ? value : null)),
    },
    { kind: 'dots', ink: 'faint', legend: 'Excluded', values: past(({ value, excluded }) => (excluded ? value : null)) },
  ];
  // Beside a form or in a ranking, the legend names only the two lines that are compared.
  if (small) for (const layer of layers) if (!rival || !['Candidate', 'In use'].includes(layer.legend ?? '')) delete layer.legend;
  return { labels: [...history.map(({ label }) => label), ...labels], layers, figures, origin };
}

export function ForecastChart(props: ForecastChartProps): JSX.Element {
  const { forecast, figures, from, small, onToggle, rival } = props;
  const { data, point, intervals, filled, unusualRows } = forecast;
  const plot = useMemo(() => forecastPlot(props), [forecast, figures, from, rival]);
  const pickable = useMemo(
    () =>
      data.history.flatMap(({ excluded }, row) => (row >= from && (excluded || unusualRows.includes(row)) ? [row - from] : [])),
    [forecast, from],
  );

  const readout = (index: number): Readout => {
    const row = from + index;
    const step = row - data.history.length;
    if (step >= 0) {
      const ranges = intervals.map(({ level, lower, upper }): [string, string] => [
        `${level * 100}%`,
        `${figures.value(lower[step])} to ${figures.value(upper[step])}`,
      ]);
      return { values: [['Forecast', figures.value(point[step])], ...ranges] };
    }
    const { value, excluded } = data.history[row];
    const estimate = filled[row];
    const values: [string, string][] = [['Actual', value === null ? 'missing' : figures.value(value)]];
    if ((value === null || excluded) && estimate !== null) values.push(['Estimated', figures.value(estimate)]);
    const remark = excluded
      ? 'Excluded. Click to restore.'
      : unusualRows.includes(row)
        ? 'Unusual. Click to exclude.'
        : undefined;
    return { values, remark: onToggle && remark };
  };

  return (
    <Chart
      plot={plot}
      label={`Chart of ${data.name}: history and forecast`}
      height={small ? 124 : 176}
      readout={readout}
      pickable={onToggle && pickable}
      onPick={(index) => onToggle?.(data.history[from + index])}
    />
  );
}
