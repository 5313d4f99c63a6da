import { fit, forecast, report } from '../../src';
import { checkResiduals } from '../../src/notes/residuals';
import { chiSquareTail, normalCdf, normalQuantile } from '../../src/base/distributions';
import { fixedModel } from './models';
import reference from './reference/arima.json';
import { largestGap } from './simulate';

const nameOf = ({ order, seasonal, blanks }) => `(${order})(${seasonal}) ${blanks ? 'with' : 'without'} blanks`;
const ratios = (actual, expected) =>
  largestGap(
    actual.map((value, i) => value / expected[i]),
    expected.map(() => 1),
  );

describe.each(reference.fits.map((r) => [nameOf(r), r]))("R's arima %s", (_, r) => {
  const [p, d, q] = r.order;
  const data = { series: [{ name: 'y', values: r.values }], origin: r.values.length };

  // R's start has a variance of 1e10 where ours is infinite, which costs it about five digits.
  test("has our likelihood and forecasts at R's coefficients", () => {
    const { ar, ma, seasonalAr, seasonalMa, period } = r;
    const centre = r.mean * (r.seasonal[1] ? period : 1);
    const transform = { centre, scale: 1, intercept: 0, gamma: r.variance, sigma: 0, method: 'ml' };
    const model = fixedModel([{ ar, ma, seasonalAr, seasonalMa, d, seasonalD: r.seasonal[1], period, ...transform }]);
    expect(Math.abs(report(model, data)[0].members[0].logLikelihood - r.logLikelihood)).toBeLessThan(5e-5);
    const [{ point, standardError }] = forecast(model, data, r.forecast.length);
    expect(largestGap(point, r.forecast)).toBeLessThan(1e-5);
    expect(ratios(standardError, r.forecastErrors)).toBeLessThan(1e-6);
  });

  test('is matched by our own fit', () => {
    const season = r.period > 1 ? { period: r.period, seasonal: r.seasonal } : {};
    const model = fit(data, { p, d, q, sigma: 0, constant: r.constant, ...season });
    const [member] = report(model, data)[0].members;
    expect(member.converged).toBe(true);
    expect(member.logLikelihood).toBeGreaterThan(r.logLikelihood - 5e-5);
    const [{ point, standardError }] = forecast(model, data, r.forecast.length);
    expect(
      largestGap(
        point.map((value, i) => (value - r.forecast[i]) / r.forecastErrors[i]),
        point.map(() => 0),
      ),
    ).toBeLessThan(2e-3);
    expect(ratios(standardError, r.forecastErrors)).toBeLessThan(2e-3);
    // R's own Hessian comes from coarse differences.
    const errors = member.coefficients
      .filter(({ name }) => /AR|MA|Mean|Drift/.test(name))
      .map(({ standardError: error }) => error);
    expect(ratios(errors, r.standardErrors)).toBeLessThan(0.02);
  });
});

test('distribution functions match R', () => {
  const { z, cdf, p, quantile } = reference.normal;
  expect(
    largestGap(
      z.map((value) => normalCdf(value)),
      cdf,
    ),
  ).toBeLessThan(1e-14);
  expect(largestGap(p.map(normalQuantile), quantile)).toBeLessThan(1e-11);
  const tails = reference.chiSquare.map(({ statistic, degrees }) => chiSquareTail(statistic, degrees));
  expect(
    largestGap(
      tails,
      reference.chiSquare.map(({ tail }) => tail),
    ),
  ).toBeLessThan(1e-13);
});

test("the Ljung-Box test matches R's Box.test", () => {
  const { ljungBox } = checkResiduals(Float64Array.from(reference.fits[1].values), 1, 2);
  expect(ljungBox.lags).toBe(10);
  expect(ljungBox.statistic).toBeCloseTo(reference.ljungBox.statistic, 10);
  expect(ljungBox.pValue).toBeCloseTo(reference.ljungBox.pValue, 12);
});
