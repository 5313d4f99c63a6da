/** Finds the parts of an inserted sheet among its cells, and compares them with the pane and with the formulas. */

export function tableAt(values, first, second, rows, columns) {
  const starts = (cells) => cells.findIndex((cell, column) => cell === first && cells[column + 1] === second);
  const row = values.findIndex((cells) => starts(cells) >= 0);
  const column = starts(values[row]);
  return values.slice(row, row + rows).map((cells) => cells.slice(column, column + columns));
}

/** On the sheet for one series. */
export const forecastIn = (values, horizon = 12) => tableAt(values, 'Period', 'Forecast', 1 + horizon, 4);
export const outlookIn = (values) => tableAt(values, 'Period', 'Actual to date', 4, 8);

/** Period, actual, forecast and the 95% bounds, without the header. */
export const chartDataIn = (values, periods = 48) => tableAt(values, 'Period', 'Actual', 1 + periods, 5).slice(1);

/** On the sheet for a whole table: two rows of headers, then a row for each series. */
export const statementIn = (values, series, horizon = 12) =>
  values.slice(3, 5 + series).map((cells) => cells.slice(0, 9 + horizon));

/** What `statementIn` must find, from the spills of `OUTLOOK` and `INTERVALS` at the level 95%. */
export function statementFrom([, ...outlook], [, ...intervals]) {
  const series = outlook.length / 3;
  const horizon = intervals.length / series;
  const [last, now, next] = outlook.map((row) => row[1]);
  const lines = Array.from({ length: series }, (_, index) => {
    const [before, current, after] = outlook.slice(3 * index);
    const forecasts = intervals.slice(index * horizon, (index + 1) * horizon).map((row) => row[2]);
    return [before[0], before[2], ...current.slice(2, 6), current[6], after[3], after[6], ...forecasts];
  });
  const headers = ['Series', 'Actual', 'Actual to date', 'Outlook', 'Lower 95%', 'Upper 95%', 'Growth', 'Outlook', 'Growth'];
  return [
    ['', last, ...Array(5).fill(now), next, next, ...intervals.slice(0, horizon).map((row) => row[1])],
    [...headers, ...Array(horizon).fill('Forecast')],
    ...lines,
  ];
}

/** Node and the browser round some mathematical functions differently, which moves an optimum in about its seventh digit. */
const ENGINE_ROUNDING = 1e-5;

const within = (expected, margin) => ({
  asymmetricMatch: (actual) => typeof actual === 'number' && Math.abs(actual - expected) <= margin,
  expected,
});

/** Matches a number that the pane would show as this text, to its last digit. */
export function shownAs(text) {
  if (text === '' || text === '–') return '';
  const scale = text.endsWith('%') ? 0.01 : 1;
  const digits = text.replace(/[,%]/g, '').replace('−', '-');
  const halfStep = 0.5 * 10 ** -(digits.split('.')[1]?.length ?? 0);
  return within(scale * Number(digits), scale * (halfStep + ENGINE_ROUNDING * Math.abs(Number(digits))));
}

export function expectShown(table, shown) {
  expect(table[0]).toEqual(['Period', 'Forecast', 'Lower 95%', 'Upper 95%']);
  expect(table.slice(1).map((row) => row.slice(1))).toEqual(shown.map((row) => row.slice(1).map(shownAs)));
}

/** Periods are whole numbers or text, and must be equal. A growth near 0 is a difference of large numbers. */
export function expectSameTable(actual, expected) {
  const close = (cell) =>
    typeof cell === 'number' && !Number.isInteger(cell) ? within(cell, ENGINE_ROUNDING * Math.max(1, Math.abs(cell))) : cell;
  expect(actual).toEqual(expected.map((row) => row.map(close)));
}

/** The sheet holds what `EXTEND` gave, found by the first two cells of that. */
export const expectExtended = (values, rows) =>
  expectSameTable(tableAt(values, ...rows[0].slice(0, 2), rows.length, rows[0].length), rows);
