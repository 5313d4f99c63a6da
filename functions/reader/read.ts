/**
 * The last steps of the one reader, which turns a range as people keep it into equally spaced series, oldest first.
 * `findParts` finds the dates and the columns, `readPeriods` reads the dates, and `findSeries` tells stacked series apart.
 * Here the values are read, totals are left out, and each value is put on its row.
 */
import { cellText, quoted } from '../cells';
import { periodLabel, type Timeline } from '../dates/timeline';
import { distinctSorted, isMonotone } from '../lists';
import type { Axis } from './axis';
import { combined, onRows, type Entry } from './combine';
import { checkForStrayDate } from './date-checks';
import { hoursOf } from './date-labels';
import { DAYS_IN, daysPerPeriod, periodsEvery, seriesEvery, spanOf } from './every';
import type { Parts } from './layout';
import { referenceTo } from './names';
import { readingNotes, totalsNote } from './notes';
import { isVacant } from './numbers';
import { checkSecondDates, irregularDates, repeatedPeriod, type Reading } from './remedies';
import type { FoundSeries } from './series';
import { checkUndatedLines, findTotals } from './totals';
import type { Frequency, Layout, LeftOut, Periods, ReadingNote, ReadingOptions, Source, Wanted } from './types';
import { cellRefusal, fullShareOf, readValues, type ColumnValues } from './values';
import { MAX_CELLS, dataError, firstFew, place, tooManyCells } from './view';

export interface ReadSeries {
  source: Source;
  /** From the first row on which any series has a value to the last; NaN where missing. */
  values: Float64Array;
  fullShare?: 1 | 100;
}

export interface Dataset {
  series: ReadSeries[];
  /** The series that were wanted, but have no values or a faulty cell. */
  dropped: LeftOut[];
  timeline: Timeline;
  layout: Layout;
  notes: ReadingNote[];
}

/** A wanted series, with its column's values and the positions of its own lines among them. */
interface Column extends Wanted {
  values: Float64Array;
  positions: number[];
}

interface Range {
  parts: Parts;
  periods: Periods;
  found: FoundSeries;
  options: ReadingOptions;
}

/** Reads each column once, since its decimal mark holds for all the series that are stacked in it. */
function readColumns({ parts, periods, found, options }: Range, wanted: Wanted[]): { columns: Column[]; dropped: LeftOut[] } {
  const { view } = parts;
  const byNumber = new Map<number, ColumnValues & { faulty: Set<number> }>();
  for (const number of new Set(wanted.map(({ source }) => source.number))) {
    const read = readValues(view, periods.lines, number - 1, options);
    byNumber.set(number, { ...read, faulty: new Set(read.faults) });
  }
  const columns: Column[] = [];
  const dropped: LeftOut[] = [];
  for (const each of wanted) {
    const { source, demand } = each;
    const { values, faulty, mark } = byNumber.get(source.number) as ColumnValues & { faulty: Set<number> };
    const positions = found.groups[source.group ?? 0];
    const fault = faulty.size > 0 ? positions.find((position) => faulty.has(position)) : undefined;
    if (fault === undefined) {
      if (positions.some((position) => !Number.isNaN(values[position]))) columns.push({ ...each, values, positions });
      else dropped.push({ ...source, why: 'holds no values' });
      continue;
    }
    const [line, column] = [periods.lines[fault], source.number - 1];
    if (demand !== 'optional') {
      const reference = source.group === undefined ? source.number : referenceTo(source, found.sources);
      throw cellRefusal(view, line, column, mark, demand === 'needed' && wanted.length > 1 ? `ignore=${reference}` : undefined);
    }
    dropped.push({ ...source, why: `holds ${quoted(cellText(view.at(line, column)))} in ${place(view, line, column)}` });
  }
  return { columns, dropped };
}

/** The lines with a value that share their period with an earlier one of the same group: how many, and the first pair. */
function findRepeats({ periods, found }: Range, holdsValue: boolean[]): { count: number; first?: [number, number] } {
  const keys = periods.rows ?? periods.days;
  let count = 0;
  let first: [number, number] | undefined;
  for (const positions of found.groups) {
    const earliest = new Map<number, number>();
    for (const position of positions.filter((each) => holdsValue[each])) {
      const earlier = earliest.get(keys[position]);
      if (earlier === undefined) earliest.set(keys[position], position);
      else if (count++ === 0) first = [earlier, position];
    }
  }
  return { count, first };
}

type Dated = Periods & { rows: number[] };

const entriesOf = ({ values }: Column, positions: number[], { days, rows }: Dated): Entry[] =>
  positions.map((position) => ({ day: days[position], row: rows[position], value: values[position] }));

/** Each series on the calendar of `every`, and a note of the periods that were left out as partial. */
function combineEvery(reading: Reading, columns: Column[], dated: Dated, rowCount: number): [Float64Array[], ReadingNote[]] {
  const { parts, periods, options } = reading;
  const { days, rows, lines, timeline } = dated;
  const axis = parts.axis as Axis;
  checkForStrayDate({ view: parts.view, axis, lines }, rows, true);
  // Within a day, the time tells which line is the last, and failing that the direction of the range.
  const direction = days[0] <= days[days.length - 1] ? 1 : -1;
  const hours = columns.some(({ measure }) => measure === 'last') ? lines.map((line) => hoursOf(axis.labelAt(line))) : [];
  const byTime = (a: number, b: number): number => days[a] - days[b] || hours[a] - hours[b] || direction * (a - b);

  const filled = columns
    .flatMap((column) => entriesOf(column, column.positions, dated))
    .filter(({ value }) => !Number.isNaN(value));
  const step = daysPerPeriod(periods);
  const joinsPeriods = step >= DAYS_IN.week && 1.2 * step < DAYS_IN[options.every as Frequency];
  const table = {
    calendar: timeline.calendar,
    rowCount,
    span: spanOf(filled, timeline.calendar),
    partDays: joinsPeriods ? step : null,
  };
  const series = columns.map((column) => {
    let entries = entriesOf(column, [...column.positions].sort(byTime), dated);
    if (column.blankIsZero) entries = entries.filter(({ value }) => !Number.isNaN(value));
    if (options.duplicates) entries = combined(entries, 'day', options.duplicates);
    return seriesEvery(entries, column.measure ?? 'sum', column.blankIsZero ? { ...table, partDays: null } : table);
  });
  const partial = distinctSorted(series.flatMap((each) => each.partial)).map((row) => periodLabel(timeline, row));
  const text = `Left out, since the rows cover only part of ${partial.length > 1 ? 'each' : 'it'}: ${firstFew(partial)}.`;
  return [series.map(({ values }) => values), partial.length > 0 ? [{ text }] : []];
}

/** Without dates, the blank lines below the values count as periods as far as the range or a remark. */
function blankLinesAfter({ view, body }: Parts): number {
  const last = body.lines[body.lines.length - 1];
  for (let line = last + 1; line <= view.last; line++) {
    if (view.columns.some((column) => !isVacant(view.at(line, column)))) return line - last - 1;
  }
  return view.length - last - 1;
}

/** `rows` count from the first that holds a value. `kept` are the positions of the lines that are no totals. */
function layoutOf({ parts, periods, found }: Range, rows: number[], kept: number[]): Layout {
  const { view, axis, shape, headerLine } = parts;
  const keptRows = kept.map((position) => rows[position]);
  const groupOf: number[] = new Array(rows.length);
  found.groups.forEach((positions, group) => positions.forEach((position) => (groupOf[position] = group)));
  const keptSet = new Set(kept);
  const byGroup = found.groups.map((positions) =>
    positions.filter((position) => keptSet.has(position)).map((position) => rows[position]),
  );
  const rising = byGroup.every((own) => own.length === 0 || own[0] <= own[own.length - 1]);
  const sorted = rising ? 'oldest first' : 'newest first';
  return {
    direction: view.gridCells ? 'grid' : view.across ? 'across' : 'down',
    order: !axis ? 'assumed' : byGroup.every(isMonotone) ? sorted : 'unsorted',
    shape,
    headerLine,
    dateColumn: axis?.columns[0] ?? null,
    groupedBy: found.groupedBy.map(({ source }) => source.name),
    lines: kept.map((position) => periods.lines[position]),
    rows: keptRows,
    groups: found.groupedBy.length > 0 ? kept.map((position) => groupOf[position]) : undefined,
    gridCells: view.gridCells,
    endRow: keptRows.reduce((a, b) => Math.max(a, b)) + (axis ? 0 : blankLinesAfter(parts)),
    notes: [],
  };
}

export function readDataset(range: Range, wanted: Wanted[]): Dataset {
  const { parts, periods, found, options } = range;
  const { columns: all, dropped } = readColumns(range, wanted);
  if (all.length === 0) throw dataError('no-data', 'every value is missing. Select the cells with the history.');
  const valuesIn = new Map(all.map(({ source, values }) => [source.number, values]));
  const sources = found.columns.filter(({ number }) => valuesIn.has(number));
  const read = { lines: periods.lines, sources, columns: sources.map(({ number }) => valuesIn.get(number) as Float64Array) };
  const reading: Reading = { ...range, read, hasMeasure: wanted.some(({ measure }) => measure !== undefined) };

  checkUndatedLines(parts, read, options);
  const totals = found.groupedBy.length > 0 ? [] : findTotals(parts, read, options);
  const isTotal = new Set(totals);
  const kept = [...periods.lines.keys()].filter((position) => !isTotal.has(position));
  const columns = totals.length > 0 ? all.map((column) => ({ ...column, positions: kept })) : all;

  const holdsValue = periods.lines.map((_, i) => !isTotal.has(i) && read.columns.some((values) => !Number.isNaN(values[i])));
  const repeats = findRepeats(range, holdsValue);
  const notes = readingNotes(reading, repeats.count);
  if (totals.length > 0)
    notes.push(
      totalsNote(
        reading,
        totals.map((position) => periods.lines[position]),
      ),
    );

  let dated: Dated;
  if (options.every) dated = periodsEvery(periods, options.every);
  else {
    if (!periods.rows) throw irregularDates(reading);
    if (repeats.first && !options.duplicates) throw repeatedPeriod(reading, repeats.first, repeats.count);
    if (found.groupedBy.length === 0) checkSecondDates(reading);
    dated = { ...periods, rows: [...periods.rows] };
    if (!parts.axis) kept.forEach((position, row) => (dated.rows[position] = row));
  }
  const rowCount = kept.reduce((most, position) => Math.max(most, dated.rows[position] + 1), 0);
  if (rowCount * columns.length > MAX_CELLS) throw tooManyCells();
  const placed = (column: Column): Float64Array => {
    const entries = entriesOf(column, column.positions, dated);
    return onRows(options.duplicates ? combined(entries, 'row', options.duplicates) : entries, rowCount);
  };
  const [values, partialNotes] = options.every ? combineEvery(reading, columns, dated, rowCount) : [columns.map(placed), []];

  const isEmpty = (row: number): boolean => values.every((series) => Number.isNaN(series[row]));
  let [first, end] = [0, rowCount];
  while (first < end && isEmpty(first)) first++;
  while (first < end && isEmpty(end - 1)) end--;
  if (first === end) throw dataError('no-data', `the rows cover no whole ${options.every}. Combine them by a shorter period.`);

  const { calendar, given } = dated.timeline;
  const linesOf = ({ positions }: Column): number[] => positions.map((position) => periods.lines[position]);
  return {
    series: columns.map((column, i) => ({
      source: column.source,
      values: values[i].subarray(first, end),
      fullShare: fullShareOf(parts.view, linesOf(column), column.source),
    })),
    dropped,
    timeline: {
      ...dated.timeline,
      calendar: { ...calendar, first: calendar.first + (parts.axis ? first * calendar.step : 0) },
      given: given.slice(first),
    },
    layout: layoutOf(
      range,
      dated.rows.map((row) => row - first),
      kept,
    ),
    notes: [...notes, ...partialNotes],
  };
}
