/**
 * The distribution of a weighted sum of unknown rows, or of the ratio of two, by simulation.
 *
 * Given the member and the tail, such a figure depends mostly on one combination of the rows' scores, u = aᵀz with a its gradient.
 * So each member and tail gets its exact share of the draws, u steps evenly through its quantiles, and only the rest of z is random:
 *
 *   z ← z + R a (u − aᵀz),   with R the rows' correlation and aᵀR a = 1   (Glasserman, Heidelberger and Shahabuddin 1999).
 */
import { dot } from '../math/arrays';
import { correlator, type Correlation } from './correlator';
import { sampleOutcome, type Outcome } from './outcome';
import { normalScores, scoreFiller } from '../math/random';
import { drawValues, LARGEST_LOG, type MemberRows, type UnknownRows } from './unknown-rows';

/** known + Σ weight · row. */
export interface WeightedSum {
  known: number;
  weights: number[];
}

/** A sum, or the ratio of one to a base. */
export interface Figure {
  sum: WeightedSum;
  base?: WeightedSum;
}

const FIRST_DRAWS = 2 ** 12;
const MOST_DRAWS = 2 ** 16;
/** The standard errors aimed at, for a probability and for a 95% bound as a share of its distance from the median. */
const PROBABILITY_ERROR = 0.004;
const BOUND_ERROR = 0.016;
/** Two years of months are exact. In a longer run u is still exact, and it is what matters. */
const MEMORY = 12;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** R a. */
export function correlated(a: readonly number[], correlation: Correlation): number[] {
  const product = a.slice();
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < i; j++) {
      const entry = correlation(i, j);
      product[i] += entry * a[j];
      product[j] += entry * a[i];
    }
  }
  return product;
}

function figureAt({ sum, base }: Figure, values: ArrayLike<number>): number {
  const value = sum.known + dot(sum.weights, values);
  // As a base falls to zero the ratio grows without bound, and it is taken to stay there.
  return base ? value / Math.max(base.known + dot(base.weights, values), 0) || 0 : value;
}

/** The figure's gradient in the scores at the member's medians, up to a factor. */
function gradientOf(figure: Figure, { log, mean, deviation }: MemberRows): number[] {
  const medians = log ? mean.map((x) => Math.exp(Math.min(x, LARGEST_LOG))) : mean;
  const ratio = figureAt(figure, medians);
  const baseShare = (i: number): number => (figure.base && Number.isFinite(ratio) ? ratio * figure.base.weights[i] : 0);
  const slopes = deviation.map((spread, i) => (figure.sum.weights[i] - baseShare(i)) * spread * (log ? medians[i] : 1));
  const largest = Math.max(...slopes.map(Math.abs));
  return slopes.map((slope) => slope / largest || 0);
}

/** A function that draws the figure from one member, given the tail's scale and u. */
function memberDrawer(figure: Figure, unknown: UnknownRows, member: MemberRows, correlation: Correlation, key: number) {
  const size = unknown.rows.length;
  const gradient = gradientOf(figure, member);
  const covariances = correlated(gradient, correlation);
  const norm = Math.sqrt(dot(gradient, covariances)) || Infinity;
  const a = gradient.map((slope) => slope / norm);
  const response = covariances.map((covariance) => covariance / norm);
  const correlate = correlator(size, correlation, MEMORY);
  const fill = scoreFiller(key);
  const [shocks, scores, values] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];

  return (scale: number, u: number): number => {
    fill(shocks);
    correlate(shocks, scores);
    const surprise = u - dot(a, scores);
    for (let i = 0; i < size; i++) scores[i] += response[i] * surprise;
    drawValues(unknown, member, scale, scores, values);
    return figureAt(figure, values);
  };
}

/** Member by member and tail by tail, with u rising and falling in turn so that neighbouring draws are alike. */
function stratifiedDraws(
  { members, tails }: UnknownRows,
  drawers: ReturnType<typeof memberDrawer>[],
  count: number,
): Float64Array {
  const scores = normalScores();
  const draws = new Float64Array(count);
  let [share, start, stratum] = [0, 0, 0];
  for (const tail of tails) {
    members.forEach(({ weight }, m) => {
      share += weight * tail.weight;
      const end = Math.min(count, Math.round(share * count));
      const offset = (0.5 + stratum * GOLDEN) % 1;
      const direction = stratum % 2 === 0 ? 1 : -1;
      for (let k = start; k < end; k++) {
        const probability = (k - start + offset) / (end - start);
        draws[k] = drawers[m](tail.scale, direction * scores[Math.floor(probability * scores.length)]);
      }
      if (end > start) stratum++;
      start = end;
    });
  }
  return draws;
}

/** The standard error of the share of draws below x, from how often neighbouring draws lie on opposite sides of it (Wolter 1984). */
function shareError(draws: Float64Array, x: number): number {
  let crossings = 0;
  for (let k = 1; k < draws.length; k++) if (draws[k] < x !== draws[k - 1] < x) crossings++;
  return Math.sqrt(crossings / 2) / draws.length;
}

/** The largest standard error as a multiple of its aim. */
function shortfall(draws: Float64Array, outcome: Outcome): number {
  const median = outcome.quantile(0.5);
  const ofOdds = [0.25, 0.5, 0.75].map((probability) => shareError(draws, outcome.quantile(probability)) / PROBABILITY_ERROR);
  const ofBounds = [0.025, 0.975].map((probability) => {
    const bound = outcome.quantile(probability);
    const slope = (outcome.quantile(probability + 0.01) - outcome.quantile(probability - 0.01)) / 0.02;
    return (shareError(draws, bound) * slope) / Math.abs(bound - median) / BOUND_ERROR;
  });
  return Math.max(...ofOdds, ...ofBounds.filter(Number.isFinite));
}

/** The draws are doubled until the standard errors meet their aims. `correlations` has one for each member. */
export function simulatedOutcome(
  figure: Figure,
  unknown: UnknownRows,
  correlations: readonly Correlation[],
  key: number,
): Outcome {
  const drawers = unknown.members.map((member, m) => memberDrawer(figure, unknown, member, correlations[m], key + m));
  for (let count = FIRST_DRAWS; ;) {
    const draws = stratifiedDraws(unknown, drawers, count);
    const outcome = sampleOutcome(draws.slice().sort());
    const excess = shortfall(draws, outcome);
    if (excess <= 1 || count === MOST_DRAWS) return outcome;
    count = Math.min(MOST_DRAWS, count * 2 ** Math.ceil(Math.log2(excess)));
  }
}
