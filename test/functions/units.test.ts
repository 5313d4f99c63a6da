import fc from 'fast-check';
import { historyInUnits, readRequest } from '../../functions';
import { BACKTEST, EXTEND, FIT, FORECAST, INTERVALS, ODDS, OUTLOOK, PATHS, SELECT } from '../../functions/formulas';
import { formatsOf, SHARE } from '../../functions/spills/formats';
import { economy, priceIndex, tableOf, under, walk } from './indicators';
import { column, expectSameRows, refusal, refused, sequence } from './support';

const prices = priceIndex(120);
const grid = tableOf({ CPI: prices });
const ahead = (data, horizon, options) => FORECAST(data, null, null, null, horizon, options);
const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

const UNITS = {
  yoy: (path, t) => path[t] / path[t - 12] - 1,
  change: (path, t) => path[t] / path[t - 1] - 1,
  annualised: (path, t) => (path[t] / path[t - 1]) ** 12 - 1,
  difference: (path, t) => path[t] - path[t - 1],
};

describe.each(Object.entries(UNITS))('as=%s', (unit, convert) => {
  const options = `as=${unit}`;

  test('gives the figures of the point forecasts, of each path and of the history', () => {
    const points = [...prices, ...ahead(grid, 15, '').flat()];
    ahead(grid, 15, options).forEach(([figure], step) => expect(figure).toBeCloseTo(convert(points, 120 + step), 11));
    const path = [...prices, ...under(PATHS(grid, 15, 3), 'Path 2')];
    under(PATHS(grid, 15, 3, options), 'Path 2').forEach((figure, step) =>
      expect(figure).toBeCloseTo(convert(path, 120 + step), 11),
    );
    const history = historyInUnits(readRequest(grid, options), 0);
    expect([history[0], history[119]]).toEqual([null, convert(prices, 119)]);
  });

  test('has bounds that its odds and its paths agree with', () => {
    const [, , lower, upper] = INTERVALS(grid, 18, `${options}; level=80`)[18] as number[];
    const [[aboveLower, aboveUpper]] = ODDS(grid, [[lower, upper]], '2031-06', options) as number[][];
    expect(Math.abs(aboveLower - 0.9) + Math.abs(aboveUpper - 0.1)).toBeLessThan(0.01);
    const draws = PATHS(grid, 18, 2000, options)[18].slice(1) as number[];
    expect(Math.abs(mean(draws.map((draw) => Number(draw > lower && draw < upper))) - 0.8)).toBeLessThan(0.03);
  });

  test('changes no fit, may stand below a saved model, and leaves EXTEND in levels', () => {
    expect(SELECT(grid, options)).toEqual(SELECT(grid));
    expectSameRows(INTERVALS(grid, 3, [...FIT(grid), ['as', unit]]), INTERVALS(grid, 3, options), 1e-9);
    expect(EXTEND(grid, 3, options)).toEqual(EXTEND(grid, 3));
  });

  test('scores a backtest in those units', () => {
    const [, own, naive] = BACKTEST(grid, 6, `${options}; p=0; q=0; d=1; constant=no`);
    const errors = (predict) => mean(sequence(6, (i) => Math.abs(convert(prices, 114 + i) - predict(114 + i))));
    expect(own[3]).toBeCloseTo(
      errors((t) => convert([...prices.slice(0, t), prices[t - 1]], t)),
      10,
    );
    expect(naive[3]).toBeCloseTo(
      errors((t) => convert(prices, t - 1)),
      10,
    );
  });
});

test("a random walk's bounds are those of its steps, however far ahead the base is", () => {
  const model = 'p=0; q=0; d=1; log=yes';
  const reach = (options, step) => {
    const [, point, , upper] = INTERVALS(grid, 30, `${model}; ${options}`)[step] as number[];
    return options ? Math.log((1 + upper) / (1 + point)) : Math.log(upper / point);
  };
  const one = reach('', 1);
  for (const step of [1, 5, 12, 13, 30]) {
    // A quotient of two unknown figures comes from matched moments, which are good to 0.5%.
    expect(Math.abs(reach('as=yoy', step) / one / Math.sqrt(Math.min(step, 12)) - 1)).toBeLessThan(0.005);
    expect(Math.abs(reach('as=annualized', step) / one / 12 - 1)).toBeLessThan(0.005);
  }
});

test("a difference's log score is the level's, and a change's is that plus the log of its base", () => {
  const score = (options) => BACKTEST(grid, 6, `p=1; d=1; ${options}`)[1][2] as number;
  expect(score('as=difference')).toBeCloseTo(score(''), 4);
  expect(score('as=change')).toBeCloseTo(score('') + mean(prices.slice(113, 119).map(Math.log)), 4);
});

test('OUTLOOK changes only its growth, which is on the block before', () => {
  const [level, ...others] = ['level', 'yoy', 'change', 'annualised', 'difference'].map((unit) =>
    OUTLOOK(grid, 'quarter', 3, `as=${unit}`),
  );
  const [yoy, change, annualised, difference] = others;
  for (const rows of others) expect(rows.map((row) => row.slice(0, 5))).toEqual(level.map((row) => row.slice(0, 5)));
  expect(yoy).toEqual(level);
  const [before, last] = under(level, 'Outlook').slice(-2);
  expect(under(change, 'Growth')[3]).toBeCloseTo(last / before - 1, 12);
  expect(under(difference, 'Growth')[3]).toBeCloseTo(last - before, 10);
  for (const header of ['Growth', 'Growth lower 95%', 'Growth upper 95%'])
    expect(under(annualised, header)[3]).toBeCloseTo((1 + under(change, header)[3]) ** 4 - 1, 10);
  expect(ODDS(grid, under(annualised, 'Growth upper 95%')[3], '2030 Q3', 'as=annualised')[0][0]).toBeCloseTo(0.025, 2);
  expect([formatsOf(change)[1][5], formatsOf(difference)[1][5]]).toEqual([SHARE, undefined]);
});

test('each series has its own units, and shares are marked', () => {
  const rate = walk(120, 2, 5, (noise) => 0.1 * noise);
  const rows = ahead(tableOf({ CPI: prices, Rate: rate }), 2, 'as=difference; CPI.as=yoy');
  expect(rows[0][0]).toBeCloseTo(ahead(grid, 1, 'as=yoy')[0][0], 12);
  expect(rows[0][1]).toBeCloseTo(ahead(tableOf({ Rate: rate }), 1, '')[0][0] - rate[119], 12);
  expect(formatsOf(rows)[1]).toEqual([expect.stringContaining('%'), undefined]);
});

test('a base that is excluded counts at its real size, and one that is blank at its estimate', () => {
  const [[level]] = ahead(grid, 1, 'exclude=2029-01');
  expect(ahead(grid, 1, 'exclude=2029-01; as=yoy')[0][0]).toBeCloseTo(level / prices[108] - 1, 12);
  const [[growth]] = ahead(tableOf({ CPI: prices.map((price, t) => (t === 108 ? null : price)) }), 1, 'as=yoy');
  expect(growth).toBeCloseTo(level / prices[108] - 1, 2);
});

test('a share of a base that is not positive, or that lies before the data, is empty', () => {
  const profit = tableOf({
    Profit: walk(36, 1, 0, (noise) => noise).map((value, t) => (t === 24 ? -1 : t === 25 ? 0 : value + 20)),
  });
  const options = 'as=yoy; p=0; q=0';
  expect(ahead(profit, 3, options).flat()).toEqual(['', '', expect.any(Number)]);
  expect(INTERVALS(profit, 1, options)[1]).toEqual(['2023-01', '', '', '']);
  expect(PATHS(profit, 1, 2, options)[1]).toEqual(['2023-01', '', '']);
  expect(ODDS(profit, 0, '2023-01', options)).toEqual([['']]);
  expect(ahead(grid.slice(0, 11), 3, 'as=yoy').flat()).toEqual(['', '', expect.any(Number)]);
});

test('a quarterly series grows on the quarter before, in a monthly table or a quarterly one', () => {
  const { grid: monthly, truth } = economy(22, 0);
  for (const [options, step] of [
    ['target=GDP', 3],
    ['target=GDP; every=quarter', 1],
  ] as const) {
    const last = (more) => ahead(monthly, step, `${options}; ${more}`)[step - 1][0];
    expect(last('as=annualised')).toBeCloseTo((last('') / truth[21]) ** 4 - 1, 10);
    expect(last('as=yoy')).toBeCloseTo(last('') / truth[18] - 1, 10);
  }
});

test('without dates, a year is the season, and an error asks for one', () => {
  const [[level]] = ahead(column(prices), 1, 'period=4');
  expect(ahead(column(prices), 1, 'period=4; as=yoy')[0][0]).toBeCloseTo(level / prices[116] - 1, 12);
  expect(refusal(() => ahead(column(prices), 1, 'period=none; as=yoy'))).toEqual(refused('bad-option', /period=12/));
});

test('a share is the same in any currency, and its bounds hold it', () => {
  const cases = [
    fc.integer({ min: 1, max: 1000 }),
    fc.constantFrom('yoy', 'change', 'annualised'),
    fc.constantFrom(1e-4, 7, 1e6),
  ] as const;
  const property = fc.property(...cases, (seed, unit, factor) => {
    const rows = (scale) =>
      INTERVALS(tableOf({ CPI: priceIndex(40, seed).map((price) => scale * price) }), 14, `as=${unit}; p=1; q=0; d=1`);
    const [[, ...own], [, ...scaled]] = [rows(1)[14], rows(factor)[14]] as number[][];
    expect(scaled[0]).toBeCloseTo(own[0], 5);
    // The bounds of a quotient are drawn, by a seed that follows the values.
    own.forEach((figure, i) => expect(Math.abs(scaled[i] - figure)).toBeLessThan(0.02 * (own[2] - own[1])));
    expect(own[1] < own[0] && own[0] < own[2]).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 15 });
});

test.each([1, 2, 3])('a price index that has always risen has no long tail of deflation (seed %i)', (seed) => {
  const rows = OUTLOOK(tableOf({ CPI: priceIndex(120, seed) }), 'month', 12);
  // A year's inflation is 3%, with a standard deviation of 1.1%.
  expect(under(rows, 'Growth lower 95%')[12]).toBeGreaterThan(-0.007);
});

test('a year of a price index or of an unemployment rate is its mean', () => {
  const rates = walk(120, 2, 5, (noise) => 0.1 * noise);
  const years = OUTLOOK(tableOf({ CPI: prices, UNRATE: rates }), 'year', 1);
  expect(under(years, 'Outlook')[0]).toBeCloseTo(mean(prices.slice(108)), 9);
  expect(under(years, 'Outlook')[2]).toBeCloseTo(mean(rates.slice(108)), 9);
});
