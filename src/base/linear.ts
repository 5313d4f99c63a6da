/** Small symmetric systems in the inner loops of a search, where a general matrix library's overhead would dominate. */
import { zeros } from './arrays';

/** A pivot below this share of its diagonal entry marks a variable that the earlier ones determine. */
const DEPENDENT = 1e-11;

/** Lower-triangular L with L Lᵀ = matrix, read from its lower triangle. A dependent variable gets a column of zeros. */
export function cholesky(matrix: readonly number[][]): number[][] {
  const factor: number[][] = [];
  for (let i = 0; i < matrix.length; i++) {
    const row = zeros(i + 1);
    factor.push(row);
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= row[k] * factor[j][k];
      if (j < i) row[j] = factor[j][j] > 0 ? rest / factor[j][j] : 0;
      else row[j] = rest > DEPENDENT * Math.abs(matrix[i][i]) ? Math.sqrt(rest) : 0;
    }
  }
  return factor;
}

/** Solves L Lᵀ x = right, with 0 for each dependent variable. */
export function solveCholesky(factor: readonly number[][], right: readonly number[]): number[] {
  const size = right.length;
  const x = right.slice();
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) x[i] -= factor[i][k] * x[k];
    x[i] = factor[i][i] > 0 ? x[i] / factor[i][i] : 0;
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let k = i + 1; k < size; k++) x[i] -= factor[k][i] * x[k];
    x[i] = factor[i][i] > 0 ? x[i] / factor[i][i] : 0;
  }
  return x;
}

export function diagonal(entries: readonly number[]): number[][] {
  return entries.map((entry, i) => {
    const row = zeros(entries.length);
    row[i] = entry;
    return row;
  });
}

/** A regressor: `values`, read `lag` rows back. */
export interface Lagged {
  values: Float64Array;
  lag: number;
}

export interface Regression {
  coefficients: number[];
  /** Mean squared residual. */
  variance: number;
  count: number;
  /** Regressors that the earlier ones determine. Their coefficients are 0. */
  dependent: boolean[];
}

/** From the lower triangle of the sums of products of the regressors and, last, the response. */
export function fromProducts(products: readonly number[][], count: number): Regression {
  const size = products.length - 1;
  const factor = cholesky(products);
  return {
    coefficients: solveCholesky(factor, products[size].slice(0, size)),
    variance: count > 0 ? factor[size][size] ** 2 / count : 1,
    count,
    dependent: factor.slice(0, size).map((entries, i) => entries[i] === 0),
  };
}

/** Least squares over the rows from `from` on in which nothing is missing. With `constant`, coefficient 0 is the intercept. */
export function regress(response: Float64Array, regressors: readonly Lagged[], constant: boolean, from: number): Regression {
  const offset = constant ? 1 : 0;
  const size = regressors.length + offset;
  const products = zeros(size + 1).map((_, i) => zeros(i + 1));
  const row = zeros(size + 1);
  row[0] = 1;
  let count = 0;
  for (let t = from; t < response.length; t++) {
    let check = (row[size] = response[t]);
    for (let i = 0; i < regressors.length; i++) {
      const { values, lag } = regressors[i];
      check += row[offset + i] = t >= lag ? values[t - lag] : NaN;
    }
    if (check !== check) continue;
    count++;
    for (let i = 0; i <= size; i++) {
      const target = products[i];
      for (let j = 0; j <= i; j++) target[j] += row[i] * row[j];
    }
  }
  return fromProducts(products, count);
}
