import { median } from '../../src/base/arrays';
import { fToNormal } from '../../src/base/distributions';
import { regress } from '../../src/base/linear';
import { arma } from './simulate';

test('a median passes over blanks, and lies halfway between the middle two of an even count', () => {
  expect(median(Float64Array.of(10, NaN, -1, 2))).toBe(2);
  expect(median(Float64Array.of(10, NaN, -1, 2, 5))).toBe(3.5);
});

// The 95% point of F, from R's qf(0.95, numerator, denominator). Paulson's approximation is good to about 0.01.
test.each([
  [3, 20, 3.098391],
  [11, 60, 1.952212],
  [51, 100, 1.474145],
])('the 95%% point of F(%d, %d) has the normal score 1.645', (numerator, denominator, f) => {
  expect(Math.abs(fToNormal(f, numerator, denominator) - 1.644854)).toBeLessThan(0.01);
});

test.each([1, 2, 3, 4, 5, 6])('a regressor that the others determine up to rounding is left out (seed %d)', (seed) => {
  const first = Float64Array.from(arma(seed, 50));
  const second = Float64Array.from(arma(seed + 10, 50));
  const blend = first.map((value, t) => 0.3 * value + 0.7 * second[t]);
  const response = first.map((value, t) => 2 * value - second[t]);
  const regressors = [first, second, blend].map((values) => ({ values, lag: 0 }));
  const { coefficients, dependent } = regress(response, regressors, false, 0);
  expect(dependent).toEqual([false, false, true]);
  expect(coefficients).toEqual([expect.closeTo(2, 9), expect.closeTo(-1, 9), 0]);
});
