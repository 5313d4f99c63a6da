/**
 * EM for the conditional likelihood (Thiesson et al. 2004, section 3), accelerated.
 *
 * Plain EM moves the regression coefficients by about σ / (σ + γ) of the way to the maximum, so it crawls when σ is small. The same
 * E-step also gives the exact gradient (Fisher's identity), and quasi-Newton steps on it take over after each M-step, starting from
 * the M-step's own matrix stretched by (σ + γ) / σ. A step is kept only if it raises the likelihood.
 */
import { Matrix, pseudoInverse } from 'ml-matrix';
import { buildChain, type Chain, type Strand } from './chain';
import { filterChain, newPass, type ForwardPass } from './chain-filter';
import { smoothChain, type Posterior } from './chain-smoother';
import { equationWeights } from './rules';
import { dot, sum, zeros } from '../base/arrays';
import type { Process } from './process';
import type { Coefficients } from '../stored/types';
import { hasConverged, type Estimates, type Maximiser } from './effort';
import { fullLayout, naturalSizes, pack, unpack, type Layout } from './parameters';
import { ascend, type Objective } from './quasi-newton';

/** An M-step and a fresh start for the quasi-Newton steps, at most this often. */
const ROUNDS = 4;

function symmetricProduct(lower: readonly number[][], vector: readonly number[]): number[] {
  return vector.map((_, i) => {
    let total = 0;
    for (let j = 0; j < vector.length; j++) total += (j <= i ? lower[i][j] : lower[j][i]) * vector[j];
    return total;
  });
}

interface NormalEquations {
  /** Σ E[X (Y − φX)]: the right side of equations 9 and 10, and σ times the gradient. */
  score: number[];
  /** Σ E[X Xᵀ] for the coordinates from `from` up to `to`. */
  matrix(from: number, to: number): Matrix;
}

/** Of the rule's weights, by packed coordinate. The weights are linear in each of those, so a unit difference is exact. */
function weightDerivatives({ structure }: Process, coefficients: Coefficients, layout: Layout): number[][] {
  const weights = equationWeights(structure, coefficients);
  const x = pack(coefficients, layout);
  return x.map((_, k) => {
    const moved = x.map((value, i) => (i === k ? value + 1 : value));
    return equationWeights(structure, unpack(moved, coefficients, layout)).map((weight, j) => weight - weights[j]);
  });
}

function normalEquations(process: Process, coefficients: Coefficients, layout: Layout, products: number[][]): NormalEquations {
  const weights = equationWeights(process.structure, coefficients);
  const derivatives = weightDerivatives(process, coefficients, layout);
  const residual = symmetricProduct(products, weights).map((explained, j) => products[weights.length][j] - explained);
  return {
    score: derivatives.map((derivative) => dot(derivative, residual)),
    matrix(from, to) {
      const block = derivatives.slice(from, to);
      return new Matrix(
        block.map((derivative) => symmetricProduct(products, derivative)).map((row) => block.map((other) => dot(row, other))),
      );
    },
  };
}

/** The pseudo-inverse, taken at a unit diagonal so that a small γ is not mistaken for a singularity. */
function invert(matrix: Matrix): Matrix {
  const scales = matrix.diag().map((entry) => (entry > 0 ? 1 / Math.sqrt(entry) : 0));
  if (!Number.isFinite(matrix.sum())) return Matrix.zeros(matrix.rows, matrix.rows);
  return pseudoInverse(matrix.mulRowVector(scales).mulColumnVector(scales), 1e-13).mulRowVector(scales).mulColumnVector(scales);
}

/** Equations 8 to 10. Seasonal factors multiply the others, so they are solved for in turn, which still never lowers the likelihood. */
function maximisationStep({ process, rules, errors }: Strand, posterior: Posterior): Coefficients {
  const { p, q, seasonalP, seasonalQ, freeBeta0 } = process.structure;
  const products = posterior.products.get(rules.equation) as number[][];
  const layout = { ...fullLayout(process), beta0: freeBeta0 };
  let coefficients = process.coefficients;
  const plainCount = p + q + process.inputs.length + Number(layout.intercept) + Number(layout.beta0);
  for (const [from, to] of [
    [0, plainCount],
    [plainCount, plainCount + seasonalP + seasonalQ],
  ]) {
    if (from === to) continue;
    const { score, matrix } = normalEquations(process, coefficients, layout, products);
    const step = invert(matrix(from, to))
      .mmul(Matrix.columnVector(score.slice(from, to)))
      .getColumn(0);
    const x = pack(coefficients, layout);
    step.forEach((change, i) => (x[from + i] += change));
    coefficients = unpack(x, coefficients, layout);
  }
  // The errors before the first explained row count too, or the step could lower the likelihood.
  const meanSquare = sum(errors.map((node) => posterior.means[node] ** 2 + posterior.variances[node])) / errors.length;
  return { ...coefficients, gamma: coefficients.gamma * meanSquare };
}

/** E-steps and M-steps on the chain of `coupled`, in which only the `free` processes' coefficients move. */
export class ExpectationMaximisation {
  /** Forward passes so far. One with no backward pass, as in a line search, counts as a whole E-step. */
  eSteps = 0;
  private readonly chain: Chain;
  private readonly strands: Strand[];
  private readonly pass: ForwardPass;
  private smoothed: Posterior | null = null;

  constructor(free: readonly Process[], coupled: readonly Process[]) {
    this.chain = buildChain(coupled);
    this.strands = free.map((process) => this.chain.strands.find((strand) => strand.process === process) as Strand);
    this.pass = newPass(
      this.chain,
      this.strands.map(({ rules }) => rules.equation),
    );
  }

  /** Moves to these coefficients and returns the log-likelihood there. */
  expect(coefficients: readonly Coefficients[]): number {
    this.strands.forEach(({ process }, i) => (process.coefficients = coefficients[i]));
    this.eSteps++;
    this.smoothed = null;
    return filterChain(this.chain, this.pass).logLikelihood;
  }

  /** The M-step from the latest `expect`. */
  maximise(): Coefficients[] {
    return this.strands.map((strand) => maximisationStep(strand, this.posterior()));
  }

  /** Of the log-likelihood at the latest `expect`, in the packed coordinates of one process after another. */
  gradient(): number[] {
    const { residuals } = smoothChain(this.chain, this.pass, 'residuals');
    return this.strands.flatMap(({ process, rules }) =>
      weightDerivatives(process, process.coefficients, fullLayout(process)).map(
        (derivative) => dot(derivative, residuals.get(rules.equation) as number[]) / process.structure.sigma,
      ),
    );
  }

  /** Each process's M-step equations at the latest `expect`. */
  equations(): NormalEquations[] {
    return this.strands.map(({ process, rules }) =>
      normalEquations(
        process,
        process.coefficients,
        fullLayout(process),
        this.posterior().products.get(rules.equation) as number[][],
      ),
    );
  }

  private posterior(): Posterior {
    return (this.smoothed ??= smoothChain(this.chain, this.pass));
  }
}

function blockDiagonal(blocks: readonly number[][][]): number[][] {
  const size = sum(blocks.map((block) => block.length));
  const rows: number[][] = [];
  for (const block of blocks) {
    const before = rows.length;
    for (const row of block) rows.push([...zeros(before), ...row, ...zeros(size - before - row.length)]);
  }
  return rows;
}

/** `onStep` hears the log-likelihood after each step that is kept. */
export function emMaximiser(
  free: readonly Process[],
  coupled: readonly Process[],
  onStep?: (logLikelihood: number) => void,
): Maximiser {
  const em = new ExpectationMaximisation(free, coupled);
  const layouts = free.map(fullLayout);
  const sigmas = free.map(({ structure }) => structure.sigma);

  return (start, effort) => {
    const before = em.eSteps;
    let estimates: Estimates = { coefficients: start.slice(), logLikelihood: -Infinity, remaining: Infinity, evaluations: 0 };
    for (let round = 0; round < ROUNDS && !hasConverged(estimates, effort); round++) {
      if (!Number.isFinite(em.expect(estimates.coefficients))) break;
      const base = em.maximise();
      const value = em.expect(base);
      if (!Number.isFinite(value)) break;
      onStep?.(value);
      const packed = base.map((c, i) => pack(c, layouts[i]));
      const unpackAll = (x: readonly number[]): Coefficients[] =>
        base.map((c, i) => unpack(x, c, layouts[i], sum(packed.slice(0, i).map((part) => part.length))));
      const objective: Objective = {
        value: (x) => em.expect(unpackAll(x)),
        gradient: () => em.gradient(),
      };
      const blocks = em.equations().map(({ score, matrix }, i) =>
        invert(matrix(0, score.length))
          .mul(sigmas[i] + base[i].gamma * base[i].beta0 ** 2)
          .to2DArray(),
      );
      const reach = base.flatMap((c, i) => naturalSizes(c, sigmas[i], layouts[i]).map((size) => size / 2));
      const peak = ascend(objective, packed.flat(), value, { ...effort, inverseCurvature: blockDiagonal(blocks), reach, onStep });
      estimates = { coefficients: unpackAll(peak.x), logLikelihood: peak.value, remaining: peak.remaining, evaluations: 0 };
    }
    return { ...estimates, evaluations: em.eSteps - before };
  };
}
