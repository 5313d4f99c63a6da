import { fit, forecast, outlook, notesOf, shocksOf } from '../../src';
import { sequence } from '../functions/support';
import { arma } from './simulate';

const MONTHLY = { period: 12 };
const ahead = (values, options = {}) => forecast(fit(values, { ...MONTHLY, ...options }), values, 12)[0];
const kinds = (values) => shocksOf(fit(values, MONTHLY), values).map(({ kind }) => kind);
const noisy = (seed, length) => arma(seed, length).map((noise) => 500 + 20 * noise);
const bills = (pattern) => [...pattern].map((mark, t) => (mark === 'x' ? 1000 + 37 * t : 0));

test.each([2, 5, 30])('a launch %d months ago is forecast at its own level', (months) => {
  const values = [...Array(30).fill(0), ...noisy(1, months)];
  expect(kinds(values)).toEqual(['launch']);
  expect(Math.abs(ahead(values).point[0] - 500)).toBeLessThan(60);
});

test('a product that has ended stays at 0', () => {
  const values = [...noisy(2, 40), ...Array(8).fill(0)];
  expect(kinds(values)).toEqual(['ending']);
  expect(ahead(values).point).toEqual(Array(12).fill(0));
});

test.each([
  '................x..x.......',
  '..........x........x.x.xx..............',
  '....x....x.......x...x..x.......................',
])('rare bills, %s, are neither launched nor ended, and may come again', (pattern) => {
  const values = bills(pattern);
  const mean = values.reduce((total, value) => total + value) / values.length;
  expect(kinds(values)).toEqual([]);
  expect(ahead(values).point[0] / mean).toBeLessThan(1.6);
  const [year] = outlook(fit(values, MONTHLY), values, [{ from: values.length, to: values.length + 11 }])[0].blocks;
  expect(year.intervals[0].upper).toBeGreaterThan(3 * mean);
});

test.each([24, 48])('a yearly bill in %d months is expected in its own month alone', (months) => {
  const { point, intervals } = ahead(sequence(months, (t) => (t % 12 === 2 ? 4000 + 5 * t : 0)));
  expect(point[2] / (4000 + 5 * months)).toBeCloseTo(1, 1);
  expect([point, intervals[0].upper].map((figures) => figures.filter((figure) => figure !== 0).length)).toEqual([1, 1]);
});

describe('a business that is closed from November to March', () => {
  const SEASON = [0, 0, 0, 0.5, 0.8, 1.2, 2, 2, 1, 0.4, 0, 0];
  const withSlump = (length, rows) => noisy(5, length).map((value, t) => value * SEASON[t % 12] * (rows.includes(t) ? 0.2 : 1));

  test.each([
    ['as it reopens', [39, 40], { kind: 'stretch', from: 39, to: 40 }],
    ['in its last open month', [45], { kind: 'one-off', from: 45, to: 45 }],
    ['across a winter', [44, 45, 51], { kind: 'stretch', from: 44, to: 51 }],
  ])('has a slump %s', (_, rows, shock) => {
    const values = withSlump(72, rows);
    expect(shocksOf(fit(values, MONTHLY), values)).toMatchObject([shock]);
    expect(ahead(values).intervals[0].lower[6]).toBeGreaterThan(850);
  });

  test('has a first month that is only partly booked', () => {
    const values = withSlump(64, [63]);
    expect(kinds(values)).toEqual(['unsettled']);
    expect(Math.abs(ahead(values).point[2] - 1000)).toBeLessThan(60);
  });
});

describe('limits', () => {
  const rising = arma(3, 48).map((noise, t) => 50 + t + noise);

  test('min and max hold the forecast and its bounds, and a note says so', () => {
    const { point, intervals } = ahead(rising, { min: 97, max: 102 });
    expect([Math.min(...intervals[0].lower), Math.max(...intervals[0].upper), point[11]]).toEqual([97, 102, 102]);
    expect(notesOf(fit(rising, { ...MONTHLY, max: 102 }), rising).map(({ code }) => code)).toContain('capped');
  });

  test('a min above the max is refused', () => {
    expect(() => fit(rising, { min: 5, max: 4 })).toThrow(/min is 5, which is above the max of 4/);
  });

  test('costs booked as negatives never turn positive, unless max=none allows it', () => {
    const costs = rising.map((value) => value - 101);
    expect(Math.max(...ahead(costs).intervals[0].upper)).toBe(0);
    expect(ahead(costs, { max: 'none' }).point[11]).toBeGreaterThan(3);
  });
});
