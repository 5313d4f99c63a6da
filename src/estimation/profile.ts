/** The exact likelihood of one series with no inputs, with the mean, and at σ = 0 the scale, solved for in closed form. */
import { filterBand, type Innovations } from '../inference/band-filter';
import { filterComplete } from '../inference/complete-filter';
import { LOG_TWO_PI } from '../math/distributions';
import type { ModelledSeries } from '../model/modelled-series';
import type { Recursion } from '../model/process';

export interface Profile {
  count: number;
  /** Σ log of the predictive variances. */
  logVariances: number;
  /** Σ surprise² / variance at the best mean. */
  squares: number;
  /** The generalised least-squares mean of w, and its precision. Both 0 with no constant. */
  mean: number;
  meanPrecision: number;
}

export function profile(recursion: Recursion, series: ModelledSeries, constant: boolean, out: Innovations): Profile {
  const end = series.last + 1;
  if (series.complete) filterComplete(recursion, series, out);
  else filterBand(recursion, series, end, out);
  const { level, meanEffect, variance } = out;
  const { levels, diffuse } = series;
  for (let i = 0; i < diffuse.unpredictable.length; i++) level[diffuse.unpredictable[i]] = NaN;

  let count = 0;
  let logVariances = 0;
  let product = 1;
  let squares = 0;
  let mixed = 0;
  let meanPrecision = 0;
  for (let t = series.first + series.delta.degree; t < end; t++) {
    const surprise = levels[t] - level[t];
    if (surprise !== surprise) continue;
    count++;
    const precision = 1 / variance[t];
    squares += surprise * surprise * precision;
    mixed += surprise * meanEffect[t] * precision;
    meanPrecision += meanEffect[t] * meanEffect[t] * precision;
    // One logarithm for many rows. A negative variance also ends up here, and makes the result NaN.
    product *= variance[t];
    if (!(product > 1e-100 && product < 1e100)) {
      logVariances += Math.log(product);
      product = 1;
    }
  }
  logVariances += Math.log(product);
  if (!constant) return { count, logVariances, squares, mean: 0, meanPrecision: 0 };
  const mean = mixed / meanPrecision;
  return { count, logVariances, squares: Math.max(0, squares - mean * mixed), mean, meanPrecision };
}

/** The log-likelihood when every variance is multiplied by `factor`. */
export function profileLikelihood({ count, logVariances, squares }: Profile, factor: number): number {
  return count > 0 ? -0.5 * (count * (LOG_TWO_PI + Math.log(factor)) + logVariances + squares / factor) : NaN;
}
