import fc from 'fast-check';
import { backtest, fill, fit, forecast, oneStep, report } from '../../src';
import { refusal, sequence } from '../functions/support';
import { arma, blanked, cumulative, largestGap, seasonalSeries, table, thinned } from './simulate';

const ahead = (data, options = {}, horizon = 12) => forecast(fit(data, options), data, horizon)[0];
const codesOf = (data, options = {}) => report(fit(data, options), data)[0].notes.map(({ code }) => code);
const signal = (t) => 100 + 0.5 * t + 10 * Math.sin((Math.PI * t) / 6);

describe.each([0, 0.3])('a trend and a season, with a share of %d blank', (share) => {
  const truth = seasonalSeries(1, 120);
  const values = thinned(1, truth, share);
  const model = fit(values);

  test('are found and continued', () => {
    expect(model.columns[0]).toMatchObject({ period: 12, periodSource: 'values', search: 'average' });
    expect(codesOf(values)).toEqual(expect.arrayContaining(['trend', 'season', 'average']));
    expect(report(model, values)[0].notes.find(({ code }) => code === 'season').text).toMatch(
      /^A seasonal pattern repeats every 12/,
    );
    expect(
      largestGap(
        forecast(model, values, 12)[0].point,
        sequence(12, (h) => signal(120 + h)),
      ),
    ).toBeLessThan(3);
  });

  test('are shared among members whose weights add up to 1', () => {
    const weights = [...model.equations, ...(model.columns[0].members ?? [])].map(({ weight }) => weight);
    expect(weights.length).toBeGreaterThan(3);
    expect(weights.reduce((a, b) => a + b)).toBeCloseTo(1, 12);
  });

  test('give filled values, one-step predictions and a backtest near the truth', () => {
    expect(largestGap(fill(model, values)[0], truth)).toBeLessThan(4);
    expect(largestGap(oneStep(model, values)[0].fitted.slice(48), truth.slice(48))).toBeLessThan(5);
    const [own, naive, seasonalNaive] = backtest(values, 24).series[0].scores.map(({ mae }) => mae);
    expect(own).toBeLessThan(Math.min(naive, seasonalNaive) / 2);
  });
});

describe('the period', () => {
  test.each([4, 7, 12, 24, 52, 9])('of %d is found from the values', (period) => {
    expect(fit(thinned(period, seasonalSeries(period, 8 * period + 20, period), 0.1)).columns[0].period).toBe(period);
  });

  test('is announced for fewer than one random walk in twenty', () => {
    const notes = sequence(200, (seed) => cumulative(arma(seed + 1, 100))).flatMap((walk) => report(fit(walk), walk)[0].notes);
    expect(notes.filter(({ text }) => text.startsWith('A seasonal pattern')).length).toBeLessThan(10);
  });

  test('of the calendar comes before that of the values, and an option before both', () => {
    const values = seasonalSeries(2, 120, 6);
    expect(fit(values, { calendarPeriod: 12 }).columns[0]).toMatchObject({ period: 12, periodSource: 'dates' });
    expect(fit(values, { calendarPeriod: 12, period: 6 }).columns[0]).toMatchObject({ period: 6, periodSource: 'option' });
  });

  test('is left out, with a note, until a whole one has been seen', () => {
    expect(codesOf(seasonalSeries(3, 10), { period: 12 })).toContain('season-too-short');
    expect(codesOf(seasonalSeries(3, 18), { period: 12 })).toContain('seen-once');
  });
});

test('a season that evolves gives the seasonal members the weight', () => {
  const values = arma(4, 240).map((noise, t) => 100 + noise + 10 * Math.sin((Math.PI * t) / 6 + t / 100));
  const evolving = fit(values, { period: 12 }).equations.filter(({ structure }) => structure.seasonalP + structure.seasonalD > 0);
  expect(evolving.reduce((total, { weight }) => total + weight, 0)).toBeGreaterThan(0.9);
});

test('steady growth is modelled in logs', () => {
  const values = cumulative(arma(5, 120)).map((walk, t) => 50 * Math.exp(0.03 * t + 0.01 * walk));
  expect(codesOf(values)).toContain('logs');
  expect(ahead(values).point[11] / values[119] / Math.exp(0.36)).toBeCloseTo(1, 1);
});

test.each([
  [{ d: 1 }, { d: 1 }],
  [{ log: false }, { log: false }],
  [{ log: true }, { log: true }],
  [{ period: 'none' }, { period: 1, adjust: 'none' }],
  [{ sigma: 0.1 }, { sigma: 0.1 }],
  [{ seasonal: [0, 1, 1] }, { seasonalD: 1, seasonalQ: 1 }],
])('%j pins that choice in every member', (options, expected) => {
  const { equations } = fit(seasonalSeries(6, 96), options);
  expect(equations.map(({ structure }) => structure)).toEqual(equations.map(() => expect.objectContaining(expected)));
});

test.each([
  ['a constant', () => 7],
  ['zeros', () => 0],
  ['a line', (t) => 3 - 2 * t],
  ['compound growth', (t) => 100 * 1.02 ** t],
  ['a repeating season on a line', (t) => t + [5, 1, 9, 4][t % 4]],
])('%s is continued exactly, across blanks', (_, at) => {
  const values = blanked(sequence(40, at), [5, 6, 22]);
  expect(
    largestGap(
      ahead(values, { period: 4 }).point,
      sequence(12, (h) => at(40 + h)),
    ),
  ).toBeLessThan(1e-8);
  expect(codesOf(values, { period: 4 })).toContain('exact-pattern');
});

test('three values give a forecast, and two an error', () => {
  const { point, intervals } = ahead([4, 6, 5.5]);
  expect(intervals[0].lower[0]).toBeLessThan(4);
  expect(Math.abs(point[0] - 5.5)).toBeLessThan(1.5);
  expect(refusal(() => fit([4, null, 6])).code).toBe('too-few-observations');
});

test('a series that was never negative stays so, and one that was may fall on', () => {
  const falling = arma(7, 40).map((noise, t) => Math.max(0, 82 - 2 * t + noise));
  const kept = ahead(falling);
  expect([kept.clipped, Math.min(...kept.intervals[0].lower)]).toEqual([true, 0]);
  expect(ahead(falling.map((value) => value - 10)).point[11]).toBeLessThan(-20);
});

test('a spike is named as unusual, and the rebound from it is not', () => {
  const values = seasonalSeries(8, 96).map((value, t) => value + (t === 60 ? 25 : 0));
  expect(report(fit(values), values)[0].unusualRows).toEqual([60]);
});

test('a predictor with a known future is followed', () => {
  const orders = arma(9, 102, [0.5]);
  const sales = seasonalSeries(10, 102).map((value, t) => value + 6 * (orders[t - 1] ?? 0));
  const data = table({ sales: sales.slice(0, 96), orders });
  const error = (predictors) => largestGap(ahead(data, { targets: [0], predictors }, 6).point, sales.slice(96));
  expect(error('auto')).toBeLessThan(error('none') / 2);
});

test('a change of units changes nothing else', () => {
  const property = fc.property(fc.nat(1000), fc.constantFrom(1e-9, 0.37, 1e12), (seed, factor) => {
    const values = thinned(seed, seasonalSeries(seed, 60), 0.1);
    const scaled = ahead(values.map((value) => value && value * factor)).point.map((value) => value / factor);
    expect(largestGap(scaled, ahead(values).point)).toBeLessThan(1e-3);
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('a few wild positive values do not get an astronomical upper bound from logs', () => {
  const values = [900, 30, 5200, 140, 12000, 7000, 60, 3100];
  expect(Math.max(...ahead(values).intervals[0].upper)).toBeLessThan(10 * Math.max(...values));
});

test('a shock of four months is flagged to its mild end, and the rebound is not', () => {
  const values = seasonalSeries(3, 100).map((value, t) => value * ([0.6, 0.3, 0.5, 0.8][t - 62] ?? 1));
  expect(report(fit(values, { period: 12 }), values)[0].unusualRows).toEqual([62, 63, 64, 65]);
});
