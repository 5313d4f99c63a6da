/** Nowcasts of a quarterly series from monthly indicators, with part of the quarter out. Errors are of annualised growth, in points. */
import { INTERVALS } from '../functions/formulas';
import { mean, percent, printTable } from './data';
import { datedGrid, monthOf, readWhole, windowOf, type WholeSeries } from './whole-series';

const HISTORY = 60;
const FIRST_QUARTER = monthOf('1995-01');

/** The first month of each quarter of 2012 to 2019. */
const QUARTERS = Array.from({ length: 32 }, (_, i) => monthOf('2012-01') + 3 * i);

const TABLES = ['GDPC1 INDPRO PAYEMS DPCERA3M086SBEA', 'PCECC96 DPCERA3M086SBEA RETAILx', 'GDPCTPI PCEPI CPIAUCSL'];

const CASES = [
  { name: 'No indicators', monthsOut: 0, options: 'predictors=none' },
  { name: 'One', monthsOut: 1, options: '' },
  { name: 'Two', monthsOut: 2, options: '' },
];

export function quartersBenchmark(folder: string): void {
  const [monthly, quarterly] = ['macro', 'macro-quarterly'].map((source) => readWhole(folder, source));

  function nowcast(table: string, quarter: number, monthsOut: number, options: string): Record<string, number> {
    const [target, ...indicators] = table.split(' ');
    const figureAt = (month: number): number =>
      (quarterly.get(target) as WholeSeries).values[Math.floor((month - FIRST_QUARTER) / 3)] as number;
    const first = quarter - 3 * HISTORY;
    const columns = [
      Array.from({ length: 3 * HISTORY }, (_, t) => (t % 3 === 2 ? figureAt(first + t) : null)),
      ...indicators.map((id) => windowOf(monthly.get(id) as WholeSeries, first, 3 * HISTORY + monthsOut)),
    ];
    const [, row] = INTERVALS(datedGrid(first, columns), 1, `target=Series A; every=quarter; measure=mean; ${options}`);
    const annualised = (value: number): number => 100 * ((value / figureAt(quarter - 3)) ** 4 - 1);
    const [point, lower, upper, actual] = [...(row.slice(-3) as number[]), figureAt(quarter)].map(annualised);
    return { error: Math.abs(point - actual), width: upper - lower, covered: Number(actual >= lower && actual <= upper) };
  }

  const rows = CASES.map(({ name, monthsOut, options }) => {
    const results = TABLES.map((table) => QUARTERS.map((quarter) => nowcast(table, quarter, monthsOut, options)));
    const each = (field: string): number[] => results.map((trials) => mean(trials.map((trial) => trial[field])));
    const errors = each('error');
    const byTable = errors.map((error) => error.toFixed(2)).join(', ');
    return [name, mean(errors).toFixed(3), byTable, mean(each('width')).toFixed(2), percent(mean(each('covered')))];
  });
  printTable(['Months out', 'Error', 'Each table', '95% width', 'Its coverage'], rows);
}
