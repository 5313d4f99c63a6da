import { fit, forecast, odds, paths } from '../../src';
import { futureOf } from '../../src/future/future';
import { frameFor } from '../../src/reading/frame';
import { arma, table } from '../core/simulate';
import { near, rareBills, withRules } from './statements';

const steady = (seed, level) => arma(seed, 48).map((noise) => Math.round(level + 60 * noise));
const inputs = { Sales: steady(1, 30_000), Wages: steady(2, 9000), Repairs: rareBills(48, 3, 4000) };

/** A limit of its own, however far away, leaves a total its own forecast, which is blended with its parts'. */
const blendedFit = (data, total) => fit(data, { overrides: { [total]: { max: 1e9 } } });

test('a total that is surer than its lumpy part gives way as if it had the variance of that part', () => {
  const { Wages, Repairs } = inputs;
  const data = table(withRules({ Wages, Repairs }, { Costs: (row) => row.Wages + row.Repairs }));
  const fitted = blendedFit(data, 2);
  const equations = fitted.equations.map((one) => (one.series === 2 ? { ...one, varianceFactor: 1e-3 } : one));
  const model = { ...fitted, equations };
  const { sources } = futureOf(model, frameFor(model, data), { horizon: 1 });
  const [wages, repairs, costs] = [0, 1, 2]
    .map(sources.own)
    .map(({ point, standardError }) => ({ point: point[48], variance: standardError[48] ** 2 }));
  expect(costs.variance).toBeLessThan(repairs.variance / 2);
  const moved =
    wages.point + ((costs.point - wages.point - repairs.point) * wages.variance) / (wages.variance + repairs.variance);
  expect(forecast(model, data, 1).map(({ point }) => point[0])).toEqual(near([moved, repairs.point, moved + repairs.point]));
});

test.each([
  ['subtracts it', { Profit: (row) => row.Sales - row.Wages - row.Repairs }, -1],
  ['subtracts a subtotal of it', { Costs: (row) => row.Wages + row.Repairs, Profit: (row) => row.Sales - row.Costs }, -1],
  ['adds it', { Total: (row) => row.Sales + row.Wages + row.Repairs }, 1],
])('a total is as lopsided as a lumpy part, and as its own paths, when it %s', (_, rules, sign) => {
  const data = table(withRules(inputs, rules));
  const total = data.series.length - 1;
  const model = blendedFit(data, total);
  const {
    point,
    intervals: [{ lower, upper }],
  } = forecast(model, data, 1)[total];
  expect(((upper[0] - point[0]) / (point[0] - lower[0])) ** sign).toBeGreaterThan(2);
  const drawn = paths(model, data, 1, 2000)[total].paths[0].sort((a, b) => a - b);
  const [result] = odds(model, data, { from: 48, to: 48 }, { [total]: [drawn[100], drawn[600], drawn[1400], drawn[1900]] });
  expect(result.odds).toEqual(near([0.95, 0.7, 0.3, 0.05], 0.07));
});
