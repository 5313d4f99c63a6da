import { fit, forecast } from '../../src';
import { futureOf } from '../../src/future/future';
import { nowcastNotes } from '../../src/notes/nowcast-notes';
import { frameFor } from '../../src/reading/frame';
import { arma, cumulative, table, thinned } from './simulate';

const ROWS = 100;
const walk = (changes) => cumulative(changes).map((value) => 500 + value);

/** The target's change is twice the early column's, plus a little of its own. The early column's newest change is `news`. */
function ragged(seed, news = 2) {
  const changes = [...arma(seed, ROWS), news];
  const own = arma(seed + 1000, ROWS);
  return {
    late: walk(own.map((value, t) => 2 * changes[t] + 0.3 * value)),
    early: walk(changes),
    other: walk(arma(seed + 2000, ROWS + 1)),
  };
}

const fitted = (columns, options = {}) =>
  fit(table(columns), { targets: [0], published: [1, 2], calendarPeriod: 12, ...options });
const next = (model, columns) => forecast(model, table(columns), 1)[0];
const change = (model, columns) => next(model, columns).point[0] - columns.late[columns.late.length - 1];
const readColumns = ({ equations }) =>
  new Set(equations.flatMap(({ inputs }) => inputs.map(({ equation }) => equations[equation].series)));
const notesOn = (model, columns) => nowcastNotes(futureOf(model, frameFor(model, table(columns)), { horizon: 1 }));

test.each([1, 2, 3])('a column that is already out moves the forecast by its true effect, and narrows it (%i)', (seed) => {
  const columns = ragged(seed);
  const model = fitted(columns);
  expect(Math.abs(change(model, columns) - 4)).toBeLessThan(0.3);
  const alone = next(fitted(columns, { predictors: 'none' }), columns);
  expect(next(model, columns).standardError[0]).toBeLessThan(alone.standardError[0] / 3);
});

test('blanks in the history of both columns do not stop a nowcast', () => {
  const { late, early, other } = ragged(4);
  const columns = { late: thinned(1, late, 0.1), early: [...thinned(2, early.slice(0, -1), 0.1), early[ROWS]], other };
  expect(Math.abs(change(fitted(columns), columns) - 4)).toBeLessThan(0.4);
});

test('a column is not read in the same period unless it is out', () => {
  expect(readColumns(fitted(ragged(1), { published: [] })).size).toBe(0);
});

test('unrelated columns are seldom read', () => {
  const reads = Array.from({ length: 40 }, (_, seed) => {
    const { late, other } = ragged(seed);
    return readColumns(fitted({ late, early: walk(arma(seed + 3000, ROWS + 1)), other })).size > 0;
  });
  expect(reads.filter(Boolean).length).toBeLessThanOrEqual(6);
});

test('a copy of a column is not counted twice, and columns that cannot help get no note', () => {
  const { late, early } = ragged(1);
  const columns = { late, early, copy: early.map((value) => 3 * value), flat: early.map(() => 7), empty: early.map(() => null) };
  const model = fitted(columns, { published: [1, 2, 3] });
  expect(readColumns(model).size).toBe(1);
  expect(model.notes).toEqual([]);
  expect(Math.abs(change(model, columns) - 4)).toBeLessThan(0.3);
});

test('a stored model reads each new value, and forecasts the column when it is not out yet', () => {
  const model = JSON.parse(JSON.stringify(fitted(ragged(1))));
  expect(Math.abs(change(model, ragged(1, -1)) + 2)).toBeLessThan(0.3);
  const { late, early, other } = ragged(1);
  const level = { late, early: early.slice(0, ROWS), other: other.slice(0, ROWS) };
  expect(Math.abs(change(model, level))).toBeLessThan(0.6);
  expect(next(model, level).standardError[0]).toBeGreaterThan(1.5);
  expect(notesOn(model, level)).toEqual([]);
});

test.each([
  [2, 'raises'],
  [-2, 'lowers'],
])('the note names the column, and what news of %i did to the forecast', (news, verb) => {
  const columns = ragged(1, news);
  const model = fitted(columns);
  const [note] = notesOn(model, columns);
  expect(note).toMatchObject({ code: 'nowcast', series: 0, rows: [ROWS] });
  const [, direction, size] = /^early is already out for \{rows\}, and it (\w+) the forecast of late by ([\d.]+) /.exec(
    note.text,
  );
  const move = change(model, columns) - change(model, { ...columns, early: columns.early.slice(0, ROWS) });
  expect([direction, Number(size)]).toEqual([verb, Number(Math.abs(move).toPrecision(3))]);
});
