import fc from 'fast-check';
import { EXTEND, FORECAST } from '../../functions/formulas';
import { MONTHS, headed, month, monthDate, sales, sequence, serial, turned } from '../functions/support';
import { INPUTS, QUICK, assume, cellOf, label, near, outlooksIn, rowOf, statement, sum } from './support';

const WALK = 'p=0; q=0; d=1; constant=no; sigma=0';
const forecastOf = (data, horizon, options = QUICK) => FORECAST(data, null, null, null, horizon, options);

describe('a statement', () => {
  const data = statement();

  test.each([
    ['no assumptions', null],
    ['assumptions', assume(['Salaries', 'add', 5000, 'Oct 2026'], ['Materials', 'share', 0.41, 'Sep 2026', '', 'Product'])],
  ])("has FORECAST's months and OUTLOOK's year, with %s", (_, assumptions) => {
    const rows = EXTEND(data, null, null, assumptions);
    const forecasts = FORECAST(data, null, null, null, 4, null, assumptions);
    const outlooks = Object.entries(outlooksIn('2026', data, null, assumptions));
    expect(outlooks).toHaveLength(9);
    outlooks.forEach(([name, outlook], i) => expect(rowOf(rows, name).slice(-5)).toEqual([...forecasts[i], near(outlook, 1e-6)]));
    expect(rows.map((row) => row.slice(0, -5))).toEqual(data.map((row) => row.slice(0, -5)));
    for (const name of [...Object.keys(INPUTS), 'Profit'])
      expect(cellOf(rows, name, 'FY2026')).toEqual(near(sum(rowOf(rows, name).slice(-13, -1))));
    expect(cellOf(rows, 'Margin %', 'FY2026')).toEqual(
      near(cellOf(rows, 'Profit', 'FY2026') / cellOf(rows, 'Total revenue', 'FY2026')),
    );
  });

  test('leaves open periods beyond the horizon as they are', () => {
    const rows = EXTEND(data, 1, QUICK);
    expect(rowOf(rows, 'Product').slice(-5, -1)).toEqual([forecastOf(data, 1)[0][0], '', '', '']);
    expect(rowOf(rows, 'Profit').slice(-4, -1)).toEqual([0, 0, 0]);
  });

  test('adds later periods after a year that is complete, and uses up spare columns', () => {
    const spare = data.map((row) => [...row, null, null, null]);
    expect(EXTEND(spare, 6, QUICK)[1].slice(-5)).toEqual(['Dec 2026', 'FY2026', 'Jan 2027', 'Feb 2027', '']);
    expect(EXTEND(statement({ closed: 36 }), null, QUICK)[1].slice(-13)).toEqual([
      'FY2026',
      ...sequence(12, (i) => label(36 + i)),
    ]);
  });

  test('keeps a figure that is typed ahead, and the totals follow', () => {
    const typed = statement();
    rowOf(typed, 'Travel')[typed[1].indexOf('Nov 2026')] = 9999;
    const rows = EXTEND(typed, null, QUICK);
    expect(cellOf(rows, 'Travel', 'Nov 2026')).toBe(9999);
    const parts = ['Materials', 'Salaries', 'Travel'].map((name) => cellOf(rows, name, 'Nov 2026'));
    expect(cellOf(rows, 'Total costs', 'Nov 2026')).toEqual(near(sum(parts)));
  });

  test('is in the units of the data whatever `as` says', () => {
    expect(EXTEND(data, null, `${QUICK}; as=yoy`)).toEqual(EXTEND(data, null, QUICK));
  });
});

describe('added periods', () => {
  const values = sales(21);
  const last = near(values[20]);

  test('run to the end of the financial year, in the spelling of the range', () => {
    expect(EXTEND(headed(values), null, WALK).slice(22)).toEqual([21, 22, 23].map((i) => [month(i), last]));
    expect(EXTEND(headed(values), null, `${WALK}; yearend=October`).slice(22)).toEqual([[month(21), last]]);
    expect(
      EXTEND(
        headed(values, (i) => serial(monthDate(i + 1, 0))),
        1,
        WALK,
      ).pop(),
    ).toEqual([serial(monthDate(22, 0)), last]);
  });

  test('stand first where the newest period does', () => {
    const [header, ...rows] = headed(values);
    expect(EXTEND([header, ...rows.reverse()], 2, WALK)).toEqual([header, [month(22), last], [month(21), last], ...rows]);
  });

  test('go into a total of the whole range', () => {
    const rows = EXTEND([...headed(values), ['Total', sum(values)]], 2, WALK);
    expect(rows.slice(-3)).toEqual([
      [month(21), last],
      [month(22), last],
      ['Total', near(sum(values) + 2 * values[20])],
    ]);
  });

  test('continue a year and a month in two columns', () => {
    const split = [['Year', 'Month', 'Sales'], ...values.map((value, i) => [2020 + Math.floor(i / 12), MONTHS[i % 12], value])];
    expect(EXTEND(split, 4, WALK).slice(-2)).toEqual([
      [2021, 'Dec', last],
      [2022, 'Jan', last],
    ]);
  });

  test('have a debit and a credit where the others do', () => {
    const months = values.flatMap((value, i) => [
      [label(i), 'Debit', '', 300 + i],
      ['', 'Credit', value, ''],
    ]);
    const rows = turned(EXTEND(turned([['', 'Account', 'Sales', 'Wages'], ...months]), 1, WALK));
    expect(rows.slice(-2)).toEqual([
      [label(21), 'Debit', '', near(320)],
      ['', 'Credit', last, ''],
    ]);
  });

  test('end a range of whole columns', () => {
    expect(EXTEND([...headed(values), ...Array(20_000).fill([null, null])], 1, WALK).slice(22)).toEqual([[month(21), last]]);
  });

  test('follow undated values', () => {
    expect(EXTEND(values, 2, WALK).flat()).toEqual([...values, last, last]);
    expect(EXTEND([[...values, null, null, null, null]], null, WALK)).toEqual([[...values, last, last, last, '']]);
  });
});

describe('a plan in the data', () => {
  const values = sales(20);
  const last = near(values[17]);

  test('is replaced where it stands in place of the actuals, and loses its label', () => {
    const marked = headed(values, (i) => label(i) + (i < 18 ? '' : ' Budget'));
    expect(EXTEND(marked, null, WALK).slice(-3)).toEqual([marked[18], [label(18), last], [label(19), last]]);
    const beside = [['Month', 'Status', 'Sales'], ...values.map((value, i) => [label(i), i < 18 ? 'Actual' : 'Budget', value])];
    expect(EXTEND(beside, null, WALK).slice(-2)).toEqual([
      [label(18), '', last],
      [label(19), '', last],
    ]);
  });

  test('is kept in a sub-column, where the variance comes back empty', () => {
    const months = values.flatMap((value, i) => {
      const actual = i < 18 ? value : '';
      return [
        [label(i), 'Actual', actual, actual && actual / 2 + i],
        ['', 'Budget', 1600 + i, 800],
        ['', 'Variance', actual - 1600 - i, (actual && actual / 2 + i) - 800],
      ];
    });
    const data = turned([['', '', 'Sales', 'Wages'], ...months]);
    const rows = EXTEND(data, null, WALK);
    expect(rows[2].slice(-6)).toEqual([last, 1618, '', last, 1619, '']);
    expect(rows.slice(0, 2)).toEqual(data.slice(0, 2));
  });

  test('is kept in a column of its own', () => {
    const data = [
      ['Month', 'Actual', 'Budget', 'Variance'],
      ...values.map((value, i) => [label(i), i < 18 ? value : '', 1600 + i, (i < 18 ? value : 0) - 1600 - i]),
    ];
    expect(EXTEND(data, null, WALK).slice(-3)).toEqual([data[18], [label(18), last, 1618, ''], [label(19), last, 1619, '']]);
  });

  test('a part period is replaced', () => {
    const data = headed([...values.slice(0, 18), 400], (i) => (i < 18 ? label(i) : 'Jul 1-12, 2025'));
    expect(EXTEND(data, null, WALK).pop()).toEqual([label(18), last]);
  });
});

test('a long table and a grid of years give a list', () => {
  const [north, south] = [sales(22, 1), sales(22, 2)];
  const long = [
    ['Month', 'Region', 'Sales'],
    ...north.flatMap((value, i) => [
      [month(i), 'North', value],
      [month(i), 'South', south[i]],
    ]),
  ];
  const rows = EXTEND(long, null, WALK);
  expect([rows[0], rows[1], rows[24]]).toEqual([
    ['Period', 'North', 'South'],
    [month(0), north[0], south[0]],
    [month(23), near(north[21]), near(south[21])],
  ]);
  const grid = [
    ['Year', ...MONTHS],
    [2020, ...north.slice(0, 12)],
    [2021, ...north.slice(12), '', ''],
  ];
  expect(
    EXTEND(grid, null, WALK)
      .map((row) => row[1])
      .slice(1),
  ).toEqual([...north, near(north[21]), near(north[21])]);
});

test('no actual, label or blank of the history is ever altered', () => {
  const layouts = fc.record({
    closed: fc.integer({ min: 14, max: 35 }),
    open: fc.integer({ min: 0, max: 5 }),
    years: fc.boolean(),
    down: fc.boolean(),
    reversed: fc.boolean(),
    asText: fc.boolean(),
    blank: fc.integer({ min: 2, max: 11 }),
    horizon: fc.option(fc.integer({ min: 1, max: 18 })),
  });
  const holds = ({ closed, open, years, down, reversed, asText, blank, horizon }) => {
    let data = statement({ closed, end: closed + open, years });
    rowOf(data, 'Travel')[blank] = '';
    if (asText) data[3] = data[3].map((cell) => (typeof cell === 'number' ? `£${cell.toLocaleString('en')}` : cell));
    const isHistory = (heading) =>
      !sequence(24, (i) => [label(closed + i), `FY${2024 + Math.floor((closed + i) / 12)}`])
        .flat()
        .includes(heading);
    if (reversed) data = data.map(([name, ...cells]) => [name, ...cells.reverse()]);
    const result = EXTEND(down ? turned(data) : data, horizon, WALK, assume(['Product', 'add', 700, label(10)]));
    const history = (rows) => turned(rows).filter(([, heading]) => isHistory(heading));
    const rows = down ? turned(result) : result;
    expect(history(rows)).toEqual(history(data));
    expect(cellOf(rows, 'Salaries', label(closed))).toEqual(near(cellOf(data, 'Salaries', label(closed - 1))));
  };
  fc.assert(fc.property(layouts, holds), { seed: 22, numRuns: 40 });
});
