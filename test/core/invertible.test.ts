import fc from 'fast-check';
import { EigenvalueDecomposition } from 'ml-matrix';
import { invertible, multiply } from '../../src/stored/polynomial';
import { arma, largestGap } from './simulate';

const autocovariances = (ma) => multiply(ma, [...ma].reverse());

/** The largest reciprocal of a root, from the eigenvalues of the companion matrix. */
function spectralRadius([lead, ...rest]) {
  const companion = rest.map((_, i) => rest.map((value, j) => (i === 0 ? -value / lead : Number(j === i - 1))));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return Math.max(...realEigenvalues.map((real, i) => Math.hypot(real, imaginaryEigenvalues[i])));
}

test('the invertible form keeps the autocovariances, and has no root inside the unit circle', () => {
  const property = fc.property(fc.nat(100_000), fc.integer({ min: 1, max: 24 }), (seed, order) => {
    const ma = arma(seed, order + 1);
    const result = invertible(ma);
    expect(largestGap(autocovariances(result), autocovariances(ma))).toBeLessThan(1e-9);
    expect(spectralRadius(result)).toBeLessThan(1 + 1e-9);
    expect(result[0]).toBeGreaterThan(0);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  ['a double root', [1, -4, 4], [4, -4, 1]],
  ['roots on the circle', [1, 0, -1], [1, 0, -1]],
  ['a last coefficient of 0', [1, 3, 0], [3, 1, 0]],
  ['a tiny lead', [1e-8, 1, 0.5], [1, 0.5, 0]],
])('%s', (_, ma, expected) => expect(largestGap(invertible(ma), expected)).toBeLessThan(1e-6));
