import type { Coefficients } from '../stored/types';

/** How hard to look for the maximum. */
export interface Effort {
  /** In units of log-likelihood. */
  tolerance: number;
  iterations: number;
}

/** For a model that stands alone: its coefficients are right to about a ten-thousandth of their standard errors. */
export const EXACT: Effort = { tolerance: 1e-9, iterations: 400 };
/** For telling which of several starts leads highest. */
export const SCOUT: Effort = { tolerance: 1e-3, iterations: 60 };
/** For a model that only serves another: a predictor's, or the one under which effects are sized. */
export const AUXILIARY: Effort = { tolerance: 1e-2, iterations: 30 };

/** For a member of an average. The likelihood of few values is flat, so the same tolerance would leave it far from its maximum. */
export function memberEffort(values: number): Effort {
  return { tolerance: Math.min(0.3, 0.004 * values), iterations: 30 };
}

/** A fit has converged when the gain that remains is below this, or below its own tolerance. */
const NEGLIGIBLE_GAIN = 1e-4;

/** Where one climb ended, for each process that was free to move. */
export interface Estimates {
  coefficients: Coefficients[];
  logLikelihood: number;
  remaining: number;
  evaluations: number;
}

/** Climbs from a start that holds coefficients for each free process. */
export type Maximiser = (start: readonly Coefficients[], effort: Effort) => Estimates;

export function hasConverged({ remaining }: Estimates, { tolerance }: Effort): boolean {
  return remaining < Math.max(NEGLIGIBLE_GAIN, tolerance);
}
