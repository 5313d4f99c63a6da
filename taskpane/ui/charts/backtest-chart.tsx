import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Period, SeriesBacktest } from '../../engine/views';
import type { Figures } from '../../sheet/formats';
import { Chart, type Readout } from './chart';
import type { Layer, Plot } from './plot';

interface BacktestChartProps {
  backtest: SeriesBacktest;
  /** The whole history, which ends with the withheld periods. */
  periods: Period[];
  /** The length of each run of forecasts. */
  steps: number;
  figures: Figures;
}

const LOOKS = {
  SARMA: { kind: 'line', ink: 'accent' },
  Naive: { kind: 'dashes', ink: 'faint' },
  'Seasonal naive': { kind: 'dashes', ink: 'rival' },
} as const;

/** Neighbouring runs touch, so they take turns on this many layers to stay separate lines. */
const TURNS = 3;

/** The periods before the first forecast that are drawn too. */
const leadIn = ({ periods, backtest, steps }: BacktestChartProps): number =>
  Math.min(steps, periods.length - backtest.actual.length);

function backtestPlot(props: BacktestChartProps): Plot {
  const { backtest, periods, steps, figures } = props;
  const lead = leadIn(props);
  const drawn = periods.slice(-lead - backtest.actual.length);
  const actual = drawn.map(({ value }) => value);
  const isOrigin = (index: number): boolean => index >= lead - 1 && (index + 1 - lead) % steps === 0 && index < drawn.length - 1;
  const runOf = (index: number): number => Math.floor((index - lead) / steps);

  const [own, ...naive] = backtest.scores.map(({ method, predicted }) =>
    Array.from({ length: TURNS }, (_, turn): Layer => {
      const values = actual.map((value, index) => {
        if (isOrigin(index) && runOf(index + 1) % TURNS === turn) return value;
        return index >= lead && runOf(index) % TURNS === turn ? predicted[index - lead] : null;
      });
      return { ...LOOKS[method], legend: turn === 0 ? method : undefined, values };
    }),
  );
  const layers: Layer[] = [
    ...naive.flat(),
    { kind: 'line', ink: 'history', legend: 'Actual', values: actual },
    ...own,
    { kind: 'dots', ink: 'accent', legend: 'Start', values: actual.map((value, index) => (isOrigin(index) ? value : null)) },
  ];
  return { labels: drawn.map(({ label }) => label), layers, shades: [], figures };
}

export function BacktestChart(props: BacktestChartProps): JSX.Element {
  const { backtest, periods, steps, figures } = props;
  const plot = useMemo(() => backtestPlot(props), [backtest, periods, steps, figures]);
  const lead = leadIn(props);

  const show = (value: number | null): string => (value === null ? 'missing' : figures.value(value));
  const readout = (index: number): Readout => {
    const { value } = periods[periods.length - plot.labels.length + index];
    const forecasts = backtest.scores.map(({ method, predicted }): [string, string] => [
      method,
      show(predicted[index - lead] ?? null),
    ]);
    return { values: [['Actual', show(value)], ...(index < lead ? [] : forecasts)] };
  };
  return (
    <Chart plot={plot} label="Chart of the backtest: actual values and each method’s forecasts" height={176} readout={readout} />
  );
}
