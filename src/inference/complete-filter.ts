/**
 * The fast path for a series with no blanks: the Chandrasekhar recursions (Morf, Sidhu and Kailath 1974), O(r) a row where the
 * band filter takes O(r²). From a stationary start, the covariance changes between rows by a matrix of rank one, M L Lᵀ:
 *
 *   g ← g + M L_0 L,   L_i ← L_{i+1} − L_0 g_{i+1} / g_0,   M ← M · (old g_0) / (new g_0).
 */
import type { ModelledSeries } from '../model/modelled-series';
import { nonZeroLags } from '../model/polynomial';
import type { Recursion } from '../model/process';
import type { Innovations } from './band-filter';
import { movingAverageCovariances, startingCovariances } from './stationary';

/** Once the change in the covariance is below this share of it, the filter is in its steady state. */
const STEADY = 1e-17;

/** Fills `out` as `filterBand` does, up to the last observed row. */
export function filterComplete(recursion: Recursion, series: ModelledSeries, out: Innovations): void {
  const { ar } = recursion;
  const { w, levels } = series;
  const { level, meanEffect, variance } = out;
  const lags = nonZeroLags(ar);
  const size = Math.max(ar.length, recursion.ma.length);
  const g = startingCovariances(ar, movingAverageCovariances(recursion, size));
  const L = g.map((_, i) => (i + 1 < size ? g[i + 1] - (i + 1 < ar.length ? ar[i + 1] * g[0] : 0) : 0));
  let own = g[0];
  let precision = 1 / own;
  let M = -precision;
  let steady = false;

  const start = series.first + series.delta.degree;
  const end = series.last + 1;
  level.fill(0, start, end + size);
  meanEffect.fill(0, start, end + size);
  for (let t = start; t < end; t++) {
    // Until its row is reached, `level` holds the prediction of w, and `meanEffect` that of a constant 1.
    const value = w[t];
    const surprise = value - level[t];
    const meanSurprise = (meanEffect[t] = 1 - meanEffect[t]);
    level[t] = levels[t] - surprise;
    variance[t] = own;
    for (let k = 0; k < lags.length; k++) {
      level[t + lags[k]] -= ar[lags[k]] * value;
      meanEffect[t + lags[k]] -= ar[lags[k]];
    }
    const pull = surprise * precision;
    const meanPull = meanSurprise * precision;
    if (steady) {
      for (let i = 1; i < size; i++) {
        level[t + i] += g[i] * pull;
        meanEffect[t + i] += g[i] * meanPull;
      }
      continue;
    }
    const lead = L[0];
    const change = M * lead;
    const turn = lead * precision;
    let remaining = 0;
    for (let i = 1; i < size; i++) {
      const covariance = g[i];
      const next = L[i];
      level[t + i] += covariance * pull;
      meanEffect[t + i] += covariance * meanPull;
      g[i] = covariance + change * next;
      const turned = (L[i - 1] = next - covariance * turn);
      remaining += turned * turned;
    }
    M *= own;
    own += change * lead;
    precision = 1 / own;
    M *= precision;
    steady = -M * remaining < STEADY * own;
  }
}
