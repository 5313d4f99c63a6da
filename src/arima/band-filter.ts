/**
 * The fast path for one series with a stationary start: the same predictions as the chain, from a state with no error nodes.
 *
 * With A(B) = ar(B) δ(B), each level is u_t − Σ A_i level_{t−i}, and u is a moving average whose covariance matrix is a band
 * (Ansley 1979). Row t of the band, g, is the covariance of level t with what is still unknown of the rows after it. Leaving
 * row t adds −K gᵀ − g Kᵀ + g_0 K Kᵀ to them, where K is g / g_0 at an observation, A at a blank, and fixed at an anchor.
 */
import { floats, zeros } from '../base/arrays';
import type { Differencing } from './differencing';
import type { ModelledSeries } from './modelled-series';
import { multiply, nonZeroLags } from '../stored/polynomial';
import type { Process, Recursion } from './process';
import { movingAverageCovariances, startingCovariances } from './stationary';

/** One-step predictions by row, for a w of mean zero. A mean μ adds μ · `meanEffect` to `level`. */
export interface Innovations {
  level: Float64Array;
  meanEffect: Float64Array;
  variance: Float64Array;
}

/** With room past the last row, since the filter writes ahead of the row that it is on. */
export function innovationsFor({ structure: { p, q, seasonalP, seasonalQ, period }, data }: Process): Innovations {
  const length = data.w.length + Math.max(p + seasonalP * period + data.delta.degree, q + seasonalQ * period) + 1;
  return { level: floats(length), meanEffect: floats(length), variance: floats(length) };
}

/** What the values of x before row t contribute to rows t, t + 1, … when w is zero. Blanks count as 0. */
function carried(ar: readonly number[], { polynomial, lags, degree }: Differencing, x: ArrayLike<number>, t: number): number[] {
  const own = zeros(degree);
  for (const lag of lags) for (let i = 0; i < lag; i++) own[i] -= polynomial[lag] * (x[t + i - lag] || 0);
  return multiply(ar, own);
}

/** The first rows of the band. They also hold what the stationary values before the start contribute. */
function startingBand(ar: readonly number[], covariances: readonly number[]): number[] {
  const size = covariances.length;
  const band: number[] = [];
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) band.push(covariances[j]);
  if (ar.length === 1) return band;
  const g = startingCovariances(ar, covariances);
  for (let i = ar.length - 1; i > 0; i--) {
    for (let j = i; j < size; j++) {
      const far = j < ar.length ? ar[j] : 0;
      band[(i - 1) * size + j - i] = band[i * size + j - i] + ar[i] * (far * g[0] - g[j]) - far * g[i];
    }
  }
  return band;
}

/** Collects K for each observed row from `from` on. */
export interface Gains {
  from: number;
  gains: number[][];
}

/** Fills `out` from the first row after the differencing's start up to `end`. */
export function filterBand(recursion: Recursion, series: ModelledSeries, end: number, out: Innovations, kept?: Gains): void {
  const { levels, trend, delta, diffuse } = series;
  const { level, meanEffect, variance } = out;
  const full = multiply(recursion.ar, delta.polynomial);
  const lags = nonZeroLags(full);
  const size = Math.max(full.length, recursion.ma.length);
  const covariances = movingAverageCovariances(recursion, size);
  // A ring of `size` rows; `head` is where row t starts.
  const band = startingBand(recursion.ar, covariances);
  const wrap = size * size;
  const g = zeros(size);
  let head = 0;

  const start = series.first + delta.degree;
  level.fill(0, start, end + size);
  meanEffect.fill(0, start, end + size);
  if (delta.degree > 0) level.set(carried(recursion.ar, delta, levels, start), start);
  const lastAnchor = diffuse.unpredictable.length > 0 ? diffuse.unpredictable[diffuse.unpredictable.length - 1] : -1;

  for (let t = start; t < end; t++) {
    for (let i = 0; i < size; i++) {
      g[i] = band[head + i];
      band[head + i] = covariances[i];
    }
    head = head + size === wrap ? 0 : head + size;
    const own = (variance[t] = g[0]);
    const observed = levels[t] === levels[t];
    // `meanEffect` holds the prediction of the trend until its row is reached, and then the error of that prediction.
    const value = observed ? levels[t] : level[t];
    const trendValue = observed ? trend[t] : meanEffect[t];
    const trendSurprise = (meanEffect[t] = trend[t] - meanEffect[t]);
    for (let k = 0; k < lags.length; k++) {
      level[t + lags[k]] -= full[lags[k]] * value;
      meanEffect[t + lags[k]] -= full[lags[k]] * trendValue;
    }

    if (!observed) {
      for (let k = 0; k < lags.length; k++) g[lags[k]] -= 0.5 * own * full[lags[k]];
      for (let k = 0; k < lags.length; k++) subtractSymmetric(band, head, size, lags[k], full[lags[k]], g);
      continue;
    }
    const surprise = value - level[t];
    const h = t <= lastAnchor ? diffuse.anchors.get(t) : undefined;
    if (h) {
      const gain = carried(recursion.ar, delta, h, t);
      for (let i = 1; i < gain.length; i++) g[i] -= 0.5 * own * gain[i];
      for (let i = 1; i < gain.length; i++) {
        if (gain[i] === 0) continue;
        level[t + i] += gain[i] * surprise;
        meanEffect[t + i] += gain[i] * trendSurprise;
        subtractSymmetric(band, head, size, i, gain[i], g);
      }
      continue;
    }
    const precision = 1 / own;
    if (kept && t >= kept.from) kept.gains.push(g.map((covariance) => covariance * precision));
    for (let i = 1, row = head; i < size; i++, row = row + size === wrap ? 0 : row + size) {
      const gain = g[i] * precision;
      if (gain === 0) continue;
      level[t + i] += gain * surprise;
      meanEffect[t + i] += gain * trendSurprise;
      for (let j = i, at = row; j < size; j++, at++) band[at] -= gain * g[j];
    }
  }
}

/** Subtracts weight · (e_lag gᵀ + g e_lagᵀ) from the rows after t, the first of which starts at `head`. */
function subtractSymmetric(band: number[], head: number, size: number, lag: number, weight: number, g: readonly number[]): void {
  const wrap = size * size;
  let row = head;
  for (let i = 1; i < lag; i++, row = row + size === wrap ? 0 : row + size) band[row + lag - i] -= weight * g[i];
  band[row] -= weight * g[lag];
  for (let j = lag; j < size; j++) band[row + j - lag] -= weight * g[j];
}
