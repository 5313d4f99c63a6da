/** The parts that the formulas' tables share. */
import { SarmaError } from '../../src';
import { isShare } from '../units';
import type { OutputCell, Rows } from '../cells';
import { periodCell } from '../dates/timeline';
import { MAX_CELLS } from '../reader/view';
import type { Request } from '../request';
import { dateFormat, formatted, formattedColumns, SHARE } from './formats';

/** An Excel sheet has no more, below a header. */
const MOST_ROWS = 1_048_575;

/** Refuses, before any work is done, a result that no host could return. */
export function checkSpillSize(rows: number, columns: number, remedy: string): void {
  if (rows <= MOST_ROWS && rows * columns <= MAX_CELLS) return;
  const cause = `The result would have ${rows} rows of ${columns} cells, and a formula can return ${MAX_CELLS} cells in ${MOST_ROWS} rows.`;
  throw new SarmaError('too-many-cells', `${cause} ${remedy}, or forecast fewer series.`);
}

export const orEmpty = (figure: number | null | undefined): OutputCell => (Number.isNaN(figure) ? '' : (figure ?? ''));

/** The format of a series' figures, where they are shares of 1. */
export const shareFormat = ({ table }: Request, series = -1): string | undefined =>
  table.series[series]?.fullShare === 1 ? SHARE : undefined;

export const percentOf = (level: number): string => `${Number((100 * level).toPrecision(10))}%`;

export function boundLabels(levels: readonly number[]): string[] {
  return levels.map(percentOf).flatMap((percent) => [`Lower ${percent}`, `Upper ${percent}`]);
}

/** The periods after the origin. Without dates they count from 1. */
export function futurePeriods({ timeline, table }: Request, horizon: number): OutputCell[] {
  const periodAt = (step: number): OutputCell =>
    timeline.kind === 'none' ? step + 1 : periodCell(timeline, table.origin + step);
  return Array.from({ length: horizon }, (_, step) => periodAt(step));
}

/** Each result's rows in turn, under one header. Several series add a first column, `Series`. */
export function stacked<Result extends { series: number | null }>(
  { table, shown, timeline }: Request,
  header: readonly string[],
  results: readonly Result[],
  rowsOf: (result: Result) => Rows,
): Rows {
  const dated = (rows: Rows): Rows => formattedColumns(rows, { Period: dateFormat(timeline) });
  if (shown.length === 1) return dated([[...header], ...results.flatMap(rowsOf)]);
  const named = results.flatMap((result) => {
    const name = result.series === null ? '' : table.series[result.series].name;
    return rowsOf(result).map((row) => [name, ...row]);
  });
  return dated([['Series', ...header], ...named]);
}

/** For a table with as many rows for each shown series: marks the figures under these headers where `as` makes them shares. */
export function withShares({ shown, units }: Request, rows: Rows, headers: RegExp): Rows {
  const seriesAt = (row: number): number => shown[Math.floor(((row - 1) * shown.length) / (rows.length - 1))];
  return formatted(rows, (row, column) =>
    row > 0 && isShare(units[seriesAt(row)]) && headers.test(String(rows[0][column])) ? SHARE : undefined,
  );
}
