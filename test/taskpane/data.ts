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
