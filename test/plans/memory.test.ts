import { fill, fit, forecast } from '../../src/public';
import { sales } from '../functions/support';

test('a caller may edit its values, its model or a result between two calls', () => {
  const values = sales(40).map((value, row) => (row === 30 ? null : value));
  const model = fit(values, { p: 0, q: 0, d: 1, constant: false, sigma: 0 });
  const next = () => forecast(model, values, 1)[0].point[0];
  expect(next()).toBeCloseTo(values[39], 6);
  values[39] = 1000;
  expect(next()).toBeCloseTo(1000, 6);
  model.columns[0].min = 1200;
  expect(next()).toBe(1200);
  fill(model, values)[0].fill(0);
  expect(fill(model, values)[0][0]).toBe(values[0]);
});
