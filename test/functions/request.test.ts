import { candidateOptions, readRequest } from '../../functions';
import { FIT } from '../../functions/formulas';
import { rowsOfRun } from '../../functions/options/periods';
import { checkRegressors, regressorHorizon } from '../../functions/request';
import { column, headed, month, monthDate, pad, read, refusal, refused, sales, sequence, yearOf } from './support';

const [a, b] = [sales(36, 1), sales(36, 2)];
const table = [['Month', 'Sales', 'Cash'], ...a.map((value, i) => [month(i), value, b[i]])];
const quarter = (i) => `${yearOf(3 * i)}Q${(i % 4) + 1}`;

test('keep and shift add up, for the table and for one series', () => {
  const { series } = readRequest(table, 'keep=2020-02; keep=2020Q2; Cash.keep=2021-01; Sales.shift=2021; shift=2022-03').table;
  expect(series).toMatchObject([
    { keep: [1, 3, 4, 5], shift: [12, 26] },
    { keep: [1, 3, 4, 5, 12], shift: [26] },
  ]);
});

test('the options of a result reach the request', () => {
  expect(readRequest(table, '')).toMatchObject({
    measures: ['sum', 'last'],
    seed: 1,
    steps: 1,
    history: 1,
    shown: [0, 1],
  });
  expect(readRequest(table, 'measure=mean; Cash.measure=last; seed=7; steps=12; history=0; show=Cash')).toMatchObject({
    measures: ['mean', 'last'],
    seed: 7,
    steps: 12,
    history: 0,
    shown: [1],
    targets: [0, 1],
  });
});

test('blank=zero covers the history and nothing after it', () => {
  const grid = [['Month', 'Rent', 'Legal'], ...[null, 5, null, null, null].map((bill, i) => [month(i), i < 4 ? 9 : null, bill])];
  expect(read(grid, 'Legal.blank=zero; exclude=2020-03').histories).toEqual([
    [9, 9, null, 9],
    [0, 5, null, 0],
  ]);
});

test.each([
  ['Share', (value) => `${value}%`, 1],
  ['Share (%)', (value) => value, 100],
  ['Rate, per cent', (value) => value, 100],
  ['Sales', (value) => value, undefined],
])('what stands for 100%% under the header %j', (header, write, fullShare) => {
  expect(readRequest(column([header, ...[61, 62.5, 64].map(write)]), '').table.series[0].fullShare).toBe(fullShare);
});

test.each([
  ['months', (i) => month(i + 2), { firstMonth: 12 * 2020 + 2, step: 1 }],
  ['quarters', quarter, { firstMonth: 12 * 2020, step: 3 }],
  ['quarters dated in their last month', (i) => monthDate(3 * i + 2), { firstMonth: 12 * 2020, step: 3 }],
  ['quarters that end in April, July…', (i) => monthDate(3 * i + 4, 0), { firstMonth: 12 * 2020 + 1, step: 3 }],
  ['financial periods', (i) => `FY${yearOf(i)} P${pad((i % 12) + 1)}`, undefined],
  ['weeks', (i) => monthDate(0, 1 + 7 * i), undefined],
  ['years', (i) => 1980 + i, undefined],
])('the calendar of %s', (_, label, calendar) => expect(readRequest(headed(a, label), '').table.calendar).toEqual(calendar));

describe('the financial year', () => {
  const rows = (text, options, grid = table) => rowsOfRun('when', text, readRequest(grid, options).timeline);

  test.each([
    ['FY2021', '', [12, 23]],
    ['FY2021', 'yearend=June', [6, 17]],
    ['FY21 Q1', 'yearend=6', [6, 8]],
    ['FY2021 H2', 'yearend=mar', [9, 14]],
    ['FY2021 Aug', 'yearend=6', [7, 7]],
    ['2021', 'yearend=6', [12, 23]],
    ['2021Q3', 'yearend=6', [18, 20]],
    ['FY2020..FY2030', 'yearend=6', [-6, 125]],
    ['2024..', '', [48, Infinity]],
  ])('%s with %j', (text, options, expected) => expect(rows(text, options)).toEqual(expected));

  test('it holds in every option', () => {
    const request = readRequest(table, 'yearend=6; origin=FY2022; exclude=FY2021 Q1; shift=FY2022');
    expect(request).toMatchObject({ excludedRows: [6, 7, 8], table: { origin: 30, series: [{ shift: [18] }, {}] } });
  });

  test('a quarter belongs to the year that holds its date', () => {
    expect(
      rows(
        'FY2022',
        'yearend=January',
        headed(a, (i) => monthDate(3 * i + 4, 0)),
      ),
    ).toEqual([4, 7]);
  });

  test('data that is labelled by financial period is not shifted', () => {
    expect(
      rows(
        'FY2021',
        'yearend=6',
        headed(a, (i) => `FY${quarter(i)}`),
      ),
    ).toEqual([4, 7]);
  });

  test('an argument is not blamed on the options', () => {
    expect(refusal(() => rows('soon', ''))).toEqual(refused('bad-period', /^when holds "soon"/));
  });
});

describe('regressors', () => {
  const drivers = [
    ['Month', 'Sales', 'Promo', 'Price'],
    ...sequence(40, (i) => [month(i), a[i], i % 7 === 0 ? 1 : null, i === 4 || i === 38 ? null : 10 + (i % 5)]),
  ];

  test('a blank among 0s and 1s is 0 as far as the range goes, and exclude leaves it alone', () => {
    const request = readRequest(drivers, 'regressors=Promo; ignore=Price; exclude=2020-01');
    expect(Array.from(request.table.series[1].values)).toEqual(sequence(40, (i) => (i % 7 === 0 ? 1 : 0)));
    expect(regressorHorizon(request)).toBe(4);
    expect(() => checkRegressors(request, 4)).not.toThrow();
    expect(refusal(() => checkRegressors(request, 5))).toEqual(
      refused('missing-regressor', /"Promo" has no value for 2023-05. Extend the range .* column 3, or forecast at most 4/),
    );
  });

  test('a missing future value is named by its cell', () => {
    const request = readRequest(drivers, 'regressors=Promo, Price');
    expect(request.targets).toEqual([0]);
    expect(refusal(() => checkRegressors(request, 3))).toEqual(refused('missing-regressor', /"Price".*row 40, column 4/));
  });

  test('a saved model needs its regressors, and reads their blanks in the same way', () => {
    const saved = FIT(drivers, 'regressors=Promo; ignore=Price; p=1; q=0');
    expect(regressorHorizon(readRequest(drivers, saved))).toBe(4);
    expect(refusal(() => readRequest(headed(a), saved))).toEqual(refused('model-mismatch', /"Promo"/));
  });

  test('the other series that are out already count as published', () => {
    expect(readRequest(drivers, 'target=Sales; regressors=Promo').fitOptions.published).toEqual([2]);
    expect(readRequest(drivers, 'target=Sales; origin=2020-04').fitOptions.published).toBeUndefined();
  });
});

test("a candidate's options say again what the data is", () => {
  const given = "keep='March 1, 2020'; Cash.shift=FY2022; yearend=6; Cash.blank=zero; 2.measure=last; dash=zero; exclude=2020-05";
  const request = readRequest(table, given);
  const again = readRequest(table, candidateOptions({ series: 1, options: { targets: [1], p: 1 } }, request));
  expect(again).toMatchObject({ table: request.table, measures: request.measures, reading: request.reading, targets: [1] });
});

test("a saved model's step stays in its period when the range starts a year later", () => {
  const stepRow = (grid, saved) => readRequest(grid, saved).saved.columns[0].effects[0].index;
  expect(stepRow(headed(a).slice(13), FIT(headed(a), 'p=1; q=0; shift=2021-09'))).toBe(8);
  expect(stepRow(column(a.slice(12)), FIT(column(a), 'p=1; q=0; shift=21'))).toBe(8);
});
