import { checkModel, fit, forecast, realign } from '../../src';
import { refusal } from '../functions/support';
import { arma, cumulative, largestGap, seasonalSeries, table } from './simulate';

const values = seasonalSeries(1, 100);

test('a model survives JSON', () => {
  const model = fit(values);
  expect(forecast(JSON.parse(JSON.stringify(model)), values, 6)).toEqual(forecast(model, values, 6));
});

test('a realigned model keeps its season on data that starts later', () => {
  const model = fit(values, { p: 1, q: 0, d: 1, period: 12, seasonal: 'none', adjust: 'additive' });
  const gap = (given) => largestGap(forecast(given, values.slice(5), 12)[0].point, forecast(model, values, 12)[0].point);
  expect(gap(realign(model, 5))).toBeLessThan(1e-9);
  expect(gap(model)).toBeGreaterThan(5);
});

test('drift keeps that share of the mean change', () => {
  const walk = cumulative(arma(2, 60).map((step) => step + 1));
  const slope = (drift) => forecast(fit(walk, { p: 0, q: 0, d: 1, drift }), walk, 1)[0].point[0] - walk[59];
  const meanChange = (walk[59] - walk[0]) / 59;
  expect(largestGap([1, 0.5, 0].map(slope), [meanChange, meanChange / 2, 0])).toBeLessThan(1e-9);
});

test('logs give the median and the bounds of a log-normal', () => {
  const options = { p: 1, q: 1, d: 1 };
  const logs = values.map(Math.log);
  const figures = ([{ point, intervals }]) => [...point, ...intervals[0].lower, ...intervals[0].upper];
  const expected = figures(forecast(fit(logs, options), logs, 6)).map(Math.exp);
  expect(largestGap(figures(forecast(fit(values, { ...options, log: true }), values, 6)), expected)).toBeLessThan(1e-8);
});

describe('checkModel', () => {
  const data = table({ own: values, other: arma(3, 100) });
  const sound = () => JSON.parse(JSON.stringify(fit(data, { p: 1, q: 1, targets: [0], predictors: [{ series: 1, lag: 0 }] })));

  test('accepts what fit returns', () => {
    for (const model of [sound(), fit(data)]) expect(() => checkModel(model)).not.toThrow();
  });

  test.each([
    ['a missing coefficient', ([own]) => own.coefficients.ar.pop()],
    ['a negative variance', ([own]) => (own.coefficients.gamma = -1)],
    ['a zero scale', ([own]) => (own.transform.scale = 0)],
    ['weights that do not add up', ([own]) => (own.weight = 0.5)],
    ['a predictor that is not there', ([own]) => (own.inputs[0].equation = 9)],
    ['a circle at lag 0', ([, other]) => [other.inputs.push({ equation: 0, lag: 0 }), other.coefficients.cross.push(1)]],
  ])('refuses %s', (_, damage) => {
    const model = sound();
    damage(model.equations);
    expect(refusal(() => checkModel(model)).code).toBe('model-damaged');
  });
});

test.each([
  ['an order that is not whole', values, { p: 1.5 }, 'bad-option'],
  ['a negative sigma', values, { p: 1, sigma: -1 }, 'bad-option'],
  ['an infinite value', [1, 2, Infinity, 4], {}, 'bad-value'],
  ['logs of zero', [3, 0, 2, 5, 4, 6], { log: true }, 'log-not-positive'],
  ['more parameters than values', values.slice(0, 8), { p: 4, q: 4 }, 'too-few-observations'],
  [
    'predictors in a circle',
    table({ a: values, b: arma(4, 100) }),
    { p: 1, predictors: [0, 1].map((series) => ({ series, lag: 0 })) },
    'predictor-cycle',
  ],
])('fit refuses %s', (_, data, options, code) => {
  expect(refusal(() => fit(data, options)).code).toBe(code);
});
