/** Forecasts of the last rows by a model that never saw them, beside the naive forecasts. */
import { LIMITS } from '../base/capacity';
import { requireLevels, requireWhole, tableOf, type Data, type Frame } from '../base/data';
import { isSarmaError, SarmaError } from '../base/errors';
import { fitSteps } from '../fit/fit';
import { mixtureOutcome } from '../future/outcome';
import { finiteOrNull } from './one-step';
import { firstObserved, moments, sequence } from '../base/arrays';
import { frameFor, givenFrame, isModel, targetsOf } from '../reading/frame';
import { ROUNDING } from '../arima/modelled-series';
import type { FitOptions } from '../stored/options';
import type { Model } from '../stored/types';
import { DEFAULTS } from '../stored/defaults';
import { frameToFit, isTarget } from '../search/plan';
import { complete, type ProgressCallback, type Steps } from '../stored/progress';
import type { Backtest, BacktestResult, BacktestScore } from '../stored/results';
import { NO_FORECAST, pastForecasts, type PastForecast } from './past-forecasts';
import { latestRow } from './rivals';
import { comparisonIn, quoted, unitOf, type UnitOptions } from './units';

/** The latest value before row `known` that lies a whole number of `lag`s before the row, and that number. */
function latest(values: Float64Array, row: number, lag: number, known = row): { value: number; lags: number } {
  const found = latestRow(values, known, row, lag);
  return { value: values[found] ?? NaN, lags: (row - found) / lag };
}

/** The changes of a random walk at this lag, each scaled to one step. */
function walkChanges(training: Float64Array, lag: number): Float64Array {
  return training.map((value, row) => {
    if (Number.isNaN(value)) return NaN;
    const previous = latest(training, row, lag);
    return (value - previous.value) / Math.sqrt(previous.lags);
  });
}

/** The withheld rows, which are cut into runs of `steps` from the first. */
interface Holdout {
  firstRow: number;
  end: number;
  steps: number;
}

/** A random walk at this lag, with its variance taken from the training rows. */
function naiveForecasts(values: Float64Array, { firstRow, end, steps }: Holdout, lag: number): PastForecast[] {
  const { mean, variance } = moments(walkChanges(values.subarray(0, firstRow), lag));
  return sequence(firstRow, end - 1).map((row) => {
    const { value, lags } = latest(values, row, lag, row - ((row - firstRow) % steps));
    const walk = { weight: 1, mean: value, deviation: Math.sqrt(lags * (variance + mean * mean)), log: false };
    return Number.isNaN(value) ? NO_FORECAST : { point: value, outcome: mixtureOutcome([walk], 0, 1, walk.deviation) };
  });
}

function backtestSeries(
  values: Float64Array,
  period: number,
  holdout: Holdout,
  level: number,
  own: PastForecast[],
): Omit<Backtest, 'series'> {
  const { firstRow, end } = holdout;
  const actuals = Array.from(values.subarray(firstRow, end));
  const training = values.subarray(0, firstRow);
  const seasonal = period > 1 && moments(walkChanges(training, period)).count > 0;
  const scale = moments(walkChanges(training, seasonal ? period : 1).map(Math.abs)).mean;

  function score(method: BacktestScore['method'], forecasts: readonly PastForecast[]): BacktestScore {
    const cases = forecasts.map(({ point: predicted, outcome }, i) => {
      const actual = actuals[i];
      if (!outcome || Number.isNaN(predicted - actual)) return { predicted, error: NaN, density: NaN, covered: NaN };
      const quantile = (side: number): number => outcome.quantile((1 + side * level) / 2);
      const slack = ROUNDING * Math.abs(actual);
      const logDensity = outcome.logDensity(actual);
      // A value that is certain has no density.
      const density = outcome.least === outcome.most ? NaN : Number.isNaN(logDensity) ? -Infinity : logDensity;
      const covered = Number(actual >= quantile(-1) - slack && actual <= quantile(1) + slack);
      return { predicted, error: Math.abs(actual - predicted), density, covered };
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

  const scores = [score('SARMA', own), score('Naive', naiveForecasts(values, holdout, 1))];
  if (seasonal) scores.push(score('Seasonal naive', naiveForecasts(values, holdout, period)));
  return { firstRow, actual: actuals.map(finiteOrNull), scores };
}

const targetsIn = (frame: Frame, options: FitOptions | Model): number[] =>
  isModel(options) ? targetsOf(options) : sequence(0, frame.columns.length - 1).filter((series) => isTarget(options, series));

/** The data, and the first of its rows that are withheld. */
export function withheld(
  data: Data,
  holdout: number,
  options: FitOptions | Model,
): { frame: Frame; firstRow: number; targets: number[] } {
  requireWhole('The holdout', holdout, 1, LIMITS.points);
  const frame = isModel(options) ? givenFrame(options, data) : frameToFit(data, options);
  if (frame.origin > holdout) return { frame, firstRow: frame.origin - holdout, targets: targetsIn(frame, options) };
  throw new SarmaError(
    'too-few-observations',
    `A holdout of ${holdout} needs at least ${holdout + 3} rows, and the data has ${frame.origin}. Use a smaller holdout.`,
  );
}

/**
 * Fitted to the rows before `firstRow`. A series that starts later does not stop the others. No path is given, and other columns
 * are published early only where they `areOut`.
 */
export function* modelBefore(frame: Frame, firstRow: number, options: FitOptions | Model, areOut: boolean): Steps<Model> {
  if (isModel(options)) return options;
  const targets = targetsIn(frame, options);
  const started = targets.filter((series) => firstObserved(frame.columns[series].subarray(0, firstRow)) >= 0);
  const fewer = started.length > 0 && started.length < targets.length;
  const before = { ...options, scenario: [], ...(fewer && { targets: started }), ...(!areOut && { published: [] }) };
  try {
    return yield* fitSteps({ ...tableOf(frame), origin: firstRow }, before);
  } catch (error) {
    if (!isSarmaError(error) || error.code !== 'too-few-observations') throw error;
    const holdout = frame.origin - firstRow;
    if (holdout === 1) throw new SarmaError(error.code, `With the last row withheld: ${error.message}`);
    throw new SarmaError(error.code, `With the last ${holdout} rows withheld: ${error.message} A smaller holdout also helps.`);
  }
}

/** Options are fitted without the withheld rows; a model is scored as it is. Each run of `steps` rows is forecast from its own start. */
export function* backtestSteps(
  data: Data,
  holdout: number,
  options: FitOptions | Model = {},
  level: number = DEFAULTS.level,
  steps = 1,
  units: UnitOptions = {},
): Steps<BacktestResult> {
  requireWhole('steps', steps, 1, LIMITS.horizon);
  requireLevels([level]);
  const { frame, firstRow, targets } = withheld(data, holdout, options);
  const model = yield* modelBefore(frame, firstRow, options, steps === 1);
  const forecasts = yield* pastForecasts(model, frame, firstRow, steps, units);
  const runs = { firstRow, end: frame.origin, steps };
  const none = sequence(1, holdout).map(() => NO_FORECAST);
  // The blanks that a total fixes are scored too.
  const { actuals } = frameFor(model, tableOf(frame));
  const series = targets.map((target) => {
    const { period } = model.columns[target];
    const figures = quoted(actuals[target], comparisonIn(unitOf(units, target), frame, actuals[target], period));
    return { series: target, ...backtestSeries(figures, period, runs, level, forecasts.get(target) ?? none) };
  });
  return { model, series };
}

export function backtest(
  data: Data,
  holdout: number,
  options: FitOptions | Model = {},
  level: number = DEFAULTS.level,
  onProgress?: ProgressCallback,
  steps = 1,
  units: UnitOptions = {},
): BacktestResult {
  return complete(backtestSteps(data, holdout, options, level, steps, units), onProgress);
}
