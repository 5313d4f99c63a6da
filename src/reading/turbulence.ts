/**
 * The runs of changes that are too wild to be the series' own noise. Each change is either calm (Student's t) or turbulent (a wide
 * Cauchy), starting a run has a price, and the likeliest labelling is found in one pass. One wild change is a step, two are a
 * one-off value, and more are a stretch.
 */
import { blanks, floats, lastObserved, moments, sequence, sum } from '../base/arrays';
import { LOG_TWO_PI } from '../base/distributions';
import { ROUNDING } from '../arima/modelled-series';

import { surprisesOf, type Surprises } from './surprises';

/** The changes into rows `from` to `to` are wild. So the rows before `to` are off, and from `to` on the level may be another. */
export interface Run {
  from: number;
  to: number;
}

export interface Turbulence {
  runs: Run[];
  /** By row, the size of the change in standard deviations. */
  z: Float64Array;
  /** Whether the changes were judged in proportion to the level. */
  proportional: boolean;
}

const LEAST_CHANGES = 8;
/** Logs are taken of the size plus this share of the mean size, so that a month of zero is wild but not infinitely so. */
const LOG_OFFSET = 0.02;
/** A run of more than three years of months is the series' nature, and so are runs that take more than this share of it. */
const LONGEST_RUN = 37;
const LARGEST_SHARE = 0.55;
/** Logs are given up when the series' own units fit better by this log-likelihood for each value. */
const RAW_MARGIN = 0.3;

/** The degrees of freedom of a calm change, and the scale of a turbulent one in standard deviations. */
const CALM_DEGREES = 20;
const TURBULENT_SCALE = 3;
/** The log-likelihood that a run must gain. It is twice this in a series of `SHORT` values, whose spread is itself in doubt. */
const PRICE = 6;
const SHORT = 10;
/** The last value pays this share of the price, since mistakes are commonest there. */
const LAST_PRICE = 0.75;
/** Two runs are one unless the calm between them is worth this many prices. */
const PARTING = 1.5;

/** The level is back when it is within this share of how far it strayed, and has not overshot by more in the next `STAYS` rows. */
const BACK = 0.2;
const STAYS = 6;
/** A recovery must be faster than this many standard deviations of a random walk. */
const FAST_RECOVERY = 2;
/** The last so many rows are too few to tell a recovery, or the series' new nature, from a shock. */
const LATEST = 3;

/** The log of how much likelier a change is when turbulent than when calm. */
function evidence(z: number): number {
  const calm = -0.5 * LOG_TWO_PI - ((CALM_DEGREES + 1) / 2) * Math.log1p((z * z) / CALM_DEGREES);
  return -Math.log(Math.PI * TURBULENT_SCALE * (1 + (z / TURBULENT_SCALE) ** 2)) - calm;
}

function likeliestRuns(z: Float64Array, price: number): Run[] {
  const runs: Run[] = [];
  let [from, to, total, peak] = [0, 0, 0, 0];
  const last = lastObserved(z);
  for (let t = 0; t <= z.length; t++) {
    if (t < z.length && z[t] !== z[t]) continue;
    if (total === 0) from = t;
    total += t < z.length ? evidence(z[t]) : -Infinity;
    if (total > peak) [to, peak] = [t, total];
    // The run is over once the calm since its peak outweighs the run itself, or the price of starting another.
    if (total > Math.max(0, peak - price * PARTING)) continue;
    // A wild last change stands alone, as after a partial month, unless the changes before it are a run without it.
    const alone = to === last ? evidence(z[last]) : 0;
    if (alone > LAST_PRICE * price && peak - alone < price) runs.push({ from: last, to });
    else if (peak > price) runs.push({ from, to });
    total = peak = 0;
  }
  return runs;
}

/** A run that leaves the level off lasts until the level is back, if that happens soon, and faster than it would by chance. */
function untilRecovered(run: Run, { excess, deviation }: Surprises): Run {
  const movement = (from: number, to: number): number => sum(sequence(from, to).map((t) => excess[t] || 0));
  const strayed = movement(run.from, run.to);
  const end = Math.min(excess.length - 1 - LATEST, run.from + LONGEST_RUN);
  let [to, gap] = [run.to, strayed];
  while (to < end && gap / strayed > BACK) gap += excess[++to] || 0;
  const isBack = gap / strayed <= BACK && (gap + movement(to + 1, to + STAYS)) / strayed > -BACK;
  const isFast = Math.abs(strayed) > FAST_RECOVERY * deviation * Math.sqrt(to - run.to + 2);
  return isBack && isFast ? { from: run.from, to } : run;
}

/** Each run with its recovery, which takes in any later run that it reaches. */
function withRecoveries(runs: readonly Run[], surprises: Surprises): Run[] {
  const result: Run[] = [];
  for (const run of runs) {
    const previous = result[result.length - 1];
    if (!previous || run.from > previous.to + 1) result.push(untilRecovered(run, surprises));
    else if (run.to - previous.from <= LONGEST_RUN) previous.to = Math.max(previous.to, run.to);
  }
  return result;
}

/** The mean distance of the changes over `lag` rows from their mean, without the two largest, which one wild value makes. */
function spreadOfChanges(x: Float64Array, lag: number): number {
  const changes = blanks(x.length);
  for (let t = lag; t < x.length; t++) changes[t] = x[t] - x[t - lag];
  const { mean, count } = moments(changes);
  for (let t = lag; t < x.length; t++) changes[t] = Math.abs(changes[t] - mean);
  return moments(changes.sort().subarray(0, Math.max(1, count - 2))).mean;
}

/** Logs serve a series of one sign, unless its changes are plainly more even in its own units. */
function scaleOf(values: Float64Array, period: number): { x: Float64Array; proportional: boolean } {
  const { min, max } = moments(values);
  const offset = LOG_OFFSET * Math.abs(moments(values).mean);
  if ((min < 0 && max > 0) || offset === 0) return { x: values, proportional: false };
  const logs = floats(values.length);
  for (let t = 0; t < logs.length; t++) logs[t] = Math.log(Math.abs(values[t]) + offset);
  // A Laplace likelihood for each value of the changes over a season, with the Jacobian of the logs.
  const lag = values.length > 2 * period ? period : 1;
  const logsCost = Math.log(spreadOfChanges(logs, lag) / spreadOfChanges(values, lag)) + moments(logs.subarray(lag)).mean;
  const proportional = !(logsCost > RAW_MARGIN);
  return { x: proportional ? logs : values, proportional };
}

/** A run is the series' nature, and no shock, if it is too long or has gone on until the end. One that has only just begun may be either. */
function isShock({ from, to }: Run, last: number): boolean {
  const isOver = last - to >= Math.max(2, 0.1 * (to - from));
  return to - from <= LONGEST_RUN && (isOver || last - from < LATEST);
}

export function findTurbulence(values: Float64Array, period: number): Turbulence {
  const { x, proportional } = scaleOf(values, period);
  const { count, min, max } = moments(x);
  const price = PRICE * (1 + SHORT / count);
  const wild = new Uint8Array(values.length);
  let runs: Run[] = [];
  let z = blanks(values.length);
  // The second round learns what is usual without the runs of the first.
  for (const second of count > LEAST_CHANGES ? [false, true] : []) {
    const surprises = surprisesOf(x, period, wild, second);
    if (!(surprises.deviation > 100 * ROUNDING * Math.max(-min, max))) break;
    z = surprises.z;
    runs = second ? withRecoveries(likeliestRuns(z, price), surprises) : likeliestRuns(z, price);
    if (runs.length === 0) break;
    for (const { from, to } of runs) wild.fill(1, from, Math.min(to + 1, from + LONGEST_RUN));
  }
  runs = runs.filter((run) => isShock(run, lastObserved(values)));
  const taken = sum(runs.map(({ from, to }) => to - from));
  return { runs: taken > LARGEST_SHARE * count ? [] : runs, z, proportional };
}
