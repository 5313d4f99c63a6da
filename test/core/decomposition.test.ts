import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { decompose, fill, fit } from '../../src';
import { smoother } from '../../src/answers/smoother';
import { calendarColumns } from '../../src/reading/calendar';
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
    const stiffness = 0.1 + (seed % 30);
    const system = Matrix.diag(weights);
    for (let t = order * lag; t < 20; t++) {
      const row = Matrix.zeros(1, 20);
      (order === 1 ? [1, -1] : [1, -2, 1]).forEach((value, i) => row.set(0, t - i * lag, value));
      system.add(row.transpose().mmul(row).mul(stiffness));
    }
    const expected = solve(system, Matrix.columnVector(x.map((value, t) => value * weights[t]))).to1DArray();
    const smooth = smoother(Float64Array.from(weights), stiffness, order, lag);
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

describe('what the fit found', () => {
  const calendar = { firstMonth: 12 * 2015, step: 1 } as const;
  const level = arma(5, 120).map((noise, t) => 1000 * Math.exp(0.003 * t + 0.005 * noise));
  const factor = (t) => 1 + 0.2 * wave(t);
  const plain = level.map((value, t) => value * factor(t));
  const rowsWith = (part) => part.flatMap((value, t) => (value === 0 ? [] : [t]));
  const factorsOf = (values, adjusted) => values.map((value, t) => value / adjusted[t]);
  const trueFactors = plain.map((_, t) => factor(t));

  test.each([
    ['one wild value', [3]],
    ['a slump', [0.6, 0.2, 0.5, 0.8]],
    ['a slump of a year and a half', new Array(18).fill(0).map((_, i) => 0.3 + 0.02 * i + 0.2 * (i % 2))],
  ])('%s is a shock, and stays out of the season and the trend', (_, dip) => {
    const values = plain.map((value, t) => value * (dip[t - 62] ?? 1));
    const { adjusted, trend, shock } = partsOf(values);
    expect(rowsWith(shock)).toEqual(dip.map((__, i) => 62 + i));
    expect(largestGap(factorsOf(values, adjusted), trueFactors)).toBeLessThan(0.01);
    expect(largestGap(trend.map(Math.log), level.map(Math.log))).toBeLessThan(0.04);
  });

  test.each([
    ['found', {}, {}],
    ['named', { shift: [70] }, { shocks: 'none' }],
  ])('a lasting step that is %s is part of the trend', (_, remarks, options) => {
    const values = plain.map((value, t) => (t < 70 ? value : 1.6 * value));
    const { adjusted, trend, shock } = partsOf({ series: [{ name: 'y', values, ...remarks }] }, options);
    expect(trend[70] / trend[69]).toBeCloseTo(1.6, 1);
    expect(rowsWith(shock)).toEqual([]);
    expect(largestGap(factorsOf(values, adjusted), trueFactors)).toBeLessThan(0.01);
  });

  test('Saturdays and Easter go to the calendar', () => {
    const saturdays = calendarColumns('weekdays', calendar, 120)[5].values;
    const easter = calendarColumns('easter', calendar, 120)[0].values;
    const values = plain.map((value, t) => value * Math.exp(0.02 * saturdays[t] + 0.1 * easter[t]));
    const parts = partsOf({ series: [{ name: 'y', values }], calendar });
    const effects = values.map((value, t) => value - plain[t]);
    expect(meanGap(parts.calendar, effects)).toBeLessThan(0.2 * meanGap(effects, new Array(120).fill(0)));
    expect(meanGap(parts.adjusted.map(Math.log), level.map(Math.log))).toBeLessThan(0.004);
  });

  test('a promotion that favours one month stays in the adjusted series, as a shock', () => {
    const promotion = plain.map((_, t) => Number(t % 24 === 3 || t % 17 === 0));
    const values = plain.map((value, t) => value * 1.3 ** promotion[t]);
    const { adjusted, shock } = partsOf(table({ values, promotion }), { regressors: [1] });
    expect(rowsWith(shock)).toEqual(rowsWith(promotion));
    expect(shock[27] / level[27]).toBeCloseTo(0.3, 1);
    expect(largestGap(factorsOf(values, adjusted), trueFactors)).toBeLessThan(0.01);
  });

  test.each([
    ['before a launch', 0, 40],
    ['after an ending', 108, 120],
  ])('the zeros %s have no parts', (_, from, to) => {
    const values = plain.slice().fill(0, from, to);
    const parts = partsOf(values);
    expect(new Set(['adjusted', ...PARTS].flatMap((part) => parts[part].slice(from, to)))).toEqual(new Set([0]));
    const expected = level.slice().fill(0, from, to);
    expect(largestGap(parts.adjusted, expected)).toBeLessThan(12);
  });

  test("a month that is always closed gets the trend, and a year's total is kept", () => {
    const values = plain.map((value, t) => (t % 12 < 3 ? 0 : value));
    const { adjusted, trend, shock } = partsOf(values);
    const yearOf = (part) => part.slice(48, 60).reduce((total, value) => total + value);
    expect(adjusted[49]).toBeCloseTo(trend[49], 8);
    expect(yearOf(adjusted) / yearOf(values)).toBeCloseTo(1, 1);
    expect(rowsWith(shock)).toEqual([]);
    expect(Math.max(...adjusted.slice(1).map((value, t) => Math.abs(value / adjusted[t] - 1)))).toBeLessThan(0.03);
  });
});

test('odd series have finite parts', () => {
  const cell = fc.oneof(fc.constant(0), fc.constant(null), fc.integer({ min: -3, max: 50 }), fc.constantFrom(1e-9, 1e9));
  const runs = fc.array(fc.tuple(cell, fc.constantFrom(1, 1, 1, 5, 20)), { maxLength: 25, size: 'max' });
  const property = fc.property(runs, fc.constantFrom(1, 4, 12), (pairs, calendarPeriod) => {
    const values = [1, ...pairs.flatMap(([value, length]) => new Array(length).fill(value))];
    const parts = partsOf(table({ values, other: arma(1, values.length + 5) }), { calendarPeriod });
    expect(['adjusted', ...PARTS].flatMap((part) => parts[part]).every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, { seed: 3, numRuns: 40 });
});
