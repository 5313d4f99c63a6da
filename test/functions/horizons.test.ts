import { BACKTEST, FIT, INTERVALS } from '../../functions/formulas';
import { dieboldMariano } from '../../src/answers/diebold-mariano';
import { priceIndex, tableOf, under, walk } from './indicators';
import { column, refusal, refused, sequence } from './support';

const prices = priceIndex(96);
const grid = tableOf({ CPI: prices });
const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;
const rowOf = (rows, method, horizon) => rows.find((row) => row[1] === method && row[2] === horizon);

function expectScores(row, errors) {
  expect(row[3]).toBe(errors.length);
  const expected = [mean(errors.map(Math.abs)), Math.sqrt(mean(errors.map((error) => error ** 2))), mean(errors)];
  expected.forEach((figure, i) => expect(row[4 + i]).toBeCloseTo(figure, 10));
}

describe.each([
  ['level', (path, t) => path[t]],
  ['yoy', (path, t) => path[t] / path[t - 12] - 1],
])('a backtest by horizon, with as=%s', (unit, convert) => {
  const rows = BACKTEST(grid, 18, `horizons=1 3; as=${unit}; level=50`);
  const origins = sequence(16, (i) => 78 + i);
  const errorsOf = (predict) => origins.map((origin) => predict(origin) - convert(prices, origin + 2));
  const models = [78, 90].map((origin) => [...FIT(grid.slice(0, origin + 1)), ['as', unit], ['level', 50]]);
  const own = (origin) => INTERVALS(grid.slice(0, origin + 1), 3, models[Number(origin >= 90)])[3] as number[];

  test('has a row for each method and horizon', () => {
    expect(rows[0]).toEqual(['Series', 'Method', 'Horizon', 'Count', 'MAE', 'RMSE', 'Bias', 'Coverage', 'p']);
    expect(under(rows, 'Method')).toEqual(['SARMA', 'Naive', 'Seasonal naive', 'Drift'].flatMap((method) => [method, method]));
    expect(under(rows, 'Count')).toEqual([18, 16, 18, 16, 18, 16, 18, 16]);
  });

  test('scores the forecast from every origin, by a model that is fitted once a year', () => {
    const row = rowOf(rows, 'SARMA', 3);
    expectScores(
      row,
      errorsOf((origin) => own(origin)[1]),
    );
    const covers = (origin) => own(origin)[2] <= convert(prices, origin + 2) && convert(prices, origin + 2) <= own(origin)[3];
    expect(row.slice(7)).toEqual([mean(origins.map(covers).map(Number)), '']);
  });

  test('scores each rival, and tests it against SARMA', () => {
    const drifted = (origin) =>
      sequence(3, (h) => prices[origin - 1] * (prices[origin - 1] / prices[origin - 13]) ** ((h + 1) / 12));
    const rivals = {
      Naive: (origin) => convert(prices, origin - 1),
      'Seasonal naive': (origin) => convert(prices, origin + 2 - 12),
      Drift: (origin) => convert([...prices.slice(0, origin), ...drifted(origin)], origin + 2),
    };
    const ownErrors = errorsOf((origin) => own(origin)[1]);
    for (const [method, predict] of Object.entries(rivals)) {
      expectScores(rowOf(rows, method, 3), errorsOf(predict));
      expect(rowOf(rows, method, 3)[8]).toBeCloseTo(dieboldMariano(ownErrors, errorsOf(predict), 3), 8);
    }
  });
});

test("a random walk's naive bounds cover as they claim, and there is no seasonal rival without a season", () => {
  const rows = BACKTEST(column(walk(700, 1, 0, (noise) => noise)), 400, 'horizons=2; p=0; q=0; d=1; period=none; level=80');
  expect(under(rows, 'Method')).toEqual(['SARMA', 'Naive', 'Drift']);
  expect(Math.abs(rowOf(rows, 'Naive', 2)[7] - 0.8)).toBeLessThan(0.05);
});

test('regressors enter at their true values, and a blank is not scored', () => {
  const driver = walk(96, 2, 50, (noise) => 3 * noise);
  const sales = driver.map((value, t) => (t === 90 ? null : 2 * value + 0.01 * Math.sin(t * t)));
  const rows = BACKTEST(tableOf({ Sales: sales, Driver: driver }), 12, 'horizons=6; regressors=Driver');
  expect(rowOf(rows, 'SARMA', 6)[3]).toBe(6);
  expect(rowOf(rows, 'SARMA', 6)[4]).toBeLessThan(0.05);
});

test.each(['horizons=1', 'steps=12'])('a line with too few values before the holdout stops no other, with %s', (options) => {
  const late = sequence(96, (t) => (t < 83 ? null : 100 + Math.sin(t)));
  const bill = sequence(96, (t) => (t === 70 || t === 94 ? 500 : null));
  const rows = BACKTEST(tableOf({ CPI: prices, Late: late, Bill: bill }), 20, options);
  expect(under(rows, 'MAE')[0]).toBeCloseTo(under(BACKTEST(grid, 20, options), 'MAE')[0], 10);
});

test('a horizon past the holdout, and steps beside horizons, are refused', () => {
  expect(refusal(() => BACKTEST(grid, 6, 'horizons=1 12'))).toEqual(refused('bad-option', /holdout of at least 12/));
  expect(refusal(() => BACKTEST(grid, 12, 'horizons=1; steps=3'))).toEqual(refused('option-conflict', /steps/));
  expect(refusal(() => BACKTEST(grid, 12, 'horizons=0'))).toEqual(refused('bad-option', /1 3 6 12/));
});
