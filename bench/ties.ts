/** Whether tying totals helps or harms the forecasts, and what a whole table costs. Run `npm run build` first. */
import { estimateSeconds, fit, forecast, identitiesOf, type Identity, type Table } from '../src';
import { mean, percent, printTable } from './data';
import { coldSheetsSeconds, inOwnProcess, statementColumns } from './own-process';
import { meanScores, scoreCase, type Scores } from './scores';
import { datedGrid, monthOf, readWhole, windowOf, type Grid, type WholeSeries } from './whole-series';

const FIRST_FORECASTS = ['2012-07', '2015-01', '2017-07', '2019-01', '2022-04', '2023-04'];
const HISTORY = 120;
const HORIZON = 12;

/** Runs in a process of its own: the CPU seconds of a formula on each range in turn, and the peak memory in MB. */
const ON_EACH_RANGE = `
  const formulas = require('./dist/lib/formulas.js');
  const { formula, ranges } = JSON.parse(require('fs').readFileSync(0, 'utf8'));
  const start = process.cpuUsage();
  for (const range of ranges) formulas[formula](range);
  const { user, system } = process.cpuUsage(start);
  console.log(JSON.stringify([(user + system) / 1e6, process.resourceUsage().maxRSS / 1024]));`;

/** As a share of the total. */
function largestGap(identities: readonly Identity[], points: readonly number[][]): number {
  const added = (parts: number[], step: number): number => parts.reduce((total, part) => total + points[part][step], 0);
  const gaps = identities.flatMap(({ total, plus, minus }) =>
    points[total].map((value, step) => Math.abs(1 - (added(plus, step) - added(minus, step)) / value)),
  );
  return Math.max(0, ...gaps);
}

function scoreTable(lines: readonly WholeSeries[], origin: number, reconcile: 'auto' | 'none') {
  const series = lines.map((line) => ({ name: line.id.split('|')[1], values: windowOf(line, origin - HISTORY, HISTORY) }));
  const table: Table = { series, calendar: { firstMonth: origin - HISTORY, step: 1 } };
  const model = fit(table, { calendarPeriod: 12, reconcile });
  const forecasts = forecast(model, table, HORIZON);
  const scores = forecasts.flatMap(({ point, intervals: [{ lower, upper }] }, i): Scores[] => {
    const entry = { id: lines[i].id, train: series[i].values, test: windowOf(lines[i], origin, HORIZON) as number[] };
    const predicted = point.map((value, step) => ({ point: value, lower: lower[step], upper: upper[step] }));
    return [...entry.train, ...entry.test].includes(null) ? [] : [scoreCase(entry, predicted)];
  });
  const identities = identitiesOf(model, table);
  return {
    scores,
    identities: identities.length,
    gap: largestGap(
      identities,
      forecasts.map(({ point }) => point),
    ),
  };
}

/** Each state's industries with their subtotals and their total. */
function printAccuracy(folder: string): void {
  const all = [...readWhole(folder, 'au-retail').values()];
  const states = [...new Set(all.map(({ id }) => id.split('|')[0]))];
  const tables = states.map((state) => all.filter(({ id }) => id.startsWith(`${state}|`)));
  const rows = FIRST_FORECASTS.map((month) => {
    const [tied, alone] = (['auto', 'none'] as const).map((reconcile) =>
      tables.map((lines) => scoreTable(lines, monthOf(month), reconcile)),
    );
    const [withTies, without] = [tied, alone].map((results) => meanScores(results.flatMap(({ scores }) => scores)));
    return [
      month,
      mean(tied.map(({ identities }) => identities)).toFixed(1),
      Math.max(...tied.map(({ gap }) => gap)).toExponential(0),
      ...[withTies, without].map(({ mase, msis, coverage }) => `${mase.toFixed(4)} / ${msis.toFixed(2)} / ${percent(coverage)}`),
    ];
  });
  printTable(['Forecast from', 'Identities a table', 'Largest gap', 'Tied: MASE / MSIS / coverage', 'reconcile=none'], rows);
}

function rangeOf(columns: readonly number[][]): Grid {
  const [, ...rows] = datedGrid(monthOf('2015-03'), columns);
  return [['Month', ...columns.map((_, i) => `Line ${i + 1}`)], ...rows];
}

function printCosts(): void {
  const large = statementColumns(120, 37, 26);
  const measured = (formula: string, ranges: Grid[]): number[] =>
    JSON.parse(inOwnProcess([], ON_EACH_RANGE, { formula, ranges }));
  printTable(
    [`${large.length} series of 120 months`, 'As a table, s', 'One by one, s', 'Ratio', 'Peak memory, MB'],
    ['FORECAST', 'OUTLOOK', 'PATHS'].map((formula) => {
      const [together, memory] = measured(formula, [rangeOf(large)]);
      const [alone] = measured(
        formula,
        large.map((column) => rangeOf([column])),
      );
      return [formula, together.toFixed(1), alone.toFixed(1), (together / alone).toFixed(2), memory.toFixed(0)];
    }),
  );

  const statement = statementColumns(60, 7, 6);
  const table = { series: statement.map((values, i) => ({ name: `Line ${i + 1}`, values })) };
  printTable(
    [`Sheets bundle, no JIT, cold, ${statement.length} lines of 60 months`, 'Seconds'],
    [
      ['Estimate for FORECAST', estimateSeconds(table, { calendarPeriod: 12 }).toFixed(1)],
      ...['FORECAST', 'INTERVALS', 'NOTES', 'OUTLOOK', 'PATHS'].map((formula) => [
        formula,
        coldSheetsSeconds(formula, [rangeOf(statement)]).toFixed(1),
      ]),
    ],
  );
}

/** With `accuracy` or `cost`, that part alone. */
export function tiesBenchmark(folder: string, part?: string): void {
  if (part !== 'cost') printAccuracy(folder);
  if (part !== 'accuracy') printCosts();
}
