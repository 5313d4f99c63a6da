/** A backtest's scores on series short enough to work out by hand. */
import { backtest } from '../../src';
import { fixedModel } from './models';

const DIGITS = 9;

const meanOf = (values) => values.reduce((total, value) => total + value) / values.length;
const logScoreOf = (errors, variance) =>
  meanOf(errors.map((error) => -0.5 * (Math.log(2 * Math.PI * variance) + (error * error) / variance)));

/** The scores by method, where SARMA predicts 20 with a standard error of 2 at every row. */
function scoresOf(values, holdout, period = 1) {
  const model = fixedModel([{ intercept: 20, gamma: 4, centre: 0, scale: 1, sigma: 0, method: 'ml' }]);
  model.columns[0].period = period;
  return Object.fromEntries(backtest(values, holdout, model).series[0].scores.map((score) => [score.method, score]));
}

describe('after changes of 4, −2, 6 and 4', () => {
  const { SARMA, Naive } = scoresOf([10, 14, 12, 18, 22, ...[21, 15, 26, 18]], 4);

  test('MASE is the mean error over the mean change', () => {
    expect(SARMA.mae).toBeCloseTo(meanOf([1, 5, 6, 2]), DIGITS);
    expect(SARMA.mase).toBeCloseTo(3.5 / 4, DIGITS);
    expect(Naive.mase).toBeCloseTo(meanOf([1, 6, 11, 8]) / 4, DIGITS);
  });

  test('coverage counts a miss on either side', () => {
    expect(SARMA.coverage).toBe(0.5);
  });

  test('the naive forecast has the mean squared change as its variance', () => {
    expect(SARMA.logScore).toBeCloseTo(logScoreOf([1, 5, 6, 2], 4), DIGITS);
    expect(Naive.logScore).toBeCloseTo(logScoreOf([1, 6, 11, 8], meanOf([16, 4, 36, 16])), DIGITS);
  });
});

test('a change across a gap counts as that of a random walk over so many steps', () => {
  const { SARMA, Naive } = scoresOf([10, 13, null, null, null, 19, ...[null, 26]], 2);
  expect(SARMA.mase).toBeCloseTo(6 / meanOf([3, 6 / Math.sqrt(4)]), DIGITS);
  expect(Naive.logScore).toBeCloseTo(logScoreOf([7], 2 * 9), DIGITS);
});

test('with a season, MASE is over the mean change on the season before', () => {
  const scores = scoresOf([10, 30, 12, 34, 15, 37, ...[16, 40]], 2, 2);
  expect(scores.SARMA.mase).toBeCloseTo(meanOf([4, 20]) / meanOf([2, 4, 3, 3]), DIGITS);
  expect(scores['Seasonal naive'].mase).toBeCloseTo(meanOf([1, 3]) / 3, DIGITS);
});
