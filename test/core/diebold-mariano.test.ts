import { dieboldMariano } from '../../src/answers/diebold-mariano';
import reference from './reference/diebold-mariano.json';

test.each(reference.cases)("R's dm.test gives the same p at horizon $horizon", ({ errors, rivals, horizon, p }) => {
  expect(dieboldMariano(errors, rivals, horizon)).toBeCloseTo(p, 12);
  const huge = (values) => values.map((value) => 1e100 * value);
  expect(dieboldMariano(huge(rivals), huge(errors), horizon)).toBeCloseTo(p, 12);
});

test('the reference has a case whose long-run variance is negative', () => {
  expect(reference.cases.filter(({ horizon, used }) => used < horizon).length).toBeGreaterThan(0);
});

test('there is no p for equal errors, or for no more errors than the horizon', () => {
  expect(dieboldMariano([1, -2, 3], [-1, 2, 3], 1)).toBeNull();
  expect(dieboldMariano([0, 0, 0], [0, 0, 0], 1)).toBeNull();
  expect(dieboldMariano([1, 2, 3], [2, 1, 5], 3)).toBeNull();
});
