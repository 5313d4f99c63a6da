/**
 * The likelihood's sums for a series with no blanks, by the Chandrasekhar recursions (Morf, Sidhu and Kailath 1974): O(r) a row where
 * the band filter takes O(r²). From a stationary start, the covariance changes between rows by a matrix of rank one, M L Lᵀ. With g the
 * covariance of the present row with those ahead,
 *
 *   g ← g + M L_0 L,   L_i ← L_{i+1} − L_0 g_{i+1} / g_0,   M ← M · (old g_0) / (new g_0).
 *
 * A constant 1 is filtered beside w, so that the mean can be solved for.
 */
import type { Recursion } from './process';
import { movingAverageCovariances, startingCovariances } from './stationary';

/** Over the observations, with v the surprise in w, u that in the constant, and F their variance. */
export interface Sums {
  count: number;
  /** Σ log F. */
  logVariances: number;
  /** Σ v² / F, Σ u v / F and Σ u² / F. */
  squares: number;
  mixed: number;
  meanPrecision: number;
}

/** Once the change in the covariance is below this share of it, the filter is in its steady state. */
const STEADY = 1e-15;
/** Variances are multiplied together to save logarithms, until the product leaves this range. A negative one ends as NaN. */
export const SMALL_PRODUCT = 1e-100;
export const LARGE_PRODUCT = 1e100;

/** With at most two lags, the whole state fits in registers. */
function twoLagSums(ar: readonly number[], g: readonly number[], w: Float64Array, start: number, end: number): Sums {
  const phi1 = ar.length > 1 ? -ar[1] : 0;
  const phi2 = ar.length > 2 ? -ar[2] : 0;
  const g2 = g[2];
  let own = g[0];
  let g1 = g[1];
  let L0 = g1 + phi1 * own;
  let L1 = g2 + phi2 * own;
  let precision = 1 / own;
  let M = -precision;
  let next = 0,
    later = 0,
    meanNext = 0,
    meanLater = 0;
  let squares = 0,
    mixed = 0,
    meanPrecision = 0,
    logVariances = 0,
    product = 1;
  let steadyFrom = end;
  for (let t = start; t < end; t++) {
    const value = w[t];
    const surprise = value - next;
    const meanSurprise = 1 - meanNext;
    const pull = surprise * precision;
    const meanPull = meanSurprise * precision;
    squares += surprise * pull;
    mixed += surprise * meanPull;
    meanPrecision += meanSurprise * meanPull;
    next = later + phi1 * value + g1 * pull;
    later = phi2 * value + g2 * pull;
    meanNext = meanLater + phi1 + g1 * meanPull;
    meanLater = phi2 + g2 * meanPull;
    if (t >= steadyFrom) continue;

    product *= own;
    if (!(product > SMALL_PRODUCT && product < LARGE_PRODUCT)) {
      logVariances += Math.log(product);
      product = 1;
    }
    const change = M * L0;
    const turn = L0 * precision;
    M *= own;
    own += change * L0;
    precision = 1 / own;
    M *= precision;
    L0 = L1 - g1 * turn;
    g1 += change * L1;
    L1 = -g2 * turn;
    if (-M * (L0 * L0 + L1 * L1) < STEADY * own) steadyFrom = t + 1;
  }
  logVariances += Math.log(product) + (end - steadyFrom) * Math.log(own);
  return { count: end - start, logVariances, squares, mixed, meanPrecision };
}

/** Entry i of the state is stored at WIDTH · i: its AR coefficient, g, L, and the predictions of w and of the constant. */
const WIDTH = 5;
const PHI = 0,
  G = 1,
  L = 2,
  AHEAD = 3,
  MEAN_AHEAD = 4;
let storage = new Float64Array(0);

function anyLagSums(
  ar: readonly number[],
  g: readonly number[],
  w: Float64Array,
  start: number,
  end: number,
  constant: boolean,
): Sums {
  const length = WIDTH * g.length;
  if (storage.length < length) storage = new Float64Array(length);
  const state = storage.fill(0, 0, length);
  for (let i = 1; i < g.length; i++) {
    state[WIDTH * i + PHI] = i < ar.length ? -ar[i] : 0;
    state[WIDTH * i + G] = g[i];
    state[WIDTH * (i - 1) + L] = g[i] + state[WIDTH * i + PHI] * g[0];
  }
  let own = g[0];
  let precision = 1 / own;
  let M = -precision;
  let squares = 0,
    mixed = 0,
    meanPrecision = 0,
    logVariances = 0,
    product = 1;
  let steady = false;
  for (let t = start; t < end; t++) {
    const value = w[t];
    const surprise = value - state[AHEAD];
    const pull = surprise * precision;
    squares += surprise * pull;
    product *= own;
    if (!(product > SMALL_PRODUCT && product < LARGE_PRODUCT)) {
      logVariances += Math.log(product);
      product = 1;
    }
    if (constant) {
      const meanSurprise = 1 - state[MEAN_AHEAD];
      const meanPull = meanSurprise * precision;
      mixed += surprise * meanPull;
      meanPrecision += meanSurprise * meanPull;
      for (let at = WIDTH; at < length; at += WIDTH)
        state[at - WIDTH + MEAN_AHEAD] = state[at + MEAN_AHEAD] + state[at + PHI] + state[at + G] * meanPull;
    }
    if (steady) {
      for (let at = WIDTH; at < length; at += WIDTH)
        state[at - WIDTH + AHEAD] = state[at + AHEAD] + state[at + PHI] * value + state[at + G] * pull;
      continue;
    }
    const lead = state[L];
    const change = M * lead;
    const turn = lead * precision;
    let remaining = 0;
    for (let at = WIDTH; at < length; at += WIDTH) {
      const covariance = state[at + G];
      const following = state[at + L];
      const turned = following - covariance * turn;
      state[at - WIDTH + AHEAD] = state[at + AHEAD] + state[at + PHI] * value + covariance * pull;
      state[at + G] = covariance + change * following;
      state[at - WIDTH + L] = turned;
      remaining += turned * turned;
    }
    M *= own;
    own += change * lead;
    precision = 1 / own;
    M *= precision;
    steady = -M * remaining < STEADY * own;
  }
  return { count: end - start, logVariances: logVariances + Math.log(product), squares, mixed, meanPrecision };
}

/** Over the rows of w from `start` up to `end`. Without `constant`, the sums that involve it may be left at 0. */
export function completeSums(recursion: Recursion, w: Float64Array, start: number, end: number, constant: boolean): Sums {
  const { ar, ma } = recursion;
  const g = startingCovariances(ar, movingAverageCovariances(recursion, Math.max(ar.length, ma.length, 3)));
  return g.length === 3 ? twoLagSums(ar, g, w, start, end) : anyLagSums(ar, g, w, start, end, constant);
}
