import { fit, forecast, report } from '../../src';
import reference from './reference/regressors.json';
import { largestGap, table } from './simulate';

const nameOf = ({ order, seasonal, blanks }) => `(${order})(${seasonal}) ${blanks ? 'with' : 'without'} blanks`;
const field = (rows, name) => rows.map((row) => row[name]);
/** In units of `units`, one for each figure. */
const scaledGap = (actual, expected, units) =>
  largestGap(
    actual.map((value, i) => value / units[i]),
    expected.map((value, i) => value / units[i]),
  );

describe.each(reference.fits.map((r) => [nameOf(r), r]))("R's arima(xreg=) %s", (_, r) => {
  const [p, d, q] = r.order;
  const data = table({ y: r.values, promotion: r.promotion, price: r.price }, r.values.length);
  const season = r.period > 1 ? { period: r.period, seasonal: r.seasonal } : {};
  let model, effects, member, terms;
  beforeAll(() => {
    model = fit(data, { p, d, q, sigma: 0, constant: r.constant, regressors: [1, 2], ...season });
    const [summary] = report(model, data);
    effects = summary.effects;
    [member] = summary.members;
    terms = member.coefficients.filter(({ name }) => /AR|MA/.test(name));
  });

  test('has our coefficients and likelihood', () => {
    expect(field(effects, 'name')).toEqual(['promotion', 'price']);
    expect(scaledGap(field(effects, 'value'), r.effects, r.effectErrors)).toBeLessThan(2e-3);
    expect(scaledGap(field(terms, 'value'), r.terms, r.termErrors)).toBeLessThan(2e-3);
    // R's start has a variance of 1e10 where ours is infinite, which costs it about five digits.
    expect(Math.abs(member.logLikelihood - r.logLikelihood)).toBeLessThan(5e-5);
  });

  test('has our standard errors', () => {
    // R's own Hessian comes from coarse differences.
    expect(scaledGap(field(effects, 'standardError'), r.effectErrors, r.effectErrors)).toBeLessThan(2e-3);
  });

  test('has our forecasts', () => {
    const [{ point, standardError }] = forecast(model, data, r.forecast.length);
    expect(scaledGap(point, r.forecast, r.forecastErrors)).toBeLessThan(2e-3);
    expect(scaledGap(standardError, r.forecastErrors, r.forecastErrors)).toBeLessThan(2e-3);
  });
});

test("under logs, effects are R's on the logged series, in per cent, and the likelihood is that of the values", () => {
  const r = reference.fits[3];
  const values = r.values.map((value) => Math.exp(value / 50));
  const data = table({ y: values, promotion: r.promotion, price: r.price }, values.length);
  const [{ effects, members }] = report(
    fit(data, { p: 0, d: 1, q: 1, sigma: 0, constant: false, log: true, regressors: [1, 2] }),
    data,
  );
  const expected = r.effects.map((size) => 100 * Math.expm1(size / 50));
  expect(field(effects, 'percent')).toEqual([true, true]);
  expect(largestGap(field(effects, 'value'), expected)).toBeLessThan(1e-3);
  const jacobian = values.slice(1).reduce((total, value) => total + Math.log(50 / value), 0);
  expect(members[0].logLikelihood).toBeCloseTo(r.logLikelihood + jacobian, 4);
});
