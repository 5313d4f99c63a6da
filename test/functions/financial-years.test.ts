import { FILL, FIT, INTERVALS, ODDS, OUTLOOK, SUMMARY } from '../../functions/formulas';
import { readRequest } from '../../functions/request';
import { MONTHS, normal, pad, read, refusal, refused, sales, sequence, turned } from './support';

const WALK = 'p=0; q=0; d=1';
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const years = (grid, options = '') =>
  OUTLOOK(grid, 'year', 1, `${WALK}; ${options}`)
    .slice(1)
    .map((row) => row.slice(0, 2));
const near = (value) => expect.closeTo(value, 6);

describe('labels that place the financial year', () => {
  const values = sales(30);
  const span = (year) => `${year}/${pad((year + 1) % 100)}`;
  /** Month `t` from the start of the year that ends in 2024. */
  const monthOf = (start, t) => MONTHS[(start + t) % 12];
  const endOf = (t) => 2024 + Math.floor(t / 12);
  const listed = (label) => [['Month', 'Sales'], ...values.map((value, t) => [label(t), value])];
  const banded = (start, label) =>
    turned([['', 'Account', 'Sales'], ...values.map((value, t) => [t % 12 ? '' : label(endOf(t)), monthOf(start, t), value])]);
  const grid = (start, label) => [
    ['Year', ...sequence(12, (t) => monthOf(start, t))],
    ...[0, 12, 24].map((t) => [label(endOf(t)), ...values.slice(t, t + 12)]),
  ];
  const LAYOUTS = {
    'FY over July to June': [banded(6, (year) => `FY${year % 100}`), 6, 'FY26 Jan'],
    'spans over April to March': [banded(3, (year) => span(year - 1)), 3, '2025/26 Oct'],
    'FY beside each month': [listed((t) => `${monthOf(9, t)} FY${endOf(t)}`), 9, 'Apr FY2026'],
    'a grid of spans': [grid(3, (year) => span(year - 1)), 3, '2025/26 Oct'],
    'a grid of FY rows': [grid(6, (year) => `FY${year}`), 6, 'FY2026 Jan'],
  };

  test.each(Object.entries(LAYOUTS))('%s', (_, [range, yearEnd, next]) => {
    const expected = [
      ['FY2025', near(total(values.slice(12, 24)))],
      ['FY2026', near(total(values.slice(24)))],
    ];
    expect([years(range), years(range, `yearend=${yearEnd}`)]).toEqual([expected, expected]);
    expect(readRequest(range, '').table.calendar).toEqual({ firstMonth: 12 * 2023 + yearEnd, step: 1 });
    expect(INTERVALS(range, 1, WALK)[1][0]).toBe(next);
    const own = next.replace('26', '25').replace('2025/', '2024/');
    const calendar = `${MONTHS[yearEnd]} 2024`;
    for (const options of ['', 'yearend=12']) {
      expect([own, calendar].map((period) => readRequest(range, `exclude=${period}; ${options}`).excludedRows)).toEqual([
        [18],
        [12],
      ]);
    }
    for (const when of ['FY2025', '2024/25']) {
      expect(ODDS(range, [[-1, 1].map((gap) => total(values.slice(12, 24)) + gap)], when, WALK)).toEqual([[1, 0]]);
    }
  });

  test('give way to yearend, and to periods that do not fill their year', () => {
    const [range] = LAYOUTS['FY over July to June'];
    expect(years(range, 'yearend=12')[0]).toEqual(['2025', near(total(values.slice(18)))]);
    expect(years(range, 'every=quarter')[0]).toEqual(['FY2025', near(total(values.slice(12, 24)))]);
    expect(readRequest(range, 'every=year').timeline.yearEnd).toBe(12);
  });

  test('say nothing over January to December', () => {
    expect(years(grid(0, (year) => `FY${year}`))[0]).toEqual(['2025', near(total(values.slice(12, 24)))]);
  });
});

describe('thirteen periods a year', () => {
  const noise = normal(4);
  const values = sequence(45, (t) => Math.round((2000 + 10 * t + 30 * noise()) * (t % 13 === 12 ? 1.5 : 1)));
  const [yearAt, periodAt] = [(t) => 2022 + Math.floor(t / 13), (t) => (t % 13) + 1];
  const listed = (label) => [['Period', 'Sales'], ...values.map((value, t) => [label(t), value])];
  const range = listed((t) => `FY${yearAt(t) % 100} P${pad(periodAt(t))}`);

  test.each([
    ['FY22 P01', range, 'FY25 P07'],
    ['P1 2022, across', turned(listed((t) => `P${periodAt(t)} ${yearAt(t)}`)), 'P7 2025'],
    ['newest first', [range[0], ...range.slice(1).reverse()], 'FY25 P07'],
    [
      'a year and a period',
      [['Year', 'Period', 'Sales'], ...values.map((value, t) => [yearAt(t), periodAt(t), value])],
      '2025 P07',
    ],
    [
      'years over periods',
      turned([['', 'Account', 'Sales'], ...values.map((value, t) => [t % 13 ? '' : `FY${yearAt(t)}`, `P${periodAt(t)}`, value])]),
      'FY2025 P7',
    ],
    [
      'a grid',
      [['Year', ...sequence(13, (t) => `P${t + 1}`)], ...[0, 13, 26, 39].map((t) => [yearAt(t), ...values.slice(t, t + 13)])],
      '2025 P7',
    ],
  ])('are read as %s', (_, grid, next) => {
    expect(read(grid, '')).toMatchObject({ values, next, period: 13 });
    expect(years(grid)).toEqual([
      ['FY2024', total(values.slice(26, 39))],
      ['FY2025', total(values.slice(39))],
    ]);
    expect(readRequest(grid, '').table.year).toEqual({ rows: 13, start: 0 });
  });

  test('go on over the end of the year, with its peak', () => {
    const rows = INTERVALS(range, 8, 'p=0; q=0; seasonal=0,1,0').slice(7);
    expect(rows.map(([period]) => period)).toEqual(['FY25 P13', 'FY26 P01']);
    expect(rows[0][1] / rows[1][1]).toBeGreaterThan(1.4);
    expect(SUMMARY(range, WALK).join()).toContain('four-week period');
  });

  test('are named in options and in when', () => {
    expect(readRequest(range, 'exclude=FY22 P13..2023P2, P5 FY2024').excludedRows).toEqual([12, 13, 14, 30]);
    const around = (sum) => [[sum - 1, sum + 1]];
    expect(ODDS(range, around(total(values.slice(13, 26))), 'FY2023', WALK)).toEqual([[1, 0]]);
    expect(ODDS(range, around(values[38]), 'FY24 P13', WALK)).toEqual([[1, 0]]);
    expect(read(range, 'every=year').values[1]).toBe(total(values.slice(13, 26)));
  });

  test('make no months or quarters', () => {
    expect(refusal(() => OUTLOOK(range, 'quarter', 1, WALK))).toMatchObject(refused('bad-argument', /Give year\.$/));
    expect(refusal(() => ODDS(range, 1, '2025-09', WALK))).toMatchObject(refused('bad-period', /like 2022P3/));
    expect(refusal(() => FILL(range, 'every=month'))).toMatchObject(refused('bad-option', /cannot split/));
  });

  test('line a saved season up by its labels', () => {
    const options = 'p=0; q=0; d=1; period=13; seasonal=none; adjust=additive';
    const later = [range[0], ...range.slice(6).map(([label, value]) => [label, value + 1])];
    const [direct, saved] = [INTERVALS(range, 8, options), INTERVALS(later, 8, FIT(range, options))];
    expect(saved.slice(1).map((row) => row[1])).toEqual(direct.slice(1).map((row) => near(row[1] + 1)));
  });

  test('are months where no thirteenth occurs', () => {
    expect(
      read(
        listed((t) => `FY${22 + Math.floor(t / 12)} P${pad((t % 12) + 1)}`),
        '',
      ).period,
    ).toBe(12);
  });
});

test('a total beside thirteen periods covers all of them', () => {
  const values = sales(26);
  const year = (first, label) => [
    ...sequence(13, (t) => [`${label} P${t + 1}`, values[first + t]]),
    ['Total', total(values.slice(first, first + 13))],
  ];
  const [one, two] = [year(0, 'FY24'), year(13, 'FY25')];
  const { slots } = readRequest(turned([['Account', 'Sales'], ...one.slice(0, 13), ...two]), '').map;
  expect(slots[slots.length - 1]).toMatchObject({ kind: 'total', from: 13, to: 25 });
});
