/** What an option is when it is left out. */
import type { Method } from './options';

export const DEFAULTS = {
  sigma: 0.01,
  /** The rows that the holdout search keeps back. */
  validation: 12,
  level: 0.95,
  horizon: 12,
} as const;

/** The defaults that differ between the automatic mode and a named model. */
export const MODE_DEFAULTS = {
  automatic: {
    search: 'average',
    d: 'auto',
    log: 'auto',
    predictors: 'auto',
    shocks: 'auto',
    effects: 'auto',
    limits: 'auto',
    reconcile: 'auto',
  },
  named: {
    search: 'aicc',
    d: 0,
    log: false,
    predictors: 'none',
    shocks: 'none',
    effects: 'none',
    limits: 'none',
    reconcile: 'none',
  },
} as const;

/** A constant after two differences would be a quadratic trend. */
export const defaultConstant = (differences: number): boolean => differences < 2;

/** The paper's EM serves the paper's models. It cannot move at σ = 0, and the exact likelihood is faster with a season. */
export function defaultMethod(automatic: boolean, seasonal: boolean, sigma: number): Method {
  return !automatic && !seasonal && sigma > 0 ? 'em' : 'ml';
}

/** With more targets than this, no predictors are looked for unasked: the screen costs more than the fits, and what it finds is chance. */
export const MOST_TARGETS_SCREENED = 50;
