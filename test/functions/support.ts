import { readRequest } from '../../functions';
import { periodCell } from '../../functions/dates/timeline';

/** A seeded stream of uniform numbers (Park and Miller's). */
export function uniform(seed) {
  let state = (seed * 7919 + 12345) % 2147483647;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function normal(seed) {
  const next = uniform(seed);
  return () => Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
}

export const sequence = (length, make = (i) => i) => Array.from({ length }, (_, i) => make(i));

/** Positive values in cents, with a trend, a season of twelve and a wandering level. */
export function sales(length, seed = 1, level = 1500) {
  const noise = normal(seed);
  let walk = 0;
  return sequence(length, (t) => {
    walk += 0.008 * noise();
    return Math.round(100 * level * (1 + 0.004 * t + 0.15 * Math.sin((Math.PI * t) / 6) + walk + 0.015 * noise())) / 100;
  });
}

/** `Sales` follows `Orders` by one month. */
export function leadAndFollow(length, seed = 1) {
  const noise = normal(seed);
  const orders = sequence(length, () => 50 + 5 * noise());
  return { orders, follows: orders.map((_, t) => 100 + 2 * ((orders[t - 1] ?? 50) - 50) + noise()) };
}

export const pad = (number) => String(number).padStart(2, '0');
export const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** Month `i` counted from January 2020; day 0 is the last day of the month before. */
export const monthDate = (i, day = 1) => new Date(Date.UTC(2020, i, day));
export const yearOf = (i) => monthDate(i).getUTCFullYear();
export const iso = (date) => date.toISOString().slice(0, 10);
export const month = (i) => iso(monthDate(i)).slice(0, 7);
export const serial = (date) => date.getTime() / 86_400_000 + 25_569;

export const column = (values) => values.map((value) => [value]);
export const dated = (values, label = month) => values.map((value, i) => [label(i), value]);
export const headed = (values, label = month) => [['Month', 'Sales'], ...dated(values, label)];

export function turned(rows) {
  const width = Math.max(...rows.map((row) => row.length));
  return sequence(width, (at) => rows.map((row) => row[at] ?? null));
}

/** What the reader makes of a range: each series' history with null for missing, and the period after it. */
export function read(grid, options, context) {
  const request = readRequest(grid, options, context);
  const { series, origin } = request.table;
  const histories = series.map(({ values }) =>
    Array.from(values.subarray(0, origin), (value) => (Number.isNaN(value) ? null : value)),
  );
  return {
    ...request,
    names: series.map(({ name }) => name),
    histories,
    values: histories.length === 1 ? histories[0] : `${histories.length} series`,
    next: periodCell(request.timeline, origin),
    period: request.fitOptions.calendarPeriod,
    notes: request.notes.map(({ text }) => text).join(' '),
    offers: request.notes.flatMap(({ option }) => option ?? []),
  };
}

/** The `SarmaError` that the action throws, as plain data. */
export function refusal(action) {
  try {
    action();
  } catch (error) {
    if (error.name !== 'SarmaError') throw error;
    return { code: error.code, message: error.message };
  }
  throw new Error('Nothing was refused.');
}

export const refused = (code, pattern = /./) => ({ code, message: expect.stringMatching(pattern) });

/** Numbers agree to a relative tolerance, and other cells exactly. */
export function expectSameRows(actual, expected, tolerance) {
  const near = (cell, other) => typeof cell === 'number' && Math.abs(cell - other) <= tolerance * Math.abs(other);
  expect(actual.map((row, r) => row.map((cell, c) => (near(cell, expected[r]?.[c]) ? expected[r][c] : cell)))).toEqual(expected);
}

/** The cells beside a label of SUMMARY. */
export const entry = (rows, label) =>
  rows
    .find((row) => row[0] === label)
    ?.slice(1)
    .filter((cell) => cell !== '');
export const notesOf = (rows) =>
  rows
    .filter((row) => row[0] === 'Note')
    .map((row) => row[1])
    .join(' ');

const { orders, follows } = leadAndFollow(80);
export const scenario = (...future) => [
  ['Month', 'Sales', 'Orders'],
  ...[...orders, ...future].map((value, i) => [month(i), follows[i], value]),
];
export const LED = 'target=Sales; p=0; q=0; predictors=Orders@1';
