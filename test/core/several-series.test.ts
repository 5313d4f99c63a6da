import { fit } from '../../src';
import { denseGaussian } from './dense-gaussian';
import { arma, table, thinned } from './simulate';

const ROWS = 40;
const orders = arma(1, ROWS, [0.6]);
const sales = arma(2, ROWS).map((error, t) => 0.5 * error + (orders[t - 1] ?? 0));

test("a predictor with blanks is fitted to the joint maximum, as the target's values bear on it", () => {
  const columns = [sales, thinned(3, orders, 0.3)];
  const overrides = { 0: { predictors: [{ series: 1, lag: 1 }] } };
  const model = fit(table({ Sales: columns[0], Orders: columns[1] }), { p: 1, q: 0, overrides });
  const { ar } = model.equations[1].coefficients;
  const [fitted] = ar;
  const logLikelihoodAt = (value) => {
    ar[0] = value;
    return denseGaussian(model, columns, ROWS).logLikelihood;
  };
  const step = 1e-4;
  const slope = (logLikelihoodAt(fitted + step) - logLikelihoodAt(fitted - step)) / (2 * step);
  expect(Math.abs(slope)).toBeLessThan(1e-2);
});

test.each([{ d: 3 }, { sigma: -1 }, { drift: 2 }])("one series' own options are checked like the table's: %j", (own) => {
  const options = { p: 1, q: 0, overrides: { 1: own } };
  expect(() => fit(table({ Sales: sales, Orders: orders }), options)).toThrow(expect.objectContaining({ code: 'bad-option' }));
});
