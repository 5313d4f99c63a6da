/** Finding a timeline's rows by the name of a period. */
import { rowOfDay } from './calendar';
import { CODECS, readLoneNumber } from './codes';
import { civil, weekday } from './days';
import { fiscalPeriod, hasFiscalMark } from './fiscal';
import { CONVENTIONS, readLabel, splitLabel } from './labels';
import { MONTHS_IN, asOneOfThirteen, asPartOfYear, firstDay, lastDay, type Stamp } from './stamp';
import { dayAt, overrunOf, type Timeline } from './timeline';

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
  // Only the range's own labels can show that 2011-12 is a year.
  const stamp = own ?? dayFirst ?? monthFirst ?? (timeline.yearEnd < 12 ? readings[0] : null);
  if (!stamp || stamp.year === null) return null;
  const { precision } = timeline;
  const isBarePart = spelling.kind === 'text' && spelling.parts.length === 3 && spelling.parts[1].text === stamp.parts?.[1]?.text;
  if (isBarePart && stamp.precision === 'month' && (precision === 'quarter' || precision === 'half')) {
    return asPartOfYear(stamp, precision);
  }
  let { year } = stamp;
  if (stamp.parts?.some((part) => part.role === 'year' && part.text.length === 2)) {
    const middle = civil(dayAt(timeline, Math.floor(timeline.given.length / 2))).year;
    year += 100 * Math.round((middle - year) / 100);
  }
  if (precision === 'period') return asOneOfThirteen({ ...stamp, year });
  const isNamedMonth = stamp.parts?.some((part) => part.role === 'monthName');
  const yearStart = spelling.kind === 'text' && isNamedMonth ? spelling.yearStart : 12;
  // A month that is written as the range writes it is the range's own, wherever the year is said to end.
  const isMarked = hasFiscalMark(stamp.parts);
  const isOwn = yearStart < 12 && spelling.kind === 'text' && (isMarked || !hasFiscalMark(spelling.parts));
  const yearEnd = isOwn ? yearStart : isMarked ? timeline.yearEnd : 12;
  return yearEnd < 12 ? fiscalPeriod({ ...stamp, year }, yearEnd) : { ...stamp, year };
}

/** Whether a period is plainly only part of one row, as a month is where the labels name quarters. */
export function isPartOfARow(timeline: Timeline, text: string): boolean {
  const { kind, calendar, precision } = timeline;
  const stamp = kind === 'dates' && calendar.unit === 'month' ? readPeriod(timeline, text) : null;
  if (!stamp) return false;
  return stamp.precision === 'week' || (MONTHS_IN[stamp.precision] ?? Infinity) < (MONTHS_IN[precision] ?? 0);
}

/** The first and last row of a period such as `2020`, `2020Q2` or `2020-03-15`, or of a position. Null if it is neither. */
export function rowsOfPeriod(timeline: Timeline, text: string): [number, number] | null {
  const { calendar } = timeline;
  // Labels that took their years from a title are still found by position.
  const showsNoYear = timeline.spelling.kind === 'text' && !timeline.spelling.parts.some(({ role }) => role === 'year');
  if (timeline.kind !== 'dates' || (showsNoYear && /^\d{1,3}$/.test(text))) {
    const digits = (timeline.kind === 'counter' ? /^\D*?(-?\d{1,9})$/ : /^(\d{1,9})$/).exec(text);
    if (!digits) return null;
    const row = timeline.kind === 'counter' ? rowOfDay(calendar, Number(digits[1])) : Number(digits[1]) - 1;
    return [row, row];
  }
  const stamp = readPeriod(timeline, text);
  // Nothing says in which months or on which days one of thirteen periods lies.
  if (!stamp || (stamp.precision !== 'year' && (stamp.precision === 'period') !== (calendar.unit === 'period'))) return null;
  const overrun = MONTHS_IN[stamp.precision] ? overrunOf(timeline) : 0;
  let [from, to] = [firstDay(stamp) + overrun, lastDay(stamp) + overrun];
  // A row that is labelled as a whole week holds its seven days, and not the nearest seven.
  if (from === to && timeline.precision === 'week') from = to = from - weekday(from);
  const [first, last] = [rowOfDay(calendar, from), rowOfDay(calendar, to)];
  const isFiscal = timeline.yearEnd < 12 && hasFiscalMark(stamp.parts);
  if (from === to || (calendar.unit === 'month' && !isFiscal)) return [first, last];
  // Where the period cuts through a row, the row's own date decides.
  const inside: [number, number] = [first + (dayAt(timeline, first) < from ? 1 : 0), last - (dayAt(timeline, last) > to ? 1 : 0)];
  return inside[0] <= inside[1] ? inside : [first, first];
}
