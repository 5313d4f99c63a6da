/** One-step forecasts of the last rows by a model that never saw them, beside the naive forecasts. */
import { LIMITS } from '../capacity';
import { requireLevels, requireWhole, tableOf, type Data, type Frame } from '../data';
import { bind } from '../effects/bind';
import { isSarmaError, SarmaError } from '../errors';
import { fitSteps } from '../fit';
import { mixtureLogDensity, mixtureMedian, mixtureQuantile, type Component } from '../forecasting/mixture';
import { finiteOrNull, oneStepMixtures } from '../forecasting/one-step';
import { moments, sequence } from '../math/arrays';
import { normalQuantile } from '../math/distributions';
import { frameFor, isModel, targetsOf } from '../model/frame';
import { ROUNDING } from '../model/modelled-series';
import type { FitOptions } from '../model/options';
import type { Model } from '../model/types';
import { DEFAULTS } from '../planning/defaults';
import { frameToFit } from '../planning/plan';
import { complete, type ProgressCallback, type Steps } from '../progress';
import type { Backtest, BacktestResult, BacktestScore } from '../results';

/** The latest value a whole number of `lag`s before the row, and that number. */
function latest(values: Float64Array, row: number, lag: number): { value: number; steps: number } {
  let steps = 1;
  while (row - steps * lag >= 0 && Number.isNaN(values[row - steps * lag])) steps++;
  return { value: values[row - steps * lag] ?? NaN, steps };
}

/** The changes of a random walk at this lag, each scaled to one step. */
function walkChanges(training: Float64Array, lag: number): Float64Array {
  return training.map((value, row) => {
    if (Number.isNaN(value)) return NaN;
    const previous = latest(training, row, lag);
    return (value - previous.value) / Math.sqrt(previous.steps);
  });
}

/** A random walk at this lag, with its variance taken from the training rows. */
function naiveMixtures(values: Float64Array, firstRow: number, lag: number): (row: number) => Component[] {
  const { mean, variance } = moments(walkChanges(values.subarray(0, firstRow), lag));
  return (row) => {
    const { value, steps } = latest(values, row, lag);
    return Number.isNaN(value)
      ? []
      : [{ weight: 1, mean: value, deviation: Math.sqrt(steps * (variance + mean * mean)), log: false }];
  };
}

function backtestSeries(
  model: Model,
  frame: Frame,
  series: number,
  firstRow: number,
  level: number,
  own: (row: number) => Component[],
): Backtest {
  const values = frame.columns[series];
  const { period, nonNegative } = model.columns[series];
  const rows = sequence(firstRow, frame.origin - 1);
  const training = values.subarray(0, firstRow);
  const seasonal = period > 1 && moments(walkChanges(training, period)).count > 0;
  const scale = moments(walkChanges(training, seasonal ? period : 1).map(Math.abs)).mean;
  const z = normalQuantile((1 + level) / 2);

  function score(method: BacktestScore['method'], mixtureAt: (row: number) => Component[], floor = -Infinity): BacktestScore {
    const cases = rows.map((row) => {
      const components = mixtureAt(row);
      const actual = values[row];
      if (components.length === 0) return { predicted: NaN, error: NaN, density: NaN, covered: NaN };
      const quantile = (side: number): number => Math.max(floor, mixtureQuantile(components, (1 + side * level) / 2, side * z));
      const slack = ROUNDING * Math.abs(actual);
      const predicted = Math.max(floor, mixtureMedian(components));
      if (Number.isNaN(actual)) return { predicted, error: NaN, density: NaN, covered: NaN };
      const density = mixtureLogDensity(components, actual);
      const covered = Number(actual >= quantile(-1) - slack && actual <= quantile(1) + slack);
      return { predicted, error: Math.abs(actual - predicted), density: Number.isNaN(density) ? -Infinity : density, covered };
    });
    const mean = (field: 'error' | 'density' | 'covered'): number => moments(cases.map((entry) => entry[field])).mean;
    return {
      method,
      logScore: finiteOrNull(mean('density')),
      mae: finiteOrNull(mean('error')),
      mase: finiteOrNull(mean('error') / scale),
      coverage: finiteOrNull(mean('covered')),
      predicted: cases.map(({ predicted }) => finiteOrNull(predicted)),
    };
  }

  const scores = [score('SARMA', own, nonNegative ? 0 : -Infinity), score('Naive', naiveMixtures(values, firstRow, 1))];
  if (seasonal) scores.push(score('Seasonal naive', naiveMixtures(values, firstRow, period)));
  return { series, firstRow, actual: rows.map((row) => finiteOrNull(values[row])), scores };
}

function* fitBefore(frame: Frame, firstRow: number, options: FitOptions): Steps<Model> {
  try {
    return yield* fitSteps({ ...tableOf(frame), origin: firstRow }, options);
  } catch (error) {
    if (!isSarmaError(error) || error.code !== 'too-few-observations') throw error;
    const holdout = frame.origin - firstRow;
    if (holdout === 1) throw new SarmaError(error.code, `With the last row withheld: ${error.message}`);
    throw new SarmaError(error.code, `With the last ${holdout} rows withheld: ${error.message} A smaller holdout also helps.`);
  }
}

/** Options are fitted without the withheld rows; a model is scored as it is. */
export function* backtestSteps(
  data: Data,
  holdout: number,
  options: FitOptions | Model = {},
  level: number = DEFAULTS.level,
): Steps<BacktestResult> {
  requireWhole('The holdout', holdout, 1, LIMITS.points);
  requireLevels([level]);
  const frame = isModel(options) ? frameFor(options, data) : frameToFit(data, options);
  const firstRow = frame.origin - holdout;
  if (firstRow < 1) {
    throw new SarmaError(
      'too-few-observations',
      `A holdout of ${holdout} needs at least ${holdout + 3} rows, and the data has ${frame.origin}. Use a smaller holdout.`,
    );
  }
  const model = isModel(options) ? options : yield* fitBefore(frame, firstRow, options);
  const { processes } = bind(model, frame, frame.origin, true);
  const series = targetsOf(model).map((target) =>
    backtestSeries(model, frame, target, firstRow, level, oneStepMixtures(processes, target)),
  );
  return { model, series };
}

export function backtest(
  data: Data,
  holdout: number,
  options: FitOptions | Model = {},
  level: number = DEFAULTS.level,
  onProgress?: ProgressCallback,
): BacktestResult {
  return complete(backtestSteps(data, holdout, options, level), onProgress);
}
