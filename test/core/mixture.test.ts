import fc from 'fast-check';
import { mixtureLogDensity, mixtureMedian, mixtureQuantile } from '../../src/base/mixture';
import { normalQuantile } from '../../src/base/distributions';

test("a mixture's quantile has that much of its density below it", () => {
  const normal = fc.record({
    mean: fc.integer({ min: 5, max: 40 }),
    deviation: fc.integer({ min: 1, max: 6 }),
    log: fc.constant(false),
  });
  const logNormal = fc.record({
    mean: fc.constantFrom(2, 2.5, 3),
    deviation: fc.constantFrom(0.1, 0.3, 0.5),
    log: fc.constant(true),
  });
  const property = fc.property(
    fc.array(fc.oneof(normal, logNormal), { minLength: 1, maxLength: 5 }),
    fc.constantFrom(0.025, 0.5, 0.9),
    (members, share) => {
      const components = members.map((member) => ({ ...member, weight: 1 / members.length }));
      const [from, to, pieces] = [-50, mixtureQuantile(components, share, normalQuantile(share)), 4000];
      let simpson = 0;
      for (let i = 0; i <= pieces; i++) {
        const density = Math.exp(mixtureLogDensity(components, from + ((to - from) * i) / pieces)) || 0;
        simpson += density * (i === 0 || i === pieces ? 1 : i % 2 ? 4 : 2);
      }
      expect(Math.abs((simpson * (to - from)) / pieces / 3 - share)).toBeLessThan(1e-7);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('one light member with an exploding variance barely moves the bounds', () => {
  const components = [
    { weight: 0.99, mean: 100, deviation: 5, log: false },
    { weight: 0.01, mean: Math.log(100), deviation: 15, log: true },
  ];
  expect(mixtureMedian(components)).toBeCloseTo(100, 6);
  expect(mixtureQuantile(components, 0.975, normalQuantile(0.975))).toBeLessThan(111);
});
