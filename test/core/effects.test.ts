import { fit, forecast, notesOf, report } from '../../src';
import { calendarColumns } from '../../src/reading/calendar';
import { arma, cumulative, largestGap, table, thinned } from './simulate';

const ROWS = 96;
const AHEAD = 6;
const calendar = { firstMonth: 12 * 2016, step: 1 as const };
const wave = (t) => Math.sin((Math.PI * t) / 6);
const effectsOf = (model, data) => Object.fromEntries(report(model, data)[0].effects.map((effect) => [effect.name, effect]));

/** A promotion adds 40 or 25%, and each unit of the price takes off 8 or 5%. */
function driven(seed, proportional) {
  const rows = ROWS + AHEAD;
  const promotion = arma(seed + 100, rows).map((value, t) => Number(value > 1 || t === ROWS + 1));
  const price = cumulative(arma(seed + 200, rows)).map((value) => 10 + 0.3 * value);
  const truth = arma(seed, rows, [0.5]).map((noise, t) =>
    proportional
      ? 200 * Math.exp(0.015 * t + 0.15 * wave(t) + 0.01 * noise) * 1.25 ** promotion[t] * 0.95 ** price[t]
      : 200 + 3 * t + 20 * wave(t) + 2 * noise + 40 * promotion[t] - 8 * price[t],
  );
  return { sales: truth.slice(0, ROWS), promotion, price, future: truth.slice(ROWS) };
}

describe('regressors in the automatic mode', () => {
  test.each([
    ['amounts', false, 0, [40, -8]],
    ['amounts, with blanks', false, 0.15, [40, -8]],
    ['per cent', true, 0, [25, -5]],
    ['per cent, with blanks', true, 0.15, [25, -5]],
  ])('are sized in %s, and followed into the future', (_, proportional, blank, sizes) => {
    const { sales, promotion, price, future } = driven(1, proportional);
    const data = { ...table({ sales: thinned(1, sales, blank), promotion, price }), calendar };
    const model = fit(data, { regressors: [1, 2], calendarPeriod: 12 });
    const effects = effectsOf(model, data);
    [effects.promotion, effects.price].forEach(({ value, standardError, percent }, i) => {
      expect(percent).toBe(proportional);
      expect(Math.abs(value - sizes[i])).toBeLessThan(3 * standardError);
      expect(standardError).toBeLessThan(0.15 * Math.abs(sizes[i]));
    });
    const [{ point }] = forecast(model, data, AHEAD);
    expect(largestGap(point.map(Math.log), future.map(Math.log))).toBeLessThan(0.05);
    expect(notesOf(model, data, AHEAD).filter(({ warning }) => warning)).toEqual([]);
  });

  test('have standard errors of the right size', () => {
    const scores = Array.from({ length: 25 }, (_, seed) => {
      const { sales, promotion, price } = driven(seed, false);
      const { effects } = fit(table({ sales, promotion, price }), { regressors: [1, 2], period: 12, log: false }).columns[0];
      return [(effects[0].size - 40) / effects[0].standardError, (effects[1].size + 8) / effects[1].standardError];
    }).flat();
    const spread = Math.sqrt(scores.reduce((total, score) => total + score ** 2, 0) / scores.length);
    expect(Math.abs(spread - 1)).toBeLessThan(0.3);
  });

  test('explain a whole stretch that would otherwise be set aside as a shock', () => {
    const lockdown = Array.from({ length: ROWS + AHEAD }, (_, t) => Number(t >= 50 && t < 58));
    const sales = arma(4, ROWS).map((noise, t) => 200 + 20 * wave(t) + 2 * noise - 90 * lockdown[t]);
    const [{ size }] = fit(table({ sales, lockdown }), { regressors: [1], period: 12, log: false }).columns[0].effects;
    expect(Math.abs(size + 90)).toBeLessThan(3);
  });

  test('have no echo: a promotion changes its own period alone', () => {
    const { sales, promotion, price } = driven(2, false);
    const model = fit(table({ sales, promotion, price }), { regressors: [1, 2], period: 12, log: false });
    const ahead = (plan) =>
      forecast(model, table({ sales, promotion: [...promotion.slice(0, ROWS), ...plan], price }), 3)[0].point;
    const quiet = ahead([0, 0, 0]);
    const lift = ahead([0, 1, 0]).map((value, i) => value - quiet[i]);
    expect(largestGap(lift, [0, model.columns[0].effects[0].size, 0])).toBeLessThan(1e-6);
  });
});

describe.each([
  ['the automatic mode', { period: 12 }],
  ['a named model', { p: 1, d: 1, q: 0, sigma: 0 }],
])('%s', (_, options) => {
  const { sales, promotion, price } = driven(3, false);
  const ahead = (data, regressors) => {
    const model = fit(data, { ...options, regressors });
    return { model, point: forecast(model, data, AHEAD)[0].point };
  };

  test.each([
    ['constant', price.map(() => 5)],
    ['constant', price.map((__, t) => Number(t >= ROWS))],
    ['collinear', price.map((value, t) => 3 - 2 * value + promotion[t])],
  ])('drops a %s regressor by name, and forecasts as without it', (reason, extra) => {
    const data = table({ sales, promotion, price, extra });
    const { model, point } = ahead(data, [1, 2, 3]);
    const dropped = notesOf(model, data, AHEAD).filter(({ code }) => code === 'effect-dropped');
    expect(dropped.map(({ text }) => text)).toEqual([expect.stringMatching(new RegExp(`^extra .*${reason}`))]);
    expect(largestGap(point, ahead(table({ sales, promotion, price }), [1, 2]).point)).toBeLessThan(1e-3);
  });

  test("takes a regressor's blank as a missing period", () => {
    const at = (values, value) => values.map((each, t) => (t === 50 ? value : each));
    const { point } = ahead(table({ sales: at(sales, 900), promotion, price: at(price, null) }), [1, 2]);
    expect(largestGap(point, ahead(table({ sales: at(sales, null), promotion, price }), [1, 2]).point)).toBeLessThan(1e-3);
  });

  test("does not depend on a regressor's units", () => {
    const { point } = ahead(table({ sales, promotion, price: price.map((value) => 1e6 * value) }), [1, 2]);
    expect(largestGap(point, ahead(table({ sales, promotion, price }), [1, 2]).point)).toBeLessThan(1e-2);
  });

  test("refuses a horizon beyond a regressor's future", () => {
    const data = table({ sales, promotion, price: price.slice(0, ROWS + 2) });
    expect(() => ahead(data, [1, 2])).toThrow(/price has no value for step 3/);
  });
});

describe('the calendar', () => {
  const monthly = (seed) =>
    arma(seed, ROWS + 12, [0.6]).map((noise, t) => 500 * Math.exp(0.003 * t + 0.1 * wave(t) + 0.02 * noise));
  function meanError(makeSeries, effects, seeds, dates = calendar) {
    let total = 0;
    for (let seed = 0; seed < seeds; seed++) {
      const values = makeSeries(seed);
      const data = { ...table({ y: values.slice(0, ROWS) }), calendar: dates };
      const [{ point }] = forecast(fit(data, { calendarPeriod: 12, effects }), data, 12);
      total += point.reduce((errors, value, i) => errors + Math.abs(value - values[ROWS + i]), 0);
    }
    return total / seeds;
  }

  test('does not harm series that have no such effect', () => {
    expect(meanError(monthly, 'auto', 30) / meanError(monthly, 'none', 30)).toBeLessThan(1.01);
  });

  // Each holiday comes early in the year that is forecast.
  test.each([
    ['weekdays', 5, 0.06, 2024],
    ['easter', 0, 0.3, 2024],
    ['lunar', 1, -0.3, 2023],
  ] as const)('finds %s, and forecasts better for it', (effect, column, size, year) => {
    const dates = { ...calendar, firstMonth: 12 * year - ROWS };
    const { values } = calendarColumns(effect, dates, ROWS + 12)[column];
    const affected = (seed) => monthly(seed).map((value, t) => value * Math.exp(size * values[t]));
    expect(meanError(affected, 'auto', 4, dates) / meanError(affected, 'none', 4, dates)).toBeLessThan(0.9);
  });
});
