/**
 * Regression with σARIMA errors: x = Σ size_k · column_k + the process. One-step errors are linear in the data, so each column is
 * passed through the process's own filter, and least squares on what comes out is generalised least squares, blanks and all.
 */
import { predictRows } from './predict';
import { dot, floats, moments, zeros } from '../base/arrays';
import { cholesky, diagonal, solveCholesky } from '../base/linear';
import { continuation } from './differencing';
import { unitAt } from './modelled-series';
import type { Process } from './process';

/** The process on its series less `effect`, which is in the units of the values, or of their logs where it takes those. */
export function lessEffect(process: Process, effect: Float64Array): Process {
  const { data } = process;
  const change = floats(effect.length);
  const levels = floats(effect.length);
  const w = floats(effect.length);
  for (let t = 0; t < effect.length; t++) {
    change[t] = effect[t] / unitAt(data, t);
    levels[t] = data.levels[t] - change[t];
    w[t] = t < data.first + data.delta.degree ? NaN : data.w[t] - change[t] + continuation(data.delta, change, t);
  }
  return { ...process, data: { ...data, levels, w } };
}

/**
 * The lower triangle of the sums of products of the filtered columns and, last, of the process's own errors. Where the process has an
 * intercept, that comes first.
 */
export function filteredProducts(process: Process, columns: readonly Float64Array[]): { products: number[][]; count: number } {
  const { mean, variance } = predictRows(process);
  const { levels } = process.data;
  const rows: number[] = [];
  for (let t = 0; t < levels.length; t++) if (!Number.isNaN(levels[t] - mean[t])) rows.push(t);
  const weights = rows.map((t) => 1 / Math.sqrt(variance[t]));
  const errors = rows.map((t, i) => (levels[t] - mean[t]) * weights[i]);

  const { coefficients, structure } = process;
  const raised = structure.constant
    ? [{ ...process, coefficients: { ...coefficients, intercept: coefficients.intercept + 1 } }]
    : [];
  const filtered = [...raised, ...columns.map((column) => lessEffect(process, column))].map((moved) => {
    const predicted = predictRows(moved).mean;
    const column = rows.map((t, i) => errors[i] - (moved.data.levels[t] - predicted[t]) * weights[i]);
    // What is left of a column that the differencing removes is rounding.
    const { min, max } = moments(moved.data.levels.map((level, t) => level - levels[t]));
    return dot(column, column) > (ERASED * Math.max(-min, max)) ** 2 ? column : zeros(rows.length);
  });
  filtered.push(errors);
  return { products: filtered.map((a, i) => filtered.slice(0, i + 1).map((b) => dot(a, b))), count: rows.length };
}

const ERASED = 1e-7;

export interface Sizes {
  sizes: number[];
  /** NaN for a column that is constant, or that those before it determine. Its size is 0. */
  standardErrors: number[];
  /** The standard deviation of the one-step errors that remain, as a multiple of the process's own. */
  deviation: number;
}

/** From `filteredProducts`, for the columns after the first `skipped`. */
export function leastSquaresSizes(products: readonly number[][], count: number, skipped: number): Sizes {
  const size = products.length - 1;
  const factor = cholesky(products);
  const used = factor.slice(0, size).filter((row, i) => row[i] > 0).length;
  const deviation = factor[size][size] / Math.sqrt(Math.max(1, count - used));
  const unit = diagonal(zeros(size).fill(1));
  const standardErrors = unit.map((row, i) => (factor[i][i] > 0 ? deviation * Math.sqrt(solveCholesky(factor, row)[i]) : NaN));
  return {
    sizes: solveCholesky(factor, products[size].slice(0, size)).slice(skipped),
    standardErrors: standardErrors.slice(skipped),
    deviation,
  };
}

export function estimateSizes(process: Process, columns: readonly Float64Array[]): Sizes {
  const { products, count } = filteredProducts(process, columns);
  return leastSquaresSizes(products, count, Number(process.structure.constant));
}

export function combined(columns: readonly Float64Array[], sizes: readonly number[], rows: number): Float64Array {
  const total = floats(rows);
  columns.forEach((column, k) => {
    for (let t = 0; t < rows; t++) total[t] += sizes[k] * column[t];
  });
  return total;
}
