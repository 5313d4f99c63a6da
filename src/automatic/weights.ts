/** How much each member of the automatic mode counts, and how wide its intervals are. */
import { allParameters, logLikelihoodOn, pruned, sharedRows, weightsFromScores, type ScoredFit } from '../candidates/scoring';
import type { Cleaning } from '../effects/cleaning';
import { impulseResponse } from '../inference/stationary';
import { dot, sum } from '../math/arrays';
import { multiply } from '../model/polynomial';
import { explainedCount, recursionOf } from '../model/process';
import { hasSeasonalTerms } from '../model/structure';
import type { Plan } from '../planning/plan';
import { P } from '../tune';
import type { Recipe } from './recipe';

/** The seasonal members' prior stops growing here, where the data that it was measured on ends. */
const MOST_SEASONS = 30;
/** In the recent squared errors, each row counts this much of the next. */
const MEMORY = 0.85;
/** Keeps a run of perfect predictions from shrinking the intervals to nothing. */
const LEAST_RECENT_SHARE = 0.1;
/** How many steps ahead a member's spread is judged. */
const FAR_AHEAD = 12;

/** Widens a variance for the error in the estimates. */
function estimationFactor(fit: ScoredFit, recipe: Recipe): number {
  const parameters = allParameters(fit);
  return 1 + ((P.shortage ?? 3) + parameters) / Math.max(1, explainedCount(fit.process) - parameters);
}

/** Whether a member in logs fans out so fast, or is so loosely estimated, that its upper bound would be astronomical. */
function explodes(fit: ScoredFit, recipe: Recipe): boolean {
  const { structure, coefficients, data } = fit.process;
  if (!structure.log) return false;
  const recursion = recursionOf(structure, coefficients);
  const response = impulseResponse({ ...recursion, ar: multiply(recursion.ar, data.delta.polynomial) }, FAR_AHEAD);
  const added = dot(response, response) * estimationFactor(fit, recipe) - response[0] ** 2;
  return added * data.transform.scale ** 2 > recipe.widestLogs;
}

/**
 * The likelihood enters per observation, as if there were only `sharpness` of them. Every member is wrong in its own way, and a long
 * history would otherwise hand all the weight to one on the evidence of one-step errors alone.
 */
export function memberWeights(fits: readonly ScoredFit[], plan: Plan, recipe: Recipe): number[] {
  const rows = sharedRows(fits.map(({ process }) => process));
  const { first, last } = fits[0].process.data;
  const seasons = Math.min((last - first + 1) / plan.period, MOST_SEASONS);
  const observations = Math.max(...fits.map(({ process }) => explainedCount(process)));
  const hasRaw = fits.some(({ process, densities }) => densities && !process.structure.log);
  const scores = fits.map((fit) => {
    if (hasRaw && explodes(fit, recipe)) return -Infinity;
    const { structure, inputs } = fit.process;
    const seasonal = hasSeasonalTerms(structure);
    const prior =
      (seasonal ? (seasons / recipe.evenSeasons) ** recipe.seasonsPower : 1) * (inputs.length > 0 ? recipe.predictorPrior : 1);
    const parameters = allParameters(fit);
    const meanDensity = logLikelihoodOn(fit, rows) / Math.max(1, rows.length);
    if (meanDensity === -Infinity) return -Infinity;
    const meanError = sum(rows.map((row) => Math.abs(fit.absoluteErrors[row]) * (P.wm ?? 1) ** (last - row)));
    const key = `p${structure.p}${structure.d}${structure.q}${structure.seasonalP}${structure.seasonalD}${structure.seasonalQ}`;
    const recent = rows.slice(-(P.tn ?? 12)).map((row) => fit.absoluteErrors[row]);
    const tracking = sum(recent) ** 2 / dot(recent, recent) || 0;
    return Math.log(prior) - (P.tr ?? 0) * Math.max(0, tracking - (P.t0 ?? 5)) + (P[key] ?? (key === 'p011011' ? -1 : 0)) + (structure.log ? (P.lg ?? 0) : 0) + (seasonal && fit.process.data.effect && !fit.process.data.complete ? (P.shs ?? 0) : 0) + (P.sh ?? 0) * meanDensity - (P.mae ?? 5) * Math.log(meanError) - ((P.pen ?? 16) * parameters) / observations;
  });
  return pruned(weightsFromScores(scores), recipe.leastWeight);
}

function recentShare(squaredErrors: Float64Array): number {
  let [count, all, recentCount, recent] = [0, 0, 0, 0];
  for (let t = 0; t < squaredErrors.length; t++) {
    if (Number.isNaN(squaredErrors[t])) continue;
    count++;
    all += squaredErrors[t];
    recentCount = (P.mem ?? MEMORY) * recentCount + 1;
    recent = (P.mem ?? MEMORY) * recent + squaredErrors[t];
  }
  return all > 0 ? Math.max(LEAST_RECENT_SHARE, recent / recentCount / (all / count)) : 1;
}

/** Sets what the member's intervals carry beyond its own errors. `weight` is its share of the mixture. */
export function calibrate(fit: ScoredFit, weight: number, recipe: Recipe): void {
  const { process, squaredErrors } = fit;
  const { structure, coefficients } = process;
  const count = explainedCount(process);
  const narrowing = weight < 1 && structure.period > 1 ? (P.narrowing ?? 0.6) : 1;
  process.varianceFactor = (P.vf ?? 1.15) * (hasSeasonalTerms(structure) ? (P.sv ?? 1) : 1) * narrowing * estimationFactor(fit, recipe) * recentShare(squaredErrors) ** recipe.recency;
  // The intercept is a mean of the moving-average part, whose long-run variance is γ β(1)² + σ.
  const total = (coefficients.beta0 + sum(coefficients.ma)) * (1 + sum(coefficients.seasonalMa));
  process.interceptVariance =
    structure.constant && recipe.driftUncertainty ? (coefficients.gamma * total * total + structure.sigma) / count : 0;
}

/** The chance of a turbulent future. A series that has had shocks will have more. */
export function turbulenceOf({ shocks }: Cleaning, recipe: Recipe): number {
  void recipe;
  return Math.min(0.3, (P.tw ?? 0.12) + (P.tws ?? 0) * shocks.length);
}
