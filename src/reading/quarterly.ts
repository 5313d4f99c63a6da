/** A series with one figure a quarter, among monthly rows. */
import type { Frame } from '../base/data';

export const MONTHS_IN_QUARTER = 3;

/** Fewer figures than this could fall three months apart by chance. */
const LEAST_FIGURES = 4;

/** The remainder by 3 of the rows that hold figures, if they all share one and most are a quarter apart. Otherwise `null`. */
export function quarterlyPhase(months: Float64Array): number | null {
  let [first, previous, count, steps] = [-1, -Infinity, 0, 0];
  for (let row = 0; row < months.length; row++) {
    if (Number.isNaN(months[row])) continue;
    if (first < 0) first = row;
    if ((row - first) % MONTHS_IN_QUARTER !== 0) return null;
    steps += Number(row - previous === MONTHS_IN_QUARTER);
    previous = row;
    count++;
  }
  return count >= LEAST_FIGURES && 2 * steps > count ? first % MONTHS_IN_QUARTER : null;
}

/** A series has a figure in every `stride` rows, from row `phase` on. */
export interface Pace {
  stride: number;
  phase: number;
}

export function paceOf(values: Float64Array, { calendar, origin }: Frame): Pace {
  const phase = calendar?.step === 1 ? quarterlyPhase(values.subarray(0, origin)) : null;
  return phase === null ? { stride: 1, phase: 0 } : { stride: MONTHS_IN_QUARTER, phase };
}
