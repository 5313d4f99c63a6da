/** Seeded random series for the tests. */
import { seededRandom } from '../../bench/random';

export function normals(seed) {
  const uniform = seededRandom(seed);
  return () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
}

export function arma(seed, length, ar = [], ma = []) {
  const normal = normals(seed);
  const errors = Array.from({ length: length + 100 }, normal);
  const values = [];
  errors.forEach((error, t) => {
    const past = (weights, series) => weights.reduce((total, weight, i) => total + weight * (series[t - 1 - i] ?? 0), 0);
    values.push(error + past(ar, values) + past(ma, errors));
  });
  return values.slice(100);
}

export function cumulative(values) {
  let total = 0;
  return values.map((value) => (total += value));
}

export const blanked = (values, rows) => values.map((value, t) => (rows.includes(t) ? null : value));

/** Blanks a share of the values, but never the first or the last. */
export function thinned(seed, values, share) {
  const uniform = seededRandom(seed);
  return values.map((value, t) => (uniform() < share && t > 0 && t < values.length - 1 ? null : value));
}

export const table = (columns, origin = undefined) => ({
  series: Object.entries(columns).map(([name, values]) => ({ name, values })),
  origin,
});

/** A level of 100, a slope of 0.5 a row, a season of the given size, and noise. */
export function seasonalSeries(seed, length, period = 12, size = 10) {
  return arma(seed, length, [0.5]).map((noise, t) => 100 + 0.5 * t + size * Math.sin((2 * Math.PI * t) / period) + noise);
}

export function largestGap(actual, expected) {
  expect(actual.length).toBe(expected.length);
  return Math.max(...Array.from(actual, (value, i) => Math.abs(value - expected[i])));
}
