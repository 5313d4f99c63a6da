/** From a column of labels to a timeline, and each line's row on it. */
import { LIMITS } from '../../src';
import { isDate } from '../cells';
import { coverage, findCalendar, rowOfDay, type Calendar } from '../dates/calendar';
import { CODECS, type NumberCode } from '../dates/codes';
import { hasFiscalMark, isFiscalLabel } from '../dates/fiscal';
import { CONVENTIONS, dependsOnOrder, maySpanYears, readLabel, type Convention, type DateOrder } from '../dates/labels';
import { textSpelling, type Spelling } from '../dates/spelling';
import { MONTHS_IN, asOneOfThirteen, asPartOfYear, firstDay, type Precision, type Stamp } from '../dates/stamp';
import { UNDATED, isoDate } from '../dates/timeline';
import { areDaysWithoutYears, settleYears, unitOfBareParts } from '../dates/years';
import { commonest, distinctSorted, gapsOf, isMonotone, middleValue } from '../lists';
import { describeLabel, type DateColumn } from './axis';
import { plainNumber } from './cell-dates';
import { checkForMonthsAsDays, checkForStrayDate } from './date-checks';
import type { Mark } from './date-labels';
import type { Parts } from './layout';
import { firstYearOfTitle } from './title-years';
import type { Periods, ReadingOptions } from './types';
import { dataError, tooManyPoints } from './view';

/** The column under one convention. */
interface DateReading {
  convention: Convention;
  lines: number[];
  stamps: Stamp[];
  days: number[];
  precision: Precision;
  hasYears: boolean;
  yearStart: number;
  calendar: Calendar | null;
  coverage: number;
}

const FINENESS: Precision[] = ['day', 'week', 'period', 'month', 'quarter', 'half', 'year'];

function unlikeTheOthers(column: DateColumn, line: number): Error {
  return dataError(
    'bad-date',
    `${describeLabel(column, line)}, which is not a date like the others. Write all the dates in one way.`,
  );
}

/** Makes the stamps agree on what they name where a spreadsheet or a short label hid it. */
function harmonise(stamps: Stamp[]): Stamp[] {
  if (stamps.some((stamp) => stamp.precision === 'count') && stamps.every((stamp) => stamp.year === null && stamp.parts)) {
    // "Month 3" is March only if there is no "Month 13".
    const isNumber = (part: { text: string }): boolean => /^\d+$/.test(part.text);
    return stamps.map((stamp) => {
      const parts = (stamp.parts ?? []).map((part) => (isNumber(part) ? { text: part.text, role: 'count' as const } : part));
      return parts.some(isNumber)
        ? { precision: 'count', year: null, month: 0, day: Number(parts.find(isNumber)?.text), parts }
        : stamp;
    });
  }
  if (stamps.some((stamp) => stamp.precision === 'period')) return stamps.map(asOneOfThirteen);
  if (!stamps.some((stamp) => stamp.precision === 'month')) return stamps;
  const unit = unitOfBareParts(stamps);
  if (unit) return stamps.map((stamp) => asPartOfYear(stamp, unit) ?? stamp);
  // A spreadsheet turns some of 2024-01, 2024-02 into dates and leaves others as text.
  const days = distinctSorted(stamps.filter((stamp) => stamp.precision === 'day').map(firstDay));
  const finer = days.length > 2 && middleValue(gapsOf(days)) < 25;
  return finer ? stamps : stamps.map((stamp) => (stamp.precision === 'day' ? { ...stamp, precision: 'month', day: 1 } : stamp));
}

/** What the calendar counts, where the labels alone say so. */
function unitOf(precision: Precision): 'count' | 'period' | 'month' | undefined {
  if (precision === 'count' || precision === 'period') return precision;
  return MONTHS_IN[precision] ? 'month' : undefined;
}

function settle(column: DateColumn, convention: Convention, read: Stamp[]): DateReading {
  const all = harmonise(read);
  const precision = commonest(all.map((stamp) => stamp.precision));
  const odd = all.findIndex(
    (stamp) => stamp.precision !== precision && FINENESS.indexOf(stamp.precision) < FINENESS.indexOf(precision),
  );
  if (odd >= 0) throw unlikeTheOthers(column, column.lines[odd]);
  const lines = column.lines.filter((_, i) => all[i].precision === precision);
  const stamps = all.filter((stamp) => stamp.precision === precision);
  // A year on a line of its own heads the months below it.
  let heading: number | null = null;
  for (const stamp of all[0].precision === 'year' ? all : []) {
    if (stamp.precision === 'year') heading = stamp.year;
    else if (stamp.precision === precision) {
      stamp.year ??= heading;
      heading = null;
    }
  }
  const plausible = !areDaysWithoutYears(stamps);
  const hasYears = plausible && stamps.some((stamp) => stamp.year !== null);
  const yearStart = precision === 'count' ? 12 : settleYears(stamps);
  const days = stamps.map(firstDay);
  const sorted = distinctSorted(days);
  const calendar = plausible ? findCalendar(sorted, unitOf(precision)) : null;
  return {
    convention,
    lines,
    stamps,
    days,
    precision,
    hasYears,
    yearStart,
    calendar,
    coverage: calendar ? coverage(calendar, sorted) : 0,
  };
}

/** A copy, since its year may yet be settled. */
function stampUnder({ stamp, label }: Mark, convention: Convention): Stamp | null {
  const mayDiffer = label && (convention === 'span' || dependsOnOrder(label) || maySpanYears(label));
  return mayDiffer ? readLabel(label, convention) : { ...stamp };
}

/** Names the first label that fails under the convention that reads the most. */
function unreadableLabel(column: DateColumn, marks: Mark[], conventions: readonly Convention[]): Error {
  const failures = conventions.map((convention) => column.lines.filter((_, i) => !stampUnder(marks[i], convention)));
  const fewest = failures.reduce((one, other) => (other.length < one.length ? other : one));
  return unlikeTheOthers(column, fewest[0]);
}

/** The conventions that could each give the labels dates of their own. */
function conventionsFor(marks: Mark[], order?: DateOrder): Convention[] {
  const labels = marks.flatMap(({ label }) => label ?? []);
  if (labels.some(maySpanYears) && labels.every((label) => readLabel(label, 'span'))) return ['span'];
  if (order) return [order];
  return labels.some(dependsOnOrder) ? ['dmy', 'mdy', 'ymd'] : ['dmy'];
}

/** One reading for each convention that reads every label and gives dates of its own. */
function readings(column: DateColumn, marks: Mark[], order?: DateOrder): DateReading[] {
  const found: DateReading[] = [];
  const seen: number[][] = [];
  for (const convention of conventionsFor(marks, order)) {
    const stamps = marks.map((mark) => stampUnder(mark, convention));
    if (!stamps.every((stamp) => stamp !== null)) continue;
    const days = stamps.map(firstDay);
    if (seen.some((other) => other.every((day, i) => day === days[i]))) continue;
    seen.push(days);
    found.push(settle(column, convention, stamps));
  }
  if (found.length === 0) throw unreadableLabel(column, marks, order ? ['span', order] : CONVENTIONS);
  return found;
}

const rowsOf = ({ calendar, days }: DateReading): number[] => (calendar ? days.map((day) => rowOfDay(calendar, day)) : []);

function ambiguousOrder(column: DateColumn, one: DateReading, rival: DateReading): Error {
  const differing = one.days.findIndex((day, i) => day !== rival.days[i]);
  const at = Math.max(0, differing);
  const offers = [one, rival].map(({ convention }) => `dateorder=${convention}`);
  const doubt = `which could be ${isoDate(one.days[at])} or ${isoDate(rival.days[at])}, and the other dates do not tell`;
  return dataError(
    'ambiguous-date-order',
    `${describeLabel(column, rival.lines[at])}, ${doubt}. Add ${offers.join(' or ')}.`,
    offers,
  );
}

/** Nobody writes the month first with dots. */
const isDayFirst = ({ convention, stamps }: DateReading): boolean =>
  convention === 'dmy' && (stamps[0].parts?.some((part) => part.text === '.') ?? false);

/** Without a calendar to judge by, days and months that can be swapped are refused, unless one way keeps them in order. */
function soleIrregular(column: DateColumn, all: DateReading[]): DateReading {
  const ordered = all.filter(({ days }) => isMonotone(days));
  const [first, rival] = ordered.length > 0 ? ordered : all;
  if (isDayFirst(all[0])) return all[0];
  if (rival?.convention === 'mdy') throw ambiguousOrder(column, first, rival);
  return first;
}

function choose(column: DateColumn, all: DateReading[]): DateReading {
  const most = Math.max(...all.map((reading) => reading.coverage));
  if (most === 0) return soleIrregular(column, all);
  const regular = all.filter((reading) => reading.coverage >= 0.8 * most);
  if (isDayFirst(regular[0])) return regular[0];
  // Any short run of days or months also passes for a run of two-digit years.
  const finer = regular.filter(({ calendar }) => calendar?.unit !== 'month' || calendar.step < 12);
  const onlyFiner = finer.length > 0 && regular[0].precision === 'month';
  const [best, ...others] = onlyFiner ? finer : regular.filter((reading, i) => i === 0 || finer.includes(reading));
  const rival = others.find(
    (other) => other.calendar?.unit !== best.calendar?.unit || rowsOf(other).join() !== rowsOf(best).join(),
  );
  if (rival) throw ambiguousOrder(column, best, rival);
  return best;
}

function spellingOf({ axis }: DateColumn, reading: DateReading, date1904: boolean): Spelling {
  const { stamps, days, lines } = reading;
  const writesYear = (i: number): boolean => !reading.hasYears || (stamps[i].parts?.some((part) => part.role === 'year') ?? true);
  const indices = days.map((_, i) => i);
  const models = indices.some(writesYear) ? indices.filter(writesYear) : indices;
  const newest = models.reduce((best, i) => (days[i] > days[best] ? i : best));
  const { parts } = stamps[newest];
  if (parts) return textSpelling(parts, stamps, reading.yearStart);
  const cell = axis.labelAt(lines[newest]);
  if (isDate(cell)) return { kind: 'date' };
  const bySize: NumberCode[] = ['yyyy', 'yyyymm', 'yyyymmdd', date1904 ? 'serial1904' : 'serial'];
  const code = axis.code ?? bySize.find((each) => CODECS[each].read(plainNumber(cell) ?? 0)) ?? 'serial';
  return code.startsWith('serial')
    ? { kind: 'serial', code, asText: false }
    : { kind: 'number', code, asText: typeof cell === 'string' };
}

/** For each line, the first with the same date, so that a date is read once. A label without a year depends on its place. */
function firstLinesAlike(lines: number[], markAt: Parts['markAt']): number[] {
  const firstLine = new Map<Mark | null, number>();
  for (const line of lines) if (!firstLine.has(markAt(line))) firstLine.set(markAt(line), line);
  return [...firstLine.keys()].some((mark) => !mark || mark.stamp.year === null)
    ? lines
    : lines.map((line) => firstLine.get(markAt(line)) as number);
}

/** Months or quarters without years take those of a title. */
function withYearsOfTitle(parts: Parts, column: DateColumn, marks: Mark[], reading: DateReading): DateReading {
  if (!MONTHS_IN[reading.precision] || marks.some(({ stamp }) => stamp.year !== null)) return reading;
  const years = distinctSorted(reading.stamps.map(({ year }) => year ?? 0));
  const first = firstYearOfTitle(parts, parts.headerLine, years.length - 1);
  if (first === null) return reading;
  const stamps = reading.stamps.map((stamp) => ({ ...stamp, year: (stamp.year ?? 0) + first - years[0] }));
  return settle({ ...column, lines: reading.lines }, reading.convention, stamps);
}

/** The step from the lines of a range to their dates. Without dates, the lines count from 0. */
export function readPeriods(parts: Parts, options: ReadingOptions): Periods {
  const { view, axis, body, markAt, date1904 } = parts;
  if (!axis) {
    if (body.lines.length > LIMITS.points) throw tooManyPoints();
    const rows = [...body.lines.keys()];
    return { lines: body.lines, days: rows, rows, timeline: UNDATED, coarser: [] };
  }
  const firstAlike = firstLinesAlike(body.lines, markAt);
  const column = { view, axis, lines: body.lines.filter((line, i) => firstAlike[i] === line) };
  const marks = column.lines.map((line) => markAt(line) as Mark);
  const reading = withYearsOfTitle(parts, column, marks, choose(column, readings(column, marks, options.dateorder)));
  const { precision, convention, calendar } = reading;
  if (precision === 'day') checkForMonthsAsDays({ view, axis, lines: reading.lines }, reading.stamps);

  const dayOnLine = new Map(reading.lines.map((line, i) => [line, reading.days[i]]));
  const lines = body.lines.filter((_, i) => dayOnLine.has(firstAlike[i]));
  const coarser = body.lines.filter((_, i) => !dayOnLine.has(firstAlike[i]));
  const days = firstAlike.map((line) => dayOnLine.get(line)).filter((day) => day !== undefined);
  const rows = calendar && days.map((day) => rowOfDay(calendar, day));
  if (rows && !options.every) checkForStrayDate({ view, axis, lines }, rows);

  const length = rows ? rows.reduce((a, b) => Math.max(a, b)) + 1 : 0;
  if (length > LIMITS.points) throw tooManyPoints();
  const given = new Array<number | null>(length).fill(null);
  rows?.forEach((row, i) => (given[row] ??= days[i]));
  const kind = precision === 'count' ? 'counter' : reading.hasYears ? 'dates' : 'cycle';
  const spelling = spellingOf(column, reading, date1904);
  const fiscal = spelling.kind === 'text' && isFiscalLabel(spelling.parts);
  const yearEnd = spelling.kind === 'text' && hasFiscalMark(spelling.parts) ? reading.yearStart : 12;
  const timeline = { ...UNDATED, kind, spelling, precision, convention, date1904, fiscal, yearEnd, given } as const;
  return { lines, days, rows, timeline: calendar ? { ...timeline, calendar } : timeline, coarser };
}
