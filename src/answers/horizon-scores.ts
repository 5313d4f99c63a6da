/** How each method did at each horizon, over every origin of a holdout. */
import { ROUNDING } from '../arima/modelled-series';
import { moments, sequence } from '../base/arrays';
import { normalQuantile } from '../base/distributions';
import { dieboldMariano } from './diebold-mariano';
import type { Method, Rival } from './rivals';

export interface HorizonScore {
  method: Method;
  horizon: number;
  /** The forecasts that were scored. With none, the other figures are `null`. */
  count: number;
  mae: number | null;
  rmse: number | null;
  /** The mean of forecast less actual. */
  bias: number | null;
  /** The share of the actuals within the bounds. */
  coverage: number | null;
  /** Of the Diebold-Mariano test against SARMA's squared errors. */
  p: number | null;
}

/** NaN for what a method cannot give. */
export interface Predicted {
  point: number;
  lower: number;
  upper: number;
}

/** The forecasts at a horizon, by origin. */
export type Forecaster = (horizon: number, origins: readonly number[]) => Predicted[];

/** A rival's bounds are normal, with the mean square of its own errors at that horizon as they stood at the origin. */
export function withPastErrors(rival: Rival, actuals: Float64Array, level: number): Forecaster {
  const z = normalQuantile((1 + level) / 2);
  return (horizon, origins) => {
    let [row, squares, count] = [horizon, 0, 0];
    return origins.map((origin) => {
      for (; row < origin; row++) {
        const error = Number.isNaN(actuals[row]) ? NaN : rival(row - horizon + 1, row) - actuals[row];
        if (Number.isFinite(error)) [squares, count] = [squares + error * error, count + 1];
      }
      const [point, reach] = [rival(origin, origin + horizon - 1), z * Math.sqrt(squares / count)];
      return { point, lower: point - reach, upper: point + reach };
    });
  };
}

function meanOf(values: readonly number[]): number | null {
  const { mean } = moments(values);
  return Number.isFinite(mean) ? mean : null;
}

function isCovered({ lower, upper }: Predicted, actual: number): number {
  const slack = ROUNDING * Math.abs(actual);
  return Number.isNaN(upper - lower - actual) ? NaN : Number(actual >= lower - slack && actual <= upper + slack);
}

/** By method, then by horizon. The first method is the one that the others are tested against. */
export function horizonScores(
  actuals: Float64Array,
  firstOrigin: number,
  horizons: readonly number[],
  forecasters: ReadonlyMap<Method, Forecaster>,
): HorizonScore[] {
  const ownErrors = new Map<number, number[]>();
  return [...forecasters].flatMap(([method, forecaster]) =>
    horizons.map((horizon) => {
      const actual = actuals.subarray(firstOrigin + horizon - 1);
      const predicted = forecaster(horizon, sequence(firstOrigin, actuals.length - horizon));
      const errors = predicted.map(({ point }, i) => point - actual[i]);
      const own = ownErrors.get(horizon) ?? errors;
      ownErrors.set(horizon, own);
      const isPaired = (_: number, i: number): boolean => Number.isFinite(errors[i] - own[i]);
      const meanSquare = meanOf(errors.map((error) => error * error));
      return {
        method,
        horizon,
        count: moments(errors).count,
        mae: meanOf(errors.map(Math.abs)),
        rmse: meanSquare && Math.sqrt(meanSquare),
        bias: meanOf(errors),
        coverage: meanOf(predicted.map((each, i) => isCovered(each, actual[i]))),
        p: dieboldMariano(own.filter(isPaired), errors.filter(isPaired), horizon),
      };
    }),
  );
}
