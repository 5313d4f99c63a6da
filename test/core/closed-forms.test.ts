/** Models with fixed coefficients, so simple that their distributions can be written down. */
import { fill, forecast, oneStep, report } from '../../src';
import { fixedModel } from './models';
import { arma, table } from './simulate';

const DIGITS = 9;
const VALUES = [12, 9, 11, 14, 13, 10, 12, 15];

/** An equation in the data's own units, with no noise floor: a mean or a drift of `intercept`, and errors of variance `gamma`. */
const plain = (description) => ({ intercept: 0, centre: 0, scale: 1, sigma: 0, method: 'ml', ...description });

/** One series' model, mixed from pairs of a weight and a description. */
function mixtureOf(...members) {
  const model = fixedModel([members[0][1]]);
  model.equations = members.map(([weight, description]) => ({ ...fixedModel([description]).equations[0], weight }));
  return model;
}

describe('a mixture', () => {
  test('has the variance of its members and the spread between them', () => {
    const model = mixtureOf([0.5, plain({ intercept: 10, gamma: 4 })], [0.5, plain({ intercept: 16, gamma: 4 })]);
    const [{ point, standardError }] = forecast(model, VALUES, 1);
    expect(point[0]).toBeCloseTo(13, DIGITS);
    expect(standardError[0] ** 2).toBeCloseTo(4 + 3 ** 2, DIGITS);
    expect(oneStep(model, VALUES)[0].standardError[5] ** 2).toBeCloseTo(4 + 3 ** 2, DIGITS);
  });

  test('gives all the weight to the members that have warmed up', () => {
    const model = mixtureOf([0.6, plain({ intercept: 10, gamma: 4 })], [0.4, plain({ d: 1, gamma: 9 })]);
    const [{ fitted, standardError, logDensity }] = oneStep(model, VALUES);
    expect(fitted[0]).toBeCloseTo(10, DIGITS);
    expect(standardError[0]).toBeCloseTo(2, DIGITS);
    expect(logDensity[0]).toBeCloseTo(-0.5 * Math.log(2 * Math.PI * 4) - 0.5, DIGITS);
  });
});

describe("a standard error is in the data's units", () => {
  test('under logs, where it is a share of the median', () => {
    const model = fixedModel([plain({ d: 1, gamma: 0.01 })]);
    model.equations[0].structure.log = true;
    expect(forecast(model, VALUES, 4)[0].standardError[3]).toBeCloseTo(15 * Math.sqrt(4 * 0.01), DIGITS);
  });

  test('under multiplicative indices, where it grows with the index', () => {
    const model = fixedModel([plain({ intercept: 12, gamma: 4, period: 2 })]);
    model.equations[0].structure.adjust = 'multiplicative';
    model.equations[0].transform.indices = [0.5, 1.5];
    expect(forecast(model, VALUES, 2)[0].standardError).toEqual([expect.closeTo(1, DIGITS), expect.closeTo(3, DIGITS)]);
  });
});

describe('doubt about the drift adds h² times its variance to a random walk', () => {
  const expected = [1, 2, 3].map((h) => expect.closeTo(Math.sqrt(4 * h + 0.25 * h * h), DIGITS));

  test('alone', () => {
    const model = fixedModel([plain({ d: 1, gamma: 4 })]);
    model.equations[0].interceptVariance = 0.25;
    expect(forecast(model, VALUES, 3)[0].standardError).toEqual(expected);
  });

  test('with a predictor whose future is known', () => {
    const model = fixedModel([plain({ d: 1, gamma: 4, inputs: [[1, 0, 0.5]] }), plain({ gamma: 1 })], [0]);
    model.equations[0].interceptVariance = 0.25;
    const data = table({ 'Series 1': VALUES, 'Series 2': arma(1, VALUES.length + 3) });
    expect(forecast(model, data, 3)[0].standardError).toEqual(expected);
  });
});

test('a filled value stops at zero only for a series that is kept from going negative', () => {
  const model = fixedModel([plain({ intercept: -3 })]);
  const values = [1, 2, null, 1];
  expect(fill(model, values)[0][2]).toBeCloseTo(-3, DIGITS);
  model.columns[0].nonNegative = true;
  expect(fill(model, values)[0][2]).toBe(0);
});

test("a target's values after the origin play no part in its forecast", () => {
  const model = fixedModel([plain({ d: 1, gamma: 4 })]);
  const [{ point, standardError }] = forecast(model, table({ 'Series 1': VALUES }, 4), 4);
  expect(point).toEqual(Array(4).fill(expect.closeTo(VALUES[3], DIGITS)));
  expect(standardError[3]).toBeCloseTo(Math.sqrt(4 * 4), DIGITS);
});

test('the band for the autocorrelations of white noise is 1.96 / √n', () => {
  expect(report(fixedModel([plain({})]), arma(1, 100))[0].autocorrelationBound).toBeCloseTo(0.1959963985, DIGITS);
});
