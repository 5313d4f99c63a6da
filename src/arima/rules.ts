/** The conditional distributions that a process's coefficients give to its nodes in the chain. */
import { sum, zeros } from '../base/arrays';
import { cholesky } from '../base/linear';
import { productLags } from '../stored/polynomial';
import { recursionOf, startsStationary, type Process, type Recursion } from './process';
import type { Coefficients, Structure } from '../stored/types';
import { autocovariances, impulseResponse } from './stationary';

/** node ~ N(Σ weight_j · parent_j, variance). */
export interface Rule {
  weights: number[];
  variance: number;
}

export interface Rules {
  /** Parents: 1, past w, present and past e, inputs. */
  equation: Rule;
  /** Parents: w, past levels. */
  level: Rule;
  /** For a stationary start, the values of w before the first row, latest first. Parents: 1, the errors then, further unit shocks. */
  presample: Rule[];
}

/** Keeps the likelihood bounded when σ = 0 and the fit is exact. */
export const LEAST_VARIANCE = 1e-14;

export function emptyRules(process: Process): Rules {
  const { structure, data } = process;
  const presampleCount = startsStationary(process) ? structure.p + structure.seasonalP * structure.period : 0;
  return {
    equation: { weights: [], variance: Math.max(structure.sigma, LEAST_VARIANCE) },
    level: { weights: [1, ...data.delta.lags.map((lag) => -data.delta.polynomial[lag])], variance: 0 },
    presample: zeros(presampleCount).map(() => ({ weights: [], variance: 0 })),
  };
}

export function equationWeights(structure: Structure, coefficients: Coefficients): number[] {
  const { ar, ma } = recursionOf(structure, coefficients);
  return [
    coefficients.intercept,
    ...productLags(structure.p, structure.seasonalP, structure.period)
      .slice(1)
      .map((lag) => -ar[lag]),
    ...productLags(structure.q, structure.seasonalQ, structure.period).map((lag) => ma[lag]),
    ...coefficients.cross,
  ];
}

/** w_{−i} = mean + Σ_j ψ_{j−i} e_{−j} + a remainder, whose covariance is what the errors leave of the stationary one. */
function presampleWeights(recursion: Recursion, intercept: number): number[][] {
  const count = recursion.ar.length - 1;
  const errorCount = recursion.ma.length - 1;
  const covariances = autocovariances(recursion);
  const psi = impulseResponse(recursion, errorCount);
  const onErrors = zeros(count).map((_, i) => psi.map((__, j) => (j >= i ? psi[j - i] : 0)));
  const remainder = onErrors.map((row, i) =>
    zeros(i + 1).map((_, k) => row.reduce((rest, weight, j) => rest - weight * onErrors[k][j], covariances[i - k])),
  );
  const mean = intercept / sum(recursion.ar);
  return cholesky(remainder).map((row, i) => [mean, ...onErrors[i], ...row, ...zeros(count - row.length)]);
}

/** Brings the rules up to date with the process's coefficients. */
export function refreshRules(rules: Rules, { structure, coefficients }: Process): void {
  rules.equation.weights = equationWeights(structure, coefficients);
  if (rules.presample.length === 0) return;
  presampleWeights(recursionOf(structure, coefficients), coefficients.intercept).forEach((weights, i) => {
    rules.presample[i].weights = weights;
  });
}
