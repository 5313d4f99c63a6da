/** Polynomials in the backshift operator B, as arrays indexed by lag. */
import { EigenvalueDecomposition } from 'ml-matrix';
import { zeros } from '../base/arrays';

export function multiply(a: readonly number[], b: readonly number[]): number[] {
  const product = zeros(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== 0) for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j];
  }
  return product;
}

/** (lead + sign Σ plain_i B^i)(1 + sign Σ seasonal_j B^(period j)). */
export function seasonalProduct(
  lead: number,
  plain: readonly number[],
  seasonal: readonly number[],
  period: number,
  sign: 1 | -1,
): number[] {
  const product = zeros(plain.length + seasonal.length * period + 1);
  for (let j = 0; j <= seasonal.length; j++) {
    const factor = j === 0 ? 1 : sign * seasonal[j - 1];
    product[j * period] += factor * lead;
    for (let i = 0; i < plain.length; i++) product[j * period + i + 1] += factor * sign * plain[i];
  }
  return product;
}

/** The lags, 0 included, at which such a product can differ from zero. */
export function productLags(order: number, seasonalOrder: number, period: number): number[] {
  const lags: number[] = [];
  for (let j = 0; j <= seasonalOrder; j++) {
    const from = Math.max(j * period, lags.length > 0 ? lags[lags.length - 1] + 1 : 0);
    for (let lag = from; lag <= j * period + order; lag++) lags.push(lag);
  }
  return lags;
}

/** The lags above 0 with a non-zero coefficient. */
export function nonZeroLags(polynomial: readonly number[]): number[] {
  const lags: number[] = [];
  for (let lag = 1; lag < polynomial.length; lag++) if (polynomial[lag] !== 0) lags.push(lag);
  return lags;
}

/** AR coefficients from partial autocorrelations (Durbin-Levinson). Partials within (−1, 1) give a stationary process. */
export function fromPartials(partials: readonly number[]): number[] {
  const ar = partials.slice();
  for (let k = 1; k < ar.length; k++) {
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = ar[i];
      const high = ar[j];
      ar[i] = low - ar[k] * high;
      ar[j] = high - ar[k] * low;
    }
  }
  return ar;
}

/** The inverse of `fromPartials`; `null` unless 1 − Σ ar_i B^i has all its roots outside the unit circle. */
export function toPartials(ar: readonly number[]): number[] | null {
  const partials = ar.slice();
  for (let k = ar.length - 1; k >= 0; k--) {
    const last = partials[k];
    if (!(Math.abs(last) < 1)) return null;
    for (let i = 0, j = k - 1; i <= j; i++, j--) {
      const low = partials[i];
      const high = partials[j];
      partials[i] = (low + last * high) / (1 - last * last);
      partials[j] = (high + last * low) / (1 - last * last);
    }
  }
  return partials;
}

/** A leading coefficient below this share of the largest is a root at zero. */
const NEGLIGIBLE_LEAD = 1e-9;

/** The MA polynomial with the same autocovariances, no root inside the unit circle, and a leading coefficient of 0 or more. */
export function invertible(ma: readonly number[]): number[] {
  const lead = ma[0];
  if (ma.length === 1) return [Math.abs(lead)];
  if (Math.abs(lead) <= NEGLIGIBLE_LEAD * Math.max(...ma.map(Math.abs))) return [...invertible(ma.slice(1)), 0];
  const ar = ma.slice(1).map((value) => -value / lead);
  if (toPartials(ar)) return ma.map((value) => value * Math.sign(lead));
  if (ma.length === 2) return [Math.abs(ma[1]), lead * Math.sign(ma[1])];

  // The companion matrix has the reciprocals of the roots as eigenvalues; reversing a factor reflects its roots.
  const companion = ar.map((_, i) => (i === 0 ? ar : ar.map((__, j) => (j === i - 1 ? 1 : 0))));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  let result = [lead];
  realEigenvalues.forEach((real, i) => {
    const imaginary = imaginaryEigenvalues[i];
    if (imaginary < 0) return;
    const squaredModulus = real * real + imaginary * imaginary;
    const factor = imaginary > 0 ? [1, -2 * real, squaredModulus] : [1, -real];
    result = multiply(result, squaredModulus > 1 ? factor.reverse() : factor);
  });
  return result.map((value) => value * Math.sign(result[0]));
}
