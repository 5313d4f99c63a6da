/** On every layout, a live sheet equals a sheet of values, and both its tables and its chart move on with a new month. */
import * as formulas from '../../functions/formulas';
import { salesRows, serial } from './data';
import { chartDataIn, expectExtended, expectSameTable, forecastIn, outlookIn, statementFrom, statementIn } from './inserted';
import { openBook } from './inserting';

const MODEL = 'p=1; q=0';

/** Orders and prices up to and including a month of 2015, from 0. */
const monthsTo = (month) =>
  salesRows()
    .slice(61, 110 + month)
    .map(([date, , orders, price]) => [date, orders, price]);
const HEADER = ['Month', 'Orders', 'Price'];
const transpose = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));
const stacked = (months) => months.flatMap(([date, ...values]) => values.map((value, i) => [date, HEADER[1 + i], value]));
const inThreeDays = ([date, name, value]) =>
  [0, 13, 27].map((day) => [date + day, name, value / 4 + (day === 0 ? value / 4 : 0)]);

const LAYOUTS = [
  ['down', (months) => [HEADER, ...months], MODEL],
  ['across', (months) => transpose([HEADER, ...months]), MODEL],
  ['newest first', (months) => [HEADER, ...months.toReversed()], MODEL],
  ['long', (months) => [['Month', 'Line', 'Value'], ...stacked(months)], MODEL],
  [
    'a ledger',
    (months) => [['Date', 'Line', 'Value'], ...stacked(months).flatMap(inThreeDays)],
    `${MODEL}; every=month; group=Line`,
  ],
];

/** The sheet that is inserted from one table, once another has taken its place. */
async function calculated(kind, choices, rows, later = rows) {
  const { book, insert } = openBook('excel', { sheets: [{ name: 'Data', rows }] });
  const { calculate } = await insert(kind, choices);
  later.forEach((cells, row) => cells.forEach((value, column) => (book.sheet('Data').cell(row, column).value = value)));
  return (await calculate()).values;
}

describe.each(LAYOUTS)('with data laid out as %s', (name, layOut, text) => {
  // December is the new month, so the years move on too.
  const [before, after] = [layOut(monthsTo(10)), layOut(monthsTo(11))];

  function expectChart(values, rows, month) {
    const plotted = chartDataIn(values);
    const history = monthsTo(month).slice(-36);
    const future = formulas.INTERVALS(rows, 12, `${text}; show=Orders`).slice(1);
    expect(plotted.slice(0, 36).map(([, actual]) => actual)).toEqual(history.map(([, orders]) => orders));
    expectSameTable(
      plotted.slice(36).map((row) => row.slice(0, 3)),
      future.map(([period, forecast]) => [period, '', forecast]),
    );
  }

  test.each([
    ['values', 'values', before, 10],
    ['live formulas', 'formulas', before, 10],
    ['live formulas, a month later', 'formulas', after, 11],
    ['a saved model', 'model', before, 10],
  ])('the sheets of %s equal the formulas', async (_name, kind, rows, month) => {
    const table = await calculated(kind, { options: text }, before, rows);
    if (['long', 'a ledger'].includes(name)) {
      expectSameTable(
        statementIn(table, 2),
        statementFrom(formulas.OUTLOOK(rows, null, null, text), formulas.INTERVALS(rows, 12, text)),
      );
    } else {
      expectExtended(table, formulas.EXTEND(rows, 12, text));
    }
    expectChart(table, rows, month);

    const series = await calculated(kind, { options: text, only: 'Orders' }, before, rows);
    expectSameTable(outlookIn(series), formulas.OUTLOOK(rows, null, null, `${text}; show=Orders`));
    expectSameTable(forecastIn(series), formulas.INTERVALS(rows, 12, `${text}; show=Orders`));
    expectChart(series, rows, month);
  });
});

test('a line that is added to a long table appears on the live sheet', async () => {
  const long = (...names) => [
    ['Month', 'Line', 'Value'],
    ...names.flatMap((name, line) =>
      monthsTo(0)
        .slice(-20)
        .map(([date, value]) => [date, name, value + line]),
    ),
  ];
  const values = await calculated('formulas', { options: MODEL }, long('Sales', 'Orders'), long('Sales', 'Orders', 'Price'));
  const lines = statementIn(values, 3).slice(2);
  expect(lines.map((line) => [line[0], typeof line[3], typeof line[20]])).toEqual(
    ['Sales', 'Orders', 'Price'].map((name) => [name, 'number', 'number']),
  );
});

test('undated data gets a forecast with no outlook, and a shorter horizon leaves no header over nothing', async () => {
  const rows = [HEADER.slice(1), ...monthsTo(0).map((row) => row.slice(1))];
  const { book, insert } = openBook('excel', { sheets: [{ name: 'Data', rows }] });
  const { name, values, calculate } = await insert('formulas', { options: MODEL });
  const forecasts = transpose(formulas.FORECAST(rows, null, null, null, 12, MODEL));
  expectSameTable(
    values.slice(5, 7).map((row) => row.slice(0, 13)),
    forecasts.map((line, index) => [HEADER[1 + index], ...line]),
  );
  book.sheet(name).type(
    values.findIndex(([label]) => label === 'Horizon'),
    1,
    3,
  );
  expect((await calculate()).values[4].filter(Boolean)).toEqual(['Series', 'Forecast', 'Forecast', 'Forecast']);
});

test("a long table's blanks of last year are not counted as actuals, and their estimates are marked", async () => {
  const months = monthsTo(5).map((row) => (row[0] === serial(2014, 2) ? row.with(1, null) : row));
  const { insert } = openBook('excel', { sheets: [{ name: 'Data', rows: [['Month', 'Line', 'Value'], ...stacked(months)] }] });
  const { values, looks } = await insert('values', { options: MODEL });
  const actual = months
    .filter(([date]) => date >= serial(2014, 0) && date < serial(2015, 0))
    .reduce((sum, row) => sum + row[1], 0);
  expect(values[4].slice(1, 3)).toEqual(['Actual', 'With estimates']);
  expect(values[5][1]).toBe(actual);
  expect(values[5][2]).toBeGreaterThan(actual);
  expect(looks[5][2].italic).toBe(true);
  expect(values.map(([text]) => text)).toContainEqual(expect.stringMatching(/Estimates: .*Orders \(Mar 2014\)/));
});

test.each([
  [1, /^It follows Data!A1:C61\. It reads no assumptions\.$/],
  [0, /A1:C60, and so takes in a new month only if/],
])('with %i empty rows between the table and a note, the sheet says how far it follows', async (gap, remark) => {
  const rows = [HEADER, ...monthsTo(10), ...Array(gap).fill([]), ['Source: the ledger']];
  const { insert } = openBook('excel', { sheets: [{ name: 'Data', rows }], select: 'A1:C60' });
  expect((await insert('formulas', { options: MODEL, only: 'Orders' })).values[1][0]).toMatch(remark);
});

test('one series is inserted as the growth that is on show', async () => {
  const rows = [HEADER, ...monthsTo(10)];
  const { insert } = openBook('sheets', { sheets: [{ name: 'Data', rows }] });
  const { values, formats } = await insert('formulas', { options: MODEL, only: 'Orders', as: 'yoy' });
  expectSameTable(forecastIn(values), formulas.INTERVALS(rows, 12, `${MODEL}; show=Orders; as=yoy`));
  expect(formats[values.findIndex((row) => row[1] === 'Forecast') + 1][1]).toMatch(/%$/);
});
