/**
 * Classical seasonal indices that cope with blanks. The trend is a local line over one season's width, which on complete data is the
 * centred moving average; where blanks or an end unbalance its window, trend and indices are refitted in turn.
 */
import { firstObserved, floats, lastObserved, sum, zeros } from '../base/arrays';
import { fToNormal } from '../base/distributions';

export interface Season {
  /** Additive and unshrunk. Row t takes `indices[t % period]`. */
  indices: number[];
  /** The variance of the indices over their sampling variance: about 1 with no season. */
  f: number;
  /** The same evidence as a normal score, which compares across periods. */
  score: number;
  /** The residuals' degrees of freedom, and the share of them that is left once their autocorrelation is allowed for. */
  degrees: number;
  independence: number;
}

/** Above this F, seasonal indices are worth taking out. */
export const INDEX_F = 1.8;

/** With longer seasons an evolving one costs too much, and too few have been seen to tell how they change. */
export const LONGEST_EVOLVING_PERIOD = 60;

const ROUNDS = 3;

/** Whether there are two full seasons to compare, with enough of them observed. */
export function spansTwoSeasons(x: Float64Array, period: number): boolean {
  let count = 0;
  for (let t = 0; t < x.length; t++) if (x[t] === x[t]) count++;
  return period > 1 && lastObserved(x) - firstObserved(x) + 1 >= 2 * period && count >= Math.max(1.5 * period, period + 4);
}

/** x less its local line, for an x that is already free of its season. The window slides, so this is O(n). */
function detrend(x: Float64Array, period: number, out: Float64Array): void {
  const half = Math.max(period >> 1, 2);
  const edge = period % 2 === 0 ? 0.5 : 0;
  // Sums over the window of 1, u, u², x and u x, where u counts rows from the centre.
  let n = 0;
  let su = 0;
  let suu = 0;
  let sx = 0;
  let sux = 0;
  for (let t = -half; t < x.length; t++) {
    const entering = t + half < x.length ? x[t + half] : NaN;
    const leaving = t >= half ? x[t - half] : NaN;
    const enters = entering === entering ? 1 : 0;
    const leaves = leaving === leaving ? 1 : 0;
    const newest = enters ? entering : 0;
    const oldest = leaves ? leaving : 0;
    n += enters;
    su += enters * half;
    suu += enters * half * half;
    sx += newest;
    sux += newest * half;
    if (t >= 0) {
      const weight = n - edge * (enters + leaves);
      const meanU = (su - edge * half * (enters - leaves)) / weight;
      const meanX = (sx - edge * (newest + oldest)) / weight;
      const spread = suu - edge * half * half * (enters + leaves) - weight * meanU * meanU;
      const slope = spread > 1e-6 ? (sux - edge * half * (newest - oldest) - weight * meanU * meanX) / spread : 0;
      out[t] = x[t] - meanX + slope * meanU;
    }
    n -= leaves;
    su += leaves * half;
    suu -= leaves * half * half;
    sx -= oldest;
    sux += oldest * half;
    suu += n - 2 * su;
    su -= n;
    sux -= sx;
  }
}

export function estimateSeason(x: Float64Array, period: number, rounds = ROUNDS): Season {
  const indices = zeros(period);
  const counts = zeros(period);
  const base = x[firstObserved(x)];
  for (let phase = 0; phase < period; phase++) for (let t = phase; t < x.length; t += period) if (x[t] === x[t]) counts[phase]++;
  const seen = counts.filter((count) => count > 0).length;
  const free = floats(x.length);
  const residuals = floats(x.length);
  let squares = 0;
  for (let round = 0; round < rounds; round++) {
    for (let phase = 0; phase < period; phase++)
      for (let t = phase; t < x.length; t += period) free[t] = x[t] - base - indices[phase];
    detrend(free, period, residuals);
    squares = 0;
    for (let phase = 0; phase < period; phase++) {
      let total = 0;
      for (let t = phase; t < x.length; t += period) {
        if (residuals[t] !== residuals[t]) continue;
        total += residuals[t];
        squares += residuals[t] * residuals[t];
      }
      if (counts[phase] === 0) continue;
      const step = total / counts[phase];
      indices[phase] += step;
      for (let t = phase; t < x.length; t += period) residuals[t] -= step;
      squares -= (total * total) / counts[phase];
    }
    const mean = sum(indices) / seen;
    for (let phase = 0; phase < period; phase++) if (counts[phase] > 0) indices[phase] -= mean;
  }
  const degrees = Math.max(1, sum(counts) - seen + 1 - x.length / Math.max(period, 4));
  const explained = sum(indices.map((index, phase) => counts[phase] * index * index)) / Math.max(1, seen - 1);
  const f = explained > 0 ? Math.min(1e12, explained / Math.max(squares / degrees, 0)) : 0;
  let lagged = 0;
  for (let t = 1; t < x.length; t++) lagged += residuals[t] * residuals[t - 1] || 0;
  const persistence = Math.min(1, ((lagged / squares) * (x.length / sum(counts))) ** 2) || 0;
  const independence = Math.max((1 - persistence) / (1 + persistence), 1 / Math.max(1, seen - 1));
  return { indices, f, score: fToNormal(f, Math.max(1, seen - 1) * independence, degrees * independence), degrees, independence };
}
