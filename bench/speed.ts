/** CPU time beside the peers on the same series, the built Sheets bundle with no JIT, and growth with length. Run `npm run build` first. */
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { every, printTable, readCases } from './data';
import { passesFor, timeNpmArima, timeR, type Values, type Work } from './peers';
import { seededRandom } from './random';

const WARM_UP_CALLS = 4000;
const OPTIONS: Record<Work, string> = {
  automatic: 'period=12',
  named: 'p=2; d=1; q=1; sigma=0; constant=no',
  airline: 'p=0; d=1; q=1; seasonal=0,1,1; period=12; sigma=0',
};

/** Runs in a process of its own. The first pass pays for compiling; the others come after calls on other series. Shifts defeat the cache of fits. */
const FIRST_AND_WARM = `
  const { INTERVALS } = require('./dist/lib/formulas.js');
  const { series, others, options, passes } = JSON.parse(require('fs').readFileSync(0, 'utf8'));
  function pass(all, shift) {
    const grids = all.map((values) => values.map((value) => [value === null ? null : value + shift]));
    const start = process.cpuUsage();
    for (const grid of grids) INTERVALS(grid, 18, options);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / all.length;
  }
  const first = pass(series, 0);
  for (let round = 0; round * others.length < ${WARM_UP_CALLS}; round++) pass(others, round);
  console.log(JSON.stringify([first, Math.min(...Array.from({ length: passes }, (_, i) => pass(series, i + 1)))]));`;

/** Runs in a process of its own: loads the Sheets files into an empty scope and calls one formula. */
const COLD_SHEETS = `
  const fs = require('fs'), vm = require('vm');
  const { grid, options } = JSON.parse(fs.readFileSync(0, 'utf8'));
  const start = Date.now(), scope = vm.createContext({});
  for (const file of fs.readdirSync('dist/sheets').filter((name) => name.endsWith('.js')).sort()) {
    vm.runInContext(fs.readFileSync('dist/sheets/' + file, 'utf8'), scope);
  }
  scope.SARMA_INTERVALS(grid, 12, options);
  console.log(Date.now() - start);`;

/** Runs in a process of its own: the time of a forecast in the best of five passes, and how far the first one raises the peak memory. */
const AT_LENGTH = `
  const { INTERVALS } = require('./dist/lib/formulas.js');
  const { grid } = JSON.parse(require('fs').readFileSync(0, 'utf8'));
  const run = (shift) => INTERVALS(grid.map(([value]) => [value === '' ? '' : value + shift]), 12, 'period=12');
  const before = process.resourceUsage().maxRSS;
  run(0);
  const memory = (process.resourceUsage().maxRSS - before) / 1024, repeats = Math.ceil(60000 / grid.length);
  function pass(_, round) {
    const start = process.cpuUsage();
    for (let i = 1; i <= repeats; i++) run(round + i / 1000);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / repeats;
  }
  console.log(JSON.stringify([Math.min(...Array.from({ length: 5 }, pass)), memory]));`;

function inOwnProcess(flags: string[], script: string, input: object): string {
  return execFileSync(process.execPath, [...flags, '-e', script], {
    input: JSON.stringify(input),
    encoding: 'utf8',
    stdio: ['pipe', 'pipe', 'ignore'],
  });
}

/** Positive seasonal series, the most work for the automatic mode. With several, the second leads the first by a month. */
function monthlyGrid(rows: number, columns: number, blank: number): (number | string)[][] {
  const random = seededRandom(3);
  const levels = Array.from({ length: columns }, () => 1000);
  let lead = 0;
  return Array.from({ length: rows }, (_, t) => {
    const steps = levels.map(() => 12 * (random() - 0.5));
    [steps[0], lead] = [steps[0] + lead, steps[1] ?? 0];
    return steps.map((step, i) => {
      levels[i] += step + 0.3;
      const value = levels[i] + 40 * Math.sin((Math.PI * t) / 6 + i) + 6 * random();
      return random() < blank && t < rows - 1 ? '' : value;
    });
  });
}

function againstPeers(name: string, work: Work, all: readonly Values[], step: number, withNpm = true): (string | number)[] {
  const series = every(all, step);
  const others = all.filter((_, i) => i % step !== 0);
  const [first, warm] = JSON.parse(
    inOwnProcess([], FIRST_AND_WARM, { series, others, options: OPTIONS[work], passes: passesFor(work) }),
  ) as number[];
  const peers = [timeR(work, series), withNpm ? timeNpmArima(work, series, others.slice(0, work === 'automatic' ? 2 : 50)) : NaN];
  const figure = (value: number): string => (Number.isNaN(value) ? 'n/a' : value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0));
  const ratios = (ours: number): string =>
    peers.map((time) => (Number.isNaN(time) ? 'n/a' : `${figure(time / ours)}×`)).join(', ');
  return [name, series.length, ...peers.map(figure), figure(warm), ratios(warm), figure(first), ratios(first)];
}

export function speedBenchmark(folder: string): void {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
  const [m3, gaps] = ['m3', 'm3-gaps'].map((set) => readCases(folder, set).map(({ train }) => train));
  printTable(
    ['Work', 'Series', 'R, ms', 'npm arima, ms', 'SARMA warm, ms', 'Faster by', 'First pass, ms', 'Faster by'],
    [
      againstPeers('Automatic', 'automatic', m3, 28),
      againstPeers('Automatic, 30% blank', 'automatic', gaps, 4, false),
      againstPeers('ARIMA(2,1,1), σ = 0', 'named', m3, 3),
      againstPeers('Airline model, σ = 0', 'airline', m3, 3),
    ],
  );

  const cold = (columns: number, blank: number, options: string): string =>
    (Number(inOwnProcess(['--jitless'], COLD_SHEETS, { grid: monthlyGrid(240, columns, blank), options })) / 1000).toFixed(2);
  printTable(
    ['Sheets bundle, no JIT, cold, 240 months', 'Seconds'],
    [
      ['Complete', cold(1, 0, '')],
      ['20% blank', cold(1, 0.2, '')],
      ['One target among ten columns', cold(10, 0, 'target=1')],
      ['The same, 20% blank', cold(10, 0.2, 'target=1')],
    ],
  );

  const atLength = (rows: number, blank: number): string[] =>
    (JSON.parse(inOwnProcess([], AT_LENGTH, { grid: monthlyGrid(rows, 1, blank) })) as number[]).map((figure) =>
      figure.toFixed(1),
    );
  printTable(
    ['Points', 'Complete, ms', 'Peak memory added, MB', '20% blank, ms', 'Peak memory added, MB'],
    [240, 2400, 20000].map((rows) => [rows, ...atLength(rows, 0), ...atLength(rows, 0.2)]),
  );
}
