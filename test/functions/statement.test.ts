/** A profit and loss statement, as it comes from an accounting system, through every formula. */
import * as formulas from '../../functions/formulas';
import { readCase } from '../support/cases';
import { column, expectSameRows, sequence, turned } from './support';

const { BACKTEST, DECOMPOSE, FILL, FIT, FITTED, FORECAST, INTERVALS, NOTES, ODDS, OUTLOOK, PATHS } = formulas;
const statement = readCase('profit-and-loss');
const EXPENSES = ['Wages', 'Rent', 'Insurance', 'Legal', 'Software'];
const LINES = [
  'Products',
  'Services',
  'Total Income',
  'Cost of Goods Sold',
  'Gross Profit',
  ...EXPENSES,
  'Total Expenses',
  'Net Income',
];
const lineOf = (rows, name) => rows.find(([label]) => String(label).trim() === name);
const rowsOf = (rows, name) => rows.filter(([series]) => series === name).map((row) => row.slice(1));

/** `figures` holds one number for each line. */
function expectTotalsToTie(figures) {
  const of = (...names) => names.reduce((total, name) => total + figures[LINES.indexOf(name)], 0);
  const gaps = [
    of('Products', 'Services') - of('Total Income'),
    of('Total Income') - of('Cost of Goods Sold', 'Gross Profit'),
    of(...EXPENSES) - of('Total Expenses'),
    of('Gross Profit') - of('Total Expenses', 'Net Income'),
  ];
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-9 * of('Total Income'));
}

test('all twelve lines are forecast, and the four totals tie', () => {
  const forecast = FORECAST(statement, null, null, null, 16);
  expect(forecast).toHaveLength(12);
  turned(forecast).forEach(expectTotalsToTie);
  const intervals = INTERVALS(statement, 16);
  expect(LINES.map((name) => rowsOf(intervals, name).map((row) => row[1]))).toEqual(forecast);
  expect(intervals.slice(1).filter(([, , point, lower, upper]) => !(lower <= point && point <= upper))).toEqual([]);
});

test('each line keeps its own character', () => {
  const intervals = INTERVALS(statement);
  const insured = rowsOf(intervals, 'Insurance').filter(([, point]) => point !== 0);
  expect(insured.map(([period]) => period)).toEqual(['2027-03']);
  expect(rowsOf(intervals, 'Rent').map(([, point]) => point)).toEqual(Array(12).fill(expect.closeTo(9500, 6)));
  expect(rowsOf(intervals, 'Wages').filter(([, , lower, upper]) => upper - lower < 10)).toEqual([]);
  // Five bills came to 23,909 in 44 months.
  const [, , legal] = rowsOf(OUTLOOK(statement), 'Legal')[2];
  expect([legal > 2000, legal < 20_000]).toEqual([true, true]);
});

test('the outlooks tie, to each other and to the forecast', () => {
  const rows = OUTLOOK(statement);
  for (const block of sequence(3)) expectTotalsToTie(LINES.map((name) => rowsOf(rows, name)[block][2]));
  const forecast = FORECAST(statement, null, null, null, 4);
  const remaining = LINES.map((name) => rowsOf(rows, name)[1]).map(([, actual, outlook]) => outlook - actual);
  expect(remaining).toEqual(
    forecast.map((months) =>
      expect.closeTo(
        months.reduce((total, value) => total + value),
        5,
      ),
    ),
  );
});

test('every path ties, and no expense turns negative', () => {
  const rows = PATHS(statement, 8, 50);
  const byLine = LINES.map((name) => rowsOf(rows, name).flatMap((row) => row.slice(1)));
  turned(byLine).forEach(expectTotalsToTie);
  expect(Math.min(...byLine.slice(5, 10).flat())).toBeGreaterThanOrEqual(0);
});

test('a budget at the upper bound of the net income has odds of 2.5%', () => {
  const [, , , , upper] = rowsOf(OUTLOOK(statement), 'Net Income')[1];
  const budget = column(statement.map(([label]) => (label === 'Net Income' ? upper : null)));
  expect(ODDS(statement, budget, 2026).flat()).toEqual([...Array(statement.length - 1).fill(''), expect.closeTo(0.025, 2)]);
});

test('the totals show that the blanks are zeros, and the notes say so', () => {
  const filled = FILL(statement);
  for (const name of ['Legal', 'Software']) {
    expect(lineOf(filled, name)).toEqual(lineOf(statement, name).map((cell) => (cell === null || cell === '' ? 0 : cell)));
    expect(NOTES(statement).filter((row) => row.join().includes(name) && /blank/.test(row[2]))).not.toEqual([]);
  }
  const alone = [statement[2], lineOf(statement, 'Legal')];
  expect(NOTES(alone)).toContainEqual(['Warning', expect.any(String), expect.stringContaining('blank=zero')]);
});

test('the results that line up have a column for each of its columns', () => {
  const shapeOf = (rows) => [rows.length, rows[0].length];
  expect([FITTED, DECOMPOSE].map((formula) => shapeOf(formula(statement)))).toEqual([
    [48, 46],
    [72, 46],
  ]);
});

test('a saved model repeats the forecast, and every line is backtested', () => {
  expectSameRows(INTERVALS(statement, 12, FIT(statement)), INTERVALS(statement), 1e-6);
  const scored = BACKTEST(statement, 12, 'steps=6').filter(([, method]) => method === 'SARMA');
  expect(scored.map(([series]) => series)).toEqual(LINES);
});
