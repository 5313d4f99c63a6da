import { PERIODS_PER_YEAR, civil, dayNumber, monthStart, periodStart, type Civil } from './days';
import { fold } from './month-names';

/** How long a period a label names, finest first. `period` is one of thirteen in a year, and `count` is a numbered period with no place in the calendar. */
export type Precision = 'day' | 'week' | 'period' | 'month' | 'quarter' | 'half' | 'year' | 'count';

export const MONTHS_IN: Partial<Record<Precision, number>> = { month: 1, quarter: 3, half: 6, year: 12 };

export type Role =
  | 'year'
  | 'nextYear'
  | 'half'
  | 'quarter'
  | 'romanQuarter'
  | 'month'
  | 'monthName'
  | 'firstMonthName'
  | 'period'
  | 'week'
  | 'day'
  | 'ordinal'
  | 'count';

/** A piece of a label: fixed text, or a field with the text that it had. */
export interface Part {
  text: string;
  role?: Role;
}

/** One label, read. `month` and `day` are those of the period's first day; a count is held in `day`. */
export interface Stamp {
  precision: Precision;
  /** Null in labels such as `Mar` and `Q2`. */
  year: number | null;
  month: number;
  day: number;
  /** For a label that was text. */
  parts?: Part[];
}

export function stampOfDay(day: number, precision: Precision = 'day'): Stamp & Civil {
  return { precision, ...civil(day) };
}

/** The year given to labels that have none. */
export const NOMINAL_YEAR = 2000;

export function firstDay(stamp: Stamp): number {
  return stamp.precision === 'count' ? stamp.day : dayNumber(stamp.year ?? NOMINAL_YEAR, stamp.month, stamp.day);
}

export function lastDay(stamp: Stamp): number {
  const months = MONTHS_IN[stamp.precision];
  if (months) return monthStart(12 * (stamp.year ?? NOMINAL_YEAR) + stamp.month + months) - 1;
  return firstDay(stamp) + (stamp.precision === 'week' ? 6 : 0);
}

/** Null unless the date exists. `month` counts from 1, as written. */
export function stampOfDate(year: number, month: number, day: number): Stamp | null {
  if (month < 1 || month > 12 || day < 1 || civil(dayNumber(year, month - 1, day)).day !== day) return null;
  return { precision: 'day', year, month: month - 1, day };
}

/** The `index`th month, quarter or half of a year, from 1; null if the year has no such part. */
export function stampOfPart(precision: Precision, year: number | null, index: number): Stamp | null {
  const month = (index - 1) * (MONTHS_IN[precision] ?? NaN);
  return month >= 0 && month < 12 ? { precision, year, month, day: 1 } : null;
}

export function isYear(value: number): boolean {
  return Number.isInteger(value) && value >= 1000 && value <= 2999;
}

/** A label that was read as a month, with its number taken for a quarter or a half instead. */
export function asPartOfYear(stamp: Stamp, unit: 'quarter' | 'half'): Stamp | null {
  const part = stampOfPart(unit, stamp.year, stamp.month + 1);
  return part && { ...part, parts: stamp.parts?.map((each) => (each.role === 'month' ? { ...each, role: unit } : each)) };
}

/** The `index`th of a year's thirteen periods, from 1. */
export const stampOfPeriod = (year: number, index: number): Stamp =>
  stampOfDay(periodStart(PERIODS_PER_YEAR * year + index - 1), 'period');

/** `FY24 P07` passes for a month until a thirteenth period shows otherwise. Any other stamp stays as it is. */
export function asOneOfThirteen(stamp: Stamp): Stamp {
  const { precision, year, month, parts } = stamp;
  if (precision !== 'month' || year === null || !hasPeriodMark(parts)) return stamp;
  return {
    ...stampOfPeriod(year, month + 1),
    parts: parts?.map((each) => (each.role === 'month' ? { ...each, role: 'period' } : each)),
  };
}

const PERIOD_WORD = /^(?:p|per|period|periode|periodo)$/;

/** Whether a label says `P` or the like. */
export const hasPeriodMark = (parts: readonly Part[] = []): boolean => parts.some(({ text }) => PERIOD_WORD.test(fold(text)));
