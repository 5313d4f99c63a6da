import fc from 'fast-check';
import { seededRandom } from '../../bench/random';
import { readFrame } from '../../src/base/data';
import { sequence } from '../../src/base/arrays';
import { withTotals } from '../../src/reading/tied-frame';
import { blanked, table, thinned } from '../core/simulate';
import { added, line, minus } from './support';

const everyOne = () => true;
const tied = (data) => withTotals(readFrame(data, everyOne), everyOne, everyOne);

function found(columns) {
  const { identities, names } = tied(table(columns));
  const joined = (all, sign) => all.map((series) => ` ${sign} ${names[series]}`).join('');
  return identities.map(({ total, plus, minus }) => `${names[total]} =${joined(plus, '+').slice(2)}${joined(minus, '-')}`);
}

const [a, b, c, d, e, f] = sequence(1, 6).map((seed) => line(seed, 36, 1000 * seed));

describe('layouts', () => {
  test('totals below, above and among their parts, nested', () => {
    const [ab, cd, all] = [added(a, b), added(c, d), added(a, b, c, d, e)];
    expect(found({ a, b, ab, c, d, cd, e, all })).toEqual(['ab = a + b', 'cd = c + d', 'all = ab + cd + e']);
    expect(found({ all, e, ab, a, b, cd, c, d })).toEqual(['all = e + ab + cd', 'ab = a + b', 'cd = c + d']);
    expect(found({ a, b, all, c, d, e })).toEqual(['all = a + b + c + d + e']);
  });

  test('a statement with a ratio among its lines, mixed signs and a line that is used twice', () => {
    const [sales, rent] = [line(7, 36, 40000), Array(36).fill(800)];
    const gross = minus(sales, a);
    const opex = added(b, rent, c);
    const ebit = minus(gross, opex);
    const ratio = gross.map((value, t) => value / sales[t]);
    const net = minus(added(ebit, d), e);
    const lines = {
      sales,
      cogs: a,
      ratio,
      gross,
      pay: b,
      rent,
      wear: c,
      opex,
      ebit,
      other: d,
      tax: e,
      net,
      ebitda: added(ebit, c),
    };
    expect(found(lines)).toEqual([
      'gross = sales - cogs',
      'opex = pay + rent + wear',
      'ebit = gross - opex',
      'net = ebit + other - tax',
      'ebitda = wear + ebit',
    ]);
  });

  test('equal lines may be two parts, or a line and its subtotal', () => {
    expect(found({ a, b, twin: b, total: added(a, b, b) })).toContain('total = a + b + twin');
    expect(found({ a, b, subtotal: b, total: added(a, b) })).toEqual(['subtotal = b', 'total = a + subtotal']);
    expect(found({ ...Array(30).fill(a) })).toEqual([]);
  });

  test('names tell a difference, which may cross zero, from a total that stands first', () => {
    const whole = added(a, b);
    expect(tied(table({ Revenue: whole, Costs: a, Profit: b })).differences).toEqual([false, false, true]);
    expect(tied(table({ 'All regions': whole, Netherlands: a, Spain: b })).differences).toEqual([false, false, false]);
    expect(found({ 'Total costs': whole, 'Staff costs': a, 'Other costs': b })).toEqual([
      'Total costs = Staff costs + Other costs',
    ]);
    const booked = a.map((value) => -value);
    expect(tied(table({ x: b, y: booked, z: added(b, booked) })).differences).toEqual([false, false, true]);
  });

  test.each([
    ['by their names', (region, product) => `${region} ${product}`],
    ['by their places', (region, product) => region + product],
  ])('sums over each of two labels are found %s, with more series than rows', (_, nameOf) => {
    const [regions, products] = [sequence(1, 6).map((i) => `R${i}`), sequence(1, 30).map((i) => `P${i}`)];
    const cells = regions.map((__, r) => products.map((___, p) => line(100 * r + p, 24, 500)));
    cells.push(products.map((__, p) => added(...cells.map((row) => row[p]))));
    const entries = [...regions, 'All'].flatMap((region, r) =>
      [...cells[r], added(...cells[r])].map((values, p) => [nameOf(region, products[p] ?? 'Total'), values]),
    );
    const identities = found(Object.fromEntries(entries));
    expect(identities).toHaveLength(7 + 31);
    expect(identities).toContain(`${nameOf('All', 'P17')} = ${regions.map((region) => nameOf(region, 'P17')).join(' + ')}`);
  });

  test('in any order of the lines, as many identities are found', () => {
    const entries = Object.entries({ a, b, ab: added(a, b), c, d, cd: added(c, d), e, all: added(a, b, c, d, e), f });
    const orders = fc.shuffledSubarray(entries, { minLength: entries.length });
    fc.assert(
      fc.property(orders, (order) => found(Object.fromEntries(order)).length === 3),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe('rounding', () => {
  test.each([0.1, 1, 1000])('lines that are each rounded to %d still add up', (unit) => {
    const parts = sequence(1, 12).map((seed) => line(seed, 36, 1e5).map((value) => (value * unit) / 703));
    const rounded = (values) => values.map((value) => Number((Math.round(value / unit) * unit).toPrecision(12)));
    expect(found({ ...parts.map(rounded), total: rounded(added(...parts)) })).toHaveLength(1);
  });

  test('a gap that is always the same is not rounding', () => {
    expect(found({ a, next: a.map((value) => value + 1) })).toEqual([]);
  });

  test('a sum may be off in one period in twelve, and no more often', () => {
    const offIn = (count) => found({ a, b, total: added(a, b).map((value, t) => value + (t > 2 && t <= 2 + count ? 2 * t : 0)) });
    const allowed = Math.floor(a.length / 12);
    expect([offIn(1), offIn(allowed), offIn(allowed + 1)]).toEqual([['total = a + b'], ['total = a + b'], []]);
  });
});

describe('chance', () => {
  test('three rows prove nothing, nor do constants or small counts that happen to add up', () => {
    const first = (values) => values.slice(0, 3);
    expect(found({ a: first(a), b: first(b), c: first(added(a, b)) })).toEqual([]);
    expect(found({ a: Array(36).fill(100), b: Array(36).fill(200), c: Array(36).fill(300) })).toEqual([]);
    expect(found({ a: [1, 2, 1, 3, 2], b: [2, 1, 1, 1, 3], c: [3, 3, 2, 4, 5] })).toEqual([]);
  });

  test.each([
    ['short', 5, (random) => Math.floor(10 * random())],
    ['sparse', 36, (random) => (random() < 0.1 ? Math.ceil(2 * random()) : 0)],
    ['mostly blank', 36, (random) => (random() < 0.15 ? 100 * Math.ceil(5 * random()) : null)],
  ])('%s tables of unrelated lines hold no identity', (_, rows, draw) => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seededRandom(seed);
      expect(found({ ...sequence(1, 40).map(() => sequence(1, rows).map(() => draw(random))) })).toEqual([]);
    }
  });
});

describe('blanks', () => {
  test('scattered blanks hide no identity, and a lone one gets its true value', () => {
    const { columns, fixedRows, identities } = tied(
      table({ a: thinned(1, a, 0.2), b: blanked(b, [9]), c, total: added(a, b, c) }),
    );
    expect(identities).toHaveLength(1);
    expect(fixedRows[0].length).toBeGreaterThan(3);
    for (const row of fixedRows[0]) expect(columns[0][row]).toBe(a[row]);
  });

  test('a blank that one identity fixes lets another fix the next', () => {
    const { columns } = tied(table({ a: blanked(a, [4]), b, ab: blanked(added(a, b), [4]), c, all: added(a, b, c) }));
    expect(columns[0][4]).toBe(a[4]);
  });

  test('blanks are zeros where the total leaves nothing for them, but not in a month that is blank throughout', () => {
    const [fees, fines] = [3, 5].map((every) => a.map((value, t) => (t % every === 1 ? value : null)));
    const { columns } = tied(table({ b: blanked(b, [8]), fees, fines, total: blanked(added(b, fees, fines), [8]) }));
    expect(Array.from(columns[1])).toEqual(fees.map((value, t) => (t === 8 ? NaN : (value ?? 0))));
  });

  test('an excluded value is not put back', () => {
    const data = table({ a: blanked(a, [4, 6]), b, total: added(a, b) });
    data.series[0].exclude = [4];
    expect(tied(data).fixedRows).toEqual([[6], [], []]);
  });
});
