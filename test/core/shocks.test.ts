import fc from 'fast-check';
import { backtest, fill, fit, forecast, notesOf, shocksOf } from '../../src';
import { sequence } from '../functions/support';
import { arma, blanked, largestGap } from './simulate';

const MONTHLY = { period: 12 };
const signal = (t) => 1000 * Math.exp(0.003 * t + 0.2 * Math.sin((Math.PI * t) / 6));
const calm = (seed, length = 96) => arma(seed, length).map((noise, t) => signal(t) * Math.exp(0.015 * noise));
const scaled = (values, factorAt) => values.map((value, t) => value * (factorAt(t) ?? 1));
const withRemarks = (values, remarks) => ({ series: [{ name: 'y', values, ...remarks }] });

const ahead = (data, options = MONTHLY) => forecast(fit(data, options), data, 12)[0];
const found = (data) => shocksOf(fit(data, MONTHLY), data).map(({ kind, from, to }) => [kind, from, to]);
const warnings = (data) => notesOf(fit(data, MONTHLY), data).filter(({ warning }) => warning);
const widthOf = ({ intervals: [{ lower, upper }] }, step = 0) => upper[step] - lower[step];

/** The largest error in logs, against the signal at this multiple of its level. */
const miss = ({ point }, from, factor = 1) =>
  largestGap(
    point.map(Math.log),
    sequence(12, (h) => Math.log(factor * signal(from + h))),
  );

describe('a shock in the past', () => {
  const closure = (months) => (t) => (t >= 40 && t < 40 + months ? 0.15 + 0.5 * ((t * 7) % 5) * 0.2 : 1);

  test.each([
    ['a typo', (t) => (t === 50 ? 10 : 1), ['one-off', 50, 50]],
    ['a slump of four months', (t) => [0.6, 0.3, 0.5, 0.8][t - 50], ['stretch', 50, 53]],
    ['a closure of a year', closure(12), ['stretch', 40, 51]],
    ['a closure of three years', closure(36), ['stretch', 40, 75]],
  ])('%s is named, and barely moves the forecast or its bounds', (_, factorAt, shock) => {
    const values = scaled(calm(1, 120), factorAt);
    expect(found(values)).toEqual([shock]);
    expect(miss(ahead(values), 120)).toBeLessThan(0.04);
    expect(widthOf(ahead(values)) / widthOf(ahead(calm(1, 120)))).toBeLessThan(1.4);
    expect(warnings(values)).toEqual([]);
  });

  test('of any size and place leaves the forecast within 5% of the signal', () => {
    const factors = fc.array(fc.constantFrom(0.05, 0.3, 0.6, 1.8, 4), { minLength: 1, maxLength: 8 });
    const property = fc.property(fc.nat(500), fc.integer({ min: 3, max: 80 }), factors, (seed, from, each) => {
      expect(miss(ahead(scaled(calm(seed), (t) => each[t - from])), 96)).toBeLessThan(0.05);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('does not cost a smooth season, when it takes half of the history', () => {
    const peak = (t) => 50 * Math.exp(2.5 * (1 + Math.sin((Math.PI * t) / 6)));
    const values = arma(2, 72).map((noise, t) => peak(t) * Math.exp(0.04 * noise) * (closure(36)(t + 15) ?? 1));
    expect(Math.max(...ahead(values).point) / peak(3)).toBeCloseTo(1, 0);
  });

  test('is taken at face value under shocks=none or keep', () => {
    const values = scaled(calm(3), (t) => (t === 80 ? 3 : 1));
    const kept = withRemarks(values, { keep: [80] });
    expect(found(kept)).toEqual([]);
    for (const result of [ahead(kept), ahead(values, { ...MONTHLY, shocks: 'none' })])
      expect(widthOf(result)).toBeGreaterThan(2 * widthOf(ahead(values)));
  });

  test('keeps its own cell when blanks are filled', () => {
    const values = scaled(calm(4), (t) => (t === 50 ? 10 : 1));
    const gappy = blanked(values, [51]);
    const [filled] = fill(fit(gappy, MONTHLY), gappy);
    expect(filled[50]).toBe(values[50]);
    expect(filled[51] / signal(51)).toBeCloseTo(1, 1);
  });
});

describe('a step', () => {
  test.each([1.6, 0.5])('to %d times the level is kept, told at its size, and not repeated a year later', (factor) => {
    const values = scaled(calm(5), (t) => (t >= 86 ? factor : 1));
    expect(found(values)).toEqual([['step', 86, 86]]);
    expect(miss(ahead(values), 96, factor)).toBeLessThan(0.05);
    const { text } = notesOf(fit(values, MONTHLY), values).find(({ code }) => code === 'step');
    expect(Math.abs(Number(/(\d+)%/.exec(text)[1]) - 100 * Math.abs(factor - 1))).toBeLessThan(6);
  });

  test('in the last row is followed when the user gives it as a shift', () => {
    const values = scaled(calm(6), (t) => (t === 95 ? 1.5 : 1));
    expect(miss(ahead(withRemarks(values, { shift: [95] })), 96, 1.5)).toBeLessThan(0.06);
  });

  test('in a fixed amount leaves it fixed', () => {
    const rent = sequence(44, (t) => (t < 30 ? 8000 : 9500));
    const result = ahead(rent);
    expect(largestGap(result.point, Array(12).fill(9500))).toBeLessThan(1e-6);
    expect(widthOf(result)).toBeGreaterThan(50);
  });
});

describe('wild values at the end', () => {
  test.each([28, 32, 36, 37])('a partial month is found in only %d months', (length) => {
    const values = scaled(calm(2, length), (t) => (t === length - 1 ? 0.4 : 1));
    expect(found(values)).toEqual([['unsettled', length - 1, length - 1]]);
    expect(miss(ahead(values), length)).toBeLessThan(0.08);
  });

  test('a strong month before a partial one does not make the two a new level', () => {
    const values = scaled(calm(2), (t) => ({ 94: 1.07, 95: 0.4 })[t]);
    expect(found(values)).toEqual([['unsettled', 95, 95]]);
    expect(miss(ahead(values), 96)).toBeLessThan(0.08);
  });

  const ending = (count) => scaled(calm(7), (t) => (t >= 96 - count ? 0.4 : 1));

  test('one is a partial month, with a warning that offers to keep it', () => {
    expect(miss(ahead(ending(1)), 96)).toBeLessThan(0.05);
    expect(warnings(ending(1))).toMatchObject([{ code: 'unsettled', offer: { option: 'keep', rows: [95] } }]);
    expect(ahead(withRemarks(ending(1), { keep: [95] })).point[0]).toBeLessThan(0.9 * signal(96));
  });

  test('two leave both views within the bounds', () => {
    const [{ lower, upper }] = ahead(ending(2)).intervals;
    expect(lower[0]).toBeLessThan(0.4 * signal(96));
    expect(upper[0]).toBeGreaterThan(signal(96));
    expect(warnings(ending(2))).toHaveLength(1);
  });

  test('three that agree are a new level', () => {
    expect(miss(ahead(ending(3)), 96, 0.4)).toBeLessThan(0.06);
    expect(warnings(ending(3))).toEqual([]);
  });
});

test('a month that is always volatile is no shock, and gets wider bounds', () => {
  const august = arma(8, 120);
  const values = scaled(calm(9, 120), (t) => (t % 12 === 7 ? 0.5 * Math.exp(0.25 * august[t]) : 1));
  expect(found(values)).toEqual([]);
  const result = ahead(values);
  const relative = (step) => widthOf(result, step) / result.point[step];
  expect(relative(7)).toBeGreaterThan(2 * relative(9));
});

test('at most 3 in 100 clean series get a warning', () => {
  const warned = sequence(100, (seed) => calm(seed + 100, [36, 60, 120][seed % 3])).filter(
    (values) => warnings(values).length > 0,
  );
  expect(warned.length).toBeLessThanOrEqual(3);
});

test('a backtest finds shocks from the past alone', () => {
  const values = scaled(calm(10), (t) => (t >= 90 ? 0.5 : 1));
  const recovered = values.map((value, t) => (t > 90 ? 2 * value : value));
  const [stepped, dipped] = [values, recovered].map((series) =>
    backtest(series, 12, MONTHLY).series[0].scores[0].predicted.slice(0, 8),
  );
  expect(stepped).toEqual(dipped);
  expect(stepped[7] / signal(91)).toBeCloseTo(1, 1);
});
