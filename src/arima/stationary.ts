/** Second moments of a stationary recursion ar(B) w = m, where m_t = ma(B) e_t + N_t is the moving-average part. */
import { zeros } from '../base/arrays';
import type { Recursion } from './process';

/** Cov(m_t, m_{t+h}) for h below `length`. σ enters here alone, which is why every σARMA has a classical twin. */
export function movingAverageCovariances({ ma, sigma }: Recursion, length: number): number[] {
  const covariances = zeros(length);
  for (let i = 0; i < ma.length; i++) {
    if (ma[i] !== 0) for (let j = i; j < ma.length; j++) covariances[j - i] += ma[i] * ma[j];
  }
  covariances[0] += sigma;
  return covariances;
}

/** λ_h = Cov(w_t, m_{t+h}), from Σ_i ar_i λ_{h+i} = Cov(m_t, m_{t+h}). */
function crossCovariances(ar: readonly number[], covariances: readonly number[]): number[] {
  const cross = covariances.slice();
  for (let h = cross.length - 2; h >= 0; h--) {
    for (let i = 1; i < ar.length && h + i < cross.length; i++) cross[h] -= ar[i] * cross[h + i];
  }
  return cross;
}

/** Replaces each pair x_i, x_{order−i} from index `from` inward by (itself + share · the other) · factor. */
function mixEnds(x: number[], from: number, order: number, share: number, factor: number): void {
  for (let i = from, j = order - from; i <= j; i++, j--) {
    const low = x[i];
    const high = x[j];
    x[i] = (low + share * high) * factor;
    x[j] = (high + share * low) * factor;
  }
}

/** Solves Σ_i ar_i c(|h − i|) = λ_h for c(0..p) in O(p²): Levinson's recursion down to order 0, and back up. */
function solveYuleWalker(ar: readonly number[], cross: readonly number[]): number[] {
  const polynomial = ar.slice();
  const solution = cross.slice(0, ar.length);
  for (let order = ar.length - 1; order > 0; order--) {
    const partial = -polynomial[order];
    if (partial === 0) continue;
    const factor = 1 / (1 - partial * partial);
    solution[0] = (solution[0] + partial * solution[order]) * factor;
    mixEnds(solution, 1, order, partial, factor);
    mixEnds(polynomial, 1, order, partial, factor);
  }
  for (let order = 1; order < ar.length; order++) {
    if (polynomial[order] !== 0) mixEnds(polynomial, 1, order, polynomial[order], 1);
    for (let i = 1; i <= order; i++) solution[order] -= polynomial[i] * solution[order - i];
  }
  return solution;
}

/** Cov(w_t, w_{t+h}) for h = 0..p. */
export function autocovariances(recursion: Recursion): number[] {
  const covariances = movingAverageCovariances(recursion, Math.max(recursion.ar.length, recursion.ma.length));
  return solveYuleWalker(recursion.ar, crossCovariances(recursion.ar, covariances));
}

/** Cov(w_t, u_{t+h}), where u_{t+h} is what m_{t+h} and the values before row t contribute to w_{t+h}. */
export function startingCovariances(ar: readonly number[], covariances: readonly number[]): number[] {
  const cross = crossCovariances(ar, covariances);
  const own = solveYuleWalker(ar, cross);
  for (let i = 1; i < ar.length; i++) {
    if (ar[i] !== 0) for (let h = 0; h < i; h++) cross[h] -= ar[i] * own[i - h];
  }
  return cross;
}

/** ψ_h = Cov(w_{t+h}, e_t) for h below `length`. */
export function impulseResponse({ ar, ma }: Recursion, length: number): number[] {
  const psi = zeros(length);
  for (let h = 0; h < length; h++) {
    psi[h] = h < ma.length ? ma[h] : 0;
    for (let i = 1; i < ar.length && i <= h; i++) psi[h] -= ar[i] * psi[h - i];
  }
  return psi;
}
