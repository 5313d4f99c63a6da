/** What commit 8eb2990 promised still holds. `record.ts` made the fixtures from that commit. */
import * as formulas from '../../functions/formulas';
import * as core from '../../src/public';
import { callsOf } from './calls';
import { departures } from './departures';
import RESULTS from './fixtures/results.json';
import SAVED from './fixtures/saved.json';

/** Relative, or absolute below 1. A saved model only filters; a named one is estimated again, which magnifies rounding. */
const TOLERANCES = { named: 1e-6, saved: 1e-9, surface: 0 };

const CALLS = callsOf({ core, formulas }, SAVED);

describe.each(Object.keys(CALLS))('as in the release, %s', (group) => {
  test.each(CALLS[group])('%s', (name, call) => {
    const actual = JSON.parse(JSON.stringify(call()));
    expect(departures(actual, RESULTS[name], TOLERANCES[group])).toEqual([]);
  });
});

test('every recorded call is still made', () => {
  expect(Object.values(CALLS).flatMap((calls) => calls.map(([name]) => name))).toEqual(Object.keys(RESULTS));
});

test('no limit is lower than in the release', () => {
  const released = { points: 50_000, series: 250, horizon: 2_000, order: 24, seasonalOrder: 2, period: 366, lag: 366 };
  expect(Object.keys(released).filter((name) => !(core.LIMITS[name] >= released[name]))).toEqual([]);
});
