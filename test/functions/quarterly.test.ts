import { FILL, FIT, INTERVALS, NOTES, ODDS, OUTLOOK, PATHS } from '../../functions/formulas';
import { economy, under } from './indicators';
import { expectSameRows, read, sequence } from './support';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const NOWCAST = 'target=GDP; every=quarter; measure=mean';

describe.each([0, 1, 2])('GDP in month %i of each quarter, beside monthly payrolls', (place) => {
  const { grid, truth, payrolls } = economy(22, 0, 1, place);

  test('every=quarter takes its figures as they are', () => {
    const { table } = read(grid, 'every=quarter; measure=sum');
    expect(Array.from(table.series[0].values)).toEqual(truth.slice(0, 22));
    expect(table.series[1].values[21]).toBeCloseTo(sum(payrolls.slice(63, 66)), 9);
  });

  test('every=year adds up the years that have four of them', () => {
    const { table } = read(grid, 'every=year; measure=sum');
    expect(table.origin).toBe(5);
    expect(table.series[0].values[4]).toBeCloseTo(sum(truth.slice(16, 20)), 7);
  });

  test.each(['', 'p=1; d=1'])('outlooks and odds combine those figures alone, under "%s"', (model) => {
    const options = `target=GDP; history=2; ${model}`;
    const quarters = OUTLOOK(grid, 'quarter', 2, options);
    const finished = under(quarters, 'Period').indexOf('2025 Q2');
    expect(quarters[finished + 1].slice(1, 5)).toEqual(sequence(4, () => truth[21]));
    expect(under(quarters, 'Outlook')[finished + 1] / truth[22]).toBeCloseTo(1, 1);
    const years = OUTLOOK(grid, 'year', 1, options);
    expect(under(years, 'Outlook')[1]).toBeCloseTo(sum(truth.slice(16, 20)), 7);
    expect(under(years, 'Actual to date')[2]).toBeCloseTo(truth[20] + truth[21], 7);
    expect(under(OUTLOOK(grid, 'year', 1, `${options}; measure=last`), 'Outlook')[1]).toBe(truth[19]);
    expect(ODDS(grid, [[truth[21] - 1, truth[21] + 1]], '2025 Q2', options)).toEqual([[1, 0]]);
  });
});

test('FILL still estimates the months between, and the notes warn of no blanks', () => {
  const { grid, truth } = economy(22, 0);
  const between = under(FILL(grid), 'GDP')[63];
  expect(between).toBeGreaterThan(truth[20] - 20);
  expect(between).toBeLessThan(truth[21] + 20);
  const onBlanks = NOTES(grid).filter((row) => /blank|estimate/.test(row.join()));
  expect(onBlanks.map((row) => row.slice(0, 3))).toEqual([['GDP', 'Note', expect.stringMatching(/one value a quarter/)]]);
});

describe('with part of a quarter out', () => {
  const nowcast = (monthsOut, seed, options = NOWCAST) => {
    const { grid, truth } = economy(30, monthsOut, seed);
    const [, [period, point, lower, upper]] = INTERVALS(grid, 1, options) as [unknown, number[]];
    return { period, error: point - truth[30], width: upper - lower };
  };

  test('a rising series is not biased down, and the bounds hold it', () => {
    // A month that stood for its quarter would leave the nowcast 84 short.
    const results = sequence(12, (seed) => nowcast(1, seed + 1));
    expect(results[0].period).toBe('2027 Q3');
    expect(Math.abs(sum(results.map(({ error }) => error)) / 12)).toBeLessThan(35);
    expect(results.filter(({ error, width }) => Math.abs(error) < width / 2).length).toBeGreaterThanOrEqual(10);
  });

  test.each([NOWCAST, 'target=GDP; every=quarter; Payrolls.measure=sum', `${NOWCAST}; regressors=Payrolls`])(
    'each month narrows the bounds, under "%s"',
    (options) => {
      const [one, two, three] = [1, 2, 3].map((monthsOut) => nowcast(monthsOut, 1, options).width);
      // The payrolls' steps have a deviation of 3, and GDP has 7 times the first missing one, and 14 times the one before.
      const expected = (steps) => 2 * 1.96 * 3 * 7 * Math.sqrt(steps);
      expect(Math.sqrt(one ** 2 - three ** 2) / expected(5)).toBeCloseTo(1, 0);
      expect(Math.sqrt(two ** 2 - three ** 2) / expected(1)).toBeCloseTo(1, 0);
    },
  );

  test('that doubt is one shock, which the paths and the totals share', () => {
    const { grid } = economy(30, 1);
    const options = `${NOWCAST}; p=0; q=0; d=1; predictors=Payrolls@0; level=68.2689`;
    const deviations = (rows) =>
      under(
        rows,
        rows[0].find((header) => /^Upper/.test(header)),
      ).map(
        (upper, i) =>
          (upper -
            under(
              rows,
              rows[0].find((header) => /^Lower/.test(header)),
            )[i]) /
          2,
      );
    const [first, second] = deviations(INTERVALS(grid, 2, options));
    // The second quarter is the first plus an independent step, so their covariance is the first's variance.
    const ofMean = Math.sqrt(3 * first ** 2 + second ** 2) / 2;
    expect(deviations(OUTLOOK(grid, 'half', 1, options))[1] / ofMean).toBeCloseTo(1, 2);
    const [, [, ...one], [, ...two]] = PATHS(grid, 2, 2000, options) as number[][];
    const means = one.map((value, path) => (value + two[path]) / 2);
    const spread = Math.sqrt(sum(means.map((value) => (value - sum(means) / 2000) ** 2)) / 2000);
    expect(spread / ofMean).toBeCloseTo(1, 1);
  });

  test('a note says so, and a saved model repeats the nowcast', () => {
    const { grid } = economy(30, 1);
    expect(NOTES(grid, NOWCAST).join()).toMatch(/Only part of 2027 Q3 is out for "Payrolls"/);
    const saved = [...FIT(grid, NOWCAST), ['every', 'quarter'], ['measure', 'mean']];
    expectSameRows(INTERVALS(grid, 2, saved), INTERVALS(grid, 2, NOWCAST), 1e-9);
  });

  test('without a target, the month is left out and never stands for its quarter', () => {
    const { table, notes } = read(economy(30, 1).grid, 'every=quarter; measure=mean');
    expect(table.origin).toBe(30);
    expect(notes).toMatch(/Left out.*2027 Q3/);
  });
});
