import { INTERVALS, ODDS, OUTLOOK, PATHS } from '../../functions/formulas';
import { pathRows } from '../../functions/spills/paths';
import { complete } from '../../src';
import { column, headed, month, monthDate, normal, refusal, refused, sales, sequence, serial, turned } from './support';

const WALK = 'p=0; q=0; d=1; constant=no; sigma=0';
/** January 2020 to August 2024. */
const values = sales(56);
const data = headed(values);
const noise = normal(5);
const table = [['Month', 'Sales', 'Costs'], ...values.map((value, i) => [month(i), value, 0.6 * value + 3 * noise()])];
const sum = (list) => list.reduce((total, value) => total + value, 0);
const near = (value, digits = 4) => expect.closeTo(value, digits);

describe('ODDS', () => {
  test('is about the next period by default, and agrees with INTERVALS', () => {
    const [, point, lower, upper] = INTERVALS(data, 1)[1];
    expect(ODDS(data, [[lower, point, upper]])).toEqual([[near(0.975, 2), near(0.5, 1.3), near(0.025, 2)]]);
  });

  test('has the shape of the thresholds, with an empty cell for a blank', () => {
    const last = values[55];
    const thresholds = [
      [last, null],
      ['', '$1,000,000'],
      [0, String(last)],
    ];
    expect(ODDS(data, thresholds, null, WALK)).toEqual([
      [near(0.5), ''],
      ['', near(0)],
      [near(1), near(0.5)],
    ]);
  });

  test.each([
    [2024, 48, 59],
    ['2024Q4', 57, 59],
    ['2024-07..2025-02', 54, 61],
    ['FY2025', 54, 65],
    ['..2024', 0, 59],
    [monthDate(58), 58, 58],
    [serial(monthDate(58)), 58, 58],
  ])('when=%s includes the actuals', (when, from, to) => {
    const median = sum(sequence(to - from + 1, (i) => values[from + i] ?? values[55]));
    expect(ODDS(data, median, when, `${WALK}; yearend=6`)).toEqual([[near(0.5)]]);
  });

  test('is certain about the past, where reaching a threshold exactly counts', () => {
    const total = OUTLOOK(data)[1][2];
    expect(ODDS(data, [[total - 1, total, total + 1]], 2023)).toEqual([[1, 1, 0]]);
  });

  test('takes one threshold for each series, as a row or a column', () => {
    const thresholds = [table[56][1], 1e6];
    expect(ODDS(table, [thresholds], null, WALK)).toEqual([[near(0.5), near(0)]]);
    expect(ODDS(table, column(thresholds), null, WALK)).toEqual([[near(0.5)], [near(0)]]);
    expect(ODDS(table, [[null, 0]], null, WALK)).toEqual([['', near(1)]]);
  });

  test('takes a budget column that spans the headings and gaps of a statement', () => {
    const [dates, revenue, costs] = turned(table);
    const statement = [dates, revenue, [], ['Expenses'], costs];
    const budget = column(['Budget', revenue[56], null, null, 1e6]);
    const expected = column(['', near(0.5), '', '', near(0)]);
    expect(ODDS(statement, budget, null, WALK)).toEqual(expected);
    expect(ODDS(statement, budget.slice(1), null, WALK)).toEqual(expected.slice(1));
  });

  test.each([
    ['a when before the data', [data, 1, 2019], 'bad-period', /starts before the data\. Give periods from 2020-01 on/],
    ['a when that starts before it', [data, 1, '2019-12..2024'], 'bad-period', /starts before the data/],
    ['a when with no end', [data, 1, '2024..'], 'bad-period', /has no end/],
    ['a when too far ahead', [data, 1, 2400], 'bad-period', /Give periods up to 2191-04/],
    ['a when that is no period', [data, 1, 'soon'], 'bad-period', /^when holds "soon".*Write a period like/],
    ['a week of monthly data', [data, 1, '2024-W40'], 'bad-period', /only part of a month/],
    [
      'a month of yearly data',
      [sequence(9, (i) => [`FY${2010 + i}`, i * i]), 1, '2019-07'],
      'bad-period',
      /part of a year.*2019/,
    ],
    ['one threshold for two series', [table, 1], 'bad-argument', /2 series.*one cell for each series/],
    ['three thresholds for two series', [table, [[1, 2, 3]]], 'bad-argument', /2 series.*one cell for each series/],
    ['a block of thresholds for two series', [table, sequence(2, () => [1, 2])], 'bad-argument', /one cell for each/],
    ['a threshold that is text', [data, [[1, 'high']]], 'bad-argument', /row 1, column 2 holds "high"/],
  ])('refuses %s', (_name, args, code, message) => {
    expect(refusal(() => ODDS(...args))).toEqual(refused(code, message));
  });
});

describe('PATHS', () => {
  test('gives twelve periods of a hundred paths, and names several series', () => {
    const [header, ...rows] = PATHS(data);
    expect(header).toEqual(['Period', ...sequence(100, (k) => `Path ${k + 1}`)]);
    expect(rows.map(([period]) => period)).toEqual(sequence(12, (i) => month(56 + i)));
    expect(PATHS(table, 1, 1).map((row) => row.slice(0, 2).join())).toEqual(['Series,Period', 'Sales,2024-09', 'Costs,2024-09']);
    expect(PATHS(column(values), 2, 1, WALK).map(([period]) => period)).toEqual(['Period', 1, 2]);
  });

  test('keeps a path when the count or the horizon grows, and changes it with the seed', () => {
    const few = PATHS(data, 3, 5);
    expect(
      PATHS(data, 9, 40)
        .slice(0, 4)
        .map((row) => row.slice(0, 6)),
    ).toEqual(few);
    expect(PATHS(data, 3, 5, 'seed=1')).toEqual(few);
    expect(PATHS(data, 3, 5, 'seed=2')[1][1]).not.toBe(few[1][1]);
  });

  test("falls within INTERVALS' and OUTLOOK's 80% bounds four times in five", () => {
    const paths = PATHS(data, 4, 2000)
      .slice(1)
      .map((row) => row.slice(1));
    const share = (list, [lower, upper]) => list.filter((value) => value >= lower && value <= upper).length / list.length;
    const [, actual, , ...bounds] = OUTLOOK(data, null, null, 'level=80')[2];
    const totals = turned(paths).map((path) => actual + sum(path));
    // Three standard errors of a share of 2,000.
    expect(Math.abs(share(paths[3], INTERVALS(data, 4, 'level=80')[4].slice(2)) - 0.8)).toBeLessThan(0.027);
    expect(Math.abs(share(totals, bounds) - 0.8)).toBeLessThan(0.027);
  });

  test('keeps revenue and cost in one future, also when one is shown alone', () => {
    const [, [, , ...revenue], [, , ...costs]] = PATHS(table, 1, 500);
    const spread = (list) => Math.max(...list) - Math.min(...list);
    expect(spread(revenue.map((value, k) => 0.6 * value - costs[k]))).toBeLessThan(0.6 * spread(costs));
    expect(PATHS(table, 1, 500, 'show=Costs')[1].slice(1)).toEqual(costs);
  });

  test("refuses at once what would outlast a host's time, though its fit alone would not", () => {
    const context = { budget: { seconds: 10, jit: false } };
    expect(complete(pathRows([data, 12, 1000], context))).toHaveLength(13);
    expect(refusal(() => pathRows([data, 2000, 2000], context).next())).toEqual(refused('too-much-work', /fewer paths/));
  });

  test('refuses too many paths, and more cells than a host can return', () => {
    expect(refusal(() => PATHS(data, 12, 2001))).toEqual(refused('bad-argument', /count.*from 1 to 2000/));
    expect(refusal(() => PATHS(table, 2000, 2000))).toEqual(refused('too-many-cells', /smaller count or a shorter horizon/));
  });
});
