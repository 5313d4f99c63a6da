import { FIT, FORECAST, INTERVALS, NOTES, SUMMARY } from '../../functions/formulas';
import { column, dated, expectSameRows, headed, refusal, refused, sales, sequence, notesOf, scenario, LED } from './support';

const values = sales(60);

describe('degenerate series', () => {
  test.each([
    ['a constant', () => 7],
    ['all zeros', () => 0],
    ['an exact line', (t) => 5 + 2 * t],
    ['an exactly repeating season', (t) => [5, 3, 8, 9, 12, 15, 14, 11, 9, 7, 6, 20][t % 12]],
  ])('%s is continued', (_name, valueAt) => {
    const rows = INTERVALS(dated(sequence(48, valueAt)), 14).slice(1);
    expect(rows.map((row) => row[1])).toEqual(sequence(14, (step) => expect.closeTo(valueAt(48 + step), 4)));
    expect(rows.every(([, point, lower, upper]) => lower <= point && point <= upper && Number.isFinite(upper - lower))).toBe(
      true,
    );
  });

  test('a history too short for its season says so', () => {
    for (const length of [7, 10]) expect(notesOf(SUMMARY(headed(values.slice(0, length))))).toMatch(/too short/);
  });

  test('a positive series that falls stays at zero unless min=none or log=no', () => {
    const falling = headed(sequence(30, (t) => 62 - 2 * t));
    expect(
      Math.min(
        ...INTERVALS(falling, 12)
          .slice(1)
          .flatMap((row) => row.slice(1)),
      ),
    ).toBe(0);
    expect(NOTES(falling)).toContainEqual(['Note', expect.stringContaining('below zero'), 'min=none']);
    expect(INTERVALS(falling, 12, 'min=none')[12][1]).toBeCloseTo(-20, 4);
    expect(INTERVALS(falling, 12, 'log=no')[12][1]).toBeCloseTo(-20, 4);
  });

  test('a series that falls to its floor is said to fall, although its forecast is flat', () => {
    const falling = headed(sequence(30, (t) => 292 - 10 * t + (t < 29 ? Math.sin(t * t) : 0)));
    expect(FORECAST(falling, null, null, null, 12).slice(2).flat()).toEqual(Array(10).fill(0));
    expect(notesOf(NOTES(falling))).toMatch(/trends down by about (10|9\.\d+) per month/);
    expect(notesOf(NOTES(falling))).not.toMatch(/no steady direction|nearly flat/);
  });

  test('a saved model of a constant still says that its intervals say nothing', () => {
    const constant = headed(sequence(24, () => 7));
    expect(NOTES(constant).join()).toMatch(/intervals say nothing/);
    expect(NOTES(constant, FIT(constant))).toEqual(NOTES(constant));
    expect(SUMMARY(constant, FIT(constant)).join()).toMatch(/intervals say nothing/);
  });

  test('a constant or repeated predictor is dropped by name', () => {
    const grid = scenario().map((row, i) => [...row, i ? 5 : 'Rate', i ? 2 * row[2] : 'Twice']);
    const options = `${LED}, Rate@1, Twice@1`;
    expect(notesOf(SUMMARY(grid, options))).toMatch(/Rate.*Twice/);
    expectSameRows(INTERVALS(grid, 3, options), INTERVALS(scenario(), 3, LED), 1e-6);
  });

  test('too few values, and logs of zero, are refused', () => {
    expect(refusal(() => FORECAST(column([1, 5, 2, 4]), 3, 2))).toEqual(refused('too-few-observations', /needs.*\d/));
    expect(refusal(() => INTERVALS(headed([4, 5, 0, ...values]), 1, 'p=1; log=yes'))).toEqual(
      refused('log-not-positive', /row 4, column 2 holds 0/),
    );
  });

  test('the automatic mode takes logs around a month of closure, but not of a negative value', () => {
    const withValue = (odd) => headed(values.map((value, i) => (i === 30 ? odd : value)));
    expectSameRows(FORECAST(withValue(0), null, null, null, 3, 'log=yes'), FORECAST(headed(values), null, null, null, 3), 0.02);
    expect(refusal(() => INTERVALS(withValue(-1), 1, 'log=yes'))).toEqual(
      refused('log-not-positive', /row 32, column 2 holds -1/),
    );
  });
});
