/**
 * The runs of changes that are too wild to be the series' own noise. Each change is either calm (Student's t) or turbulent (a wide
 * Cauchy), starting a run has a price, and the likeliest labelling is found in one pass (Viterbi). One wild change is a step, two are a
 * one-off value, and more are a stretch.
 */
import { blanks, floats, lastObserved, moments, sequence, sum } from '../math/arrays';
import { LOG_TWO_PI } from '../math/distributions';
import { ROUNDING } from '../model/modelled-series';
import { P } from '../tune';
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
/** Logs are taken of the size plus this share of the median size, so that a month of zero is wild but not infinitely so. */
const LOG_OFFSET = 0.02;
/** A run of more than three years of months is the series' nature, and so are runs that take more than this share of it. */
const LONGEST_RUN = 37;
const LARGEST_SHARE = 0.55;

/** The log of how much likelier a change is when turbulent than when calm. */
function evidence(z: number): number {
  const degrees = P.nu ?? 20;
  const width = P.kappa ?? 3;
  const calm = -0.5 * LOG_TWO_PI - ((degrees + 1) / 2) * Math.log1p((z * z) / degrees);
  return -Math.log(Math.PI * width * (1 + (z / width) ** 2)) - calm;
}

function likeliestRuns(z: Float64Array, price: number): Run[] {
  const runs: Run[] = [];
  let [from, to, total, peak] = [0, 0, 0, 0];
  for (let t = 0; t <= z.length; t++) {
    if (t < z.length && z[t] !== z[t]) continue;
    if (total === 0) from = t;
    total += t < z.length ? evidence(z[t]) : -Infinity;
    if (total > peak) [to, peak] = [t, total];
    // The run is over once the calm since its peak outweighs the run itself, or the price of starting another.
    if (total > Math.max(0, peak - price * (P.gap ?? 1.5))) continue;
    if (peak > price) runs.push({ from, to });
    total = peak = 0;
  }
  return runs;
}

/** A run that leaves the level off lasts until the level is back, if that happens soon, and faster than it would by chance. */
function untilRecovered(runs: readonly Run[], { excess, deviation }: Surprises): Run[] {
  const result: Run[] = [];
  for (const run of runs) {
    const previous = result[result.length - 1];
    if (previous && run.from <= previous.to + 1) {
      if (run.to - previous.from <= LONGEST_RUN) previous.to = Math.max(previous.to, run.to);
      continue;
    }
    const left = sum(sequence(run.from, run.to).map((t) => excess[t] || 0));
    const end = Math.min(excess.length - 1 - (P.margin ?? 3), run.from + LONGEST_RUN);
    let [to, gap] = [run.to, left];
    while (to < end && gap / left > (P.back ?? 0.2)) gap += excess[++to] || 0;
    const recovered = gap / left <= (P.back ?? 0.2) && Math.abs(left) > (P.fast ?? 2) * deviation * Math.sqrt(to - run.to + 2);
    const after = sum(sequence(to + 1, to + 6).map((t) => excess[t] || 0));
    result.push({ from: run.from, to: recovered && (gap + after) / left > -(P.over ?? 0.2) ? to : run.to });
  }
  return result;
}

/** Logs serve a series of one sign, unless its changes are plainly more even in its own units. */
function scaleOf(values: Float64Array, period: number): { x: Float64Array; proportional: boolean } {
  const { min, max } = moments(values);
  const offset = (P.off ?? LOG_OFFSET) * Math.abs(moments(values).mean);
  if ((min < 0 && max > 0) || offset === 0) return { x: values, proportional: false };
  const logs = floats(values.length);
  for (let t = 0; t < logs.length; t++) logs[t] = Math.log(Math.abs(values[t]) + offset);
  // A Laplace likelihood for each value of the changes over a season, with the Jacobian of the logs.
  const lag = values.length > 2 * period ? period : 1;
  let [rawSize, logSize, logLevel, count] = [0, 0, 0, 0];
  for (let t = lag; t < values.length; t++) {
    if (Number.isNaN(logs[t] - logs[t - lag])) continue;
    rawSize += Math.abs(values[t] - values[t - lag]);
    logSize += Math.abs(logs[t] - logs[t - lag]);
    logLevel += logs[t];
    count++;
  }
  const proportional = !(Math.log(logSize / rawSize) + logLevel / count > (P.rawBy ?? 0.3));
  return { x: proportional ? logs : values, proportional };
}

export function findTurbulence(values: Float64Array, period: number, price = P.price ?? 6): Turbulence {
  const { x, proportional } = scaleOf(values, period);
  const wild = new Uint8Array(values.length);
  const { count, min, max } = moments(x);
  let result: Turbulence = { runs: [], z: blanks(values.length), proportional };
  // Each round learns what is usual without the runs of the one before.
  for (let round = 0; round < (P.rounds ?? 2) && count > LEAST_CHANGES; round++) {
    const surprises = surprisesOf(x, period, wild, round > 0);
    const { z, deviation } = surprises;
    if (!(deviation > 100 * ROUNDING * Math.max(-min, max))) break;
    const runs = likeliestRuns(z, (round === 0 ? (P.price0 ?? price) : price) * (1 + (P.short ?? 10) / count));
    result = { runs: round > 0 && P.fast !== 99 ? untilRecovered(runs, surprises) : runs, z, proportional };
    if (runs.length === 0) break;
    wild.fill(0);
    for (const { from, to } of runs) wild.fill(1, from, Math.min(to + 1, from + LONGEST_RUN));
  }
  const { z } = result;
  const abrupt = ({ from, to }: Run): boolean => {
    let most = 0;
    for (let t = from; t <= to; t++) most = Math.max(most, Math.min(Math.abs(z[t]), Math.abs(z[t] - (z[t - 1] || 0))) || 0);
    return most > (P.abr ?? 0);
  };
  const last = lastObserved(values);
  const runs = result.runs.filter((run) => run.to - run.from <= (P.long ?? LONGEST_RUN) && abrupt(run) && (last - run.from < (P.young ?? 3) || last - run.to >= Math.max(2, (P.after ?? 0.1) * (run.to - run.from))));
  const taken = sum(runs.map(({ from, to }) => to - from));
  return { ...result, runs: taken > LARGEST_SHARE * count ? [] : runs };
}
