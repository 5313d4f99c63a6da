import { fill, fit, forecast, odds, outlook } from '../../src';
import { sequence, sum } from '../../src/base/arrays';
import { normalCdf } from '../../src/base/distributions';
import { denseGaussian } from '../core/dense-gaussian';
import { fixedModel } from '../core/models';
import { arma, blanked, cumulative, normals, seasonalSeries, table } from '../core/simulate';
import { deviationWithin, inLogs, plain, randomWalk, shareOf, Z95 } from './support';

const walk = cumulative(arma(1, 30));
const blockOf = (model, data, block, options = undefined) => outlook(model, data, [block], options)[0].blocks[0];
const oddsOf = (model, data, run, thresholds, options = undefined) => odds(model, data, run, { 0: thresholds }, options)[0].odds;
const squaresUpTo = (n) => (n * (n + 1) * (2 * n + 1)) / 6;

describe('closed forms', () => {
  test('the sum of a random walk has the variance n (n + 1)(2n + 1) / 6, and counts its actuals', () => {
    const block = blockOf(randomWalk(), walk, { from: 24, to: 35 });
    expect(block.actual).toBeCloseTo(sum(walk.slice(24)), 10);
    expect(block.value).toBeCloseTo(sum(walk.slice(24)) + 6 * walk[29], 9);
    expect(deviationWithin(block.intervals[0])).toBeCloseTo(Math.sqrt(squaresUpTo(6)), 8);
    expect(block.odds).toBeCloseTo(0.5, 9);
    const [chance] = oddsOf(randomWalk(), walk, { from: 24, to: 35 }, [block.value + 5]);
    expect(chance).toBeCloseTo(normalCdf(-5 / Math.sqrt(squaresUpTo(6))), 9);
  });

  test('doubt about the drift adds (Σ h)² times its variance', () => {
    const model = randomWalk();
    model.equations[0].interceptVariance = 0.3;
    const { intervals } = blockOf(model, walk, { from: 30, to: 41 });
    expect(deviationWithin(intervals[0])).toBeCloseTo(Math.sqrt(squaresUpTo(12) + 0.3 * 78 ** 2), 7);
  });

  test('the mean of an autoregression', () => {
    const values = arma(2, 40, [0.7]);
    const block = blockOf(fixedModel([plain({ ar: [0.7] })]), values, { from: 40, to: 51 }, { measures: 'mean' });
    const steps = sequence(1, 12);
    expect(block.actual).toBeNull();
    expect(block.value).toBeCloseTo(sum(steps.map((h) => 0.7 ** h * values[39])) / 12, 9);
    const variance = sum(steps.map((h) => ((1 - 0.7 ** h) / 0.3) ** 2)) / 144;
    expect(deviationWithin(block.intervals[0])).toBeCloseTo(Math.sqrt(variance), 8);
  });

  test('a finished block is certain, and reaches a threshold that it equals', () => {
    const values = walk.map((_, t) => 0.1 * (t + 1));
    const block = blockOf(randomWalk(), values, { from: 0, to: 2 });
    expect(block.intervals).toEqual([{ level: 0.95, lower: block.value, upper: block.value }]);
    expect(block.odds).toBeNull();
    expect(oddsOf(randomWalk(), values, { from: 0, to: 2 }, [0.6, 0.6000000000000002, 0.6001])).toEqual([1, 1, 0]);
  });
});

describe('against a dense Gaussian', () => {
  const own = blanked(cumulative(arma(3, 30, [0.4])), [5, 19, 25, 26, 29]);
  const leader = blanked(cumulative(arma(4, 33)), [12, 27, 31]);
  const rows = sequence(24, 35);

  /** The deviation of the rows' sum. A row's covariance with another is its variance times the pull that a value there would have. */
  function denseDeviation(model, columns) {
    const given = denseGaussian(model, columns, 36);
    const unknown = rows.filter((row) => (columns[0][row] ?? null) === null);
    const covariances = unknown.flatMap((row) => {
      const { mean, deviation } = given.at(0, row);
      const raised = sequence(0, 35).map((t) => (t === row ? mean + 1 : (columns[0][t] ?? null)));
      const pulled = denseGaussian(model, [raised, ...columns.slice(1)], 36);
      return unknown.map((other) => deviation ** 2 * (pulled.at(0, other).mean - given.at(0, other).mean));
    });
    return { mean: sum(rows.map((row) => given.at(0, row).mean)), deviation: Math.sqrt(sum(covariances)) };
  }

  test.each([
    ['EM', [{ d: 1, ar: [0.5], ma: [0.3], sigma: 0.2 }]],
    ['a season', [{ d: 1, ma: [-0.4], seasonalD: 1, seasonalMa: [-0.6], period: 4, method: 'ml' }]],
    [
      'a predictor whose future is partly known',
      [
        { d: 1, ar: [0.3], inputs: [[1, 1, 0.8]] },
        { d: 1, ar: [0.5] },
      ],
    ],
  ])('a year with blanks under %s', (_, descriptions) => {
    const model = fixedModel(descriptions, [0]);
    const columns = [own, leader].slice(0, descriptions.length);
    const block = blockOf(model, table({ ...columns }, 30), { from: 24, to: 35 });
    const expected = denseDeviation(model, columns);
    expect(block.value).toBeCloseTo(expected.mean, 6);
    expect(deviationWithin(block.intervals[0])).toBeCloseTo(expected.deviation, 6);
  });
});

describe('simulation, against 200,000 plain draws', () => {
  const DRAWS = 200_000;
  const quantileOf = (sorted, probability) => sorted[Math.floor(probability * sorted.length)];

  function expectAgreement(model, values, run, draw) {
    const sorted = Float64Array.from({ length: DRAWS }, draw).sort();
    const { value, intervals } = blockOf(model, values, run, { levels: [0.8, 0.95] });
    for (const { level, lower, upper } of intervals) {
      const [low, middle, high] = [(1 - level) / 2, 0.5, (1 + level) / 2].map((probability) => quantileOf(sorted, probability));
      expect(Math.abs(lower - Math.min(low, value)) / (middle - low)).toBeLessThan(0.03);
      expect(Math.abs(upper - high) / (high - middle)).toBeLessThan(0.03);
    }
    const chances = [0.1, 0.3, 0.5, 0.7, 0.9];
    const thresholds = chances.map((chance) => quantileOf(sorted, 1 - chance));
    oddsOf(model, values, run, thresholds).forEach((chance, i) => expect(Math.abs(chance - chances[i])).toBeLessThan(0.008));
  }

  const positive = walk.map((value) => 100 * Math.exp(0.1 * (value - walk[29])));
  const logWalk = (normal, steps, deviation) =>
    cumulative(sequence(1, steps).map(() => deviation * normal())).map((x) => 100 * Math.exp(x));

  test('a random walk in logs', () => {
    const normal = normals(5);
    expectAgreement(inLogs(randomWalk({ scale: 0.15 })), positive, { from: 30, to: 41 }, () => sum(logWalk(normal, 12, 0.15)));
  });

  test('a run longer than the rows that are drawn exactly', () => {
    const normal = normals(6);
    expectAgreement(inLogs(randomWalk({ scale: 0.05 })), positive, { from: 30, to: 69 }, () => sum(logWalk(normal, 40, 0.05)));
  });

  test('noise that a floor cuts off in four months of ten', () => {
    const normal = normals(7);
    const model = fixedModel([plain({ intercept: 0.25 })]);
    model.columns[0].nonNegative = true;
    const draw = () => sum(sequence(1, 12).map(() => Math.max(0, 0.25 + normal())));
    expectAgreement(model, walk.map(Math.abs), { from: 30, to: 41 }, draw);
  });

  test('two members that disagree', () => {
    const normal = normals(8);
    const model = randomWalk({ scale: 2, intercept: 1 });
    const [second] = inLogs(randomWalk({ scale: 0.05 })).equations;
    model.equations = [
      { ...model.equations[0], weight: 0.3 },
      { ...second, weight: 0.7 },
    ];
    const rising = () => cumulative(sequence(1, 12).map(() => 2 + 2 * normal())).map((x) => 100 + x);
    expectAgreement(model, positive, { from: 30, to: 41 }, (_, k) => sum(k % 10 < 3 ? rising() : logWalk(normal, 12, 0.05)));
  });

  test('growth on an unfinished base is the joint ratio', () => {
    const normal = normals(9);
    const known = sum(positive.slice(24));
    const growths = Array.from({ length: DRAWS / 4 }, () => {
      const path = logWalk(normal, 18, 0.05);
      return sum(path.slice(6)) / (known + sum(path.slice(0, 6))) - 1;
    });
    const block = { from: 36, to: 47, base: { from: 24, to: 35 } };
    const { growth, growthInterval } = blockOf(inLogs(randomWalk({ scale: 0.05 })), positive, block, { levels: [0.8] });
    expect(growth).toBeCloseTo(1200 / (known + 600) - 1, 9);
    expect(Math.abs(shareOf(growths, (value) => value < growthInterval.lower) - 0.1)).toBeLessThan(0.006);
    expect(Math.abs(shareOf(growths, (value) => value > growthInterval.upper) - 0.1)).toBeLessThan(0.006);
  });
});

describe('in the automatic mode', () => {
  const values = blanked(seasonalSeries(10, 56), [50]);
  const model = fit(values, { period: 12 });
  const [predicted] = forecast(model, values, 4);
  const year = { from: 48, to: 59, base: { from: 36, to: 47 } };

  test('the outlook is the actuals, the fill and the forecast', () => {
    const block = blockOf(model, values, year);
    expect(block.value).toBeCloseTo(sum(fill(model, values)[0].slice(48)) + sum(predicted.point), 8);
    expect(block.actual).toBeCloseTo(sum(values.slice(48)), 9);
    expect(block.growthInterval.upper).toBeCloseTo(block.intervals[0].upper / sum(values.slice(36, 48)) - 1, 12);
  });

  test('one period has the bounds of the forecast, and the odds of passing an upper 95% bound are 2.5%', () => {
    const last = blockOf(model, values, year, { measures: { 0: 'last' } });
    expect(last.actual).toBe(values[55]);
    expect(last.intervals[0].upper).toBeCloseTo(predicted.intervals[0].upper[3], 8);
    expect(oddsOf(model, values, { from: 59, to: 59 }, [predicted.intervals[0].upper[3]])[0]).toBeCloseTo(0.025, 8);
    expect(oddsOf(model, values, year, [blockOf(model, values, year).intervals[0].upper])[0]).toBeCloseTo(0.025, 3);
  });

  test('without bounds, the other figures are the same', () => {
    const figures = { ...blockOf(model, values, year), intervals: [], odds: null, growthInterval: null };
    expect(blockOf(model, values, year, { bounds: false })).toEqual(figures);
  });

  test('a blank widens a finished block until its real value is given', () => {
    const block = { from: 48, to: 53 };
    expect(Z95 * deviationWithin(blockOf(model, values, block).intervals[0])).toBeGreaterThan(1);
    const real = blockOf(model, values, block, { actuals: { 0: values.map((value) => value ?? 500) } });
    expect(real.value).toBeCloseTo(sum(values.slice(48, 54)) + 500, 9);
    expect(real.intervals[0].upper).toBe(real.value);
  });

  test('a block or a base that starts before the series has no figures', () => {
    expect(blockOf(model, values, { from: -3, to: 8 })).toMatchObject({ actual: null, value: null, intervals: [] });
    expect(blockOf(model, values, { from: 9, to: 20, base: { from: -3, to: 8 } })).toMatchObject({ growth: null });
    expect(oddsOf(model, values, { from: -3, to: 8 }, [1])).toEqual([null]);
  });

  test.each([
    ['a run that ends before it starts', () => blockOf(model, values, { from: 5, to: 4 })],
    ['a run too far ahead', () => blockOf(model, values, { from: 5, to: 9000 })],
    ['an unknown measure', () => blockOf(model, values, year, { measures: 'median' })],
    ['no blocks', () => outlook(model, values, null)],
    ['a threshold that is no number', () => oddsOf(model, values, year, [NaN])],
  ])('%s is refused', (_, call) => expect(call).toThrow(expect.objectContaining({ code: 'bad-option' })));
});
