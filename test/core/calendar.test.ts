import fc from 'fast-check';
import { calendarColumns } from '../../src/reading/calendar';
import { easterSunday, lunarNewYear } from '../../src/reading/calendar-holidays';
import holidays from './reference/holidays.json';
import { largestGap } from './simulate';

const DAY = 86_400_000;
const EFFECTS = ['weekdays', 'leap', 'easter', 'lunar'] as const;
const yearOf = (date) => Number(date.slice(0, 4));
const dateOf = (year, day) => new Date(Date.UTC(year, 0, day)).toISOString().slice(0, 10);
const monthly = (effect, year, rows) =>
  calendarColumns(effect, { firstMonth: 12 * year, step: 1 }, rows).map(({ values }) => Array.from(values));
const calendars = fc.record({ firstMonth: fc.integer({ min: 12 * 1850, max: 12 * 2150 }), step: fc.constantFrom(1, 3) });

test("Easter falls where R's timeDate has it, from 1850 to 2150", () => {
  expect(holidays.easter).toHaveLength(301);
  expect(holidays.easter.map(yearOf).map((year) => dateOf(year, easterSunday(year)))).toEqual(holidays.easter);
});

test('the lunar new year falls where a published table has it, from 1901 to 2100', () => {
  expect(holidays.lunar).toHaveLength(200);
  expect(holidays.lunar.map(yearOf).map((year) => dateOf(year, lunarNewYear(year)))).toEqual(holidays.lunar);
  expect(dateOf(1900, lunarNewYear(1900))).toBe('1900-01-31');
});

test('the weekday contrasts agree with a count of the days', () => {
  fc.assert(
    fc.property(calendars, (calendar) => {
      const columns = calendarColumns('weekdays', calendar, 14);
      for (let row = 0; row < 14; row++) {
        const startOf = (t) => Date.UTC(1800, calendar.firstMonth - 12 * 1800 + calendar.step * t);
        const counts = [0, 0, 0, 0, 0, 0, 0];
        for (let time = startOf(row); time < startOf(row + 1); time += DAY) counts[new Date(time).getUTCDay()]++;
        expect(columns.map(({ values }) => values[row])).toEqual(counts.slice(1).map((count) => count - counts[0]));
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('the leap day is in February of leap years only', () => {
  const february = (year) => monthly('leap', year, 12)[0][1];
  expect([1900, 2000, 2023, 2024, 2100].map(february)).toEqual([-0.25, 0.75, -0.25, 0.75, -0.25]);
  expect(monthly('leap', 2024, 12)[0].filter((value) => value !== 0)).toHaveLength(1);
});

// Each is set against a year in which all windows lie wholly in the later month.
test.each([
  ['easter', 2024, 2025, 2, [1, 3 / 4]], // 31 March
  ['easter', 2021, 2025, 2, [5 / 8, 0]], // 4 April
  ['easter', 2018, 2025, 2, [1, 2 / 4]], // 1 April
  ['lunar', 2025, 2026, 0, [1, 3 / 7, 1]], // 29 January
  ['lunar', 2024, 2026, 0, [5 / 14, 0, 0]], // 10 February
])('the %s windows of %i are shared between two months by their days', (effect, year, lateYear, month, shares) => {
  const late = monthly(effect, lateYear, 12);
  monthly(effect, year, 12).forEach((values, i) => {
    const expected = values.map((_, t) => late[i][t] + (t === month ? shares[i] : t === month + 1 ? -shares[i] : 0));
    expect(largestGap(values, expected)).toBeLessThan(1e-12);
  });
});

test.each([
  ['weekdays', 1901, 196],
  ['leap', 1901, 196],
  ['easter', 1900, 201],
  ['lunar', 1900, 201],
])('%s takes nothing from the season in the long run', (effect, year, years) => {
  for (const values of monthly(effect, year, 12 * years)) {
    const totals = new Array(12).fill(0);
    values.forEach((value, t) => (totals[t % 12] += value));
    expect(Math.max(...totals.map(Math.abs))).toBeLessThan(1e-9);
  }
});

test('a quarter is the sum of its months, wherever it starts', () => {
  fc.assert(
    fc.property(calendars, fc.constantFrom(...EFFECTS), ({ firstMonth }, effect) => {
      const months = calendarColumns(effect, { firstMonth, step: 1 }, 24);
      calendarColumns(effect, { firstMonth, step: 3 }, 8).forEach(({ values }, i) => {
        const sums = values.map((_, t) => months[i].values.subarray(3 * t, 3 * t + 3).reduce((a, b) => a + b));
        expect(largestGap(Array.from(values), Array.from(sums))).toBeLessThan(1e-12);
      });
    }),
    { seed: 2 },
  );
});

test('the lunar new year is exactly 0 in calendar quarters, and in years beyond the table', () => {
  const quarters = calendarColumns('lunar', { firstMonth: 12 * 2000, step: 3 }, 100).map(({ values }) => Array.from(values));
  expect(new Set([...quarters, ...monthly('lunar', 2101, 24), ...monthly('lunar', 1898, 24)].flat())).toEqual(new Set([0]));
});
