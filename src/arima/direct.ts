/** Direct maximisation of the likelihood, with numerical derivatives. It needs no σ, so it also gives classical ARIMA. */
import { buildChain } from './chain';
import { filterChain, newPass } from './chain-filter';
import { likelihoodAt, squaresAt, sumsFunction } from './profile';
import { LEAST_VARIANCE } from './rules';
import { sum } from '../base/arrays';
import { diagonal } from '../base/linear';
import { explainedCount, meanToIntercept, type Process } from './process';
import type { Coefficients } from '../stored/types';
import type { Effort, Maximiser } from './effort';
import { fullLayout, naturalSizes, pack, unpack, type Layout } from './parameters';
import { ascend, withNumericalGradient, type Maximum } from './quasi-newton';

function climb(
  value: (x: readonly number[]) => number,
  start: number[],
  sizes: number[],
  count: number,
  effort: Effort,
): Maximum {
  const reach = sizes.map((size) => size / 2);
  const inverseCurvature = diagonal(sizes.map((size) => (size * size) / count));
  const { tolerance, iterations } = effort;
  return ascend(withNumericalGradient(value, reach), start, value(start), { tolerance, iterations, inverseCurvature, reach });
}

/** For one process with a stationary start, through the fast filters. The mean, and at σ = 0 the scale, are solved for. */
export function profileMaximiser(process: Process): Maximiser {
  const { structure } = process;
  const classical = structure.sigma === 0;
  const layout: Layout = { intercept: false, beta0: !classical, stationary: true };
  const sumsAt = sumsFunction(process);
  const count = explainedCount(process);

  return ([start], effort) => {
    let evaluations = 0;
    let best = -Infinity;
    let coefficients = start;
    const value = (x: readonly number[]): number => {
      evaluations++;
      const trial = unpack(x, start, layout);
      const sums = sumsAt(trial);
      const mean = structure.constant ? sums.mixed / sums.meanPrecision : 0;
      const factor = classical ? Math.max(squaresAt(sums, mean) / count, LEAST_VARIANCE / trial.gamma) : 1;
      const logLikelihood = sums.count === count ? likelihoodAt(sums, mean, factor) : NaN;
      if (logLikelihood > best) {
        best = logLikelihood;
        trial.intercept = mean * meanToIntercept(trial);
        trial.gamma *= factor;
        coefficients = trial;
      }
      return logLikelihood;
    };
    const { remaining } = climb(value, pack(start, layout), naturalSizes(start, structure.sigma, layout), count, effort);
    return { coefficients: [coefficients], logLikelihood: best, remaining, evaluations };
  };
}

/** For any processes, through the chain of `coupled`, in which only the `free` ones' coefficients move. */
export function chainMaximiser(free: readonly Process[], coupled: readonly Process[]): Maximiser {
  const chain = buildChain(coupled);
  const pass = newPass(chain, 'nothing');
  const layouts = free.map(fullLayout);
  const count = sum(free.map(explainedCount)) / free.length;

  return (start, effort) => {
    let evaluations = 0;
    const packed = start.map((c, i) => pack(c, layouts[i]));
    const offsets = packed.map((_, i) => sum(packed.slice(0, i).map((part) => part.length)));
    const unpackAll = (x: readonly number[]): Coefficients[] => start.map((c, i) => unpack(x, c, layouts[i], offsets[i]));
    const value = (x: readonly number[]): number => {
      evaluations++;
      unpackAll(x).forEach((coefficients, i) => (free[i].coefficients = coefficients));
      return filterChain(chain, pass).logLikelihood;
    };
    const sizes = start.flatMap((c, i) => naturalSizes(c, free[i].structure.sigma, layouts[i]));
    const peak = climb(value, packed.flat(), sizes, count, effort);
    return { coefficients: unpackAll(peak.x), logLikelihood: peak.value, remaining: peak.remaining, evaluations };
  };
}
