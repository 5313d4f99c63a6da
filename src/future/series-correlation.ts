/**
 * How the series' one-step errors move together. Each series' shock is a weighted sum of factors that all share, and of one of its own:
 *
 *   shock_i = √k_i · u_iᵀ factors + √(1 − k_i) · own_i,   so that   corr(i, j) = √(k_i k_j) · u_iᵀu_j,
 *
 * where u_i is its past errors scaled to unit length. That is a correlation matrix however many series there are. The share k_i that is
 * kept is 1 − var(r) / r² (Schäfer and Strimmer 2005) for the series' clearest correlation r. One share for the whole table would weaken
 * the tie between revenue and its cost for every unrelated line beside them.
 */
import { dot, floats, moments, sequence } from '../base/arrays';
import { normals, subkey } from '../base/random';
import type { Source } from './source';

export interface Loadings {
  /** On the shared factors, of which every series has the same number. */
  shared: Float64Array;
  own: number;
}

/** Further members hardly change the errors. */
const LEADING_MEMBERS = 6;
/** The latest rows speak for the future, and bound the cost. */
const MOST_ROWS = 240;
/** Fewer shared rows than this give no correlation. */
const LEAST_ROWS = 6;
/** Errors are cut at this many deviations, so that one wild month does not decide. */
const WILDEST = 3;
/** Standardised errors or a direction smaller than this are left out, since hosts would differ in their rounding. */
const NEGLIGIBLE = 1e-3;

interface Pairing {
  correlation: number;
  rows: number;
}

/** The standardised one-step errors of the leading members, averaged. NaN where there is none, as throughout an exact pattern. */
export function oneStepErrors({ line: { members, exact }, origin }: Source): Float64Array {
  const [totals, weights] = [floats(origin), floats(origin)];
  const heaviestFirst = members.slice().sort((a, b) => b.weight - a.weight);
  for (const { oneStep, weight } of exact() ? [] : heaviestFirst.slice(0, LEADING_MEMBERS)) {
    const { errors } = oneStep();
    for (let row = 0; row < origin; row++) {
      const error = errors[row];
      if (!Number.isFinite(error)) continue;
      totals[row] += weight * error;
      weights[row] += weight;
    }
  }
  return totals.map((total, row) => total / weights[row]);
}

/** An error that follows a blank spans more than one step, so it is left out while enough others remain. */
function usableErrors(errors: Float64Array): Float64Array {
  const single = errors.map((error, row) => (Number.isNaN(errors[row - 1]) ? NaN : error));
  const kept = 3 * moments(single).count >= moments(errors).count ? single : errors;
  const { mean, variance } = moments(kept);
  const deviation = Math.sqrt(variance);
  return kept.map((error) => (deviation > NEGLIGIBLE ? Math.max(-WILDEST, Math.min(WILDEST, (error - mean) / deviation)) : NaN));
}

/** Over the rows that both have. */
function pairing(a: Float64Array, b: Float64Array): Pairing {
  let rows = 0;
  let products = 0;
  let squaresA = 0;
  let squaresB = 0;
  for (let row = 0; row < a.length; row++) {
    const product = a[row] * b[row];
    if (product !== product) continue;
    rows++;
    products += product;
    squaresA += a[row] * a[row];
    squaresB += b[row] * b[row];
  }
  return { correlation: rows < LEAST_ROWS ? 0 : products / Math.sqrt(squaresA * squaresB) || 0, rows };
}

/** `tries` is how many correlations this one was the clearest of: the largest of n squared normal scores is about 1 + 2 log n. */
function keptShare({ correlation, rows }: Pairing, tries: number): number {
  const squared = correlation * correlation;
  const variance = (1 - squared) ** 2 / Math.max(1, rows - 2);
  return squared > 0 ? Math.max(0, 1 - ((1 + 2 * Math.log(tries)) * variance) / squared) : 0;
}

/** Errors at unit length, with each blank drawn given a partner that has none. Zeros there would weaken every correlation. */
function completed(errors: Float64Array, partner: Float64Array | undefined, correlation: number, key: number): Float64Array {
  const noise = normals(key);
  const root = Math.sqrt(errors.length);
  const rest = Math.sqrt(Math.max(0, 1 - correlation ** 2));
  const all = errors.map((error, row) => (error === error ? error : correlation * root * (partner?.[row] ?? 0) + rest * noise()));
  const length = Math.sqrt(dot(all, all));
  return all.map((error) => error / length);
}

/** The vectors in the fewest coordinates that keep their products (Gram-Schmidt), which makes the draws of a small table quick. */
function reduced(vectors: readonly Float64Array[]): readonly Float64Array[] {
  if (vectors.length >= vectors[0].length) return vectors;
  const basis: Float64Array[] = [];
  return vectors.map((vector) => {
    const coordinates = new Float64Array(vectors.length);
    const rest = vector.slice();
    basis.forEach((direction, k) => {
      coordinates[k] = dot(rest, direction);
      for (let row = 0; row < rest.length; row++) rest[row] -= coordinates[k] * direction[row];
    });
    const length = Math.sqrt(dot(rest, rest));
    if (length > NEGLIGIBLE) {
      coordinates[basis.length] = length;
      basis.push(rest.map((entry) => entry / length));
    }
    return coordinates;
  });
}

/**
 * From each series' standardised one-step errors by row, with NaN for none. A series that `isTied` is known to move with others, and
 * is not shrunk: its draws would no longer add up, and tying them would narrow the total.
 */
export function errorLoadings(allErrors: readonly Float64Array[], isTied: (index: number) => boolean): Loadings[] {
  const usable = allErrors.map((errors) => usableErrors(errors.subarray(-MOST_ROWS)));
  const rows = sequence(0, usable[0].length - 1).filter((row) => usable.some((errors) => errors[row] === errors[row]));
  const errors = usable.map((all) => Float64Array.from(rows, (row) => all[row]));
  const counts = errors.map((own) => moments(own).count);
  const totals = Float64Array.from(rows, (_, t) => errors.reduce((total, own) => total + (own[t] || 0), 0));

  // A correlation too weak to show in any pair still shows against the sum of the others.
  const kept = errors.map((own, i) => {
    if (counts[i] < LEAST_ROWS) return 0;
    const others = totals.map((total, t) => total - own[t]);
    return isTied(i) ? 1 : keptShare(pairing(own, others), 1);
  });
  const units: Float64Array[] = [];
  const fullestFirst = sequence(0, errors.length - 1).sort((a, b) => counts[b] - counts[a] || a - b);
  fullestFirst.forEach((i, place) => {
    let [partner, partnerShare, partnerCorrelation] = [-1, 0, 0];
    for (const j of fullestFirst.slice(0, place)) {
      const pair = pairing(errors[i], errors[j]);
      const share = keptShare(pair, errors.length - 1);
      kept[i] = Math.max(kept[i], share);
      kept[j] = Math.max(kept[j], share);
      if (share > partnerShare) [partner, partnerShare, partnerCorrelation] = [j, share, pair.correlation];
    }
    units[i] = completed(errors[i], units[partner], partnerCorrelation, subkey(0, i));
  });
  return reduced(units).map((unit, i) => ({
    shared: unit.map((entry) => entry * Math.sqrt(kept[i])),
    own: Math.sqrt(1 - kept[i]),
  }));
}
