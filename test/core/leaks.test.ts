import { backtest, fit, forecast } from '../../src';
import { arma, seasonalSeries, table, thinned } from './simulate';

const ROWS = 96;
const leader = thinned(1, arma(1, ROWS + 6, [0.5]), 0.05);
const own = thinned(
  2,
  seasonalSeries(2, ROWS).map((value, t) => value + 4 * (leader[t - 1] ?? 0)),
  0.1,
);

/** Far off in level and scale, and negative, so that any use of it would show in the standardisation, the logs or the season. */
const spoilt = (values, from, to = values.length) =>
  values.map((value, t) => (t >= from && t < to ? -900 - 70 * (t % 5) : value));

const CHOICES = [
  ['a named model', { p: 1, q: 1, d: 1, predictors: [{ series: 1, lag: 1 }] }],
  ['the AICc search', { p: 'auto', q: 0, d: 'auto', log: 'auto', period: 'auto', predictors: 'auto' }],
  ['the holdout search', { p: 'auto', q: 0, d: 1, search: 'holdout', predictors: 'auto' }],
  ['the automatic mode', {}],
].map(([name, options]) => [name, { ...options, targets: [0] }]);

describe.each(CHOICES)('%s', (_, options) => {
  test("is blind to a backtest's holdout", () => {
    const run = (columns) => backtest(table(columns, ROWS), 12, options);
    const [plain, changed] = [run({ own, leader }), run({ own: spoilt(own, ROWS - 12), leader: spoilt(leader, ROWS - 12) })];
    expect(changed.model).toEqual(plain.model);
    expect(changed.series[0].scores[0].mae).toBeGreaterThan(plain.series[0].scores[0].mae);
  });

  test("is blind to a scenario's future values, which still move the forecast", () => {
    const [plain, changed] = [leader, spoilt(leader, ROWS)].map((values) => table({ own, leader: values }, ROWS));
    const model = fit(plain, options);
    expect(fit(changed, options)).toEqual(model);
    expect(forecast(model, changed, 3)[0].point[2]).toBeLessThan(forecast(model, plain, 3)[0].point[2] - 100);
  });
});

test.each([
  ['named', { p: 'auto', q: 'auto', d: 1, predictors: 'auto' }],
  ['with the differencing, logs and period left open', { predictors: 'none' }],
])("the validation points do not reach any candidate's coefficients: %s", (_, options) => {
  const search = (columns) => fit(table(columns), { ...options, search: 'holdout', targets: [0] }).candidates;
  const shifted = (values) =>
    values.slice(0, ROWS).map((value, t) => (t >= ROWS - 12 && value !== null ? value + 3 * Math.cos(t * t) : value));
  const plain = search({ own, leader: leader.slice(0, ROWS) });
  const pairs = search({ own: shifted(own), leader: shifted(leader) }).flatMap((changed) =>
    plain.filter(({ label }) => label === changed.label).map((same) => [same, changed]),
  );
  expect(pairs.length).toBeGreaterThan(3);
  for (const [same, changed] of pairs) {
    expect(changed.coefficients).toEqual(same.coefficients);
    expect(changed.holdoutScore).not.toBe(same.holdoutScore);
  }
});
