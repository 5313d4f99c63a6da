import { formatOptions, readRequest } from '../../functions';
import { FORECAST, INTERVALS } from '../../functions/formulas';
import { OPTION_HELP } from '../../functions/options/help';
import { HOLIDAY_YEARS } from '../../src/reading/calendar-holidays';
import { column, headed, month, monthDate, read, refusal, refused, sales, serial } from './support';

const [a, b, c] = [sales(36, 1), sales(36, 2), sales(36, 3)];
const table = [['Month', 'Sales', "Net; O'Neil, EU", 'Orders'], ...a.map((value, i) => [month(i), value, b[i], c[i]])];
const fitOptions = (options, grid = table) => ({ ...readRequest(grid, options).fitOptions, calendarPeriod: undefined });

test.each([
  [' D = 1 ;; Period=12; ', { d: 1, period: 12 }],
  ['p=auto\nq=2', { p: 'auto', q: 2 }],
  ['sigma=0,05', { sigma: 0.05 }],
  [
    'sigma=1e-3; constant=NO; log=Yes; beta0=free; method=ML',
    { sigma: 0.001, constant: false, log: true, beta0: 'free', method: 'ml' },
  ],
  ['seasonal=(0, 1, 1); period=none', { seasonal: [0, 1, 1], period: 'none' }],
  [
    'search=holdout; validation=6; adjust=additive; drift=.5',
    { search: 'holdout', validation: 6, adjust: 'additive', drift: 0.5 },
  ],
  [
    'shocks=None; effects=easter weekdays; reconcile=auto',
    { shocks: 'none', effects: ['weekdays', 'easter'], reconcile: 'auto' },
  ],
  ['min=-2.5; max=80%; Sales.min=none; Sales.measure=last', { min: -2.5, max: 0.8, overrides: { 0: { min: 'none' } } }],
  ['regressors=Orders', { targets: [0, 1], regressors: [2] }],
  ['target=orders, 2', { targets: [0, 2] }],
  ["target='Net; O''Neil, EU'", { targets: [1] }],
  [
    "predictors=Orders@1, 4 @ 12, 'Net; O''Neil, EU'@0",
    {
      predictors: [
        { series: 2, lag: 1 },
        { series: 2, lag: 12 },
        { series: 1, lag: 0 },
      ],
    },
  ],
  ["Orders.p=2; 4.d=1; 'Net; O''Neil, EU'.predictors=none", { overrides: { 1: { predictors: 'none' }, 2: { p: 2, d: 1 } } }],
])('%j is parsed, and printed so that it parses the same', (text, expected) => {
  expect(fitOptions(text)).toEqual(expected);
  expect(fitOptions(formatOptions(expected, readRequest(table, text)))).toEqual(expected);
});

test('a range of names and values takes what a spreadsheet makes of them', () => {
  const range = [
    ['Option', 'Value'],
    ['d', 1],
    ['log', true],
    ['q', null],
    [],
    ['level', 0.8],
    ['target', "Net; O''Neil, EU'"],
    ['origin', monthDate(30)],
    ['exclude', serial(monthDate(3))],
  ];
  expect(readRequest(table, range)).toMatchObject({
    fitOptions: { d: 1, log: true, targets: [1] },
    levels: [0.8],
    excludedRows: [3],
    table: { origin: 31 },
  });
  expect(
    refusal(() =>
      readRequest(table, [
        ['d', 1],
        ['lgo', ''],
      ]),
    ),
  ).toEqual(refused('unknown-option', /Did you mean log/));
  expect(fitOptions([['d=1'], ['p=2; q=0']])).toEqual({ d: 1, p: 2, q: 0 });
});

test.each([
  ['95', [0.95]],
  ['80 95%', [0.8, 0.95]],
  ['0.5,99.9, 50', [0.5, 0.999]],
  ['97.5 %', [0.975]],
])('level=%s', (text, levels) => {
  expect(readRequest(table, `level=${text}`).levels).toEqual(levels);
});

test('a header that is a number is named in quotes, or bare where no column has that number', () => {
  const grid = [['Month', 3, 2024], ...table.slice(1).map((row) => row.slice(0, 3))];
  expect(["target='3'", 'target=3', 'target=2024'].map((text) => fitOptions(text, grid).targets)).toEqual([[0], [1], [1]]);
  expect(formatOptions({ targets: [0] }, readRequest(grid, ''))).toBe("target='3'");
});

test.each([
  ['perod=12', 'unknown-option', /Did you mean period/],
  ['seasonality=12', 'unknown-option', /Did you mean period/],
  ['horizon=3', 'unknown-option', /argument of the function/],
  ['constructor=1', 'unknown-option', /no option "constructor"/],
  ['d', 'bad-option', /has no value/],
  ['d=1, p=2', 'bad-option', /Separate options with ;/],
  ['d=3', 'bad-option', /0, 1, 2 or auto/],
  ['p=-1', 'bad-option', /whole number from 0 to 24/],
  ['q=1.5', 'bad-option', /whole number/],
  ['sigma=-0.1', 'bad-option', /from 0/],
  ['level=0,95', 'bad-option', /50% to 99.9%/],
  ['level=100', 'bad-option', /50% to 99.9%/],
  ['seasonal=0,1', 'bad-option', /three orders/],
  ['predictors=Orders', 'bad-option', /name@lag/],
  ["target='Sales", 'bad-option', /not closed/],
  ['Sales.level=80', 'bad-option', /cannot be set for one series/],
  ['effects=easter, christmas', 'bad-option', /list of weekdays, leap/],
  ['yearend=13', 'bad-option', /a month/],
  ['seed=-1', 'bad-option', /whole number from 0/],
  ['keep=2031-01', 'bad-period', /^options: keep .* outside the data/],
  ['target=Sales; regressors=Sales', 'option-conflict', /both a target and a driver/],
  ['regressors=2, 3, 4', 'bad-option', /leaves no series/],
  ['target=Sales; show=Orders', 'option-conflict', /not forecast/],
  ['Sales.blank=zero; 2.blank=missing', 'option-conflict', /twice for "Sales"/],
  ['d=1; d=2', 'option-conflict', /twice/],
  ['Sales.d=1; 2.d=2', 'option-conflict', /twice for "Sales"/],
  ['target=Order', 'unknown-series', /Did you mean "Orders"/],
  ['target=1', 'unknown-series', /the series are 2, 3, 4/],
  ['target=Orders; ignore=Orders', 'unknown-series', /is ignored/],
  ['exclude=7', 'bad-period', /Write a period like 2020-03/],
  ['exclude=01/02/2021', 'bad-period', /names no period/],
  ['exclude=2031-01', 'bad-period', /from 2020-01 to 2022-12/],
  ['exclude=2021-06..2021-01', 'bad-period', /ends before it starts/],
  ['origin=2019-12', 'bad-period', /outside the data/],
])('%j is refused', (text, code, pattern) => {
  expect(refusal(() => readRequest(table, text))).toEqual(refused(code, pattern));
});

describe('arguments', () => {
  const data = column(a);

  test('blank ones are left out, and one cell or its text will do', () => {
    const expected = FORECAST(data, 1, 0);
    expect(FORECAST(data, [[1]], '0', '', null, [[null]])).toEqual(expected);
    expect(FORECAST(a, 1, undefined, 0.01, 1, 'q=0; p=1')).toEqual(expected);
  });

  test.each([
    [[-1], 'bad-argument', /^p is "-1"/],
    [[1, 0.5], 'bad-argument', /^q is "0.5"/],
    [[true], 'bad-argument', /^p is "TRUE"/],
    [[1, 1, -1], 'bad-argument', /^sigma/],
    [[1, 1, 0, 0], 'bad-argument', /^horizon .* from 1 to 2000/],
    [['d=1'], 'bad-argument', /Options go in their own argument/],
    [[[[1], [2]]], 'bad-argument', /not a range/],
    [[1, 1, null, 1, 'p=2'], 'option-conflict', /p=2 conflicts with the argument p/],
  ])('%j is refused', (args, code, pattern) => expect(refusal(() => FORECAST(data, ...args))).toEqual(refused(code, pattern)));

  test('a horizon past the limit is refused', () => expect(refusal(() => INTERVALS(data, 1e9)).code).toBe('bad-argument'));
});

describe('exclude and origin', () => {
  test.each([
    ['2020-03..2020-05, Jan 2021', [2, 3, 4, 12]],
    ['2020Q2; exclude=2021-02-15', [3, 4, 5, 13]],
    ['..2020-02, 2022-12..', [0, 1, 35]],
    ["'March 1, 2020', 202101", [2, 12]],
  ])('exclude=%s', (text, rows) => expect(read(headed(a), `exclude=${text}`).excludedRows).toEqual(rows));

  test('positions count from the first value', () => {
    expect(read(column(['Sales', null, 1, 2, 3, 4, 5]), 'exclude=2..3').values).toEqual([1, null, null, 4, 5]);
  });

  test('exclude never moves the origin', () => {
    expect(read(headed(a), 'exclude=2022-12')).toMatchObject({ values: [...a.slice(0, 35), null], next: '2023-01' });
  });

  test('origin cuts the history short, or takes in the blanks after it', () => {
    expect(read(headed(a), 'origin=2021')).toMatchObject({ values: a.slice(0, 24), next: '2022-01' });
    expect(read(column(a), 'origin=20').values).toEqual(a.slice(0, 20));
    expect(read(headed([...a, null, '']), 'origin=end')).toMatchObject({ values: [...a, null, null], next: '2023-03' });
    expect(read(column([...a, null, '#N/A']), 'origin=END').values).toEqual([...a, null, null]);
    expect(read(column([...a, null, 'Source: ledger', null]), 'origin=end').values).toEqual([...a, null]);
  });
});

test('the reference states the years that the lunar dates cover', () =>
  expect(OPTION_HELP.effects.description).toContain(`from ${HOLIDAY_YEARS.first} to ${HOLIDAY_YEARS.last}`));
