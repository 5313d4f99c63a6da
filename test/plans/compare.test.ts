import fc from 'fast-check';
import { COMPARE, EXTEND, INTERVALS, ODDS } from '../../functions/formulas';
import { MONTHS, refusal, refused, sales, sequence, turned } from '../functions/support';
import {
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
  rowOf,
  statement,
  sum,
} from './support';

const data = statement();
const plan = budget();
const compare = (given, when = null, options = QUICK, assumptions = null) =>
  byLine(COMPARE(data, given, when, options, assumptions));
const monthsOf = (rows, name, from, to) => sequence(to - from, (i) => cellOf(rows, name, label(from + i)));
const inputRows = plan.filter(([name]) => name in INPUTS).map((row) => row.slice(0, -1));
const periods = plan[1].slice(0, -1);
const scaled = (factor, names = Object.keys(INPUTS)) => [
  periods,
  ...inputRows.map(([name, ...cells]) => [name, ...cells.map((cell) => (names.includes(name) ? factor * cell : cell))]),
];

describe('a budget with periods', () => {
  test('gives the outlook, the variance in two parts, the better way and the odds', () => {
    expect(COMPARE(data, plan, null, QUICK)[0].join()).toBe(
      'Series,Outlook,Plan,Variance,Variance to date,Variance to come,Better,Odds',
    );
    const [lines, outlooks] = [compare(plan), outlooksIn('2026', data, QUICK)];
    for (const name of ['Product', 'Salaries', 'Total costs', 'Profit']) {
      const planned = cellOf(plan, name, 'FY2026');
      const toDate = sum(monthsOf(data, name, 24, 32)) - sum(monthsOf(plan, name, 24, 32));
      const [[reaching]] = ODDS(data, planned, 2026, `${QUICK}; show=${name}`);
      const isCost = name === 'Salaries' || name === 'Total costs';
      expect(Object.values(lines[name])).toEqual([
        name,
        ...[outlooks[name], planned, outlooks[name] - planned, toDate, outlooks[name] - planned - toDate].map((each) =>
          near(each),
        ),
        isCost ? 'Lower' : 'Higher',
        near(isCost ? 1 - reaching : reaching, 1e-3),
      ]);
    }
    const marginOf = (rows) => sum(monthsOf(rows, 'Profit', 24, 32)) / sum(monthsOf(rows, 'Total revenue', 24, 32));
    expect(lines['Margin %']).toMatchObject({ Plan: near(cellOf(plan, 'Margin %', 'FY2026')), Better: 'Higher' });
    expect(lines['Margin %']['Variance to date']).toEqual(near(marginOf(data) - marginOf(plan)));
  });

  test.each([
    ['time running down', turned(plan)],
    ['no totals', [periods, ...inputRows]],
    ['other case and spacing', [periods, ...inputRows.map(([name, ...cells]) => [` ${name.toUpperCase()} `, ...cells])]],
    ['months with no year', [['', ...MONTHS], ...inputRows]],
    ['marked periods', [periods.map((cell, i) => (i ? `${cell} Budget` : cell)), ...inputRows]],
    [
      'a long table',
      [
        ['Month', 'Line', 'Amount'],
        ...inputRows.flatMap(([name, ...cells]) => cells.map((cell, i) => [label(24 + i), name, cell])),
      ],
    ],
  ])('is the same with %s', (_, given) => {
    const plans = (lines) => Object.values(lines).map((line) => [line.Plan, line['Variance to date']]);
    expect(plans(compare(given))).toEqual(plans(compare(plan)).map((row) => row.map((each) => near(each))));
  });

  test('by quarter, is split only where the origin ends one', () => {
    const quarters = inputRows.map(([name, ...cells]) => [name, ...sequence(4, (q) => sum(cells.slice(3 * q, 3 * q + 3)))]);
    const given = [['', ...sequence(4, (q) => `2026 Q${q + 1}`)], ...quarters];
    expect(compare(given).Profit).toMatchObject({ Plan: near(cellOf(plan, 'Profit', 'FY2026')), 'Variance to date': '' });
    const atJune = `${QUICK}; origin=2026-06`;
    expect(compare(given, null, atJune).Profit['Variance to date']).toEqual(
      near(compare(plan, null, atJune).Profit['Variance to date']),
    );
    expect(refusal(() => compare(given, '2026-11'))).toEqual(refused('bad-period', /each quarter.*whole quarters/));
  });

  test('that starts late counts the closed periods before it at their actuals', () => {
    const { Product } = compare(budget({ first: 30, years: false }));
    expect(Product.Plan).toEqual(near(sum(monthsOf(data, 'Product', 24, 30)) + sum(monthsOf(plan, 'Product', 30, 36))));
  });

  test('lists a line with no plan, and last a plan with no line', () => {
    const given = [periods, ['Grants', ...Array(12).fill(10)], ...inputRows.filter(([name]) => name !== 'Travel')];
    const rows = COMPARE(data, given, null, QUICK);
    for (const name of ['Travel', 'Total costs'])
      expect(rowOf(rows, name)).toEqual([name, expect.any(Number), '', '', '', '', 'Lower', '']);
    expect(rows.pop()).toEqual(['Grants', '', 120, '', '', '', '', '']);
  });

  test('in any order gives the same result, whose two parts add up', () => {
    const lines = [...inputRows, ['Grants', ...Array(12).fill(10)], ['Fines', ...Array(12).fill(3)]];
    const whens = fc.constantFrom('2026', '2026Q1', '2026Q3', '2026Q4', '2026-08', '2026-05..2026-10');
    const holds = (shuffled, when) => {
      const rows = COMPARE(data, [periods, ...shuffled], when, QUICK);
      expect(rows).toEqual(COMPARE(data, [periods, ...lines], when, QUICK));
      for (const [, outlook, planned, variance, toDate, toCome] of rows.slice(1, -2)) {
        expect([outlook - planned, toDate + toCome]).toEqual([near(variance, 1e-7), near(variance, 1e-7)]);
      }
    };
    fc.assert(fc.property(fc.shuffledSubarray(lines, { minLength: lines.length }), whens, holds), { seed: 22, numRuns: 12 });
  });
});

describe('other plans', () => {
  const amounts = Object.keys(INPUTS).map((name) => [name, cellOf(plan, name, 'FY2026')]);

  test.each([
    ['names and amounts', [['Line', 'FY2026'], ...amounts]],
    ['codes, names and amounts', amounts.map((row, i) => [4000 + 100 * i, ...row])],
    ['names and amounts across', turned(amounts)],
    ['amounts beside the statement', plan.map((row) => [row[row.length - 1]])],
  ])('%s have no parts', (_, given) => {
    const expected = compare(plan);
    for (const line of Object.values(compare(given))) {
      const { Plan, Odds } = expected[line.Series];
      expect(line).toMatchObject({ Plan: near(Plan), Odds: near(Odds, 1e-6), 'Variance to date': '', 'Variance to come': '' });
    }
  });

  test('"previous" and "as of" are the outlook at that origin, with the same assumptions', () => {
    const assumptions = assume(['Salaries', 'add', 900, 'Nov 2026']);
    for (const [word, origin] of [
      ['Previous', '2026-07'],
      ['as of 2026-03', '2026-03'],
    ]) {
      const then = outlooksIn('2026', data, `${QUICK}; origin=${origin}`, assumptions);
      for (const line of Object.values(compare(word, null, QUICK, assumptions)))
        expect(line.Plan).toEqual(near(then[line.Series]));
    }
    const foreseen = cellOf(EXTEND(data, 1, `${QUICK}; origin=2026-07`), 'Product', 'Aug 2026');
    expect(compare('previous').Product['Variance to date']).toEqual(near(cellOf(data, 'Product', 'Aug 2026') - foreseen));
    expect(compare('previous', null, `${QUICK}; origin=2026-04`).Profit.Plan).toEqual(near(compare('as of 2026-03').Profit.Plan));
  });

  test('an earlier forecast, pasted as values, equals the outlook of its time', () => {
    const then = `${QUICK}; origin=2026-07`;
    for (const pasted of [EXTEND(data, null, then), INTERVALS(data, 5, then)]) {
      for (const [name, line] of Object.entries(compare(pasted))) expect(line.Plan).toEqual(near(compare('previous')[name].Plan));
    }
  });

  test('the plan that the data holds is the default', () => {
    const values = sales(24);
    const own = [
      ['Month', 'Actual Sales', 'Budget Sales'],
      ...values.map((value, i) => [label(i), i < 20 ? value : '', 1600 + i]),
    ];
    const [, line, ...rest] = COMPARE(own, null, null, QUICK);
    const planned = sequence(12, (i) => 1612 + i);
    expect([line[0], line[2], line[4], rest]).toEqual([
      'Sales',
      sum(planned),
      near(sum(values.slice(12, 20)) - sum(planned.slice(0, 8))),
      [],
    ]);
  });

  test('a line that is certain to equal its plan has odds of 1, whichever way is better', () => {
    const fixed = assume(['Travel', 'set', 0.1, '2027'], ['Services', 'set', 0.7, '2027']);
    const { Travel, Services } = compare(
      [
        ['Travel', 1.2],
        ['Services', 8.4],
      ],
      2027,
      QUICK,
      fixed,
    );
    expect([Travel.Variance, Travel.Odds, Services.Variance, Services.Odds]).toEqual([0, 1, 0, 1]);
  });

  test("a balance's variance to date is the gap at the last closed period", () => {
    const cash = sales(20);
    const own = [['Month', 'Closing balance'], ...cash.map((value, i) => [label(i), value])];
    const given = [['Month', 'Closing balance'], ...sequence(12, (i) => [label(12 + i), 1500 + i])];
    expect(byLine(COMPARE(own, given, null, QUICK))['Closing balance']).toMatchObject({
      Plan: 1511,
      'Variance to date': near(cash[19] - 1507),
    });
  });
});

describe('lines that share a name', () => {
  const renamed = (rows) => rows.map(([name, ...cells]) => [name === 'Services' || name === 'Travel' ? 'Other' : name, ...cells]);
  const plansOf = (given) =>
    COMPARE(renamed(data), given, null, QUICK).flatMap(([name, , planned]) => (name.includes('Other') ? planned : []));
  const expected = ['Services', 'Travel'].map((name) => near(cellOf(plan, name, 'FY2026')));

  test('are told apart by their headings', () => {
    const rows = renamed(plan);
    expect(plansOf([...rows.slice(0, 2), ...rows.slice(7, 12), ...rows.slice(2, 6)])).toEqual(expected);
    expect(
      plansOf([
        ['costs: other', 40_000],
        ['Revenue > Other', 400_000],
      ]),
    ).toEqual([400_000, 40_000]);
  });

  test('are refused without them', () => {
    expect(refusal(() => plansOf([['Other', 40_000]]))).toEqual(refused('bad-argument', /"Revenue: Other", "Costs: Other"/));
  });
});

describe('Better', () => {
  const inputs = Object.values(inputsOf(20));
  const betterOf = (names, columns, options = '') => {
    const own = [['Month', ...names], ...sequence(20, (t) => [label(t), ...columns.map((values) => values[t])])];
    return COMPARE(own, 'baseline', null, `${QUICK}; ${options}`)
      .map((row) => row[6])
      .slice(1);
  };
  const negative = inputs[1].map((value) => -value);
  const net = inputs[0].map((value, t) => value - inputs[1][t]);

  test('follows the sign in a profit, whatever the names', () => {
    expect(betterOf(['Rent', 'Widgets', 'Net income'], [inputs[0], inputs[1], net])).toEqual(['Higher', 'Lower', 'Higher']);
    expect(betterOf(['Rent', 'Widgets', 'Net income'], [inputs[0], negative, net])).toEqual(['Higher', 'Higher', 'Higher']);
  });

  test('follows the name otherwise, and is turned round for negative costs', () => {
    const names = ['Cost of sales', 'Income tax', 'Rent received', 'Widgets', 'Sales'];
    expect(betterOf(names, inputs)).toEqual(['Lower', 'Lower', 'Higher', '', 'Higher']);
    expect(betterOf(['Sales', 'Wages'], [inputs[0], negative])).toEqual(['Higher', 'Higher']);
  });

  test('is set by the option, for all lines or one', () => {
    expect(betterOf(['A', 'B', 'Wages'], inputs.slice(0, 3), 'better=higher; B.better=lower; Wages.better=auto')).toEqual([
      'Higher',
      'Lower',
      'Lower',
    ]);
  });
});

const gapped = [periods, ...inputRows.map((row, i) => row.map((cell, at) => (i === 4 && at === 3 ? '' : cell)))];

test.each([
  [null, null, 'bad-argument', /^plan: none is given.*"previous"/],
  ['budget', null, 'bad-argument', /"budget" is no plan/],
  ['as of never', null, 'bad-period', /names no period/],
  ['as of 2024-01', null, 'too-few-observations', /^plan: there is no outlook as of 2024-01/],
  ['as of 2026-10', null, 'bad-period', /outside the actuals.*2026-08/],
  [plan, 2027, 'bad-period', /no figures for Jan 2027 to Dec 2027/],
  [budget({ end: 34 }), null, 'bad-period', /it has no figures for Nov 2026 to Dec 2026/],
  [budget({ first: 33, years: false }), null, 'bad-period', /no figures for Sep 2026\./],
  [gapped, null, 'bad-period', /"Travel" has no figures for Mar 2026/],
  [scaled(0.001), null, 'bad-value', /other units: "Product"/],
  [scaled(-1, ['Materials', 'Salaries', 'Travel']), null, 'bad-value', /opposite sign: "Materials"/],
  [[periods, inputRows[0], inputRows[0].map((cell, i) => (i ? cell + i : cell))], null, 'bad-argument', /"Product" twice/],
  [
    [
      ['Apples', 1],
      ['Pears', 2],
    ],
    null,
    'unknown-series',
    /none of its lines, "Apples", "Pears"/,
  ],
  [
    [
      ['Line', 'FY2025'],
      ['Product', 1e6],
    ],
    null,
    'bad-period',
    /for "FY2025", and when is Jan 2026 to Dec 2026/,
  ],
  [
    [
      ['Product', 1e6],
      ['Travel', 'tbc'],
    ],
    null,
    'bad-value',
    /"Travel" holds "tbc"/,
  ],
  [[1, 2, 3], null, 'bad-argument', /3 cells, and the data has 9 lines/],
  [gapped.map((row) => row.map((cell) => (cell === '' ? '#REF!' : cell))), null, 'error-cell', /^plan: row 6, column 4/],
])('a plan that does not fit is refused, with its cause (%#)', (given, when, code, message) => {
  expect(refusal(() => compare(given, when))).toEqual(refused(code, message));
});

test('blank=zero fills the blanks of a plan', () => {
  const expected = cellOf(plan, 'Travel', 'FY2026') - cellOf(plan, 'Travel', 'Mar 2026');
  expect(compare(gapped, null, `${QUICK}; Travel.blank=zero`).Travel.Plan).toBe(expected);
});
