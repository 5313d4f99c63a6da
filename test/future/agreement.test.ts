import { BACKTEST, FIT, FORECAST, INTERVALS, NOTES, ODDS, OUTLOOK, PATHS } from '../../functions/formulas';
import { lazy } from '../../src/base/lazy';
import { month, sequence } from '../functions/support';
import { byPeriod, gridOf, near, randomStatements, records, sum } from './statements';

const PATH_COUNT = 1000;
/** Four standard errors of a share of the paths. */
const PATH_ERROR = 4 * Math.sqrt(0.25 / PATH_COUNT);
const [LOWER, UPPER] = ['Lower 95%', 'Upper 95%'];

describe.each(randomStatements(1, 3))('$title', ({ lines, rules, measures, turned, months, blank, last }) => {
  const grid = gridOf(lines);
  const names = Object.keys(lines);
  const ahead = sequence(48 - months, (step) => month(months + step));
  const byName = (figureOf) => Object.fromEntries(names.map((name, place) => [name, figureOf(name, place)]));
  const intervals = lazy(() => INTERVALS(grid, ahead.length));
  const years = lazy(() => OUTLOOK(grid, 'year', 2));
  const paths = lazy(() => PATHS(grid, ahead.length, PATH_COUNT));
  const pathsOf = (name) => paths().flatMap(([series, , ...values]) => (series === name ? [values] : []));
  const oddsOf = (thresholds, when) => ODDS(grid, [names.map((name) => thresholds[name])], when).flat();

  /** A line's figure over a year, from every line's months. A blank counts for nothing. */
  function overYear(name, monthsOf) {
    const own = monthsOf(name).filter((value) => value !== null);
    if (measures[name] === 'ratio') return overYear('Profit', monthsOf) / overYear('Revenue', monthsOf);
    return measures[name] ? own.at(measures[name] === 'last' ? -1 : 0) : sum(own);
  }

  const expectTied = (row) =>
    expect(row).toEqual({
      ...row,
      ...near(
        byName((name) => rules[name]?.(row) ?? row[name]),
        1e-7,
      ),
    });

  test('FORECAST, INTERVALS and OUTLOOK give each month the same figures', () => {
    const points = FORECAST(grid, null, null, null, ahead.length).map((row) => byName((_, place) => row[place]));
    expect(Object.values(byPeriod(intervals(), 'Forecast'))).toEqual(points);
    const monthly = OUTLOOK(grid, 'month', ahead.length);
    for (const [own, other] of [['Forecast', 'Outlook'], [LOWER], [UPPER]]) {
      const [forecasts, outlooks] = [byPeriod(intervals(), own), byPeriod(monthly, other ?? own)];
      // A month's outlook of a year to date is what the month adds.
      for (const period of ahead)
        expect({ ...outlooks[period], 'Orders YTD': 0 }).toEqual(near({ ...forecasts[period], 'Orders YTD': 0 }));
    }
  });

  test('Actual to date is what the cells come to, and a finished year is that alone', () => {
    const inCells = (from) => byName((name) => overYear(name, (one) => lines[one].slice(from, from + 12)));
    expect(byPeriod(years(), 'Actual to date')).toMatchObject(near({ 2021: inCells(12), 2022: inCells(24) }));
    for (const heading of ['Outlook', LOWER, UPPER]) expect(byPeriod(years(), heading)[2021]).toEqual(near(inCells(12)));
  });

  test('a year is its cells and its forecasts, and a note tells of anything more', () => {
    const forecasts = byPeriod(intervals(), 'Forecast');
    const whole = (name) => [...lines[name], ...ahead.map((period) => forecasts[period][name])];
    const added = (from) => byName((name) => overYear(name, (one) => whole(one).slice(from, from + 12)));
    const outlooks = byPeriod(years(), 'Outlook');
    expect(outlooks[2023]).toEqual(near(added(36)));
    if (blank === 'nothing' && last >= 1) expect(outlooks[2022]).toEqual(near(added(24)));
    const told = NOTES(grid)
      .filter((row) => /2022-01|than the cells hold/.test(row[2]))
      .flat()
      .join();
    const differing = names.filter((name) => !measures[name] && Math.abs(outlooks[2022][name] - added(24)[name]) > 1e-3);
    expect(differing.filter((name) => !told.includes(name))).toEqual([]);
  });

  test('no bound of a line that is never negative lies under its actuals', () => {
    const flows = records(years()).filter(({ Series }) => !measures[Series] && Series !== 'Profit');
    expect(flows.filter((row) => row[LOWER] < row['Actual to date'] - 1e-6)).toEqual([]);
  });

  test('totals and ratios tie in every forecast, outlook and path', () => {
    Object.values(byPeriod(intervals(), 'Forecast')).forEach(expectTied);
    Object.values(byPeriod(years(), 'Outlook')).forEach(expectTied);
    const drawn = byName(pathsOf);
    for (const path of sequence(20)) ahead.forEach((_, step) => expectTied(byName((name) => drawn[name][step][path])));
  });

  test('ODDS are 2.5% at an upper bound', () => {
    for (const [result, when] of [
      [years(), '2022'],
      [years(), '2023'],
      [intervals(), ahead[2]],
    ]) {
      const [lower, upper] = [LOWER, UPPER].map((heading) => byPeriod(result, heading)[when]);
      const odds = oddsOf(upper, when);
      const compared = (name) => when.length === 4 || name !== 'Orders YTD';
      expect(byName((name, place) => compared(name) && odds[place])).toEqual(
        byName((name) => compared(name) && expect.closeTo(lower[name] === upper[name] ? 1 : 0.025, 2)),
      );
    }
  });

  test('ODDS are the share of the paths that reach a threshold, in next month and over next year', () => {
    const drawn = byName(pathsOf);
    const nextMonth = byName((name) => drawn[name][0]);
    const nextYear = byName((name) =>
      sequence(PATH_COUNT, (path) => overYear(name, (one) => drawn[one].slice(-12).map((step) => step[path]))),
    );
    for (const [figures, when] of [
      [nextMonth, ahead[0]],
      [nextYear, '2023'],
    ]) {
      for (const place of [0.1, 0.5, 0.9]) {
        const thresholds = byName((name) => figures[name].toSorted((a, b) => a - b)[place * PATH_COUNT] - 1e-6);
        const odds = oddsOf(thresholds, when);
        const gaps = names.map((name, i) => ({
          name,
          when,
          place,
          gap: odds[i] - figures[name].filter((figure) => figure >= thresholds[name]).length / PATH_COUNT,
        }));
        expect(
          gaps.filter(({ name, gap }) => !(Math.abs(gap) < PATH_ERROR) && (when === '2023' || name !== 'Orders YTD')),
        ).toEqual([]);
      }
    }
  });

  test('a saved model repeats the forecast, and BACKTEST scores what it would have forecast', () => {
    const saved = FIT(grid);
    expect(INTERVALS(grid, ahead.length, saved)).toEqual(near(intervals(), 1e-7));
    const from = (origin) => FORECAST(grid, null, null, null, 1, [...saved, ['origin', month(origin)]])[0];
    const errors = records(BACKTEST(grid, 1, saved)).filter(({ Method }) => Method === 'SARMA');
    const forecasts = from(months - 2);
    expect(errors.map(({ MAE }) => MAE)).toEqual(
      near(
        names.map((name, i) => Math.abs(forecasts[i] - lines[name].at(-1))),
        1e-7,
      ),
    );
  });

  test('the order of the lines changes nothing', () => {
    const shuffled = gridOf(Object.fromEntries(Object.entries(lines).reverse()));
    for (const heading of ['Outlook', LOWER, UPPER])
      expect(byPeriod(OUTLOOK(shuffled, 'year', 2), heading)).toEqual(near(byPeriod(years(), heading), 1e-6));
  });

  test('a change of sign changes only the sign', () => {
    const signed = byName((name) => lines[name].map((value) => (value && turned.includes(name) ? -value : value)));
    const turnedBack = records(OUTLOOK(gridOf(signed), 'year', 2)).map(({ Series, Outlook, [LOWER]: lower, [UPPER]: upper }) =>
      turned.includes(Series) ? [Series, -Outlook, -upper, -lower] : [Series, Outlook, lower, upper],
    );
    expect(turnedBack).toEqual(
      near(
        records(years()).map((row) => [row.Series, row.Outlook, row[LOWER], row[UPPER]]),
        1e-6,
      ),
    );
  });
});
