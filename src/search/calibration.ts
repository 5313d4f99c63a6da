/** How wide the intervals of the automatic mode's members are, beyond what their own equations say. */
import { allParameters, sharedRows, type ScoredFit } from '../arima/scoring';
import { dot, sum } from '../base/arrays';
import { explainedCount } from '../arima/process';
import type { Recipe } from './recipe';

/** In the recent squared errors, each row counts this much of the next. */
const MEMORY = 0.85;
/** Keep a run of perfect predictions, or a mixture that happens to fit, from shrinking the intervals to nothing. */
const LEAST_RECENT_SHARE = 0.1;
const LEAST_AGREEMENT = 0.7;

/** Widens a variance for the error in the estimates. */
export function estimationFactor(fit: ScoredFit, recipe: Recipe): number {
  const parameters = allParameters(fit);
  return 1 + (recipe.shortage + parameters) / Math.max(1, explainedCount(fit.process) - parameters);
}

/** The member's errors beside its own variance: less than 1 where σ holds that variance up, and following the recent errors. */
function errorFactor({ squaredErrors }: ScoredFit, recipe: Recipe): number {
  let [count, all, recentCount, recent] = [0, 0, 0, 0];
  for (const square of squaredErrors) {
    if (Number.isNaN(square)) continue;
    count++;
    all += square;
    recentCount = MEMORY * recentCount + 1;
    recent = MEMORY * recent + square;
  }
  if (!(all > 0)) return 1;
  const recentShare = Math.max(LEAST_RECENT_SHARE, recent / recentCount / (all / count));
  return Math.min(1, all / count) * recentShare ** recipe.recency;
}

/**
 * The squared errors of the members' average over their own, which is 1 when they agree. What they disagree on is in each one's errors,
 * and would otherwise widen the mixture a second time.
 */
function agreementOf(fits: readonly ScoredFit[], weights: readonly number[]): number {
  let [together, apart] = [0, 0];
  for (const row of sharedRows(fits.map(({ process }) => process))) {
    const errors = fits.map((fit) => fit.errors[row]);
    together += dot(errors, weights) ** 2;
    apart += sum(errors.map((error, i) => weights[i] * error * error));
  }
  return Math.max(LEAST_AGREEMENT, together / apart || 1);
}

/** The intercept is a mean of the moving-average part, whose long-run variance is γ β(1)² + σ. */
function interceptVariance({ process }: ScoredFit): number {
  const { structure, coefficients } = process;
  const total = (coefficients.beta0 + sum(coefficients.ma)) * (1 + sum(coefficients.seasonalMa));
  return structure.constant ? (coefficients.gamma * total * total + structure.sigma) / explainedCount(process) : 0;
}

/** Sets what each member's intervals carry beyond its own errors. The `weights` are positive and add up to 1. */
export function calibrate(fits: readonly ScoredFit[], weights: readonly number[], recipe: Recipe): void {
  const shared = recipe.widening * agreementOf(fits, weights) ** recipe.narrowing;
  for (const fit of fits) {
    fit.process.varianceFactor = shared * estimationFactor(fit, recipe) * errorFactor(fit, recipe);
    fit.process.interceptVariance = recipe.driftUncertainty ? interceptVariance(fit) : 0;
  }
}
