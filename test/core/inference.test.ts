import fc from 'fast-check';
import { fill, forecast, oneStep, report } from '../../src';
import { innovationsFor } from '../../src/arima/band-filter';
import { buildChain } from '../../src/arima/chain';
import { filterChain } from '../../src/arima/chain-filter';
import { completeSums } from '../../src/arima/chandrasekhar';
import { logDensities, predictRows, smoothRows } from '../../src/arima/predict';
import { bandSums } from '../../src/arima/profile';
import { fromPartials } from '../../src/stored/polynomial';
import { recursionOf } from '../../src/arima/process';
import { denseGaussian } from './dense-gaussian';
import { fixedModel, processesOf } from './models';
import { arma, blanked, cumulative, largestGap, table, thinned } from './simulate';

const TOLERANCE = 1e-8;
const HORIZON = 6;
const ROWS = 40;

function expectOracle(model, columns, origin = ROWS) {
  const data = table({ ...columns }, origin);
  const oracle = denseGaussian(model, columns, origin + HORIZON);
  const history =
    origin === columns[0].length
      ? oracle
      : denseGaussian(
          model,
          columns.map((column) => column.slice(0, origin)),
          origin,
        );
  const logLikelihood = report(model, data).reduce((total, { members }) => total + members[0].logLikelihood, 0);
  expect(Math.abs(logLikelihood - history.logLikelihood)).toBeLessThan(TOLERANCE);

  fill(model, data).forEach((filled, i) => {
    const first = columns[i].findIndex((value) => value !== null);
    expect(
      largestGap(
        filled.slice(first),
        filled.slice(first).map((_, t) => oracle.at(i, first + t).mean),
      ),
    ).toBeLessThan(TOLERANCE);
  });
  for (const { series, point, standardError } of forecast(model, data, HORIZON)) {
    const expected = point.map((_, step) => oracle.at(series, origin + step));
    expect(
      largestGap(
        point,
        expected.map(({ mean }) => mean),
      ),
    ).toBeLessThan(TOLERANCE);
    expect(
      largestGap(
        standardError,
        expected.map(({ deviation }) => deviation),
      ),
    ).toBeLessThan(TOLERANCE);
  }
}

const BLANKS = {
  'no blanks': [],
  'blanks at the start': [0, 1, 3, 4, 7],
  'blanks in the middle': [9, 15, 17, 22],
  'runs of blanks': [1, 2, 3, 12, 13, 14, 15, 16, 17, 18, 25, 26],
  'blanks at the end': [35, 38, 39],
};

const MODELS = {
  'σARMA(2,1)': { ar: [0.5, 0.2], ma: [0.4] },
  'σARMA(0,0)': {},
  'σARMA*(1,3), σ = 0.3': { ar: [-0.6], ma: [0.3, -0.2, 0.5], beta0: 0.7, sigma: 0.3 },
  'an explosive σARMA(1,0)': { ar: [1.05] },
  'σARIMA(1,1,1)': { ar: [0.5], ma: [-0.3], d: 1 },
  'σARIMA(2,2,1)': { ar: [0.3, -0.2], ma: [-0.6], d: 2 },
  'a conditional seasonal model': { ar: [0.4], ma: [0.3], seasonalMa: [-0.5], seasonalD: 1, period: 4 },
  'exact σARMA(3,1)': { ar: [0.5, 0.2, -0.3], ma: [0.4], method: 'ml' },
  'exact ARIMA(1,2,2)': { ar: [0.6], ma: [-0.4, 0.2], d: 2, method: 'ml', sigma: 0 },
  'the exact airline model': { ma: [-0.4], seasonalMa: [-0.6], d: 1, seasonalD: 1, period: 4, method: 'ml' },
  'an exact seasonal AR model': { ar: [0.3], seasonalAr: [0.6], seasonalMa: [0.2], d: 1, period: 5, method: 'ml', sigma: 0 },
};

describe.each(Object.entries(MODELS))('%s', (_, description) => {
  test.each(Object.entries(BLANKS))('matches the dense Gaussian with %s', (__, rows) => {
    expectOracle(fixedModel([description]), [blanked(cumulative(arma(1, ROWS, [0.3])), rows)]);
  });
});

describe('several series', () => {
  const columns = [1, 2, 3].map((seed) => thinned(seed, cumulative(arma(seed, ROWS + 4)), 0.25));
  const upTo = (column, end, length = ROWS) => column.slice(0, length).map((value, t) => (t < end ? value : null));

  test('two that predict each other, with a ragged end', () => {
    const model = fixedModel([
      { ar: [0.4, 0.1], ma: [0.3, 0.2], inputs: [[1, 2, 0.5]] },
      { ar: [0.5], ma: [-0.4], inputs: [[0, 1, -0.3]] },
    ]);
    expectOracle(model, [upTo(columns[0], ROWS), upTo(columns[1], ROWS - 3)]);
  });

  test('three differenced ones, with lag 0 and a late start', () => {
    const model = fixedModel([
      {
        ar: [0.4],
        ma: [0.3],
        d: 1,
        inputs: [
          [1, 0, 0.5],
          [2, 1, 0.4],
        ],
      },
      { ma: [-0.4], d: 1, inputs: [[2, 0, -0.3]], beta0: 1.3 },
      { ar: [0.6], d: 1, method: 'ml' },
    ]);
    const complete = (column, from) => column.map((value, t) => (t < from ? null : t < from + 3 ? t / 10 : value));
    expectOracle(
      model,
      [complete(columns[0], 0), complete(columns[1], 0), complete(columns[2], 6)].map((column) => upTo(column, ROWS)),
    );
  });

  test.each([0.01, 0])('known future values of a predictor, with a gap in them, at σ = %d', (sigma) => {
    const method = sigma > 0 ? 'em' : 'ml';
    const model = fixedModel(
      [
        {
          ar: [0.4],
          ma: [0.3],
          sigma,
          method,
          inputs: [
            [1, 0, 0.6],
            [1, 1, 0.3],
          ],
        },
        { ar: [0.7], ma: [0.2], sigma, method },
      ],
      [0],
    );
    expectOracle(model, [upTo(columns[0], ROWS, ROWS + 4), [...columns[1].slice(0, ROWS), 1, null, 2, 2.5]]);
  });
});

test('one-step predictions use the earlier rows alone', () => {
  const model = fixedModel([MODELS['σARIMA(1,1,1)']]);
  const values = blanked(cumulative(arma(5, 25)), [6, 7, 12]);
  const [{ fitted, standardError }] = oneStep(model, values);
  expect(fitted.slice(0, 2)).toEqual([null, null]);
  for (let row = 4; row < values.length; row++) {
    const { mean, deviation } = denseGaussian(model, [values.slice(0, row)], row + 1).at(0, row);
    expect(Math.abs(fitted[row] - mean) + Math.abs(standardError[row] - deviation)).toBeLessThan(TOLERANCE);
  }
});

describe('fast paths', () => {
  const terms = (most) =>
    fc.array(
      fc.integer({ min: -90, max: 90 }).map((value) => value / 100),
      { maxLength: most },
    );
  const descriptions = fc.record({
    ar: terms(3).map(fromPartials),
    ma: terms(3).map((values) => values.map((value) => 1.5 * value)),
    seasonalAr: terms(1),
    seasonalMa: terms(2),
    d: fc.integer({ min: 0, max: 2 }),
    seasonalD: fc.integer({ min: 0, max: 1 }),
    period: fc.integer({ min: 2, max: 7 }),
    sigma: fc.constantFrom(0, 0.01, 0.5),
    method: fc.constant('ml'),
  });
  const processOf = (description, values, horizon = 0) =>
    processesOf(fixedModel([description]), values, values.length + horizon)[0];

  test('the band filter agrees with the chain', () => {
    const property = fc.property(descriptions, fc.nat(1000), (description, seed) => {
      const process = processOf(description, thinned(seed, arma(seed, 70), 0.25), 5);
      const fast = logDensities(process).reduce((total, term) => total + (term || 0), 0);
      const count = logDensities(process).filter((term) => !Number.isNaN(term)).length;
      const plain = filterChain(buildChain([process])).logLikelihood - count * Math.log(process.data.transform.scale);
      expect(Math.abs(fast / plain - 1)).toBeLessThan(1e-8);
      const [ahead, smoothed] = [predictRows(process), smoothRows([process]).get(process)];
      expect(largestGap(ahead.mean.slice(70), smoothed.mean.slice(70))).toBeLessThan(1e-6);
      expect(Math.abs(ahead.variance[74] / smoothed.variance[74] - 1)).toBeLessThan(1e-8);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test('both Chandrasekhar loops and their steady states agree with the band filter', () => {
    const property = fc.property(descriptions, fc.nat(1000), (description, seed) => {
      const process = processOf(description, arma(seed, 300));
      const recursion = recursionOf(process.structure, process.coefficients);
      const fast = completeSums(recursion, process.data.w, process.data.delta.degree, 300, true);
      const plain = bandSums(recursion, process.data, innovationsFor(process));
      // The mixed sum cancels, so its natural size is the bound that Cauchy and Schwarz give it.
      const sizes = { ...plain, mixed: Math.sqrt(plain.squares * plain.meanPrecision) };
      for (const field of Object.keys(plain))
        expect(Math.abs(fast[field] - plain[field])).toBeLessThan(1e-7 * (1 + Math.abs(sizes[field])));
    });
    fc.assert(property, { seed: 2, numRuns: 400 });
  });
});
