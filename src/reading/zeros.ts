/** What a series' zeros mean: months in which it is always closed, the time before a launch, an ending, or a lumpy series. */
import { firstObserved, sequence, zeros } from '../base/arrays';

export interface Zeros {
  /** For each part of the season, whether it has always been 0. Empty when none has. */
  closed: boolean[];
  /** The first row after a launch, or 0. */
  launch: number;
  /** The first of the zeros that the series ends with, or its length. */
  end: number;
  /** Whether most of its other values are 0 too, as with rare bills. */
  lumpy: boolean;
}

/** Zeros at an end mark a launch or an ending when the series' other zeros make so many in a row less likely than this. */
const CHANCE = 0.01;

function closedPhases(values: Float64Array, period: number): boolean[] {
  const closed = zeros(period).map((_, phase) => {
    let count = 0;
    for (let t = phase; t < values.length; t += period) {
      if (values[t] === 0) count++;
      else if (values[t] === values[t]) return false;
    }
    return count >= 2;
  });
  return closed.includes(true) ? closed : [];
}

export function isClosed(closed: readonly boolean[], row: number): boolean {
  return closed.length > 0 && closed[row % closed.length];
}

/** Those of the first `count` rows that are not in a closed part of the season. */
export function openRows(closed: readonly boolean[], count: number): number[] {
  return sequence(0, count - 1).filter((row) => !isClosed(closed, row));
}

/** A placeholder that fills this many first rows, before twice as many that move, marks a launch as zeros do. */
const LEAST_PLACEHOLDERS = 12;

function afterPlaceholders(values: Float64Array): number {
  const first = Math.max(0, firstObserved(values));
  let start = first;
  while (values[start] === values[first]) start++;
  if (start - first < LEAST_PLACEHOLDERS) return 0;
  const moves = values.filter((value, t) => t > start && Math.abs(value - values[t - 1]) > 0).length;
  return moves >= 2 * LEAST_PLACEHOLDERS && moves > 0.8 * (values.length - start) ? start : 0;
}

interface ZeroCount {
  zero: number;
  all: number;
}

/** Of `count` zeros in a row, by Laplace's rule of succession, from the values between the first and the last that are not 0. */
function chanceOfZeros(count: number, { zero, all }: ZeroCount): number {
  // Among scattered zeros those two ends say nothing, since they were picked for not being 0.
  const seen = zero > 0 ? all - 2 : all;
  let chance = 1;
  for (let i = 0; i < count; i++) chance *= (zero + i + 1) / (seen + i + 2);
  return chance;
}

export function findZeros(values: Float64Array, period: number): Zeros {
  const none: Zeros = { closed: [], launch: afterPlaceholders(values), end: values.length, lumpy: false };
  const active = (value: number): boolean => Math.abs(value) > 0;
  const first = values.includes(0) ? values.findIndex(active) : -1;
  if (first < 0) return none;
  let last = values.length - 1;
  while (!active(values[last])) last--;

  const zeroCount = (from: number, to: number, closed: readonly boolean[]): ZeroCount => {
    const open = values.subarray(from, to).filter((value, i) => value === value && !isClosed(closed, from + i));
    return { zero: open.filter((value) => value === 0).length, all: open.length };
  };
  // The zeros of a lumpy series leave some months empty by chance. Closed months are believed when they explain most zeros.
  const candidates =
    period > 1 && last - first >= period
      ? closedPhases(
          values.map((value, t) => (t < first - period ? NaN : value)),
          period,
        )
      : [];
  const among = zeroCount(first, last + 1, candidates);
  const closed = among.zero <= 0.2 * among.all ? candidates : [];
  const inner = zeroCount(first, last + 1, closed);
  const [before, after] = [zeroCount(0, first, closed), zeroCount(last + 1, values.length, closed)];
  const isBeyondChance = (count: number): boolean => chanceOfZeros(count, inner) < CHANCE;
  const loneBill = inner.all < 3 && after.zero > 0;
  const launched = !loneBill && isBeyondChance(before.zero);
  const ended = !loneBill && isBeyondChance(after.zero);
  const { zero, all } = zeroCount(launched ? first : 0, ended ? last + 1 : values.length, closed);
  return { closed, launch: launched ? first : 0, end: ended ? last + 1 : values.length, lumpy: 2 * zero >= all };
}
