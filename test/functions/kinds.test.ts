import fc from 'fast-check';
import { FIT, FORECAST, NOTES, OUTLOOK } from '../../functions/formulas';
import { readRequest } from '../../functions/request';
import { readCase } from '../support/cases';
import { iso, month, normal, sales, sequence, uniform } from './support';

const WALK = 'p=0; q=0; d=1';
const LENGTH = 30;

const total = (values) => values.reduce((sum, value) => sum + value, 0);
const added = (...lines) => lines[0].map((_, t) => total(lines.map((line) => line[t])));
const less = (one, other) => one.map((value, t) => value - other[t]);
const running = (flows, start = 0) => flows.map((_, t) => start + total(flows.slice(0, t + 1)));
const toDate = (flows, first = 0) => flows.map((_, t) => total(flows.slice(Math.max(0, t - ((t + 12 - first) % 12)), t + 1)));

function flow(seed, level = 1000, length = LENGTH) {
  const noise = normal(seed);
  return sequence(length, () => Math.round(level * (1 + 0.1 * noise())));
}
const level = (seed) => running(flow(seed, 100), 5000);

function tableOf(lines, label = month) {
  const columns = Object.values(lines);
  return [['Month', ...Object.keys(lines)], ...columns[0].map((_, t) => [label(t), ...columns.map((values) => values[t])])];
}
const measuresOf = (lines, options = '') => readRequest(tableOf(lines), options).measures.join(' ');
const derivationsOf = (lines, options = '') => readRequest(tableOf(lines), options).table.series.map((each) => each.derivation);
const notesOn = (lines, options = '') =>
  NOTES(tableOf(lines), `${WALK}; ${options}`).filter((row) => /measure=|year to date/.test(row.join()));
const offersOn = (lines, options = '') => notesOn(lines, options).map((row) => row[row.length - 1]);
const yearOf = (lines, options = '') => OUTLOOK(tableOf(lines), 'year', 1, `${WALK}; ${options}`)[1][2];

describe('a name', () => {
  test.each(
    Object.entries({
      mean: 'Unemployment rate|UNRATE|CPI|CPI Germany|Margin %|% of sales|House price index|Sales (index)|Price per unit|Average order value|Interest rates|Cost of living index|Inflation|Closing price|YTD growth %',
      last: 'Closing balance|Headcount|Sales headcount|Cash balance|Bank account balance|Cash at bank|Accounts receivable|Total assets|Net debt|Total liabilities and equity|Checking account balance|Closing stock|Cash at end of period|Number of employees|Headcount (FTE)',
      first: 'Opening balance|Opening cash|Cash at beginning of month|Balance b/f',
      ytd: 'Revenue YTD|Year-to-date costs',
      sum:
        'Business rates|Cash sales|Staff training|Stock compensation|Debt service|Sales 20% VAT|VAT at 5 %|Trade balance|Cash flow|' +
        'Rent and rates|Gross margin|Closing costs|Opening hours|Change in accounts receivable|Interest payable|Bad debt|Sales per month|' +
        'Headcount costs|Staff|Stock|Cash|Occupancy|Price variance|Water rate|CPI adjustment|Current account balance|Total price|Standard rate|Depreciation: current assets|GDP (current prices)|Balance transfers',
    }).flatMap(([measure, names]) => names.split('|').map((name) => [name, measure])),
  )('%s is %s', (name, measure) => {
    expect(measuresOf({ [name]: flow(1, 50) })).toBe(measure);
  });

  test('that is likely decides where the values move as a level does, and is otherwise offered', () => {
    expect([measuresOf({ Cash: level(1) }), offersOn({ Cash: flow(1) })]).toEqual(['last', ['measure=last']]);
    expect(offersOn({ 'Revenue per user': flow(1) })).toEqual(['measure=mean']);
  });

  test('with a % over large amounts is a flow', () => {
    expect(measuresOf({ 'Bonus (% of salary)': flow(1, 4000) })).toBe('sum');
  });

  test('of a column holds for the series stacked in it, unless they are flows', () => {
    const stacked = (header, labels) => [
      ['Month', 'Team', header],
      ...labels.flatMap((label, i) => level(i).map((value, t) => [month(t), label, value])),
    ];
    expect(readRequest(stacked('Headcount', ['North', 'South']), '').measures).toEqual(['last', 'last']);
    expect(readRequest(stacked('Balance', ['Rent', 'Travel']), '').measures).toEqual(['sum', 'sum']);
  });
});

describe('lines that add up', () => {
  const [one, two, three] = [level(1), level(2), flow(3)];
  const both = added(one, two);

  test('are balances under a total of balances, whatever their own names say', () => {
    const lines = {
      Checking: one,
      'Prepaid expenses': two,
      'Total Assets': both,
      'Net income': three,
      Capital: less(both, three),
    };
    expect(measuresOf(lines)).toBe('last last last last last');
    expect(measuresOf(lines, 'target=Checking')).toBe('last last last last last');
    expect(measuresOf({ 'Bank balance': one, Savings: two, Total: both })).toBe('last last last');
    expect(measuresOf({ Sales: one, Support: two, 'Total headcount': both })).toBe('last last last');
  });

  test('are flows under a summed total, and no note doubts it', () => {
    const takings = { Cash: one, Card: two, Total: both };
    expect([measuresOf(takings), offersOn(takings)]).toEqual(['sum sum sum', []]);
    expect(measuresOf({ Headcount: one, Rent: two, 'Total costs': both })).toBe('sum sum sum');
    expect(measuresOf({ Income: one, Expenses: three, 'Monthly balance': less(one, three) })).toBe('sum sum sum');
  });

  test('keep their kinds in any order', () => {
    const lines = Object.entries({ Checking: one, Deposits: two, 'Total assets': both, Sales: three });
    fc.assert(
      fc.property(fc.shuffledSubarray(lines, { minLength: 4 }), (shuffled) => {
        expect(measuresOf(Object.fromEntries(shuffled))).toBe(
          shuffled.map(([name]) => (name === 'Sales' ? 'sum' : 'last')).join(' '),
        );
      }),
      { seed: 1, numRuns: 20 },
    );
  });
});

describe('a roll-forward', () => {
  const [gained, lost] = [flow(1), flow(2, 900)];
  const closing = running(less(gained, lost), 8000);
  const opening = [8000, ...closing.slice(0, -1)];

  test.each(['Opening cash|Receipts|Payments|Closing cash', 'A|Inventory|C|D'])('is found under the names %s', (names) => {
    const lines = Object.fromEntries(names.split('|').map((name, i) => [name, [opening, gained, lost, closing][i]]));
    expect(measuresOf(lines)).toBe('first sum sum last');
    expect(derivationsOf(lines)).toEqual([{ kind: 'opening', closing: 3 }, undefined, undefined, undefined]);
  });

  test("is not last month's figure beside this month's", () => {
    expect(measuresOf({ Visits: closing, Before: opening, Up: less(closing, opening) })).toBe('sum sum sum');
  });
});

describe('a ratio', () => {
  const [Revenue, Costs] = [flow(1, 9000), flow(2, 4000)];
  const Profit = less(Revenue, Costs);
  const share = Profit.map((value, t) => value / Revenue[t]);
  const points = share.map((value) => Math.round(1000 * value) / 10);

  test.each([
    ['Margin', share, 1],
    ['Margin %', points, 100],
    ['GM', points.map((value) => `${value.toFixed(1)}%`), 1],
    ['Margin %', points.map((value) => -value), -100],
  ])('is found as %s', (name, values, factor) => {
    expect(derivationsOf({ Revenue, Costs, Profit, [name]: values })[3]).toEqual({
      kind: 'ratio',
      numerator: 2,
      denominator: 0,
      factor,
    });
  });

  test('is a series of its own when one value is off, when it is the target, or when a measure is given', () => {
    const lines = { Revenue, Costs, Profit, 'Margin %': points };
    expect(derivationsOf({ ...lines, 'Margin %': points.with(7, points[7] + 0.2) })[3]).toBeUndefined();
    for (const options of ['target=Margin %', 'Margin %.measure=mean']) {
      expect([derivationsOf(lines, options)[3], measuresOf(lines, options)]).toEqual([undefined, 'sum sum sum mean']);
    }
  });

  test('is found among 200 lines, and no unrelated share is', () => {
    const lines = Object.fromEntries(sequence(200, (i) => [`Line ${i}`, flow(i + 10, 1000 + 10 * i)]));
    lines['Share %'] = lines['Line 17'].map((value, t) => Math.round((1000 * value) / lines['Line 140'][t]) / 10);
    for (let i = 0; i < 20; i++) lines[`Other ${i} %`] = flow(500 + i, 80);
    expect(derivationsOf(lines).filter(Boolean)).toEqual([{ kind: 'ratio', numerator: 17, denominator: 140, factor: 100 }]);
  });

  test('is the ratio of the quarters that every makes', () => {
    const { table } = readRequest(tableOf({ Revenue, Costs, Profit, 'Margin %': points }), 'every=quarter');
    expect(table.series[3].values[0]).toBeCloseTo((100 * total(Profit.slice(0, 3))) / total(Revenue.slice(0, 3)), 10);
    expect(table.series[3].derivation).toMatchObject({ numerator: 2, denominator: 0 });
  });
});

describe('months that rise and start again', () => {
  test.each([
    ['Revenue', 0, 'measure=ytd'],
    ['Revenue', 6, 'measure=ytd; yearend=6'],
    ['Revenue YTD', 3, 'measure=ytd; yearend=3'],
  ])('under %s from month %i get a warning, whose offer starts the year there', (name, first, offer) => {
    const lines = { [name]: toDate(flow(1), first) };
    expect(notesOn(lines)).toEqual([['Warning', expect.stringContaining('starts again'), offer]]);
    expect(readRequest(tableOf(lines), offer).table).toMatchObject({
      year: { rows: 12, start: first },
      series: [{ measure: 'ytd' }],
    });
  });

  test('are not seen in a strong season', () => {
    expect(offersOn({ Revenue: sales(48).map((value, t) => value * (t % 12 === 11 ? 6 : 1)) })).toEqual([]);
  });
});

describe('the notes', () => {
  test('offer the sum for each choice, and it gives the sum', () => {
    const lines = { 'Unemployment rate': flow(1, 50) };
    const year = total(lines['Unemployment rate'].slice(12, 24));
    expect(offersOn(lines)).toEqual(['measure=sum']);
    expect([yearOf(lines), yearOf(lines, 'measure=sum'), yearOf(lines, 'measure=auto')]).toEqual([year / 12, year, year / 12]);
    expect(offersOn(lines, 'measure=mean')).toEqual([]);
  });

  test('say once what holds for many lines', () => {
    const lines = {
      Sales: flow(3),
      Checking: level(1),
      Deposits: level(2),
      'Total assets': added(level(1), level(2)),
      CPI: flow(4),
    };
    const offers = offersOn(lines);
    expect(offers.map((offer) => measuresOf(lines, offer))).toEqual(['sum sum sum sum mean', 'sum last last last sum']);
  });

  test('offer a measure by the values, where the name says nothing', () => {
    const jobs = sequence(60, (t) => 150_000 + 100 * t + 200 * Math.sin(t));
    const offers = [{ A: flow(1).map((value) => value / 5000) }, { Nonfarm: jobs }, { Wages: jobs }, { A: flow(1) }].map(
      (lines) => offersOn(lines),
    );
    expect(offers).toEqual([['measure=mean'], ['measure=last'], [], []]);
    expect(NOTES(readCase('cumulative-bound-falls'), WALK).join()).toMatch(/measure=(last|sum)/);
  });
});

describe('every', () => {
  const day = (i) => iso(new Date(Date.UTC(2020, 0, 1 + i)));
  const firstOf = (grid, options) => readRequest(grid, options).table.series.map(({ values }) => values[0]);

  test('takes the last month of a balance sheet, and the first of an opening balance', () => {
    const [one, two] = [level(1), level(2)];
    const grid = tableOf({ Checking: one, Deposits: two, 'Total assets': added(one, two), 'Opening debt': level(3) });
    expect(firstOf(grid, 'every=quarter')).toEqual([one[2], two[2], one[2] + two[2], level(3)[0]]);
  });

  test('still adds up the prices of orders and the postings to an account', () => {
    const next = uniform(3);
    const rows = sequence(600, (i) => [day(i >> 1), 'Accounts receivable', Math.round(100 * next())]);
    const january = total(rows.slice(0, 62).map((row) => row[2]));
    for (const header of ['Price', 'Amount']) {
      const request = readRequest([['Date', 'Account', header], ...rows], 'every=month; group=Account');
      expect([request.table.series[0].values[0], request.measures]).toEqual([january, ['sum']]);
    }
  });

  test('gives a named model the periods that it had, and a saved one those that it was fitted to', () => {
    const temperatures = flow(1, 20, 700);
    const grid = tableOf({ Temperature: temperatures }, day);
    const january = total(temperatures.slice(0, 31));
    expect([firstOf(grid, 'every=month'), firstOf(grid, `${WALK}; every=month`)]).toEqual([[january / 31], [january]]);
    for (const options of ['every=month', `${WALK}; every=month`]) {
      const [[direct], [saved]] = [options, [...FIT(grid, options), ['every', 'month']]].map(
        (each) => FORECAST(grid, null, null, null, 1, each)[0],
      );
      expect(saved).toBeCloseTo(direct, 6);
    }
  });
});

test.each([
  ['months from May', (t) => month(t + 4), '', { rows: 12, start: 8 }],
  ['months to a June year end', month, 'yearend=6', { rows: 12, start: 6 }],
  ['quarters', (t) => `${2010 + ((t + 1) >> 2)}Q${((t + 1) % 4) + 1}`, 'yearend=3', { rows: 4, start: 0 }],
  ['weeks', (t) => iso(new Date(Date.UTC(2020, 10, 2 + 7 * t))), '', { rows: 52, start: 9 }],
  ['numbered rows', (t) => `Step ${t + 1}`, '', undefined],
])('the financial year of %s', (_, label, options, year) => {
  expect(readRequest(tableOf({ Sales: flow(1) }, label), options).table.year).toEqual(year);
});
