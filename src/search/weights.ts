/** How much each member of the automatic mode counts. */
import { allParameters, logLikelihoodOn, pruned, sharedRows, weightsFromScores, type ScoredFit } from '../arima/scoring';
import { impulseResponse } from '../arima/stationary';
import { dot, moments, sum } from '../base/arrays';
import { multiply } from '../stored/polynomial';
import { explainedCount, recursionOf, type Process } from '../arima/process';
import { hasSeasonalTerms } from '../stored/structure';
import { estimationFactor } from './calibration';
import type { Recipe } from './recipe';

/** The most seasons and values in the data that the recipe was measured on. */
const MOST_SEASONS = 30;
const MOST_VALUES = 144;
/** So many discounted values leave a season that evolves with little to go on. */
const LEAST_HOLES = 3;
/** How many steps ahead a member's spread is judged. */
const FAR_AHEAD = 12;
/** The tracking signal of this many last errors is at most as large, and counts against a member beyond `WIDEST_TRACKING`. */
const TRACKED_ERRORS = 12;
const WIDEST_TRACKING = 10;
/** However plain the trend, a member with no drift keeps this prior, since it may be the only one that can be fitted. */
const LEAST_DRIFTLESS = 1e-4;
/** Members with the same errors must tie exactly. Each host's rounding would order them otherwise, and their draws with them. */
const SCORE_STEP = 2 ** -26;

/** Whether a member in logs fans out so fast, or is so loosely estimated, that its upper bound would be astronomical. */
function explodes(fit: ScoredFit, recipe: Recipe): boolean {
  const { structure, coefficients, data } = fit.process;
  if (!structure.log) return false;
  const recursion = recursionOf(structure, coefficients);
  const response = impulseResponse({ ...recursion, ar: multiply(recursion.ar, data.delta.polynomial) }, FAR_AHEAD);
  const added = dot(response, response) * estimationFactor(fit, recipe) - response[0] ** 2;
  return added * data.transform.scale ** 2 > recipe.widestLogs;
}

function priorOf({ structure, inputs, data }: Process, recipe: Recipe, lumpy: boolean): number {
  const forPredictors = inputs.length > 0 ? recipe.predictorPrior : 1;
  if (!hasSeasonalTerms(structure)) return forPredictors * (lumpy && structure.d > 0 ? recipe.driftingLumpyPrior : 1);
  const seasons = (data.last - data.first + 1) / structure.period;
  const forHistory = (Math.min(seasons, MOST_SEASONS) / recipe.evenSeasons) ** recipe.seasonsPower;
  const holes = data.last - data.first + 1 - moments(data.values).count;
  const forShocks = data.effect && holes >= LEAST_HOLES ? recipe.shockedSeasonPrior : 1;
  // With very many seasons, as of days in a week, the forecast spans many too, and a twice differenced member fans out over them.
  const twiceDifferenced = seasons > MOST_SEASONS ? 0 : recipe.twiceDifferencedPrior;
  return forPredictors * forHistory * forShocks * (structure.d + structure.seasonalD > 1 ? twiceDifferenced : 1);
}

/** The mean change over its standard error, after any season, and less so where the latest changes have not kept it up. */
function trendScore({ structure, data }: Process): number {
  const lag = structure.period;
  const changes = data.levels.map((level, t) => level - data.levels[t - lag]);
  const { mean, variance, count } = moments(changes);
  const keptUp = moments(changes.subarray(-TRACKED_ERRORS)).mean / mean;
  return Math.max(0, Math.min(1, keptUp)) * Math.abs(mean) * Math.sqrt(count / lag / variance) || 0;
}

/** A member with no drift would give a plainly trending series a long tail on the other side. */
function driftlessPrior({ structure, inputs }: Process, score: number, recipe: Recipe): number {
  const { p, d, seasonalD, constant } = structure;
  if (inputs.length > 0 || d + seasonalD + Number(constant) > 1) return 1;
  return (
    LEAST_DRIFTLESS +
    (1 - LEAST_DRIFTLESS) / (1 + (score / (d > 0 && p > 0 ? recipe.trendForDamped : recipe.trendForDriftless)) ** 4)
  );
}

/** How far the last errors have all been to one side, from (Σ e)² / Σ e². A member that lags a turn has a large one. */
function excessTracking(errors: readonly number[]): number {
  const recent = errors.slice(-TRACKED_ERRORS);
  return Math.max(0, sum(recent) ** 2 / dot(recent, recent) - WIDEST_TRACKING) || 0;
}

/**
 * weight ∝ prior · (mean absolute one-step error) ^ −sharpness · exp(−penalty · parameters / observations).
 *
 * That is far flatter than a likelihood. Every member is wrong in its own way, and a long history would otherwise hand all the weight to
 * one on the evidence of one-step errors alone. The forecast of a `lumpy` series is a mean, so its errors count by their squares.
 */
export function memberWeights(fits: readonly ScoredFit[], recipe: Recipe, lumpy: boolean): number[] {
  const rows = sharedRows(fits.map(({ process }) => process));
  const observations = Math.max(...fits.map(({ process }) => explainedCount(process)));
  const sharpness = recipe.sharpness * Math.sqrt(Math.max(1, observations / MOST_VALUES));
  const hasRaw = fits.some(({ process, densities }) => densities && !process.structure.log);
  const trend = trendScore(fits[0].process);
  const scores = fits.map((fit) => {
    if (logLikelihoodOn(fit, rows) === -Infinity || (hasRaw && explodes(fit, recipe))) return -Infinity;
    const errors = rows.map((row) => fit.errors[row]);
    const size = lumpy ? Math.sqrt(dot(errors, errors)) : sum(errors.map(Math.abs));
    const price = (recipe.penalty * allParameters(fit)) / observations + recipe.trackingPenalty * excessTracking(errors);
    const score =
      Math.log(priorOf(fit.process, recipe, lumpy) * driftlessPrior(fit.process, trend, recipe)) -
      sharpness * Math.log(size || Number.MIN_VALUE) -
      price;
    return Math.round(score / SCORE_STEP) * SCORE_STEP;
  });
  return pruned(weightsFromScores(scores), recipe.leastWeight);
}
