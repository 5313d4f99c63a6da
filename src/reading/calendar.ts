/**
 * The calendar as regressors for monthly and quarterly data. Each column is centred on its long-run mean for that month or quarter,
 * so that it holds only what differs from year to year and takes nothing from the season.
 */
import { floats, sequence, sum, zeros } from '../base/arrays';
import { easterSunday, HOLIDAY_YEARS, isLeapYear, lunarNewYear } from './calendar-holidays';
import type { CalendarEffect } from '../stored/options';

export type { CalendarEffect };

interface Calendar {
  /** 12 · year + month, with January as 0, of row 0. */
  firstMonth: number;
  /** Months in a row. */
  step: 1 | 3;
}

export interface CalendarColumn {
  name: string;
  values: Float64Array;
}

/** A run of `days` days that starts `offset` days after a holiday. */
interface HolidayWindow {
  name: string;
  holiday: (year: number) => number;
  offset: number;
  days: number;
}

const WEEKDAYS = ['Mondays', 'Tuesdays', 'Wednesdays', 'Thursdays', 'Fridays', 'Saturdays'];
const SUNDAY = 6;
const FEBRUARY = 1;
const LEAP_SHARE = 0.25;
const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

const WINDOWS: Record<'easter' | 'lunar', HolidayWindow[]> = {
  easter: [
    { name: 'Days before Easter', holiday: easterSunday, offset: -8, days: 8 },
    { name: 'Easter weekend', holiday: easterSunday, offset: -2, days: 4 },
  ],
  lunar: [
    { name: 'Days before the lunar new year', holiday: lunarNewYear, offset: -14, days: 14 },
    { name: 'Lunar new year', holiday: lunarNewYear, offset: 0, days: 7 },
    { name: "Lunar new year's day", holiday: lunarNewYear, offset: 0, days: 1 },
  ],
};
/** Every window ends before May. */
const HOLIDAY_MONTHS = 4;

function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month] + (month > FEBRUARY && isLeapYear(year) ? 1 : 0);
}

/** The days from Monday 1 January of the year 1 to the start of a month that is counted as `firstMonth` is. */
function dayNumber(months: number): number {
  const year = Math.floor(months / 12);
  const past = year - 1;
  const leapDays = Math.floor(past / 4) - Math.floor(past / 100) + Math.floor(past / 400);
  return 365 * past + leapDays + daysBeforeMonth(year, months - 12 * year);
}

/** How many more of each weekday than of Sundays a row holds. Over the years that comes to 0 in every month. */
function weekdayColumns({ firstMonth, step }: Calendar, rows: number): CalendarColumn[] {
  const columns = WEEKDAYS.map((name) => ({ name, values: floats(rows) }));
  let start = dayNumber(firstMonth);
  for (let t = 0; t < rows; t++) {
    const end = dayNumber(firstMonth + step * (t + 1));
    // Whole weeks cancel, which leaves the odd days at the end.
    for (let day = end - ((end - start) % 7); day < end; day++) {
      if (day % 7 === SUNDAY) for (const { values } of columns) values[t]--;
      else columns[day % 7].values[t]++;
    }
    start = end;
  }
  return columns;
}

export const FORTNIGHT = 14;

/** The pay days of each row beyond two a month, when they fall on this day of the fortnight. Day 0 is a Monday. This column is not centred. */
export function paydayColumn(day: number, { firstMonth, step }: Calendar, rows: number): Float64Array {
  const paidBefore = (t: number): number => Math.ceil((dayNumber(firstMonth + step * t) - day) / FORTNIGHT);
  return floats(rows).map((_, t) => paidBefore(t + 1) - paidBefore(t) - 2 * step);
}

/** Adds up a figure of each month into the rows. */
function byMonth({ firstMonth, step }: Calendar, rows: number, figure: (year: number, month: number) => number): Float64Array {
  const values = floats(rows);
  for (let i = 0; i < rows * step; i++) {
    values[Math.floor(i / step)] += figure(Math.floor((firstMonth + i) / 12), (firstMonth + i) % 12);
  }
  return values;
}

function leapDay(year: number, month: number): number {
  return month === FEBRUARY ? Number(isLeapYear(year)) - LEAP_SHARE : 0;
}

/** The share of the window's days that fall in the month; NaN where the holiday's date is not known. */
function shareIn({ holiday, offset, days }: HolidayWindow, year: number, month: number): number {
  const daysBefore = holiday(year) - 1 + offset;
  const from = Math.max(daysBefore, daysBeforeMonth(year, month));
  const to = Math.min(daysBefore + days, daysBeforeMonth(year, month + 1));
  return Math.max(0, to - from) / days;
}

const knownUsualShares = new Map<HolidayWindow, number[]>();

function usualShares(window: HolidayWindow): number[] {
  let shares = knownUsualShares.get(window);
  if (!shares) {
    const years = sequence(HOLIDAY_YEARS.first, HOLIDAY_YEARS.last);
    shares = zeros(HOLIDAY_MONTHS).map((_, month) => sum(years.map((year) => shareIn(window, year, month))) / years.length);
    knownUsualShares.set(window, shares);
  }
  return shares;
}

/** A year whose holiday is not known counts as a usual one. */
function holidayColumn(window: HolidayWindow, calendar: Calendar, rows: number): CalendarColumn {
  const usual = usualShares(window);
  const unusual = (year: number, month: number): number => (usual[month] > 0 && shareIn(window, year, month) - usual[month]) || 0;
  const values = byMonth(calendar, rows, unusual);
  // Shares that cancel within a quarter leave rounding, which a regression would take for a signal.
  for (let t = 0; t < rows; t++) if (Math.abs(values[t]) < 1e-12) values[t] = 0;
  return { name: window.name, values };
}

/** The effect's columns for `rows` rows. A column can be all zeros, as the lunar new year's are in calendar quarters. */
export function calendarColumns(effect: CalendarEffect, calendar: Calendar, rows: number): CalendarColumn[] {
  if (effect === 'weekdays') return weekdayColumns(calendar, rows);
  if (effect === 'paydays')
    return sequence(0, FORTNIGHT - 1).map((day) => ({ name: 'Extra pay day', values: paydayColumn(day, calendar, rows) }));
  if (effect === 'leap') return [{ name: 'Leap day', values: byMonth(calendar, rows, leapDay) }];
  return WINDOWS[effect].map((window) => holidayColumn(window, calendar, rows));
}
