/** Models are fitted to 500 simulated points, then forecast from later origins far enough apart to be nearly independent. */
import { fit, forecast } from '../../src';
import { arma, cumulative, table, thinned } from './simulate';

const [FITTED, HORIZON, SERIES, ORIGINS] = [500, 12, 100, 20];
/** A named model's forecast reads this many last rows. Earlier ones would only cost time. */
const RECENT = 60;
const LENGTH = FITTED + HORIZON * ORIGINS;

function led(seed) {
  const leader = arma(seed + 5000, LENGTH, [0.8]);
  return [arma(seed, LENGTH, [], [0.3]).map((noise, t) => noise + 1.5 * (leader[t - 1] ?? 0)), leader];
}

const WITH_LEADER = { p: 0, q: 1, targets: [0], predictors: [{ series: 1, lag: 1 }], overrides: { 1: { p: 1, q: 0 } } };

/** For each step ahead: the share of values within the bounds, and the mean width. */
function measure(simulate, options, { blank = 0, futureKnown = false, level = 0.95, series = SERIES } = {}) {
  const steps = Array.from({ length: HORIZON }, () => ({ coverage: 0, width: 0 }));
  for (let seed = 1; seed <= series; seed++) {
    const truth = simulate(seed);
    const seen = truth.map((column, i) => thinned(seed + i, column, blank));
    const upTo = (origin, rows) =>
      table({ ...seen.map((column) => column.slice(origin - rows, origin + (futureKnown ? HORIZON : 0))) }, rows);
    const model = fit(upTo(FITTED, FITTED), options);
    for (let origin = FITTED; origin < LENGTH; origin += HORIZON) {
      const [{ lower, upper }] = forecast(model, upTo(origin, 'p' in options ? RECENT : origin), HORIZON, [level])[0].intervals;
      steps.forEach((step, h) => {
        step.coverage += Number(lower[h] <= truth[0][origin + h] && truth[0][origin + h] <= upper[h]) / (series * ORIGINS);
        step.width += (upper[h] - lower[h]) / (series * ORIGINS);
      });
    }
  }
  return steps;
}

function expectNominal(steps) {
  expect(Math.min(...steps.map(({ coverage }) => coverage))).toBeGreaterThan(0.93);
  expect(Math.max(...steps.map(({ coverage }) => coverage))).toBeLessThan(0.97);
}

test.each([
  ['σARMA(2,1)', (seed) => [arma(seed, LENGTH, [0.5, 0.2], [0.4])], { p: 2, q: 1 }, {}],
  [
    'σARIMA(1,1,1) with 20% blank',
    (seed) => [cumulative(arma(seed, LENGTH, [0.5], [0.3]))],
    { p: 1, q: 1, d: 1 },
    { blank: 0.2 },
  ],
  ['a predictor with blanks and an unknown future', led, WITH_LEADER, { blank: 0.1 }],
])('95%% intervals cover 93%% to 97%% at each of 12 steps: %s', (_, simulate, options, conditions) => {
  expectNominal(measure(simulate, options, conditions));
});

test("a predictor's unknown future widens the intervals by as much as theory says", () => {
  const [known, unknown] = [true, false].map((futureKnown) => measure(led, WITH_LEADER, { futureKnown }));
  [known, unknown].forEach(expectNominal);
  expect(unknown[0].width).toBeCloseTo(known[0].width, 8);
  const [ownVariance, leaderVariance] = [1 + 0.3 ** 2, (1.5 ** 2 * (1 - 0.8 ** 22)) / (1 - 0.8 ** 2)];
  expect(Math.abs(unknown[11].width / known[11].width / Math.sqrt(1 + leaderVariance / ownVariance) - 1)).toBeLessThan(0.03);
});

// Its tails are heavier than those of these normal errors, so its wide bounds cover a little more than they say.
test.each([
  [0.8, 0.75, 0.85],
  [0.95, 0.94, 0.985],
])("the automatic mode's %d interval covers %d to %d over 12 steps", (level, least, most) => {
  const steps = measure((seed) => [cumulative(arma(seed, LENGTH, [], [-0.4]))], {}, { level, series: 15 });
  const coverage = steps.reduce((total, step) => total + step.coverage, 0) / HORIZON;
  expect(coverage).toBeGreaterThan(least);
  expect(coverage).toBeLessThan(most);
});
