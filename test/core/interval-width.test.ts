/** What the automatic mode's intervals must carry beyond the members' own errors. Each figure is a median over seeded series. */
import { fit, forecast } from '../../src';
import { arma, cumulative } from './simulate';

const SERIES = 21;
const NO_SEASON_OR_LOGS = { period: 'none', log: false };

function halfWidths(values, horizon, options = {}) {
  const [{ intervals }] = forecast(fit(values, { ...NO_SEASON_OR_LOGS, ...options }), values, horizon, [0.95]);
  return intervals[0].upper.map((upper, step) => (upper - intervals[0].lower[step]) / 2);
}

function medianOverSeeds(figureOf) {
  const figures = Array.from({ length: SERIES }, (_, seed) => figureOf(seed + 1));
  return figures.sort((a, b) => a - b)[(SERIES - 1) / 2];
}

test("a short series gets bounds about as wide as Student's", () => {
  const count = 7;
  /** The 97.5% point of t with six degrees of freedom. */
  const student = 2.446912;
  const ratio = medianOverSeeds((seed) => {
    const values = arma(seed, count);
    const mean = values.reduce((total, value) => total + value) / count;
    const variance = values.reduce((total, value) => total + (value - mean) ** 2, 0) / (count - 1);
    return halfWidths(values, 1, { d: 0 })[0] / (student * Math.sqrt(variance * (1 + 1 / count)));
  });
  expect(ratio).toBeGreaterThan(0.9);
  expect(ratio).toBeLessThan(1.6);
});

test('noise that has been rising gives wider bounds than the same values in reverse', () => {
  const ratio = medianOverSeeds((seed) => {
    const rising = arma(seed, 120).map((error, t) => error * (1 + t / 60));
    return halfWidths(rising, 1)[0] / halfWidths([...rising].reverse(), 1)[0];
  });
  expect(ratio).toBeGreaterThan(1.1);
});

test('far ahead, doubt about the drift makes the bounds grow faster than those of a random walk', () => {
  const count = 60;
  const horizon = 480;
  // With the drift estimated, the variance h steps ahead is h (1 + h / n) times that of one step. Its growth is taken to the power 0.88.
  const theory = Math.sqrt(horizon * (1 + horizon / count)) ** 0.88;
  const ratio = medianOverSeeds((seed) => {
    const widths = halfWidths(cumulative(arma(seed, count).map((error) => error + 1)), horizon, { d: 1, constant: true });
    return widths[horizon - 1] / widths[0] / theory;
  });
  expect(ratio).toBeGreaterThan(0.8);
  expect(ratio).toBeLessThan(1.25);
});

test('a mixture that can follow a trend is not widened by members that σ holds up', () => {
  const ratio = medianOverSeeds((seed) => halfWidths(cumulative(arma(seed, 120).map((error) => error + 10)), 1)[0] / 1.96);
  expect(ratio).toBeGreaterThan(0.9);
  expect(ratio).toBeLessThan(1.35);
});

test('a steady daily series keeps its bounds a year ahead', () => {
  const values = arma(1, 500).map((error, t) => 100 + 5 * error - (t % 7 > 4 ? 30 : 0));
  const widths = halfWidths(values, 365, { period: 7, log: 'auto' });
  expect(widths[364] / widths[0]).toBeLessThan(2);
});
