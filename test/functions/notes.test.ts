import { FIT, FORECAST, INTERVALS, NOTES, SUMMARY } from '../../functions/formulas';
import { CASE_NAMES, readCase } from '../support/cases';
import { column, headed, month, sales, sequence } from './support';

const WALK = 'p=0; q=0; d=1; constant=no; sigma=0';
const values = sales(60);
const partial = values.map((value, i) => (i === 59 ? 300 : value));
const pair = (first, second) => [['Month', 'Costs', 'Sales, EU'], ...first.map((value, i) => [month(i), value, second[i]])];
const offersOf = (data, options) =>
  NOTES(data, options)
    .slice(1)
    .map((row) => row.at(-1))
    .filter(Boolean);
const warningsOf = (data, options) => NOTES(data, options).filter((row) => row.at(-3) === 'Warning');
const next = (data, options) => FORECAST(data, null, null, null, 1, options)[0];

test('a clean series has notes and no warning', () => {
  const [header, ...rows] = NOTES(headed(values));
  expect(header).toEqual(['Kind', 'Note', 'Option']);
  expect(new Set(rows.map(([kind]) => kind))).toEqual(new Set(['Note']));
});

test('warnings come first, whichever series they are about, and their options name it', () => {
  const [header, first, ...rest] = NOTES(pair(sales(60, 2), partial));
  expect(header).toEqual(['Series', 'Kind', 'Note', 'Option']);
  expect(first).toEqual(['Sales, EU', 'Warning', expect.stringContaining('2024-12'), "'Sales, EU'.keep=2024-12"]);
  expect([...new Set(rest.map(([series, kind]) => `${series} ${kind}`))]).toEqual(['Costs Note', 'Sales, EU Note']);
  expect(warningsOf(pair(sales(60, 2), partial), 'show=Costs')).toEqual([]);
});

test('SUMMARY has the same notes, and those on how the model was built', () => {
  const listed = SUMMARY(headed(partial)).filter(([kind]) => kind === 'Note' || kind === 'Warning');
  expect(listed.map((row) => row.slice(0, 3))).toEqual(expect.arrayContaining(NOTES(headed(partial)).slice(1)));
  expect([listed.join(), NOTES(headed(partial)).join()].map((text) => text.includes('weighted average'))).toEqual([true, false]);
});

describe('an offered option does what its note says', () => {
  test.each([
    ['dated', headed(partial), 'keep=2024-12'],
    ['undated', column(partial), 'keep=60'],
  ])('keep takes a %s last value at face value', (_name, data, option) => {
    expect(warningsOf(data)[0][2]).toBe(option);
    expect(next(data, option)[0]).toBeLessThan(0.9 * next(data)[0]);
  });

  test("shocks=auto discounts a named model's shock, also where shocks=none was written", () => {
    const data = headed(partial);
    expect(warningsOf(data, WALK).map((row) => row[2])).toContain('shocks=auto');
    expect(offersOf(data, `${WALK}; shocks=none`).filter((option) => option === 'shocks=auto')).toEqual([]);
    expect(next(data, WALK)[0]).toBeCloseTo(300, 6);
    expect(next(data, `${WALK}; shocks=auto`)[0]).toBeGreaterThan(1000);
  });

  test('a saved model warns of a wild value, and offers nothing that would change the model', () => {
    const saved = FIT(headed(values.slice(0, 55)), WALK);
    expect(warningsOf(headed(partial), saved).length).toBeGreaterThan(0);
    for (const option of offersOf(headed(partial), saved)) expect(next(headed(partial), [...saved, [option]])).toHaveLength(1);
  });

  test('origin leaves out the zeros of months that have not happened', () => {
    const data = readCase('future-months-as-zero');
    expect(offersOf(data)).toContain('origin=2025-08');
    expect(next(data, 'origin=2025-08')[0]).toBeGreaterThan(next(data)[0] + 1);
  });

  test('origin is offered for a table only where most of its series end together', () => {
    const ended = (list) => list.map((value, i) => (i < 54 ? value : 0));
    expect(offersOf(pair(ended(sales(60, 2)), ended(values)))).toContain('origin=2024-06');
    expect(warningsOf(pair(sales(60, 2), ended(values))).map((row) => [row[0], row[3]])).toEqual([['Sales, EU', '']]);
  });

  test('totals=keep takes back a value that the reader dropped as a total', () => {
    const data = column([...values, values.reduce((total, value) => total + value)]);
    expect(offersOf(data, WALK)).toContain('totals=keep');
    expect([next(data, WALK), next(data, `${WALK}; totals=keep`)]).toEqual(
      data.slice(-2).map(([value]) => [expect.closeTo(value, 4)]),
    );
  });

  test('target forecasts the period that a ragged last row lacks', () => {
    const data = pair(sales(60, 2), values.slice(0, 59));
    const [option] = offersOf(data).filter((each) => each.startsWith('target='));
    expect(INTERVALS(data, 1, option)[1][0]).toBe('2024-12');
  });
});

test('a clean statement has at most one note a line, and says once what holds for many', () => {
  const lines = [...sequence(3, (seed) => sales(19, seed + 1)), ...[500, 80, 40].map((amount) => sequence(19, () => amount))];
  const header = ['Month', 'North', 'South', 'West', 'Rent', 'Phone', 'Post'];
  const [, ...rows] = NOTES([header, ...sequence(19, (t) => [month(t), ...lines.map((line) => line[t])])]);
  expect(rows.filter(([series, kind]) => series !== '' || kind !== 'Note')).toEqual([]);
  expect(rows.map(([, , text]) => text)).toEqual([
    expect.stringMatching(/^North, South, West: .*expected again/),
    expect.stringMatching(/^Rent, Phone, Post: Each follows an exact pattern/),
  ]);
});

const READABLE_FILES = CASE_NAMES.filter((name) => name !== 'stacked-report-blocks');

test.each(READABLE_FILES)('every option that is offered on %s runs beside those in force, and settles its note', (name) => {
  const data = readCase(name);
  const attempt = (options) => {
    try {
      return [[options, NOTES(data, options).slice(1)]];
    } catch (error) {
      expect(error.name).toBe('SarmaError');
      return options === '' ? error.offers.slice(0, 1).flatMap(attempt) : [];
    }
  };
  for (const [options, rows] of ['', 'p=1; q=0; d=1; shocks=none'].flatMap(attempt)) {
    // One offer of each option stands for the rest, which differ only in their series or periods.
    const byOption = new Map(rows.filter((row) => row.at(-1) !== '').map((row) => [/(\w+)=/.exec(row.at(-1))[1], row]));
    for (const row of byOption.values()) {
      expect(NOTES(data, `${options}; ${row.at(-1)}`)).not.toContainEqual(row);
    }
  }
});
