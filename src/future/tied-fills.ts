/** Estimates of blanks that no identity fixes, as in a month that is blank throughout, are made to tie as forecasts are. */
import { interpolated, moments } from '../base/arrays';
import { seriesOf } from '../stored/identity';
import { reconciler } from './reconcile';
import type { TiedFrame } from '../reading/tied-frame';

/** The error of an estimate between two values is in proportion to the series' changes. */
function changeVariance(column: Float64Array): number {
  const line = interpolated(column);
  return moments(line.map((value, row) => value - line[row - 1])).variance || 0;
}

/** By column: the values and estimates of each series that is in an identity, moved until they tie. Limits go by row. */
export function tiedFills(
  frame: TiedFrame,
  filledOf: (series: number) => number[] | null,
  limitsOf: (series: number) => { min: Float64Array; max: Float64Array },
): (number[] | null)[] {
  const linked = new Set(frame.identities.flatMap(seriesOf));
  const filled = frame.columns.map((_, series) => (linked.has(series) ? (filledOf(series)?.slice() ?? null) : null));
  const limits = frame.columns.map((_, series) => (linked.has(series) ? limitsOf(series) : null));
  const errors = frame.columns.map((column, series) => (frame.tied[series] ? changeVariance(column) : 0));
  const held = errors.map((variance) => variance === 0);
  const members = frame.identities.map(seriesOf);
  for (let row = 0; row < frame.origin; row++) {
    const estimated = frame.columns.map((column, series) => frame.tied[series] && Number.isNaN(column[row]));
    const identities = frame.identities.filter((_, i) => members[i].some((series) => estimated[series]));
    if (identities.length === 0) continue;
    const values = Float64Array.from(filled, (column) => column?.[row] ?? NaN);
    const tie = reconciler(identities, {
      variances: errors.map((variance, series) => (estimated[series] ? variance : null)),
      held,
    });
    tie({
      values,
      min: Float64Array.from(limits, (own) => own?.min[row] ?? 0),
      max: Float64Array.from(limits, (own) => own?.max[row] ?? 0),
    });
    filled.forEach((column, series) => column && (column[row] = values[series]));
  }
  return filled;
}
