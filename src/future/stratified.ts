/**
 * The distribution of a weighted sum of unknown rows, or of the ratio of two, by simulation.
 *
 * Given the member and the tail, such a figure depends mostly on one combination of the rows' scores, u = aᵀz with a its gradient.
 * So each member and tail gets its exact share of the draws, u steps evenly through its quantiles, and only the rest of z is random:
 *
 *   z ← z + R a (u − aᵀz),   with R the rows' correlation and aᵀR a = 1   (Glasserman, Heidelberger and Shahabuddin 1999).
 */
import { dot, floats } from '../base/arrays';
import { normalScores, scoreFiller } from '../base/random';
import { correlator, type Correlation } from './correlator';
import { sampleOutcome, type Outcome } from './outcome';
import { drawValues, LARGEST_LOG, type MemberRows, type UnknownRows } from './unknown-rows';

/** known + Σ weight · row. */
export interface WeightedSum {
  known: number;
  weights: Float64Array;
}

/** A sum, or the ratio of one to a base. */
export interface Figure {
  sum: WeightedSum;
  base?: WeightedSum;
}

const FIRST_DRAWS = 2048;
const MOST_DRAWS = 65_536;
/** No draws are added beyond this many values in all, which bounds the time of a year of days. */
const MOST_VALUES = 24 * MOST_DRAWS;
/** The standard errors aimed at, for a probability and for a 95% bound as a share of its distance from the median. */
const PROBABILITY_ERROR = 0.004;
const BOUND_ERROR = 0.015;
/** The rest of z serves this many draws. Their u lie far apart, so no two of them decide the same quantile. */
const REUSES = 4;
/** Two years of months are exact. In a longer run u is still exact, and it is what matters. */
const MEMORY = 12;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** R a. */
export function correlated(a: Float64Array, correlation: Correlation): Float64Array {
  const result = a.slice();
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < i; j++) {
      const entry = correlation(i, j);
      result[i] += entry * a[j];
      result[j] += entry * a[i];
    }
  }
  return result;
}

/** `dot` for one kind of array, which the engine compiles to a quicker loop. */
function product(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

function figureAt({ sum, base }: Figure, values: Float64Array): number {
  const value = sum.known + product(sum.weights, values);
  if (!base) return value;
  // As a base falls to zero the ratio grows without bound, and it is taken to stay there.
  const ratio = value / Math.max(base.known + product(base.weights, values), 0);
  return Number.isNaN(ratio) ? 0 : ratio;
}

/** The figure's gradient in the scores at the member's medians, up to a factor. */
function gradientOf(figure: Figure, { log, mean, deviation }: MemberRows): Float64Array {
  const medians = log ? mean.map((x) => Math.exp(Math.min(x, LARGEST_LOG))) : mean;
  const ratio = figureAt(figure, medians);
  const baseShare = (i: number): number => (figure.base && Number.isFinite(ratio) ? ratio * figure.base.weights[i] : 0);
  const slopes = deviation.map((spread, i) => (figure.sum.weights[i] - baseShare(i)) * spread * (log ? medians[i] : 1));
  const largest = Math.max(...slopes.map(Math.abs));
  return slopes.map((slope) => slope / largest || 0);
}

/** One draw of the figure for each u, under a tail of this scale. */
type Drawer = (scale: number, us: Float64Array) => Float64Array;

function memberDrawer(figure: Figure, unknown: UnknownRows, member: MemberRows, correlation: Correlation, key: number): Drawer {
  const size = unknown.rows.length;
  const gradient = gradientOf(figure, member);
  const covariances = correlated(gradient, correlation);
  const norm = Math.sqrt(dot(gradient, covariances)) || Infinity;
  const a = gradient.map((slope) => slope / norm);
  const response = covariances.map((covariance) => covariance / norm);
  const correlate = correlator(size, correlation, MEMORY);
  const fill = scoreFiller(key);
  const [shocks, scores, values] = [floats(size), floats(size), floats(size)];

  return (scale, us) => {
    const draws = floats(us.length);
    const stride = Math.ceil(us.length / REUSES);
    for (let first = 0; first < stride; first++) {
      fill(shocks);
      correlate(shocks, scores);
      let u = product(a, scores);
      for (let k = first; k < us.length; k += stride) {
        const move = us[k] - u;
        for (let i = 0; i < size; i++) scores[i] += response[i] * move;
        u = us[k];
        drawValues(unknown, member, scale, scores, values);
        draws[k] = figureAt(figure, values);
      }
    }
    return draws;
  };
}

/** `total` draws: an array for each tail and member, in the order of u. */
function drawStrata({ members, tails }: UnknownRows, drawers: readonly Drawer[], total: number, before: number): Float64Array[] {
  const scores = normalScores();
  const strata: Float64Array[] = [];
  let [share, drawn] = [0, 0];
  for (const tail of tails) {
    members.forEach(({ weight }, m) => {
      share += weight * tail.weight;
      const count = Math.min(total, Math.round(share * total)) - drawn;
      const offset = (0.5 + (before + strata.length) * GOLDEN) % 1;
      const us = floats(count);
      for (let k = 0; k < count; k++) us[k] = scores[Math.floor(((k + offset) / count) * scores.length)];
      strata.push(drawers[m](tail.scale, us));
      drawn += count;
    });
  }
  return strata;
}

/**
 * The standard error of the number of draws below x, from how often neighbours in a stratum lie on opposite sides of it (Wolter 1984).
 * The first crossing is only the step of u, whose rounding has a variance of 1/6.
 */
function countError(strata: readonly Float64Array[], x: number): number {
  let variance = 0;
  for (const draws of strata) {
    let crossings = 0;
    for (let k = 1; k < draws.length; k++) if (draws[k] < x !== draws[k - 1] < x) crossings++;
    if (crossings > 0) variance += 1 / 6 + (crossings - 1) / 2;
  }
  return Math.sqrt(variance);
}

function sortedDraws(strata: readonly Float64Array[]): Float64Array {
  const draws = new Float64Array(strata.reduce((count, { length }) => count + length, 0));
  let start = 0;
  for (const stratum of strata) {
    draws.set(stratum, start);
    start += stratum.length;
  }
  return draws.sort();
}

/** The largest standard error as a multiple of its aim. */
function shortfall(strata: readonly Float64Array[], count: number, outcome: Outcome): number {
  const shareError = (x: number): number => countError(strata, x) / count;
  const median = outcome.quantile(0.5);
  const ofOdds = [0.25, 0.5, 0.75].map((probability) => shareError(outcome.quantile(probability)) / PROBABILITY_ERROR);
  const ofBounds = [0.025, 0.975].map((probability) => {
    const bound = outcome.quantile(probability);
    const slope = (outcome.quantile(probability + 0.01) - outcome.quantile(probability - 0.01)) / 0.02;
    return (shareError(bound) * slope) / Math.abs(bound - median) / BOUND_ERROR;
  });
  return Math.max(...ofOdds, ...ofBounds.filter(Number.isFinite));
}

/** Draws are added until the standard errors meet their aims. `correlations` has one for each member. */
export function simulatedOutcome(
  figure: Figure,
  unknown: UnknownRows,
  correlations: readonly Correlation[],
  key: number,
): Outcome {
  const drawers = unknown.members.map((member, m) => memberDrawer(figure, unknown, member, correlations[m], key + m));
  const most = Math.min(MOST_DRAWS, FIRST_DRAWS * Math.floor(MOST_VALUES / unknown.rows.length / FIRST_DRAWS));
  const strata: Float64Array[] = [];
  let drawn = 0;
  let count = FIRST_DRAWS;
  for (;;) {
    strata.push(...drawStrata(unknown, drawers, count - drawn, strata.length));
    drawn = count;
    const outcome = sampleOutcome(sortedDraws(strata));
    const excess = shortfall(strata, count, outcome);
    if (excess <= 1 || count >= most) return outcome;
    count = Math.min(most, count * Math.max(2, Math.round(excess ** 2)));
  }
}
