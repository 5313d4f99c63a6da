import { FORECAST, INTERVALS } from '../../functions/formulas';
import { readCase } from '../support/cases';
import { LEDGERS, dayOf2024, ledger, monthlyTotals, orders } from './downloads';
import { column, headed, iso, month, monthDate, read, refusal, refused, sequence, serial } from './support';

const list = orders(400);
const near = (values) => values.map((value) => expect.closeTo(value, 8));
const daily = (from, to, value = () => 1) => [
  ['Date', 'Sales'],
  ...sequence(to - from + 1, (i) => [iso(dayOf2024(from + i)), value(i)]),
];

test.each(Object.keys(LEDGERS))('a ledger from %s is refused with the offer that adds it up', (name) => {
  const grid = ledger(name, list);
  expect(refusal(() => read(grid)).message).toMatch(/Add every=month to/);
  expect(read(grid, 'every=month')).toMatchObject({ values: near(monthlyTotals(list)), next: '2026-01', period: 12 });
});

test('serial numbers under any header are the dates that every needs', () => {
  const rows = list.map(({ day, amount }) => [amount, serial(day)]).sort(([a], [b]) => a - b);
  expect(read([['Net', 'Valuta'], ...rows], 'every=month').values).toEqual(near(monthlyTotals(list)));
});

test('a month with only debits has a credit of 0', () => {
  const grid = [
    ['2024-01-03', 1, null],
    ['2024-01-20', null, 2],
    ['2024-02-09', 4, null],
    ['2024-03-28', null, 8],
  ];
  expect(read(grid, 'every=month').histories).toEqual([
    [1, 4, 0],
    [2, 0, 8],
  ]);
});

test('a ledger is grouped only when asked, and a group with no rows in a period has 0', () => {
  const few = list.filter(({ region }, i) => region !== 'West' || i % 20 === 0);
  const { names, histories } = read(ledger('a database with local times', few), 'every=month; group=Region');
  expect(histories).toEqual(names.map((name) => near(monthlyTotals(few.filter(({ region }) => region === name)))));
  expect(histories[names.indexOf('West')]).toContain(0);
});

test.each([
  ['week', '2024-12-30', 7, 52],
  ['month', '2025-01', 31, 12],
  ['quarter', '2025 Q1', 91, 4],
  ['year', '2025', 366, 1],
])('every=%s goes on with %s', (every, next, first, period) => {
  const result = read(daily(0, 365), `every=${every}`);
  expect(result).toMatchObject({ next, period });
  expect(result.values[0]).toBe(first);
});

test('a day in an option names the week that holds it', () => {
  expect(read(daily(0, 69), 'every=week; exclude=2024-01-14').excludedRows).toEqual([1]);
});

test.each([
  ['sum', [3, 0, 4, 8]],
  ['mean', [1.5, null, 4, 8]],
  ['last', [2, 2, 4, 8]],
])('a period with no rows under measure=%s', (measure, values) => {
  const grid = [
    ['2024-01-03', 1],
    ['2024-01-20', 2],
    ['2024-03-09', 4],
    ['2024-04-28', 8],
  ];
  expect(read(grid, `every=month; measure=${measure}`).values).toEqual(values);
});

test("a day's last line is the latest in time, or else in the range's direction", () => {
  const statement = (time) => sequence(40, (i) => [iso(monthDate(i >> 2, 3 + 20 * (i % 4 > 0))) + time(i), i]);
  const expected = sequence(10, (i) => 4 * i + 3);
  const timed = statement((i) => ` ${[9, 11, 1, 3][i % 4]}:00 ${i % 4 > 1 ? 'PM' : 'AM'}`);
  for (const grid of [statement(() => ''), statement(() => '').reverse(), timed.map((_, i) => timed[(7 * i) % 40])]) {
    expect(read(grid, 'every=month; measure=last').values).toEqual(expected);
  }
});

test('under sum, an end that is covered only in part is left out, with a note', () => {
  const grid = daily(19, 130);
  expect(read(grid, 'every=month')).toMatchObject({
    values: [29, 31, 30],
    next: '2024-05',
    notes: expect.stringMatching(/part of each: 2024-01, 2024-05/),
  });
  expect(read(grid, 'every=month; measure=mean').values).toHaveLength(5);
  expect(refusal(() => read(daily(9, 20), 'every=month'))).toEqual(refused('no-data', /no whole month/));
});

test('a weekend or a holiday at an end leaves its month whole', () => {
  const working = daily(1, 180).filter(([date]) => ![0, 6].includes(new Date(date).getUTCDay()));
  expect(read(working, 'every=month').values).toEqual([22, 21, 21, 22, 23, 20]);
});

test('months add up to a quarter only if all three are there, unless a blank is 0', () => {
  const grid = headed([1, 1, 1, 1, null, 1, 1, 1, 1, 1, 1]);
  expect(read(grid, 'every=quarter')).toMatchObject({ values: [3, null, 3], next: '2020 Q4' });
  expect(read(grid, 'every=quarter; blank=zero').values).toEqual([3, 2, 3]);
});

test('rows that form a regular series for each label are grouped, each to its own end', () => {
  const grid = [9, 8, 6].flatMap((length, k) => sequence(length, (i) => [month(i), 'ABC'[k], k + 1]));
  expect(read(grid, 'every=quarter').histories).toEqual([
    [3, 3, 3],
    [6, 6, null],
    [9, 9, null],
  ]);
});

test('duplicates settles a day before every combines the days', () => {
  const grid = [...daily(0, 59), ['2024-01-05', 3]];
  expect(read(grid, 'every=month').values).toEqual([34, 29]);
  expect(read(grid, 'every=month; duplicates=mean').values).toEqual([32, 29]);
});

test.each([
  [column([1, 2, 3, 4]), 'bad-option', /needs dates/],
  [headed([1, 2, 3, 4], (i) => monthDate(3 * i)), 'bad-option', /cannot split a value for each quarter into months/],
  [[...daily(0, 300), ['2042-03-01', 1]], 'bad-date', /row 303, .*far from the other dates/],
])('every=month is refused (%#)', (grid, code, pattern) => {
  expect(refusal(() => read(grid, 'every=month'))).toEqual(refused(code, pattern));
});

test('a ledger whose days and months could be swapped is refused', () => {
  const grid = ['03/02/2023', '11/07/2023', '01/05/2023', '02/09/2024', '08/01/2024'].map((date) => [date, 5]);
  expect(refusal(() => read(grid, 'every=month')).code).toBe('ambiguous-date-order');
});

test('a list of orders gets a monthly forecast', () => {
  const grid = readCase('orders-no-monthly-rollup');
  expect(read(grid, 'duplicates=sum').offers).toEqual(['every=month']);
  const [, ...rows] = INTERVALS(grid, 12, 'every=month');
  expect(rows[0][0]).toBe('2026-01');
  // December was the highest month of both years.
  expect(rows.filter(([month, value]) => value < 900 || value > (month === '2026-12' ? 1900 : 1500))).toEqual([]);
});

test('a last day with two rows is no stray date', () => {
  const result = read(readCase('ledger-last-day-twice'), 'duplicates=sum');
  expect(result).toMatchObject({ table: { origin: 14 }, next: '2025-01-15' });
});

test('the dates on which a rate changed give the rate in force', () => {
  const grid = readCase('rate-change-dates');
  expect(refusal(() => read(grid)).message).toMatch(/Add every=month; measure=last to combine them by month.$/);
  expect(FORECAST(grid, null, null, null, 1, 'every=month; measure=last')[0][0]).toBeCloseTo(3.5, 0);
});

test('a last month that is covered in part is left out of the balance too, unless that alone is forecast', () => {
  const grid = [['Date', 'Sales', 'Cash'], ...sequence(100, (day) => [iso(dayOf2024(day)), 1, day])];
  const options = 'every=month; Cash.measure=last';
  expect(read(grid, options)).toMatchObject({
    histories: [
      [31, 29, 31],
      [30, 59, 90],
    ],
    next: '2024-04',
    offers: [],
  });
  expect(read(grid, `${options}; target=Cash`).next).toBe('2024-05');
});

test('a quantity that is always 1 counts the orders of each group', () => {
  const grid = [['Date', 'Region', 'Amount', 'Quantity'], ...list.map(({ day, region, amount }) => [day, region, amount, 1])];
  const { names, histories } = read(grid, 'every=year; group=Region');
  const [first, second] = histories[names.indexOf('West Quantity')];
  expect(first + second).toBe(list.filter(({ region }) => region === 'West').length);
});

test('ignore passes over a column of dates only if there is another', () => {
  const shipped = list.map((order) => ({ ...order, day: new Date(2 * dayOf2024(365) - order.day) }));
  const grid = [['Ordered', 'Shipped', 'Amount'], ...list.map(({ day, amount }, i) => [day, shipped[i].day, amount])];
  expect(read(grid, 'every=month; ignore=Ordered').values).toEqual(near(monthlyTotals(shipped)));
  expect(refusal(() => read(daily(0, 30), 'ignore=Date')).code).toBe('unknown-series');
});
