import { FILL, FORECAST, INTERVALS, ODDS, OUTLOOK } from '../../functions/formulas';
import { column, dated, headed, iso, month, monthDate, pad, refusal, refused, sales, sequence } from './support';

const WALK = 'p=0; q=0; d=1; constant=no; sigma=0';
/** January 2020 to August 2024. */
const values = sales(56);
const data = headed(values);
const sum = (list) => list.reduce((total, value) => total + value, 0);
const near = (value, digits = 6) => expect.closeTo(value, digits);
const periods = (rows) => rows.slice(1).map(([period]) => period);
const ahead = (range, horizon, options) => FORECAST(range, null, null, null, horizon, options).flat();
const EMPTY = ['', '', '', '', '', '', ''];

describe('the table', () => {
  test('has the last finished year and two more, which tie to the actuals and to FORECAST', () => {
    const [header, past, current, next] = OUTLOOK(data);
    const forecast = ahead(data, 16);
    const [total2022, total2023, toDate] = [values.slice(24, 36), values.slice(36, 48), values.slice(48)].map(sum);
    expect(header.join()).toBe('Period,Actual to date,Outlook,Lower 95%,Upper 95%,Growth,Growth lower 95%,Growth upper 95%');
    expect(past).toEqual(['2023', ...Array(4).fill(near(total2023)), ...Array(3).fill(near(total2023 / total2022 - 1))]);
    expect(current.slice(0, 3)).toEqual(['2024', near(toDate), near(toDate + sum(forecast.slice(0, 4)))]);
    expect(current.slice(5)).toEqual(current.slice(2, 5).map((figure) => near(figure / total2023 - 1)));
    expect(next.slice(0, 3)).toEqual(['2025', '', near(sum(forecast.slice(4)))]);
    expect(next[5]).toBeCloseTo(next[2] / current[2] - 1, 9);
  });

  test('adds a pair for each level before Growth, and a first column for several series', () => {
    const table = [['Month', 'Sales', 'Costs'], ...values.map((value, i) => [month(i), value, value / 2 + (i % 5)])];
    const rows = OUTLOOK(table, 'year', 1, `${WALK}; level=80 95`);
    expect(rows[0].join()).toBe(
      'Series,Period,Actual to date,Outlook,Lower 80%,Upper 80%,Lower 95%,Upper 95%,Growth,Growth lower 80%,Growth upper 80%',
    );
    expect(rows.slice(1).map((row) => row.slice(0, 2).join())).toEqual(['Sales,2023', 'Sales,2024', 'Costs,2023', 'Costs,2024']);
    expect(OUTLOOK(table, 'year', 1, `${WALK}; level=80 95; show=Costs`).slice(1)).toEqual(
      rows.slice(3).map((row) => row.slice(1)),
    );
  });

  test("a random walk's four remaining months have 1 + 4 + 9 + 16 times the variance of one", () => {
    const [, point, , upper] = INTERVALS(data, 1, WALK)[1];
    const [, , outlook, , yearUpper] = OUTLOOK(data, null, null, WALK)[2];
    expect((yearUpper - outlook) / (upper - point)).toBeCloseTo(Math.sqrt(30), 5);
  });

  test('keeps the row of a block that starts before the data, and has no growth on it', () => {
    const rows = OUTLOOK(dated(values).slice(38), null, null, WALK);
    expect(rows[1]).toEqual(['2023', ...EMPTY]);
    expect(rows[2].slice(5)).toEqual(['', '', '']);
    expect(periods(OUTLOOK(data, null, 1, `${WALK}; history=3`))).toEqual(['2021', '2022', '2023', '2024']);
  });

  test('has no growth on a base that is not positive', () => {
    expect(OUTLOOK(headed(values.map((value) => -value)), null, null, WALK)[2].slice(5)).toEqual(['', '', '']);
  });

  test.each([
    ['mean', (list) => sum(list) / list.length],
    ['last', (list) => list.at(-1)],
  ])('measure=%s', (measure, combine) => {
    const [, actual, outlook] = OUTLOOK(data, null, null, `measure=${measure}`)[2];
    const rest = FORECAST(data, null, null, null, 4, `measure=${measure}`).flat();
    expect([actual, outlook]).toEqual([near(combine(values.slice(48))), near(combine([...values.slice(48), ...rest]))]);
  });
});

describe('actuals', () => {
  const changed = (row, value) => headed(values.map((own, i) => (i === row ? value : own)));

  test('a blank counts as FILL gives it, and widens the bounds of a finished year', () => {
    const gappy = changed(40, null);
    const [, actual, outlook, lower, upper] = OUTLOOK(gappy)[1];
    expect(actual).toBeCloseTo(sum(values.slice(36, 48)) - values[40], 6);
    expect(outlook).toBeCloseTo(actual + FILL(gappy)[41][1], 6);
    expect([lower < outlook, outlook < upper]).toEqual([true, true]);
  });

  test.each(['', 'exclude=2023-05'])('a shock counts at its real size with "%s"', (options) => {
    const total = sum(values.slice(36, 48)) - values[40] + 100;
    expect(OUTLOOK(changed(40, 100), null, null, options)[1].slice(1, 5)).toEqual(Array(4).fill(near(total)));
  });

  test('a partial last month is topped up in the outlook alone, until it is kept', () => {
    const partial = changed(55, 300);
    const before = sum(values.slice(48, 55));
    const [, actual, outlook] = OUTLOOK(partial)[2];
    expect(actual).toBeCloseTo(before + 300, 6);
    expect((outlook - before - sum(ahead(partial, 4))) / values[55]).toBeCloseTo(1, 0.7);
    const [, kept, keptOutlook] = OUTLOOK(partial, null, null, 'keep=2024-08')[2];
    expect(kept).toBeCloseTo(before + 300, 6);
    expect(keptOutlook).toBeCloseTo(kept + sum(ahead(partial, 4, 'keep=2024-08')), 6);
  });

  test('values after the origin are never actuals', () => {
    expect(OUTLOOK(data, null, null, `${WALK}; origin=2024-02`)).toEqual(OUTLOOK(data.slice(0, 51), null, null, WALK));
  });
});

describe('blocks', () => {
  const day = (i) => iso(new Date(Date.UTC(2021, 0, 3 + i)));
  const quarters = dated(values.slice(0, 18), (i) => `${2020 + Math.floor(i / 4)} Q${(i % 4) + 1}`);
  const fiscal = dated(values.slice(0, 18), (i) => `FY${2020 + Math.floor(i / 4)} Q${(i % 4) + 1}`);
  const quarterEnds = dated(values.slice(0, 18), (i) => monthDate(3 * i + 3, 0));
  const januaryEnds = dated(values.slice(0, 18), (i) => monthDate(3 * i + 4, 0));
  const spans = dated(values.slice(0, 18), (i) => `${2020 + Math.floor(i / 4)}/${21 + Math.floor(i / 4)} Q${(i % 4) + 1}`);
  const years = dated(values.slice(0, 15), (i) => String(2010 + i));
  const weeks = dated(sales(130), (i) => day(7 * i));
  const days = dated(sales(400), day);
  const numberedWeeks = dated(sales(112), (i) => `${2023 + Math.floor(i / 52)}-W${pad((i % 52) + 1)}`);

  // The last two numbers are the rows of the last finished block.
  test.each([
    ['halves', dated(values), 'half', '', ['2024 H1', '2024 H2', '2025 H1'], 48, 53],
    ['quarters', dated(values), 'Quarter', '', ['2024 Q2', '2024 Q3', '2024 Q4'], 51, 53],
    ['months', dated(values), 'month', '', ['2024-08', '2024-09', '2024-10'], 55, 55],
    ['months as dates', dated(values, monthDate), 'month', '', [55, 56, 57].map((i) => monthDate(i)), 55, 55],
    ['a year that has just ended', dated(values.slice(0, 48)), '', '', ['2023', '2024', '2025'], 36, 47],
    ['financial years', dated(values), 'year', 'yearend=June', ['FY2024', 'FY2025', 'FY2026'], 42, 53],
    ['financial quarters', dated(values), 'quarter', 'yearend=1', ['FY2025 Q2', 'FY2025 Q3', 'FY2025 Q4'], 52, 54],
    ['a year that ends in December', dated(values), 'year', 'yearend=Dec', ['2023', '2024', '2025'], 36, 47],
    ['quarterly data', quarters, 'year', 'yearend=March', ['FY2024', 'FY2025', 'FY2026'], 13, 16],
    ["quarters' last days", quarterEnds, 'year', 'yearend=March', ['FY2024', 'FY2025', 'FY2026'], 13, 16],
    ['financial labels, unshifted', fiscal, 'year', 'yearend=March', ['FY2023', 'FY2024', 'FY2025'], 12, 15],
    ['years that span two', spans, 'year', '', ['2023/24', '2024/25', '2025/26'], 12, 15],
    ['quarters that end with the year in January', januaryEnds, 'year', 'yearend=1', ['FY2024', 'FY2025', 'FY2026'], 12, 15],
    ['yearly data', years, 'year', '', ['2024', '2025', '2026'], 14, 14],
    ['weeks by their dates', weeks, 'year', '', ['2022', '2023', '2024'], 52, 103],
    ['numbered weeks by their Thursdays', numberedWeeks, 'year', '', ['2024', '2025', '2026'], 52, 103],
    ['days', days, 'month', '', ['2022-01', '2022-02', '2022-03'], 363, 393],
    ['undated rows', column(values), 12, '', ['37..48', '49..60', '61..72'], 36, 47],
    ['a number of dated rows', dated(values), 5, '', ['2024-03..2024-07', '2024-08..2024-12', '2025-01..2025-05'], 50, 54],
  ])('%s', (_name, range, by, more, labels, from, to) => {
    const options = `${WALK}; ${more}`;
    const rows = OUTLOOK(range, by, null, options);
    expect(periods(rows)).toEqual(labels);
    expect(rows[1][1]).toBeCloseTo(sum(range.slice(from, to + 1).map((row) => row.at(-1))), 6);
    for (const [period, , , , upper] of rows.slice(2)) expect(ODDS(range, upper, period, options)).toEqual([[near(0.025, 4)]]);
  });

  test('growth is on the same block a year earlier, and without dates on the block before', () => {
    const growth = (base) => near(sum(values.slice(51, 54)) / sum(values.slice(base, base + 3)) - 1);
    expect(OUTLOOK(data, 'quarter', 1, WALK)[1][5]).toEqual(growth(39));
    expect(OUTLOOK(data, 3, 1, WALK)[1][5]).toEqual(growth(39));
    expect(OUTLOOK(column(values), 3, 1, WALK)[1][5]).toEqual(growth(48));
  });

  test('refuses a financial year that ends inside a row', () => {
    expect(refusal(() => OUTLOOK(quarters, null, null, 'yearend=2'))).toEqual(refused('option-conflict', /calendar quarter/));
    expect(refusal(() => ODDS(data, 1, 'FY2025', 'yearend=6; every=year'))).toEqual(refused('option-conflict', /every=month/));
  });

  test.each([
    ['a by that is finer than the data', [quarters, 'month'], /each quarter\. Give year, half or quarter/],
    ['undated data without a number', [column(values)], /no full dates\. Give the number of rows/],
    ['an unknown by', [data, 'decade'], /by is "decade"\. Give year, half, quarter or month/],
    ['options in the place of by', [data, 'level=80'], /Options go in their own argument/],
    ['a horizon beyond the limit', [days, 'year', 9], /Give at most 5/],
  ])('refuses %s', (_name, args, message) => {
    expect(refusal(() => OUTLOOK(...args))).toEqual(refused('bad-argument', message));
  });
});

describe('with regressors', () => {
  const priced = (length) => [['Month', 'Sales', 'Price'], ...sequence(length, (i) => [month(i), values[i], 10 + ((i * i) % 7)])];
  const options = `${WALK}; regressors=Price`;

  test('the default horizon shrinks to the blocks that they cover', () => {
    expect(periods(OUTLOOK(priced(65), null, null, options))).toEqual(['2023', '2024']);
    expect(periods(OUTLOOK(priced(72), null, null, options))).toEqual(['2023', '2024', '2025']);
  });

  test('a period that they do not cover is refused by name', () => {
    expect(refusal(() => OUTLOOK(priced(65), null, 2, options))).toEqual(refused('missing-regressor', /"Price".*2025-06/));
    expect(refusal(() => OUTLOOK(priced(58), null, null, options))).toEqual(refused('missing-regressor', /2024-11/));
    expect(refusal(() => ODDS(priced(58), 1, 2024, options))).toEqual(refused('missing-regressor', /2024-11/));
    expect(refusal(() => INTERVALS(priced(58), 3, options))).toEqual(refused('missing-regressor', /2024-11/));
  });
});
