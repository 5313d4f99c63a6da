/** From a column of labels to a timeline, and each line's row on it. */
import { LIMITS } from '../../src';
import { isDate, quoted } from '../cells';
import { commonest, coverage, distinctSorted, findCalendar, middleValue, rowOfDay, type Calendar } from '../dates/calendar';
import { CODECS, readLoneNumber, type NumberCode } from '../dates/codes';
import { isFiscalLabel } from '../dates/fiscal';
import { CONVENTIONS, readLabel, splitLabel, type Convention, type DateOrder, type Label } from '../dates/labels';
import { textSpelling, type Spelling } from '../dates/spelling';
import { MONTHS_IN, asPartOfYear, firstDay, isYear, type Precision, type Stamp } from '../dates/stamp';
import { isoDate, type Timeline } from '../dates/timeline';
import { areDaysWithoutYears, settleYears, unitOfBareParts } from '../dates/years';
import type { Axis } from './axis';
import { plainNumber, stampOfDateCell } from './marks';
import { dataError, place, tooManyPoints, type View } from './view';

/** A cell that is a date: read already, or text whose reading depends on the column's convention. */
export type Mark = { stamp: Stamp } | { label: Label };

export interface DatedLines {
  timeline: Timeline;
  /** The lines that are periods, and the row of each. */
  lines: number[];
  rows: number[];
  /** Lines for a longer period than the rest, such as a year among months. */
  coarser: number[];
}

/** Reads each line's label once. */
export function markReader(axis: Axis, date1904: boolean): (line: number) => Mark | null {
  const read = (line: number): Mark | null => {
    const cell = axis.labelAt(line);
    const number = plainNumber(cell);
    let stamp = isDate(cell) ? stampOfDateCell(cell) : null;
    if (number === 0 && axis.code !== 'count') return null;
    if (number !== null) {
      const yearAmongFiner = isYear(number) && number > 1800 && number < 2200 && /^(serial|yyyy[a-z])/.test(axis.code ?? '');
      stamp = axis.code && !yearAmongFiner ? CODECS[axis.code].read(number) : readLoneNumber(number, date1904);
    }
    if (stamp) return { stamp };
    const label = typeof cell === 'string' ? splitLabel(cell) : null;
    return label && CONVENTIONS.some((convention) => readLabel(label, convention)) ? { label } : null;
  };
  const marks = new Map<number, Mark | null>();
  return (line) => {
    if (!marks.has(line)) marks.set(line, read(line));
    return marks.get(line) ?? null;
  };
}

/** The column under one convention. */
interface Reading {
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

interface Column {
  view: View;
  axis: Axis;
  lines: number[];
}

const FINENESS: Precision[] = ['day', 'week', 'month', 'quarter', 'half', 'year'];

function describeLabel({ view, axis }: Column, line: number): string {
  return `${place(view, line, axis.columns[axis.columns.length - 1])} holds ${quoted(axis.labelAt(line))}`;
}

function unlikeTheOthers(column: Column, line: number): Error {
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
  if (!stamps.some((stamp) => stamp.precision === 'month')) return stamps;
  const unit = unitOfBareParts(stamps);
  if (unit) return stamps.map((stamp) => asPartOfYear(stamp, unit) ?? stamp);
  // A spreadsheet turns some of 2024-01, 2024-02 into dates and leaves others as text.
  const days = distinctSorted(stamps.filter((stamp) => stamp.precision === 'day').map(firstDay));
  const finer = days.length > 2 && middleValue(days.slice(1).map((day, i) => day - days[i])) < 25;
  return finer ? stamps : stamps.map((stamp) => (stamp.precision === 'day' ? { ...stamp, precision: 'month', day: 1 } : stamp));
}

function settle(column: Column, convention: Convention, read: Stamp[]): Reading {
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
    else if (stamp.precision === precision) [stamp.year, heading] = [stamp.year ?? heading, null];
  }
  const hasYears = stamps.some((stamp) => stamp.year !== null);
  const plausible = !areDaysWithoutYears(stamps);
  const yearStart = precision === 'count' ? 12 : settleYears(stamps);
  const days = stamps.map(firstDay);
  const sorted = distinctSorted(days);
  const calendar = plausible
    ? findCalendar(sorted, precision === 'count' ? 'count' : MONTHS_IN[precision] ? 'month' : undefined)
    : null;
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

/** One reading for each convention that reads every label and gives dates of its own. */
function readings(column: Column, marks: Mark[], order?: DateOrder): Reading[] {
  const conventions = order ? (['span', order] as const) : CONVENTIONS;
  const attempts = conventions.map((convention) => {
    const stamps = marks.map((mark) => ('stamp' in mark ? { ...mark.stamp } : readLabel(mark.label, convention)));
    return { convention, stamps: stamps.flatMap((stamp) => stamp ?? []), firstFailure: stamps.indexOf(null) };
  });
  const complete = attempts.filter(({ firstFailure }) => firstFailure < 0);
  if (complete.length === 0) {
    const best = attempts.reduce((one, other) => (other.stamps.length > one.stamps.length ? other : one));
    throw unlikeTheOthers(column, column.lines[best.firstFailure]);
  }
  const spans = complete[0].stamps.some((stamp) => stamp.parts?.some((part) => part.role === 'nextYear'));
  const candidates = spans ? complete.slice(0, 1) : complete.filter(({ convention }) => convention !== 'span');
  const keys = candidates.map(({ stamps }) => stamps.map(firstDay).join());
  return candidates
    .filter((_, i) => keys.indexOf(keys[i]) === i)
    .map(({ convention, stamps }) => settle(column, convention, stamps));
}

const rowsOf = ({ calendar, days }: Reading): number[] => (calendar ? days.map((day) => rowOfDay(calendar, day)) : []);

function irregular(column: Column, { days, lines }: Reading): Error {
  const gaps = days.slice(1).map((day, i) => Math.abs(day - days[i]));
  const usual = middleValue(gaps);
  const odd = Math.max(0, gaps.findIndex((gap) => Math.abs(gap - usual) > 0.11 * usual) + 1);
  return dataError(
    'irregular-dates',
    `the dates fit no regular calendar (${describeLabel(column, lines[odd])}). Give each row a day, week, month, quarter or ` +
      'year, or add dates=no to take the rows as evenly spaced, oldest first.',
  );
}

function choose(column: Column, all: Reading[]): Reading {
  const most = Math.max(...all.map((reading) => reading.coverage));
  if (most === 0) throw irregular(column, all[0]);
  const regular = all.filter((reading) => reading.coverage >= 0.8 * most);
  // Nobody writes the month first with dots.
  if (regular[0].convention === 'dmy' && regular[0].stamps[0].parts?.some((part) => part.text === '.')) return regular[0];
  // Any short run of days or months also passes for a run of two-digit years.
  const finer = regular.filter(({ calendar }) => calendar?.unit !== 'month' || calendar.step < 12);
  const best =
    finer.length > 0 && regular[0].precision === 'month'
      ? finer
      : regular.filter((reading, i) => i === 0 || finer.includes(reading));
  const rival = best.find(
    (reading) => reading.calendar?.unit !== best[0].calendar?.unit || rowsOf(reading).join() !== rowsOf(best[0]).join(),
  );
  if (!rival) return best[0];
  const at = Math.max(
    0,
    best[0].days.findIndex((day, i) => day !== rival.days[i]),
  );
  throw dataError(
    'ambiguous-date-order',
    `${describeLabel(column, rival.lines[at])}, which could be ${isoDate(best[0].days[at])} or ${isoDate(rival.days[at])}, and both ` +
      `readings give a regular calendar. Add dateorder=${best[0].convention} or dateorder=${rival.convention}.`,
  );
}

function spellingOf({ axis }: Column, reading: Reading, date1904: boolean): Spelling {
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

/** A mistyped year would otherwise move the start or the origin by years, with blanks between. */
function checkForStrayDate(column: Column, lines: number[], rows: number[]): void {
  const sorted = distinctSorted(rows);
  const n = sorted.length;
  if (n < 6) return;
  for (const [row, gap] of [
    [sorted[0], sorted[1] - sorted[0]],
    [sorted[n - 1], sorted[n - 1] - sorted[n - 2]],
  ]) {
    const at = rows.indexOf(row);
    const leftAHole =
      at > 0 &&
      at < rows.length - 1 &&
      Math.abs(rows[at + 1] - rows[at - 1]) === 2 &&
      !rows.includes((rows[at + 1] + rows[at - 1]) / 2);
    if (gap > Math.max(24, sorted[n - 1] - gap) || (leftAHole && gap > 1)) {
      throw dataError(
        'bad-date',
        `${describeLabel(column, lines[at])}, which lies far from the other dates. Correct it or leave it out of the range.`,
      );
    }
  }
}

export function readDates(column: Column, marks: Mark[], order: DateOrder | undefined, date1904: boolean): DatedLines {
  const reading = choose(column, readings(column, marks, order));
  const { lines, days, precision, convention } = reading;
  const rows = rowsOf(reading);
  checkForStrayDate(column, lines, rows);
  const length = rows.reduce((a, b) => Math.max(a, b)) + 1;
  if (length > LIMITS.points) throw tooManyPoints();
  const given = new Array<number | null>(length).fill(null);
  rows.forEach((row, i) => (given[row] ??= days[i]));
  const kind = precision === 'count' ? 'counter' : reading.hasYears ? 'dates' : 'cycle';
  const spelling = spellingOf(column, reading, date1904);
  const fiscal = spelling.kind === 'text' && isFiscalLabel(spelling.parts);
  const kept = new Set(lines);
  return {
    timeline: {
      kind,
      calendar: reading.calendar as Calendar,
      spelling,
      precision,
      convention,
      date1904,
      fiscal,
      yearEnd: 12,
      given,
    },
    lines,
    rows,
    coarser: column.lines.filter((line) => !kept.has(line)),
  };
}
