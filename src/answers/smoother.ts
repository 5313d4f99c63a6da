/**
 * Whittaker's smoother: the z that minimises Σ weight_t (x_t − z_t)² + stiffness · Σ (Δ^order z_t)².
 * The normal equations are a band of half-width `order`, factorised once as L D Lᵀ, so each smoothing is linear in the length.
 */
import { floats } from '../base/arrays';

/** The weights of z_t, z_{t−1}, … in Δ^order z_t. */
const DIFFERENCES = { 1: [1, -1], 2: [1, -2, 1] };
/** Pulls z toward 0 where neither the data nor the penalty has a say. */
const RIDGE = 1e-12;

export type Smoother = (x: Float64Array) => Float64Array;

/** `lag` is the distance of the differences: with a period there, each part of the season is smoothed across the years. */
export function smoother(weights: Float64Array, stiffness: number, order: 1 | 2, lag: number): Smoother {
  const rows = weights.length;
  const difference = DIFFERENCES[order];
  // bands[k][t] is the entry in row t and column t − k · lag. The factorisation leaves D in band 0, and L in the others.
  const bands = difference.map((_, k) => (k === 0 ? weights.map((weight) => weight + RIDGE) : floats(rows)));
  for (let t = order * lag; t < rows; t++) {
    for (let i = 0; i <= order; i++) {
      for (let j = i; j <= order; j++) bands[j - i][t - i * lag] += stiffness * difference[i] * difference[j];
    }
  }
  const [pivots] = bands;
  const reach = (t: number): number => Math.min(order, Math.floor(t / lag));
  for (let t = 0; t < rows; t++) {
    for (let k = reach(t); k >= 0; k--) {
      const column = t - k * lag;
      for (let j = k + 1; j <= reach(t); j++) bands[k][t] -= bands[j][t] * bands[j - k][column] * pivots[t - j * lag];
      if (k > 0) bands[k][t] /= pivots[column];
    }
  }

  return (x) => {
    const z = floats(rows);
    for (let t = 0; t < rows; t++) {
      z[t] = weights[t] > 0 ? weights[t] * x[t] : 0;
      for (let k = 1; k <= order && k * lag <= t; k++) z[t] -= bands[k][t] * z[t - k * lag];
    }
    for (let t = rows - 1; t >= 0; t--) {
      z[t] /= pivots[t];
      for (let k = 1; k <= order && t + k * lag < rows; k++) z[t] -= bands[k][t + k * lag] * z[t + k * lag];
    }
    return z;
  };
}
