/** Timing in a fresh process, on the files that `npm run build` makes, and simulated data to time. */
import { execFileSync } from 'node:child_process';
import { seededRandom } from './random';

/** Loads the Sheets files into an empty scope and calls one formula. Its clock is CPU time, so a busy machine trips no deadline. */
const COLD_SHEETS = `
  const fs = require('fs'), vm = require('vm');
  const { formula, args } = JSON.parse(fs.readFileSync(0, 'utf8'));
  const start = process.cpuUsage(), scope = vm.createContext({});
  const milliseconds = () => Object.values(process.cpuUsage(start)).reduce((user, system) => user + system) / 1000;
  vm.runInContext('Date', scope).now = milliseconds;
  for (const file of fs.readdirSync('dist/sheets').filter((name) => name.endsWith('.js')).sort()) {
    vm.runInContext(fs.readFileSync('dist/sheets/' + file, 'utf8'), scope);
  }
  scope['SARMA_' + formula](...args);
  console.log(milliseconds() / 1000);`;

/** The script reads `input` as JSON from its standard input. Returns what it prints. */
export function inOwnProcess(flags: string[], script: string, input: object): string {
  return execFileSync(process.execPath, [...flags, '-e', script], {
    input: JSON.stringify(input),
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['pipe', 'pipe', 'ignore'],
  });
}

/** CPU seconds with no JIT, from loading the Sheets files to the formula's result. */
export function coldSheetsSeconds(formula: string, args: unknown[]): number {
  return Number(inOwnProcess(['--jitless'], COLD_SHEETS, { formula, args }));
}

/** Positive seasonal series, the most work for the automatic mode. With several, the second leads the first by a month. */
export function monthlyGrid(rows: number, columns: number, blank: number): (number | string)[][] {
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

/** Groups of lines, each with a subtotal below it, and their total last. */
export function statementColumns(months: number, groups: number, linesPerGroup: number): number[][] {
  const grid = monthlyGrid(months, groups * linesPerGroup, 0);
  const added = (columns: number[][]): number[] => grid.map((_, t) => columns.reduce((total, column) => total + column[t], 0));
  const blocks = Array.from({ length: groups }, (_, group) =>
    Array.from({ length: linesPerGroup }, (__, line) => grid.map((row) => Math.round(Number(row[group * linesPerGroup + line])))),
  );
  return [...blocks.flatMap((lines) => [...lines, added(lines)]), added(blocks.flat())];
}
