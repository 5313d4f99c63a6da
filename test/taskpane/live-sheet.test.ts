/** On every layout, a live sheet equals a sheet of values, and both its tables and its chart move on with a new month. */
import * as formulas from '../../functions/formulas';
import { JOBS } from '../../taskpane/engine/jobs';
import { typed } from '../../taskpane/host/plan';
import { callsOf, printPairs } from '../../taskpane/sheet/insertion';
import { seriesSheet } from '../../taskpane/sheet/series-sheet';
import { tableSheet } from '../../taskpane/sheet/table-sheet';
import { complete } from '../../src';
import { salesRows, serial } from './data';
import { Workbook, box } from './fakes/workbook';
import { chartDataIn, expectSameTable, forecastIn, outlookIn, statementFrom, statementIn } from './inserted';

const MODEL = [
  ['level', '80 95'],
  ['p', '1'],
  ['q', '0'],
];
const HOST = { separator: ',', call: (name, args) => formulas[name.replace('SARMA.', '')](...args) };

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
  ['down', (months) => [HEADER, ...months], []],
  ['across', (months) => transpose([HEADER, ...months]), []],
  ['newest first', (months) => [HEADER, ...months.toReversed()], []],
  ['long', (months) => [['Month', 'Line', 'Value'], ...stacked(months)], []],
  [
    'a ledger',
    (months) => [['Date', 'Line', 'Value'], ...stacked(months).flatMap(inThreeDays)],
    [
      ['every', 'month'],
      ['group', 'Line'],
    ],
  ],
];

let queries = 0;

function planOf(cells, options, { whole, live }) {
  const query = { id: ++queries, cells, date1904: false, options: printPairs(options) };
  const table = complete(JOBS.read(query));
  const [charted] = table.series;
  const across = table.direction === 'across';
  const range = box(0, 0, cells.length + (across ? 0 : 36), cells[0].length + (across ? 36 : 0));
  const insertion = {
    ...{ source: { sheetName: 'Data', range, formats: [] }, table, charted, options, totals: [], horizon: 12, chart: true },
    only: whole ? null : charted,
    live: live ? { dialect: { prefix: 'SARMA.', separator: ',' }, range, saved: null } : null,
  };
  const [forecast, recent, outlook = null] = complete(JOBS.calculate(query, complete(JOBS.fit(query)), callsOf(insertion)));
  const spills = live ? null : { forecast, recent, outlook };
  return whole ? tableSheet(insertion, spills) : seriesSheet(insertion, charted, spills);
}

async function calculated(plan, rows) {
  const book = new Workbook({ sheets: [{ name: 'Data', rows }] });
  const sheet = book.add('New');
  for (const { row, column, cells } of plan.blocks) {
    cells.forEach((line, r) => line.forEach((cell, c) => sheet.type(row + r, column + c, typed(cell))));
  }
  return (await book.calculate('New', HOST)).values;
}

describe.each(LAYOUTS)('with data laid out as %s', (_name, layOut, reading) => {
  const options = [...MODEL, ...reading];
  const text = printPairs(options);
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
    ['values', false, before, 10],
    ['live formulas', true, before, 10],
    ['live formulas, a month later', true, after, 11],
  ])('the sheets of %s equal the formulas', async (_kind, live, rows, month) => {
    const table = await calculated(planOf(before, options, { whole: true, live }), rows);
    expectSameTable(
      statementIn(table, 2),
      statementFrom(formulas.OUTLOOK(rows, null, null, text), formulas.INTERVALS(rows, 12, text)),
    );
    expectChart(table, rows, month);

    const series = await calculated(planOf(before, options, { whole: false, live }), rows);
    expectSameTable(outlookIn(series), formulas.OUTLOOK(rows, null, null, `${text}; show=Orders`));
    expectSameTable(forecastIn(series), formulas.INTERVALS(rows, 12, `${text}; show=Orders`));
    expectChart(series, rows, month);
  });
});

test('a line that is added to the table appears on the live sheet', async () => {
  const across = (rows) => transpose(rows.slice(0, 61));
  const plan = planOf([...across(salesRows().map((row) => row.slice(0, 3))), []], MODEL, { whole: true, live: true });
  const lines = statementIn(await calculated(plan, across(salesRows())), 3).slice(2);
  expect(lines.map((line) => [line[0], typeof line[3], typeof line[20]])).toEqual(
    ['Sales', 'Orders', 'Price'].map((name) => [name, 'number', 'number']),
  );
});

test.each([
  ['undated', (value) => value.slice(1)],
  ['a few weeks of daily', ([, ...values], day) => [serial(2025, 2) + day, ...values]],
])('%s data gets a forecast with no outlook', async (_name, toRow) => {
  const months = monthsTo(0).map(toRow);
  const rows = [HEADER.slice(-months[0].length), ...months];
  const values = await calculated(planOf(rows, MODEL, { whole: true, live: true }), rows);
  const forecasts = transpose(formulas.FORECAST(rows, null, null, null, 12, printPairs(MODEL)));
  expectSameTable(
    values.slice(5, 7).map((row) => row.slice(0, 13)),
    forecasts.map((line, index) => [HEADER[1 + index], ...line]),
  );
});
