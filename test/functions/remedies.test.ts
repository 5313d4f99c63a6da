import { readRequest } from '../../functions';
import { OPTIONS } from '../../functions/options/declarations';
import { readCase } from '../support/cases';
import { FIGURES, LONG_TABLES, dayOf2024, ledger, monthlyTotals, orders } from './downloads';
import { MONTHS, column, dated, headed, iso, month, pad, read, refusal, refused, sales, sequence, serial } from './support';

const values = sales(36);
const sum = (list) => list.reduce((a, b) => a + b, 0);
const near = (list) => list.map((value) => expect.closeTo(value, 8));
const list = orders(300);
const uneven = (i) => dayOf2024(i * i + 3 * i);
const beside = (other, header = 'Other') => [
  ['Month', 'Sales', header],
  ...values.map((value, i) => [month(i), value, other(i)]),
];

function errorOf(grid, options) {
  try {
    readRequest(grid, options);
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was refused.');
}

/** A range, the options in force, and each option that its refusal offers with what that must read. */
const REFUSALS = {
  'a dash': [column([1, '-', 3]), '', { 'dash=zero': { values: [1, 0, 3] }, 'dash=missing': { values: [1, null, 3] } }],
  'an unclear decimal mark': [
    column(['1,234', '2,345']),
    '',
    { 'decimal=point': { values: [1234, 2345] }, 'decimal=comma': { values: [1.234, 2.345] } },
  ],
  'an unclear order of day and month': [
    dated(values.slice(0, 12), (i) => `01/${pad(i + 1)}/2020`),
    '',
    { 'dateorder=dmy': { period: 12 }, 'dateorder=mdy': { period: 7 } },
  ],
  'a dated total': [headed([...values, sum(values)]), '', { 'totals=skip': { values }, 'totals=keep': { next: '2023-02' } }],
  'a row without a date': [[...headed(values), [null, 5]], '', { 'totals=skip': { values } }],
  'the same with totals=keep': [[...headed(values), [null, 5]], 'totals=keep', {}],
  'dates on every other row': [dated(values, (i) => (i % 2 ? null : month(i))), '', {}],
  'orders that are not all paid, with a flat fee': [
    [
      ['Paid', 'Ordered', 'Amount', 'Fee'],
      ...list.map(({ day, amount }, i) => [i % 50 === 9 ? null : iso(day), iso(day), amount, 5]),
    ],
    'every=month',
    {
      'ignore=Paid': { histories: [near(monthlyTotals(list)), expect.anything()] },
      'totals=skip': { histories: [near(monthlyTotals(list.filter((_, i) => i % 50 !== 9))), expect.anything()] },
    },
  ],
  'a line of zeros under logs': [
    beside(() => 0),
    'log=yes',
    { 'Other.log=no': { fitOptions: { overrides: { 1: { log: false } } } } },
  ],
  'a thirteenth month in each year': [
    [['YYYYMM', 'Value'], ...sequence(39, (i) => [100 * (2020 + Math.floor(i / 13)) + (i % 13) + 1, 50 + (i % 7)])],
    '',
    {},
  ],
  'text beside another series': [beside((i) => (i === 4 ? 'soon' : i % 5)), '', { 'ignore=3': { values } }],
  'the same with a column ignored': [
    beside((i) => (i === 4 ? 'soon' : i % 5)).map((row) => [...row, row[1]]),
    'ignore=4',
    { 'ignore=3': { values } },
  ],
  'text in the only series': [headed([1, 'soon', 3]), '', {}],
  'text in the target': [beside((i) => (i === 4 ? 'soon' : i % 5)), 'target=Other', {}],
  'a zero under logs': [headed([4, 0, 5, 6]), 'p=0; q=0; log=yes', { 'exclude=2020-02': { values: [4, null, 5, 6] } }],
  'dates alone': [column(sequence(12, month)), '', {}],
  'one repeated month': [
    [...headed([1, 2, 3, 4, 5, 6, 7, 8, 9, 8, 7, 6]), [month(1), 4]],
    '',
    { 'duplicates=sum': { table: { origin: 12 } }, 'duplicates=mean': { table: { origin: 12 } } },
  ],
  'a repeated row in a long table': [
    [...LONG_TABLES.OECD[1], LONG_TABLES.OECD[1][3]],
    '',
    {
      'group=Reference area; duplicates=sum': { names: LONG_TABLES.OECD[0] },
      'group=Reference area; duplicates=mean': { histories: FIGURES },
    },
  ],
  'orders by region': [
    ledger('a database with local times', list),
    '',
    { 'every=month': { values: near(monthlyTotals(list)) }, 'every=month; group=Region': { values: '3 series' } },
  ],
  'orders with their own total': [
    ledger(
      'a database with local times',
      list.flatMap((order) => [order, { ...order, region: 'All regions' }]),
    ),
    '',
    { 'every=month; group=Region': { histories: expect.arrayContaining([near(monthlyTotals(list))]) } },
  ],
  'orders of a customer called Total': [
    ledger(
      'a database with local times',
      list.map((order, i) => (i % 20 ? order : { ...order, region: 'Total Wine' })),
    ),
    '',
    { 'every=month': { values: near(monthlyTotals(list)), offers: [] }, 'every=month; group=Region': { values: '4 series' } },
  ],
  'a bank statement': [
    [['Date', 'Amount', 'Balance'], ...list.map(({ day, amount }, i) => [day, amount, 5000 + i])],
    '',
    { 'every=month; Balance.measure=last': { histories: [near(monthlyTotals(list)), expect.arrayContaining([5299])] } },
  ],
  'rate changes, newest first': [readCase('rate-change-dates'), '', { 'every=month; measure=last': { next: '2025-09' } }],
  'the same with a measure': [readCase('rate-change-dates'), 'measure=mean', { 'every=month': { next: '2025-09' } }],
  'rate changes of two banks': [
    [['Date', 'Bank', 'Rate'], ...sequence(20, (i) => [uneven(i), ['Fed', 'ECB'][i % 2], i])],
    '',
    { 'every=month; measure=last; group=Bank': { names: ['Fed', 'ECB'] } },
  ],
  'uneven readings of a level': [
    sequence(20, (i) => [iso(uneven(i)), 80 - i / 4]),
    '',
    { 'every=month; measure=last': { next: '2025-03' }, 'dates=no': { values: sequence(20, (i) => 80 - i / 4) } },
  ],
  'uneven serial numbers': [headed(values, (i) => serial(uneven(i))), '', { 'every=month': { period: 12 } }],
  'days without years, newest first': [
    dated(sales(90), (i) => `${MONTHS[dayOf2024(i).getUTCMonth()]} ${pad(dayOf2024(i).getUTCDate())}`).reverse(),
    '',
    {},
  ],
};

const OPTION_TEXT = new RegExp(`\\b(?:${OPTIONS.map(({ name }) => name).join('|')})=[\\w-]+`, 'g');

test.each(Object.entries(REFUSALS))(
  'every option that is offered for %s reads the range rightly',
  (_, [grid, given, expected]) => {
    const { offers, message } = errorOf(grid, given);
    expect(offers).toEqual(Object.keys(expected));
    expect(new Set(message.match(OPTION_TEXT))).toEqual(new Set(offers.join(' ').match(OPTION_TEXT)));
    for (const offer of offers) expect(read(grid, `${given}; ${offer}`)).toMatchObject(expected[offer]);
  },
);

const bills = (i) => ({ 1: 4473, 12: 1103, 18: 1942, 33: 6490 })[i] ?? null;

/** A range, the options in force, the option that a note offers, and what that changes. */
test.each([
  [column([...values, sum(values)]), '', 'totals=keep', { table: { origin: 37 } }],
  [dated(values, (i) => 1980 + i), '', 'dates=no', { values: '2 series' }],
  [dated(values, (i) => i + 1), '', 'dates=yes', { values }],
  [headed(sequence(36, bills)), '', 'blank=zero', { values: sequence(33, (i) => bills(i + 1) ?? 0) }],
  [beside(bills, 'Legal'), '', 'Legal.blank=zero', { histories: [values, sequence(36, (i) => bills(i) ?? 0)] }],
  [headed(sequence(36, bills)), 'blank=zero', 'origin=2022-12', { next: '2023-01' }],
  [beside((i) => (i < 35 ? 100 + (i % 7) : null), 'PCE'), '', 'target=PCE', { next: '2022-12', fitOptions: { published: [0] } }],
  [readCase('long-format'), 'duplicates=sum', 'group=Region', { values: '3 series' }],
])('a note offers an option that takes the other view (%#)', (grid, given, offer, expected) => {
  expect(read(grid, given).offers).toEqual([offer]);
  const after = read(grid, `${given}; ${offer}`);
  expect(after).toMatchObject(expected);
  expect(after.offers).not.toContain(offer);
});

test('scattered bills get a warning, and a series with some values missing gets none', () => {
  const warnings = (grid) => readRequest(grid, '').notes.filter(({ warning }) => warning);
  expect(warnings(beside(bills, 'Legal'))).toMatchObject([{ series: 1 }]);
  expect(warnings(beside((i) => (i % 3 === 2 ? values[i] : null), 'GDP'))).toEqual([]);
  expect(warnings(headed(values.map((value, i) => (i % 5 === 1 ? null : value))))).toEqual([]);
});

describe('a range that cannot be read as it is', () => {
  test('months that a spreadsheet turned into days are refused, naming that cause', () => {
    const [header, ...rows] = readCase('month-year-turned-into-days');
    expect(refusal(() => read([header, ...rows]))).toEqual(refused('bad-date', /such as Jan-16, into days.*2016-01/));
    expect(refusal(() => read(rows.slice(6, 18).reverse())).code).toBe('bad-date');
  });

  test('a grid without its header gets a warning that asks for month names', () => {
    expect(readRequest(readCase('grid-without-header'), '').notes).toContainEqual({
      text: expect.stringMatching(/month names/),
      warning: true,
    });
  });

  test('a second table is named by where it starts', () => {
    expect(refusal(() => readCase('stacked-report-blocks'))).toEqual(refused('bad-file', /second table starts at line 33/));
    const twice = [...headed(values), [], ['South'], ...headed(values)];
    expect(refusal(() => read(twice))).toEqual(
      refused('duplicate-period', /second table starts at row 39. Select one table at a time.$/),
    );
    const summary = [...headed(values), [], ['Page', 'Views'], ['Home', 900]];
    expect(read(summary)).toMatchObject({ values, notes: expect.stringMatching(/second table starts at row 39, and/) });
  });

  test('a header that is repeated on each page is no second table', () => {
    expect(read([...headed(values.slice(0, 20)), [], ...headed(values.slice(20), (i) => month(i + 20))])).toMatchObject({
      values,
      notes: '',
    });
  });
});
