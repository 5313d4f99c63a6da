/** How the weight is shared between σARMA, which is better on long and smooth histories, and the structural members. */
import { copyOf, firstObserved, lastObserved, median, moments } from '../base/arrays';
import { changesOver, standingOut, yearlyGrowth } from '../reading/bookings';
import { findZeros, isClosed } from '../reading/zeros';
import { YEARS } from '../stored/member-fields';

export interface Handover {
  /** The structural members' share, before their errors are compared with σARMA's. */
  share: number;
  /** Whether the line's own noise is so large that the search for shocks would only find more of it. */
  rough: boolean;
}

export const HANDOVER = {
  /** On a smooth line σARMA has half of the weight this many years after its second, and its odds grow with them to this power. */
  evenYears: 1.3,
  yearsPower: 1.4,
  /** That share is halved at a roughness of `evenRoughness` · years ^ `roughnessPower`. */
  evenRoughness: 0.055,
  roughnessPower: 0.8,
  /** A share under these would hardly count, and is not worth its fits. The shares between are stretched to meet them. */
  leastStructural: 0.2,
  leastArima: 0.15,
  /** The odds then follow the ratio of the one-step errors, to this power. */
  sharpness: 2,
  /** The search for shocks is left out above this roughness, unless one value stands out `wild` times as far as any other. */
  rough: 0.15,
  roughBesideArima: 0.22,
  wild: 5,
};

/** Changes from the year before count once there are this many. */
const LEAST_PAIRS = 3;

const clamped = (share: number): number => Math.min(1, Math.max(0, share));

/** The median change over `lag` rows as a share of the two values, among the larger half of such pairs, where most of a year's total lies. */
function relativeChange(values: Float64Array, lag: number, growth: number): number {
  const sizes = values.map((value, t) => (Math.abs(value) + growth * Math.abs(values[t - lag])) / 2);
  const usual = median(sizes);
  return median(changesOver(values, lag, growth).map((change, t) => (sizes[t] >= usual ? change / sizes[t] : NaN)));
}

/** How noisy a line is beside its size, or its share of stray zeros if that is more. */
function roughnessOf(values: Float64Array, period: number): number {
  const { closed, launch, end } = findZeros(values, period);
  const open = values.map((value, t) => (t < launch || t >= end || isClosed(closed, t) ? NaN : value));
  const { count } = moments(open);
  const yearly = count >= period + LEAST_PAIRS ? relativeChange(open, period, yearlyGrowth(open, period)) : NaN;
  const change = moments([relativeChange(open, 1, 1), yearly]).min;
  // A series that wanders slowly about zero has large relative changes, and is smooth all the same.
  const centre = median(open);
  const noisiness = Math.min(1, median(changesOver(open, 1)) / median(open.map((value) => Math.abs(value - centre))));
  return Math.max(change * noisiness || 0, open.filter((value) => value === 0).length / count || 0);
}

/** Whether one value stands out several times as far as any other, as a typo does in even the roughest line. */
function hasWildValue(values: Float64Array, period: number): boolean {
  const distances = standingOut(values).map((excess) => Math.abs(excess) || 0);
  const [second, first] = copyOf(distances).sort().subarray(-2);
  const row = distances.indexOf(first);
  // One whose period has been seen only once may be a yearly bill.
  const isOnlySighting = row < period && row + period >= values.length && row < values.length - 1;
  return first > HANDOVER.wild * second && !isOnlySighting;
}

export function handoverOf(values: Float64Array, period: number): Handover {
  if (!YEARS.includes(period)) return { share: 0, rough: false };
  const years = (lastObserved(values) + 1 - firstObserved(values)) / period;
  const roughness = roughnessOf(values, period);
  // σARMA has no season before its third year, and the structural members have none before their second.
  const seasoned = Math.max(0, (years - 2) / HANDOVER.evenYears) ** HANDOVER.yearsPower;
  const ofArima =
    seasoned / (seasoned + 1) / (1 + (roughness / (HANDOVER.evenRoughness * years ** HANDOVER.roughnessPower)) ** 3);
  const share =
    clamped((1 - ofArima - HANDOVER.leastStructural) / (1 - HANDOVER.leastStructural - HANDOVER.leastArima)) *
    clamped(3 * years - 2);
  return {
    share,
    rough: share > 0 && roughness > (share === 1 ? HANDOVER.rough : HANDOVER.roughBesideArima) && !hasWildValue(values, period),
  };
}

/** The share once each side's mean one-step error on the same rows is known. */
export function shareByErrors(share: number, structural: number, arima: number): number {
  const odds = (share / (1 - share)) * (arima / structural || 1) ** HANDOVER.sharpness;
  return 1 / (1 + 1 / odds);
}
