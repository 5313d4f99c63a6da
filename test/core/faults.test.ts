/** What the core does with input that is nearly right. */
import { checkModel, fit, forecast, notesOf } from '../../src';
import { refusal, sequence } from '../functions/support';
import { arma, seasonalSeries, table } from './simulate';

test.each([
  ['falls to its floor', (t) => 302 - 10 * t, /trends down by about 10\b/],
  ['rises to its ceiling', (t) => 10 * t - 302, /trends up by about 10\b/],
])('a series that %s is told its trend, and not that of the clipped figures', (_, at, expected) => {
  const values = arma(1, 31).map((noise, t) => at(t) + 0.2 * noise);
  expect(notesOf(fit(values), values).find(({ code }) => /trend|flat/.test(code)).text).toMatch(expected);
});

describe('a table that is not the one fitted', () => {
  const [a, b] = [seasonalSeries(1, 48), arma(2, 48, [0.5])];
  const model = fit(table({ a, b }), { predictors: 'none' });
  const points = (data) => forecast(model, data, 3).map(({ point }) => point);

  test('is put in order when it has the same names', () => expect(points(table({ b, a }))).toEqual(points(table({ a, b }))));
  test('goes by position otherwise', () => expect(points(table({ b: a, c: b }))).toEqual(points(table({ a, b }))));
});

test.each([
  ['an empty model', () => checkModel({})],
  ['no model', () => checkModel(null)],
  ['a model whose columns are null', () => checkModel({ columns: [null], equations: [null] })],
  ['null options', () => fit([1, 2, 4, 3], null)],
  ['a null override', () => fit([1, 2, 4, 3], { overrides: { 0: null } })],
  ['null data', () => fit(null)],
  ['a forecast from an empty model', () => forecast({}, [1, 2, 4, 3], 1)],
])('%s gets an error of our own', (_, action) => expect(refusal(action).code).toMatch(/^(bad-|model-damaged|no-data)/));

test('a constant series keeps its warning when its model has been stored', () => {
  const values = sequence(30, () => 7);
  const stored = JSON.parse(JSON.stringify({ ...fit(values), notes: [], candidates: [] }));
  expect(notesOf(stored, values).find(({ code }) => code === 'exact-pattern').text).toMatch(/say nothing/);
});
