/** Standard errors from the curvature of a process's log-likelihood, by the delta method from the optimiser's coordinates. */
import { buildChain } from './chain';
import { filterChain, newPass } from './chain-filter';
import { likelihoodAt, sumsFunction } from './profile';
import { dot, zeros } from '../base/arrays';
import { cholesky, solveCholesky } from '../base/linear';
import type { ModelledSeries } from './modelled-series';
import { meanToIntercept, startsStationary, type Process } from './process';
import type { Coefficients } from '../stored/types';
import { fullLayout, naturalSizes, pack, unpack } from './parameters';

/** Further parameters, which act on the series and not on the equation. Each is counted from its estimate. */
export interface DataCoordinates {
  naturalSizes: number[];
  dataAt(offsets: readonly number[]): ModelledSeries;
}

type Quantity = (coefficients: Coefficients, offsets: readonly number[]) => number;

/** The step of the central differences, as a share of each coordinate's natural size. */
const STEP = 2e-4;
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

/** Gives `null` for a quantity that the data does not identify. Other processes' coefficients are treated as known. */
export function standardErrorsOf(
  process: Process,
  coupled: readonly Process[],
  further: DataCoordinates,
): (quantity: Quantity) => number | null {
  const { structure, coefficients, data } = process;
  const layout = fullLayout(process);
  const own = pack(coefficients, layout);
  const x = [...own, ...zeros(further.naturalSizes.length)];
  const sizes = [...naturalSizes(coefficients, structure.sigma, layout), ...further.naturalSizes];
  const steps = sizes.map((size) => STEP * size);
  const at = (quantity: Quantity, point: readonly number[]): number =>
    quantity(unpack(point, coefficients, layout), point.slice(own.length));

  const onOwnData = likelihoodFunction(process, coupled);
  const likelihood: Quantity = (trial, offsets) => {
    if (offsets.every((offset) => offset === 0)) return onOwnData(trial);
    // The coupled processes know this one by reference, so it is moved in place.
    process.data = further.dataAt(offsets);
    const value = likelihoodFunction(process, coupled)(trial);
    process.data = data;
    return value;
  };
  const factor = cholesky(negatedHessian((point) => at(likelihood, point), x, steps));
  const informed = factor.map((row, i) => row[i] * sizes[i] > 1 / UNINFORMED);

  return (quantity) => {
    const gradient = x.map((_, i) => {
      const moved = (sign: number): number[] => x.map((value, k) => (k === i ? value + sign * steps[i] : value));
      return (at(quantity, moved(1)) - at(quantity, moved(-1))) / (2 * steps[i]);
    });
    const variance = dot(solveCholesky(factor, gradient), gradient);
    const known = variance > 0 && variance < Infinity && gradient.every((entry, i) => entry === 0 || informed[i]);
    return known ? Math.sqrt(variance) : null;
  };
}
