/**
 * Differencing inside the model: δ(B) x_t = w_t, with a flat prior on the first k = deg δ values of x.
 *
 * A blank among those leaves x known only up to a solution h of δ(B) h = 0. The first later observation at which h is not zero
 * pins that solution down and tells nothing about w: it is an anchor. Which rows are anchors depends on the blanks alone, so the
 * exact diffuse start (Koopman 1997) becomes a fixed correction x ← x + h · (observed − predicted), worked out once.
 */
import { floats } from '../base/arrays';
import { multiply, nonZeroLags, seasonalProduct } from '../stored/polynomial';

export interface Differencing {
  /** δ, indexed by lag. */
  polynomial: number[];
  lags: number[];
  degree: number;
}

export interface DiffuseStart {
  /** For each anchor's row: h by row, up to the anchor, where it is 1. It is 0 at every earlier observation. */
  anchors: Map<number, number[]>;
  /** Rows after the first k, anchors included, whose prediction has an infinite variance. */
  unpredictable: number[];
  /** False when the observations never pin x down, as when one month is blank in every year. */
  resolved: boolean;
}

/** h is built from small whole numbers and their ratios, so anything smaller than this is rounding. */
const ZERO = 1e-7;

export function differencing(d: number, seasonalD: number, period: number): Differencing {
  let polynomial = [1];
  for (let i = 0; i < d; i++) polynomial = multiply(polynomial, [1, -1]);
  for (let i = 0; i < seasonalD; i++) polynomial = multiply(polynomial, seasonalProduct(1, [], [1], period, -1));
  return { polynomial, lags: nonZeroLags(polynomial), degree: polynomial.length - 1 };
}

/** The value at row t that would make δ(B) x zero. */
export function continuation({ polynomial, lags }: Differencing, x: ArrayLike<number>, t: number): number {
  let total = 0;
  for (let i = 0; i < lags.length; i++) total -= polynomial[lags[i]] * x[t - lags[i]];
  return total;
}

/** δ(B) x, missing wherever a term is. */
export function difference(delta: Differencing, x: Float64Array): Float64Array {
  const result = floats(x.length).fill(NaN, 0, delta.degree);
  for (let t = delta.degree; t < x.length; t++) result[t] = x[t] - continuation(delta, x, t);
  return result;
}

export function diffuseStart(delta: Differencing, x: Float64Array, first: number): DiffuseStart {
  const start = first + delta.degree;
  const open: number[][] = [];
  for (let row = first; row < start; row++) {
    if (!(x[row] === x[row])) open.push(Array.from({ length: start }, (_, t) => (t === row ? 1 : 0)));
  }
  const anchors = new Map<number, number[]>();
  const unpredictable: number[] = [];
  for (let t = start; t < x.length && open.length > 0; t++) {
    let pivot = 0;
    open.forEach((h, i) => {
      h.push(continuation(delta, h, t));
      if (Math.abs(h[t]) > Math.abs(open[pivot][t])) pivot = i;
    });
    if (Math.abs(open[pivot][t]) < ZERO) continue;
    unpredictable.push(t);
    if (Number.isNaN(x[t])) continue;
    const [solution] = open.splice(pivot, 1);
    const anchor = solution.map((value) => value / solution[t]);
    anchors.set(t, anchor);
    for (const h of open) {
      const share = h[t];
      if (share !== 0) for (let row = first; row <= t; row++) h[row] -= share * anchor[row];
    }
  }
  return { anchors, unpredictable, resolved: open.length === 0 };
}
