import { Matrix } from 'ml-matrix';
import { linesOf } from '../../src/members/judge';
import { frameFor } from '../../src/reading/frame';
import { denseGaussian } from '../core/dense-gaussian';
import { fixedModel } from '../core/models';
import { arma, blanked, cumulative, largestGap, table } from '../core/simulate';
import { sequence } from '../functions/support';

const [ORIGIN, HORIZON] = [20, 7];
const ROWS = ORIGIN + HORIZON;
const AHEAD = sequence(HORIZON, (step) => ORIGIN + step);
const TOLERANCE = 1e-7;

const withFirst = (model, change) => ({
  ...model,
  equations: model.equations.map((one, i) => (i === 0 ? { ...one, ...change } : one)),
});

/** The dense covariance, plus what a doubt about the intercept does to the rows ahead. */
function expectedCovariances(model, columns, rows) {
  const [{ coefficients, interceptVariance }] = model.equations;
  const raised = withFirst(model, { coefficients: { ...coefficients, intercept: coefficients.intercept + 1 } });
  const [dense, denseRaised] = [model, raised].map((one) => denseGaussian(one, columns, ROWS));
  const drift = Matrix.columnVector(rows.map((row) => (row < ORIGIN ? 0 : denseRaised.at(0, row).mean - dense.at(0, row).mean)));
  return dense.covariances(0, rows).add(drift.mmul(drift.transpose()).mul(interceptVariance));
}

const correlationsOf = (matrix) =>
  matrix.to2DArray().map((row, i) => row.map((entry, j) => entry / Math.sqrt(matrix.get(i, i) * matrix.get(j, j))));
const unit = (length, place) => Float64Array.from(sequence(length, (i) => Number(i === place)));

const SEASONAL = { ma: [-0.4], seasonalMa: [-0.5], seasonalD: 1, period: 4 };

describe.each([
  ['a stationary start', [{ ar: [0.6, -0.2], ma: [0.4], method: 'ml' }], []],
  ['a stationary start and a difference', [{ ar: [0.5], ma: [-0.7], d: 1, method: 'ml', sigma: 0.2 }], []],
  ['blanks, of which one is the last row', [{ ar: [0.5], ma: [0.3], d: 1, method: 'ml' }], [9, 15, 16, 19]],
  ['a season with blanks', [{ ...SEASONAL, d: 1, method: 'ml' }], [11, 17]],
  ['blanks among the values that anchor a season', [{ ...SEASONAL, method: 'ml' }], [1, 2, 5, 18]],
  ['a conditional start', [{ ar: [0.6], ma: [0.4], d: 1, beta0: 0.8 }], []],
  ['a conditional start with blanks and anchors', [{ ...SEASONAL, ar: [0.3] }], [2, 13, 19]],
  [
    'a predictor',
    [
      { ar: [0.4], inputs: [[1, 1, 0.8]] },
      { ar: [0.7], ma: [0.2] },
    ],
    [12, 18],
  ],
  [
    'a predictor whose season is anchored late',
    [
      { ar: [0.4], inputs: [[1, 0, 0.8]] },
      { ...SEASONAL, ar: [0.5] },
    ],
    [9, 12],
    [1, 5, 9],
  ],
])('a member with %s', (_, descriptions, blanks, predictorBlanks = []) => {
  // Up to the value that anchors the last part of a season, a member gives no spread.
  const spoken = blanks.filter((row) => row > 8);
  // Only a member that stands alone with a stationary start, or that has predictors, is fitted with a doubt about its intercept.
  const doubt = descriptions[0].method === 'ml' || descriptions.length > 1 ? 0.3 : 0;
  const columns = descriptions.map((__, i) => blanked(cumulative(arma(i + 1, ORIGIN)), i === 0 ? blanks : predictorBlanks));
  const data = table(Object.fromEntries(columns.map((values, i) => [`Series ${i + 1}`, values])), ORIGIN);
  const modelWith = (interceptVariance) => withFirst(fixedModel(descriptions, [0]), { interceptVariance });
  const memberOf = (model) => linesOf(model, frameFor(model, data), ROWS)(0).members[0];

  test('has the dense covariances', () => {
    const model = modelWith(doubt);
    const member = memberOf(model);
    for (const rows of [AHEAD, [ORIGIN + 1, ORIGIN + 4], [...spoken, ...AHEAD]]) {
      const expected = expectedCovariances(model, columns, rows);
      const { deviation } = member.unknown(rows[0]);
      expect(
        largestGap(
          rows.map((row) => deviation[row] ** 2),
          expected.diag(),
        ),
      ).toBeLessThan(TOLERANCE);
      const products = rows.flatMap((__, place) => [...member.correlated(rows, unit(rows.length, place))]);
      expect(largestGap(products, correlationsOf(expected).flat())).toBeLessThan(TOLERANCE);
    }
  });

  test('draws its paths by the Cholesky factor of those covariances', () => {
    const model = modelWith(doubt);
    const shocks = {
      horizon: HORIZON,
      includes: (series) => series === 0,
      of: (__, path) => unit(HORIZON, path),
      correlation: () => 1,
    };
    const score = memberOf(model).scorer(shocks);
    const byShock = AHEAD.map((__, path) => {
      const scores = new Float64Array(HORIZON);
      score(path, scores);
      return [...scores];
    });
    const transposed = new Matrix(byShock);
    const expected = correlationsOf(expectedCovariances(model, columns, AHEAD)).flat();
    expect(largestGap(transposed.transpose().mmul(transposed).to1DArray(), expected)).toBeLessThan(TOLERANCE);
    expect(byShock.flatMap((scores, path) => scores.slice(0, path)).filter((early) => early !== 0)).toEqual([]);
  });
});
