/** The `every` option: finer or irregular lines become weeks, months, quarters or years. */
import { LIMITS, SarmaError } from '../../src';
import { dayOfRow, rowOfDay, weeksFrom, type Calendar } from '../dates/calendar';
import { monthNumber, weekday } from '../dates/days';
import { readAnyLabel } from '../dates/labels';
import { textSpelling, type Spelling } from '../dates/spelling';
import { MONTHS_IN, type Part, type Stamp } from '../dates/stamp';
import { overrunOf, stepName, type Timeline } from '../dates/timeline';
import { distinctSorted, gapsOf } from '../lists';
import { combined, onRows, type Entry } from './combine';
import type { Frequency, Measure, Periods, PlacedPeriods } from './types';
import { tooManyPoints } from './view';

const DAYS_IN_MONTH = 30.4;
export const DAYS_IN: Record<Frequency, number> = {
  week: 7,
  month: DAYS_IN_MONTH,
  quarter: 3 * DAYS_IN_MONTH,
  year: 12 * DAYS_IN_MONTH,
};

/** Whether one period is longer than another by more than months differ. */
export const isLongerThan = (days: number, other: number): boolean => days > 1.2 * other;

const EXAMPLES: Record<Frequency, string> = { week: '2026-01-05', month: '2026-01', quarter: '2026 Q1', year: '2026' };

/** The share of its calendar's rows that a series has, if it is a regular one and no list of events. */
const REGULAR_COVERAGE = 0.8;

/** The days from one period to the next, where the labels or their regularity show it; 1 for a list of events. */
export function daysPerPeriod({ rows, timeline }: Periods): number {
  const { calendar, precision, given } = timeline;
  const isRegular = rows !== null && new Set(rows).size >= REGULAR_COVERAGE * given.length && given.length > 2;
  if (precision === 'period') return 4 * DAYS_IN.week;
  if (isRegular) return calendar.step * (calendar.unit === 'month' ? DAYS_IN_MONTH : 1);
  if (precision === 'week') return DAYS_IN.week;
  const months = MONTHS_IN[precision];
  return months ? months * DAYS_IN_MONTH : 1;
}

function spellingEvery(every: Frequency, { spelling, precision }: Timeline): Spelling {
  if (every === 'week' && precision === 'day') return spelling;
  const example = readAnyLabel(EXAMPLES[every]) as Stamp;
  return textSpelling(example.parts as Part[], [example], 12);
}

/** The same lines on the calendar of `every`. A line belongs to the period that holds its date. */
export function periodsEvery(periods: Periods, every: Frequency): PlacedPeriods {
  const { timeline } = periods;
  const refusal = (problem: string): Error => new SarmaError('bad-option', `options: every ${problem}`);
  if (timeline.kind !== 'dates') throw refusal('needs dates with years, and the range has none. Include them, or remove every.');
  if (isLongerThan(daysPerPeriod(periods), DAYS_IN[every]) || (timeline.precision === 'period' && every !== 'year')) {
    const step = periods.rows ? stepName(timeline) : timeline.precision;
    throw refusal(`cannot split a value for each ${step} into ${every}s. Give a longer period, or remove every.`);
  }
  const days = periods.days.map((day) => day - overrunOf(timeline));
  const firstDay = days.reduce((a, b) => Math.min(a, b));
  const step = MONTHS_IN[every];
  const calendar: Calendar = step
    ? { unit: 'month', step, first: step * Math.floor(monthNumber(firstDay) / step), dayOfMonth: { day: 1, roll: 0 }, overrun: 0 }
    : weeksFrom(firstDay - weekday(firstDay));
  const rows = days.map((day) => rowOfDay(calendar, step ? day : day - weekday(day)));
  if (rows.some((row) => row >= LIMITS.points)) throw tooManyPoints();
  const spelling = spellingEvery(every, timeline);
  const convention = timeline.convention === 'span' ? 'dmy' : timeline.convention;
  // The labels' own year end is kept only where these periods fill that year.
  const yearEnd = timeline.yearEnd % (step ?? 1) === 0 ? timeline.yearEnd : 12;
  return {
    ...periods,
    days,
    rows,
    timeline: { ...timeline, calendar, spelling, precision: every, convention, yearEnd, given: [] },
  };
}

/** The rows and days that some entries span, and the rows at the two ends that they plainly cover only in part. */
export interface Span {
  first: number;
  last: number;
  firstDay: number;
  lastDay: number;
  partial: number[];
}

/** A stretch without lines that is shorter than this share of its period may be a holiday. */
const HARMLESS_SHARE = 0.05;

/** An end is covered only in part if the stretch without lines there is longer than nearly any between two lines. */
export function spanOf(entries: Pick<Entry, 'day' | 'row'>[], calendar: Calendar, isRegular = false): Span {
  const days = distinctSorted(entries.map(({ day }) => day));
  const rows = distinctSorted(entries.map(({ row }) => row));
  const gaps = gapsOf(days).sort((a, b) => a - b);
  // The long gaps of a regular series are only its missing values.
  const longGap = gaps[Math.floor((isRegular ? 0.7 : 0.99) * gaps.length)] ?? Infinity;
  const [first, last] = [rows[0], rows[rows.length - 1]];
  const periodLength = dayOfRow(calendar, 1) - dayOfRow(calendar, 0);
  const isPartial = (uncovered: number): boolean => uncovered >= longGap && uncovered > HARMLESS_SHARE * periodLength;
  const [firstDay, lastDay] = [days[0], days[days.length - 1]];
  const daysBefore = firstDay - dayOfRow(calendar, first);
  const daysAfter = dayOfRow(calendar, last + 1) - 1 - lastDay;
  return {
    first,
    last,
    firstDay,
    lastDay,
    partial: [...(isPartial(daysBefore) ? [first] : []), ...(isPartial(daysAfter) ? [last] : [])],
  };
}

export interface EveryTable {
  calendar: Calendar;
  rowCount: number;
  /** That of all series together. */
  span: Span;
  /** The days from one of the range's periods to the next, if those are weeks or longer and `every` joins several. */
  partDays: number | null;
}

/**
 * A period with no line is 0 under `sum`, missing under `mean` and the value before under `last`. A blank stays missing:
 * a period of blanks has no value, and nor has a sum of weeks or months of which one is blank.
 */
export function seriesEvery(entries: Entry[], measure: Measure, table: EveryTable): { values: Float64Array; partial: number[] } {
  const values = onRows(combined(entries, 'row', measure), table.rowCount);
  const filled = entries.filter(({ value }) => !Number.isNaN(value));
  if (filled.length === 0) return { values, partial: [] };
  const blankRows = new Set(entries.filter(({ value }) => Number.isNaN(value)).map(({ row }) => row));
  const daysSpanned = entries[entries.length - 1].day - entries[0].day;
  const isRegular = table.partDays !== null && entries.length * table.partDays >= REGULAR_COVERAGE * daysSpanned;
  // A series of figures begins and ends on its own. In a ledger, no line means that nothing happened.
  const span = isRegular || blankRows.size > 0 ? spanOf(filled, table.calendar, isRegular) : table.span;
  for (let row = span.first; row <= span.last; row++) {
    if (!Number.isNaN(values[row]) || blankRows.has(row)) continue;
    if (measure === 'sum') values[row] = 0;
    else if (measure === 'last' && row > 0) values[row] = values[row - 1];
  }
  if (measure !== 'sum') return { values, partial: [] };
  for (const row of [...span.partial, ...(isRegular ? blankRows : [])]) values[row] = NaN;
  return { values, partial: span.partial };
}
