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

export function dayNumber(year: number, month: number, day: number): number {
  return Date.UTC(year, month, day) / DAY_MS;
}

export function civil(day: number): Civil {
  const date = new Date(day * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth(), day: date.getUTCDate() };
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
