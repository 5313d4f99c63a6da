/**
 * Which cells of a result are dates or shares. The marks are kept beside the rows, so the package and the command return plain
 * values, and a host that can show a number in a format asks for them.
 */
import type { Rows } from '../cells';
import type { Timeline } from '../dates/timeline';

/** A number format code, in English, for each cell of a result that has one. */
export type Formats = (string | undefined)[][];

type FormatAt = (row: number, column: number) => string | undefined;

export const SHARE = '0.0%';

const marks = new WeakMap<Rows, FormatAt>();

/** The format of periods, where they are serial numbers. */
export function dateFormat({ spelling, calendar }: Timeline): string | undefined {
  if (spelling.kind !== 'serial') return undefined;
  return calendar.unit === 'month' ? 'mmm yyyy' : 'yyyy-mm-dd';
}

/** Marks the rows and returns them. Only numbers take a format, and earlier marks stay where `formatAt` gives none. */
export function formatted(rows: Rows, formatAt: FormatAt): Rows {
  const earlier = marks.get(rows);
  marks.set(rows, (row, column) => formatAt(row, column) ?? earlier?.(row, column));
  return rows;
}

/** Marks whole columns, named by their headers. */
export function formattedColumns(rows: Rows, byHeader: Record<string, string | undefined>): Rows {
  const formats = new Map(Object.entries(byHeader));
  return formatted(rows, (_, column) => formats.get(String(rows[0][column])));
}

export function formatsOf(rows: Rows): Formats | undefined {
  const formatAt = marks.get(rows);
  if (!formatAt) return undefined;
  return rows.map((cells, row) => cells.map((cell, column) => (typeof cell === 'number' ? formatAt(row, column) : undefined)));
}
