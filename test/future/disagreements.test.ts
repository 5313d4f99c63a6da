/** Tables on which one function could say one thing and the next another. */
import { BACKTEST, FIT, FORECAST, INTERVALS, NOTES, ODDS, OUTLOOK, PATHS } from '../../functions/formulas';
import { arma } from '../core/simulate';
import { month, sequence } from '../functions/support';
import { amounts, byPeriod, gridOf, near, rareBills, records, runningTotals, sum, withRules, yearsToDate } from './statements';

const [LOWER, UPPER] = ['Lower 95%', 'Upper 95%'];

const noisy = (length, seed, levelAt, deviation) =>
  arma(seed, length).map((noise, t) => Math.round(levelAt(t) + deviation * noise));
const changed = (values, row, change) => values.map((value, t) => (t === row ? change(value) : value));
const withBlankMonth = (lines, row) =>
  Object.fromEntries(Object.entries(lines).map(([name, values]) => [name, changed(values, row, () => null)]));
const only = (lines, ...names) => Object.fromEntries(names.map((name) => [name, lines[name]]));
const forecasts = (lines, horizon, options = '') => FORECAST(gridOf(lines), null, null, null, horizon, options);
const warningsOf = (lines, options = '') =>
  records(NOTES(gridOf(lines), options)).flatMap(({ Kind, Note }) => (Kind === 'Warning' ? Note : []));

/** By line, its row of OUTLOOK for the year. */
const yearOf = (lines, year, options = '') =>
  Object.fromEntries(
    records(OUTLOOK(gridOf(lines), 'year', 2, options)).flatMap((row) =>
      row.Period === String(year) ? [[row.Series ?? Object.keys(lines)[0], row]] : [],
    ),
  );

test('a profit that is running out has the same odds, under 50%, wherever it stands', () => {
  const inputs = { Revenue: noisy(36, 1, (t) => 5000 - 20 * t, 15), Costs: noisy(36, 2, (t) => 3300 + 26 * t, 15) };
  const lines = withRules(inputs, { Profit: (row) => row.Revenue - row.Costs });
  expect(Math.min(...lines.Profit)).toBeGreaterThan(0);
  const odds = ['Revenue Costs Profit', 'Profit Revenue Costs', 'Costs Profit Revenue', 'Profit Costs Revenue'].map((order) => {
    const names = order.split(' ');
    return ODDS(gridOf(only(lines, ...names)), [[0, 0, 0]], '2023')[0][names.indexOf('Profit')];
  });
  expect(odds).toEqual(near(odds.map(() => odds[0])));
  expect(odds[0]).toBeLessThan(0.5);
});

describe('a total with rare bills', () => {
  const booksOf = (length) =>
    withRules(
      { Dues: noisy(length, 3, () => 2000, 40), Legal: rareBills(length, 4, 5000) },
      { Total: (row) => row.Dues + row.Legal },
    );
  const lines = booksOf(48);

  test.each([4, 64])('has in BACKTEST the errors of FORECAST from the same origins, with a holdout of %d', (holdout) => {
    const whole = booksOf(36 + holdout);
    const blanked = { ...whole, Legal: whole.Legal.map((bill) => bill || null) };
    const saved = FIT(gridOf(blanked), `origin=${month(35)}`);
    const predicted = sequence(holdout, (step) => forecasts(blanked, 1, [...saved, ['origin', month(35 + step)]])[0]);
    const errors = Object.values<number[]>(whole).map(
      (values, i) => sum(predicted.map((row, step) => Math.abs(row[i] - values[36 + step]))) / holdout,
    );
    const scores = records(BACKTEST(gridOf(blanked), holdout)).filter(({ Method }) => Method === 'SARMA');
    expect(scores.map(({ MAE }) => MAE)).toEqual(near(errors, 1e-7));
  });

  test('still ties under its saved model when an old total is changed, with a warning that names the month', () => {
    const [saved, edited] = [FIT(gridOf(lines)), { ...lines, Total: changed(lines.Total, 9, (total) => total + 5) }];
    for (const [dues, legal, total] of forecasts(edited, 3, saved)) expect(total).toEqual(near(dues + legal));
    expect(warningsOf(edited, saved)).toEqual([expect.stringMatching(/2020-10.* 5 over/)]);
  });

  test('is no surer than its part of a year with a blank month, and neither can end under its actuals', () => {
    const year = yearOf(withBlankMonth(lines, 43), 2023);
    const widthOf = (name) => year[name][UPPER] - year[name][LOWER];
    expect(widthOf('Legal')).toBeGreaterThan(2000);
    expect(widthOf('Total') / widthOf('Legal')).toBeGreaterThan(0.95);
    for (const name of ['Legal', 'Total']) expect(year[name][LOWER]).toBeGreaterThanOrEqual(year[name]['Actual to date'] - 1e-6);
  });
});

test('a partial month that shows only in the total is topped up in its outlook, by what the warning says', () => {
  const whole = sequence(6, (shop) => noisy(44, 20 + shop, () => 2000, 380));
  const shops = Object.fromEntries(
    whole.map((values, shop) => [`Shop ${'ABCDEF'[shop]}`, changed(values, 43, () => 1000 + 30 * shop)]),
  );
  const lines = withRules(shops, { Total: (row) => sum(Object.values(row)) });
  const { Total } = yearOf(lines, 2023);
  const toppedUp = Total.Outlook - Total['Actual to date'] - sum(forecasts(lines, 4).map((row) => row[6]));
  expect(Total['Actual to date']).toBe(sum(lines.Total.slice(36)));
  expect(lines.Total[43] + toppedUp).toEqual(near(12_000, 0.08));
  const [, told] = /outlook of Total counts ([\d,]+) more/.exec(warningsOf(lines).join(' '));
  expect(Number(told.replace(/,/g, ''))).toEqual(near(toppedUp, 0.01));
});

describe('a profit and loss to November', () => {
  const inputs = {
    Products: amounts(35, 1, 70_000),
    Services: amounts(35, 2, 30_000),
    Wages: amounts(35, 3, 45_000),
    Marketing: amounts(35, 4, 8000),
  };
  const rules = { Revenue: (row) => row.Products + row.Services, Profit: (row) => row.Revenue - row.Wages - row.Marketing };
  const inOrder = (lines) => only(lines, 'Products', 'Services', 'Revenue', 'Wages', 'Marketing', 'Profit');

  test('counts a wild cost in full, and its year is the cells plus December', () => {
    const lines = inOrder(withRules({ ...inputs, Marketing: changed(inputs.Marketing, 34, (cost) => 4 * cost) }, rules));
    const [year, [december]] = [yearOf(lines, 2022), forecasts(lines, 1)];
    Object.entries<number[]>(lines).forEach(([name, values], i) => {
      expect(year[name]['Actual to date']).toBe(sum(values.slice(24)));
      expect(year[name].Outlook).toEqual(near(sum(values.slice(24)) + december[i]));
    });
    expect(december[4]).toBeLessThan(12_000);
  });

  test('still ties when one total was typed over, with a warning that names the month', () => {
    const exact = inOrder(withRules(inputs, rules));
    const lines = { ...exact, Revenue: changed(exact.Revenue, 33, (total) => total + 100) };
    const year = yearOf(lines, 2023);
    expect(year.Revenue.Outlook).toEqual(near(year.Products.Outlook + year.Services.Outlook));
    expect(year.Profit.Outlook).toEqual(near(year.Revenue.Outlook - year.Wages.Outlook - year.Marketing.Outlook));
    expect(warningsOf(lines).join(' ')).toMatch(
      /Revenue = Products \+ Services holds except in 2022-10, where Revenue is 100 over/,
    );
    expect(yearOf(lines, 2022).Revenue['Actual to date']).toBe(sum(lines.Revenue.slice(24)));
  });

  test("has a margin that is the ratio of its lines' figures, and no sum", () => {
    const lines = withRules(inputs, { ...rules, 'Margin %': (row) => Number((row.Profit / row.Revenue).toFixed(3)) });
    const year = yearOf(lines, 2022);
    for (const figure of ['Actual to date', 'Outlook'])
      expect(year['Margin %'][figure]).toEqual(near(year.Profit[figure] / year.Revenue[figure]));
    expect([year['Margin %'][LOWER], year['Margin %'][UPPER]]).toEqual(near([0.47, 0.47], 0.03));
  });
});

test('a net of two equal fees and a cost is tied', () => {
  const fee = amounts(36, 5, 900);
  const lines = withRules(
    { 'Fee A': fee, Cost: amounts(36, 6, 1100), 'Fee B': fee },
    { Net: (row) => row['Fee A'] - row.Cost + row['Fee B'] },
  );
  for (const [first, cost, second, net] of forecasts(lines, 6)) expect(net).toEqual(near(first - cost + second));
  const path = PATHS(gridOf(lines), 1, 1)
    .slice(1)
    .map((row) => row[2]);
  expect(path[3]).toEqual(near(path[0] - path[1] + path[2]));
});

test('a line that has ended has an outlook of 0, and is unlikely to sell anything', () => {
  const lines = { Sales: amounts(48, 7, 3000).map((value, t) => (t < 41 ? value : 0)) };
  expect(yearOf(lines, 2024).Sales.Outlook).toBe(0);
  const [[odds]] = ODDS(gridOf(lines), 1, '2024');
  expect(odds).toBeLessThan(0.5);
  const steps = PATHS(gridOf(lines), 12, 1000).slice(1);
  const selling = sequence(1000, (path) => Number(sum(steps.map((row) => row.at(-1 - path))) >= 1));
  expect(sum(selling) / 1000).toEqual(near(odds, 0.05));
});

test('growing costs that are booked as negatives change only their sign', () => {
  const costs = noisy(24, 8, (t) => 2000 * 1.035 ** t, 12);
  const [positive, negative] = [1, -1].map((sign) => yearOf({ Costs: costs.map((cost) => sign * cost) }, 2023).Costs);
  expect([-negative.Outlook, -negative[UPPER], -negative[LOWER]]).toEqual(
    near([positive.Outlook, positive[LOWER], positive[UPPER]]),
  );
});

test('a constant rent is certain to reach its own total and no more, and a line of zeros is 0', () => {
  const grid = gridOf({ Rent: sequence(30, () => 1234.56) });
  expect([0, 0.01].map((more) => ODDS(grid, 12 * 1234.56 + more, '2022')[0][0])).toEqual([1, 0]);
  const zeros = gridOf({ Sales: amounts(30, 1, 500), Unused: sequence(30, () => 0) });
  for (const result of [INTERVALS(zeros, 2), OUTLOOK(zeros), PATHS(zeros, 2, 3)]) {
    const figures = result.flatMap(([name, , ...cells]) => (name === 'Unused' ? cells.filter((cell) => cell !== '') : []));
    expect(new Set(figures)).toEqual(new Set([0]));
  }
});

test('a year to date is forecast as one, and its years are what was added in them', () => {
  const added = amounts(42, 9, 40_000);
  const lines = { 'Revenue YTD': yearsToDate(added) };
  const ahead = forecasts(lines, 8).flat();
  expect(yearOf(lines, 2022)['Revenue YTD'].Outlook).toBe(sum(added.slice(24, 36)));
  expect(yearOf(lines, 2023)['Revenue YTD']).toMatchObject({ 'Actual to date': sum(added.slice(36)), Outlook: near(ahead[5]) });
  expect(ahead).toEqual(near(yearsToDate([...added, ...forecasts({ Revenue: added }, 8).flat()]).slice(42), 0.02));
});

test('each opening balance is the closing one before it, in forecasts, bounds and paths', () => {
  const [Receipts, Payments] = [amounts(30, 10, 20_000), amounts(30, 11, 18_000)];
  const closing = runningTotals(
    Receipts.map((received, t) => received - Payments[t]),
    15_000,
  );
  const grid = gridOf({ 'Opening cash': [15_000, ...closing.slice(0, -1)], Receipts, Payments, 'Closing cash': closing });
  const results = [
    ...['Forecast', LOWER, UPPER].map((heading) => byPeriod(INTERVALS(grid, 9), heading)),
    byPeriod(PATHS(grid, 9, 2), 'Path 2'),
  ];
  for (const months of results.map((result) => Object.values(result)))
    expect(months.map((row) => row['Opening cash'])).toEqual(
      near([closing[29], ...months.slice(0, -1).map((row) => row['Closing cash'])]),
    );
});

test.each([
  ['a last month that looks half posted', 29, 0.3],
  ['a month that is blank throughout', 25, null],
])("a year's closing balance is its opening one plus its flows, with %s", (_, row, factor) => {
  const [Receipts, Payments] = [
    changed(amounts(30, 10, 20_000), row, (value) => Math.round(value * (factor ?? 1))),
    amounts(30, 11, 18_000),
  ];
  const closing = runningTotals(
    Receipts.map((received, t) => received - Payments[t]),
    15_000,
  );
  const lines = { Opening: [15_000, ...closing.slice(0, -1)], Receipts, Payments, Closing: closing };
  const year = yearOf(factor ? lines : withBlankMonth(lines, row), 2022);
  expect(year.Closing.Outlook).toEqual(near(year.Opening.Outlook + year.Receipts.Outlook - year.Payments.Outlook));
});

test("a month's bounds of a total are the same whatever the horizon", () => {
  const grid = gridOf(
    withRules({ Fees: amounts(30, 13, 900), Dues: amounts(30, 14, 700) }, { Total: (row) => row.Fees + row.Dues }),
  );
  for (const heading of [LOWER, UPPER])
    expect(byPeriod(INTERVALS(grid, 1), heading)['2022-07']).toEqual(near(byPeriod(INTERVALS(grid, 18), heading)['2022-07']));
});

test('cash that is running out has no floor', () => {
  const grid = gridOf({
    'Cash balance': runningTotals(
      noisy(30, 12, () => -20_000, 2500),
      700_000,
    ),
  });
  expect(ODDS(grid, 0, '2023-03')[0][0]).toBeLessThan(0.1);
  expect(INTERVALS(grid, 9)[9][1]).toBeLessThan(0);
});
