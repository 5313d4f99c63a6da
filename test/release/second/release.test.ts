/** What commit 67456a7 promised still holds. `record.ts` made the fixtures from that commit's build. */
import * as catalog from '../../../functions/catalog';
import * as formulas from '../../../functions/formulas';
import * as core from '../../../src/public';
import * as pane from '../../../taskpane/state/settings-format';
import { departures } from '../departures';
import { callsOf } from './calls';
import RESULTS from './fixtures/results.json';
import SAVED from './fixtures/saved.json';

/** Relative, or absolute below 1. A named model is estimated again, which magnifies rounding. A simulated figure states its own. */
const TOLERANCES = { named: 1e-6, saved: 1e-8, surface: 0 };

const PANE = 'sarma-pane/2';
const CALLS = callsOf({ core, formulas, catalog, pane }, SAVED);

describe.each(Object.keys(CALLS))('as in the second release, %s', (group) => {
  test.each(CALLS[group].filter(([name]) => name !== PANE))('%s', (name, call) => {
    const actual = JSON.parse(JSON.stringify(call()));
    expect(departures(actual, RESULTS[name], TOLERANCES[group])).toEqual([]);
  });
});

/** The pane now holds its settings in another shape, so each choice that the release read is looked for where it has gone. */
test(`${PANE} opens with all that the user chose`, () => {
  const [untouched, chosen] = SAVED.pane.map(pane.parseSettings);
  const [defaults, then] = RESULTS[PANE].map(({ settings }) => settings);
  const plain = ({ horizon, holdout, insert, chart }) => ({ horizon, holdout, insert, chart });
  expect(untouched).toMatchObject({ newer: false, settings: { ...plain(defaults), place: null, choices: [], budgets: [] } });

  const [cash, costs, sales] = then.series;
  const { p, d, q, predictors } = sales.structure;
  expect(chosen).toMatchObject({ newer: false, settings: { ...plain(then), place: { selection: then.selection } } });
  expect(chosen.settings.budgets).toMatchObject([{ line: cash.ref, yearEnd: then.yearEnd, ...cash.budgets[0] }]);
  expect(chosen.settings.choices.map(({ line, name, value }) => `${line ? `${line}.` : ''}${name}=${value}`).sort()).toEqual(
    [
      `ignore=${then.ignored}`,
      `regressors=${then.drivers}`,
      ...Object.entries(then.reading).map((pair) => pair.join('=')),
      ...then.corrections.map(({ option }) => option),
      `yearend=${then.yearEnd}`,
      `search=${then.search}`,
      `validation=${then.validation}`,
      ...(then.negatives ? ['log=no'] : []),
      `${cash.ref}.measure=${cash.measure}`,
      `${costs.ref}.model=${costs.adopted.options}`,
      `${sales.ref}.model=p=${p}; d=${d}; q=${q}; log=yes; predictors=${predictors[0].ref}@${predictors[0].lags}`,
    ].sort(),
  );
});

test('every recorded call is still made', () => {
  expect(Object.values(CALLS).flatMap((calls) => calls.map(([name]) => name))).toEqual(Object.keys(RESULTS));
});
