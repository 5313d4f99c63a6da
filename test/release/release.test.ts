/** What commit 8eb2990 promised still holds. `record.ts` made the fixtures from that commit. */
import * as formulas from '../../functions/formulas';
import * as core from '../../src/public';
import { callsOf } from './calls';
import RESULTS from './fixtures/results.json';
import SAVED from './fixtures/saved.json';

/** Relative, or absolute below 1. A saved model only filters; a named one is estimated again, which magnifies rounding. */
const TOLERANCES = { named: 1e-6, saved: 1e-9, surface: 0 };

const CALLS = callsOf({ core, formulas }, SAVED);

/** Where `actual` departs from `recorded`. An object may have gained fields, but a list keeps its length and order. */
function departures(actual, recorded, tolerance, path = '') {
  const departure = [`${path}: ${JSON.stringify(actual)}, but the release gave ${JSON.stringify(recorded)}`];
  if (typeof recorded === 'number' && typeof actual === 'number')
    return Math.abs(actual - recorded) <= tolerance * Math.max(1, Math.abs(recorded)) ? [] : departure;
  if (typeof recorded !== 'object' || recorded === null) return actual === recorded ? [] : departure;
  if (typeof actual !== 'object' || actual === null || actual.length !== recorded.length) return departure;
  return Object.keys(recorded).flatMap((key) => departures(actual[key], recorded[key], tolerance, `${path}/${key}`));
}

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
