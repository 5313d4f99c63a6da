/** How wide the intervals of the automatic mode's members are, beyond what their own equations say. */
import { allParameters, sharedRows, type ScoredFit } from '../arima/scoring';
import { dot, moments, sum } from '../base/arrays';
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

/** The recent squared errors over all of them. */
export function recentErrors(squares: Float64Array): number {
  let [recentCount, recent] = [0, 0];
  for (const square of squares) {
    if (Number.isNaN(square)) continue;
    recentCount = MEMORY * recentCount + 1;
    recent = MEMORY * recent + square;
  }
  return Math.max(LEAST_RECENT_SHARE, recent / recentCount / moments(squares).mean || 1);
}

/** The member's errors beside its own variance: less than 1 where σ holds that variance up, and following the recent errors. */
function errorFactor({ squaredErrors }: ScoredFit, recipe: Recipe): number {
  const { mean } = moments(squaredErrors);
  return mean > 0 ? Math.min(1, mean) * recentErrors(squaredErrors) ** recipe.recency : 1;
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
