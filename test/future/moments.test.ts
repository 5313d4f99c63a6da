import fc from 'fast-check';
import { matched, pooled, shapeWithin } from '../../src/base/component-moments';
import { normalQuantile } from '../../src/base/distributions';
import { mixtureCdf, mixtureDeviation, mixtureLogDensity, mixtureQuantile, scoreOf, valueAt } from '../../src/base/mixture';
import { mixtureOutcome, sampleOutcome, within } from '../../src/future/outcome';
import { uncensored } from '../../src/members/lumpy';
import { sequence } from '../functions/support';
import { near, sum } from './statements';

const STEP = 0.002;
const SCORES = sequence(12_001, (i) => (i - 6000) * STEP);
const CHANCES = SCORES.map((z) => (STEP * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI));

/** The moments of a function of a standard normal, by the trapezium rule. */
function byQuadrature(valueOf) {
  const values = SCORES.map(valueOf);
  const average = (term) => sum(values.map((value, i) => CHANCES[i] * term(value, SCORES[i])));
  const mean = average((value) => value);
  const central = (power) => average((value) => (value - mean) ** power);
  return { mean, variance: central(2), third: central(3), slope: average((value, z) => value * z) };
}

const between = (min, max) => fc.noBias(fc.integer({ min: 1000 * min, max: 1000 * max })).map((whole) => whole / 1000);
const SEEDED = { seed: 1, numRuns: 100 };

test('the moments of a component within limits are those of quadrature', () => {
  const limit = fc.option(between(-7, 7), { freq: 3 });
  const property = fc.property(
    between(-1, 1),
    between(0.05, 0.9),
    fc.boolean(),
    between(-2, 2),
    limit,
    limit,
    (mean, deviation, log, offset, one, other) => {
      const free = (z) => (log ? offset + Math.exp(mean + deviation * z) : mean + deviation * z);
      const [low, high] = one !== null && other !== null && one > other ? [other, one] : [one, other];
      const [min, max] = [low === null ? -Infinity : free(low), high === null ? Infinity : free(high)];
      const expected = byQuadrature((z) => Math.min(Math.max(free(z), min), max));
      const shape = shapeWithin({ weight: 1, mean, deviation, log, offset }, min, max);
      expect(shape).toMatchObject(near(expected, 1e-5));
      expect(shape.held).toEqual(near(byQuadrature((z) => Number(free(z) < min || free(z) > max)).mean, 1e-3));
    },
  );
  fc.assert(property, SEEDED);
});

test('a matched component has the moments that it was given, whichever way it leans', () => {
  const property = fc.property(between(-50, 50), between(0.5, 20), between(-8, 8), (mean, deviation, skewness) => {
    const shape = { mean, variance: deviation ** 2, third: skewness * deviation ** 3 };
    const component = matched(1, shape);
    fc.pre(Math.abs(skewness) > 0.002);
    expect(byQuadrature((z) => valueAt(component, z))).toMatchObject(near(shape, 1e-7));
    expect([-2, 0.3].map((z) => scoreOf(component, valueAt(component, z)))).toEqual(near([-2, 0.3], 1e-7));
  });
  fc.assert(property, SEEDED);
  expect(matched(0.5, { mean: 3, variance: 4, third: 0 })).toEqual({ weight: 0.5, mean: 3, deviation: 2, log: false });
});

test('pooled moments are those of the groups taken together', () => {
  const shapeOf = (values) => {
    const mean = sum(values) / values.length;
    const central = (power) => sum(values.map((value) => (value - mean) ** power)) / values.length;
    return { mean, variance: central(2), third: central(3) };
  };
  const property = fc.property(fc.array(fc.array(between(-9, 9), { minLength: 1 }), { minLength: 1 }), (groups) => {
    const shapes = groups.map((values) => ({ ...shapeOf(values), weight: values.length / groups.flat().length }));
    expect(pooled(shapes)).toEqual(near(shapeOf(groups.flat())));
  });
  fc.assert(property, SEEDED);
});

test.each([0.2, 1, 2.5, 6])(
  'a lumpy member keeps its mean and a deviation of %d times that, once it is cut off at zero',
  (share) => {
    const { mean, deviation } = uncensored(10, 10 * share);
    expect(byQuadrature((z) => Math.max(0, mean + deviation * z))).toMatchObject(
      near({ mean: 10, variance: (10 * share) ** 2 }, 1e-5),
    );
  },
);

describe('a mixture with certain components', () => {
  const certain = (weight, mean) => ({ weight, mean, deviation: 0, log: false });
  const components = [certain(0.3, 0), certain(0.2, 0), { weight: 0.4, mean: 0, deviation: 2, log: false }, certain(0.1, 50)];
  const quantile = (probability) => mixtureQuantile(components, probability, normalQuantile(probability));

  test('has each one as its quantile over all of its weight, and the others either side', () => {
    expect([0.2001, 0.5, 0.6999].map(quantile)).toEqual([0, 0, 0]);
    expect([0.9001, 0.999].map(quantile)).toEqual([50, 50]);
    expect([0.01, 0.19, 0.71, 0.89].map(quantile)).toEqual(
      near(
        [0.025, 0.475, 0.525, 0.975].map((own) => 2 * normalQuantile(own)),
        1e-7,
      ),
    );
  });

  test('reaches a threshold that one of them equals, under either sign', () => {
    expect([-1e-9, 0].map((value) => mixtureCdf(components, value))).toEqual(near([0.2, 0.7], 1e-7));
    expect([10, 10.000001, 160, 161].map(mixtureOutcome(components, 10, 3, 1).atLeast)).toEqual(near([0.8, 0.3, 0.1, 0], 1e-6));
    expect([10, 10.000001, -140, -139].map(mixtureOutcome(components, 10, -3, 1).atLeast)).toEqual(
      near([0.7, 0.2, 1, 0.9], 1e-6),
    );
  });

  test('counts them in its deviation, and not in its density', () => {
    expect(mixtureDeviation(components, 0)).toEqual(near(Math.sqrt(0.4 * 4 + 0.1 * 2500)));
    expect(mixtureLogDensity(components, 0)).toEqual(near(Math.log(0.4 / (2 * Math.sqrt(2 * Math.PI)))));
  });
});

test('an outcome in other units has the quantiles and the density of those units', () => {
  const outcome = mixtureOutcome([{ weight: 1, mean: 0, deviation: 0.5, log: true }], 100, -4, 2);
  expect(outcome.quantile(0.1)).toEqual(near(100 - 4 * Math.exp(0.5 * normalQuantile(0.9)), 1e-7));
  expect(Math.exp(outcome.logDensity(95))).toEqual(near((outcome.atLeast(94.999) - outcome.atLeast(95.001)) / 0.002, 1e-6));
});

test('a limit holds all the chance beyond it', () => {
  const outcome = within(mixtureOutcome([{ weight: 1, mean: 0, deviation: 1, log: false }], 0, 1, 1), -1, 1);
  expect([-1, -0.999999, 1, 1.000001].map(outcome.atLeast)).toEqual(near([1, 0.841345, 0.158655, 0], 1e-5));
  expect([0.1, 0.5, 0.9].map(outcome.quantile)).toEqual(near([-1, 0, 1]));
});

test('each draw of a sample stands for an equal share, and reaches its own value', () => {
  const { atLeast, quantile } = sampleOutcome(Float64Array.of(0, 0, 2, 6), 10);
  expect([10, 11, 12, 16, 17].map(atLeast)).toEqual([1, 0.5, 0.5, 0.25, 0]);
  expect([0.01, 0.375, 0.5, 0.75, 0.99].map(quantile)).toEqual([10, 10, 11, 14, 16]);
});
