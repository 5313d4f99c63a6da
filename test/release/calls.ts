/**
 * The calls that are pinned, each cut down to what may not change between releases: the numbers of named and saved models, headers,
 * column order, exports and the codes of errors that must stay. The same table runs on the release and on the present code.
 */
import { aligned, backtestFigures, coreFigures, digest, ends, forecastFigures, isNumber } from './figures';
import { NAMED, SAVED } from './models';
import { HISTORIES, KNOWN_FUTURE, LAYOUTS, rangeOf, tableOf } from './ranges';

const VISITS = rangeOf(['Visits']);
const PLAIN = 'p=1; q=0; d=1';

function codeOf(call) {
  try {
    call();
  } catch (error) {
    return `${error.name} ${error.code}`;
  }
  return 'no error';
}

const reportFigures = (reports) =>
  reports.map(({ members, autocorrelations, autocorrelationBound, ljungBox }) => ({
    members: members.map(({ weight, coefficients, logLikelihood, observations, converged }) => ({
      weight,
      coefficients: coefficients.map(({ value, standardError }) => [value, standardError]),
      logLikelihood,
      observations,
      converged,
    })),
    autocorrelations: digest(autocorrelations),
    autocorrelationBound,
    ljungBox,
  }));

function formulaFigures(formulas, range, options) {
  return {
    FORECAST: digest(formulas.FORECAST(range, null, null, null, 14, options).flat()),
    INTERVALS: ends(formulas.INTERVALS(range, 14, options)),
    FILL: digest(formulas.FILL(range, options).flat()),
    FITTED: aligned(formulas.FITTED(range, options)),
  };
}

function namedCalls({ core, formulas }) {
  return Object.entries(NAMED).flatMap(([name, [series, options, coreOptions]]) => {
    const range = rangeOf(series);
    const table = tableOf(series);
    const byFormula = () => ({ ...formulaFigures(formulas, range, options), BACKTEST: formulas.BACKTEST(range, 6, options) });
    const byCore = () => {
      const model = core.fit(table, coreOptions);
      const backtest = backtestFigures(core.backtest(table, 6, coreOptions, 0.8));
      return { ...coreFigures(core, model, table), report: reportFigures(core.report(model, table)), backtest };
    };
    return [[`formulas: ${name}`, byFormula], ...(coreOptions ? [[`core: ${name}`, byCore]] : [])];
  });
}

function layoutCalls({ formulas }) {
  return Object.entries(LAYOUTS).map(([name, [range, reading]]) => {
    const options = reading ? `${PLAIN}; ${reading}` : PLAIN;
    const figures = () => ({
      FORECAST: formulas.FORECAST(range, 1, 0, null, 2, options),
      INTERVALS: ends(formulas.INTERVALS(range, 2, options)),
      FILL: aligned(formulas.FILL(range, options)),
      FITTED: aligned(formulas.FITTED(range, options)),
    });
    return [`layout: ${name}`, figures];
  });
}

function argumentCalls({ core, formulas }) {
  const { FORECAST, INTERVALS, FIT, SELECT, BACKTEST } = formulas;
  const values = tableOf(['Rate']).series[0].values;
  const pair = rangeOf(['Sales', 'Orders']);
  const leading = NAMED['a predictor'][1];
  return Object.entries({
    'p, q, sigma and horizon as arguments': () => FORECAST(values, 2, 1, 0.05, 3),
    'the default horizons and holdout': () => [
      FORECAST(values, 1, 1),
      INTERVALS(VISITS, null, PLAIN).length,
      BACKTEST(VISITS, null, PLAIN),
    ],
    'several levels and series': () => INTERVALS(pair, 2, `${PLAIN}; level=80 95 99.5`),
    'options in a range': () => INTERVALS(VISITS, 1, Object.entries({ p: 1, q: 0, d: 1, log: 'yes', level: 0.9 })),
    'a target by column number': () => FORECAST(pair, 1, 0, null, 2, 'target=3'),
    'known future values': () => INTERVALS(KNOWN_FUTURE, 6, leading),
    'origin=end': () => INTERVALS(LAYOUTS['dates past the last value'][0], 1, `${PLAIN}; origin=end`),
    'a named model at face value through a shock': () => formulaFigures(formulas, rangeOf(['Visits'], 'a shock'), PLAIN),
    'a named model at face value after a wild one': () =>
      formulaFigures(formulas, rangeOf(['Visits'], 'a wild new value'), PLAIN),
    'FIT of a named model, and its forecast': () => [FIT(pair, leading)[0], INTERVALS(pair, 2, FIT(pair, leading))],
    'the options of the best row of SELECT': () => FORECAST(values, null, null, null, 2, SELECT(values, 'q=0')[1][5]),
    'fitSteps on a bare array': () =>
      forecastFigures(core.forecast(core.complete(core.fitSteps(values, { p: 1, q: 1 })), values, 3)),
    'backtestSteps on a bare array': () => backtestFigures(core.complete(core.backtestSteps(values, 8, { p: 1, q: 0 }))),
    'an origin in the core': () => {
      const table = { ...tableOf(['Sales', 'Orders']), origin: 60 };
      return coreFigures(core, core.fit(table, NAMED['a predictor'][2]), table);
    },
  });
}

function savedCalls({ core, formulas }, saved) {
  const runs = Object.entries(SAVED).flatMap(([name, [series]]) =>
    Object.keys(HISTORIES).flatMap((history) => {
      const { rows, model } = saved[name];
      const range = rangeOf(series, history);
      const table = tableOf(series, history);
      const byFormula = () => ({ ...formulaFigures(formulas, range, rows), BACKTEST: formulas.BACKTEST(range, 12, rows)[1] });
      const byCore = () => {
        core.checkModel(model);
        return { ...coreFigures(core, model, table), backtest: backtestFigures(core.backtest(table, 12, model))[0].scores[0] };
      };
      return [
        [`sarma/1: ${name}, on ${history}`, byFormula],
        [`JSON: ${name}, on ${history}`, byCore],
      ];
    }),
  );
  const { rows, model } = saved['automatic with a season'];
  const later = tableOf(['Visits'], 'longer data').series[0].values.slice(5);
  const swapped = rangeOf(['Rate', 'Orders', 'Sales']);
  const matching = {
    'sarma/1: lined up by its dates': () => formulas.INTERVALS([VISITS[0], ...VISITS.slice(6)], 2, rows),
    'sarma/1: lined up by its fingerprints': () => formulas.INTERVALS(later, 2, rows),
    'sarma/1: columns in another order': () => formulas.INTERVALS(swapped, 2, saved['automatic with a predictor'].rows),
    'sarma/1: options below it': () => formulas.INTERVALS(VISITS, 2, [...rows, ['level', 80], ['exclude', '2018-11']]),
    'sarma/1: saved again': () => formulas.INTERVALS(VISITS, 2, formulas.FIT(VISITS, rows)),
    'JSON: realigned': () => forecastFigures(core.forecast(core.realign(model, 5), later, 14)),
    'JSON: its report': () => reportFigures(core.report(saved['a predictor'].model, tableOf(['Sales', 'Orders'], 'longer data'))),
  };
  return [...runs, ...Object.entries(matching)];
}

function surfaceCalls({ core, formulas }, saved) {
  const { FORECAST, INTERVALS, FITTED, SUMMARY, SELECT, BACKTEST } = formulas;
  const kindsOf = (module) => Object.fromEntries(Object.entries(module).map(([name, value]) => [name, typeof value]));
  const { rows, model } = saved['a predictor'];
  const table = tableOf(['Sales', 'Orders']);
  const pair = rangeOf(['Sales', 'Orders']);
  const edited = (label, text) => rows.map((row) => (row[0] === label ? [label, text] : row));
  const refusals = {
    'an order below zero': () => FORECAST(VISITS, -1),
    'a horizon of zero': () => FORECAST(VISITS, 1, 0, null, 0),
    'a level out of range': () => INTERVALS(VISITS, 1, `${PLAIN}; level=20`),
    'an unknown option': () => INTERVALS(VISITS, 1, 'colour=red'),
    'two values for one option': () => FORECAST(VISITS, 1, 0, null, 1, 'p=2'),
    'an unknown series': () => INTERVALS(VISITS, 1, 'target=Profit'),
    'an unreadable period': () => INTERVALS(VISITS, 1, 'exclude=soon'),
    'an empty range': () => FORECAST([[null], [null]]),
    'a word among the values': () => FORECAST([1, 3, 2, 'many', 5, 4, 6, 8], 1, 0),
    'an error among the values': () => FORECAST([1, 3, 2, '#DIV/0!', 5, 4, 6, 8], 1, 0),
    'a bare dash': () => FORECAST(LAYOUTS['dash=zero'][0], 1, 0),
    'a repeated month': () => FORECAST(LAYOUTS['duplicates=mean'][0], 1, 0),
    'an unclear decimal mark': () => FORECAST(LAYOUTS['decimal=comma'][0], 1, 0),
    'too few values for the orders': () => FORECAST([1, 3, 2, 5], 6, 6),
    'logs of a negative value': () => FORECAST([1, 3, -2, 5, 4, 6, 8, 7], 1, 0, null, 1, 'log=yes'),
    'a circle of predictors': () => INTERVALS(pair, 1, 'p=1; q=0; Sales.predictors=Orders@0; Orders.predictors=Sales@0'),
    'an edited saved model': () => INTERVALS(pair, 1, edited('series 1', '"Costs"')),
    'a format of the future': () => INTERVALS(pair, 1, edited('format', 'sarma/99')),
    'a saved model without its predictor': () => INTERVALS(rangeOf(['Sales', 'Rate']), 1, rows),
    'a change to a saved model': () => INTERVALS(pair, 1, [...rows, ['d', 1]]),
    'a model without equations': () => core.checkModel({ ...model, equations: [] }),
    'too few columns for a model': () => core.forecast(model, tableOf(['Sales']), 1),
    'a cancelled fit': () => core.fit(table, { q: 0 }, () => false),
    'a cancelled backtest': () => core.backtest(table, 6, { q: 0 }, 0.95, () => false),
  };
  return Object.entries({
    exports: () => ({ core: kindsOf(core), formulas: kindsOf(formulas), LIMITS: kindsOf(core.LIMITS) }),
    'the estimate of cost is a time': () => core.estimateSeconds(table, { p: 1, q: 1 }) > 0,
    'errors are known by name': () => [new core.SarmaError('no-data', ''), new Error()].map(formulas.isSarmaError),
    'the headers and periods of the automatic mode': () => ({
      INTERVALS: INTERVALS(pair, 2).map((row) => row.map((cell) => (isNumber(cell) ? '#' : cell))),
      FITTED: FITTED(pair)[0],
      SELECT: SELECT(pair)[0],
      BACKTEST: BACKTEST(VISITS, 3).map((row) => row.slice(0, 2)),
    }),
    'the header of the coefficients in SUMMARY': () =>
      SUMMARY(VISITS, PLAIN)
        .find((row) => row[1] === 'Estimate')
        .slice(0, 3),
    ...Object.fromEntries(Object.entries(refusals).map(([name, call]) => [`refuses ${name}`, () => codeOf(call)])),
  });
}

/** Pairs of a name and a call, in three groups. `code` holds the package's two entry points, and `saved` what the release saved. */
export function callsOf(code, saved) {
  return {
    named: [...namedCalls(code), ...layoutCalls(code), ...argumentCalls(code)],
    saved: savedCalls(code, saved),
    surface: surfaceCalls(code, saved),
  };
}
