/**
 * What a user waits for: one formula on a whole statement, in a process that has just started. Each is timed beside an earlier build,
 * whose `dist` folder is the second argument. Run `npm run build` first.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { printTable } from './data';
import { inOwnProcess, statementColumns } from './own-process';
import { seededRandom } from './random';
import { datedGrid, monthOf, type Grid } from './whole-series';

const MONTHS = 40;
const LINES_PER_SUBTOTAL = 4;
const BOOKS = ['phl_collections', 'za_spending', 'sbc', 'phl_cash'];

/** Prints the CPU seconds from loading the package to each call's result, and the peak memory in MB. */
const CALLS = `
  const { dist, calls } = JSON.parse(require('fs').readFileSync(0, 'utf8'));
  const start = process.cpuUsage();
  const formulas = require(require('path').resolve(dist, 'lib/formulas.js'));
  const seconds = calls.map(([name, ...args]) => {
    formulas[name](...args);
    return Object.values(process.cpuUsage(start)).reduce((user, system) => user + system) / 1e6;
  });
  console.log(JSON.stringify({ seconds, memory: process.resourceUsage().maxRSS / 1024 }));`;

type Call = [name: string, ...args: unknown[]];

function measured(dist: string, jit: boolean, ...calls: Call[]): { seconds: number[]; memory: number } {
  return JSON.parse(inOwnProcess(jit ? [] : ['--jitless'], CALLS, { dist, calls }));
}

/** Each account's runs of 40 complete months that are not all alike, latest first. Totals are left out. */
function accountsIn(folder: string): number[][] {
  const windows = BOOKS.flatMap((book) => {
    const totals = JSON.parse(readFileSync(join(folder, 'books', `${book}.totals.json`), 'utf8'));
    const lines = readFileSync(join(folder, 'books', `${book}.jsonl`), 'utf8')
      .trim()
      .split('\n');
    const accounts = lines.map((line) => JSON.parse(line) as { id: string; values: (number | null)[] });
    return accounts
      .flatMap(({ id, values }, place) =>
        [0, 1, 2].map((back) => ({ id, back, place, values: values.slice(0, values.length - back * MONTHS).slice(-MONTHS) })),
      )
      .filter(({ id }) => !(id in totals));
  });
  const usable = windows.filter(({ values }) => values.length === MONTHS && !values.includes(null) && new Set(values).size > 4);
  return usable.sort((a, b) => a.back - b.back || a.place - b.place).map(({ values }) => (values as number[]).map(Math.round));
}

function rangeOf(columns: readonly number[][]): Grid {
  const [, ...rows] = datedGrid(monthOf('2022-01'), columns);
  return [['Month', ...columns.map((_, i) => `Line ${i + 1}`)], ...rows];
}

/** So many lines, of which every fifth is the subtotal of the four before it. */
export function realStatement(folder: string, lines: number): Grid {
  const accounts = accountsIn(folder);
  const groups = Array.from({ length: lines / (LINES_PER_SUBTOTAL + 1) }, (_, group) => {
    const parts = accounts.slice(group * LINES_PER_SUBTOTAL, (group + 1) * LINES_PER_SUBTOTAL);
    return [...parts, parts[0].map((__, t) => parts.reduce((total, part) => total + part[t], 0))];
  });
  return rangeOf(groups.flat());
}

export function days(years: number, blank: number): Grid {
  const random = seededRandom(5);
  let level = 500;
  return Array.from({ length: 365 * years }, (_, t) => {
    level += 4 * (random() - 0.5);
    const value = Math.round(level * (t % 7 > 4 ? 0.6 : 1) + 60 * random());
    return [new Date(Date.UTC(2022, 0, 1 + t)).toISOString().slice(0, 10), random() < blank && t % 365 < 364 ? null : value];
  });
}

function rowsOf(folder: string): [part: string, label: string, jit: boolean, call: Call][] {
  const [small, usual, large] = [25, 50, 500].map((lines) => realStatement(folder, lines));
  const one = rangeOf(statementColumns(120, 1, 1).slice(0, 1));
  return [
    ['statement', '`OUTLOOK`, 50 lines, no JIT', false, ['OUTLOOK', usual]],
    ['statement', '`NOTES`, 50 lines, no JIT', false, ['NOTES', usual]],
    ['statement', '`OUTLOOK`, 25 lines', true, ['OUTLOOK', small]],
    ['large', '`OUTLOOK`, 500 lines', true, ['OUTLOOK', large]],
    ['statement', '`FORECAST`, one series of 120 months', true, ['FORECAST', one]],
    ['growth', '`OUTLOOK`, three years of days, no JIT', false, ['OUTLOOK', days(3, 0)]],
    ['growth', 'The same, 30% blank', false, ['OUTLOOK', days(3, 0.3)]],
    ['growth', '`OUTLOOK`, one series, 2 years ahead, no JIT', false, ['OUTLOOK', one, 'year', 2]],
    ['growth', 'The same, 20 years ahead', false, ['OUTLOOK', one, 'year', 20]],
    ['growth', '`PATHS`, 1,000 of 24 months, no JIT', false, ['PATHS', one, 24, 1000]],
    ['growth', 'The same, of 240 months', false, ['PATHS', one, 240, 1000]],
  ];
}

/** With a `part` (`statement`, `large`, `growth`, `plans` or `memory`), that part alone. */
export function statementBenchmark(folder: string, earlier = 'none', part?: string): void {
  const isWanted = (name: string): boolean => part === undefined || part === name;
  const rows = rowsOf(folder).flatMap(([name, label, jit, call]) => {
    if (!isWanted(name)) return [];
    const [now, before] = ['dist', earlier].map((dist) => (dist === 'none' ? NaN : measured(dist, jit, call).seconds[0]));
    return [[label, now.toFixed(2), before.toFixed(2), `${(before / now).toFixed(1)}×`]];
  });
  if (rows.length > 0) printTable(['Formula', 'Seconds', 'Earlier build', 'Faster by'], rows);
  if (isWanted('plans')) {
    const range = realStatement(folder, 50);
    const calls: Call[] = [
      ['OUTLOOK', range],
      ['EXTEND', range],
      ['COMPARE', range, 'baseline'],
      ['COMPARE', range, 'previous'],
    ];
    const after = measured('dist', false, calls[0], ['NOTES', range]).seconds;
    printTable(
      ['50 lines, no JIT', 'Seconds'],
      [
        ...calls.map((call) => [[call[0], ...call.slice(2)].join(' '), measured('dist', false, call).seconds[0].toFixed(2)]),
        ['NOTES after OUTLOOK', (after[1] - after[0]).toFixed(2)],
      ],
    );
  }
  if (isWanted('memory')) {
    const { seconds, memory } = measured('dist', true, ['OUTLOOK', rangeOf(statementColumns(120, 37, 26))]);
    printTable(
      ['1,000 series of 120 months', 'Seconds', 'Peak memory, MB'],
      [['OUTLOOK', seconds[0].toFixed(1), memory.toFixed(0)]],
    );
  }
}
