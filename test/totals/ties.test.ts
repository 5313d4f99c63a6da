import fc from 'fast-check';
import { fill, fit, forecast, identitiesOf, odds, outlook, paths } from '../../src';
import { futureOf } from '../../src/future/future';
import { totalNotes } from '../../src/notes/total-notes';
import { sequence, sum } from '../../src/base/arrays';
import { frameFor } from '../../src/reading/frame';
import { reconciler } from '../../src/future/reconcile';
import { blanked, table } from '../core/simulate';
import { shareOf } from '../simulation/support';
import { readCase } from '../support/cases';
import { added, largestMismatch, line } from './support';

const TIE = 1e-11;
const pointsOf = (model, data, horizon = 12) => forecast(model, data, horizon).map(({ point }) => point);
const notesOn = (model, data) => totalNotes(futureOf(model, frameFor(model, data), { horizon: 12 }), 12);

describe('one row', () => {
  const SUM = [{ total: 2, plus: [0, 1], minus: [] }];

  function tied(values, variances, { identities = SUM, held = [], min = [], max = [] } = {}) {
    const limits = (given, none) => Float64Array.from(values, (_, i) => given[i] ?? none);
    const figures = { values: Float64Array.from(values), min: limits(min, -Infinity), max: limits(max, Infinity) };
    const broken = reconciler(identities, { variances, held })(figures);
    return { values: Array.from(figures.values, (value) => Number(value.toFixed(9))), broken: broken.length };
  }

  test('a gap is shared in proportion to the variances', () => {
    expect(tied([10, 20, 40], [1, 4, 5])).toEqual({ values: [11, 24, 35], broken: 0 });
  });

  test('a given or exact line stays, but an exact total gives way to exact parts', () => {
    expect(tied([10, 20, 40], [null, 5, 5]).values).toEqual([10, 25, 35]);
    expect(tied([10, 20, 40], [1, 4, 5], { held: [false, false, true] }).values).toEqual([12, 28, 40]);
    expect(tied([10, 20, 40], [1, 4, 5], { held: [true, true, true] }).values).toEqual([10, 20, 30]);
  });

  test('the others make up for a line at its limit, and where they cannot the limit wins', () => {
    expect(tied([1, 20, 10], [100, 1, 1], { min: [0, 0, 0] })).toEqual({ values: [0, 15, 15], broken: 0 });
    expect(tied([10, 20, 25], [1, 1, 1], { min: [9, 19], max: [99, 99, 25] })).toEqual({ values: [9, 19, 25], broken: 1 });
  });

  test('parts of a total of 0 become exactly 0', () => {
    const start = fc.double({ min: 0.001, max: 1000, noNaN: true });
    const ties = (a, b, variance) => tied([a, b, 0], [variance, 1, null], { min: [0, 0, 0] }).broken === 0;
    fc.assert(fc.property(start, start, start, ties), { seed: 1, numRuns: 500 });
  });

  test('crossed sums, of which one is implied, tie from any start that is not negative', () => {
    const rows = [0, 3, 6].map((first) => ({ total: first + 2, plus: [first, first + 1], minus: [] }));
    const identities = [...rows, ...[0, 1, 2].map((first) => ({ total: first + 6, plus: [first, first + 3], minus: [] }))];
    const nine = (min, max) => fc.array(fc.integer({ min, max }), { minLength: 9, maxLength: 9 });
    const ties = (values, powers) => {
      const result = tied(
        values,
        powers.map((power) => 10 ** power),
        { identities, min: Array(9).fill(0) },
      );
      return result.broken === 0 && result.values.every((value) => value >= 0);
    };
    fc.assert(fc.property(nine(0, 1000), nine(-6, 6), ties), { seed: 1, numRuns: 2000 });
  });
});

describe('a profit and loss statement', () => {
  const cell = (value) => (value === '' || value === null ? null : Number(value));
  const lines = readCase('profit-and-loss')
    .slice(3)
    .map(([name, ...cells]) => [name.trim(), cells.slice(0, 44).map(cell)]);
  const data = table(Object.fromEntries(lines.filter(([, values]) => values.some((value) => value !== null))));
  const column = (name) => data.series.findIndex((series) => series.name === name);
  const model = fit(data, { calendarPeriod: 12 });
  const identities = identitiesOf(model, data);
  const forecasts = forecast(model, data, 12, [0.8]);
  const drawn = paths(model, data, 12, 1000).map((one) => one.paths);

  test('the notes list its four totals, and the blanks that they show to be zeros', () => {
    expect(notesOn(model, data).map(({ text }) => text.split(/ holds|, and/)[0])).toEqual([
      'Total Income = Products + Services',
      'Gross Profit = Total Income − Cost of Goods Sold',
      'Total Expenses = Wages + Rent + Insurance + Legal + Software',
      'Net Income = Gross Profit − Total Expenses',
      'The totals show that the 39 blanks of Legal are zero',
      'The totals show that the 42 blanks of Software are zero',
    ]);
    expect(fill(model, data)[column('Legal')].slice(0, 3)).toEqual([0, 4473, 0]);
  });

  test('forecasts, outlooks and every path tie, and no cost is negative', () => {
    const years = outlook(model, data, [{ from: 36, to: 47 }]).map(({ blocks }) => [blocks[0].value]);
    for (const figures of [forecasts.map(({ point }) => point), years, drawn.map((steps) => steps.flat())]) {
      expect(largestMismatch(identities, figures)).toBeLessThan(TIE);
      expect(Math.min(...figures[column('Legal')])).toBeGreaterThanOrEqual(0);
    }
  });

  test('a line that is exact does not move', () => {
    const wages = pointsOf(
      fit(data.series[column('Wages')].values, { calendarPeriod: 12 }),
      data.series[column('Wages')].values,
    )[0];
    forecasts[column('Wages')].point.forEach((value, step) => expect(value).toBeCloseTo(wages[step], 6));
  });

  test('a lumpy line keeps its mean, and its bills reach its total and no other cost', () => {
    const bills = fill(model, data)[column('Legal')];
    const [alone] = pointsOf(fit(bills, { calendarPeriod: 12 }), bills);
    forecasts[column('Legal')].point.forEach((value, step) => expect(value).toBeCloseTo(alone[step], 6));
    const [legal, rent] = ['Legal', 'Rent'].map((name) => drawn[column(name)][0]);
    expect(shareOf(legal, (value) => value === 0)).toBeGreaterThan(0.5);
    expect(Math.max(...rent.map((value) => Math.abs(value - 9500)))).toBeLessThan(0.2 * Math.max(...legal));
  });

  test('the odds of a total are as lopsided as its paths, when a lumpy line makes them so', () => {
    const series = column('Total Expenses');
    const rest = { from: 44, to: 47 };
    const [{ value, intervals }] = outlook(model, data, [rest], { levels: [0.8] })[series].blocks;
    const totals = added(...drawn[series].slice(0, 4));
    const thresholds = [intervals[0].lower, value, intervals[0].upper];
    const chances = odds(model, data, rest, { [series]: thresholds })[0].odds;
    expect(chances[1]).toBeLessThan(0.4);
    const gaps = thresholds.map((threshold, i) => Math.abs(chances[i] - shareOf(totals, (total) => total >= threshold)));
    expect(Math.max(...gaps)).toBeLessThan(0.04);
    // Most months have no bill at all, so only a far bound lies above the forecast.
    const [upper] = forecast(model, data, 1)[series].intervals[0].upper;
    expect(odds(model, data, { from: 44, to: 44 }, { [series]: [upper] })[0].odds[0]).toBeCloseTo(0.025, 3);
  });

  test.each(['Products', 'Total Income', 'Total Expenses', 'Net Income'])(
    'about 80% of the paths of %s lie within its 80% bounds',
    (name) => {
      const [{ lower, upper }] = forecasts[column(name)].intervals;
      const inside = drawn[column(name)].flatMap((step, h) => step.map((value) => value >= lower[h] && value <= upper[h]));
      expect(Math.abs(shareOf(inside, Boolean) - 0.8)).toBeLessThan(0.05);
    },
  );

  test('a model that was stored repeats its forecast, and one series has the outlook that it has in the table', () => {
    expect(forecast(JSON.parse(JSON.stringify(model)), data, 12, [0.8])).toEqual(forecasts);
    const year = [{ from: 36, to: 47 }];
    expect(outlook(model, data, year, { series: [1] })).toEqual([outlook(model, data, year)[1]]);
  });
});

describe('two regions and their total', () => {
  const [north, south] = [line(1, 48, 1000), line(2, 48, 3000)];
  const columns = { north, south, total: added(north, south) };
  const data = table(columns);
  const SUM = [{ total: 2, plus: [0, 1], minus: [] }];
  const NAMED = { p: 1, d: 0, q: 1 };

  test('bounds move with their forecasts', () => {
    const overrides = { 2: { p: 0, d: 0, q: 0 } };
    const [own, moved] = ['none', 'auto'].map((reconcile) => forecast(fit(data, { reconcile, overrides }), data, 12)[2]);
    const move = moved.point[11] - own.point[11];
    const middleOf = ({ intervals: [{ lower, upper }] }) => (lower[11] + upper[11]) / 2;
    expect(Math.abs(move)).toBeGreaterThan(1);
    expect((middleOf(moved) - middleOf(own)) / move).toBeCloseTo(1, 6);
  });

  test('a named model moves only when asked to', () => {
    expect(identitiesOf(fit(data, NAMED), data)).toEqual([]);
    expect(largestMismatch(SUM, pointsOf(fit(data, { ...NAMED, reconcile: 'auto' }), data))).toBeLessThan(TIE);
    const mixed = pointsOf(fit(data, { overrides: { 2: NAMED } }), data);
    expect(mixed[2]).toEqual(pointsOf(fit(columns.total, NAMED), columns.total)[0]);
    expect(largestMismatch(SUM, mixed)).toBeLessThan(TIE);
  });

  test('the bounds of a total follow its parts where its own model is far wider, and the odds agree with them', () => {
    const model = fit(data, { reconcile: 'auto', overrides: { 2: { p: 0, d: 2, q: 0 } } });
    const [{ lower, upper }] = forecast(model, data, 12, [0.8])[2].intervals;
    const last = paths(model, data, 12, 2000)[2].paths[11];
    expect(Math.abs(shareOf(last, (value) => value > lower[11] && value < upper[11]) - 0.8)).toBeLessThan(0.05);
    expect(odds(model, data, { from: 59, to: 59 }, { 2: [upper[11]] })[0].odds[0]).toBeCloseTo(0.1, 6);
  });

  test('a typo in a last value stays an actual there and in its total, and does not reach their forecasts', () => {
    const typed = north.map((value, t) => (t === 47 ? 10 * value : value));
    const mistyped = table({ north: typed, south, total: added(typed, south) });
    const years = outlook(fit(mistyped), mistyped, [{ from: 40, to: 51 }]).map(({ blocks }) => blocks[0]);
    expect(years[0].actual).toBe(sum(typed.slice(40)));
    expect(years[0].value - years[0].actual).toBeLessThan(4 * 1.3 * north[47]);
    const figures = years.map(({ actual, value }) => [actual, value]);
    expect(largestMismatch(SUM, figures)).toBeLessThan(TIE);
  });

  test('a typo that does not stand out in the total does not reach the forecasts through it', () => {
    const small = line(3, 48, 60);
    const [clean, mistyped] = [1, 3].map((factor) => {
      const typed = small.map((value, t) => (t === 47 ? factor * value : value));
      return table({ typed, south, total: added(typed, south) });
    });
    const model = fit(mistyped);
    const [expected, actual] = [clean, mistyped].map((regions) => pointsOf(model, regions, 1)[2][0]);
    expect(Math.abs(actual - expected)).toBeLessThan(0.2 * small[47]);
  });

  test('limits that cannot all hold beat the tie, with a warning', () => {
    const model = fit(data, { overrides: { 0: { min: 900 }, 1: { min: 2500 }, 2: { max: 3000 } } });
    expect(pointsOf(model, data, 1)).toEqual([[900], [2500], [3000]]);
    expect(notesOn(model, data)[0]).toMatchObject({ code: 'limit-beats-tie', series: 2, warning: true });
    const capped = fit(data, { overrides: { 2: { max: 3000 } } });
    const drawn = paths(capped, data, 6, 200).map((one) => one.paths.flat());
    expect(largestMismatch(SUM, drawn)).toBeLessThan(TIE);
    expect(Math.max(...drawn[2])).toBe(3000);
    expect(shareOf(drawn[2], (value) => value === 3000)).toBeGreaterThan(0.9);
  });

  test('a series too short for a model repeats its last value with no bounds, and the others still tie', () => {
    const withNew = table({ ...columns, new: north.map((_, t) => (t < 46 ? null : t)) });
    const model = fit(withNew);
    expect(forecast(model, withNew, 2)[3]).toMatchObject({ point: [47, 47], intervals: [{ lower: [], upper: [] }] });
    expect(outlook(model, withNew, [{ from: 46, to: 49 }])[3].blocks[0]).toMatchObject({ value: 187, intervals: [], odds: null });
    const drawn = paths(model, withNew, 1, 2).map((one) => one.paths.flat());
    expect(drawn[3]).toEqual([47, 47]);
    expect(largestMismatch(SUM, drawn)).toBeLessThan(TIE);
  });

  test('a month that is blank throughout is filled so that it ties, and so does its year', () => {
    const gappy = table(Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, blanked(values, [44])])));
    const model = fit(gappy);
    expect(largestMismatch(SUM, fill(model, gappy))).toBeLessThan(TIE);
    const years = outlook(model, gappy, [{ from: 40, to: 51 }]).map(({ blocks }) => [blocks[0].value]);
    expect(largestMismatch(SUM, years)).toBeLessThan(TIE);
  });

  test('the paths of a total of twenty unrelated parts are as wide as its bounds', () => {
    const parts = sequence(1, 20).map((seed) => line(10 + seed, 60, 1000));
    const wide = table({ ...parts, total: added(...parts) });
    const model = fit(wide);
    const [{ lower, upper }] = forecast(model, wide, 1, [0.8])[20].intervals;
    const [first] = paths(model, wide, 1, 2000)[20].paths;
    expect(Math.abs(shareOf(first, (value) => value > lower[0] && value < upper[0]) - 0.8)).toBeLessThan(0.05);
  });
});
