import { fit, report } from '../../src';
import { arma } from './simulate';

test('the AICc of white noise about a mean is that of the textbook', () => {
  const count = 12;
  const parameters = 2;
  const values = arma(4, count);
  const mean = values.reduce((total, value) => total + value) / count;
  const variance = values.reduce((total, value) => total + (value - mean) ** 2, 0) / count;
  const aic = count * (Math.log(2 * Math.PI * variance) + 1) + 2 * parameters;
  const correction = (2 * parameters * (parameters + 1)) / (count - parameters - 1);
  const [{ members }] = report(fit(values, { p: 0, q: 0, sigma: 0 }), values);
  expect(members[0].aicc).toBeCloseTo(aic + correction, 6);
});

test('named models are averaged with weights in proportion to exp(−AICc / 2)', () => {
  const { candidates } = fit(arma(2, 60, [0.5]), { q: 0, search: 'average' });
  const [best, ...others] = candidates.filter(({ weight }) => weight > 0);
  expect(others.length).toBeGreaterThan(1);
  for (const { weight, aicc } of others) expect(weight / best.weight).toBeCloseTo(Math.exp((best.aicc - aicc) / 2), 9);
});
