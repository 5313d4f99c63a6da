/** A backtest from every origin of a holdout, with the model fitted again once a year, and scored at each horizon apart. */
import { LIMITS } from '../base/capacity';
import { requireLevels, requireWhole, tableOf, type Data } from '../base/data';
import { SarmaError } from '../base/errors';
import { frameFor } from '../reading/frame';
import { yearOf } from '../reading/modelled-frame';
import { DEFAULTS } from '../stored/defaults';
import type { FitOptions } from '../stored/options';
import { complete, type Steps } from '../stored/progress';
import type { Model } from '../stored/types';
import { modelBefore, withheld } from './backtest';
import { boundsOf } from './forecast';
import { horizonScores, withPastErrors, type Forecaster, type HorizonScore, type Predicted } from './horizon-scores';
import { futureAt, pastForecast } from './past-forecasts';
import { rivalsOf, type Method } from './rivals';
import { comparisonIn, quoted, unitOf, type UnitOptions } from './units';

export interface HorizonBacktest {
  series: number;
  /** By method, then by horizon. */
  scores: HorizonScore[];
}

export interface HorizonOptions extends UnitOptions {
  /** That of the bounds whose coverage is scored. */
  level?: number;
}

const UNPREDICTED: Predicted = { point: NaN, lower: NaN, upper: NaN };

/** Regressors keep their true values, and every other series ends at each origin. A model is scored as it is. */
export function* backtestByHorizonSteps(
  data: Data,
  holdout: number,
  horizons: readonly number[],
  options: FitOptions | Model = {},
  { level = DEFAULTS.level, ...units }: HorizonOptions = {},
): Steps<HorizonBacktest[]> {
  requireLevels([level]);
  if (!Array.isArray(horizons) || horizons.length === 0)
    throw new SarmaError('bad-option', 'The horizons are no list. Give one, such as [1, 3, 12].');
  for (const horizon of horizons) requireWhole('A horizon', horizon, 1, LIMITS.horizon);
  const { frame, firstRow, targets } = withheld(data, holdout, options);
  const longest = Math.max(...horizons);
  if (longest > holdout) {
    const remedy = `Give a holdout of at least ${longest}, or shorter horizons.`;
    throw new SarmaError('bad-option', `A holdout of ${holdout} has no forecast at the horizon ${longest}. ${remedy}`);
  }

  const first = yield* modelBefore(frame, firstRow, options, false);
  const isDated = Boolean(frame.year ?? frame.calendar);
  const periodOf = (series: number): number => first.columns[series].period;
  const yearFor = (series: number): number => (!isDated && periodOf(series) > 1 ? periodOf(series) : yearOf(frame).rows);
  // The blanks that a total fixes are scored too.
  const { actuals } = frameFor(first, tableOf(frame));
  const comparisons = new Map(
    targets.map((series) => [series, comparisonIn(unitOf(units, series), frame, actuals[series], periodOf(series))]),
  );

  /** By origin, target and horizon. */
  const predicted: Predicted[][][] = [];
  let model = first;
  for (let origin = firstRow; origin + Math.min(...horizons) <= frame.origin; origin++) {
    if (origin > firstRow && (origin - firstRow) % yearFor(targets[0]) === 0)
      model = yield* modelBefore(frame, origin, options, false);
    const future = futureAt(model, frame, origin, Math.min(longest, frame.origin - origin), false, units);
    predicted[origin] = targets.map((series) =>
      horizons.map((horizon) => {
        if (origin + horizon > frame.origin) return UNPREDICTED;
        const { point, outcome } = pastForecast(future, series, origin + horizon - 1, comparisons.get(series) ?? null);
        return outcome ? { point, ...boundsOf(outcome, level, point) } : UNPREDICTED;
      }),
    );
    yield { series: targets[0], stage: 'Forecasting the withheld periods', fraction: (origin + 1 - firstRow) / holdout };
  }

  return targets.map((series, place) => {
    const [values, comparison] = [actuals[series].subarray(0, frame.origin), comparisons.get(series) ?? null];
    const figures = quoted(values, comparison);
    const own: Forecaster = (horizon, origins) => origins.map((origin) => predicted[origin][place][horizons.indexOf(horizon)]);
    const forecasters = new Map<Method, Forecaster>([['SARMA', own]]);
    for (const [method, rival] of rivalsOf(values, comparison, periodOf(series), yearFor(series)))
      forecasters.set(method, withPastErrors(rival, figures, level));
    return { series, scores: horizonScores(figures, firstRow, horizons, forecasters) };
  });
}

export const backtestByHorizon = (...given: Parameters<typeof backtestByHorizonSteps>): HorizonBacktest[] =>
  complete(backtestByHorizonSteps(...given));
