/** The regular calendar that a set of dates lies on. */
import { commonest, distinctSorted, gapsOf, middleValue, share } from '../lists';
import {
  PERIODS_PER_YEAR,
  civil,
  modulo,
  monthLength,
  monthNumber,
  monthStart,
  periodNumber,
  periodStart,
  weekday,
} from './days';

/**
 * Where in its month a date falls: on `day` (clamped to the month's end), moved off a weekend in the direction `roll`;
 * or on the first `weekday` from `day` on, where a `day` of 0 or less counts back from the month's last day.
 */
export type DayOfMonth = { day: number; roll: -1 | 0 | 1 } | { day: number; weekday: number };

/** Row t is month, period, day or count number `first + t × step`. Days are counted over `weekdays` only. */
export type Calendar =
  | { unit: 'month'; step: number; first: number; dayOfMonth: DayOfMonth; overrun: number }
  | { unit: 'day'; step: number; first: number; weekdays: number[] }
  | { unit: 'period'; step: 1; first: number }
  | { unit: 'count'; step: number; first: number };

const EVERY_DAY = [0, 1, 2, 3, 4, 5, 6];
const WORKING_WEEKS = ['0,1,2,3,4', '0,1,2,3,4,5', '0,1,2,3,6'];

/**
 * With half the rows absent at random, half the gaps are still one step. Any dates at all lie on the calendar of days,
 * so where they are sparse it asks for more such gaps than weeks or months do.
 */
const MIN_SHARE_OF_SINGLE_STEPS = { sparseDays: 0.3, otherwise: 0.12 };
const SPARSE_SHARE_OF_ROWS = 0.35;
const MIN_SHARE_OF_ROWS = 0.1;
const LONGEST_STEP = { month: 120, day: 366, count: 1e6 };

/** Days into the next month that still belong to a period end, as in a 4-4-5 calendar. */
const PERIOD_END_OVERRUN = 10;

function dayInMonth(month: number, dayOfMonth: DayOfMonth): number {
  const length = monthLength(month);
  const day = monthStart(month) - 1 + (dayOfMonth.day > 0 ? Math.min(dayOfMonth.day, length) : length + dayOfMonth.day);
  if ('weekday' in dayOfMonth) return day + modulo(dayOfMonth.weekday - weekday(day), 7);
  if (dayOfMonth.roll === 0 || weekday(day) < 5) return day;
  return day + (dayOfMonth.roll > 0 ? 7 - weekday(day) : 4 - weekday(day));
}

/** The day's number when only `weekdays` are counted. A day off counts as the working day before it. */
function countedDay(day: number, weekdays: number[]): number {
  return Math.floor((day + 3) / 7) * weekdays.length + weekdays.filter((each) => each <= weekday(day)).length - 1;
}

export function dayOfRow(calendar: Calendar, row: number): number {
  const position = calendar.first + row * calendar.step;
  if (calendar.unit === 'count') return position;
  if (calendar.unit === 'period') return periodStart(position);
  if (calendar.unit === 'month') return dayInMonth(position, calendar.dayOfMonth);
  const { weekdays } = calendar;
  return 7 * Math.floor(position / weekdays.length) + weekdays[modulo(position, weekdays.length)] - 3;
}

/** The row whose period holds the day: its calendar quarter or year, say, or the week whose date is nearest. */
export function rowOfDay(calendar: Calendar, day: number): number {
  const { first, step } = calendar;
  if (calendar.unit === 'period') return periodNumber(day) - first;
  if (calendar.unit === 'month') return Math.floor(monthNumber(day - calendar.overrun) / step) - Math.floor(first / step);
  return Math.round(((calendar.unit === 'day' ? countedDay(day, calendar.weekdays) : day) - first) / step) + 0;
}

/** Points per season; 1 where the calendar has none, and undefined where it is not known. */
export function periodOfCalendar(calendar: Calendar): number | undefined {
  if (calendar.unit === 'month') return 12 % calendar.step === 0 ? 12 / calendar.step : 1;
  if (calendar.unit === 'count') return undefined;
  if (calendar.unit === 'period') return PERIODS_PER_YEAR;
  if (calendar.step === 1) return calendar.weekdays.length;
  return 364 % calendar.step === 0 && calendar.step % 7 === 0 ? 364 / calendar.step : undefined;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

/** The step that the positions keep to, or null. */
function stepOf(positions: number[], unit: keyof typeof LONGEST_STEP): number | null {
  const sorted = distinctSorted(positions);
  if (sorted.length < 2) return 1;
  const gaps = gapsOf(sorted);
  const step = gaps.reduce(gcd);
  const rows = (sorted[sorted.length - 1] - sorted[0]) / step + 1;
  const sparseDays = unit !== 'month' && step < 7 && sorted.length < SPARSE_SHARE_OF_ROWS * rows;
  const fewest = MIN_SHARE_OF_SINGLE_STEPS[sparseDays ? 'sparseDays' : 'otherwise'];
  const regular = share(gaps, (gap) => gap === step) >= fewest && sorted.length >= MIN_SHARE_OF_ROWS * rows;
  return regular && step <= LONGEST_STEP[unit] ? step : null;
}

/** The day of the month that most of the dates follow, and the share that do. The latest few years are evidence enough. */
export function findDayOfMonth(allDays: number[]): { dayOfMonth: DayOfMonth; followed: number } {
  const days = allDays.slice(-120);
  const usualDay = commonest(days.map((day) => civil(day).day));
  const usualWeekday = commonest(days.map(weekday));
  const rules: DayOfMonth[] = [
    ...([0, -1, 1] as const).flatMap((roll) => [31, usualDay, 1].map((day) => ({ day, roll }))),
    ...[1, 8, 15, 22, -6].map((day) => ({ day, weekday: usualWeekday })),
  ];
  const months = days.map(monthNumber);
  let best = { dayOfMonth: rules[0], followed: 0 };
  for (const dayOfMonth of rules) {
    const followed = share(days, (day, i) => dayInMonth(months[i], dayOfMonth) === day);
    if (followed > best.followed) best = { dayOfMonth, followed };
    if (followed === 1) break;
  }
  return best;
}

function monthly(days: number[], dayOfMonth: DayOfMonth, overrun = 0): Calendar | null {
  const months = days.map((day) => monthNumber(day - overrun));
  const step = stepOf(months, 'month');
  return step === null ? null : { unit: 'month', step, first: months[0], dayOfMonth, overrun };
}

/** Months whose dates wander: period ends on either side of the month's end, or one reading at some time in each month. */
function looselyMonthly(days: number[], dayOfMonth: DayOfMonth, followed: number): Calendar | null {
  const dates = days.map((day) => civil(day).day);
  const [early, late] = [dates.filter((date) => date <= 7), dates.filter((date) => date >= 22)];
  const straddlesMonthEnds = early.length > 0 && late.length > 0 && early.length + late.length === dates.length;
  const gaps = gapsOf(days.map(monthNumber));
  const someEndOverruns = late.length > early.length && gaps.includes(0) && gaps.includes(2);
  if (straddlesMonthEnds && (followed < 0.8 || someEndOverruns)) {
    const sameWeekday = days.every((day) => weekday(day) === weekday(days[0]));
    return monthly(days, sameWeekday ? { day: -3, weekday: weekday(days[0]) } : { day: 31, roll: 0 }, PERIOD_END_OVERRUN);
  }
  if (followed >= 0.6) return monthly(days, dayOfMonth);
  const usualGap = middleValue(gaps);
  const steady = !gaps.includes(0) && share(gaps, (gap) => gap === usualGap) >= 0.8;
  return steady ? monthly(days, { day: middleValue(dates), roll: 0 }) : null;
}

function daily(days: number[], weekdays: number[]): Calendar | null {
  const positions = days.map((day) => countedDay(day, weekdays));
  const step = stepOf(positions, 'day');
  return step === null ? null : { unit: 'day', step, first: positions[0], weekdays };
}

/** Weeks on one weekday, but for a few dates that a holiday moved. */
function weekly(days: number[]): Calendar | null {
  const usual = commonest(days.map(weekday));
  if (share(days, (day) => weekday(day) === usual) < 0.8) return null;
  const moved = days.map((day) => day + modulo(usual - weekday(day) + 3, 7) - 3);
  return daily(moved, EVERY_DAY);
}

/** The days of the week in use. A day that never occurs is a day off if that is usual, or if it stays away for eight weeks. */
function weekdaysOf(days: number[]): number[] {
  const used = distinctSorted(days.map(weekday));
  const span = days[days.length - 1] - days[0];
  if (span >= 7 && WORKING_WEEKS.includes(used.join())) return used;
  return span >= 56 && days.length >= (0.7 * span * used.length) / 7 ? used : EVERY_DAY;
}

/** `days` are distinct and sorted. Null if they fit no calendar. */
export function findCalendar(days: number[], unit?: 'month' | 'period' | 'count'): Calendar | null {
  if (unit === 'period') return { unit, step: 1, first: periodNumber(days[0]) };
  if (unit === 'count') {
    const step = stepOf(days, unit);
    return step === null ? null : { unit, step, first: days[0] };
  }
  if (unit === 'month') return monthly(days, { day: 1, roll: 0 });
  const usualGap = days.length > 1 ? middleValue(gapsOf(days)) : 1;
  const everyDay = daily(days, EVERY_DAY);
  const evenlySpaced = everyDay && everyDay.step > 1 ? everyDay : null;
  if (usualGap < 25) return evenlySpaced ?? (usualGap >= 6 ? weekly(days) : daily(days, weekdaysOf(days)));
  const { dayOfMonth, followed } = findDayOfMonth(days);
  const exact = followed === 1 ? monthly(days, dayOfMonth) : null;
  if (exact) return exact;
  if (evenlySpaced?.step === usualGap) return evenlySpaced;
  return looselyMonthly(days, dayOfMonth, followed) ?? evenlySpaced;
}

/** The share of the calendar's rows, from the first date to the last, that have a date. */
export function coverage(calendar: Calendar, sortedDays: number[]): number {
  return sortedDays.length / (rowOfDay(calendar, sortedDays[sortedDays.length - 1]) + 1);
}

/** Weeks that start on the given day. */
export const weeksFrom = (day: number): Calendar => ({
  unit: 'day',
  step: 7,
  first: countedDay(day, EVERY_DAY),
  weekdays: EVERY_DAY,
});
