/** A process's coefficients by name, with standard errors from the curvature of its log-likelihood. */
import { fullLayout, naturalSizes, pack, unpack } from '../estimation/parameters';
import { buildChain } from '../inference/chain';
import { filterChain, newPass } from '../inference/chain-filter';
import { likelihoodAt, sumsFunction } from '../inference/profile';
import { sum, zeros } from '../math/arrays';
import { cholesky, solveCholesky } from '../math/linear';
import { meanToIntercept, startsStationary, type Process } from '../model/process';
import type { Coefficients } from '../model/types';
import type { CoefficientEstimate } from '../results';

/** The step of the central differences, as a share of each coordinate's natural size. */
const STEP = 2e-4;
/** γ below this share of σ has gone to zero. */
const VANISHED = 1e-3;
/** A standard error of this many natural sizes, or more, means that the data says nothing. */
const UNINFORMED = 10;

/** The log-likelihood of all of `coupled`, up to a constant, as a function of this process's coefficients. */
function likelihoodFunction(process: Process, coupled: readonly Process[]): (coefficients: Coefficients) => number {
  if (coupled.length === 1 && startsStationary(process)) {
    const sumsAt = sumsFunction(process);
    return (coefficients) => likelihoodAt(sumsAt(coefficients), coefficients.intercept / meanToIntercept(coefficients));
  }
  const chain = buildChain(coupled);
  const pass = newPass(chain, 'nothing');
  const fitted = process.coefficients;
  return (coefficients) => {
    process.coefficients = coefficients;
    const { logLikelihood } = filterChain(chain, pass);
    process.coefficients = fitted;
    return logLikelihood;
  };
}

/** Whether the σ floor has taken over the whole error variance. */
export function gammaVanished({ coefficients, structure }: Process): boolean {
  return coefficients.gamma * coefficients.beta0 ** 2 < VANISHED * structure.sigma;
}

function negatedHessian(f: (x: readonly number[]) => number, x: readonly number[], steps: readonly number[]): number[][] {
  const at = (i: number, j: number, sign: number): number =>
    f(x.map((value, k) => (k === i || k === j ? value + sign * steps[k] : value)));
  const centre = f(x);
  const bend = (i: number, j: number): number => 2 * centre - at(i, j, 1) - at(i, j, -1);
  const own = x.map((_, i) => bend(i, i));
  return x.map((_, i) =>
    zeros(i + 1).map((__, j) => (i === j ? own[i] : (bend(i, j) - own[i] - own[j]) / 2) / (steps[i] * steps[j])),
  );
}

interface Quantity {
  name: string;
  of: (c: Coefficients) => number;
  /** False where the model's form leaves it open whatever the data. */
  identified: boolean;
}

function quantitiesOf(process: Process, names: readonly string[]): Quantity[] {
  const { structure, inputs, data } = process;
  const errorsKnown = !structure.freeBeta0 && !gammaVanished(process);
  const quantities: Quantity[] = [];
  const add = (name: string, of: Quantity['of'], identified = true): unknown => quantities.push({ name, of, identified });
  const { ar, ma, seasonalAr, seasonalMa } = process.coefficients;
  ar.forEach((_, i) => add(`AR ${i + 1}`, (c) => c.ar[i]));
  if (structure.freeBeta0) add('MA 0 (β0)', (c) => c.beta0, false);
  ma.forEach((_, i) => add(`MA ${i + 1}`, (c) => (structure.freeBeta0 ? c.ma[i] : c.ma[i] / c.beta0), errorsKnown));
  seasonalAr.forEach((_, i) => add(`Seasonal AR ${i + 1}`, (c) => c.seasonalAr[i]));
  seasonalMa.forEach((_, i) => add(`Seasonal MA ${i + 1}`, (c) => c.seasonalMa[i], !gammaVanished(process)));
  inputs.forEach(({ source, lag }, i) => add(`${names[source.series]}@${lag}`, (c) => c.cross[i]));
  if (structure.constant) add('Intercept (ζ)', (c) => c.intercept);
  if (structure.constant && inputs.length === 0 && meanToIntercept(process.coefficients) > 0) {
    const { centre, scale } = data.transform;
    const name = `${data.delta.degree > 0 ? 'Drift' : 'Mean'} (${structure.log ? 'logs' : "data's units"})`;
    const perRow = structure.d === 0 && structure.seasonalD === 1 ? structure.period : 1;
    add(name, (c) => (centre + (scale * c.intercept) / meanToIntercept(c)) / perRow);
  }
  add('Error variance (γ)', (c) => (structure.freeBeta0 ? c.gamma : c.gamma * c.beta0 ** 2), errorsKnown);
  return quantities;
}

/** By the delta method from the optimiser's coordinates. Other processes' coefficients are treated as known. */
export function coefficientEstimates(
  process: Process,
  coupled: readonly Process[],
  names: readonly string[],
): CoefficientEstimate[] {
  const { structure, coefficients } = process;
  const layout = fullLayout(process);
  const quantities = quantitiesOf(process, names);
  const x = pack(coefficients, layout);
  const sizes = naturalSizes(coefficients, structure.sigma, layout);
  const steps = sizes.map((size) => STEP * size);
  const at = (point: readonly number[]): Coefficients => unpack(point, coefficients, layout);
  const likelihood = likelihoodFunction(process, coupled);
  const factor = cholesky(negatedHessian((point) => likelihood(at(point)), x, steps));
  const informed = factor.map((row, i) => row[i] * sizes[i] > 1 / UNINFORMED);

  return quantities.map(({ name, of, identified }) => {
    const gradient = x.map((_, i) => {
      const moved = (sign: number): number => of(at(x.map((value, k) => (k === i ? value + sign * steps[i] : value))));
      return (moved(1) - moved(-1)) / (2 * steps[i]);
    });
    const variance = sum(solveCholesky(factor, gradient).map((entry, i) => entry * gradient[i]));
    const known = identified && variance > 0 && variance < Infinity && gradient.every((entry, i) => entry === 0 || informed[i]);
    return { name, value: of(coefficients), standardError: known ? Math.sqrt(variance) : null };
  });
}
