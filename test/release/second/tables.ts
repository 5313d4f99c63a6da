/** The invented lines, laid out as ranges for the formulas and as tables for the core. */
import { LINES, TOTALS } from './lines';

/** Models are saved in August 2023. */
const SAVED_MONTHS = 68;
const FIRST_YEAR = 2018;
const COLLAPSE = [0.55, 0.2, 0.3, 0.6, 0.8];
/** How far a driver is known past the history. */
const MONTHS_AHEAD = 18;

/** What a saved model may meet: the months of history, and a factor on the first line. Each ends within a year. */
const HISTORIES = {
  'the same data': [SAVED_MONTHS, () => 1],
  'longer data': [SAVED_MONTHS + 10, () => 1],
  'a later shock': [SAVED_MONTHS + 13, (row) => COLLAPSE[row - SAVED_MONTHS - 1] ?? 1],
  'a later spike': [SAVED_MONTHS + 7, (row) => (row === SAVED_MONTHS + 2 ? 4 : 1)],
  'a later step': [SAVED_MONTHS + 11, (row) => (row > SAVED_MONTHS + 1 ? 1.5 : 1)],
  'a high last value': [SAVED_MONTHS + 1, (row) => (row === SAVED_MONTHS ? 10 : 1)],
  'a short last value': [SAVED_MONTHS + 1, (row) => (row === SAVED_MONTHS ? 0.3 : 1)],
  'a short history': [20, () => 1],
};

export const monthsOf = (history) => HISTORIES[history][0];
export const yearOf = (row) => FIRST_YEAR + Math.floor(row / 12);
const isoMonth = (row) => `${yearOf(row)}-${String((row % 12) + 1).padStart(2, '0')}`;

function valuesOf(name, { lines, driver }, history) {
  const [months, factorAt] = HISTORIES[history];
  const valueAt = (part, row) => LINES[part][row] && LINES[part][row] * (part === lines[0] ? factorAt(row) : 1);
  // A total is complete even where one of its parts was left blank.
  const totalAt = (row) =>
    Object.entries(TOTALS[name]).reduce((sum, [part, sign]) => sum + sign * (valueAt(part, row) ?? 480), 0);
  const length = name === driver ? months + MONTHS_AHEAD : months;
  return Array.from({ length }, (_, row) => (name in TOTALS ? totalAt(row) : valueAt(name, row)));
}

export function tableOf(example, history) {
  const series = example.lines.map((name) => ({ name, values: valuesOf(name, example, history), ...example.remarks }));
  return { series, calendar: { firstMonth: 12 * FIRST_YEAR, step: 1 } };
}

export function rangeOf(example, history = 'the same data') {
  const { series } = tableOf(example, history);
  const length = Math.max(...series.map(({ values }) => values.length));
  const written = (value) => (value === null || !example.remarks?.fullShare ? value : `${(100 * value).toFixed(2)}%`);
  const rows = Array.from({ length }, (_, row) => [isoMonth(row), ...series.map(({ values }) => written(values[row] ?? null))]);
  return [['Month', ...example.lines], ...rows];
}

const STACKED = rangeOf({ lines: ['Fees', 'Wages'] }).slice(1);

export const LONG_TABLE = [
  ['Month', 'Account', 'Amount'],
  ...STACKED.flatMap(([month, fees, wages]) => [
    [month, 'Fees', fees],
    [month, 'Wages', wages],
  ]),
];

export const LEDGER = [
  ['Date', 'Account', 'Amount'],
  ...STACKED.flatMap(([month, fees, wages], row) => [
    [`${month}-0${1 + (row % 3)}`, 'Fees', fees],
    [`${month}-1${row % 7}`, 'Wages', wages],
    [`${month}-28`, 'Fees', 100 + row],
  ]),
];
