/** The exact likelihood of one series with no inputs, in a form from which the best mean and scale follow in closed form. */
import { LOG_TWO_PI } from '../base/distributions';
import type { ModelledSeries } from './modelled-series';
import { recursionOf, type Process, type Recursion } from './process';
import type { Coefficients } from '../stored/types';
import { filterBand, innovationsFor, type Innovations } from './band-filter';
import { completeSums, LARGE_PRODUCT, SMALL_PRODUCT, type Sums } from './chandrasekhar';

export function bandSums(recursion: Recursion, series: ModelledSeries, out: Innovations): Sums {
  const { levels, diffuse, last } = series;
  const { level, meanEffect, variance } = out;
  filterBand(recursion, series, last + 1, out);
  for (let i = 0; i < diffuse.unpredictable.length; i++) level[diffuse.unpredictable[i]] = NaN;
  let count = 0,
    squares = 0,
    mixed = 0,
    meanPrecision = 0,
    logVariances = 0,
    product = 1;
  for (let t = series.first + series.delta.degree; t <= last; t++) {
    if (levels[t] !== levels[t] || level[t] !== level[t]) continue;
    count++;
    const surprise = levels[t] - level[t];
    const precision = 1 / variance[t];
    squares += surprise * surprise * precision;
    mixed += surprise * meanEffect[t] * precision;
    meanPrecision += meanEffect[t] * meanEffect[t] * precision;
    product *= variance[t];
    if (!(product > SMALL_PRODUCT && product < LARGE_PRODUCT)) {
      logVariances += Math.log(product);
      product = 1;
    }
  }
  return { count, logVariances: logVariances + Math.log(product), squares, mixed, meanPrecision };
}

/** The sums as a function of the coefficients, of which the intercept plays no part. */
export function sumsFunction(process: Process): (coefficients: Coefficients) => Sums {
  const { structure, data } = process;
  const start = data.first + data.delta.degree;
  if (data.complete)
    return (coefficients) => completeSums(recursionOf(structure, coefficients), data.w, start, data.last + 1, structure.constant);
  const out = innovationsFor(process);
  return (coefficients) => bandSums(recursionOf(structure, coefficients), data, out);
}

/** Σ surprise² / variance when w has this mean. */
export function squaresAt({ squares, mixed, meanPrecision }: Sums, mean: number): number {
  return Math.max(0, squares - mean * (2 * mixed - mean * meanPrecision));
}

/** The log-likelihood when w has this mean and every variance is multiplied by `factor`. */
export function likelihoodAt(sums: Sums, mean: number, factor = 1): number {
  return -0.5 * (sums.count * (LOG_TWO_PI + Math.log(factor)) + sums.logVariances + squaresAt(sums, mean) / factor);
}
