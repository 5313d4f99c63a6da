/** The invented series, laid out as ranges for the formulas and as tables for the core. */
import { SERIES } from './series';

/** Models are fitted to this many months, from January 2013. The series run on for 18 more. */
const MONTHS = 72;

const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
/** What is left of each month's value in a collapse and slow recovery, like that of 2020. */
const SHOCK = [0.6, 0.15, 0.25, 0.5, 0.7, 0.75, 0.8, 0.85];
const SHOCK_START = MONTHS + 2;

const yearOf = (row) => 2013 + Math.floor(row / 12);
const isoMonth = (row) => `${yearOf(row)}-${String((row % 12) + 1).padStart(2, '0')}`;
const serial = (row) => Date.UTC(2013, row, 1) / 86_400_000 + 25_569;
const scaled = (values, factorAt) => values.map((value, row) => (value === null ? null : value * factorAt(row)));

/** What a saved model may meet. */
export const HISTORIES = {
  'the same data': (values) => values.slice(0, MONTHS),
  'longer data': (values) => values,
  'a wild new value': (values) => scaled(values.slice(0, MONTHS + 1), (row) => (row === MONTHS ? 10 : 1)),
  'a shock': (values) => scaled(values, (row) => SHOCK[row - SHOCK_START] ?? 1),
};

export function tableOf(names, history = 'the same data') {
  return { series: names.map((name) => ({ name, values: HISTORIES[history](SERIES[name]) })) };
}

/** A header row, months in the first column and a column for each series. */
export function rangeOf(names, history = 'the same data') {
  const { series } = tableOf(names, history);
  return [['Month', ...names], ...series[0].values.map((_, row) => [isoMonth(row), ...series.map(({ values }) => values[row])])];
}

const transposed = (rows) => rows[0].map((_, column) => rows.map((row) => row[column]));

const [HEADER, ...BODY] = rangeOf(['Visits']);
const VALUES = BODY.map(([, value]) => value);
const labelled = (header, labelOf) => [[header, 'Visits'], ...VALUES.map((value, row) => [labelOf(row), value])];
const written = (textOf) => [HEADER, ...BODY.map(([month, value]) => [month, value === null ? null : textOf(value)])];
const withRow = (row, cells) => [HEADER, ...BODY.map((each, i) => (i === row ? cells : each))];
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const years = [0, 12, 24, 36, 48, 60].map((row) => [yearOf(row), ...VALUES.slice(row, row + 12)]);

/** Orders is known for three months past the last value of Sales. */
export const KNOWN_FUTURE = rangeOf(['Sales', 'Orders'], 'longer data')
  .slice(0, MONTHS + 4)
  .map(([month, sales, orders], row) => [month, row > MONTHS ? null : sales, orders]);

/** Ranges that the release reads rightly, each with the options that it needs. */
export const LAYOUTS = {
  'a bare column': [VALUES.map((value) => [value])],
  'a flat array': [VALUES],
  'a bare row': [[VALUES]],
  'dates across': [transposed(rangeOf(['Visits', 'Orders']))],
  'newest first': [[HEADER, ...[...BODY].reverse()]],
  'absent rows': [[HEADER, ...BODY.filter(([, value]) => value !== null)]],
  'a title, a source and padding': [
    [['Visits to the shop', null], [null, null], HEADER, ...BODY, [null, null], ['Source: invented', null]],
  ],
  'dates past the last value': [[HEADER, ...BODY, [isoMonth(MONTHS), null], [isoMonth(MONTHS + 1), null]]],
  'a total row': [[HEADER, ...BODY, ['Total', total(VALUES)]]],
  'a column of text': [[[...HEADER, 'Comment'], ...BODY.map((row, i) => [...row, i % 9 ? 'checked' : 'estimate'])]],
  'a grid of years and months': [[['Year', ...MONTH_NAMES], ...years]],
  'year and month apart': [
    [['Year', 'Month', 'Visits'], ...VALUES.map((value, row) => [yearOf(row), MONTH_NAMES[row % 12], value])],
  ],
  'serial numbers': [labelled('Date', serial)],
  'date objects at month ends': [labelled('Date', (row) => new Date(Date.UTC(2013, row + 1, 0)))],
  'month names': [labelled('Month', (row) => `${MONTH_NAMES[row % 12]} ${yearOf(row)}`)],
  quarters: [labelled('Quarter', (row) => `Q${(row % 4) + 1} ${2000 + Math.floor(row / 4)}`)],
  years: [labelled('Year', (row) => 1950 + row)],
  weeks: [labelled('Week', (row) => new Date(Date.UTC(2018, 0, 1 + 7 * row)).toISOString().slice(0, 10))],
  'currency as text': [written((value) => `$${(value * 100).toLocaleString('en-US', { minimumFractionDigits: 2 })}`)],
  'per cent as text': [written((value) => `${(value / 10).toFixed(3)}%`)],
  'negatives in brackets': [written((value) => `(${value})`)],
  'a missing mark': [withRow(40, [isoMonth(40), '#N/A'])],
  'dash=zero': [withRow(40, [isoMonth(40), '-']), 'dash=zero'],
  'dash=missing': [withRow(40, [isoMonth(40), '-']), 'dash=missing'],
  'duplicates=sum': [[HEADER, ...BODY, BODY[MONTHS - 1]], 'duplicates=sum'],
  'duplicates=mean': [[HEADER, ...BODY, [isoMonth(MONTHS - 1), 100]], 'duplicates=mean'],
  'decimal=comma': [written((value) => value.toFixed(3).replace('.', ',')), 'decimal=comma'],
  'decimal=point': [written((value) => value.toFixed(3).replace('.', ',')), 'decimal=point'],
  'dateorder=dmy': [labelled('Date', (row) => `01/${row + 1}/2018`).slice(0, 13), 'dateorder=dmy'],
  'dateorder=mdy': [labelled('Date', (row) => `01/${row + 1}/2018`).slice(0, 13), 'dateorder=mdy'],
  'dates=no': [[HEADER, ...[...BODY].reverse()], 'dates=no'],
  'layout=across': [[VALUES.slice(0, 12), VALUES.slice(12, 24)], 'layout=across'],
  'totals=skip': [[HEADER, ...BODY, [isoMonth(MONTHS), total(VALUES)]], 'totals=skip'],
  'totals=keep': [[HEADER, ...BODY, [isoMonth(MONTHS), total(VALUES)]], 'totals=keep'],
};
