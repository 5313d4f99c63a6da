/** Which lines follow from others, and how what is known of a line shapes its future. */
import { fit, forecast, odds, outlook, paths } from '../../src';
import { shapedVariance } from '../../src/members/spread';
import { fixedModel } from '../core/models';
import { table } from '../core/simulate';
import { sequence } from '../functions/support';
import { plain, randomWalk } from '../simulation/support';
import { amounts, balances, near, sum, withRules } from './statements';

const leavesOf = (lines) => fit(table(lines)).columns.flatMap(({ name, rule }) => (rule ? [] : name));
const withAssumptions = (values, ...assumptions) => ({
  ...table({ Sales: values }),
  assumptions: assumptions.map((one) => ({ series: 0, ...one })),
});

test('of the two sides of a balance sheet, the line that moves most keeps them equal', () => {
  const inputs = { Cash: balances(24, 1, 900_000), Stock: balances(24, 2, 300_000), Loans: balances(24, 3, 40_000) };
  const lines = withRules(inputs, { Assets: (row) => row.Cash + row.Stock, Equity: (row) => row.Assets - row.Loans });
  const leaves = leavesOf({ ...lines, Funding: lines.Assets });
  expect(leaves).toEqual(expect.arrayContaining(['Stock', 'Loans']));
  expect(leaves).toHaveLength(3);
});

test('a total keeps its own forecast when a part of it is mostly blank', () => {
  const lines = withRules({ Fees: amounts(36, 1, 900), Dues: amounts(36, 2, 700) }, { Total: (row) => row.Fees + row.Dues });
  const since = (row) => (values) => values.map((value, t) => (t < row ? null : value));
  const [lately, mostly] = [26, 10].map((row) => ({
    Fees: since(row)(lines.Fees),
    Dues: since(row)(lines.Dues),
    Total: lines.Total,
  }));
  expect([lately, mostly].map(leavesOf)).toEqual([
    ['Fees', 'Dues', 'Total'],
    ['Fees', 'Dues'],
  ]);
});

test("a total's draws are turbulent as often as its paths are", () => {
  const walks = fixedModel([plain({ d: 1 }), plain({ d: 1, scale: 0.5 })]);
  const [first, second] = walks.columns.map((column) => ({
    ...column,
    turbulence: 0.3,
    calmScale: 0.2,
    turbulentScale: 5,
    tied: true,
  }));
  const model = {
    ...walks,
    columns: [first, second, { ...first, name: 'Total', rule: { kind: 'sum', plus: [0, 1], minus: [] } }],
    equations: [...walks.equations, { ...walks.equations[0], series: 2 }],
    ties: [{ total: 2, plus: [0, 1], minus: [] }],
  };
  const data = table(withRules({ A: balances(30, 1, 100), B: balances(30, 2, 80) }, { Total: (row) => row.A + row.B }));
  const threshold = forecast(model, data, 1)[2].point[0] + 2;
  const share = paths(model, data, 1, 2000)[2].paths[0].filter((value) => value >= threshold).length / 2000;
  expect(share).toBeGreaterThan(0.07);
  expect(odds(model, data, { from: 30, to: 30 }, { 2: [threshold] })[0].odds[0]).toEqual(near(share, 0.025));
});

test('a run of a year to date is what was added in it, across the end of a year too', () => {
  const added = sequence(30, (t) => 10 + t);
  const data = {
    series: [{ name: 'Orders', measure: 'ytd', values: added.map((_, t) => sum(added.slice(t - (t % 12), t + 1))) }],
  };
  const runs = [
    { from: 15, to: 17 },
    { from: 22, to: 25 },
  ];
  expect(outlook(randomWalk(), data, runs)[0].blocks.map(({ value }) => value)).toEqual(
    runs.map(({ from, to }) => sum(added.slice(from, to + 1))),
  );
});

test('a total is spread over its open periods in the shape of their forecasts', () => {
  const data = withAssumptions([7, 8, 9, 10], { change: 'total', amount: 118, from: 3, to: 6 });
  expect(forecast(randomWalk({ intercept: 1 }), data, 4)[0].point).toEqual(near([33, 36, 39, 14]));
});

test('an add and then a percent that have both begun are taken out of the history together', () => {
  const data = withAssumptions(
    [100, 100, 100, 120, 180, 180],
    { change: 'add', amount: 20, from: 3 },
    { change: 'percent', amount: 0.5, from: 4 },
  );
  expect(forecast(randomWalk(), data, 1)[0].point).toEqual(near([180]));
});

test('a volatile month adds its own noise once, however far ahead it is', () => {
  const at = (variance, row) => shapedVariance(variance, 4, [0.5, 3], row, { growthPower: 0.5 });
  expect([at(4, 0), at(4, 1), at(36, 0), at(36, 1)]).toEqual([2, 12, 6, 16]);
});
