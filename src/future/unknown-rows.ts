/** The joint distribution of some unknown rows of one series. Arrays are indexed by position among those rows. */
import type { MemberForecast } from './distribution';
import type { Tail } from '../base/mixture';
import type { TiedDistribution } from './tied';
import { floats, sum } from '../base/arrays';

export interface MemberRows {
  forecast: MemberForecast;
  weight: number;
  log: boolean;
  mean: Float64Array;
  deviation: Float64Array;
}

/** value = shift + mean + scale · deviation · z (under logs, shift plus the exponential of the rest), held between min and max. */
export interface UnknownRows {
  rows: readonly number[];
  members: MemberRows[];
  tails: readonly Tail[];
  shift: Float64Array;
  min: Float64Array;
  max: Float64Array;
}

/** The exponential of this, and a sum of such, is still a number. */
export const LARGEST_LOG = 690;

function byRow(rows: readonly number[], valueAt: (row: number) => number): Float64Array {
  const values = floats(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = valueAt(rows[i]);
  return values;
}

/** Where a member has nothing to say, as at a value that it took as real, it gives the estimate with the doubt of one step ahead. */
function memberRows(forecast: MemberForecast, distribution: TiedDistribution, rows: readonly number[]): MemberRows {
  const { origin, point, shift, stretch } = distribution;
  const { weight, log, mean, deviation } = forecast;
  const describes = (row: number): boolean => Number.isFinite(mean[row]) && deviation[row] > 0 && deviation[row] < Infinity;
  const stretched = (row: number): number => (log ? mean[row] + Math.log(stretch[row]) : mean[row] * stretch[row]);
  const estimate = (row: number): number => {
    const value = point[row] - shift[row];
    return log ? Math.log(Math.max(value, Number.MIN_VALUE)) : value;
  };
  return {
    forecast,
    weight,
    log,
    mean: byRow(rows, (row) => (describes(row) ? stretched(row) : estimate(row))),
    deviation: byRow(rows, (row) => deviation[describes(row) ? row : origin] * (log ? 1 : stretch[row])),
  };
}

export function unknownRows(distribution: TiedDistribution, rows: readonly number[]): UnknownRows {
  const { origin, tails, shift, min, max } = distribution;
  const usable = distribution.members.filter(({ deviation }) => deviation[origin] > 0 && deviation[origin] < Infinity);
  const total = sum(usable.map(({ weight }) => weight));
  const members = usable.map((member) => ({ ...memberRows(member, distribution, rows), weight: member.weight / total }));
  const at = (values: Float64Array): Float64Array => byRow(rows, (row) => values[row]);
  return { rows, members, tails, shift: at(shift), min: at(min), max: at(max) };
}

/** One draw of the rows from their normal scores. */
export function drawValues(
  unknown: UnknownRows,
  member: MemberRows,
  scale: number,
  scores: Float64Array,
  values: Float64Array,
): void {
  const { shift, min, max } = unknown;
  const { log, mean, deviation } = member;
  for (let i = 0; i < mean.length; i++) {
    const x = mean[i] + scale * deviation[i] * scores[i];
    const value = shift[i] + (log ? Math.exp(x < LARGEST_LOG ? x : LARGEST_LOG) : x);
    values[i] = value < min[i] ? min[i] : value > max[i] ? max[i] : value;
  }
}
