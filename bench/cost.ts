/** The estimates of cost beside the CPU time under `node --jitless`. Run `npm run build` first. */
import { estimateSeconds, type FitOptions, type Table } from '../src';
import { printTable } from './data';
import { inOwnProcess, monthlyGrid, statementColumns } from './own-process';
import { monthOf, readWhole, windowOf, type WholeSeries } from './whole-series';

const LAST_MONTH = monthOf('2023-06');
const HORIZON = 12;
/** Half of this year, and the next. */
const OUTLOOK_HORIZON = 18;
const PATHS = 100;

/** Prints the CPU seconds of the fit with its forecast, of the forecast alone, of two years' outlooks and of the paths. */
const TIMES = `
  const { fit, forecast, outlook, paths } = require('./dist/lib/index.js');
  const { table, options } = JSON.parse(require('fs').readFileSync(0, 'utf8'));
  const seconds = (work) => {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
  const year = (from) => ({ from, to: from + 11, base: { from: from - 12, to: from - 1 } });
  let model;
  const fitting = seconds(() => (model = fit(table, options)));
  const forecasting = seconds(() => forecast(model, table, ${HORIZON}));
  console.log(JSON.stringify({
    model,
    times: [
      fitting + forecasting,
      forecasting,
      seconds(() => outlook(model, table, [year(table.origin - 6), year(table.origin + 6)])),
      seconds(() => paths(model, table, ${HORIZON}, ${PATHS})),
    ],
  }));`;

type Columns = (number | null)[][];
type Request = [name: string, table: Table, options?: FitOptions];

function dated(columns: Columns, origin: number = columns[0].length): Table {
  const series = columns.map((values, i) => ({ name: `Line ${i + 1}`, values }));
  return { series, origin, calendar: { firstMonth: LAST_MONTH + 1 - origin, step: 1 } };
}

function simulated(rows: number, columns: number, blank: number): Columns {
  const grid = monthlyGrid(rows, columns, blank);
  return grid[0].map((_, i) => grid.map((row) => (row[i] === '' ? null : Number(row[i]))));
}

function requests(folder: string): Request[] {
  const [retail, macro] = ['au-retail', 'macro'].map((source) => [...readWhole(folder, source).values()]);
  const cut = (all: readonly WholeSeries[], rows: number, ahead = 0): Columns =>
    all.map((series) => windowOf(series, LAST_MONTH + 1 - rows, rows + ahead));
  const victoria = retail.filter(({ id }) => id.startsWith('Victoria|'));
  const clothing = victoria.filter(({ id }) => id.endsWith('|Clothing retailing'));
  const prices = ['PCEPI', 'CPIAUCSL', 'OILPRICEx', 'WPSFD49207', 'GS10'].flatMap((id) => macro.filter((each) => each.id === id));
  const ragged = [...cut(prices.slice(0, 1), 120), ...cut(prices.slice(1), 120, 1)];
  const withDrivers = [...cut(clothing, 120), ...simulated(144, 3, 0)];
  return [
    ['One simulated series, 60 months', dated(simulated(60, 1, 0))],
    ['The same, 240 months', dated(simulated(240, 1, 0))],
    ['The same, 20% blank', dated(simulated(240, 1, 0.2))],
    ['The same, 2,400 months', dated(simulated(2400, 1, 0))],
    ['Clothing sales through 2020, 240 months', dated(cut(clothing, 240))],
    ['The same, `shocks=none; effects=none`', dated(cut(clothing, 240)), { shocks: 'none', effects: 'none' }],
    ['The same, `p=2; q=1; d=1`', dated(cut(clothing, 240)), { p: 2, q: 1, d: 1 }],
    [
      'The same, with `shocks=auto; effects=auto`',
      dated(cut(clothing, 240)),
      { p: 2, q: 1, d: 1, shocks: 'auto', effects: 'auto' },
    ],
    ['Clothing sales with three regressors, 120 months', dated(withDrivers, 120), { regressors: [1, 2, 3] }],
    ['A nowcast from four columns, 120 months', dated(ragged, 120), { targets: [0], published: [1, 2, 3, 4] }],
    ['A listed predictor, 120 months', dated(ragged, 120), { targets: [0], predictors: [{ series: 1, lag: 0 }] }],
    ['One target among ten columns, 20% blank', dated(simulated(240, 10, 0.2)), { targets: [0] }],
    ['Twenty US indicators, 120 months', dated(cut(macro.slice(0, 20), 120))],
    ["A state's 21 industries and totals, 60 months", dated(cut(victoria, 60))],
    ['The same, 120 months', dated(cut(victoria, 120))],
    ['A simulated statement of 50 lines, 60 months', dated(statementColumns(60, 7, 6))],
  ];
}

function rowOf([name, table, given]: Request): string[] {
  const options = { calendarPeriod: 12, ...given };
  const { model, times } = JSON.parse(inOwnProcess(['--jitless'], TIMES, { table, options }));
  const estimates = [
    estimateSeconds(table, options),
    estimateSeconds(table, model),
    estimateSeconds(table, model, OUTLOOK_HORIZON),
    estimateSeconds(table, model, HORIZON, PATHS),
  ];
  return [name, ...estimates.map((estimate, i) => `${estimate.toFixed(2)} / ${times[i].toFixed(2)}`)];
}

export function costBenchmark(folder: string): void {
  console.log('Each cell gives the estimate and then the measured time, in seconds.\n');
  printTable(['Request', 'Fit and forecast', 'Saved model', 'Outlook', `${PATHS} paths`], requests(folder).map(rowOf));
}
