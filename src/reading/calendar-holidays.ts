/** The dates of the moving holidays, as days of the year in which 1 January is day 1. */

/** The years that the table of lunar new years covers. A holiday's usual place in the year is its mean over these. */
export const HOLIDAY_YEARS = { first: 1900, last: 2100 };

/** The first day of the Chinese calendar's year, in China's time, for each of `HOLIDAY_YEARS`. */
const LUNAR_NEW_YEARS = [
  31, 50, 39, 29, 47, 35, 25, 44, 33, 22, 41, 30, 49, 37, 26, 45, 34, 23, 42, 32, 51, 39, 28, 47, 36, 24, 44, 33, 23, 41, 30, 48,
  37, 26, 45, 35, 24, 42, 31, 50, 39, 27, 46, 36, 25, 44, 33, 22, 41, 29, 48, 37, 27, 45, 34, 24, 43, 31, 49, 39, 28, 46, 36, 25,
  44, 33, 21, 40, 30, 48, 37, 27, 46, 34, 23, 42, 31, 49, 38, 28, 47, 36, 25, 44, 33, 51, 40, 29, 48, 37, 27, 46, 35, 23, 41, 31,
  50, 38, 28, 47, 36, 24, 43, 32, 22, 40, 29, 49, 38, 26, 45, 34, 23, 41, 31, 50, 39, 28, 47, 36, 25, 43, 32, 22, 41, 29, 48, 37,
  26, 44, 34, 23, 42, 31, 50, 39, 28, 46, 35, 24, 43, 32, 22, 41, 30, 48, 37, 26, 45, 33, 23, 42, 32, 50, 39, 28, 46, 35, 24, 43,
  33, 21, 40, 29, 48, 36, 26, 45, 34, 23, 42, 31, 50, 38, 27, 46, 36, 24, 43, 33, 22, 40, 29, 48, 37, 26, 45, 34, 24, 41, 30, 49,
  38, 27, 46, 36, 25, 43, 32, 21, 40,
];

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

/** NaN outside `HOLIDAY_YEARS`. */
export function lunarNewYear(year: number): number {
  return LUNAR_NEW_YEARS[year - HOLIDAY_YEARS.first] ?? NaN;
}

/** Western Easter Sunday: the first Sunday after the church's full moon of spring (Gauss's rule in Lichtenberg's form). */
export function easterSunday(year: number): number {
  const century = Math.floor(year / 100);
  const skippedLeapDays = Math.floor((3 * century + 3) / 4) - 2;
  const moonCorrection = 17 + skippedLeapDays - Math.floor((8 * century + 13) / 25);
  const lunarCycle = year % 19;
  const moonAge = (19 * lunarCycle + moonCorrection) % 30;
  // These three count days of March, and run on into April.
  const fullMoon = 21 + moonAge - Math.floor((moonAge + Math.floor(lunarCycle / 11)) / 29);
  const firstSunday = 7 - ((year + Math.floor(year / 4) - skippedLeapDays) % 7);
  const easter = fullMoon + 7 - ((fullMoon - firstSunday) % 7);
  return easter + (isLeapYear(year) ? 60 : 59);
}
