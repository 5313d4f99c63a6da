import { cellsOf, outlineRange } from '../../functions';
import { FIT } from '../../functions/formulas';
import { readCase } from '../support/cases';
import { MONTHS, column, dated, headed, month, monthDate, read, refusal, refused, sales, sequence } from './support';

const values = sales(36);
const costs = sales(36, 2, 700);
const sum = (list) => list.reduce((a, b) => a + b, 0);
const ofYear = (year) => values.slice(12 * year, 12 * year + 12);

describe('tables', () => {
  const rows = values.map((value, i) => [month(i), value, costs[i]]);

  test.each([
    [[['Month', 'Sales', 'Costs']], ['Sales', 'Costs']],
    [[], ['Column 2', 'Column 3']],
    [
      [
        ['Month', 'Sales', 'Costs'],
        ['', 'EUR', '(%)'],
      ],
      ['Sales', 'Costs'],
    ],
    [
      [
        ['', 'North', ''],
        ['', 'Sales', 'Costs'],
      ],
      ['Sales', 'Costs'],
    ],
    [
      [
        ['', 'North', 'South'],
        ['Month', 'Sales', 'Sales'],
      ],
      ['North', 'South'],
    ],
    [
      [
        ['Title', 'Sales', 'Costs'],
        ['CDID', 'AB', 'CD'],
        ['Unit', 'tonnes', 'pounds'],
      ],
      ['Sales', 'Costs'],
    ],
    [[['Month', 'Sales', 'Sales']], ['Sales', 'Sales (3)']],
    [[['Month', 4000, 4010]], ['4000', '4010']],
    [[['Month', 'q', 'Days']], ['q', 'Days']],
    [[['Month', 'NA', 'EMEA']], ['NA', 'EMEA']],
    [[[2020, ' Net\nsales ', 'M1']], ['Net sales', 'M1']],
  ])('the headers %j name the series', (headers, names) => {
    expect(read([...headers, ...rows])).toMatchObject({ names, histories: [values, costs] });
  });

  test('merged group headers join the names below them', () => {
    const grid = [
      ['', 'North', '', 'South', ''],
      ['Month', 'Sales', 'Costs', 'Sales', 'Costs'],
      ...rows.map((row) => [...row, row[1] + 1, row[2] + 1]),
    ];
    expect(read(grid).names).toEqual(['North Sales', 'North Costs', 'South Sales', 'South Costs']);
  });

  test.each([
    [
      'a release date',
      [
        ['Title', 'Sales', 'Costs'],
        ['As of', '11-02-2026', '12-02-2026'],
      ],
    ],
    [
      'codes',
      [
        ['', 'Sales', 'Costs'],
        ['', 'CP01', 'CP02'],
      ],
    ],
    [
      'weights',
      [
        ['Month', 'Sales', 'Costs'],
        ['Weights 2020', 12.5, 30.1],
      ],
    ],
  ])('a row of %s under the names is passed over', (_, headers) => {
    expect(read([...headers, ...rows])).toMatchObject({ names: ['Sales', 'Costs'], histories: [values, costs] });
  });

  test('every label column that tells rows apart is part of their names', () => {
    const labels = sequence(8, (k) => ['M', ['I21', 'PCH'][k >> 2], ['NSA', 'SCA'][(k >> 1) % 2], ['DE', 'FR'][k % 2]]);
    const grid = [['freq', 'unit', 's_adj', 'geo', ...sequence(36, month)], ...labels.map((own, k) => [...own, ...sales(36, k)])];
    expect(read(grid).names).toEqual(labels.map((own) => own.slice(1).join(' ')));

    // The release named them by the two nearest labels.
    const saved = FIT([['Month', 'NSA FR (7)'], ...dated(sales(36, 5))], 'p=1; q=0');
    expect(read(grid, saved).names).toEqual(['PCH NSA FR']);
  });

  test('a series with a better name is still found by the one that it had', () => {
    const grid = readCase('named-by-release-date');
    expect(read(grid, 'target=11-02-2026').names).toEqual(['Widget price index']);
    const saved = FIT([['Month', 'CP02'], ...dated(costs)], 'p=1; q=0');
    expect(read([['', 'Sales', 'Costs'], ['', 'CP01', 'CP02'], ...rows], saved)).toMatchObject({
      names: ['Costs'],
      values: costs,
    });
  });

  test('text in a column that is not asked for leaves that column out', () => {
    const grid = readCase('target-with-dirty-other-column');
    expect(read(grid, 'target=Sales')).toMatchObject({
      names: ['Sales'],
      notes: expect.stringMatching(/"Ref".*"7001-B" in row 7/),
    });
    expect(read(grid, FIT(grid, 'target=Sales')).names).toEqual(['Sales']);
  });

  test('a series with no value before the origin is not forecast', () => {
    expect(read(readCase('one-short-series'), 'origin=2020')).toMatchObject({
      targets: [0, 2],
      notes: expect.stringContaining('"Belmora"'),
    });
  });

  test('names that resemble periods do not turn an undated table', () => {
    for (const names of [
      ['M1', 'M2'],
      ['Q1', 'Q2'],
      ['3M', '6M'],
      ['Y1', 'Y2'],
      ['x', 'y'],
      [2021, 2022],
    ]) {
      expect(read([names, ...rows.map(([, a, b]) => [a + 900, b])]).histories[1]).toEqual(costs);
    }
  });

  test('a financial model runs across, with two rows of dates and a label column', () => {
    const grid = [
      ['Period start', 'Unit', ...sequence(36, (i) => monthDate(i))],
      ['Period end', '', ...sequence(36, (i) => monthDate(i + 1, 0))],
      ['Revenue'],
      ['Sales', 'EUR', ...values],
      ['Costs', 'EUR', ...costs],
    ];
    expect(read(grid)).toMatchObject({ names: ['Sales', 'Costs'], histories: [values, costs], layout: { direction: 'across' } });
  });

  test('series of different lengths keep their places', () => {
    const ragged = rows.map(([label, a, b], i) => [label, i < 3 ? null : a, i > 32 ? null : b]);
    expect(read(ragged).histories).toEqual([ragged.map((row) => row[1]), ragged.map((row) => row[2])]);
  });

  test('tables side by side are refused unless their dates agree', () => {
    const beside = (shift) => rows.map(([label, a, b], i) => [label, a, month(i + shift), b]);
    expect(read(beside(0)).histories).toEqual([values, costs]);
    expect(refusal(() => read(beside(5)))).toEqual(refused('bad-date', /column 3 holds other dates.*ignore=3/));
    expect(read(beside(5), 'ignore=3').histories).toEqual([values, costs]);
  });

  test('values near 2,000 beside month names are no years', () => {
    const near = sequence(36, (i) => 1990 + (i % 17));
    expect(read(headed(near, (i) => MONTHS[i % 12])).values).toEqual(near);
  });

  test('a grid of fiscal years keeps its months in order', () => {
    const grid = [
      ['', ...sequence(12, (i) => MONTHS[(i + 3) % 12])],
      ...sequence(3, (year) => [`FY${20 + year}`, ...ofYear(year)]),
    ];
    expect(read(grid)).toMatchObject({ values, next: 'FY23 Apr' });
  });

  test('names on both sides and no dates are refused until layout settles them', () => {
    const name = (i) => `Item ${String.fromCharCode(65 + i)}`;
    const grid = [['', ...sequence(10, name)], ...sequence(14, (i) => [name(i), ...sales(10, i)])];
    expect(refusal(() => read(grid))).toEqual(refused('ambiguous-layout', /layout=down or layout=across/));
    expect(read(grid, 'layout=across').histories[3]).toEqual(sales(10, 3));
    expect(read(grid, 'layout=down').histories).toHaveLength(10);
  });

  test('a dated row that sums the others is refused until totals settles it', () => {
    const grid = headed([...values, sum(values)]);
    expect(refusal(() => read(grid))).toEqual(refused('ambiguous-total', /row 38.*totals=skip.*totals=keep/));
    expect(read(grid, 'totals=skip').values).toEqual(values);
    expect(read(grid, 'totals=keep').values).toHaveLength(37);
  });

  test('growth that happens to add up is no total', () => {
    const patterns = [
      (t) => 1.234 * 2 ** t,
      (t) => 1.234 / 2 ** t,
      () => 0,
      (t) => [10, 20, 30, 60][t % 4],
      (t) => 1.23 * [1, 1, -2][(t + 1) % 3],
    ];
    for (const series of [
      [0, 1, 0, 1, 1, 0, 0, 3],
      [3, -1, 2, -4, 5, -2, 1, 4],
      ...patterns.map((valueAt) => sequence(40, valueAt)),
    ]) {
      expect(read(column(series)).values).toEqual(series);
    }
  });

  test('repeated periods are summed or averaged on request', () => {
    const grid = [...dated([1, 2, 3, 4]), [month(1), 10], [month(2), null]];
    expect(read(grid, 'duplicates=sum').values).toEqual([1, 12, 3, 4]);
    expect(read(grid, 'duplicates=mean').values).toEqual([1, 6, 3, 4]);
  });

  test('ignore leaves a column out before its cells are read', () => {
    const grid = [['Month', 'Sales', 'Growth'], ...rows.map(([label, a, b], i) => [label, a, i ? b : '#DIV/0!'])];
    expect(refusal(() => read(grid))).toEqual(refused('error-cell', /row 2, column 3 holds "#DIV\/0!".*ignore=3/));
    expect(read(grid, 'ignore=growth').values).toEqual(values);
    expect(outlineRange(grid, 'ignore=3').series).toMatchObject([
      { name: 'Sales', ref: 'Sales', number: 2, ignored: false },
      { name: 'Growth', ref: 'Growth', number: 3, ignored: true },
    ]);
  });

  test('each period knows its line in the range', () => {
    const request = read([
      ['Month', 'Sales'],
      ...dated(values)
        .filter((_, i) => i !== 1)
        .reverse(),
    ]);
    const cells = cellsOf(request, 0, 36);
    expect([0, 1, 2, 35].map((row) => cells[row])).toEqual([[[35, 1]], [], [[34, 1]], [[1, 1]]]);
  });
});

test('account numbers name the lines that have no other label, and their row numbers still find them', () => {
  const [wages, rent] = [sales(12, 1), sales(12, 2)];
  const grid = [
    ['Account', ...sequence(12, month)],
    [4000, ...wages],
    [4010, ...rent],
  ];
  expect(read(grid)).toMatchObject({ names: ['4000', '4010'], histories: [wages, rent] });
  for (const target of ['4010', '3', 'Row 3']) expect(read(grid, `target=${target}`).targets).toEqual([1]);
});
