import { FUNCTIONS } from '../../functions/catalog';
import { memoryCache } from '../../functions/context';
import * as formulas from '../../functions/formulas';
import { complete, fit, forecast } from '../../src';
import {
  MONTHS,
  column,
  dated,
  expectSameRows,
  headed,
  leadAndFollow,
  month,
  monthDate,
  sales,
  sequence,
  turned,
  entry,
  notesOf,
  scenario,
  LED,
} from './support';

const { FORECAST, INTERVALS, FILL, FITTED, SUMMARY, SELECT, BACKTEST } = formulas;
const values = sales(60);
const costs = sales(60, 2, 700);
const table = [['Month', 'Sales', 'Costs'], ...values.map((value, i) => [month(i), value, costs[i]])];
const WALK = 'p=0; q=0; d=1; constant=no; sigma=0';
const withBlanks = (list, ...rows) => list.map((value, i) => (rows.includes(i) ? null : value));
const run = (name, args, context) => complete(FUNCTIONS.find((each) => each.name === name).run(args, context));
const { orders } = leadAndFollow(80);

test('sarma/formulas exports every declared function', () => {
  expect(
    Object.keys(formulas)
      .filter((name) => /^[A-Z]+$/.test(name))
      .sort(),
  ).toEqual(FUNCTIONS.map(({ name }) => name).sort());
});

describe('FORECAST', () => {
  test("gives the core's forecast, one row by default", () => {
    const { point } = forecast(fit(values, { p: 2, q: 1, sigma: 0.1, d: 1 }), values, 3)[0];
    expect(FORECAST(column(values), 2, 1, 0.1, 3, 'd=1')).toEqual(column(point));
    expect(FORECAST(column(values), 2, 1, 0.1, null, 'd=1')).toEqual([[point[0]]]);
  });

  test('spills a column for each series, and across for data that runs across', () => {
    const expected = sequence(3, () => [values[59], costs[59]]);
    expectSameRows(FORECAST(table, null, null, null, 3, WALK), expected, 1e-12);
    expectSameRows(FORECAST(turned(table), null, null, null, 3, WALK), turned(expected), 1e-12);
    expect(FORECAST([values], 1, 0, null, 4).map((row) => row.length)).toEqual([4]);
  });

  test('tells a blank from a zero', () => {
    const at = (cell) => FORECAST(column(values.map((value, i) => (i === 58 ? cell : value))), 2, 1)[0][0];
    expect(at('')).toBe(at(null));
    expect(Math.abs(at(0) - at(null))).toBeGreaterThan(10);
  });

  test('follows a scenario, and is less sure where it runs out', () => {
    const [low, high, open] = [scenario(40), scenario(60), scenario()].map((grid) => INTERVALS(grid, 2, LED));
    const width = (row) => row[3] - row[2];
    expect(high[1][1]).toBeCloseTo(low[1][1], 6);
    expect(high[2][1] - low[2][1]).toBeCloseTo(40, -1);
    expect(width(open[2])).toBeGreaterThan(5 * width(low[2]));
  });
});

describe('INTERVALS', () => {
  test('continues the dates for twelve rows, or counts the steps', () => {
    const rows = INTERVALS(headed(values), null, WALK);
    expect(rows[0]).toEqual(['Period', 'Forecast', 'Lower 95%', 'Upper 95%']);
    expect(rows.slice(1).map(([period]) => period)).toEqual(sequence(12, (i) => month(60 + i)));
    expect(INTERVALS(column(values), 3, WALK).map(([period]) => period)).toEqual(['Period', 1, 2, 3]);
    expect(INTERVALS(dated(values, monthDate), 1, WALK)[1][0]).toEqual(monthDate(60));
  });

  test('adds a pair of columns for each level, and a first column for several series', () => {
    const rows = INTERVALS(table, 2, `${WALK}; level=80 99.9`);
    expect(rows[0]).toEqual(['Series', 'Period', 'Forecast', 'Lower 80%', 'Upper 80%', 'Lower 99.9%', 'Upper 99.9%']);
    expect(rows.slice(1).map((row) => row.slice(0, 2).join())).toEqual([
      'Sales,2025-01',
      'Sales,2025-02',
      'Costs,2025-01',
      'Costs,2025-02',
    ]);
    const [, , point, , upper80, , upper999] = rows[1];
    expect((upper999 - point) / (upper80 - point)).toBeCloseTo(3.290527 / 1.281552, 5);
  });
});

describe('FILL', () => {
  test('estimates missing and excluded values in place, and hands back all else as it came', () => {
    const grid = [
      ['Report'],
      ['Month', 'Sales'],
      [month(5), null],
      [month(4), '$50'],
      [month(3), 99],
      [month(2), 30],
      [month(1), '#N/A'],
      [month(0), 10],
      [month(-1), 'n/a'],
      ['Total', 189],
      [],
    ];
    const expected = [
      ['Report', ''],
      ['Month', 'Sales'],
      [month(5), ''],
      [month(4), '$50'],
      [month(3), 40],
      [month(2), 30],
      [month(1), 20],
      [month(0), 10],
      [month(-1), 'n/a'],
      ['Total', 189],
      ['', ''],
    ];
    expectSameRows(FILL(grid, `${WALK}; exclude=2020-04`), expected, 1e-9);
    expectSameRows(FILL(turned(grid), `${WALK}; exclude=2020-04`), turned(expected), 1e-9);
  });

  test('covers the other columns up to the origin', () => {
    const grid = scenario(null, 55).map((row, i) => (i === 20 ? [row[0], row[1], null] : row));
    const filled = FILL(grid, LED);
    expect(filled[20][2]).toBeCloseTo(orders[19], -0.5);
    expect(filled.slice(81)).toEqual([
      [month(80), '', ''],
      [month(81), '', 55],
    ]);
  });

  test('fills the blanks that origin takes in', () => {
    expectSameRows(FILL(column([1, 4, 2, 7, 5, null, null]), `${WALK}; origin=end`), column([1, 4, 2, 7, 5, 5, 5]), 1e-9);
  });

  test('keeps a year-by-month grid a grid', () => {
    const grid = [
      ['', ...MONTHS],
      ...sequence(5, (year) => [2020 + year, ...withBlanks(values, 14).slice(12 * year, 12 * year + 12)]),
    ];
    expect(FILL(grid, WALK)[2][3]).toBeCloseTo((values[13] + values[15]) / 2, 6);
    expect(FITTED(grid, WALK)[2].slice(0, 2)).toEqual(['2020 Feb', expect.closeTo(values[0], 6)]);
  });
});

describe('FITTED', () => {
  test('lines up with the range, in its order', () => {
    const grid = [['Report'], ['Month', 'Sales'], [month(60)], ...dated(withBlanks(values, 58)).reverse(), []];
    const rows = FITTED(grid, WALK);
    const empty = ['', '', '', ''];
    expect(rows).toHaveLength(grid.length);
    expect([rows[0], rows[1], rows[2], rows[62], rows[63]]).toEqual([
      empty,
      ['Fitted', 'Std. error', 'Residual', 'Z'],
      empty,
      empty,
      empty,
    ]);
    const [fitted, error, residual, z] = rows[5];
    expect([fitted, residual, z]).toEqual([
      expect.closeTo(values[56], 6),
      expect.closeTo(values[57] - values[56], 6),
      expect.closeTo(residual / error, 9),
    ]);
    expect(rows[4]).toEqual([expect.closeTo(values[57], 6), expect.closeTo(error, 6), '', '']);
    expect(FITTED(turned(grid), WALK)).toEqual(turned(rows));
  });

  test('has no labels without a header, and four columns for each series', () => {
    expect(FITTED(column(values), WALK).flat()).not.toContain('Fitted');
    expect(FITTED(table, WALK)[2]).toHaveLength(8);
  });
});

describe('SUMMARY', () => {
  test('says how the range was read', () => {
    const rows = SUMMARY(
      [
        ...dated(withBlanks(values, 5))
          .filter((_, i) => i !== 9)
          .reverse(),
        ['Total', 1],
      ],
      'p=1; q=1; d=1; exclude=2021Q1',
    );
    expect(
      ['Rows', 'Missing', 'Absent rows', 'Excluded', 'Dates', 'Period', 'Order', 'First forecast period'].map((label) =>
        entry(rows, label),
      ),
    ).toEqual([
      [60],
      [2],
      [1, 'counted as missing'],
      ['2021-01 to 2021-03'],
      ['2020-01 to 2024-12, a value each month'],
      [12, 'from the dates'],
      ['Newest first'],
      ['2025-01'],
    ]);
    expect(notesOf(rows)).toMatch(/totals or remarks: row 60/);
    expect(entry(SUMMARY(column(values), WALK), 'Order')).toEqual(['Oldest first (assumed)']);
  });

  test('shows the model, its coefficients and its fit', () => {
    const rows = SUMMARY(headed(values), 'p=1; q=0; d=1; sigma=0');
    expect(entry(rows, 'Model of Sales')).toEqual([expect.stringContaining('ARIMA(1,1,0)')]);
    expect(entry(rows, 'AR 1')).toEqual([
      expect.closeTo(fit(values, { p: 1, q: 0, d: 1, sigma: 0 }).equations[0].coefficients.ar[0], 9),
      expect.any(Number),
    ]);
    for (const label of ['Log-likelihood', 'AICc', 'Ljung-Box', 'Ljung-Box p-value'])
      expect(entry(rows, label)[0]).toEqual(expect.any(Number));
    expect(entry(rows, 'Converged')).toEqual(['Yes']);
  });

  test('names a shock in the calendar, with the option that keeps it', () => {
    const rows = SUMMARY(headed(sales(96).map((value, i) => (i === 50 ? value / 2 : value))));
    expect(rows.map((row) => row.slice(0, 3))).toContainEqual(['Note', expect.stringContaining('2024-03'), 'keep=2024-03']);
  });

  test.each([
    ['no', (value, lift) => value + 10 * lift, 200, []],
    ['yes', (value, lift) => value * (1 + lift / 100), 20, ['per cent']],
  ])('gives the effects of a regressor and a step with their standard errors, with log=%s', (log, lifted, size, unit) => {
    const promoted = (i) => Number(i % 7 === 3);
    const rowAt = (value, i) => [month(i), lifted(lifted(value, 20 * promoted(i)), i >= 30 ? 20 : 0), promoted(i)];
    const options = `p=0; q=1; d=1; period=12; log=${log}; regressors=Promotion; shift=2022-07`;
    const rows = SUMMARY([['Month', 'Sales', 'Promotion'], ...values.map(rowAt)], options);
    for (const label of ['Promotion', 'Step in 2022-07']) {
      const [estimate, standardError, ...rest] = entry(rows, label);
      expect(Math.abs(estimate - size)).toBeLessThan(3 * standardError);
      expect(standardError).toBeLessThan(size / 4);
      expect(rest).toEqual(unit);
    }
  });

  test.each([
    ['a seasonal series', headed(values)],
    ['a series with a shock', headed(values.map((value, i) => (i === 30 ? value / 3 : value)))],
  ])('gives each model of %s the AICc that SELECT gives it', (_name, grid) => {
    const rows = SUMMARY(grid);
    const weighted = SELECT(grid).filter(([, label, weight]) => weight > 0 && label.startsWith('σ'));
    expect(weighted.length).toBeGreaterThan(3);
    for (const [, label, , aicc] of weighted) expect([label, entry(rows, label)[2]]).toEqual([label, expect.closeTo(aicc, 4)]);
  });
});

describe('SELECT', () => {
  test.each([
    ['automatic', headed(values), ''],
    [
      'named, with reading options',
      [...headed(values.map((value, i) => (i === 7 ? '-' : value))), [month(3), 1]],
      'p=1; d=1; dash=missing; duplicates=sum; exclude=2021-01',
    ],
    [
      'with a predictor and a ragged end',
      scenario(50).map((row, i) => (i ? row : ['Month', 'Sales, EU', 'Orders.new'])),
      "target='Sales, EU'; search=holdout; predictors=auto",
    ],
    ['automatic with a predictor', scenario(), 'target=Sales'],
  ])('%s: Options reproduces each candidate', (_name, grid, options) => {
    const [header, ...rows] = SELECT(grid, options);
    expect(header).toEqual(['Series', 'Model', 'Weight', 'AICc', 'Holdout score', 'Options']);
    expect(rows.length).toBeGreaterThan(1);
    for (const [series, model, , , , text] of [...rows.slice(0, 4), rows.at(-1)]) {
      expect(
        SELECT(grid, text)
          .slice(1)
          .map((row) => row.slice(0, 2)),
      ).toEqual([[series, model]]);
    }
    if (rows[0][2] === 1) expectSameRows(INTERVALS(grid, 3, rows[0][5]), INTERVALS(grid, 3, options), 1e-4);
  });

  /** SUMMARY's rows for the weighted models. */
  const membersOf = (rows) => {
    const below = rows.slice(1 + rows.findIndex(([label]) => label === 'Models of Sales'));
    const members = below.slice(
      0,
      below.findIndex(([label]) => label === ''),
    );
    return members.map(([label, weight, , aicc, scored]) => ({ label, weight, aicc, scored }));
  };

  test('gives each member the weight and the AICc that SUMMARY gives it, all scored on the same values', () => {
    const members = membersOf(SUMMARY(headed(values)));
    const weighted = SELECT(headed(values)).filter(([, , weight]) => weight > 0);
    expect(members.filter(({ label }) => label.includes('[12]')).length).toBeGreaterThan(0);
    expect(new Set(members.filter(({ aicc }) => aicc !== '').map(({ scored }) => scored)).size).toBe(1);
    expect(weighted.map((row) => row.slice(1, 4))).toEqual(
      members.map(({ label, weight, aicc }) => [label, expect.closeTo(weight, 9), aicc === '' ? '' : expect.closeTo(aicc, 6)]),
    );
  });

  test.each(['p=1; q=1; d=1; seasonal=0,1,1', 'p=auto; q=0; d=auto', 'search=aicc'])(
    'has the AICc of SUMMARY with %s',
    (options) => expect(entry(SUMMARY(headed(values), options), 'AICc')[0]).toBeCloseTo(SELECT(headed(values), options)[1][3], 6),
  );

  test('runs a member alone to the same maximum, or to a higher one', () => {
    // With the differences and the season pinned, a member is scored on the same values alone as among the others.
    const weighted = SELECT(headed(values), 'd=1; period=none').filter(([, , weight]) => weight > 0);
    const gains = weighted.map(([, , , aicc, , options]) => aicc - SELECT(headed(values), options)[1][3]);
    expect(gains.length).toBeGreaterThan(2);
    expect(Math.min(...gains)).toBeGreaterThan(-0.01);
    expect(gains.filter((gain) => gain < 1).length).toBeGreaterThan(gains.length / 2);
  });

  test('offers shocks=auto only where the rows need it, and lists each model once', () => {
    const rows = SELECT(headed(values.map((value, i) => (i === 40 ? 3 * value : value)))).slice(1);
    expect(rows[0][5]).toContain('shocks=auto');
    expect(new Set(rows.map((row) => row[1])).size).toBe(rows.length);
    expect(SELECT(headed(values)).join()).not.toContain('shocks=');
  });

  test('lists the best first and leaves unused scores empty', () => {
    const rows = SELECT(headed(values)).slice(1);
    const weights = rows.map((row) => row[2] || 0);
    expect(weights).toEqual([...weights].sort((x, y) => y - x));
    expect(weights.reduce((x, y) => x + y)).toBeCloseTo(1, 9);
    expect(new Set(rows.map((row) => row[4]))).toEqual(new Set(['']));
    expect(
      new Set(
        SELECT(headed(values), 'search=holdout; d=1')
          .slice(1)
          .map((row) => row[3]),
      ),
    ).toEqual(new Set(['']));
  });
});

describe('BACKTEST', () => {
  test('scores the last twelve points against naive forecasts', () => {
    const rows = BACKTEST(headed(values), null, WALK);
    const naiveError = sequence(12, (i) => Math.abs(values[48 + i] - values[47 + i])).reduce((x, y) => x + y) / 12;
    expect(rows.map((row) => row.slice(0, 2).join())).toEqual([
      'Series,Method',
      'Sales,SARMA',
      'Sales,Naive',
      'Sales,Seasonal naive',
    ]);
    expect(rows[0].slice(2)).toEqual(['Log score', 'MAE', 'MASE', 'Coverage']);
    expect([rows[1][3], rows[2][3]]).toEqual([expect.closeTo(naiveError, 6), expect.closeTo(naiveError, 6)]);
    expect(BACKTEST(column(values), 6, `${WALK}; period=none`)).toHaveLength(3);
  });

  test('with steps, every method forecasts each run from its start', () => {
    const errorFrom = (source) => sequence(12, (i) => Math.abs(values[48 + i] - values[source(i)])).reduce((x, y) => x + y) / 12;
    const walk = expect.closeTo(
      errorFrom((i) => 47 + 5 * Math.floor(i / 5)),
      6,
    );
    const errors = BACKTEST(headed(values), 12, `${WALK}; steps=5`).map((row) => row[3]);
    expect(errors).toEqual([
      'MAE',
      walk,
      walk,
      expect.closeTo(
        errorFrom((i) => 36 + i),
        6,
      ),
    ]);
  });
});

describe('the cache', () => {
  test('fits once for one history and model, whatever the function, horizon, level or scenario', () => {
    const cache = memoryCache();
    const set = jest.spyOn(cache, 'set');
    run('FORECAST', [scenario(), 0, 0, null, 3, 'predictors=Orders@1; target=2'], { cache });
    run('INTERVALS', [scenario(70), 9, `${LED}; level=80`], { cache });
    for (const name of ['FILL', 'FITTED', 'SUMMARY', 'SELECT', 'FIT']) run(name, [scenario(), LED], { cache });
    expect(set).toHaveBeenCalledTimes(1);
    run('FIT', [scenario(), `${LED}; sigma=0.1`], { cache });
    run('FIT', [scenario(), `${LED}; exclude=2021-01`], { cache });
    run('FIT', [scenario().map((row, i) => (i === 9 ? [row[0], row[1] + 1e-9, row[2]] : row)), LED], { cache });
    expect(set).toHaveBeenCalledTimes(4);
  });

  test('tells apart what travels with the data, but not what only shapes a result', () => {
    const cache = memoryCache();
    const set = jest.spyOn(cache, 'set');
    const percents = (text) =>
      headed(values.map((value) => (text ? `${Math.round(value / 40)}%` : Math.round(value / 40) / 100)));
    const later = headed(values, (i) => month(i + 1));
    const fits = [
      [headed(values), ''],
      [later, ''],
      [percents(true), ''],
      [percents(false), ''],
      ...['keep=2021-01', 'shift=2021-01'].map((options) => [later, options]),
    ];
    for (const [grid, options] of fits) run('FIT', [grid, `${WALK}; ${options}`], { cache });
    run('OUTLOOK', [later, 'half', 3, `${WALK}; measure=last; yearend=3; seed=5`], { cache });
    expect(set).toHaveBeenCalledTimes(fits.length);
  });

  test('drops the model that was used longest ago', () => {
    const cache = memoryCache(2);
    cache.set('a', 1);
    cache.set('b', 2);
    cache.get('a');
    cache.set('c', 3);
    expect(['a', 'b', 'c'].map((key) => cache.get(key))).toEqual([1, undefined, 3]);
  });
});
