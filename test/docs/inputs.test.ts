/** What the page on inputs says that the reader does. */
import { readAnyLabel } from '../../functions/dates/labels';
import { MOST_ROWS } from '../../functions/plans/assumption-rows';
import { LARGEST_VALUE } from '../../functions/reader/values';
import { MAX_CELLS } from '../../functions/reader/view';
import { LIMITS } from '../../src';
import { MOST_PATHS } from '../../src';
import { column, read, refusal, sequence } from '../functions/support';
import { codeIn, section, tablesIn } from './examples';

const tablesOf = (title) => tablesIn(section('docs/inputs.md', title));
const secondColumn = ([, ...rows]) => rows.map(([, cell]) => cell);

test('the limits are those in force', () => {
  const { points, lines, series, horizon, order, seasonalOrder, period, lag } = LIMITS;
  const stated = secondColumn(tablesOf('Limits')[0]).map((cell) => Number(cell.replace(/,/g, '')));
  expect(stated).toEqual([
    points,
    lines,
    series,
    MAX_CELLS,
    horizon,
    MOST_PATHS,
    MOST_ROWS,
    order,
    seasonalOrder,
    period,
    lag,
    LARGEST_VALUE,
  ]);
});

test('the spellings of dates are read', () => {
  // Bare digits are dates only in a column of their like.
  const labels = codeIn(secondColumn(tablesOf('Dates')[0]).join()).filter((code) => !/^\d{6,8}$/.test(code));
  expect(labels.length).toBeGreaterThan(20);
  expect(labels.filter((label) => readAnyLabel(label) === null)).toEqual([]);
});

test.each(tablesOf('Values')[0].slice(1))('values of the kind "%s" are read', (kind, examples) => {
  const sign = { Missing: null, Negative: -1, Zero: 0 };
  for (const text of codeIn(examples)) {
    const decimal = /\d,\d\d?( €)?$/.test(text) ? 'comma' : 'point';
    const value = read(column([3, 9, 4, text, 7, 5]), `decimal=${decimal}`).values[3];
    expect([text, value === null ? null : Math.sign(value)]).toEqual([text, kind in sign ? sign[kind] : 1]);
  }
});

test('the long table gives a series for each region', () => {
  const { names, histories } = read(tablesOf('Long tables')[0]);
  expect(names).toEqual(['North', 'South']);
  expect(histories[0]).toEqual([120, 125, 131]);
});

test('a ledger needs the options that are listed', () => {
  const days = ['01', '09', '09', '20', '28'];
  const orders = sequence(9, (month) => days.map((day, i) => [`2026-0${month + 1}-${day}`, i < 2 ? 'North' : 'South', 10 + i]));
  const ledger = [['Date', 'Region', 'Amount'], ...orders.flat()];
  expect(refusal(() => read(ledger)).message).toContain('every=');
  const options = codeIn(secondColumn(tablesOf('Long tables')[1]).join());
  const february = options.map((text) => read(ledger, text).histories.map((values) => values[1]));
  expect(february).toEqual([[60], [21, 39], [14]]);
});
