/**
 * CPU time beside the peers on the same series, a first call, the built Sheets bundle with no JIT, and growth with length.
 * Run `npm run build` first.
 */
import { cpus } from 'node:os';
import { every, printTable, readCases, TODAY_SETS } from './data';
import { coldSheetsSeconds, inOwnProcess, monthlyGrid } from './own-process';
import { passesFor, timeNpmArima, timeR, type Values, type Work } from './peers';
import { datedGrid, gridOf, monthOf, type DatedCase, type Grid } from './whole-series';

const WARM_UP_CALLS = 4000;
const FRESH_PROCESSES = 7;

/** The simulated series end in December 2025, and their shock is a slump from March 2020. */
const END_MONTH = monthOf('2026-01');
const SLUMP = { from: monthOf('2020-03'), factors: [0.6, 0.3, 0.5, 0.8] };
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
    const grids = all.map((grid) => grid.map((row) => row.map((cell) => (typeof cell === 'number' ? cell + shift : cell))));
    const start = process.cpuUsage();
    for (const grid of grids) INTERVALS(grid, 18, options);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / all.length;
  }
  const first = pass(series, 0);
  for (let round = 0; round * others.length < ${WARM_UP_CALLS}; round++) pass(others, round);
  console.log(JSON.stringify([first, Math.min(...Array.from({ length: passes }, (_, i) => pass(series, i + 1)))]));`;

/** Runs in a process of its own: the time on the clock from loading the formulas to a first result, and then to a second. */
const FIRST_CALL = `
  const { grids } = JSON.parse(require('fs').readFileSync(0, 'utf8'));
  console.log(JSON.stringify(grids.map((grid) => {
    const start = performance.now();
    require('./dist/lib/formulas.js').INTERVALS(grid, 12);
    return performance.now() - start;
  })));`;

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

/** One series with its dates, as a user would have it. */
function datedMonths(rows: number, shocked: boolean): Grid {
  const firstMonth = END_MONTH - rows;
  const factor = (t: number): number => (shocked ? (SLUMP.factors[firstMonth + t - SLUMP.from] ?? 1) : 1);
  return datedGrid(firstMonth, [monthlyGrid(rows, 1, 0).map(([value], t) => Number(value) * factor(t))]);
}

/** Dated series go to SARMA with their dates and no options. */
function againstPeers(name: string, work: Work, all: readonly DatedCase[], step: number, withNpm = true): (string | number)[] {
  const sample = every(all, step);
  const others = all.filter((_, i) => i % step !== 0);
  const options = all[0].start ? '' : OPTIONS[work];
  const input = { series: sample.map(gridOf), others: others.map(gridOf), options, passes: passesFor(work) };
  const [first, warm] = JSON.parse(inOwnProcess([], FIRST_AND_WARM, input)) as number[];
  const valuesOf = (cases: readonly DatedCase[]): Values[] => cases.map(({ train }) => train);
  const npmWarmUp = valuesOf(others.slice(0, work === 'automatic' ? 2 : 50));
  const peers = [timeR(work, valuesOf(sample)), withNpm ? timeNpmArima(work, valuesOf(sample), npmWarmUp) : NaN];
  const figure = (value: number): string => (Number.isNaN(value) ? 'n/a' : value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0));
  const ratios = (ours: number): string =>
    peers.map((time) => (Number.isNaN(time) ? 'n/a' : `${figure(time / ours)}×`)).join(', ');
  return [name, sample.length, ...peers.map(figure), figure(warm), ratios(warm), figure(first), ratios(first)];
}

const PEER_HEADER = ['Work', 'Series', 'R, ms', 'npm arima, ms', 'SARMA warm, ms', 'Faster by', 'First pass, ms', 'Faster by'];

function onM3(folder: string): void {
  const [m3, gaps] = ['m3', 'm3-gaps'].map((set) => readCases(folder, set));
  printTable(PEER_HEADER, [
    againstPeers('Automatic', 'automatic', m3, 28),
    againstPeers('Automatic, 30% blank', 'automatic', gaps, 4, false),
    againstPeers('ARIMA(2,1,1), σ = 0', 'named', m3, 3),
    againstPeers('Airline model, σ = 0', 'airline', m3, 3),
  ]);
}

function onTodaySets(folder: string): void {
  const cases = TODAY_SETS.flatMap((set) => readCases(folder, set));
  printTable(PEER_HEADER, [againstPeers('Automatic, the `today-` sets with dates', 'automatic', cases, 25, false)]);
}

function firstCalls(): void {
  const row = (name: string, rows: number, shocked: boolean): string[] => {
    const grids = [datedMonths(rows, shocked), datedMonths(rows + 1, shocked)];
    const runs = Array.from({ length: FRESH_PROCESSES }, () => JSON.parse(inOwnProcess([], FIRST_CALL, { grids })) as number[]);
    const medianOf = (call: number): number => runs.map((times) => times[call]).sort((a, b) => a - b)[FRESH_PROCESSES >> 1];
    return [name, medianOf(0).toFixed(0), medianOf(1).toFixed(0)];
  };
  printTable(
    ['One dated series in a fresh process', 'Loading and first call, ms', 'Second call, ms'],
    [row('36 months', 36, false), row('120 months with a shock', 120, true), row('240 months with a shock', 240, true)],
  );
}

function inSheets(): void {
  const cold = (grid: Grid, options = ''): string => coldSheetsSeconds('INTERVALS', [grid, 12, options]).toFixed(2);
  printTable(
    ['Sheets bundle, no JIT, cold, 240 months', 'CPU seconds'],
    [
      ['Complete', cold(monthlyGrid(240, 1, 0))],
      ['20% blank', cold(monthlyGrid(240, 1, 0.2))],
      ['With dates', cold(datedMonths(240, false))],
      ['With dates and a shock', cold(datedMonths(240, true))],
      ['One target among ten columns', cold(monthlyGrid(240, 10, 0), 'target=1')],
      ['The same, 20% blank', cold(monthlyGrid(240, 10, 0.2), 'target=1')],
    ],
  );
}

function byLength(): void {
  const atLength = (rows: number, blank: number): string[] =>
    (JSON.parse(inOwnProcess([], AT_LENGTH, { grid: monthlyGrid(rows, 1, blank) })) as number[]).map((figure) =>
      figure.toFixed(1),
    );
  printTable(
    ['Points', 'Complete, ms', 'Peak memory added, MB', '20% blank, ms', 'Peak memory added, MB'],
    [240, 2400, 20000].map((rows) => [rows, ...atLength(rows, 0), ...atLength(rows, 0.2)]),
  );
}

/** The first two need R, and take minutes. */
const PARTS = new Map([
  ['m3', onM3],
  ['today', onTodaySets],
  ['first', firstCalls],
  ['sheets', inSheets],
  ['length', byLength],
]);

export function speedBenchmark(folder: string, ...parts: string[]): void {
  if (!parts.every((part) => PARTS.has(part))) {
    console.error(`Usage: npm run bench -- speed DATA_FOLDER ${[...PARTS.keys()].map((part) => `[${part}]`).join(' ')}`);
    process.exitCode = 2;
    return;
  }
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}\n`);
  for (const [part, run] of PARTS) if (parts.length === 0 || parts.includes(part)) run(folder);
}
