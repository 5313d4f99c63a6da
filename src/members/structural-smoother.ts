/** A structural model's unknown rows given all the known ones, each question in one pass over the filter's gains (de Jong 1989). */
import { dot, floats } from '../base/arrays';
import { advance, DUE, LEVEL, SEASON, signal, SLOPE, WAS_DUE, type Gains } from './structural-filter';

/** Carries each row's `source` back in time, and gives what the rows after each row add to it. */
function fromLaterRows({ dynamics, variance, covariance }: Gains, values: Float64Array, source: Float64Array): Float64Array {
  const r = floats(SEASON + dynamics.period);
  const added = floats(source.length);
  for (let t = source.length - 1; t >= 0; t--) {
    // r ← Tᵀ r
    r[SLOPE] = r[LEVEL] + dynamics.slopeMemory * r[SLOPE];
    r[DUE] = r[WAS_DUE] + dynamics.timingMemory * r[DUE];
    r[WAS_DUE] = 0;
    for (let i = SEASON; i < r.length; i++) r[i] *= dynamics.seasonMemory;
    added[t] = dot(covariance[t], r);
    const own = source[t] - (values[t] === values[t] ? added[t] / variance[t] : 0);
    r[LEVEL] += own;
    r[DUE] += own;
    r[WAS_DUE] -= own;
    r[SEASON + (t % dynamics.period)] += own;
  }
  return added;
}

/** The mean of each unknown row, from the `predictions` of the filter. */
export function smoothedMeans(gains: Gains, values: Float64Array, predictions: Float64Array): Float64Array {
  const errors = values.map((value, t) => (value - predictions[t]) / gains.variance[t] || 0);
  return fromLaterRows(gains, values, errors).map((added, t) => predictions[t] + added);
}

/**
 * Follows the sum Σ weights[t] · y[t] of unknown rows from row `from` to row `to`. `shared` is each row's covariance with the sum so far.
 * A step is a row's weight or, in a known row, minus the share of its error that the sum takes on.
 */
function followSum(
  { dynamics, variance, covariance }: Gains,
  values: Float64Array,
  weights: Float64Array,
  from: number,
  to: number,
) {
  const carried = floats(SEASON + dynamics.period);
  const [steps, shared] = [floats(to), floats(to)];
  for (let t = from; t < to; t++) {
    shared[t] = signal(carried, t);
    steps[t] = values[t] === values[t] ? -shared[t] / variance[t] : weights[t];
    advance(carried, covariance[t], steps[t], dynamics);
  }
  return { steps, shared };
}

/** Of an unknown row before `end`, after which no row is known. */
export function smoothedVariance(gains: Gains, values: Float64Array, row: number, end: number): number {
  const { steps, shared } = followSum(gains, values, floats(end).fill(1, row, row + 1), row, end);
  return gains.variance[row] + dot(steps, shared);
}

/** The covariance of each unknown row with Σ weights[t] · y[t], which begins in row `from`. The weights reach past the last known row. */
export function covariancesWith(gains: Gains, values: Float64Array, weights: Float64Array, from: number): Float64Array {
  const { steps, shared } = followSum(gains, values, weights, from, weights.length);
  return fromLaterRows(gains, values, steps).map((added, t) => weights[t] * gains.variance[t] + shared[t] + added);
}

/** The rows from `from` on, less their means, that these unit shocks give. The `gains` are those for knowing each row in turn. */
export function simulated(
  { dynamics, variance, covariance }: Gains,
  from: number,
  shocks: Float64Array,
  into: Float64Array,
): void {
  const state = floats(SEASON + dynamics.period);
  for (let step = 0; step < into.length; step++) {
    const deviation = Math.sqrt(variance[from + step]);
    into[step] = signal(state, from + step) + deviation * shocks[step];
    advance(state, covariance[from + step], shocks[step] / deviation, dynamics);
  }
}
