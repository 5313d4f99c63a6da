import { DECOMPOSE, FILL, FITTED, FORECAST, NOTES, OUTLOOK, PATHS } from '../../functions/formulas';
import { expectSameRows, headed, month, sales, sequence, turned } from './support';

const WALK = 'p=0; q=0; d=1; constant=no; sigma=0';
const PARTS = ['Adjusted', 'Trend', 'Season', 'Calendar', 'Shock', 'Noise'];
const values = sales(72);
const changed = (row, value) => headed(values.map((own, i) => (i === row ? value : own)));
const near = (value) => expect.closeTo(value, 6);

describe('DECOMPOSE', () => {
  const wholeOf = ([, trend, season, calendar, shock, noise]) => trend + season + calendar + shock + noise;

  test.each([
    ['a clean series', headed(values), ''],
    ['a shock', changed(30, 200), ''],
    ['a blank', changed(30, null), ''],
    ['an excluded value', changed(30, 200), 'exclude=2022-07'],
    ['a named model', changed(30, null), 'p=1; q=1; d=1; period=12'],
  ])('the parts of %s add up to the value, or to what FILL gives', (_name, data, options) => {
    const [header, ...rows] = DECOMPOSE(data, options);
    const filled = FILL(data, options);
    const expected = data.slice(1).map(([, value], i) => value ?? filled[i + 1][1]);
    expect(header).toEqual(PARTS);
    expect(rows.map(wholeOf)).toEqual(expected.map(near));
    expect(rows.map(([adjusted, , season, calendar]) => adjusted + season + calendar)).toEqual(expected.map(near));
  });

  test.each(['', 'exclude=2022-07'])('a wild value is a shock with "%s"', (options) => {
    expect(DECOMPOSE(changed(30, 200), options)[31][4] / (200 - values[30])).toBeCloseTo(1, 0.8);
  });

  test('lines up with a range that has a title, runs newest first or runs across', () => {
    const [header, ...rows] = DECOMPOSE(headed(values));
    const [labels, ...lines] = headed(values);
    const range = [['Report'], labels, ...lines.reverse()];
    const expected = [PARTS.map(() => ''), header, ...rows.reverse()];
    expect(DECOMPOSE(range)).toEqual(expected);
    expect(DECOMPOSE(turned(range))).toEqual(turned(expected));
  });
});

describe('FILL', () => {
  test.each([30, 71])("leaves a shock's cell alone in row %i", (row) => {
    expect(FILL(changed(row, 200))).toEqual(changed(row, 200));
  });

  test('writes the 0 that blank=zero reads', () => {
    expect(FILL(changed(30, null), `${WALK}; blank=zero`)).toEqual(changed(30, 0));
  });
});

describe('long data', () => {
  const regions = { North: sales(36, 2, 300), South: sales(36, 3, 900) };
  const units = (region, i) => (region === 'South' && i === 20 ? null : regions[region][i]);
  const revenue = (region, i) => 7 * regions[region][i] + (i % 4);
  // Newest first, with the regions in turn.
  const keys = sequence(36, (i) => ['North', 'South'].map((region) => [region, 35 - i])).flat();
  const long = [
    ['Month', 'Region', 'Units', 'Revenue'],
    ...keys.map(([region, i]) => [month(i), region, units(region, i), revenue(region, i)]),
  ];
  const wide = [
    ['Month', 'North Units', 'North Revenue', 'South Units', 'South Revenue'],
    ...sequence(36, (i) => [month(i), ...['North', 'South'].flatMap((region) => [units(region, i), revenue(region, i)])]),
  ];

  test.each([
    ['FITTED', FITTED, 4],
    ['DECOMPOSE', DECOMPOSE, 6],
  ])("%s gives a block for each value column, beside the user's rows", (_name, formula, width) => {
    const [header, ...rows] = formula(wide, WALK);
    const ofRegion = (row, region) => (region === 'North' ? row.slice(0, 2 * width) : row.slice(2 * width));
    expectSameRows(
      formula(long, WALK),
      [ofRegion(header, 'North'), ...keys.map(([region, i]) => ofRegion(rows[i], region))],
      1e-9,
    );
  });

  test("FILL fills the user's own cell", () => {
    const estimate = (regions.South[19] + regions.South[21]) / 2;
    expectSameRows(
      FILL(long, WALK),
      long.map((row) => row.map((cell) => cell ?? estimate)),
      1e-9,
    );
  });

  test('the other functions give what they give on the wide form', () => {
    expect(FORECAST(long, null, null, null, 3)).toEqual(FORECAST(wide, null, null, null, 3));
    for (const formula of [OUTLOOK, PATHS]) expect(formula(long)).toEqual(formula(wide));
  });
});

describe('a ledger', () => {
  const orders = values.flatMap((value, i) =>
    i === 20 ? [] : [2, 13, 14, 27].map((day) => [`${month(i)}-${String(day).padStart(2, '0')}`, value / 4]),
  );
  const ledger = [['Date', 'Amount'], ...orders];

  test('FILL lists the periods, with 0 or an estimate where there are no rows', () => {
    const list = (scale, gap) => [['Period', 'Amount'], ...values.map((value, i) => [month(i), i === 20 ? gap : scale * value])];
    expectSameRows(FILL(ledger, `${WALK}; every=month`), list(1, 0), 1e-9);
    expectSameRows(FILL(ledger, `${WALK}; every=month; measure=mean`), list(1 / 4, (values[19] + values[21]) / 8), 1e-9);
  });

  test.each([
    ['FITTED', FITTED],
    ['DECOMPOSE', DECOMPOSE],
  ])('%s lists the periods', (_name, formula) => {
    const beside = formula(changed(20, 0), WALK);
    const expected = beside.map((row, i) => [i === 0 ? 'Period' : month(i - 1), ...row]);
    expectSameRows(formula(ledger, `${WALK}; every=month`), expected, 1e-6);
  });

  test('NOTES says that a last month that is covered in part was left out', () => {
    expect(NOTES([...ledger, ['2026-01-02', 50]], 'every=month').join()).toMatch(/2026-01/);
  });
});
