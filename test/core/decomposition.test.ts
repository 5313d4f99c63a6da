import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { fill, fit } from '../../src';
import { decompose } from '../../src/decomposition';
import { smoother } from '../../src/decomposition/smoother';
import { arma, cumulative, largestGap, seasonalSeries, table, thinned } from './simulate';

const PARTS = ['trend', 'season', 'calendar', 'shock', 'noise'];
const wave = (t, period = 12) => Math.sin((2 * Math.PI * t) / period);
const partsOf = (data, options = {}) => decompose(fit(data, { calendarPeriod: 12, ...options }), data)[0];
const meanGap = (actual, expected) =>
  actual.reduce((total, value, t) => total + Math.abs(value - expected[t]), 0) / actual.length;

test('the smoother solves its normal equations, as a dense solver does', () => {
  const settings = [fc.nat(1000), fc.constantFrom(1, 2), fc.constantFrom(1, 3)] as const;
  const property = fc.property(...settings, (seed, order, lag) => {
    const x = arma(seed, 20);
    const weights = arma(seed + 1, 20).map((value, t) => (t % 7 === 3 ? 0 : 0.1 + value ** 2));
    const stiffness = arma(seed + 2, 20).map((value) => 0.1 + 5 * value ** 2);
    const system = Matrix.diag(weights);
    for (let t = order * lag; t < 20; t++) {
      const row = Matrix.zeros(1, 20);
      (order === 1 ? [1, -1] : [1, -2, 1]).forEach((value, i) => row.set(0, t - i * lag, value));
      system.add(row.transpose().mmul(row).mul(stiffness[t]));
    }
    const expected = solve(system, Matrix.columnVector(x.map((value, t) => value * weights[t]))).to1DArray();
    const smooth = smoother(Float64Array.from(weights), Float64Array.from(stiffness), order, lag);
    expect(largestGap(smooth(Float64Array.from(x)), expected)).toBeLessThan(1e-9);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the parts add up to each value, and at a blank to its estimate', () => {
  const settings = [fc.nat(1000), fc.integer({ min: 4, max: 90 }), fc.constantFrom(0, 0.2), fc.constantFrom(0, -110)] as const;
  const property = fc.property(...settings, (seed, length, blank, offset) => {
    const series = seasonalSeries(seed, length).map((value, t) => offset + (t === 40 ? 3 * value : value));
    const values = thinned(seed, series, length > 10 ? blank : 0);
    const model = fit(values, { calendarPeriod: 12 });
    const [parts] = decompose(model, values);
    const [filled] = fill(model, values);
    const totals = filled.map((_, t) => PARTS.reduce((total, part) => total + parts[part][t], 0));
    const adjusted = filled.map((value, t) => value - parts.season[t] - parts.calendar[t]);
    expect(largestGap(totals, filled)).toBeLessThan(1e-10);
    expect(largestGap(parts.adjusted, adjusted)).toBeLessThan(1e-10);
  });
  fc.assert(property, { seed: 2, numRuns: 30 });
});

test.each([
  ['a random walk', cumulative(arma(1, 120)).map((value) => 100 + value)],
  ['a constant', new Array(40).fill(5)],
  ['zeros', new Array(40).fill(0)],
  ['three values', [3, 1, 2]],
])('%s has no season, and comes back unchanged', (_, values) => {
  const { adjusted, season, trend } = partsOf(values);
  expect(adjusted).toEqual(values);
  expect(new Set(season)).toEqual(new Set([0]));
  expect(trend.every(Number.isFinite)).toBe(true);
});

test.each([4, 7, 12, 52])('a line and a fixed season of %i are told apart', (period) => {
  const line = Array.from({ length: 6 * period }, (_, t) => t - 10);
  const values = line.map((value, t) => value + 8 * wave(t, period));
  const { adjusted, trend } = partsOf(values, { calendarPeriod: period });
  expect(largestGap(adjusted, line)).toBeLessThan(0.01);
  expect(largestGap(trend, line)).toBeLessThan(0.01);
});

test.each([0, 0.25])('a season that grows with the level is taken out, with %f of the values blank', (blank) => {
  const truth = arma(3, 120).map((noise, t) => 100 * Math.exp(0.015 * t + 0.01 * noise));
  const values = truth.map((value, t) => value * (1 + 0.3 * wave(t)));
  const { adjusted } = partsOf(thinned(1, values, blank));
  expect(meanGap(adjusted.map(Math.log), truth.map(Math.log))).toBeLessThan(blank > 0 ? 0.007 : 0.004);
});

test('the factors follow a season that drifts', () => {
  const truth = Array.from({ length: 180 }, (_, t) => 10 * wave(t) + (t / 18) * wave(t, 4));
  const { season } = partsOf(arma(4, 180).map((noise, t) => truth[t] + 0.3 * noise));
  // Fixed factors would be out by 1.25 on average.
  expect(meanGap(season, truth)).toBeLessThan(0.45);
});

test('only the targets are decomposed, up to the origin', () => {
  const data = table({ other: arma(1, 50), sales: seasonalSeries(1, 50) }, 48);
  const all = decompose(fit(data, { targets: [1], calendarPeriod: 12 }), data);
  expect(all.map(({ series, adjusted }) => [series, adjusted.length])).toEqual([[1, 48]]);
});
