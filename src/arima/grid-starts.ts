/**
 * A survey of the conditional likelihood along the first MA coefficient. Given that coefficient, the intercept, AR and cross terms
 * follow by generalised least squares, so one coarse grid finds the neighbourhood of every maximum of a model with q = 1.
 */
import { LARGE_PRODUCT } from './chandrasekhar';
import { floats } from '../base/arrays';
import { fromProducts, type Lagged, type Regression } from '../base/linear';

/** Closer together near the unit roots, where the likelihood turns quickly. */
const GRID = [-0.99, -0.94, -0.86, -0.72, -0.5, -0.25, 0, 0.25, 0.5, 0.72, 0.86, 0.94, 0.99];
/** A peak that is this much log-likelihood below the highest is not worth climbing. */
const OUT_OF_REACH = 3;

export interface GridMaximum {
  beta: number;
  /** Its variance is that of the errors, γ. */
  fit: Regression;
}

/** The rows from `from` on in which nothing is missing, one after another. */
function completeRows(columns: readonly Lagged[], from: number): number[] {
  const cells: number[] = [];
  for (let t = from; t < columns[0].values.length; t++) {
    let check = 0;
    for (let k = 0; k < columns.length; k++) check += columns[k].values[t - columns[k].lag];
    if (check === check) for (let k = 0; k < columns.length; k++) cells.push(columns[k].values[t - columns[k].lag]);
  }
  return cells;
}

/** Regresses each row less its prediction from the rows before it, under the tridiagonal covariance of an MA(1). */
function fitAt(beta: number, cells: readonly number[], size: number, noise: number): GridMaximum & { height: number } {
  const totals = floats(size * size);
  const row = floats(size);
  const own = 1 + beta * beta + noise;
  let precision = 0;
  let determinant = 1;
  let logDeterminant = 0;
  for (let at = 0; at < cells.length; at += size) {
    const carry = beta * precision;
    const variance = own - beta * carry;
    precision = 1 / variance;
    determinant *= variance;
    if (determinant > LARGE_PRODUCT) {
      logDeterminant += Math.log(determinant);
      determinant = 1;
    }
    for (let i = 0, entry = 0; i < size; i++) {
      const weighted = (row[i] = cells[at + i] - carry * row[i]) * precision;
      for (let j = 0; j <= i; j++) totals[entry++] += weighted * row[j];
    }
  }
  const products: number[][] = [];
  for (let i = 0, entry = 0; i < size; i++) {
    products.push([]);
    for (let j = 0; j <= i; j++) products[i].push(totals[entry++]);
  }
  const count = cells.length / size;
  const fit = fromProducts(products, count);
  return { beta, fit, height: -0.5 * (count * Math.log(fit.variance) + logDeterminant + Math.log(determinant)) };
}

/** The last of `columns` is the response. `noise` is σ / γ. Highest first. */
export function gridMaxima(columns: readonly Lagged[], from: number, noise: number): GridMaximum[] {
  const cells = completeRows(columns, from);
  const survey = GRID.map((beta) => fitAt(beta, cells, columns.length, noise));
  const lowestKept = survey.reduce((top, { height }) => Math.max(top, height), -Infinity) - OUT_OF_REACH;
  const peaks = survey.filter(
    ({ height }, i) =>
      height >= lowestKept &&
      (i === 0 || survey[i - 1].height < height) &&
      (i === GRID.length - 1 || survey[i + 1].height <= height),
  );
  return peaks.sort((a, b) => b.height - a.height);
}
