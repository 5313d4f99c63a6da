/** Whether two methods' squared errors differ (Diebold and Mariano 1995), with the correction of Harvey, Leybourne and Newbold (1997). */
import { sum } from '../base/arrays';

/** P(|t| > statistic) for whole degrees of freedom, by the finite series in θ = atan(t / √ν). */
export function studentTails(statistic: number, degrees: number): number {
  const angle = Math.atan(Math.abs(statistic) / Math.sqrt(degrees));
  const odd = degrees % 2;
  let series = 0;
  let term = Math.cos(angle) ** odd;
  for (let power = odd; power <= degrees - 2; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  const within = Math.sin(angle) * series;
  return Math.max(0, 1 - (odd ? (2 / Math.PI) * (angle + within) : within));
}

/**
 * The two-sided p-value, for errors `horizon` periods ahead from consecutive origins. With d the differences of the squares,
 *
 *   t = mean(d) / √((γ0 + 2 γ1 + … + 2 γ(h−1)) / n) · √((n + 1 − 2h + h (h − 1) / n) / n),   on n − 1 degrees of freedom.
 *
 * Where that variance is not positive, h is taken as 1, as in R's `dm.test`. It is `null` for too few errors, or if d never varies.
 */
export function dieboldMariano(errors: readonly number[], rivals: readonly number[], horizon: number): number | null {
  const n = errors.length;
  if (n <= horizon) return null;
  const largest = Math.max(...errors.map(Math.abs), ...rivals.map(Math.abs));
  const differences = errors.map((error, i) => (error / largest) ** 2 - (rivals[i] / largest) ** 2);
  const mean = sum(differences) / n;
  let variance = 0;
  for (let lag = 0; lag < horizon; lag++) {
    const products = sum(differences.slice(lag).map((difference, i) => (difference - mean) * (differences[i] - mean)));
    variance += ((lag === 0 ? 1 : 2) * products) / n / n;
  }
  if (!(variance > 0)) return horizon > 1 ? dieboldMariano(errors, rivals, 1) : null;
  const correction = (n + 1 - 2 * horizon + (horizon * (horizon - 1)) / n) / n;
  return studentTails(mean * Math.sqrt(correction / variance), n - 1);
}
