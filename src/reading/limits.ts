/** The limits that a series' own history suggests. */
import { floats, lastObserved, moments } from '../base/arrays';
import type { Column } from '../stored/types';
import type { Found } from './cleaning';

export interface Limits {
  /** By row. Where the two are equal, the value is certain. */
  min: Float64Array;
  max: Float64Array;
  /** Whether the series is a running total, so that no path falls. */
  neverFalls: boolean;
}

/** A series that has risen this often and never fallen is a running total. */
const LEAST_RISES = 12;

export function isRunningTotal(values: Float64Array): boolean {
  let previous = NaN;
  let rises = 0;
  for (const value of values) {
    if (value < previous) return false;
    if (value > previous) rises++;
    if (value === value) previous = value;
  }
  return rises >= LEAST_RISES;
}

/** Over `rows` rows. `history` is the series up to the origin. */
export function limitsOf(
  column: Column,
  found: Pick<Found, 'closed' | 'neverFalls'>,
  history: Float64Array,
  fullShare: number | undefined,
  rows: number,
): Limits {
  if (column.weak) {
    const last = floats(rows).fill(history[lastObserved(history)]);
    return { min: last, max: last, neverFalls: false };
  }
  const seen = moments(history);
  const isShare = fullShare !== undefined && seen.min >= 0 && seen.max <= fullShare;
  const automaticFloor = column.nonNegative && (column.min !== 'auto' || seen.min >= 0);
  const automaticCeiling = column.max !== 'auto' ? Infinity : isShare ? fullShare : seen.min < 0 && seen.max <= 0 ? 0 : Infinity;
  const floor = typeof column.min === 'number' ? column.min : automaticFloor ? 0 : -Infinity;
  const ceiling = typeof column.max === 'number' ? column.max : automaticCeiling;
  // A limit that the user gave beats one that was read off the history.
  const allowed = (value: number): number => Math.min(Math.max(value, floor), ceiling);
  const min = floats(rows).fill(typeof column.min === 'number' ? floor : Math.min(floor, ceiling));
  const max = floats(rows).fill(Math.max(min[0], ceiling));
  if (column.min !== 'auto') return { min, max, neverFalls: false };

  for (let row = 0; row < rows; row++) if (found.closed.includes(row % column.period)) min[row] = max[row] = allowed(0);
  const neverFalls = found.neverFalls !== false && isRunningTotal(history);
  for (let row = 1; row < rows && neverFalls; row++)
    min[row] = history[row - 1] > min[row - 1] ? allowed(history[row - 1]) : min[row - 1];
  return { min, max, neverFalls };
}
