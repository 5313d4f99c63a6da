/** DECOMPOSE beside the US Census Bureau's own seasonal adjustment of retail sales: the mean of 100 |Δ log(ours) − Δ log(official)|. */
import { DECOMPOSE } from '../functions/formulas';
import { mean, printTable } from './data';
import { datedGrid, readWhole, windowOf } from './whole-series';

const YEARS = 10;
const FIRST_YEARS = [2014, 2008, 1998];

const growth = (values: readonly number[]): number[] => values.slice(1).map((value, t) => 100 * Math.log(value / values[t]));
const isComplete = (values: (number | null)[]): values is number[] => !values.includes(null);

function gapInGrowth(ours: readonly number[], official: readonly number[]): number {
  const expected = growth(official);
  return mean(growth(ours).map((change, t) => Math.abs(change - expected[t])));
}

function adjusted(firstMonth: number, values: readonly number[], options: string): number[] {
  const [header, ...rows] = DECOMPOSE(datedGrid(firstMonth, [values]), options);
  const column = header.indexOf('Adjusted');
  return rows.map((row) => row[column] as number);
}

export function adjustmentBenchmark(folder: string): void {
  const official = readWhole(folder, 'us-retail-adjusted');
  const unadjusted = [...readWhole(folder, 'us-retail').values()];
  const rows = FIRST_YEARS.map((year) => {
    const pairs = unadjusted.flatMap((series) => {
      const twin = official.get(series.id);
      if (!twin) return [];
      const [values, expected] = [series, twin].map((each) => windowOf(each, 12 * year, 12 * YEARS));
      return isComplete(values) && isComplete(expected) ? [{ values, expected }] : [];
    });
    const score = (adjust: (values: number[]) => number[]): string =>
      mean(pairs.map(({ values, expected }) => gapInGrowth(adjust(values), expected))).toFixed(3);
    const scores = ['', 'effects=none', 'shocks=none'].map((options) => score((values) => adjusted(12 * year, values, options)));
    return [`${year} to ${year + YEARS - 1}`, pairs.length, ...scores, score((values) => values)];
  });
  printTable(['Years', 'Series', 'DECOMPOSE', '`effects=none`', '`shocks=none`', 'Not adjusted'], rows);
}
