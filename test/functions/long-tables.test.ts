import { cellsOf } from '../../functions';
import { FILL, FIT, FORECAST } from '../../functions/formulas';
import { LIMITS } from '../../src';
import { readCase } from '../support/cases';
import { FIGURES, LONG_TABLES } from './downloads';
import { MONTHS, month, read, refusal, refused, sales, sequence, turned } from './support';

describe.each(Object.entries(LONG_TABLES))('a long table from %s', (_, [names, grid]) => {
  test.each([
    ['down', grid],
    ['across', turned(grid)],
  ])('is read %s', (_, range) => expect(read(range)).toMatchObject({ names, histories: FIGURES, period: 12 }));
});

const [sold, cost] = [sales(12, 1), sales(12, 2)];
const regions = (make) => ['North', 'South'].flatMap((region, k) => sequence(12, (i) => [month(i), region, ...make(k, i)]));
const twoColumns = [['Month', 'Region', 'Sales', 'Costs'], ...regions((k, i) => [sold[i] + k, cost[i] + k])];

test('regions are not added to their own total, and codes are not forecast', () => {
  const grid = readCase('long-format');
  expect(read(grid)).toMatchObject({ names: ['North', 'South', 'All regions'], next: '2025-07' });
  const [next] = FORECAST(grid, null, null, null, 1);
  [112, 1010, 1120].forEach((expected, series) => expect(Math.abs(next[series] / expected - 1)).toBeLessThan(0.02));
});

test('duplicates alone adds the groups up, with a warning if one is their total', () => {
  const result = read(readCase('long-format'), 'duplicates=sum');
  expect(result).toMatchObject({ names: ['Value'], offers: ['group=Region'] });
  expect(refusal(() => read(twoColumns, 'group=none')).code).toBe('duplicate-period');
});

test('several value columns add their names', () => {
  expect(read(twoColumns).names).toEqual(['North Sales', 'North Costs', 'South Sales', 'South Costs']);
});

test.each([
  ['target=South Sales', [2]],
  ['target=Costs', [1, 3]],
  ['target=3', [0, 2]],
  ['target=South', [2, 3]],
  ['regressors=Costs', [0, 2]],
])('%s', (options, targets) => expect(read(twoColumns, options).targets).toEqual(targets));

test('a series is also found by its code, and can be ignored or given its own option', () => {
  const [, grid] = LONG_TABLES['Statistics Canada'];
  expect(read(grid, 'target=v52367092').targets).toEqual([2]);
  expect(read(grid, 'ignore=North Drink; ignore=South Food').names).toEqual(['North Food', 'South Drink']);
  expect(read(grid, 'North Drink.measure=last').measures).toEqual(['sum', 'last', 'sum', 'sum']);
});

test('auto takes the fewest columns, names before codes, then the leftmost', () => {
  const labelled = (header, make) => read([header, ...regions((k, i) => [...make(k), sold[i] + k])]).layout.groupedBy;
  expect(labelled(['Month', 'Region', 'Manager', 'Sales'], (k) => [['Ann', 'Bo'][k]])).toEqual(['Region']);
  expect(labelled(['Month', 'Area code', 'Manager', 'Sales'], (k) => [['Ann', 'Bo'][k]])).toEqual(['Manager']);
  const [, grid] = LONG_TABLES['a database, with a key for each row'];
  expect(read(grid.map((row, i) => [...row, i ? `K${i % 4}` : 'SKU'])).layout.groupedBy).toEqual(['SKU']);
});

test('group names the columns, in any order, and a wrong one is refused', () => {
  const [, grid] = LONG_TABLES['Statistics Canada'];
  expect(read(grid, 'group=Industry, GEO').names[1]).toBe('Drink North');
  expect(read(grid, 'group=GEO; duplicates=sum').histories[1][0]).toBeCloseTo(FIGURES[2][0] + FIGURES[3][0], 9);
  expect(refusal(() => read(grid, 'group=Province'))).toEqual(refused('bad-option', /"Province".*"GEO"/));
  expect(refusal(() => read(twoColumns, 'group=3, 4'))).toEqual(refused('bad-option', /no column of values/));
  expect(
    refusal(() =>
      read(
        twoColumns.map((row) => row.slice(1)),
        'group=Region',
      ),
    ),
  ).toEqual(refused('bad-option', /needs dates/));
});

test('one repeated row is refused by its place, whatever flag tells it apart', () => {
  const [, grid] = LONG_TABLES.Eurostat;
  const again = [...grid, grid[5].map((cell, column) => (column === 7 ? 'r' : cell))];
  expect(refusal(() => read(again))).toEqual(refused('duplicate-period', /row 6, .* row 122, .*group=geo; duplicates=mean/));
  expect(read(again, 'group=geo; duplicates=mean').histories).toEqual(FIGURES);
});

test('a series with one value or none does not stop the rest', () => {
  const grid = [...twoColumns, [month(11), 'East', 5, null], [month(11), 'West', ':', ':']];
  expect(read(grid)).toMatchObject({
    names: ['North Sales', 'North Costs', 'South Sales', 'South Costs', 'East Sales'],
    notes: expect.stringContaining('"East Costs", "West Sales", "West Costs", each of which holds no values'),
  });
});

test('text stops only a series that is asked for', () => {
  const grid = twoColumns.map((row, i) => (i === 20 ? [...row.slice(0, 3), 'secret'] : row));
  expect(refusal(() => read(grid))).toEqual(refused('bad-value', /row 21, column 4 .*ignore=South Costs/));
  expect(read(grid, 'target=North Costs').names).toEqual(['North Sales', 'North Costs', 'South Sales']);
});

test('each series knows its own cells', () => {
  expect(cellsOf(read(twoColumns), 3, 2)).toEqual([[[13, 3]], [[14, 3]]]);
});

test('a saved model finds its series in any order', () => {
  const [header, ...rows] = twoColumns;
  const saved = FIT(twoColumns, 'p=1; q=0');
  const [[a, b, c, d]] = FORECAST(twoColumns, null, null, null, 1, saved);
  expect(FORECAST([header, ...rows.reverse()], null, null, null, 1, saved)).toEqual([[c, d, a, b]]);
});

test('the codes beside one downloaded series are not forecast', () => {
  const [, grid] = LONG_TABLES['Statistics Canada'];
  expect(read(grid.filter((_, i) => i === 0 || i % 4 === 1))).toMatchObject({ names: ['VALUE'], values: FIGURES[0] });
});

test('a table past the limit on series gives only those that are named', () => {
  const grid = (count) => sequence(4).flatMap((i) => sequence(count, (k) => ['2023-02-14', month(i), `Item ${k}`, k + i]));
  expect(read(grid(LIMITS.series)).names).toHaveLength(LIMITS.series);
  expect(refusal(() => read(grid(LIMITS.series + 1))).code).toBe('too-many-series');
  expect(read(grid(LIMITS.series + 1), 'target=Item 7').values).toEqual([7, 8, 9, 10]);
});

test('one label in several spellings is one series', () => {
  const spellings = ['Côte', 'CÔTE', 'Co\u0302te', ' Côte. '];
  const grid = twoColumns.map(([label, region, value], i) => [
    label,
    region === 'North' ? spellings[(i - 1) % 4] : region,
    value,
  ]);
  expect(read(grid).names).toEqual(['Côte', 'South']);
});

test('the largest series shows what a comma means', () => {
  const grid = readCase('long-format').map((row) => row.map((cell) => (cell >= 1000 ? cell.toLocaleString('en-US') : cell)));
  expect(read(grid).histories).toEqual(read(readCase('long-format')).histories);
});

test('a grid of years and months for each region is a series for each, and FILL keeps its shape', () => {
  const regionYears = (name, values) => [0, 1].map((year) => [name, 2020 + year, ...values.slice(12 * year, 12 * year + 12)]);
  const [north, south] = FIGURES.map((values) => values.slice(0, 24));
  const grid = [['Region', 'Year', ...MONTHS], ...regionYears('North', north), ...regionYears('South', south)];
  const expected = { names: ['North', 'South'], histories: [north, south], next: '2022 Jan' };
  expect(read(grid)).toMatchObject(expected);
  expect(read(turned(grid))).toMatchObject(expected);

  const gappy = grid.map((row, r) => row.map((cell, c) => (r === 3 && c === 7 ? null : cell)));
  const filled = FILL(gappy, 'p=0; q=0; d=1');
  expect(filled[3][7]).toBeCloseTo((south[4] + south[6]) / 2, 6);
  filled[3][7] = south[5];
  expect(filled).toEqual(grid);
});

test('a month that is merged over its actual and its budget holds for both', () => {
  const statement = [
    [null, ...sold.flatMap((_, i) => [month(i), null])],
    [null, ...sold.flatMap(() => ['Actual', 'Budget'])],
    ['Sales', ...sold.flatMap((value, i) => [value, 1500 + i])],
    ['Costs', ...cost.flatMap((value, i) => [value, 1400 + i])],
  ];
  expect(read(statement, 'ignore=Budget')).toMatchObject({ names: ['Actual Sales', 'Actual Costs'], histories: [sold, cost] });
  expect(read(statement, 'totals=skip').names).toEqual(['Sales', 'Costs']);
});

test('a group that leaves out a label with a total gets no offer to add it to its parts, and a warning if it does so', () => {
  const products = (value) => [
    ['Food', value],
    ['Drink', 5],
    ['All products', value + 5],
  ];
  const rows = regions((k, i) => [sold[i] + k]).flatMap(([when, region, value]) =>
    products(value).map((rest) => [when, region, ...rest]),
  );
  const grid = [['Month', 'Region', 'Product', 'Sales'], ...rows];
  expect(refusal(() => read(grid, 'group=Region')).message).toMatch(/2020-01\. Name "Product" in the group option[^=]*$/);
  expect(read(grid, 'group=Region; every=quarter').notes).toMatch(/"Product" seems to hold a total among its parts/);
  expect(read(grid, 'group=Region, Product').names).toHaveLength(6);
});

test('a flag that is a number is not forecast, but may be a regressor', () => {
  const grid = [['Month', 'Region', 'Sales', 'Promotion flag'], ...regions((k, i) => [sold[i] + k, Number(i % 5 === k)])];
  expect(read(grid).names).toEqual(['North', 'South']);
  expect(read(grid, 'regressors=Promotion flag').regressors).toEqual([1, 3]);
});
