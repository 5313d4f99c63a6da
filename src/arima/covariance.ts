/** The covariance Σ of a process's unknown rows, as products Σ w. No matrix is formed, so each is linear in the rows. */
import { copyOf, dot, floats } from '../base/arrays';
import { multiply, nonZeroLags } from '../stored/polynomial';
import { filterBand, innovationsFor } from './band-filter';
import type { Chain } from './chain';
import type { ForwardPass } from './chain-filter';
import { meanToIntercept, recursionOf, type Process } from './process';

/** The rows from the origin on, in the units of the process's `levels`. Arrays are by step. */
export interface Ahead {
  /** How far each row moves for a unit error in the intercept. */
  drift: Float64Array;
  times(weights: Float64Array): Float64Array;
  /** One draw of the rows' errors, L e for unit shocks e, where L is the Cholesky factor of Σ. */
  draw(shocks: Float64Array, errors: Float64Array): void;
}

/**
 * For a process that stands alone with a stationary start. Filtering the future as if it were observed gives each row's innovation v,
 * its variance s² and its gains G, and the rows' errors x follow from A(B) x = G v. An error θ in the intercept adds θ m to v.
 */
export function aheadOf(process: Process, origin: number): Ahead {
  const { structure, coefficients, data, interceptVariance } = process;
  const recursion = recursionOf(structure, coefficients);
  const full = multiply(recursion.ar, data.delta.polynomial);
  const lags = nonZeroLags(full);
  const rows = data.w.length;
  const out = innovationsFor(process);
  const gains: number[][] = [];
  filterBand(recursion, { ...data, levels: copyOf(data.levels).fill(0, origin) }, rows, out, { from: origin, gains });
  const variances = out.variance.subarray(origin, rows);
  const meanEffects = out.meanEffect.subarray(origin, rows).map((effect) => effect / meanToIntercept(coefficients));

  /** From innovations to errors, in place of `errors`. */
  function respond(innovations: Float64Array, errors: Float64Array): Float64Array {
    const steps = innovations.length;
    errors.fill(0);
    for (let t = 0; t < steps; t++) {
      const gain = gains[t];
      for (let i = 0; i < gain.length && t + i < steps; i++) errors[t + i] += gain[i] * innovations[t];
      for (let k = 0; k < lags.length && t + lags[k] < steps; k++) errors[t + lags[k]] -= full[lags[k]] * errors[t];
    }
    return errors;
  }

  const drawn = floats(rows - origin);
  return {
    drift: respond(meanEffects, floats(rows - origin)),
    times(weights) {
      const steps = weights.length;
      const [pulls, loadings] = [copyOf(weights), floats(steps)];
      for (let t = steps - 1; t >= 0; t--) {
        const gain = gains[t];
        for (let k = 0; k < lags.length && t + lags[k] < steps; k++) pulls[t] -= full[lags[k]] * pulls[t + lags[k]];
        for (let i = 0; i < gain.length && t + i < steps; i++) loadings[t] += gain[i] * pulls[t + i];
      }
      const ofIntercept = interceptVariance * dot(loadings, meanEffects);
      for (let t = 0; t < steps; t++) loadings[t] = loadings[t] * variances[t] + ofIntercept * meanEffects[t];
      return respond(loadings, pulls);
    },
    draw(shocks, errors) {
      // Each innovation tells a little of θ, which keeps the factor triangular.
      let theta = 0;
      let doubt = interceptVariance;
      for (let t = 0; t < shocks.length; t++) {
        const effect = meanEffects[t];
        const deviation = Math.sqrt(variances[t] + doubt * effect * effect);
        const gain = (doubt * effect) / deviation;
        drawn[t] = effect * theta + deviation * shocks[t];
        theta += gain * shocks[t];
        doubt -= gain * gain;
      }
      respond(drawn.length === shocks.length ? drawn : drawn.subarray(0, shocks.length), errors);
    },
  };
}

/**
 * For any hidden nodes of a chain, given all that is observed. Multiplying the density by exp(wᵀx) moves the mean by Σ w and leaves the
 * gains as they are, so the filter and the smoother are run again on the means alone. `pass` must have kept its gains.
 */
export function chainCovariance(
  chain: Chain,
  pass: ForwardPass,
): (nodes: readonly number[], weights: Float64Array) => Float64Array {
  const { steps, slots, values } = chain;
  const { record, variances } = pass;
  const stepOf = new Int32Array(values.length);
  const starts = new Int32Array(steps.length + 1);
  let lastObserved = 0;
  steps.forEach(({ node, width }, index) => {
    stepOf[node] = index;
    starts[index + 1] = starts[index] + width;
    if (slots[node] < 0) lastObserved = index;
  });
  const [tilts, moves] = [new Float64Array(values.length), new Float64Array(values.length)];
  const state = floats(chain.width);

  return (nodes, weights) => {
    let [first, last] = [steps.length, lastObserved];
    nodes.forEach((node, i) => {
      tilts[node] = weights[i];
      first = Math.min(first, stepOf[node]);
      last = Math.max(last, stepOf[node]);
    });
    state.fill(0);
    for (let index = first; index <= last; index++) {
      const { node, rule, parents, width } = steps[index];
      let move = 0;
      for (let j = 0; j < parents.length; j++) if (slots[parents[j]] >= 0) move += rule.weights[j] * state[slots[parents[j]]];
      moves[node] = move;
      if (slots[node] >= 0) state[slots[node]] = move;
      const push = slots[node] >= 0 ? tilts[node] : -move;
      if (push !== 0) for (let i = 0, at = starts[index]; i < width; i++) state[i] += push * record[at + i];
    }
    state.fill(0);
    for (let index = last; index >= first; index--) {
      const { node, rule, parents, anchor, width } = steps[index];
      const own = slots[node];
      if (own >= 0) state[own] += tilts[node];
      let later = 0;
      for (let i = 0, at = starts[index]; i < width; i++) later += record[at + i] * state[i];
      const pull = own >= 0 ? state[own] : (anchor ? 0 : -moves[node] / variances[node]) - later;
      if (own >= 0) state[own] = tilts[node] = 0;
      moves[node] += later;
      for (let j = 0; j < parents.length; j++) if (slots[parents[j]] >= 0) state[slots[parents[j]]] += rule.weights[j] * pull;
    }
    return Float64Array.from(nodes, (node) => moves[node]);
  };
}
