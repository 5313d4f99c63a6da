/** The periods of a table's rows, past and future: naming them, and finding them by name. */
import { cellText, type OutputCell } from '../cells';
import { dayOfRow, rowOfDay, type Calendar } from './calendar';
import { CODECS, readLoneNumber } from './codes';
import { DAY_MS, civil } from './days';
import { CONVENTIONS, readLabel, splitLabel, type Convention } from './labels';
import { ENGLISH_MONTHS } from './month-names';
import { spell, type Spelling } from './spelling';
import { MONTHS_IN, asPartOfYear, firstDay, lastDay, type Precision, type Stamp } from './stamp';

export interface Timeline {
  /** `dates` have years; `cycle` is month or quarter names without; `counter` is the user's own numbering; `none` has no labels. */
  kind: 'dates' | 'cycle' | 'counter' | 'none';
  calendar: Calendar;
  spelling: Spelling;
  precision: Precision;
  convention: Convention;
  date1904: boolean;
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

/** Milliseconds since 1970 in UTC, or null where the rows have no real dates. */
export function periodTime(timeline: Timeline, row: number): number | null {
  return timeline.kind === 'dates' ? dayAt(timeline, row) * DAY_MS : null;
}

/** A spelling of the row's period that `rowsOfPeriod` reads whatever the range's own spelling is. */
function periodKey(timeline: Timeline, row: number): string {
  const { kind, calendar, precision, convention } = timeline;
  if (kind !== 'dates') return String(kind === 'counter' ? dayAt(timeline, row) : row + 1);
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

function readPeriod(timeline: Timeline, text: string): Stamp | null {
  const { spelling, convention } = timeline;
  if (/^\d+(\.\d+)?$/.test(text)) {
    const inOwnCode = spelling.kind === 'number' ? CODECS[spelling.code].read(Number(text)) : null;
    const stamp =
      inOwnCode ??
      CODECS.yyyy.read(Number(text)) ??
      (text.includes('.') ? null : readLoneNumber(Number(text), timeline.date1904));
    if (stamp) return stamp;
  }
  const label = splitLabel(text);
  if (!label) return null;
  const readings = CONVENTIONS.map((each) => readLabel(label, each));
  // Only the range's own labels can show which of 01/02/2024 is the month.
  const [own, dayFirst, monthFirst] = [readings[CONVENTIONS.indexOf(convention)], readings[1], readings[2]];
  const hasOwnOrder =
    spelling.kind === 'text' && spelling.parts.some((part) => part.role === 'day') && spelling.parts[0].role !== 'year';
  if (!hasOwnOrder && dayFirst && monthFirst && firstDay(dayFirst) !== firstDay(monthFirst)) return null;
  const stamp = own ?? dayFirst ?? monthFirst;
  if (!stamp || stamp.year === null) return null;
  const { precision } = timeline;
  const isBarePart = spelling.kind === 'text' && spelling.parts.length === 3 && spelling.parts[1].text === stamp.parts?.[1]?.text;
  if (isBarePart && stamp.precision === 'month' && (precision === 'quarter' || precision === 'half'))
    return asPartOfYear(stamp, precision);
  let { year } = stamp;
  if (stamp.parts?.some((part) => part.role === 'year' && part.text.length === 2)) {
    const middle = civil(dayAt(timeline, Math.floor(timeline.given.length / 2))).year;
    year += 100 * Math.round((middle - year) / 100);
  }
  const fiscal =
    spelling.kind === 'text' && stamp.month >= spelling.yearStart && stamp.parts?.some((part) => part.role === 'monthName');
  return { ...stamp, year: fiscal ? year - 1 : year };
}

/** The first and last row of a period such as `2020`, `2020Q2` or `2020-03-15`, or of a position. Null if it is neither. */
export function rowsOfPeriod(timeline: Timeline, text: string): [number, number] | null {
  const { calendar } = timeline;
  if (timeline.kind !== 'dates') {
    const digits = (timeline.kind === 'counter' ? /^\D*?(-?\d{1,9})$/ : /^(\d{1,9})$/).exec(text);
    if (!digits) return null;
    const row = timeline.kind === 'counter' ? rowOfDay(calendar, Number(digits[1])) : Number(digits[1]) - 1;
    return [row, row];
  }
  const stamp = readPeriod(timeline, text);
  if (!stamp) return null;
  const [from, to] = [firstDay(stamp), lastDay(stamp)];
  if (calendar.unit === 'month') {
    const overrun = MONTHS_IN[stamp.precision] ? calendar.overrun : 0;
    return [rowOfDay(calendar, from + overrun), rowOfDay(calendar, to + overrun)];
  }
  const [first, last] = [rowOfDay(calendar, from), rowOfDay(calendar, to)];
  if (from === to) return [first, last];
  const inside: [number, number] = [first + (dayAt(timeline, first) < from ? 1 : 0), last - (dayAt(timeline, last) > to ? 1 : 0)];
  return inside[0] <= inside[1] ? inside : [first, first];
}

/** The calendar's step as a noun, such as `month` or `weekday`. */
export function stepName({ calendar }: Pick<Timeline, 'calendar'>): string {
  if (calendar.unit === 'count') return 'period';
  const { step } = calendar;
  if (calendar.unit === 'month') return { 1: 'month', 3: 'quarter', 6: 'half-year', 12: 'year' }[step] ?? `${step}-month period`;
  if (step > 1) return { 7: 'week', 14: 'fortnight' }[step] ?? `${step}-day period`;
  if (calendar.weekdays.length === 7) return 'day';
  return calendar.weekdays.join() === '0,1,2,3,4' ? 'weekday' : 'working day';
}
