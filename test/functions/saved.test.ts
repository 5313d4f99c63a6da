import { readFileSync } from 'node:fs';
import { backtestRequestSteps, readRequest } from '../../functions';
import { FUNCTIONS } from '../../functions/catalog';
import { memoryCache } from '../../functions/context';
import { readCsv } from '../../functions/csv/read';
import { writeCsv } from '../../functions/csv/write';
import { BACKTEST, FILL, FIT, FITTED, FORECAST, INTERVALS, OUTLOOK, PATHS, SELECT, SUMMARY } from '../../functions/formulas';
import { FORMATS } from '../../functions/options/saved-rows';
import { complete } from '../../src';
import { arma } from '../core/simulate';
import {
  column,
  dated,
  expectSameRows,
  headed,
  iso,
  leadAndFollow,
  month,
  monthDate,
  refusal,
  refused,
  sales,
  sequence,
  serial,
} from './support';

const long = sales(90);
const values = long.slice(0, 72);
const INDICES = 'p=0; q=1; d=1; adjust=multiplicative; period=12';
const { orders, follows } = leadAndFollow(80);
const table = (names = ['Sales', 'Orders', 'Spare']) => [
  ['Month', ...names],
  ...orders.map((value, i) => [month(i), follows[i], value, long[i]]),
];
const LED = 'target=2; p=1; q=0; predictors=3@1';
const pick = (grid, ...columns) => grid.map((row) => columns.map((at) => row[at]));

/** What a spreadsheet makes of text that is pasted or typed into it. */
function retyped(cell) {
  const text = String(cell).replace(/^'/, '');
  if (/^[=+@-]/.test(text) && Number.isNaN(Number(text))) return '#NAME?';
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === 'true';
  if (/^[-\d.,e]+$/.test(text) && !Number.isNaN(parseFloat(text)))
    return Number(parseFloat(text.replace(/,/g, '')).toPrecision(15));
  return /^([a-z]{3}[- ])?\d[\d/ -]*$/i.test(text) ? 45_000 : text;
}
const pasted = (rows) => rows.map((row) => row.map(retyped));

describe('a saved model gives what the fit gives', () => {
  test.each([
    ['automatic', headed(values), ''],
    ['automatic, undated, with blanks', column(values.map((value, i) => (i % 7 === 3 ? null : value))), ''],
    ['the airline model', headed(values), 'p=0; q=1; d=1; seasonal=0,1,1; log=yes; sigma=0'],
    ['free beta0 and half the drift', headed(values), 'p=1; q=1; d=1; beta0=free; drift=0.5'],
    ['an exact line', column(sequence(20, (t) => 3 * t)), ''],
    ['a predictor', table(), LED],
    ['several automatic series', table(), ''],
    ['names that a spreadsheet would retype', table(['=1+1', 'TRUE story', '\'Jan-24 "x"']), LED],
    ['names that are numbers', table([4000, '007', 1.5]), 'p=1; q=0'],
  ])('%s', (_name, grid, options) => {
    const saved = FIT(grid, options);
    // The automatic mode looks for shocks, which the first format cannot say.
    expect(saved[0]).toEqual(['format', options === '' ? 'sarma/3' : 'sarma/1']);
    expect(new Set(saved.map((row) => row.length))).toEqual(new Set([2]));
    expect(pasted(saved)).toEqual(saved);
    expectSameRows(INTERVALS(grid, 14, pasted(saved)), INTERVALS(grid, 14, options), 1e-9);
    expectSameRows(INTERVALS(grid, 14, readCsv(Buffer.from(writeCsv(saved)))), INTERVALS(grid, 14, options), 1e-9);
    expect(FIT(grid, saved)).toEqual(saved);
  });

  test('in every function', () => {
    const grid = headed(values.map((value, i) => (i === 30 ? null : value)));
    const saved = FIT(grid);
    expectSameRows(FILL(grid, saved), FILL(grid), 1e-9);
    expectSameRows(FITTED(grid, saved), FITTED(grid), 1e-6);
    expect(SELECT(grid, saved)[1].slice(0, 2)).toEqual(SELECT(grid)[1].slice(0, 2));
    expect(SUMMARY(grid, saved).flat().join()).toMatch(/This is a saved model/);
    expectSameRows(BACKTEST(headed(long), 18, FIT(headed(values))), BACKTEST(headed(long), 18), 1e-8);
  });

  test('from longer data, with no refit', () => {
    const saved = FIT(column(values), 'p=1; q=0; sigma=0');
    const [, ar] = /ar=([^;]+)/.exec(saved.flat().join());
    const next = (last) => FORECAST(column([...long, last]), null, null, null, 1, saved)[0][0];
    expect(next(3000) - next(2000)).toBeCloseTo(1000 * Number(ar), 6);
  });

  test('with options below it, in a padded range', () => {
    const saved = FIT(headed(values), INDICES);
    const range = [[], ...saved, [], ['level', 80], ['exclude', monthDate(71)], ['', '']].map((row) => [...row, null]);
    const expected = INTERVALS(headed([...values.slice(0, 71), null]), 2, [...saved, ['level=80; origin=end']]);
    expect(expected[0][2]).toBe('Lower 80%');
    expect(INTERVALS(headed(values), 2, range)).toEqual(expected);
    expect(refusal(() => INTERVALS(headed(values), 2, [...saved, ['d', 2]]))).toEqual(
      refused('option-conflict', /d cannot change a saved model/),
    );
    expect(refusal(() => FORECAST(headed(values), 1, null, null, 1, saved)).code).toBe('option-conflict');
  });
});

describe('seasonal indices stay in their months', () => {
  const [byDate, byValues] = [FIT(headed(values), INDICES), FIT(column(values), INDICES)];
  const from = (grid, saved) => FORECAST(grid, null, null, null, 12, saved);
  // Less history moves this forecast by under 1%; indices that are a month out move it by over 5%.
  const expected = from(headed(long), byDate);

  test.each([1, 5, 29])('when the first %d rows are dropped', (dropped) => {
    const asSerials = dated(long, (i) => serial(monthDate(i + 1, 0)));
    for (const saved of [byDate, byValues]) {
      for (const grid of [dated(long), asSerials, column(long)]) expectSameRows(from(grid.slice(dropped), saved), expected, 1e-2);
    }
  });

  test('when earlier rows are added and the last values revised', () => {
    const revised = [1400, 1410, 1420, 1430, 1440, ...long.map((value, i) => (i > 66 && i < 72 ? value + 0.01 : value))];
    expectSameRows(from(column(revised), byValues), expected, 1e-2);
  });

  test('by their dates alone, when every value is revised', () => {
    expectSameRows(from(dated(long.map((value) => value + 0.01)).slice(7), byDate), expected, 1e-2);
  });

  test.each([
    ['other values', column(sales(90, 5)), byValues],
    ['other values and no dates', column(sales(90, 5)), byDate],
    ['a row deleted within the history', column(long.filter((_, i) => i !== 45)), byValues],
    ['the same values under other dates', dated(long, (i) => month(i + 1)), byDate],
  ])('or the range is refused: %s', (_name, grid, saved) => {
    expect(refusal(() => from(grid, saved))).toEqual(refused('model-unaligned', /cannot be lined up/));
  });

  test('another calendar is refused', () => {
    expect(
      refusal(() =>
        from(
          dated(long, (i) => month(3 * i)),
          byDate,
        ),
      ),
    ).toEqual(refused('model-mismatch', /each month.*each quarter/));
  });
});

describe('columns', () => {
  const saved = FIT(table(), LED);
  const expected = INTERVALS(table(), 3, saved);

  test('are matched by header, in any order, and only those in use are needed', () => {
    expect(INTERVALS(pick(table(['SALES', 'orders', 'New']), 0, 3, 2, 1), 3, saved)).toEqual(expected);
    expect(INTERVALS(pick(table(), 0, 2, 1), 3, saved)).toEqual(expected);
    const both = FIT(table(), 'p=1; q=0; ignore=Spare');
    expect(FORECAST(pick(table(), 0, 2, 1), null, null, null, 1, both)).toEqual(
      pick(FORECAST(table(), null, null, null, 1, both), 1, 0),
    );
  });

  test('are matched by position without headers', () => expect(INTERVALS(table().slice(1), 3, saved)).toEqual(expected));

  test('that are lacking are named', () => {
    expect(refusal(() => INTERVALS(table(['Sales', 'Price', 'Spare']), 3, saved))).toEqual(
      refused('model-mismatch', /headed "Orders"/),
    );
    expect(refusal(() => INTERVALS(table(), 3, FIT(column(values), 'p=1; q=0')))).toEqual(
      refused('model-mismatch', /is for 1 series/),
    );
  });

  test('may be renamed where there is only one, and SUMMARY says so', () => {
    expect(
      SUMMARY([['Month', 'Revenue'], ...dated(long)], FIT(headed(values), INDICES))
        .flat()
        .join(),
    ).toMatch(/fitted to "Sales" and is applied to "Revenue"/);
  });
});

describe('a table that is not whole', () => {
  const saved = FIT(headed(values), INDICES);
  const codeFor = (rows) => refusal(() => INTERVALS(headed(values), 1, rows)).code;

  test('is refused as damaged, whichever row is lost or changed', () => {
    saved.forEach((_, lost) => {
      expect(codeFor(saved.filter((__, i) => i !== lost))).toBe('model-damaged');
      expect(codeFor(saved.map(([name, value], i) => [name, i === lost ? value.slice(0, -1) : value]))).toBe('model-damaged');
    });
  });

  test('is refused as newer, whatever else it holds', () =>
    expect(
      codeFor([
        ['format', 'sarma/4'],
        ['anything', 1],
      ]),
    ).toBe('model-newer'));
});

describe('nothing leaks into a fit', () => {
  const freshFit = (grid, options) =>
    complete(FUNCTIONS.find(({ name }) => name === 'FIT').run([grid, options], { cache: memoryCache() }));

  test.each(['target=Sales', LED, 'target=Sales; search=holdout'])('from a scenario or the holdout: %s', (options) => {
    const withFuture = (value) => [...table(), [month(80), null, value, value], [month(81), null, -value, 0]];
    // That a value is out lets the automatic mode try it at lag 0, but what the value is must not matter.
    expect(freshFit(withFuture(1e6), options)).toEqual(freshFit(withFuture(50), options));
    if (options === LED) expect(freshFit(withFuture(1e6), options)).toEqual(freshFit(table(), options));
    const changed = table().map((row, i) => (i > 68 ? [row[0], -row[1], 1e3 * row[2], 0] : row));
    const modelOf = (grid) => complete(backtestRequestSteps(readRequest(grid, options), 12)).model;
    expect(modelOf(changed)).toEqual(modelOf(table()));
    expect(BACKTEST(changed, 12, options)).not.toEqual(BACKTEST(table(), 12, options));
  });
});

test.each(FORMATS)('the %s fixture still gives the forecast that it gave when it was saved', (format) => {
  const file = `${__dirname}/fixtures/${format.replace('/', '-')}.json`;
  const { model, data, intervals } = JSON.parse(readFileSync(file, 'utf8'));
  expect(model[0]).toEqual(['format', format]);
  expectSameRows(INTERVALS(data, 6, model), intervals, 1e-6);
});

describe('a model that allows for shocks', () => {
  const saved = FIT(headed(values));
  const withTypo = headed([...values, 10 * long[72]]);
  const next = (grid, ...below) => FORECAST(grid, null, null, null, 1, [...saved, below])[0][0];

  test('discounts a wild value that arrives later, unless keep stands below it', () => {
    expect(Math.abs(next(withTypo) / next(headed(long.slice(0, 73))) - 1)).toBeLessThan(0.05);
    expect(next(withTypo, 'keep=2026-01')).toBeGreaterThan(1.5 * next(withTypo));
  });

  const gappy = headed(values.map((value, i) => (i === 70 ? null : value)));
  const inHalves = [
    ['Month', 'Sales'],
    ...values.flatMap((value, i) => [1, 15].map((day) => [iso(monthDate(i, day)), value / 2])),
  ];
  const below = (option) => [...saved, [option]];

  test.each([
    ['exclude=2025-11', (options) => INTERVALS(headed(values), 2, options), () => INTERVALS(gappy, 2, saved)],
    ['blank=zero', (options) => FILL(gappy, options), () => FILL(headed(values.with(70, 0)), saved)],
    [
      'origin=2025-06',
      (options) => INTERVALS(headed(values), 2, options),
      () => INTERVALS(headed(values.slice(0, 66)), 2, saved),
    ],
  ])('takes %s below it, as if the range were so', (option, result, expected) => {
    expect(result(below(option))).toEqual(expected());
    expect(result(saved)).not.toEqual(expected());
  });

  test.each([
    ['yearend=3', (options) => OUTLOOK(headed(values), 'year', 1, options)],
    ['steps=3', (options) => BACKTEST(headed(long), 18, options)],
    ['seed=2', (options) => PATHS(headed(values), 1, 2, options)],
    ['level=80', (options) => INTERVALS(headed(values), 1, options)],
  ])('takes %s below it, as the fit does', (option, result) => {
    expectSameRows(result(below(option)), result(option), 1e-6);
    expect(result(below(option))).not.toEqual(result(saved));
  });

  test('takes measure below it, and gives the mean of the months that it would have summed', () => {
    const nextYear = (options) => OUTLOOK(headed(values), 'year', 1, options).at(-1)[2];
    expect(12 * nextYear(below('measure=mean'))).toBeCloseTo(nextYear(saved), 6);
  });

  test('takes every below it, and reads half months as the months that it was fitted to', () => {
    expect(next(inHalves, 'every=month')).toBeCloseTo(next(headed(values)), 6);
    expect(() => next(inHalves)).toThrow();
  });

  test('takes group below it, and adds up what a long table keeps apart', () => {
    const byShop = [
      ['Month', 'Shop', 'Sales'],
      ...values.flatMap((value, i) => ['North', 'South'].map((shop) => [month(i), shop, value / 2])),
    ];
    expect(next(byShop, 'group=none; every=month')).toBeCloseTo(next(headed(values)), 6);
    expect(() => next(byShop, 'group=Shop; every=month')).toThrow(/saved model/);
  });
});

describe('a step after a model was saved', () => {
  const flat = arma(4, 60).map((noise) => 100 + 2 * noise);
  const steppedAt = (row) => headed(flat.map((value, t) => (t < row ? value : value + 40)));
  const inAYear = (row, fitted, below = []) =>
    INTERVALS(steppedAt(row), 12, [...FIT(headed(flat.slice(0, 48)), fitted), ...below])[12].slice(1);

  test.each([
    ['that the automatic mode finds', 53, '', []],
    ['that is too recent to find, given as a shift', 58, '', [['shift', month(58)]]],
    ['given to a named model with a mean', 53, 'p=1; q=0', [['shift', month(53)]]],
  ])('%s moves the forecast and both bounds', (_, row, fitted, below) => {
    const [point, lower, upper] = inAYear(row, fitted, below);
    expect(Math.abs(point - 140)).toBeLessThan(5);
    expect(upper - lower).toBeLessThan(25);
  });
});
