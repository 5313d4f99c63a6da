/** What bookkeeping does to a line, beside its shocks: amounts booked in the wrong period, refunds, and peaks that come every year. */
import { blanks, copyOf, median, moments, sequence } from '../base/arrays';

/** A row is compared with the median of this many on each side. */
const NEIGHBOURS = 4;
/** A booking stands out by this many times the median distance from the neighbours. */
const FAR = 8;
/** Two bookings net out when what is left is within this many such distances, or this share of the smaller. */
const NEAR = 3;
const LEFT_OVER = 0.1;
/** A peak has come again when the same period of another year stands out the same way, by this share of it. */
const AGAIN = 0.5;
const LEAST_VALUES = 8;

const known = (values: Float64Array): Float64Array => values.filter((value) => value === value);

/** Each value less the median of its neighbours. */
export function standingOut(values: Float64Array): Float64Array {
  return values.map((value, t) => value - median(values.subarray(Math.max(0, t - NEIGHBOURS), t + NEIGHBOURS + 1)));
}

/** The median ratio of a value to the one a year before, within a half and double. */
export function yearlyGrowth(values: Float64Array, period: number): number {
  const ratios = values.map((value, t) => (value * values[t - period] > 0 ? value / values[t - period] : NaN));
  return Math.min(2, Math.max(0.5, median(ratios) || 1));
}

/** The size of each change over `lag` rows, beyond a factor of `growth`. */
export function changesOver(values: Float64Array, lag: number, growth = 1): Float64Array {
  const changes = blanks(values.length);
  for (let t = lag; t < values.length; t++) changes[t] = Math.abs(values[t] - growth * values[t - lag]);
  return changes;
}

/** In how many of the other years the row's period is known, and in how many it stands out as it does here. */
export function anniversariesOf(excess: Float64Array, row: number, period: number): { seen: number; alike: number } {
  const others = known(excess.filter((_, t) => period > 1 && t !== row && t % period === row % period));
  return { seen: others.length, alike: others.filter((other) => other / excess[row] > AGAIN).length };
}

export interface Bookings {
  /** The first of two rows that net out, as a late invoice or a reversed accrual does. */
  slips: number[];
  /** Rows far below zero in a line that is otherwise above it. They would keep its season from being read in proportion. */
  refunds: number[];
}

export function findBookings(values: Float64Array, period: number): Bookings {
  const found: Bookings = { slips: [], refunds: [] };
  if (moments(values).count < LEAST_VALUES) return found;
  const excess = standingOut(values);
  // On a steady trend most values are their neighbours' median, so the changes set a floor.
  const usual = Math.max(median(excess.map(Math.abs)), median(changesOver(values, 1)) / 2 || 0);
  const isOdd = (t: number): boolean => Math.abs(excess[t]) > FAR * usual && anniversariesOf(excess, t, period).alike === 0;
  const rest = copyOf(values);
  for (let t = 0; t + 1 < values.length; t++) {
    const allowed = Math.max(NEAR * usual, LEFT_OVER * Math.min(Math.abs(excess[t]), Math.abs(excess[t + 1])));
    if (!(Math.abs(excess[t] + excess[t + 1]) <= allowed && isOdd(t) && isOdd(t + 1))) continue;
    found.slips.push(t);
    rest.fill(NaN, t, ++t + 1);
  }
  const below = sequence(0, values.length - 1).filter((t) => rest[t] <= 0);
  // The last value is left to the search for shocks, which allows that it may last.
  if (below.length * NEIGHBOURS ** 2 <= values.length && below.every((t) => rest[t] < 0 && isOdd(t) && t + 1 < values.length))
    found.refunds = below;
  return found;
}
