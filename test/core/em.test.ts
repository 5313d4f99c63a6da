import fc from 'fast-check';
import { Matrix, solve } from 'ml-matrix';
import { nelderMead } from '../../bench/nelder-mead';
import { fit, forecast, report } from '../../src';
import { EXACT } from '../../src/arima/effort';
import { emMaximiser, ExpectationMaximisation } from '../../src/arima/em';
import { estimate } from '../../src/arima/estimate';
import { fullLayout, pack, unpack } from '../../src/arima/parameters';
import { plainStart } from '../../src/arima/starts';
import { refusal } from '../functions/support';
import { denseGaussian } from './dense-gaussian';
import { fixedModel, processesOf } from './models';
import { arma, cumulative, largestGap, table, thinned } from './simulate';

const likelihoodOf = (model, data) => report(model, data)[0].members[0].logLikelihood;
const worstFall = (path) => Math.max(...path.slice(1).map((value, i) => path[i] - value));

describe('EM', () => {
  const cases = fc.record({
    seed: fc.nat(10_000),
    p: fc.nat(3),
    q: fc.nat(3),
    d: fc.nat(1),
    seasonal: fc.boolean(),
    sigma: fc.constantFrom(0.001, 0.01, 0.3),
    beta0: fc.constantFrom(1, 0.8),
    missing: fc.constantFrom(0, 0.1, 0.4),
    withPredictor: fc.boolean(),
  });

  function processesFor({ seed, p, q, d, seasonal, sigma, beta0, missing, withPredictor }) {
    const season = seasonal ? { seasonalAr: [0], seasonalMa: [0], period: 4 } : {};
    const own = {
      ar: Array(p).fill(0),
      ma: Array(q).fill(0),
      d,
      sigma,
      beta0,
      ...season,
      inputs: withPredictor ? [[1, 1, 0]] : [],
    };
    const descriptions = withPredictor ? [own, { ar: [0], ma: [0], sigma }] : [own];
    const columns = descriptions.map((_, i) => thinned(seed + i, arma(seed + i, 60, [0.6], [0.4]), missing));
    return processesOf(fixedModel(descriptions), table({ ...columns }), 60);
  }

  test('never lowers the likelihood with plain steps', () => {
    const property = fc.property(cases, (given) => {
      const processes = processesFor(given);
      const em = new ExpectationMaximisation(processes, processes);
      const path = [em.expect(processes.map(plainStart))];
      while (path.length < 15) path.push(em.expect(em.maximise()));
      expect(worstFall(path)).toBeLessThan(1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('gives the gradient that central differences give', () => {
    const property = fc.property(cases, (given) => {
      const processes = processesFor(given);
      const em = new ExpectationMaximisation(processes, processes);
      em.expect(processes.map(plainStart));
      const point = em.maximise();
      const moved = (i, k, step) => {
        const layout = fullLayout(processes[i]);
        const x = pack(point[i], layout).map((value, j) => (j === k ? value + step : value));
        return em.expect(point.map((own, j) => (j === i ? unpack(x, own, layout) : own)));
      };
      const differences = processes.flatMap((process, i) =>
        pack(point[i], fullLayout(process)).map((_, k) => (moved(i, k, 1e-5) - moved(i, k, -1e-5)) / 2e-5),
      );
      em.expect(point);
      expect(largestGap(em.gradient(), differences)).toBeLessThan(1e-5);
    });
    fc.assert(property, { seed: 4, numRuns: 60 });
  });

  test('never lowers the likelihood with accelerated steps', () => {
    const property = fc.property(cases, (given) => {
      const processes = processesFor(given);
      const start = processes.map(plainStart);
      const path = [new ExpectationMaximisation(processes, processes).expect(start)];
      emMaximiser(processes, processes, (value) => path.push(value))(start, EXACT);
      expect(path.length).toBeGreaterThan(1);
      expect(worstFall(path)).toBeLessThan(1e-9);
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});

describe('the maximum', () => {
  const values = thinned(4, arma(4, 36, [0.7], [0.4]), 0.2);

  test.each([0.1, 0.01, 0.001])('is that of the dense Gaussian under a direct optimiser, at σ = %d', (sigma) => {
    const model = fit(values, { p: 1, q: 1, sigma });
    const [equation] = model.equations;
    const dense = ([intercept, ar, ma, deviation]) => {
      const coefficients = { ...equation.coefficients, intercept, ar: [ar], ma: [ma], gamma: deviation ** 2 };
      return denseGaussian({ ...model, equations: [{ ...equation, coefficients }] }, [values], values.length).logLikelihood;
    };
    expect(equation.converged).toBe(true);
    expect(Math.abs(likelihoodOf(model, values) - nelderMead(dense, [0, 0.3, 0, 0.8]))).toBeLessThan(1e-4);
  });

  test('is ordinary least squares when q = 0 and nothing is missing', () => {
    const y = arma(5, 80, [0.5, 0.2]).map((value) => 10 + 3 * value);
    const rows = y.slice(2).map((_, t) => [1, y[t + 1], y[t]]);
    const [constant, first, second] = solve(new Matrix(rows), Matrix.columnVector(y.slice(2))).getColumn(0);
    const variance =
      rows.reduce((total, [, a, b], t) => total + (y[t + 2] - constant - first * a - second * b) ** 2, 0) / rows.length;
    const [{ point, standardError }] = forecast(fit(y, { p: 2, q: 0 }), y, 1);
    expect(
      largestGap([point[0], standardError[0]], [constant + first * y[79] + second * y[78], Math.sqrt(variance)]),
    ).toBeLessThan(1e-9);
  });

  test('is the same with β0 free and fixed', () => {
    const property = fc.property(fc.nat(1000), fc.nat(2), fc.constantFrom(0, 0.2), (seed, p, missing) => {
      const data = thinned(seed, cumulative(arma(seed, 100, [0.5], [0.4])), missing);
      const [fixed, free] = ['fixed', 'free'].map((beta0) => likelihoodOf(fit(data, { p, q: 1, d: 1, beta0 }), data));
      expect(Math.abs(fixed - free)).toBeLessThan(1e-5);
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test('is reported with the invertible MA polynomial', () => {
    const [{ coefficients }] = fit(arma(6, 400, [], [2.5]), { p: 0, q: 1 }).equations;
    expect(Math.abs(coefficients.ma[0] - 1 / 2.5)).toBeLessThan(0.1);
  });

  test('is flagged, in words, when it was not reached', () => {
    const model = fit(values, { p: 2, q: 2 });
    const [process] = processesOf(model, values, values.length);
    estimate(process, { tolerance: 1e-9, iterations: 0 }, [plainStart(process)]);
    expect(process.converged).toBe(false);
    const warned = (converged) =>
      report({ ...model, equations: [{ ...model.equations[0], converged }] }, values)[0].notes.some(
        ({ code }) => code === 'not-converged',
      );
    expect([warned(false), warned(true)]).toEqual([true, false]);
  });
});

describe('σ', () => {
  const values = thinned(7, arma(7, 120, [0.6], [0.3]), 0.1);

  test('gives a model with an exact classical twin', () => {
    // MA(1) plus noise has autocovariances c0 = γ(1 + β²) + σ and c1 = γβ. The twin has θ / (1 + θ²) = c1 / c0.
    const [gamma, beta, sigma] = [0.6, 0.5, 0.3];
    const ratio = (gamma * beta) / (gamma * (1 + beta ** 2) + sigma);
    const theta = (1 - Math.sqrt(1 - 4 * ratio ** 2)) / (2 * ratio);
    const stochastic = fixedModel([{ ar: [0.6], ma: [beta], gamma, sigma, method: 'ml' }]);
    const twin = fixedModel([{ ar: [0.6], ma: [theta], gamma: (gamma * beta) / theta, sigma: 0, method: 'ml' }]);
    const figures = (model) =>
      forecast(model, values, 5).flatMap(({ point, standardError }) => [likelihoodOf(model, values), ...point, ...standardError]);
    expect(largestGap(figures(stochastic), figures(twin))).toBeLessThan(1e-9);
  });

  test('changes forecasts only where its floor binds', () => {
    const ahead = (sigma) => forecast(fit(values, { p: 1, q: 1, sigma }), values, 1)[0];
    const [small, smaller, large] = [0.01, 0.001, 2].map(ahead);
    expect(
      Math.abs(small.point[0] - smaller.point[0]) + Math.abs(small.standardError[0] - smaller.standardError[0]),
    ).toBeLessThan(1e-4);
    const { scale } = fit(values, { p: 1, q: 1 }).equations[0].transform;
    expect(large.standardError[0] / scale).toBeCloseTo(Math.SQRT2, 3);
  });

  test('of 0 is refused for EM, which cannot move there', () => {
    expect(refusal(() => fit(values, { p: 1, q: 1, sigma: 0, method: 'em' })).code).toBe('bad-option');
  });
});
