/** The columns that are not forecast, and whose future the user gives: typed after the origin, or as an assumption. */
import { moments } from '../base/arrays';
import type { Frame } from '../base/data';

/** Fewer values than this are only published ahead of the targets. */
const LEAST_PATH = 3;

/** Among the columns that `isFree` to take a path. A budget beside the actuals is none. */
export function givenPaths({ columns, remarks, origin, assumptions = [] }: Frame, isFree: (series: number) => boolean): number[] {
  const isAssumed = (series: number): boolean =>
    assumptions.some((one) => one.series === series && (one.to ?? Infinity) >= origin);
  const isTyped = (series: number): boolean => moments(columns[series].subarray(origin)).count >= LEAST_PATH;
  return [...columns.keys()].filter(
    (series) => isFree(series) && !remarks[series].book && (isTyped(series) || isAssumed(series)),
  );
}
