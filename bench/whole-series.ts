/** Reads the full monthly series of the data folder's `whole/`, and cuts windows from them. Months are counted as 12 · year + month. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Case } from './data';

export type Grid = (string | number | null)[][];
export type DatedCase = Case & { start?: string };

export interface WholeSeries {
  id: string;
  /** Such as `1995-01`. */
  start: string;
  values: (number | null)[];
}

export function monthOf(label: string): number {
  const [year, month] = label.split('-').map(Number);
  return 12 * year + month - 1;
}

export function labelOf(month: number): string {
  return `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, '0')}`;
}

/** `name` is a file's path within the folder, without its ending. */
export function readLines(folder: string, name: string): WholeSeries[] {
  const lines = readFileSync(join(folder, `${name}.jsonl`), 'utf8').trim();
  return lines.split('\n').map((line) => JSON.parse(line) as WholeSeries);
}

export function readWhole(folder: string, source: string): Map<string, WholeSeries> {
  return new Map(readLines(folder, `whole/${source}`).map((series) => [series.id, series]));
}

/** `null` in the months that the series lacks. */
export function windowOf({ start, values }: WholeSeries, firstMonth: number, months: number): (number | null)[] {
  const offset = firstMonth - monthOf(start);
  return Array.from({ length: months }, (_, t) => values[offset + t] ?? null);
}

/** A range as a user would have it: a header, then a row for each month with its date and a cell for each column. */
export function datedGrid(firstMonth: number, columns: readonly (readonly (number | null)[])[]): Grid {
  const rows = Math.max(...columns.map(({ length }) => length));
  const header = ['Month', ...columns.map((_, i) => `Series ${String.fromCharCode(65 + i)}`)];
  const body = Array.from({ length: rows }, (_, t) => [labelOf(firstMonth + t), ...columns.map((values) => values[t] ?? null)]);
  return [header, ...body];
}

/** A case's history, with its dates if it has any. */
export function gridOf({ start, train }: DatedCase): Grid {
  return start ? datedGrid(monthOf(start), [train]) : train.map((value) => [value]);
}
