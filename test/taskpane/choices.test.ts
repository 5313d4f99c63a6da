/** The user's choices against cells that change under them. */
import fc from 'fast-check';
import { FORECAST } from '../../functions/formulas';
import { complete } from '../../src';
import { choicesIn, modelOf, optionsOf, valueOf, withChoices, withModel, withTarget } from '../../taskpane/choices/choices';
import { printPairs } from '../../taskpane/choices/pairs';
import { JOBS } from '../../taskpane/engine/jobs';
import { DEFAULT_SETTINGS, withNamesOf } from '../../taskpane/state/settings';
import { ledgerRows, oneSeriesRows, salesRows, serial } from './data';

let versions = 0;
const cellsOf = (cells) => ({ id: ++versions, cells, date1904: false });
const settle = (rows, choices) => complete(JOBS.settle(cellsOf(rows), choices));
const optionsFor = (rows, choices) => printPairs(settle(rows, choices).options);
const columnsOf = (rows, options = '') => complete(JOBS.columns({ ...cellsOf(rows), options }));
const byHand = (value, choices = []) => withModel(choices, 'Sales', { value });

describe('a choice that the cells no longer allow', () => {
  const choices = byHand(
    'p=1; q=0; log=yes; predictors=Orders@1',
    choicesIn('Orders.keep=2015-12; Price.measure=mean; yearend=3'),
  );
  test.each([
    ['a month that is cleared', (rows) => rows.slice(0, -1), ['keep']],
    ['a line that is deleted', (rows) => rows.map((row) => row.slice(0, 3)), ['measure']],
    ['a predictor that is deleted', (rows) => rows.map((row) => row.toSpliced(2, 1)), ['keep', 'model']],
    ['a value that has no log', (rows) => rows.with(5, rows[5].with(1, -3)), ['model']],
    ['nothing', (rows) => rows, []],
  ])('is set aside, and no other, after %s', (_name, edit, names) => {
    const settled = settle(edit(salesRows()), choices);
    expect(settled.aside.map(({ choice }) => choice.name)).toEqual(names);
    expect(settled.choices).toEqual(choices.filter(({ name }) => !names.includes(name)));
  });

  test('is not blamed for a cell that is wrong', () => {
    const rows = salesRows();
    expect(() => settle(rows.with(9, rows[9].with(1, 'tbc')), choices)).toThrow(/"tbc"/);
  });

  test('may be about the range, whose other choices then stay', () => {
    const { aside, options } = settle(ledgerRows(), choicesIn('every=month; ignore=Tax; group=Region'));
    expect([aside.map(({ choice }) => choice.name), printPairs(options)]).toEqual([['ignore'], 'every=month; group=Region']);
  });

  test('is not one for a line that is only left out', () => {
    expect(settle(salesRows(), withChoices(choices, choicesIn('ignore=Price')))).toMatchObject({ aside: [] });
  });
});

test('choices and budgets follow their lines through any new names and order', () => {
  const header = fc.uniqueArray(fc.constantFrom('Turnover', 'R&D; misc.', "Bob's @1", 'Units, net', 'A.B'), {
    minLength: 3,
    maxLength: 3,
  });
  const choices = byHand('p=1; q=0; predictors=Orders@1; Orders.p=2; Orders.q=0', choicesIn('Sales.keep=2013-08; ignore=Price'));
  const budgets = [{ line: 'Sales', period: '2016', yearEnd: 12, measure: 'sum', amount: 1 }];
  const stored = withNamesOf({ ...DEFAULT_SETTINGS, choices, budgets }, columnsOf(salesRows()).values);
  const forecast = (rows, settings) =>
    FORECAST(rows, null, null, null, 2, `${optionsFor(rows, settings.choices)}; show=${settings.budgets[0].line}`);
  const expected = forecast(salesRows(), stored);
  fc.assert(
    fc.property(header, fc.boolean(), (names, reversed) => {
      const rows = salesRows(['Month', ...names]).map(([month, ...values]) => [month, ...(reversed ? values.reverse() : values)]);
      const followed = forecast(rows, withNamesOf(stored, columnsOf(rows).values));
      expect(followed).toEqual(expected.map((row) => row.map((value) => expect.closeTo(value, 2))));
    }),
    { seed: 1, numRuns: 8 },
  );
});

test('an end of the actuals holds until the period after it changes', () => {
  const rows = oneSeriesRows();
  const { choice } = settle(rows, []).table.ends.find(({ label }) => label === 'Nov 2015');
  const endAfter = (edited) => settle(edited, [choice]).table.end;
  expect([endAfter(rows), endAfter(rows.with(3, rows[3].with(1, 8100)))]).toEqual(['Nov 2015', 'Nov 2015']);
  expect(settle(rows, [choice]).table.nextCells).toEqual({ row: 120, column: 1, rows: 1, columns: 1 });
  expect(settle(rows.with(120, [serial(2015, 11), 12_345]), [choice])).toMatchObject({
    table: { end: 'Dec 2015' },
    options: [],
    aside: [],
  });
});

describe('a model by hand', () => {
  const model = 'p=1; d=1; q=0; log=yes; predictors=Orders@1';

  test('is the same fit for the whole table and for its line alone', () => {
    const [whole, alone] = ['', 'Sales'].map((target) => {
      const options = optionsFor(salesRows(), withTarget(byHand(model), target));
      return FORECAST(salesRows(), null, null, null, 1, `${options}; show=Sales`)[0][0];
    });
    expect(alone).toBeCloseTo(whole, 6);
  });

  test('takes in an offered season, which leaves with it and comes back with its draft', () => {
    const seasonal = withChoices(byHand(model), choicesIn('Sales.period=12'));
    expect(seasonal).toEqual([{ line: 'Sales', name: 'model', value: `${model}; period=12` }]);
    const automatic = withModel(seasonal, 'Sales', null);
    expect([optionsOf(automatic), modelOf(automatic, 'Sales')]).toEqual([[], undefined]);
    expect(byHand(valueOf(automatic, 'Sales', 'draft'), automatic)).toEqual(seasonal);
  });

  test('needs no name in a table of one series', () => {
    expect(optionsFor(oneSeriesRows(), byHand('p=1; q=0', choicesIn('search=holdout; Sales.keep=2013-08')))).toBe(
      'p=1; q=0; keep=2013-08',
    );
  });
});

test('a ledger’s account numbers can be grouped by, and its amounts cannot', () => {
  const rows = ledgerRows().map(([date, region, amount], row) =>
    row ? [date, region === 'North' ? 4010 : 5020, amount] : [date, 'Category', amount],
  );
  expect(columnsOf(rows, 'every=month').codes.map(({ name }) => name)).toEqual(['Category']);
  expect(columnsOf(salesRows()).codes.map(({ name }) => name)).not.toContain('Sales');
});
