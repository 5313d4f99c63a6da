/** The parts that the formulas' tables share. */
import type { OutputCell, Rows } from '../cells';
import { periodCell } from '../dates/timeline';
import type { Request } from '../request';

export const orEmpty = (figure: number | null | undefined): OutputCell => figure ?? '';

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

/** Each result's rows in turn, under one header. Several targets add a first column, `Series`. */
export function stacked<Result extends { series: number | null }>(
  { table, targets }: Request,
  header: readonly string[],
  results: readonly Result[],
  rowsOf: (result: Result) => Rows,
): Rows {
  if (targets.length === 1) return [[...header], ...results.flatMap(rowsOf)];
  const named = results.flatMap((result) => {
    const name = result.series === null ? '' : table.series[result.series].name;
    return rowsOf(result).map((row) => [name, ...row]);
  });
  return [['Series', ...header], ...named];
}
