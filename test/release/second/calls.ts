/** The calls that are pinned for commit 67456a7, each cut down to what may not change between releases. */
import { roughly } from '../departures';
import { aligned, backtestFigures, coreFigures, digest, ends, isNumber } from '../figures';
import { NAMED, SAVED } from './examples';
import { LEDGER, LONG_TABLE, monthsOf, rangeOf, tableOf, yearOf } from './tables';

/** The error of the release's simulations: as a share of the width of a pair of bounds, and on a probability. */
const BOUND_ERROR = 0.03;
const ODDS_ERROR = 0.015;

const PLAIN = 'p=1; q=0; d=1';
const HORIZON = 14;

function roughBounds(lower, upper) {
  const within = BOUND_ERROR * (upper - lower) + 1e-8 * Math.max(1, Math.abs(upper));
  return [roughly(lower, within), roughly(upper, within)];
}

const roughOdds = (chances) => chances.map((chance) => roughly(chance, ODDS_ERROR));
const shapeOf = (rows) => rows.map((row) => row.map((cell) => (isNumber(cell) ? '#' : cell)).join());
const isTable = ([header]) => header[0] === 'Series';

/** The rows of a result by series, without the header and the series' name. */
function bySeries(rows, { lines }) {
  const groups = {};
  for (const row of rows.slice(1)) (groups[isTable(rows) ? row[0] : lines[0]] ??= []).push(row.slice(isTable(rows) ? 1 : 0));
  return Object.entries(groups);
}

const outlookRow = ([period, actual, value, lower, upper, growth, ...growthBounds]) => [
  [period, actual, value, growth],
  [...roughBounds(lower, upper), ...roughBounds(...growthBounds)],
];

const outlookRows = (rows) => [
  rows[0].join(),
  ...rows.slice(1).map((row) => (isTable(rows) ? [row[0], outlookRow(row.slice(1))] : outlookRow(row))),
];

/** The release left a wild last value out of its year, so only the next year is pinned, and not its growth. */
const endsWildly = (history) => history.endsWith('last value');

function monthFigures({ INTERVALS }, example, range, options) {
  const figures = bySeries(INTERVALS(range, HORIZON, options), example).map(([name, rows]) => {
    if (example.certain?.includes(name)) return [name, digest(rows.map(([, point]) => point))];
    if (!example.simulated?.includes(name)) return [name, [rows[0], digest(rows.flat())]];
    return [name, rows.map(([period, point, lower, upper]) => [period, point, ...roughBounds(lower, upper)])];
  });
  return Object.fromEntries(figures);
}

function yearFigures({ OUTLOOK, ODDS }, example, history, range, options) {
  const years = bySeries(OUTLOOK(range, 'year', example.driver ? 1 : 2, options), example);
  const pinned = ([name, rows]) => {
    if (example.certain?.includes(name)) return rows.map((row) => row.slice(0, 3));
    if (example.settled?.includes(name)) return rows.map(([period, , ...rest]) => outlookRow([period, null, ...rest]));
    return endsWildly(history) ? [rows[2][2], ...roughBounds(rows[2][3], rows[2][4])] : rows.map(outlookRow);
  };
  const year = endsWildly(history) ? 2 : 1;
  const thresholds = years.map(([, rows]) => [rows[year][2] * 1.004]);
  const chances = ODDS(range, thresholds, yearOf(monthsOf(history)) + year - 1, options).flat();
  return {
    OUTLOOK: Object.fromEntries(years.map((entry) => [entry[0], pinned(entry)])),
    ODDS: roughOdds(chances.filter((_, i) => !example.certain?.includes(years[i][0]))),
  };
}

function formulaFigures(formulas, example, history, options) {
  const range = rangeOf(example, history);
  const isNamed = example.options?.startsWith('p=');
  const paths = formulas.PATHS(range, 3, 2, options);
  return {
    FORECAST: digest(formulas.FORECAST(range, null, null, null, HORIZON, options).flat()),
    INTERVALS: monthFigures(formulas, example, range, options),
    FILL: digest(formulas.FILL(range, options).flat()),
    FITTED: aligned(formulas.FITTED(range, options)),
    DECOMPOSE: aligned(formulas.DECOMPOSE(range, options)),
    ...yearFigures(formulas, example, history, range, options),
    PATHS: isNamed && example.lines.length === 1 ? paths : ends(shapeOf(paths)),
    // The release did not tie a table's totals in a backtest.
    ...(example.lines.length === 1 && { BACKTEST: formulas.BACKTEST(range, 6, options)[1] }),
  };
}

function modelFigures(core, example, history, model) {
  core.checkModel(model);
  const table = tableOf(example, history);
  const isAmong = (names, series) => names?.includes(example.lines[series]);
  const isCertain = ({ series }) => isAmong(example.certain, series);
  const measures = example.measure ?? 'sum';
  const from = 12 * Math.floor(monthsOf(history) / 12);
  const year = { from, to: from + 11, base: { from: from - 12, to: from - 1 } };
  const outlooks = core.outlook(model, table, [year], { measures, levels: [0.8] });
  const thresholds = outlooks.filter((each) => !isCertain(each)).map(({ series, blocks }) => [series, [blocks[0].value * 0.996]]);
  const { forecast, ...past } = coreFigures(core, model, table);
  return {
    ...past,
    forecast: forecast.map((each) =>
      isCertain(each) || isAmong(example.simulated, each.series) ? each.point : { ...each, clipped: undefined },
    ),
    outlook: outlooks.map(({ series, blocks: [{ actual, value, growth, intervals }] }) => [
      [series, isAmong(example.settled, series) ? null : actual, value, growth],
      isCertain({ series }) ? [] : roughBounds(intervals[0].lower, intervals[0].upper),
    ]),
    odds: core.odds(model, table, year, Object.fromEntries(thresholds), { measures }).map(({ odds }) => roughOdds(odds)),
    paths: core.paths(model, table, 3, 2, { seed: 4 }).map(({ series, paths }) => [series, ...shapeOf(paths)]),
    decompose: core
      .decompose(model, table)
      .map(({ adjusted, trend, season, calendar, shock, noise }) =>
        [adjusted, trend, season, calendar, shock, noise].map(digest),
      ),
    shocks: core.shocksOf(model, table),
    identities: core.identitiesOf(model, table),
    ...(example.lines.length === 1 && { backtest: backtestFigures(core.backtest(table, 6, model))[0].scores[0] }),
  };
}

function savedCalls({ core, formulas }, saved) {
  const runs = Object.entries(SAVED).flatMap(([name, example]) => {
    const { rows, model } = saved[name];
    const options = example.measure ? [...rows, ['measure', example.measure]] : rows;
    const histories = ['the same data', 'longer data', ...(example.meets ?? [])];
    const later = histories.includes('a later shock') ? 'a later shock' : 'longer data';
    return [
      ...histories.map((history) => [
        `sarma/2: ${name}, on ${history}`,
        () => formulaFigures(formulas, example, history, options),
      ]),
      [`JSON: ${name}, on ${later}`, () => modelFigures(core, example, later, model)],
    ];
  });
  const { INTERVALS, OUTLOOK, FIT } = formulas;
  const stepped = rangeOf(SAVED['a season'], 'a later step');
  const spiked = rangeOf(SAVED['a season'], 'a later spike');
  const below = (name, ...rows) => [...saved[name].rows, ...rows];
  const statement = rangeOf(SAVED['a statement'], 'longer data');
  const uses = {
    'keep below it': () => INTERVALS(spiked, 2, below('a season', ['keep', '2023-11'])),
    'shift below it': () => INTERVALS(stepped, 2, below('a season', ['shift', '2023-11'])),
    'an origin below it': () => outlookRows(OUTLOOK(stepped, 'half', 2, below('a season', ['origin', '2023-04']))),
    'show below it': () => outlookRows(OUTLOOK(statement, 'quarter', 2, below('a statement', ['show', 'Profit']))),
    'its first rows dropped': () => INTERVALS([stepped[0], ...stepped.slice(8)], 2, below('a season')),
    'saved again': () => INTERVALS(spiked, 2, FIT(spiked, below('a season'))),
  };
  return [...runs, ...Object.entries(uses).map(([name, call]) => [`sarma/2: ${name}`, call])];
}

function namedCalls({ core, formulas }) {
  const runs = Object.entries(NAMED).map(([name, example]) => {
    const options = example.measure ? `${example.options}; measure=${example.measure}` : example.options;
    return [`named: ${name}`, () => formulaFigures(formulas, example, 'the same data', options)];
  });
  const { OUTLOOK, ODDS, PATHS, BACKTEST, INTERVALS, FILL } = formulas;
  const fees = rangeOf(NAMED.plain);
  const undated = fees.slice(1).map(([, value]) => value);
  const uses = {
    'the defaults of OUTLOOK': () => outlookRows(OUTLOOK(fees, null, null, PLAIN)),
    'financial quarters': () => outlookRows(OUTLOOK(fees, 'quarter', 3, `${PLAIN}; yearend=March; history=2`)),
    'months as blocks': () => outlookRows(OUTLOOK(fees, 'month', 2, `${PLAIN}; level=80`)),
    'blocks of undated rows': () => outlookRows(OUTLOOK(undated, 10, 2, PLAIN)),
    'the header of OUTLOOK with two levels': () => OUTLOOK(fees, 'year', 1, `${PLAIN}; level=80 95`)[0],
    'the odds of the next month': () => roughOdds(ODDS(fees, [[2400, null, 2600]], null, PLAIN)[0]),
    'the odds of a run': () => roughOdds(ODDS(fees, 12_800, '2023-07..2023-11', PLAIN)[0]),
    'the odds of a financial year': () => roughOdds(ODDS(fees, 31_000, 'FY2024', `${PLAIN}; yearend=6`)[0]),
    'the defaults of PATHS': () => aligned(PATHS(fees, null, null, PLAIN)),
    'a seed': () => PATHS(fees, 2, 3, `${PLAIN}; seed=77`),
    'a backtest in steps': () => BACKTEST(fees, 12, `${PLAIN}; steps=4`),
    'a long table': () => INTERVALS(LONG_TABLE, 2, PLAIN),
    'a ledger by month': () => INTERVALS(LEDGER, 2, `${PLAIN}; every=month`),
    'a ledger by account': () => INTERVALS(LEDGER, 2, `${PLAIN}; every=month; group=Account`),
    'the means of a ledger': () => ends(FILL(LEDGER, `${PLAIN}; every=quarter; measure=mean; group=none`)),
    'the last values of a ledger': () => ends(FILL(LEDGER, `${PLAIN}; every=year; measure=last; group=Account`)),
    'paths in the core': () => core.paths(core.fit(undated, { p: 1, q: 0, d: 1 }), undated, 3, 2, { seed: 9 }),
  };
  return [...runs, ...Object.entries(uses).map(([name, call]) => [`named: ${name}`, call])];
}

function surfaceCalls({ core, formulas, catalog, pane }, saved) {
  const kindsOf = (module) => Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value]));
  const ranges = [rangeOf({ lines: ['Fees'] }), rangeOf({ lines: ['Fees', 'Wages'] })];
  const headers = (name, ...args) => ranges.map((range) => formulas[name](range, ...args, PLAIN)[0]);
  return Object.entries({
    exports: () => ({ core: kindsOf(core), formulas: kindsOf(formulas), LIMITS: kindsOf(core.LIMITS) }),
    // By position, as an object, since a function may gain arguments at its end.
    arguments: () =>
      Object.fromEntries(catalog.FUNCTIONS.map(({ name, parameters }) => [name, { ...parameters.map((each) => each.name) }])),
    headers: () => [headers('NOTES'), headers('DECOMPOSE'), headers('OUTLOOK', 'year', 1), headers('PATHS', 1, 2)],
    'sarma-pane/2': () => saved.pane.map(pane.parseSettings),
  });
}

/** Pairs of a name and a call, in three groups. `code` holds the modules under test, and `saved` what the release saved. */
export function callsOf(code, saved) {
  return { named: namedCalls(code), saved: savedCalls(code, saved), surface: surfaceCalls(code, saved) };
}
