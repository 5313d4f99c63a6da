/** Seeded tables for the pane to read. */
import { STATEMENT } from '../../taskpane/samples/statement';

export const serial = (year, month) => Date.UTC(year, month, 1) / 86_400_000 + 25569;

function noise(seed) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

export const BLANK_ROWS = [14, 40, 41, 66, 83, 97, 110];
/** August 2013. */
export const SHOCK_ROW = 91;

/** 120 months from January 2006. Sales has a trend, a season, seven blanks and one shock; Orders leads it by a month. */
export function salesRows(header = ['Month', 'Sales', 'Orders', 'Price'], dayOffset = 0) {
  const random = noise(7);
  let [demand, price] = [0, 20];
  const rows = Array.from({ length: 120 }, (_, t) => {
    const sales = 8000 + 35 * t + 700 * Math.sin((Math.PI * t) / 6) + 120 * demand + 70 * random() - (t === SHOCK_ROW ? 2200 : 0);
    demand = 0.8 * demand + random();
    price += 0.2 * random();
    return [
      serial(2006, t) - dayOffset,
      BLANK_ROWS.includes(t) ? null : Math.round(sales),
      Math.round(500 + 20 * demand),
      Number(price.toFixed(2)),
    ];
  });
  return [header, ...rows];
}

export const salesSheet = (changes = {}) => ({ name: 'Monthly', rows: salesRows(), formats: ['mmm yyyy', '#,##0'], ...changes });

/** Monthly series that share a cycle. */
export function wideSheet(series = 10, months = 240) {
  const random = noise(11);
  const levels = Array(series).fill(100);
  let cycle = 0;
  const rows = Array.from({ length: months }, (_, t) => {
    cycle = 0.7 * cycle + random();
    return [serial(2020, t - months), ...levels.map((_level, i) => Number((levels[i] += 0.4 * cycle + random()).toFixed(2)))];
  });
  return { name: 'Indicators', rows: [['Month', ...levels.map((_, i) => `Indicator ${i + 1}`)], ...rows], formats: ['mmm yyyy'] };
}

/** One undated series that wanders. */
export function longSheet(length) {
  const random = noise(3);
  let level = 500;
  return { name: 'Readings', rows: [['Level'], ...Array.from({ length }, () => [(level += random())])] };
}

/** Sales alone. */
export const oneSeriesRows = () => salesRows().map((row) => row.slice(0, 2));

/** The sample statement, January 2017 to November 2026, with a column for each line. */
export const statementRows = () => [STATEMENT.header, ...STATEMENT.rows.map(([, ...values], t) => [serial(2017, t), ...values])];

export const statementSheet = () => ({
  name: 'Statement',
  rows: statementRows(),
  formats: ['mmm yyyy', ...Array(11).fill('#,##0')],
});

/** Orders on irregular days from January 2023 to December 2025, for two regions. */
export function ledgerRows() {
  const random = noise(5);
  const orders = Array.from({ length: 36 }, (_, month) =>
    [0, 4, 4, 9 + (month % 5), 17, 19 + (month % 3), 27].map((day, order) => [
      serial(2023, month) + day,
      order % 2 ? 'North' : 'South',
      Math.round(400 + 3 * month + 30 * random()),
    ]),
  );
  return [['Date', 'Region', 'Amount'], ...orders.flat(), [serial(2026, 0) - 1, 'North', 420]];
}

/** Sales for 60 months from January 2021, which a promotion lifts by 300. The promotions are planned for six more. */
export function promotionRows() {
  const random = noise(9);
  const rows = Array.from({ length: 66 }, (_, t) => {
    const promotion = Number((t * t) % 7 === 2);
    return [serial(2021, t), t < 60 ? Math.round(1000 + 4 * t + 300 * promotion + 20 * random()) : null, promotion];
  });
  return [['Month', 'Sales', 'Promotion'], ...rows];
}

const MONTH_NAMES = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** A statement across the sheet for `months` from January of `year`, whose subtotals run on over the `open` months. */
function acrossRows(title, year, months, open, seed) {
  const random = noise(seed);
  const line = (name, level, growth, season, spread) => [
    name,
    ...Array.from({ length: months }, (_, month) => {
      const t = 12 * (year - 2024) + month;
      const value = level * (1 + growth * t) * (1 + season * Math.sin((Math.PI * t) / 6)) * (1 + spread * random());
      return month < months - open ? Math.round(value) : null;
    }),
  ];
  const sum = (name, plus, minus = []) => {
    const of = (lines, column) => lines.reduce((total, each) => total + each[column], 0);
    return plus[0].map((_, column) => (column === 0 ? name : of(plus, column) - of(minus, column)));
  };
  const income = [line('Shop', 200_000, 0.004, 0.1, 0.02), line('Web', 80_000, 0.015, 0.05, 0.04)];
  const costs = [
    line('Stock', 110_000, 0.006, 0.08, 0.02),
    line('Salaries', 90_000, 0.003, 0, 0.005),
    line('Rent', 15_000, 0, 0, 0),
  ];
  const [revenue, spent] = [sum('Total revenue', income), sum('Total costs', costs)];
  const header = ['GBP', ...Array.from({ length: months }, (_, t) => `${MONTH_NAMES[t % 12]} ${year + Math.floor(t / 12)}`)];
  const rows = [
    [title],
    [],
    header,
    ['Revenue'],
    ...income,
    revenue,
    [],
    ['Costs'],
    ...costs,
    spent,
    sum('Profit', [revenue], [spent]),
  ];
  return rows.map((row) => header.map((_, column) => row[column] ?? null));
}

/** January 2024 to December 2026, with its last `open` months still empty. */
export const workingRows = (open = 4) => {
  const closed = acrossRows('Invented Ltd', 2024, 36, 0, 21);
  const empty = acrossRows('Invented Ltd', 2024, 36, 36, 21);
  return closed.map((row, r) => row.map((cell, column) => (column > 36 - open ? empty[r][column] : cell)));
};
export const budgetRows = () => acrossRows('Budget 2026', 2026, 12, 0, 4);
export const workingSheets = () => [
  { name: 'Accounts', rows: workingRows() },
  { name: 'Budget 2026', rows: budgetRows() },
];
