/** What it costs to change a future assumption or the plan on a statement of 50 lines, beside the first call. */
import { FUNCTIONS, type FunctionName } from '../functions/catalog';
import { memoryCache, type Argument, type Cell } from '../functions';
import { middleValue } from '../functions/lists';
import { complete } from '../src';
import { printTable } from './data';
import { statementColumns } from './own-process';
import { cpuMilliseconds } from './peers';

const MONTHS = 44;
const REPEATS = 9;

const month = (t: number): string => new Date(Date.UTC(2023, t)).toISOString().slice(0, 7);
const COLUMNS = statementColumns(48, 7, 6);

function statement(from: number, to: number, factor = 1): Cell[][] {
  const lines = COLUMNS.map((values, i) => [`Line ${i + 1}`, ...values.slice(from, to).map((value) => factor * value)]);
  return [['Line', ...COLUMNS[0].slice(from, to).map((_, t) => month(from + t))], ...lines];
}

const assumptions = (version: number): Cell[][] => [
  ['Line', 'Change', 'Amount', 'From', 'To', 'Of'],
  ['Line 1', 'add', 50 + version, month(MONTHS)],
  ['Line 2', 'percent', 0.05, month(MONTHS + 1)],
  ['Line 8', 'share', 0.9, month(MONTHS), '', 'Line 1'],
  ['Line 15', 'set', 1000, month(MONTHS + 2)],
];
const budget = (version: number): Cell[][] => statement(36, 48, 1 + version / 1000);

/** Each takes the version of what is changed. */
const CALLS: [title: string, name: FunctionName, args: (version: number) => Argument[]][] = [
  ['EXTEND, an assumption', 'EXTEND', (version) => [null, null, assumptions(version)]],
  ['COMPARE, an assumption', 'COMPARE', (version) => [budget(0), null, null, assumptions(version)]],
  ['COMPARE, the plan', 'COMPARE', (version) => [budget(version), null, null, assumptions(0)]],
  ['OUTLOOK, an assumption', 'OUTLOOK', (version) => [null, null, null, assumptions(version)]],
  ['NOTES, an assumption', 'NOTES', (version) => [null, assumptions(version)]],
];

export function plansBenchmark(): void {
  const rows = CALLS.map(([title, name, argsOf]) => {
    const [{ run }] = FUNCTIONS.filter((each) => each.name === name);
    const cache = memoryCache();
    const time = (data: Cell[][], version: number): number =>
      cpuMilliseconds([data], () => complete(run([data, ...argsOf(version)], { cache })));
    // Each statement starts a month earlier than the last. Their median leaves out the time that compiling the code takes.
    const firsts = [2, 1, 0].map((start) => time(statement(start, MONTHS), 0));
    const changes = Array.from({ length: REPEATS }, (_, i) => time(statement(0, MONTHS), i + 1));
    const [first, changed] = [firsts, changes].map(middleValue);
    return [title, first.toFixed(0), changed.toFixed(0), (changed / first).toFixed(2)];
  });
  printTable(['Formula, and what changes', 'First call (ms)', 'After the change (ms)', 'Ratio'], rows);
}
