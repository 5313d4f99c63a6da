import { determinant, inverse, Matrix } from 'ml-matrix';
import { surprisesOf } from '../../src/reading/surprises';
import { findTurbulence } from '../../src/reading/turbulence';
import { shrunkSizes } from '../../src/search/calendar-prior';
import { calibrate } from '../../src/search/calibration';
import { RECIPE } from '../../src/search/recipe';
import { processesOf } from '../core/models';
import { arma, cumulative } from '../core/simulate';
import { sequence } from '../functions/support';
import { deviationOf, randomWalk } from '../simulation/support';
import { near, sum } from './statements';

describe('calendar effects', () => {
  const density = (gap, covariance) => Math.exp(-gap.dot(inverse(covariance).mmul(gap)) / 2) / Math.sqrt(determinant(covariance));

  /** By Bayes' rule on the least-squares estimate, which is normal about the true sizes. They are 0 where "no effect" is the likelier. */
  function posterior(information, estimate, chance, natural = undefined) {
    const sampling = inverse(information);
    const share = natural === undefined ? chance : chance / 10;
    const cases = [2, 10, 100, 3000].map((width) => {
      const prior = Matrix.eye(estimate.rows).mul((width * estimate.rows) / information.trace());
      const marginal = Matrix.add(sampling, prior);
      return { weight: (share / 4) * density(estimate, marginal), mean: prior.mmul(inverse(marginal)).mmul(estimate) };
    });
    if (natural !== undefined)
      cases.push({ weight: (chance - share) * density(Matrix.sub(estimate, natural), sampling), mean: new Matrix([[natural]]) });
    const [some, none] = [sum(cases.map(({ weight }) => weight)), (1 - chance) * density(estimate, sampling)];
    return sequence(estimate.rows, (i) =>
      some > none ? sum(cases.map(({ weight, mean }) => weight * mean.get(i, 0))) / (some + none) : 0,
    );
  }

  const informationOf = (size) => new Matrix(sequence(size, (i) => sequence(size, (j) => (i === j ? 5000 + 1000 * i : 800))));
  const sizesOf = (kind, information, estimate, proportional) =>
    shrunkSizes(
      sequence(estimate.rows, (index) => ({ kind, index })),
      information.to2DArray(),
      information.mmul(estimate).getColumn(0),
      proportional,
    );
  const STRENGTHS = sequence(40, (i) => 0.003 * i);

  test.each([
    ['leap', [1], 0.25, false, undefined],
    ['leap', [1], 0.25, true, Math.log(29 / 28)],
    ['easter', [1, -0.5], 0.3, true, undefined],
    ['lunar', [0.5, -1, 0.3], 0.02, false, undefined],
  ])('of %s, shaped %j, are their posterior mean under a prior chance of %d', (kind, shape, chance, proportional, natural) => {
    const information = informationOf(shape.length);
    const estimates = STRENGTHS.map((strength) => Matrix.columnVector(shape).mul(strength));
    const expected = estimates.map((estimate) => posterior(information, estimate, chance, natural));
    expect(estimates.map((estimate) => sizesOf(kind, information, estimate, proportional))).toEqual(near(expected));
    expect([expected[1][0], expected[39][0]]).toEqual([0, near(shape[0] * STRENGTHS[39], 0.01)]);
  });

  test('of weekdays are those of the working week and then of single days, each given the other', () => {
    const information = informationOf(6);
    const week = Matrix.columnVector([1, 1, 1, 1, 1, -2.5]);
    const ofWeek = week.transpose().mmul(information);
    for (const shape of [
      [0.3, 0.3, 0.3, 0.3, 0.3, -0.75],
      [0.2, -0.4, 0.2, 0.5, 1, -0.3],
    ]) {
      for (const estimate of STRENGTHS.map((strength) => Matrix.columnVector(shape).mul(strength))) {
        let [weekly, daily] = [Matrix.zeros(6, 1), Matrix.zeros(6, 1)];
        for (let sweep = 0; sweep < 3; sweep++) {
          const size = inverse(ofWeek.mmul(week)).mmul(ofWeek).mmul(Matrix.sub(estimate, daily));
          weekly = Matrix.mul(week, posterior(ofWeek.mmul(week), size, 0.4)[0]);
          daily = Matrix.columnVector(posterior(information, Matrix.sub(estimate, weekly), 0.3));
        }
        expect(sizesOf('weekdays', information, estimate, true)).toEqual(near(weekly.add(daily).getColumn(0)));
      }
    }
  });
});

describe('a sudden fall', () => {
  /** Calm changes of either sign, with a standard deviation near 1, about a level of zero so that no logs are taken. */
  const calm = sequence(100, (t) => [0.7, -0.7, 1.2, -1.2, 0.2, -0.2][t % 6]);
  const runsOf = (row, fall, rise, rows) => {
    const changes = calm.map((change, t) => (t === row ? -fall : t > row && t <= row + rows ? rise : change));
    return findTurbulence(Float64Array.from(cumulative(changes)), 1).runs;
  };

  test('lasts until four fifths of it are made up, though no change on the way is wild', () =>
    expect(runsOf(40, 22, 2, 11)).toEqual([{ from: 40, to: expect.closeTo(49.5, -0.1) }]));

  test.each([
    ['is only half made up', 40, 22, 2, 5],
    ['is overshot', 40, 22, 2.2, 16],
    ['is made up no faster than a random walk might', 40, 10, 0.45, 22],
    ['is made up only in the last rows', 88, 22, 2, 11],
  ])('is a step when it %s', (_, row, fall, rise, rows) => expect(runsOf(row, fall, rise, rows)).toMatchObject([{ to: row }]));
});

test('the surprises of a random walk have a deviation of 1, however many blanks they span', () => {
  const walk = cumulative(arma(1, 12_000).map((shock) => 0.5 + 3 * shock));
  const gappy = Float64Array.from(walk, (value, t) => (t % 20 > 8 && t % 20 < 17 ? NaN : value));
  const { z } = surprisesOf(gappy, 1, new Uint8Array(walk.length), false);
  for (const place of [5, 17]) {
    const own = z.filter((_, t) => t % 20 === place);
    expect([deviationOf(own), sum([...own]) / own.length]).toEqual(near([1, 0], 0.12));
  }
});

describe("the members' variances", () => {
  /** What agreement does to the variance of two members whose errors have this correlation exactly. */
  function agreementAt(correlation, weights) {
    const [first, other] = [(t) => (t % 2 ? 1 : -1), (t) => (t % 4 < 2 ? 1 : -1)];
    const errorsOf = [first, (t) => correlation * first(t) + Math.sqrt(1 - correlation ** 2) * other(t)];
    const factors = [1, 0].map((narrowing) => {
      const fits = errorsOf.map((errorAt) => ({
        process: processesOf(randomWalk(), sequence(41), 41)[0],
        errors: Float64Array.from(sequence(41, errorAt)),
        squaredErrors: new Float64Array(41).fill(1),
        indexParameters: 0,
        pickedParameters: 0,
      }));
      calibrate(fits, weights, { ...RECIPE, narrowing });
      return fits[0].process.varianceFactor;
    });
    return factors[0] / factors[1];
  }

  test.each([
    [1, 0.5, 1],
    [0.6, 0.5, 0.8],
    [0.5, 0.8, 0.84],
    [0, 0.5, 0.7],
  ])(
    'shrink to that of their average, but no further than 0.7: a correlation of %d and a weight of %d leave %d',
    (correlation, weight, share) => expect(agreementAt(correlation, [weight, 1 - weight])).toEqual(near(share)),
  );
});
