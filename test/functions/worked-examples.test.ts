/** Formulas on series so simple that the results can be worked out by hand. */
import { BACKTEST, FILL, FIT, FORECAST, SELECT } from '../../functions/formulas';

const WALK = 'p=0; q=0; d=1; constant=no; sigma=0';

test('BACKTEST measures coverage at the first level', () => {
  // Every change so far is ±1, so the bounds lie 1.28 away at 80% and 1.96 away at 95%. The withheld changes are 1.5 and 0.5.
  const values = [10, 11, 10, 11, 12, 11, 12, 13, 12, ...[13.5, 14]];
  const coverageAt = (levels) => BACKTEST(values, 2, `${WALK}; level=${levels}`)[1][5];
  expect([coverageAt('80 95'), coverageAt('95 80')]).toEqual([0.5, 1]);
});

test("FILL shares a period's estimate among the rows that are summed into it", () => {
  const totals = [10, 14, 12, null, 20, 18];
  const halves = totals.flatMap((total, i) => Array(2).fill([`2024-0${i + 1}`, total && total / 2]));
  const filled = FILL(halves, `${WALK}; duplicates=sum`);
  expect([filled[6][1], filled[7][1]]).toEqual(Array(2).fill(expect.closeTo((12 + 20) / 2 / 2, 9)));
});

test.each([
  ['k', 1e3],
  ['K', 1e3],
  ['M', 1e6],
  ['MM', 1e6],
  ['mn', 1e6],
  ['B', 1e9],
  ['bn', 1e9],
])('an amount that ends in %s is scaled by %d', (suffix, scale) => {
  const amounts = ['1.5', '2.5', '2.1', '3.4', '2.8', '3.5'].map((amount) => `$${amount}${suffix}`);
  expect(FORECAST(amounts, 0, 0, null, 1, WALK)[0][0] / scale).toBeCloseTo(3.5, 9);
});

test('a saved season is lined up without dates although every sixth value has been cleared', () => {
  const season = [5, -3, 8, -10];
  const values = Array.from({ length: 40 }, (_, t) => 100 + season[t % 4] + Math.sin(t * t));
  const saved = FIT(values, `${WALK}; period=4; seasonal=none; adjust=additive`);
  const cleared = values.map((value, t) => (t % 6 === 2 ? null : value)).slice(1);
  const expected = FORECAST(values, null, null, null, 4, saved).map(([point]) => [expect.closeTo(point, 9)]);
  expect(FORECAST(cleared, null, null, null, 4, saved)).toEqual(expected);
});

test("SELECT's options keep an earlier origin", () => {
  const values = [10, 14, 12, 18, 22, 21, 15, 26];
  const [, best] = SELECT(values, `${WALK}; origin=6`);
  expect(FORECAST(values, null, null, null, 1, best[5])).toEqual([[expect.closeTo(21, 9)]]);
});

test('a saved automatic model still stops at zero', () => {
  const falling = Array.from({ length: 30 }, (_, t) => 310 - 10 * t + Math.sin(t * t));
  const [lastPoint] = FORECAST(falling, null, null, null, 12, FIT(falling)).pop();
  expect(lastPoint).toBe(0);
});
