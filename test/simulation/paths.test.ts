import { fit, forecast, outlook, paths } from '../../src';
import { dot, moments, sequence } from '../../src/base/arrays';
import { correlator } from '../../src/members/correlator';
import { errorLoadings } from '../../src/future/series-correlation';
import { fixedModel } from '../core/models';
import { arma, cumulative, seasonalSeries, table, thinned } from '../core/simulate';
import { readCase } from '../support/cases';
import { correlationOf, deviationOf, plain, randomWalk, shareOf, totalsOf } from './support';

const related = (shocks, correlation, seed) =>
  arma(seed, shocks.length).map((own, t) => correlation * shocks[t] + Math.sqrt(1 - correlation ** 2) * own);

describe('one series', () => {
  const values = seasonalSeries(1, 60);
  const model = fit(values, { period: 12 });
  const [{ paths: drawn }] = paths(model, values, 12, 2000);

  // With 2,000 paths a share near 80% has a standard error of 0.009.
  test('80% of the paths lie within the 80% bounds of each period, and of their total', () => {
    const [{ lower, upper }] = forecast(model, values, 12, [0.8])[0].intervals;
    drawn.forEach((step, h) => expect(Math.abs(shareOf(step, (x) => x > lower[h] && x < upper[h]) - 0.8)).toBeLessThan(0.03));
    const [year] = outlook(model, values, [{ from: 60, to: 71 }], { levels: [0.8] })[0].blocks[0].intervals;
    expect(Math.abs(shareOf(totalsOf(drawn), (x) => x > year.lower && x < year.upper) - 0.8)).toBeLessThan(0.03);
  });

  test.each([3, 30])('a path stays the same with another count and a horizon of %i', (horizon) => {
    const [{ paths: other }] = paths(model, values, horizon, 7);
    for (let step = 0; step < Math.min(horizon, 12); step++) expect(other[step]).toEqual(drawn[step].slice(0, 7));
  });

  test('another seed or other values give unrelated draws, and the last bit of a value does not', () => {
    const first = (data, seed) => paths(model, data, 1, 2000, { seed })[0].paths[0];
    expect(first(values, 1)).toEqual(drawn[0]);
    const nudged = (factor) => values.map((value, t) => (t === 0 ? value * factor : value));
    expect(correlationOf(first(nudged(1 + 2e-16), 1), drawn[0])).toBeGreaterThan(0.9999);
    for (const other of [first(values, 2), first(values, 2 ** 32 + 1), first(nudged(1.001), 1)]) {
      expect(Math.abs(correlationOf(other, drawn[0]))).toBeLessThan(0.08);
    }
  });

  test('no path of a running total falls, and 10% of them still pass the upper 80% bound', () => {
    const customers = readCase('cumulative-bound-falls')
      .slice(1)
      .map(([, value]) => Number(value));
    const fitted = fit(customers, { calendarPeriod: 12 });
    const [{ paths: rising }] = paths(fitted, customers, 12, 2000);
    rising.forEach((step, h) => expect(step.every((value, path) => value >= (rising[h - 1]?.[path] ?? 1775))).toBe(true));
    const [{ upper }] = forecast(fitted, customers, 12, [0.8])[0].intervals;
    expect(Math.abs(shareOf(rising[11], (value) => value > upper[11]) - 0.1)).toBeLessThan(0.03);
  });

  test('the steps of a random walk stay independent far ahead', () => {
    const [{ paths: far }] = paths(randomWalk(), cumulative(arma(2, 20)), 450, 500);
    expect(deviationOf(far[449]) / Math.sqrt(450)).toBeCloseTo(1, 1);
    expect(deviationOf(far[400].map((value, path) => value - far[399][path]))).toBeCloseTo(1, 1);
  });

  test.each([
    [0, 10, 1],
    [12, 2001, 1],
    [12, 10, 1.5],
  ])('horizon %d, count %d and seed %d are refused', (horizon, count, seed) => {
    expect(() => paths(model, values, horizon, count, { seed })).toThrow(expect.objectContaining({ code: 'bad-option' }));
  });
});

test('a regressor needs a future only as far as the rows that are asked for', () => {
  const price = arma(8, 43);
  const sales = arma(9, 40).map((noise, t) => 50 + 3 * price[t] + noise);
  const data = table({ sales, price }, 40);
  const model = fit(data, { p: 1, q: 0, targets: [0], regressors: [1] });
  const [{ paths: drawn }] = paths(model, data, 3, 500);
  expect(moments(drawn[2]).mean).toBeCloseTo(forecast(model, data, 3)[0].point[2], 0);
  expect(() => paths(model, data, 4, 1)).toThrow(/step 4/);
  const [past] = outlook(model, table({ sales, price: price.slice(0, 40) }), [{ from: 39, to: 39 }])[0].blocks;
  expect(past.value).toBe(sales[39]);
});

describe('several series', () => {
  const shocks = arma(3, 120);
  const walks = (count) => fixedModel(sequence(1, count).map(() => plain({ d: 1 })));

  test('a margin has the spread of its past, also with blanks and beside unrelated lines', () => {
    const cost = related(shocks, 0.95, 4);
    const others = sequence(1, 20).map((i) => cumulative(arma(100 + i, 120)));
    const late = thinned(5, cumulative(cost), 0.15).map((value, t) => (t < 50 ? null : value));
    const drawn = paths(walks(22), table({ ...[cumulative(shocks), late, ...others] }), 6, 2000).map((one) => one.paths[5]);
    const margin = deviationOf(drawn[0].map((revenue, path) => revenue - drawn[1][path]));
    expect(Math.abs(margin / Math.sqrt(6 * 2 * 0.05) - 1)).toBeLessThan(0.2);
    for (const other of drawn.slice(2)) expect(Math.abs(correlationOf(drawn[0], other))).toBeLessThan(0.15);
  });

  test('automatic models of revenue and cost move together', () => {
    const data = table({
      revenue: cumulative(shocks).map((x) => 500 + 5 * x),
      cost: cumulative(related(shocks, 0.9, 6)).map((x) => 300 + 3 * x),
    });
    const [revenue, cost] = paths(fit(data), data, 12, 2000);
    expect(Math.abs(correlationOf(totalsOf(revenue.paths), totalsOf(cost.paths)) - 0.9)).toBeLessThan(0.08);
  });

  test.each([0, 1])('a series follows the path of a predictor that it reads at lag %i', (lag) => {
    const own = related(shocks, lag === 0 ? 0 : 0.7, 7);
    const follower = cumulative(own.map((shock, t) => shock + 2 * (shocks[t - lag] ?? 0)));
    const model = fixedModel([plain({ d: 1, inputs: [[1, lag, 2]] }), plain({ d: 1 })]);
    const data = table({ follower, leader: cumulative(shocks) });
    const [first, second] = paths(model, data, 4, 2000).map((one) => one.paths);
    const change = (drawn, step) => drawn[step].map((value, path) => value - drawn[step - 1][path]);
    expect(Math.abs(correlationOf(change(first, 3), change(second, 3 - lag)) - 2 / Math.sqrt(5))).toBeLessThan(0.05);
    expect(deviationOf(first[3]) / forecast(model, data, 4)[0].standardError[3]).toBeCloseTo(1, 1);
  });

  test('a weak common factor survives shrinking among more series than rows', () => {
    const errors = sequence(1, 300).map((i) => Float64Array.from(related(shocks, 0.3, 200 + i)));
    const loadings = errorLoadings(errors, () => false);
    for (const { shared, own } of loadings) expect(dot(shared, shared) + own ** 2).toBeCloseTo(1, 12);
    const common = loadings[0].shared.map((_, k) => loadings.reduce((total, { shared }) => total + shared[k], 0));
    const deviationOfTotal = Math.sqrt(dot(common, common) + loadings.reduce((total, { own }) => total + own ** 2, 0));
    const past = deviationOf(shocks.map((_, t) => errors.reduce((total, own) => total + own[t], 0)));
    expect(Math.abs(deviationOfTotal / past - 1)).toBeLessThan(0.12);
  });
});

test('scores drawn window by window keep every correlation within the memory', () => {
  const correlation = (i, j) => (i === j ? 1 : 0.3 + 0.5 * 0.6 ** (i - j));
  const correlate = correlator(14, correlation, 3);
  const responses = sequence(0, 13).map((shock) => {
    const scores = new Float64Array(14);
    correlate(
      Float64Array.from(scores, (_, i) => Number(i === shock)),
      scores,
    );
    return scores;
  });
  for (let i = 0; i < 14; i++) {
    for (let j = Math.max(0, i - 3); j <= i; j++) {
      expect(responses.reduce((total, scores) => total + scores[i] * scores[j], 0)).toBeCloseTo(correlation(i, j), 12);
    }
  }
});
