/** Where a timeline's rows lie in the months and the financial year. A row belongs to the month that holds its date. */
import type { Year } from '../../src';
import { rowOfDay } from './calendar';
import { PERIODS_PER_YEAR, modulo, monthNumber, monthStart } from './days';
import { dayAt, type Timeline } from './timeline';

const WEEKS_PER_YEAR = 52;
const MONDAY_TO_THURSDAY = 3;

/** The timeline by which rows are put into blocks. A numbered week stands on its Thursday, so week 1 is in its own year. */
export function blockTimeline(timeline: Timeline): Timeline {
  const { calendar, precision } = timeline;
  if (precision !== 'week') return timeline;
  return { ...timeline, given: [], calendar: { ...calendar, first: calendar.first + MONDAY_TO_THURSDAY } };
}

export function monthOfRow(timeline: Timeline, row: number): number {
  const { calendar } = timeline;
  return calendar.unit === 'month' ? calendar.first + row * calendar.step : monthNumber(dayAt(timeline, row));
}

export function firstRowFrom(timeline: Timeline, month: number): number {
  const { calendar } = timeline;
  if (calendar.unit === 'month') return Math.ceil((month - calendar.first) / calendar.step) + 0;
  const nearest = rowOfDay(calendar, monthStart(month));
  return monthOfRow(timeline, nearest) < month ? nearest + 1 : nearest;
}

/** Days are counted over 52 weeks, so that a weekday is compared with the same weekday. */
export function rowsPerYear({ calendar }: Timeline): number {
  if (calendar.unit === 'period') return PERIODS_PER_YEAR;
  const steps = calendar.unit === 'day' ? WEEKS_PER_YEAR * calendar.weekdays.length : 12;
  return Math.max(1, Math.round(steps / calendar.step));
}

/** Years of days or weeks differ in length, so the start is that of the year that holds the row `near`. */
export function yearOf(given: Timeline, near: number): Year | undefined {
  if (given.calendar.unit === 'count') return undefined;
  const timeline = blockTimeline(given);
  const month = monthOfRow(timeline, near);
  const rows = rowsPerYear(timeline);
  return { rows, start: modulo(firstRowFrom(timeline, month - modulo(month - timeline.yearEnd, 12)), rows) };
}
