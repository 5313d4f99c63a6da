import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { BacktestView } from '../../engine/views';
import type { Figures } from '../../sheet/formats';
import { Chart, type Readout } from './chart';
import type { Layer } from './plot';

const LOOKS = {
  SARMA: { kind: 'line', ink: 'accent' },
  Naive: { kind: 'dashes', ink: 'faint' },
  'Seasonal naive': { kind: 'dashes', ink: 'rival' },
} as const;

export function BacktestChart({ backtest, figures }: { backtest: BacktestView; figures: Figures }): JSX.Element {
  const { labels, actual, scores } = backtest;
  const plot = useMemo(() => {
    const methods = scores.map(({ method, predicted }): Layer => ({ ...LOOKS[method], legend: method, values: predicted }));
    const layers: Layer[] = [
      ...methods.slice(1),
      { kind: 'line', ink: 'history', legend: 'Actual', values: actual },
      methods[0],
      { kind: 'dots', ink: 'history', values: actual },
    ];
    return { labels, layers, figures };
  }, [backtest, figures]);

  const show = (value: number | null): string => (value === null ? 'missing' : figures.value(value));
  const readout = (index: number): Readout => ({
    values: [
      ['Actual', show(actual[index])],
      ...scores.map(({ method, predicted }): [string, string] => [method, show(predicted[index])]),
    ],
  });
  return (
    <Chart plot={plot} label="Chart of the backtest: actual values and each method’s forecasts" height={160} readout={readout} />
  );
}
