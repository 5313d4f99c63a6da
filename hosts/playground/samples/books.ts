/** The invented roaster's working books, as its sheets hold them: a statement with open months, a budget and two assumptions. */
import { transpose } from '../../../functions/cells';
import { STATEMENT, SUBTOTALS } from '../../../taskpane/samples/statement';
import { serialOf } from '.';

export type BookCell = string | number | null;
/** One month's or one year's amounts, by line. An open month has none. */
type Amounts = Record<string, number | undefined>;

const YEARS = [2023, 2024, 2025, 2026];
const LAST_CLOSED = '2026-08-01';
export const MARGIN = { name: 'Gross margin %', of: 'Gross profit', over: 'Revenue' };
export const LINES = STATEMENT.header.slice(1).flatMap((line) => (line === MARGIN.of ? [line, MARGIN.name] : line));
/** The title, a remark and an empty row stand above the header. */
export const HEADER_ROW = 3;

/** The budget is each month of the year before, grown by these shares. */
const BUDGETED_GROWTH: Record<string, number> = {
  Wholesale: 0.06,
  Online: 0.09,
  'Cost of sales': 0.06,
  Salaries: 0.07,
  Rent: 0.035,
  Marketing: 0.12,
  'Other costs': 0.05,
};

const monthsOf = (year: number): string[] =>
  Array.from({ length: 12 }, (_, month) => `${year}-${String(month + 1).padStart(2, '0')}-01`);

function booked(month: string): Amounts {
  const row = STATEMENT.rows.find(([day]) => day === month && day <= LAST_CLOSED);
  return Object.fromEntries(STATEMENT.header.map((line, place) => [line, row?.[place] as number | undefined]));
}

function budgeted(month: string): Amounts {
  const before = booked(`${parseInt(month) - 1}${month.slice(4)}`);
  const rounded = (line: string): number => 100 * Math.round(((before[line] ?? 0) * (1 + BUDGETED_GROWTH[line])) / 100);
  return Object.fromEntries(Object.keys(BUDGETED_GROWTH).map((line) => [line, rounded(line)]));
}

/** As the sheet's formulas have it: a subtotal over blank lines is 0, and a margin on no revenue is blank. */
function figure(line: string, amounts: Amounts): number | null {
  const sum = (lines: string[]): number => lines.reduce((total, part) => total + (figure(part, amounts) ?? 0), 0);
  if (line === MARGIN.name) return sum([MARGIN.over]) === 0 ? null : sum([MARGIN.of]) / sum([MARGIN.over]);
  const subtotal = SUBTOTALS[line];
  return subtotal ? sum(subtotal.plus) - sum(subtotal.minus) : (amounts[line] ?? null);
}

function statement(title: string, years: number[], amountsOf: (month: string) => Amounts): BookCell[][] {
  const column = (header: BookCell, amounts: Amounts): BookCell[] => [header, ...LINES.map((line) => figure(line, amounts))];
  const columns = years.flatMap((year) => {
    const months = monthsOf(year).map(amountsOf);
    const totals = LINES.map((line) => [line, months.reduce((total, amounts) => total + (amounts[line] ?? 0), 0)]);
    return [
      ...monthsOf(year).map((month, place) => column(serialOf(month), months[place])),
      column(`FY${year}`, Object.fromEntries(totals)),
    ];
  });
  const alone = (text: BookCell): BookCell[] => [text, ...columns.map(() => null)];
  return [alone(title), alone('An invented firm and figures'), alone(null), ...transpose([[null, ...LINES], ...columns])];
}

/** Each sheet's cells from A1. Dates are serial numbers. */
export const BOOKS = {
  statement: statement('Coffee roaster: actuals', YEARS, booked),
  budget: statement('Coffee roaster: budget', YEARS.slice(-1), budgeted),
  assumptions: [
    ['Line', 'Change', 'Amount', 'From', 'To', 'Of', 'Note'],
    ['Salaries', 'add', 4500, serialOf('2026-10-01'), null, null, 'Invented: a second roaster is hired'],
    ['Wholesale', 'percent', 0.03, serialOf('2026-11-01'), null, null, 'Invented: the cafés’ prices rise'],
  ] as BookCell[][],
};
