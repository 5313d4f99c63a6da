/** The CPU time that reading takes, for ledgers of growing length and for a long table, and that a refusal takes. */
import { readRequest, type Cell, type Grid } from '../functions';
import { readCsv } from '../functions/csv/read';
import { LIMITS, isSarmaError } from '../src';
import { printTable } from './data';
import { cpuMilliseconds } from './peers';

const DAY_MS = 86_400_000;
const START = Date.UTC(2020, 0, 1);
const DAYS = 6 * 365;
const SERIAL_OF_START = 43_831;

/** Spread evenly over (0, 1), in no order. */
const scattered = (i: number, step: number): number => (i * step) % 1;

const DATES: Record<string, (days: number) => Cell> = {
  'serial numbers': (days) => SERIAL_OF_START + Math.floor(days),
  'date cells': (days) => new Date(START + DAY_MS * Math.floor(days)),
  'text with times': (days) => new Date(START + DAY_MS * days).toISOString(),
};

function ledger(rows: number, date: (days: number) => Cell): Grid {
  const lines = Array.from({ length: rows }, (_, i) => [
    `SO-${100_000 + i}`,
    date(DAYS * scattered(i, Math.SQRT2)),
    `Customer ${i % 4001}`,
    `Region ${'ABCDEFGH'[i % 8]}`,
    Math.round(50_000 * scattered(i, Math.PI)) / 100,
  ]);
  return [['Order', 'Date', 'Customer', 'Region', 'Amount'], ...lines];
}

function longTable(series: number, months: number): Grid {
  const lines = Array.from({ length: series * months }, (_, i) => {
    const [month, k] = [Math.floor(i / series), i % series];
    const period = new Date(Date.UTC(2015, month)).toISOString().slice(0, 7);
    return [period, `Area ${k % 25}`, `Industry ${Math.floor(k / 25)}`, 'Dollars', 81, `v${k}`, 100 + scattered(i, Math.PI), 1];
  });
  return [['REF_DATE', 'GEO', 'Industry', 'UOM', 'UOM_ID', 'VECTOR', 'VALUE', 'DECIMALS'], ...lines];
}

const cpuSeconds = (work: () => unknown): string => (cpuMilliseconds([work], (call) => call()) / 1000).toFixed(2);

const fromCells = (grid: Grid, options: string): string => cpuSeconds(() => readRequest(grid, options));

function fromFile(grid: Grid, options: string): string {
  const bytes = new TextEncoder().encode(grid.map((row) => row.join()).join('\n'));
  return cpuSeconds(() => readRequest(readCsv(bytes), options));
}

function refusalRow([name, grid, options]: [string, Grid, string]): string[] {
  let code = 'not refused';
  const seconds = cpuSeconds(() => {
    try {
      readRequest(grid, options);
    } catch (error) {
      if (!isSarmaError(error)) throw error;
      code = error.code;
    }
  });
  return [name, code, seconds];
}

function printRefusals(): void {
  const date = DATES['serial numbers'];
  const oneTooMany = LIMITS.series + 1;
  const wide = Array.from({ length: 120 }, (_, t) => Array.from({ length: oneTooMany }, (__, k) => scattered(t + k, Math.PI)));
  const refused: [string, Grid, string][] = [
    ['A ledger of 200,000 rows, without every', ledger(200_000, date), ''],
    ['The same, grouped by 4,001 customers', ledger(200_000, date), 'every=month; group=Customer'],
    ['A ledger of 600,000 rows', ledger(600_000, date), 'every=month'],
    ['A long table of 1,001 series', longTable(oneTooMany, 120), ''],
    ['A wide table of 1,001 series', wide, ''],
  ];
  printTable(['Refusal of', 'Error', 'Seconds of CPU'], refused.map(refusalRow));
}

export function readingBenchmark(): void {
  const lengths = [200_000, 100_000, 50_000];
  const timed = Object.entries(DATES).flatMap(([name, date]) =>
    ['every=month', 'every=month; group=Region'].map((options) => [
      `Ledger, ${name}`,
      options,
      ...lengths.map((rows) => fromCells(ledger(rows, date), options)),
    ]),
  );
  const file = lengths.map((rows) => fromFile(ledger(rows, DATES['text with times']), 'every=month'));
  const long = lengths.map((rows) => fromCells(longTable(1000, rows / 1000), ''));
  printTable(
    ['Seconds of CPU', 'Options', ...lengths.map((rows) => `${rows} rows`)],
    [...timed, ['Ledger, CSV file', 'every=month', ...file], ['Long table of 1,000 series', '', ...long]],
  );
  printRefusals();
}
