/**
 * How unusual each change of a series is, with no model fitted: its distance from the median change for that part of the season,
 * in standard deviations. Medians are barely moved by the shocks that these surprises are meant to show.
 */
import { blanks, copyOf, firstObserved, floats, lowest, moments, zeros } from '../base/arrays';

export interface Surprises {
  /** By row, of the change since the previous value; NaN where there is none. */
  z: Float64Array;
  /** The same surprises before they are scaled. */
  excess: Float64Array;
  /** The standard deviation of a calm change. */
  deviation: number;
}

/** The median and the mean of the absolute value of a standard normal. */
const NORMAL_MEDIAN = 0.6745;
const NORMAL_MEAN = 0.7979;
/** Where most changes are exactly the usual one, the spread is at least this share of their mean size. */
const LEAST_SPREAD = 0.05;
/** The spread is judged within this many rows too, so that a noisy era is not one long shock. */
const NEIGHBOURHOOD = 24;
/** There, a miss counts for at most this many standard deviations. */
const LARGEST_MISS = 3;
/** A month's standard deviation is at least this share of its median miss in the other years. */
const RECURRING = 0.8;

const sorted = (values: readonly number[]): Float64Array => copyOf(values).sort();

/** Of two middle values the one nearer to `usual`, so that with two years to go by the wild one takes the blame. */
function middle(ordered: Float64Array, usual: number): number {
  const [low, high] = [ordered[(ordered.length - 1) >> 1], ordered[ordered.length >> 1]];
  return Math.abs(low - usual) <= Math.abs(high - usual) ? low : high;
}

/** The median of an ordered list with `own` left out of it, if it is there. */
function medianOfOthers(ordered: Float64Array, own: number, included: boolean): number {
  const count = ordered.length - Number(included);
  const at = (i: number): number => (included && ordered[i] >= own ? ordered[i + 1] : ordered[i]);
  return count > 0 ? (at((count - 1) >> 1) + at(count >> 1)) / 2 : NaN;
}

/** Of three ordered values, the distance between the two that are not `own`. */
function gapBetweenOthers([low, centre, high]: Float64Array, own: number): number {
  return (own === high ? centre : high) - (own === low ? centre : low);
}

/** For each part of the season, its calm values in order. */
function byPhase(values: Float64Array, period: number, wild: Uint8Array): Float64Array[] {
  return zeros(period).map((_, phase) => {
    const own: number[] = [];
    for (let t = phase; t < values.length; t += period) if (!wild[t] && values[t] === values[t]) own.push(values[t]);
    return sorted(own);
  });
}

interface Expectation {
  /** The calm changes in each part of the season, in order. */
  phases: Float64Array[];
  /** The change expected in each part of the season. */
  usual: number[];
  /** By row, how far the change is from what the other years lead one to expect. */
  misses: Float64Array;
}

function expectation(changes: Float64Array, period: number, wild: Uint8Array, overall: number): Expectation {
  const phases = byPhase(changes, period, wild);
  const misses = floats(changes.length);
  for (let t = 0; t < changes.length; t++)
    misses[t] = Math.abs(changes[t] - medianOfOthers(phases[t % period], changes[t], !wild[t]));
  return { phases, usual: phases.map((own) => (own.length > 0 ? middle(own, overall) : NaN)), misses };
}

/** By row, the typical miss of its month in the other years. Two other years are judged by each other, lest its own change blur them. */
function recurringMisses(changes: Float64Array, phases: Float64Array[], misses: Float64Array, wild: Uint8Array): Float64Array {
  const period = phases.length;
  const missesByPhase = byPhase(misses, period, wild);
  const result = floats(misses.length);
  for (let t = 0; t < misses.length; t++) {
    const included = !wild[t] && misses[t] === misses[t];
    const years = phases[t % period];
    if (included && years.length === 3) result[t] = gapBetweenOthers(years, changes[t]);
    else result[t] = medianOfOthers(missesByPhase[t % period], misses[t], included) || 0;
  }
  return result;
}

/** The standard deviation around each row, from its calm neighbours, and never less than the whole series'. */
function localDeviations(misses: Float64Array, wild: Uint8Array, deviation: number): Float64Array {
  const [totals, counts] = [floats(misses.length + 1), floats(misses.length + 1)];
  for (let t = 0; t < misses.length; t++) {
    const counted = !wild[t] && misses[t] === misses[t];
    totals[t + 1] = totals[t] + (counted ? Math.min(misses[t], LARGEST_MISS * deviation) : 0);
    counts[t + 1] = counts[t] + Number(counted);
  }
  const result = floats(misses.length);
  for (let t = 0; t < misses.length; t++) {
    const [from, to] = [Math.max(0, t - NEIGHBOURHOOD), Math.min(misses.length, t + NEIGHBOURHOOD + 1)];
    const local = (totals[to] - totals[from]) / (counts[to] - counts[from]) / NORMAL_MEAN;
    result[t] = local > deviation ? local : deviation;
  }
  return result;
}

/** What is usual is learnt from the rows that are not marked `wild`. Without `local`, the spread is the whole series' throughout. */
export function surprisesOf(x: Float64Array, period: number, wild: Uint8Array, local: boolean): Surprises {
  const changes = blanks(x.length);
  for (let t = 1; t < x.length; t++) changes[t] = x[t] - x[t - 1];
  const calmMedian = (values: Float64Array): number => middle(byPhase(values, 1, wild)[0], 0);
  const overall = calmMedian(changes);
  const rivals = (period > 1 ? [1, period] : [1]).map((length) => {
    const { phases, usual, misses } = expectation(changes, length, wild, overall);
    const sizes = byPhase(misses, 1, wild)[0];
    // The upper quartile shows a season that only some months have.
    return {
      phases,
      usual,
      misses,
      typical: local ? middle(sizes, 0) : sizes[sizes.length >> 1],
      large: sizes.length > length ? sizes[Math.floor(0.75 * sizes.length)] : Infinity,
    };
  });
  const { usual, misses, typical } = lowest(rivals, ({ large }) => large);
  const deviation = Math.max(typical / NORMAL_MEDIAN, LEAST_SPREAD * moments(misses).mean);
  const deviations = local ? localDeviations(misses, wild, deviation) : floats(x.length).fill(deviation);
  const recurring = recurringMisses(changes, rivals[rivals.length - 1].phases, misses, wild);

  const [z, excess] = [blanks(x.length), blanks(x.length)];
  let previous = firstObserved(x);
  let expected = 0;
  for (let t = previous + 1; t < x.length; t++) {
    expected += usual[t % usual.length];
    if (x[t] !== x[t]) continue;
    excess[t] = x[t] - x[previous] - expected;
    // A month that is wild in most years belongs to the season.
    z[t] = excess[t] / Math.max(deviations[t], RECURRING * recurring[t]) / Math.sqrt(t - previous);
    previous = t;
    expected = 0;
  }
  return { z, excess, deviation };
}
