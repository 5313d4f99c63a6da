/** What OUTLOOK, ODDS and PATHS cost, and the standard errors of what they simulate. Run `npm run build` first. */
import { INTERVALS, ODDS, OUTLOOK } from '../functions/formulas';
import { fit, moments, outlook, type BlockOutlook, type Bounds } from '../src';
import { every, mean, printTable, readCases } from './data';
import { coldSheetsSeconds, monthlyGrid } from './own-process';
import { cpuMilliseconds } from './peers';
import { datedGrid, gridOf, monthOf, type DatedCase } from './whole-series';

const SETS = ['today-us-retail', 'today-nights', 'today-macro', 'today-trade', 'calm-industry'];
const SAMPLED = 10;
const REPEATS = 30;

/** Milliseconds beyond INTERVALS, in the best of three calls. The first has fitted the model, which the others find in the cache. */
function extraTimes(entry: DatedCase): number[] {
  const data = gridOf(entry);
  const nextYear = String(Number(String(data[data.length - 1][0]).slice(0, 4)) + 1);
  const calls = [() => INTERVALS(data, 12), () => OUTLOOK(data), () => ODDS(data, 0, nextYear)];
  const [intervals, ...others] = calls.map((call) => Math.min(...[1, 2, 3].map(() => cpuMilliseconds([data], call))));
  return others.map((time) => time - intervals);
}

/** The draws depend on the values, so changing the first in its seventh digit repeats the simulation with other draws. */
function standardErrors({ train }: DatedCase): { odds: number; bound: number } {
  const model = fit(train, { calendarPeriod: 12 });
  const thisYear = { from: train.length, to: train.length + 11 };
  const nextYear = { from: thisYear.to + 1, to: thisYear.to + 12, base: thisYear };
  const results = Array.from({ length: REPEATS }, (_, repeat) => {
    const nudged = train.map((value, row) => (row === 0 && value !== null ? value * (1 + 3e-7 * (repeat + 1)) : value));
    return outlook(model, nudged, [nextYear])[0].blocks[0];
  });
  const spreadOf = (figure: (result: BlockOutlook) => number): number => Math.sqrt(moments(results.map(figure)).variance);
  const ofBounds = (boundsOf: (result: BlockOutlook) => Bounds | null, centre: number | null): number[] =>
    (['lower', 'upper'] as const).map((side) => {
      const distance = (result: BlockOutlook): number => Math.abs((boundsOf(result)?.[side] ?? NaN) - (centre ?? NaN));
      return spreadOf(distance) / distance(results[0]) || 0;
    });
  const ofTotal = ofBounds(({ intervals }) => intervals[0], results[0].value);
  const ofGrowth = ofBounds(({ growthInterval }) => growthInterval, results[0].growth);
  return { odds: spreadOf(({ odds }) => odds ?? 0), bound: Math.max(...ofTotal, ...ofGrowth) };
}

function rowOf(set: string, cases: readonly DatedCase[]): (string | number)[] {
  const errors = cases.map(standardErrors);
  const times = cases.map(extraTimes);
  const meanAndMost = (values: number[], digits: number): string =>
    `${mean(values).toFixed(digits)} (${Math.max(...values).toFixed(digits)})`;
  const extra = [0, 1].map((call) => times.map((own) => own[call]));
  const ofOdds = errors.map(({ odds }) => odds);
  const ofBounds = errors.map(({ bound }) => 100 * bound);
  return [set, cases.length, ...extra.map((all) => meanAndMost(all, 1)), meanAndMost(ofOdds, 4), meanAndMost(ofBounds, 1)];
}

export function simulationBenchmark(folder: string): void {
  console.log('Each cell gives the mean over the series, and the largest in brackets.\n');
  printTable(
    ['Set', 'Series', 'OUTLOOK, ms more', 'ODDS, ms more', 'Standard error of odds', 'Of the worst 95% bound, %'],
    SETS.map((set) => {
      const cases = readCases(folder, set);
      return rowOf(set, every(cases, Math.ceil(cases.length / SAMPLED)));
    }),
  );

  const dated = (blank: number): unknown[][] => {
    const values = monthlyGrid(240, 1, blank).map(([value]) => (value === '' ? null : Number(value)));
    return datedGrid(monthOf('2006-03'), [values]).map((row) => row.map((cell) => cell ?? ''));
  };
  const calls: [string, ...unknown[]][] = [['INTERVALS', 12], ['OUTLOOK'], ['ODDS', 13000, '2027'], ['PATHS', 12, 1000]];
  printTable(
    ['Sheets bundle, no JIT, cold, 240 months', 'Complete, s', '20% blank, s'],
    calls.map(([formula, ...rest]) => [
      formula,
      ...[0, 0.2].map((blank) => coldSheetsSeconds(formula, [dated(blank), ...rest]).toFixed(2)),
    ]),
  );
}
