/** The periods of a table's rows, past and future: naming them, and finding them by name. */
import { cellText, type OutputCell } from '../cells';
import { dayOfRow, type Calendar } from './calendar';
import { DAY_MS, PERIODS_PER_YEAR, civil, modulo } from './days';
import type { Convention } from './labels';
import { ENGLISH_MONTHS } from './month-names';
import { spell, type Spelling } from './spelling';
import type { Precision } from './stamp';

export interface Timeline {
  /** `dates` have years; `cycle` is month or quarter names without; `counter` is the user's own numbering; `none` has no labels. */
  kind: 'dates' | 'cycle' | 'counter' | 'none';
  calendar: Calendar;
  spelling: Spelling;
  precision: Precision;
  convention: Convention;
  date1904: boolean;
  /** The labels are financial periods, such as `FY24 Q1`. They stand on the calendar as if their year began in January. */
  fiscal: boolean;
  /** The month of this calendar, from 1 to 12, in which an `FY` year ends. It is 12 where the labels are fiscal. */
  yearEnd: number;
  /** The range's own date for each row that has one. A holiday may have moved it off the calendar. */
  given: (number | null)[];
}

export const UNDATED: Timeline = {
  kind: 'none',
  calendar: { unit: 'count', step: 1, first: 1 },
  spelling: { kind: 'number', code: 'count', asText: false },
  precision: 'count',
  convention: 'dmy',
  date1904: false,
  fiscal: false,
  yearEnd: 12,
  given: [],
};

export function dayAt(timeline: Timeline, row: number): number {
  return timeline.given[row] ?? dayOfRow(timeline.calendar, row);
}

/** How many days a period's date may run into the next month. */
export const overrunOf = ({ calendar }: Timeline): number => (calendar.unit === 'month' ? calendar.overrun : 0);

export const isoDate = (day: number): string => cellText(new Date(day * DAY_MS));

/** The row's period as the range would spell it. */
export function periodCell(timeline: Timeline, row: number): OutputCell {
  return spell(timeline.spelling, dayAt(timeline, row));
}

/** The row's period as text for people. */
export function periodLabel(timeline: Timeline, row: number): string {
  const { kind } = timeline.spelling;
  if (kind === 'text' || kind === 'number') return String(periodCell(timeline, row));
  const day = dayAt(timeline, row);
  if (timeline.calendar.unit !== 'month') return isoDate(day);
  const { year, month } = civil(day - timeline.calendar.overrun);
  return `${ENGLISH_MONTHS[month]} ${year}`;
}

/** A spelling of the row's period that `rowsOfPeriod` reads whatever the range's own spelling is. */
function periodKey(timeline: Timeline, row: number): string {
  const { kind, calendar, precision, convention } = timeline;
  if (kind !== 'dates') return String(kind === 'counter' ? dayAt(timeline, row) : row + 1);
  if (calendar.unit === 'period')
    return `${civil(dayAt(timeline, row)).year}P${modulo(calendar.first + row, PERIODS_PER_YEAR) + 1}`;
  if (calendar.unit !== 'month') return isoDate(dayAt(timeline, row));
  const day = dayAt(timeline, row) - calendar.overrun;
  const { year, month } = civil(day);
  if (precision === 'year') return String(year);
  if (precision === 'quarter') return `${year}Q${month / 3 + 1}`;
  if (precision === 'half') return `${year}H${month / 6 + 1}`;
  return convention === 'span' ? isoDate(day) : isoDate(day).slice(0, 7);
}

/** Rows in order, with each run of neighbours written as its two ends. */
export function describeRuns(rows: readonly number[], name: (row: number) => string, through: string): string[] {
  const sorted = [...new Set(rows)].sort((a, b) => a - b);
  const starts = sorted.filter((row, i) => sorted[i - 1] !== row - 1);
  const ends = sorted.filter((row, i) => sorted[i + 1] !== row + 1);
  return starts.map((start, i) => (start === ends[i] ? name(start) : name(start) + through + name(ends[i])));
}

/** The value of `exclude` or `origin` that names these rows. */
export function periodsOption(timeline: Timeline, rows: readonly number[]): string {
  return describeRuns(rows, (row) => periodKey(timeline, row), '..').join(', ');
}

/** The calendar's step as a noun, such as `month` or `weekday`. */
export function stepName({ calendar }: Pick<Timeline, 'calendar'>): string {
  if (calendar.unit === 'count') return 'period';
  if (calendar.unit === 'period') return 'four-week period';
  const { step } = calendar;
  if (calendar.unit === 'month') return { 1: 'month', 3: 'quarter', 6: 'half-year', 12: 'year' }[step] ?? `${step}-month period`;
  if (step > 1) return { 7: 'week', 14: 'fortnight' }[step] ?? `${step}-day period`;
  if (calendar.weekdays.length === 7) return 'day';
  return calendar.weekdays.join() === '0,1,2,3,4' ? 'weekday' : 'working day';
}

/** The month in which row 0 begins, where the rows are real months or quarters. The periods of a 4-4-5 calendar are not. */
export function monthsOf({ kind, calendar, fiscal }: Timeline): { firstMonth: number; step: 1 | 3 } | undefined {
  if (kind !== 'dates' || fiscal || calendar.unit !== 'month') return undefined;
  const { first, step, dayOfMonth, overrun } = calendar;
  if (overrun > 0 && 'weekday' in dayOfMonth) return undefined;
  if (step === 1) return { firstMonth: first, step };
  if (step !== 3) return undefined;
  // A quarter dated at a month's end closes then. Any other date stands for its calendar quarter.
  const closes = overrun > 0 || dayOfMonth.day >= 28;
  return { firstMonth: closes ? first - 2 : first - (first % 3), step };
}
