/** Calendar arithmetic on day numbers (days since 1970-01-01) and month numbers (12 × year + month, January being 0). */

export const DAY_MS = 86_400_000;

export interface Civil {
  year: number;
  /** From 0. */
  month: number;
  day: number;
}

export function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

/** The days from 1 March of year 0 to 1 January 1970. Counting years from March puts the leap day last. */
const EPOCH = 719_468;
const MARCH = 2;

const daysBeforeYear = (year: number): number =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);

/** From March on, every five months have 153 days. */
const daysBeforeMonth = (sinceMarch: number): number => Math.floor((153 * sinceMarch + 2) / 5);

/** As `Date.UTC` counts, but several times faster. */
export function dayNumber(year: number, month: number, day: number): number {
  const months = 12 * year + month - MARCH;
  const years = Math.floor(months / 12);
  return daysBeforeYear(years) + daysBeforeMonth(months - 12 * years) + day - 1 - EPOCH;
}

export function civil(day: number): Civil {
  const days = Math.floor(day) + EPOCH;
  // No year starts two days earlier than the mean year would have it, so this is the year or the next.
  const guess = Math.floor((days + 2) / 365.2425);
  const years = daysBeforeYear(guess) > days ? guess - 1 : guess;
  const dayOfYear = days - daysBeforeYear(years);
  const sinceMarch = Math.floor((5 * dayOfYear + 2) / 153);
  const month = (sinceMarch + MARCH) % 12;
  return { year: month < MARCH ? years + 1 : years, month, day: dayOfYear - daysBeforeMonth(sinceMarch) + 1 };
}

export function monthNumber(day: number): number {
  const { year, month } = civil(day);
  return 12 * year + month;
}

export function monthStart(month: number): number {
  return dayNumber(Math.floor(month / 12), modulo(month, 12), 1);
}

export function monthLength(month: number): number {
  return monthStart(month + 1) - monthStart(month);
}

/** Monday is 0. */
export function weekday(day: number): number {
  return modulo(day + 3, 7);
}

/** The Monday of an ISO 8601 week: week 1 holds 4 January. */
export function weekStart(year: number, week: number): number {
  const fourth = dayNumber(year, 0, 4);
  return fourth - weekday(fourth) + 7 * (week - 1);
}

export function isoWeek(day: number): { year: number; week: number } {
  const { year } = civil(day - weekday(day) + 3);
  return { year, week: Math.floor((day - weekStart(year, 1)) / 7) + 1 };
}

const SERIAL_OF_1970 = 25_569;
const SERIAL_OF_1970_FROM_1904 = 24_107;

/** Excel's 1900 system counts a 29 February 1900 that never was, so serials 1 to 59 are a day off. */
export function dayOfSerial(serial: number, date1904: boolean): number {
  const whole = Math.floor(serial + 1e-6);
  if (date1904) return whole - SERIAL_OF_1970_FROM_1904;
  return whole - SERIAL_OF_1970 + (whole > 0 && whole < 60 ? 1 : 0);
}

export function serialOfDay(day: number, date1904: boolean): number {
  if (date1904) return day + SERIAL_OF_1970_FROM_1904;
  const serial = day + SERIAL_OF_1970;
  return serial > 1 && serial <= 60 ? serial - 1 : serial;
}

export const PERIODS_PER_YEAR = 13;
const DAYS_PER_PERIOD = 28;

/** 13 × year + period, from 0. Labels give no dates, so the periods stand on the calendar as runs of four weeks from 1 January. */
export function periodNumber(day: number): number {
  const { year } = civil(day);
  return PERIODS_PER_YEAR * year + Math.min(PERIODS_PER_YEAR - 1, Math.floor((day - dayNumber(year, 0, 1)) / DAYS_PER_PERIOD));
}

export function periodStart(period: number): number {
  return dayNumber(Math.floor(period / PERIODS_PER_YEAR), 0, 1) + DAYS_PER_PERIOD * modulo(period, PERIODS_PER_YEAR);
}
