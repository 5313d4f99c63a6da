import fc from 'fast-check';
import { memoryCache } from '../../functions';
import { FUNCTIONS } from '../../functions/catalog';
import { COMPARE, FIT, FORECAST, INTERVALS, NOTES, ODDS, OUTLOOK, PATHS } from '../../functions/formulas';
import { CHANGES, complete } from '../../src';
import { monthDate, refusal, refused, sequence, serial } from '../functions/support';
import {
  HEADER,
  INPUTS,
  QUICK,
  assume,
  budget,
  byLine,
  cellOf,
  inputsOf,
  label,
  near,
  outlooksIn,
  statement,
  sum,
} from './support';

const data = statement();
const HIRES = assume(['Salaries', 'add', 18_000, 'Sep 2026', '', '', 'Three hires']);
const forecastsOf = (assumptions, options = QUICK, horizon = 16) => {
  const rows = INTERVALS(data, horizon, options, assumptions).slice(1);
  return (name) => rows.filter(([line]) => line === name).map((row) => row[2]);
};
const nearAll = (figures) => figures.map((figure) => near(figure));

describe('three hires', () => {
  test("lower the year's profit by exactly their cost, and move no other input", () => {
    const [before, after] = [outlooksIn('2026', data), outlooksIn('2026', data, null, HIRES)];
    expect([after.Salaries, after.Profit]).toEqual(nearAll([before.Salaries + 72_000, before.Profit - 72_000]));
    for (const name of ['Product', 'Services', 'Materials', 'Travel']) expect(after[name]).toEqual(near(before[name]));
    expect(byLine(COMPARE(data, 'baseline', null, null, HIRES)).Profit).toMatchObject({
      Variance: near(-72_000),
      'Variance to date': 0,
    });
  });

  const inputs = inputsOf(36);
  const hired = statement({
    closed: 35,
    inputs: { ...inputs, Salaries: inputs.Salaries.map((value, i) => value + (i >= 32 ? 18_000 : 0)) },
  });

  test('are not counted twice once their months close', () => {
    const [without, withHires] = [outlooksIn('2027', statement({ closed: 35 })), outlooksIn('2027', hired, null, HIRES)];
    expect(withHires.Salaries).toEqual(near(without.Salaries + 216_000, 1e-6));
    expect(byLine(COMPARE(hired, 'baseline', 2027, null, HIRES)).Salaries.Variance).toEqual(near(216_000));
  });

  test('are taken out of a saved model, which needs them again', () => {
    const saved = FIT(hired, QUICK, HIRES);
    expect(outlooksIn('2027', hired, saved, HIRES).Profit).toEqual(near(outlooksIn('2027', hired, QUICK, HIRES).Profit, 1e-6));
  });

  test('are listed by NOTES with their effect', () => {
    const noteOf = (range) => NOTES(range, QUICK, HIRES).find((row) => /^Assumption/.test(row[2]));
    const text = 'Assumption in row 2 (Three hires): Salaries is 18,000 higher in each period from Sep 2026.';
    expect(noteOf(data)).toEqual([
      'Salaries',
      'Note',
      `${text} Its effect on Salaries is +72,000 in 2026 and +216,000 in 2027.`,
      '',
    ]);
    expect(noteOf(hired)[2]).toMatch(/\+18,000 in the rest of 2026 and \+216,000 in 2027/);
  });
});

test('each change does what it says', () => {
  const base = forecastsOf(null);
  const changed = forecastsOf(
    assume(
      ['Materials', 'share', '40%', 'Sep 2026', '', 'product'],
      ['Product', 'PERCENT', 0.05, '2027'],
      ['Services', 'set', 0, '2026 Q4', '2026 Q4'],
      ['Salaries', 'growth', 0.03, 'Jan 2027', 'Feb 2027'],
      ['Travel', 'total', 60_000, 2027],
    ),
  );
  expect(changed('Product')).toEqual(nearAll(base('Product').map((value, i) => value * (i < 4 ? 1 : 1.05))));
  expect(changed('Materials')).toEqual(nearAll(changed('Product').map((value) => 0.4 * value)));
  expect(changed('Services')).toEqual(nearAll(base('Services').map((value, i) => (i >= 1 && i < 4 ? 0 : value))));
  expect(changed('Salaries').slice(4, 6)).toEqual(nearAll([24, 25].map((i) => 1.03 * cellOf(data, 'Salaries', label(i)))));
  expect(sum(changed('Travel').slice(4))).toEqual(near(60_000));
});

test('the table may be in any order, under a title, with dates and columns of its own', () => {
  const expected = forecastsOf(HIRES)('Salaries');
  for (const from of ['2026-09', monthDate(80, 15), serial(monthDate(80, 30)) + 0.4, 202609]) {
    const table = [
      ['What we know'],
      [],
      ['Owner', 'FROM', 'amount', 'line', ' Change'],
      ['HR', from, '18,000', ' sal aries', 'Add'],
      [],
    ];
    expect(forecastsOf(table)('Salaries')).toEqual(expected);
  }
});

test('with no row in force, nothing changes', () => {
  const skipped = fc.tuple(fc.string(), fc.string(), fc.constantFrom('', null, ' ', false), fc.string());
  const callsOf = (last) => [
    FORECAST(data, null, null, null, 2, QUICK, last),
    ...[
      INTERVALS(data, 2, QUICK, last),
      FIT(data, QUICK, last),
      NOTES(data, QUICK, last),
      OUTLOOK(data, 'quarter', 1, QUICK, last),
    ],
    ...[ODDS(data, 2e4, null, `${QUICK}; show=Profit`, last), PATHS(data, 2, 3, QUICK, last)],
  ];
  const expected = callsOf(undefined);
  expect(callsOf([['', ''], []])).toEqual(expected);
  fc.assert(
    fc.property(fc.array(skipped), (rows) => void expect(callsOf(assume(...rows))).toEqual(expected)),
    { seed: 22, numRuns: 3 },
  );
});

// A named model blends its totals with their parts, so their odds are only approximate once the doubt of a part is replaced.
test.each([
  ['any mix', '', CHANGES],
  ['amounts and percents on a named model', QUICK, ['add', 'percent']],
])('under %s, totals tie in every path and ODDS agrees with PATHS', (_, options, changes) => {
  const [COUNT, SEEDS] = [2000, 4];
  const row = fc
    .tuple(
      fc.constantFrom(...Object.keys(INPUTS)),
      fc.constantFrom(...changes),
      fc.integer({ min: 29, max: 35 }),
      fc.option(fc.integer({ min: 0, max: 4 })),
      fc.integer({ min: -20, max: 30 }),
    )
    .filter(([name, change]) => change !== 'share' || name !== 'Product')
    .map(([name, change, from, length, points]) => {
      const [share, level] = [points / 100, INPUTS[name]];
      const amount = {
        add: share * level,
        set: (1 + share) * level,
        total: (1.3 + share) * level * (1 + length),
        share: points > 20 ? 'same' : 0.3 + share,
      }[change];
      return [
        name,
        change,
        amount ?? share,
        label(from),
        length === null ? '' : label(from + length),
        change === 'share' ? 'Product' : '',
      ];
    });
  const holds = (rows) => {
    const assumptions = assume(...rows);
    const simulated = PATHS(data, 4, 200, options, assumptions);
    const of = (name) => simulated.filter(([line]) => line === name).flatMap((cells) => cells.slice(2));
    const [product, services, materials, salaries, travel] = Object.keys(INPUTS).map(of);
    const [revenue, profit, margin] = ['Total revenue', 'Profit', 'Margin %'].map(of);
    const gaps = profit.flatMap((_, i) => [
      (product[i] + services[i]) / revenue[i] - 1,
      (revenue[i] - materials[i] - salaries[i] - travel[i] - profit[i]) / revenue[i],
      profit[i] / revenue[i] - margin[i],
    ]);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-9);
    for (const name of ['Profit', rows[0][0]]) {
      const shown = `${options}; show=${name}`;
      const sums = sequence(SEEDS, (seed) => PATHS(data, 4, COUNT, `${shown}; seed=${seed + 1}`, assumptions).slice(1))
        .flatMap((steps) => sequence(COUNT, (path) => sum(steps.map((cells) => cells[1 + path]))))
        .sort((a, b) => a - b);
      const thresholds = [0.15, 0.5, 0.85].map((share) => sums[share * sums.length] - 1e-3);
      const chances = ODDS(data, thresholds, '2026-09..2026-12', shown, assumptions).flat();
      const apart = thresholds.map((threshold, i) =>
        Math.abs(chances[i] - sums.filter((value) => value >= threshold).length / sums.length),
      );
      // Four standard errors of the gap between a share of the paths and one of the 4,096 draws behind the odds.
      expect(Math.max(...apart)).toBeLessThan(2 * Math.sqrt(1 / sums.length + 1 / 4096));
    }
  };
  fc.assert(fc.property(fc.array(row, { minLength: 1, maxLength: 6 }), holds), { seed: 22, numRuns: options ? 4 : 15 });
});

test("an amount that is added moves a named model's tied total, and not the width of its bounds", () => {
  const boundsOf = (assumptions) => OUTLOOK(data, 'year', 1, `${QUICK}; show=Profit`, assumptions)[2].slice(2, 5);
  expect(boundsOf(HIRES)).toEqual(boundsOf(null).map((figure) => near(figure - 72_000, 1e-6)));
});

test('a future assumption, a note or the plan does not fit the models again', () => {
  const cache = memoryCache();
  const fits = jest.spyOn(cache, 'set');
  const run = (plan, assumptions) =>
    complete(FUNCTIONS.find(({ name }) => name === 'COMPARE').run([data, plan, null, QUICK, assumptions], { cache }));
  run(budget(), null);
  run(budget({ inputs: inputsOf(36, 3) }), HIRES);
  run('baseline', assume(['Travel', 'set', 5, 'Mar 2026'], ['Product', 'percent', 0.1, 2027]));
  expect(fits).toHaveBeenCalledTimes(1);
  const begun = ['Salaries', 'add', 500, 'Jun 2026'];
  run(budget(), assume(begun));
  run(budget(), assume(['Travel', 'add', 5, 2027], [...begun, 'Mar 2027', '', 'Until March']));
  expect(fits).toHaveBeenCalledTimes(2);
});

test('NOTES warns of a percent over 1 and of a total that is overspent', () => {
  const warnings = NOTES(data, QUICK, assume(['Product', 'percent', 5, 2027], ['Travel', 'total', 100, 2026])).filter(
    (row) => row[1] === 'Warning',
  );
  expect(warnings).toContainEqual(['Product', 'Warning', expect.stringMatching(/row 2.*500%.*5%/), '']);
  expect(warnings.map(([name]) => name)).toContain('Travel');
});

test.each([
  [['Salarys', 'add', 1, 2027], 'unknown-series', /"Salarys".*Did you mean "Salaries"\?/],
  [['', 'add', 1, 2027], 'bad-argument', /Line is blank/],
  [['Travel', 'raise', 1, 2027], 'bad-argument', /"raise". Give one of add, percent, growth, set, total, share/],
  [['Travel', 'add', 'lots', 2027], 'bad-value', /Amount is "lots"/],
  [['Travel', 'add', '#REF!', 2027], 'bad-value', /Amount is "#REF!"/],
  [['Travel', 'add', 'same', 2027], 'bad-value', /Amount is "same"/],
  [['Travel', 'percent', -1, 2027], 'bad-value', /100% or more.*set/],
  [['Travel', 'add', 1, ''], 'bad-period', /From is blank.*2026-09/],
  [['Travel', 'add', 1, 'October'], 'bad-period', /From is "October".*with its year/],
  [['Travel', 'add', 1, 2027, 'soon'], 'bad-period', /To is "soon"/],
  [['Travel', 'add', 1, 2027, 2026], 'bad-period', /before From/],
  [['Travel', 'total', 1, 2023, 2026], 'bad-period', /before the data/],
  [['Travel', 'total', 1, 2027, 2999], 'bad-period', /periods ahead/],
  [['Travel', 'share', 0.1, 2027], 'bad-argument', /Of is blank/],
  [['Travel', 'share', 0.1, 2027, '', 'Produce'], 'unknown-series', /Of is "Produce".*"Product"/],
  [['Travel', 'percent', 0.1, 2027, '', 'Product'], 'bad-argument', /only a share/],
  [['Total revenue', 'add', 1, 2027], expect.any(String), /Product.*Services/],
  [['Margin %', 'set', 0.3, 2027], expect.any(String), /Profit.*Total revenue/],
  [['Product', 'share', 0.5, 2027, '', 'Total revenue'], expect.any(String), /circle|itself/],
])('%j is refused by its row', (row, code, message) => {
  const error = refusal(() => forecastsOf(assume(HIRES[1], [], row)));
  expect(error).toEqual(refused(code, message));
  expect(error.message).toMatch(/^assumptions, row 4: /);
});

test.each([
  [[HIRES[1]], /no header/],
  ['level=80', /no header/],
  [[HEADER.slice(0, 3)], /has no From/],
  [[[...HEADER, 'amount']], /Amount twice/],
  [[[...HEADER.slice(0, 4), 'Until']], /"Until".*To/],
])('a table with a wrong header is refused (%#)', (table, message) => {
  expect(refusal(() => forecastsOf(table))).toEqual(refused('bad-argument', message));
});
