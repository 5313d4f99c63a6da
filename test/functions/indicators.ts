/** Invented economic indicators, by month from January 2020. */
import { month, normal, sequence } from './support';

export function walk(length, seed, start, step) {
  const noise = normal(seed);
  let level = start;
  return sequence(length, (t) => (level += step(noise(), t)));
}

/** A price index whose monthly inflation wanders around a quarter of a point. */
export function priceIndex(length, seed = 1) {
  let excess = 0;
  return walk(length, seed, Math.log(200), (noise) => 0.0025 + (excess = 0.4 * excess + 0.002 * noise)).map(Math.exp);
}

/** Calm years, a sudden cut, years near zero, and then quick rises. */
export const policyRate = (seed = 1) =>
  walk(120, seed, 2.4, (noise, t) => 0.006 * noise + (t === 50 || t === 51 ? -1.1 : t >= 92 && t < 103 ? 0.45 : 0));

/** A header, and a row for each month. Shorter columns end in blanks. */
export function tableOf(columns) {
  const all = Object.values(columns) as (number | null)[][];
  const rows = sequence(Math.max(...all.map(({ length }) => length)), (t) => [
    month(t),
    ...all.map((values) => values[t] ?? null),
  ]);
  return [['Month', ...Object.keys(columns)], ...rows];
}

/** Monthly payrolls, and a GDP that follows their quarterly mean and stands in each quarter's month `place`. */
export function economy(quarters, monthsOut, seed = 1, place = 2) {
  const payrolls = walk(3 * quarters + 3, seed, 1000, (noise) => 4 + 3 * noise);
  const noise = normal(seed + 100);
  const truth = sequence(quarters + 1, (q) => 7 * (payrolls[3 * q] + payrolls[3 * q + 1] + payrolls[3 * q + 2]) + 3 * noise());
  const gdp = sequence(3 * quarters, (t) => (t % 3 === place ? truth[Math.floor(t / 3)] : null));
  return { truth, payrolls, grid: tableOf({ GDP: gdp, Payrolls: payrolls.slice(0, 3 * quarters + monthsOut) }) };
}

export const ASSUMPTIONS = ['Line', 'Change', 'Amount', 'From', 'To'];

/** The cells under a header of a result. */
export const under = (rows, header) => rows.slice(1).map((row) => row[rows[0].indexOf(header)]);
