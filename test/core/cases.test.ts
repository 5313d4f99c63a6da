/** Sheets on which a plain model goes wrong, through the formulas and with no options. */
import { INTERVALS, NOTES } from '../../functions/formulas';
import { headed, sequence } from '../functions/support';
import { readCase } from '../support/cases';
import { seasonalSeries } from './simulate';

function forecastOf(name) {
  const rows = INTERVALS(readCase(name), 12).slice(1);
  const [points, lowers, uppers] = [-3, -2, -1].map((column) => rows.map((row) => row.at(column)));
  return { points, lowers, uppers };
}

const notesOf = (name, kind) => NOTES(readCase(name)).filter((row) => row[0] === kind);
const offersOf = (name, kind) => notesOf(name, kind).map((row) => row.at(-1));

test.each([
  ['dip-loses-season', 1, 4900, 5400],
  ['dip-loses-season', 7, 6700, 7300],
  ['level-shift-repeated', 3, 1450, 1700],
  ['level-shift-repeated', 7, 1650, 1900],
  ['partial-last-month', 1, 22000, 27000],
  ['zeros-before-launch', 1, 490, 600],
  ['zeros-before-launch', 7, 900, 1030],
  ['closed-months', 7, 1600, 2000],
  ['cumulative-bound-falls', 12, 1830, 2000],
  ['moving-new-year', 1, 3800, 4400],
  ['moving-new-year', 2, 2400, 2900],
])('%s: step %d is between %d and %d', (name, step, low, high) => {
  const point = forecastOf(name).points[step - 1];
  expect(point).toBeGreaterThan(low);
  expect(point).toBeLessThan(high);
});

test('the whole of a slump is named, and does not widen next month', () => {
  const { lowers, uppers } = forecastOf('exclude-misses-the-trough');
  expect(uppers[0] - lowers[0]).toBeLessThan(800);
  expect(offersOf('exclude-misses-the-trough', 'Note')).toContainEqual(expect.stringMatching(/^keep=2020-03\.\.202[012]-/));
});

test.each([
  ['partial-last-month', 'keep=2025-10'],
  ['future-months-as-zero', 'origin=2025-08'],
])('%s gets a warning that offers %s', (name, option) => expect(offersOf(name, 'Warning')).toEqual([option]));

test('a product that has ended stays at 0, and its zeros are not called one-offs', () => {
  expect(forecastOf('advice-revives-product').points).toEqual(Array(12).fill(0));
  expect(NOTES(readCase('advice-revives-product')).join()).not.toMatch(/one-off|exclude/);
});

test('a moving holiday is no shock', () => expect(offersOf('moving-new-year', 'Note').join()).not.toMatch(/keep/));

test('a share stays within 100%', () => {
  const { points, uppers } = forecastOf('share-passes-100');
  expect(Math.max(...uppers) / Math.max(...points)).toBeCloseTo(1, 1);
  expect([1, 100]).toContain(Math.max(...uppers));
});

test('months that were always 0 stay 0, and the stated trend is a modest one', () => {
  expect(
    forecastOf('closed-months')
      .uppers.map((upper) => Number(upper > 0))
      .join(''),
  ).toBe('000111111100');
  const trend = Number(/trends up by about \S+ \(([\d.]+)%\)/.exec(notesOf('closed-months', 'Note').join())[1]);
  expect(trend).toBeGreaterThan(3);
  expect(trend).toBeLessThan(10);
});

test('a running total does not fall', () => expect(Math.min(...forecastOf('cumulative-bound-falls').lowers)).toBe(1775));

test('a rate that was long near 0 gets no wild bound from logs', () => {
  expect(forecastOf('rate-after-zero-years').uppers[11]).toBeLessThan(8);
});

test('the calendar is announced where it moves a series, and seldom where it does not', () => {
  expect(notesOf('moving-new-year', 'Note').join()).toContain('lunar new year');
  const announced = sequence(60, (seed) => NOTES(headed(seasonalSeries(seed, 60))).some((row) => row.includes('effects=none')));
  expect(announced.filter(Boolean).length).toBeLessThanOrEqual(5);
});
