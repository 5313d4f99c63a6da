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

const CALLS = callsOf({ core, formulas, catalog, pane }, SAVED);

describe.each(Object.keys(CALLS))('as in the second release, %s', (group) => {
  test.each(CALLS[group])('%s', (name, call) => {
    const actual = JSON.parse(JSON.stringify(call()));
    expect(departures(actual, RESULTS[name], TOLERANCES[group])).toEqual([]);
  });
});

test('every recorded call is still made', () => {
  expect(Object.values(CALLS).flatMap((calls) => calls.map(([name]) => name))).toEqual(Object.keys(RESULTS));
});
