/**
 * Turns independent unit shocks into normal scores with given correlations: z = L e, with L Lᵀ the correlation matrix. A score depends
 * on the shocks up to its own alone, so adding rows leaves the earlier ones as they are.
 *
 * Up to twice `memory` rows are exact. Each further `memory` rows are drawn given the `memory` before them (Vecchia 1988), which keeps
 * the cost linear in the rows, and every variance and every correlation within `memory` rows exact.
 */
import { floats, sequence } from '../base/arrays';
import { cholesky } from '../base/linear';

/** The entry at i ≥ j. */
export type Correlation = (i: number, j: number) => number;

export type Correlate = (shocks: Float64Array, scores: Float64Array) => void;

export function correlator(size: number, correlation: Correlation, memory: number): Correlate {
  const factors: number[][][] = [];
  for (let start = 0; start === 0 || start + memory < size; start += memory) {
    const rows = sequence(start, Math.min(size, start + 2 * memory) - 1);
    const factor = cholesky(rows.map((i) => sequence(start, i).map((j) => correlation(i, j))));
    factors.push(factor);
  }
  const own = floats(2 * memory);

  return (shocks, scores) => {
    for (let window = 0; window < factors.length; window++) {
      const factor = factors[window];
      const start = window * memory;
      const given = window === 0 ? 0 : memory;
      for (let i = 0; i < factor.length; i++) {
        const weights = factor[i];
        let expected = 0;
        for (let j = 0; j < i; j++) expected += weights[j] * own[j];
        if (i < given) {
          own[i] = weights[i] > 0 ? (scores[start + i] - expected) / weights[i] : 0;
        } else {
          own[i] = shocks[start + i];
          scores[start + i] = expected + weights[i] * own[i];
        }
      }
    }
  };
}

/** The same from products R a over some of the `items`. */
export function correlatorOver<Item>(
  items: readonly Item[],
  correlated: (some: readonly Item[], a: Float64Array) => Float64Array,
  memory: number,
): Correlate {
  let [current, start, column] = [-1, 0, floats(0)];
  const correlation: Correlation = (i, j) => {
    if (i === j) return 1;
    if (i !== current) {
      [current, start] = [i, Math.max(0, i - 2 * memory)];
      column = correlated(items.slice(start, i + 1), floats(i + 1 - start).fill(1, -1));
    }
    return column[j - start];
  };
  return correlator(items.length, correlation, memory);
}
