/** The simple forecasts that SARMA is scored against. Each sees only the rows before its origin. */
import { compared, quoted, type Comparison } from './units';

export type Method = 'SARMA' | 'Naive' | 'Seasonal naive' | 'Drift';

/** The forecast of a row, or NaN. */
export type Rival = (origin: number, row: number) => number;

/** The latest row before the origin that has a value, and lies a whole number of `lag`s before `row`. It is negative if none does. */
export function latestRow(values: Float64Array, origin: number, row: number, lag = 1): number {
  let latest = row - lag * (Math.floor((row - origin) / lag) + 1);
  while (latest >= 0 && Number.isNaN(values[latest])) latest -= lag;
  return latest;
}

/** The last year's growth, compounded. Where either end of that year is not positive, its change is added. */
function drifted(values: Float64Array, year: number, origin: number, row: number): number {
  if (row < origin) return values[row];
  const last = latestRow(values, origin, origin);
  const first = latestRow(values, last - year + 1, last - year + 1);
  const [from, to, years] = [values[first], values[last], (row - last) / (last - first)];
  return from > 0 && to > 0 ? to * (to / from) ** years : to + (to - from) * years;
}

/** In the units of the comparison. `period` is 1 where there is no season. */
export function rivalsOf(values: Float64Array, comparison: Comparison | null, period: number, year: number): Map<Method, Rival> {
  const figures = quoted(values, comparison);
  const repeating =
    (lag: number): Rival =>
    (origin, row) =>
      figures[latestRow(figures, origin, row, lag)] ?? NaN;
  const level: Rival = (origin, row) => drifted(values, year, origin, row);
  const rivals = new Map<Method, Rival>([['Naive', repeating(1)]]);
  if (period > 1) rivals.set('Seasonal naive', repeating(period));
  return rivals.set(
    'Drift',
    comparison ? (origin, row) => compared(level(origin, row), level(origin, row - comparison.lag), comparison) : level,
  );
}
