import { FIT, FORECAST, INTERVALS, NOTES } from '../../functions/formulas';
import { checksum } from '../../functions/options/saved-rows';
import { arma } from '../core/simulate';
import { column, headed, month, refusal, sequence } from '../functions/support';
import { amounts, gridOf, near, withRules } from './statements';

const FITTED = 48;
/** A level of 1,000 with noise of 1%. */
const calm = arma(3, 72).map((noise) => Math.round(1000 + 10 * noise));
const scaled = (length, factorAt, values = calm) => values.slice(0, length).map((value, t) => value * (factorAt(t) ?? 1));
const blankAt = (values, rows) => values.map((value, t) => (rows.includes(t) ? null : value));

const savedOn = (values) => FIT(headed(values));
const saved = savedOn(calm.slice(0, FITTED));

function next(values, model = saved, ...below) {
  const [, [, point, lower, upper]] = INTERVALS(headed(values), 1, [...model, ...below]);
  return { point, lower, upper };
}
const atLevel = (level) => ({ point: near(level, 0.03), lower: near(level, 0.07), upper: near(level, 0.07) });
const warnings = (values, model = saved) => NOTES(headed(values), model).filter((row) => row.includes('Warning'));

describe('new rows', () => {
  test('that are calm are taken as they are', () => {
    expect(next(calm)).toEqual(next(calm, saved, ['keep', '2024, 2025']));
    expect(warnings(calm)).toEqual([]);
  });

  test.each([
    ['one wild value', { 52: 3 }],
    ['two in a row', { 52: 0.5, 53: 0.4 }],
    ['one either side', { 52: 2, 53: 0.3 }],
    ['three to one side that do not follow each other', { 50: 2, 52: 2, 54: 2 }],
  ])('with %s give the forecast of blanks there', (_, factors) => {
    const rows = Object.keys(factors).map(Number);
    expect(next(scaled(58, (t) => factors[t]))).toEqual(near(next(blankAt(calm.slice(0, 58), rows)), 1e-4));
  });

  test('that end in a wild value discount it with a warning, until a calm one follows', () => {
    const endingAt = (length) => scaled(length, (t) => (t === 52 ? 0.4 : 1));
    expect(next(endingAt(53)).point).toEqual(near(1000, 0.03));
    expect(warnings(endingAt(53)).join()).toMatch(/2024-05/);
    expect(warnings(endingAt(54))).toEqual([]);
  });

  test('that end in two wild values keep both levels within the bounds', () => {
    const { lower, upper } = next(scaled(54, (t) => (t >= 52 ? 0.5 : 1)));
    expect([lower, upper]).toEqual(near([500, 1000], 0.07));
  });

  test.each([3, 12])('with %d at another level are a step', (count) => {
    for (const factor of [0.5, 1.6])
      expect(next(scaled(52 + count, (t) => (t >= 52 ? factor : 1)))).toEqual(atLevel(1000 * factor));
  });

  test('with a second step, or a wild value after a step, follow the last level', () => {
    expect(next(scaled(64, (t) => (t >= 58 ? 3 : t >= 52 ? 2 : 1)))).toEqual(atLevel(3000));
    expect(next(scaled(64, (t) => (t === 61 ? 8 : t >= 52 ? 2 : 1)))).toEqual(atLevel(2000));
  });

  test.each([3, 10])('with %d zeros are an ending', (count) => {
    const values = scaled(52 + count, (t) => (t >= 52 ? 0 : 1));
    expect(FORECAST(headed(values), null, null, null, 12, saved).flat()).toEqual(Array(12).fill(0));
    expect(next(values).upper).toBeLessThan(100);
  });

  test('with zeros that pass do not end the line', () =>
    expect(next(scaled(62, (t) => (t >= 52 && t < 56 ? 0 : 1))).point).toEqual(near(1000, 0.03)));
});

describe('a line that had ended', () => {
  const stopped = (length, until) => scaled(length, (t) => (t >= 42 && t < until ? 0 : 1));
  const model = savedOn(stopped(FITTED, FITTED));

  test('stays at zero through more zeros', () => expect(next(stopped(56, 56), model).point).toBe(0));

  test.each([
    [FITTED, 3],
    [54, 3],
    [54, 8],
  ])('comes back to its level when it revives at row %d for %d rows', (until, count) =>
    expect(next(stopped(until + count, until), model).point).toEqual(near(1000, 0.03)),
  );
});

describe('what the fit found', () => {
  const eventful = (length) => scaled(length, (t) => (t === 38 ? 6 : t >= 24 ? 2 : 1));
  const model = savedOn(eventful(FITTED));

  test('is stored, and is what the forecast uses', () => {
    const rows = Object.fromEntries(model);
    expect([rows['series 1 shock 1'], rows['series 1 shock 2']]).toEqual([
      'kind=step; from=24; to=24',
      'kind=one-off; from=38; to=38',
    ]);
    const edited = model.slice(0, -1).map(([name, text]) => [name, text.replace('discounted=38', 'discounted=38 47')]);
    const forecast = next(eventful(FITTED), [...edited, ['check', checksum(edited)]]);
    expect(forecast).not.toEqual(near(next(eventful(FITTED), model), 1e-6));
    expect(forecast).toEqual(near(next(blankAt(eventful(FITTED), [47]), model, ['origin', month(47)])));
  });

  test.each([5, 12, 30])('stays on its rows when the first %d are dropped, with or without dates', (dropped) => {
    const values = eventful(54);
    for (const layout of [(all) => headed(all).slice(1), column]) {
      const own = FIT(layout(eventful(FITTED)));
      const [whole, shorter] = [0, dropped].map((first) => INTERVALS(layout(values).slice(first), 1, own)[1].slice(1));
      expect(shorter).toEqual(near(whole, 0.005));
      expect(FIT(layout(values).slice(dropped), own).flat()).toContain(`kind=one-off; from=${38 - dropped}; to=${38 - dropped}`);
    }
  });

  test.each([
    [20, 1000],
    [30, 2000],
    [42, 2000],
  ])('is cut at an earlier origin, row %d, and no later row counts', (origin, level) => {
    const forecast = next(eventful(FITTED), model, ['origin', month(origin)]);
    expect(forecast).toEqual(atLevel(level));
    expect(forecast).toEqual(near(next(eventful(origin + 1), model)));
  });

  test('gives way to keep below it', () => {
    const typo = scaled(FITTED, (t) => (t === 45 ? 3 : 1));
    const own = savedOn(typo);
    expect(next(typo, own)).toEqual(atLevel(1000));
    expect(next(typo, own, ['keep', month(45)]).point - next(typo, own).point).toBeGreaterThan(10);
  });

  test('gives way to a restatement that takes the step out', () =>
    expect(next(calm.slice(0, 54), model).point).toEqual(near(1000, 0.03)));

  test('is refused as damaged, whichever of its rows is lost or changed', () => {
    const places = model.flatMap(([name], place) => (/reading|shock|view|ties/.test(name) ? place : []));
    expect(places.length).toBeGreaterThanOrEqual(6);
    for (const place of places) {
      const changed = model.map(([name, text], i) => [name, i === place ? `${text}1` : text]);
      for (const rows of [model.toSpliced(place, 1), changed]) expect(refusal(() => next(calm, rows)).code).toBe('model-damaged');
    }
  });
});

describe('a revised row', () => {
  test('that has become wild is discounted', () =>
    expect(next(scaled(FITTED, (t) => (t === 45 ? 5 : 1)))).toEqual(near(next(blankAt(calm.slice(0, FITTED), [45])), 1e-4)));

  test.each([44, FITTED - 1])('that mends the wild value of row %d counts again', (row) => {
    const model = savedOn(scaled(FITTED, (t) => (t === row ? 0.3 : 1)));
    const mended = (factor) => scaled(FITTED, (t) => (t === row ? factor : 1));
    expect(next(mended(1), model)).toEqual(atLevel(1000));
    expect(next(mended(1.01), model).point).toBeGreaterThan(next(mended(1), model).point);
    expect(warnings(mended(1), model)).toEqual([]);
  });
});

describe('a last value that was in doubt', () => {
  const model = savedOn(scaled(FITTED, (t) => (t === FITTED - 1 ? 0.5 : 1)));

  test('was a slip if the level comes back, and a step if two more agree with it', () => {
    expect(
      next(
        scaled(FITTED + 1, (t) => (t === FITTED - 1 ? 0.5 : 1)),
        model,
      ),
    ).toEqual(atLevel(1000));
    expect(
      next(
        scaled(FITTED + 2, (t) => (t >= FITTED - 1 ? 0.5 : 1)),
        model,
      ),
    ).toEqual(atLevel(500));
  });

  test('is a step at once under shift', () =>
    expect(
      next(
        scaled(FITTED, (t) => (t === FITTED - 1 ? 0.5 : 1)),
        model,
        ['shift', month(FITTED - 1)],
      ),
    ).toEqual(atLevel(500)));
});

test('a wild value in a part does not reach its total, and rules that point nowhere are refused', () => {
  const books = (fees) =>
    gridOf(withRules({ Fees: fees, Rents: amounts(fees.length, 2, 700) }, { Total: (row) => row.Fees + row.Rents }));
  const model = FIT(books(calm.slice(0, FITTED)));
  const [[fees, rents, total]] = FORECAST(books(scaled(54, (t) => (t === 52 ? 9 : 1))), null, null, null, 1, model);
  expect([fees, total]).toEqual([near(1000, 0.03), near(fees + rents)]);
  for (const [from, to] of [
    ['kind=sum; plus=1 2', 'kind=sum; plus=1 9'],
    ['kind=sum; plus=1 2', 'kind=sum; plus=1 3'],
    ['total=3', 'total=7'],
    ['kind=sum', 'kind=product'],
  ]) {
    const edited = model.slice(0, -1).map(([name, text]) => [name, text.replace(from, to)]);
    expect(refusal(() => INTERVALS(books(calm), 1, [...edited, ['check', checksum(edited)]])).code).toBe('model-damaged');
  }
});

test('every row fits a cell, even with thousands of discounted rows', () => {
  const launched = column([...sequence(9000, () => 0), ...calm]);
  const model = FIT(launched, 'period=1');
  expect(model.flat().join(' ')).toMatch(/ 8998 8999\b/);
  expect(Math.max(...model.flat().map((cell) => cell.length))).toBeLessThanOrEqual(32_767);
  expect(FIT(launched, model)).toEqual(model);
  expect(INTERVALS(launched, 2, model)).toEqual(near(INTERVALS(launched, 2, 'period=1')));
});
