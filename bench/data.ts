/** Reads the benchmark sets from the folder given on the command line, and prints tables. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';

export interface Case {
  id: string;
  train: (number | null)[];
  test: number[];
  /** The training values before any were blanked. */
  full?: number[];
}

export interface NamedSeries {
  name: string;
  values: number[];
}

export const SOURCES = ['us-retail', 'au-retail', 'nights', 'macro', 'industry', 'trade'];
export const TODAY_SETS = SOURCES.map((source) => `today-${source}`);

export function readCases(folder: string, set: string): Case[] {
  return readFileSync(join(folder, `${set}.jsonl`), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line) as Case);
}

/** The 118 US indicators, February 1992 to December 2002. */
export function readIndicators(folder: string): NamedSeries[] {
  const [header, ...rows] = Papa.parse<string[]>(readFileSync(join(folder, 'macro-1992-2002.csv'), 'utf8').trim()).data;
  return header.slice(1).map((name, i) => ({ name, values: rows.map((row) => Number(row[i + 1])) }));
}

export function every<Item>(items: readonly Item[], step: number): Item[] {
  return items.filter((_, i) => i % step === 0);
}

export function mean(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

/** As Markdown, ready for the manual. */
export function printTable(header: readonly string[], rows: readonly (readonly (string | number)[])[]): void {
  console.log([header, header.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`).join('\n') + '\n');
}

/** Every fourth case, cut to one of these lengths in turn, with a year to forecast. */
export function shortened(cases: readonly Case[], lengths: readonly number[]): Case[] {
  return every(cases, 4).map(({ id, train, test }, i) => ({
    id,
    train: train.slice(-lengths[i % lengths.length]),
    test: test.slice(0, 12),
    full: train as number[],
  }));
}

/** The macro sets cut off one to four years sooner, in turn, so that other turns of the business cycle are scored too. */
export function earlierOrigins(folder: string): Case[] {
  return ['macro-1995', 'macro-2002'].flatMap((set) =>
    readCases(folder, set).flatMap(({ id, train }, i) =>
      [1 + (i % 2), 3 + (i % 2)].map((years) => ({
        id,
        train: train.slice(0, -12 * years),
        test: train.slice(-12 * years).slice(0, 12) as number[],
      })),
    ),
  );
}
