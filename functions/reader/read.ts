/**
 * The reader turns a range, as people keep it, into equally spaced series, oldest first. Its steps are:
 * 1. `findParts`: which way time runs, and where the dates, the headers and the columns are;
 * 2. `readPeriods`: each line's date, and the calendar that the dates lie on;
 * 3. `findSeries`: which columns hold values, and which labels tell stacked series apart;
 * 4. `readSeriesValues`: the cells of the series that are wanted, as numbers;
 * 5. `examine`: which lines are totals, and which repeat a period;
 * 6. `arrange`: each value on its row, combined where `duplicates` or `every` asks;
 * 7. `closingOf`: where the actuals end.
 * `request/series.ts` runs the first three, since the options pick from what they find. `readDataset` runs the rest,
 * and `mapOf` records what was found.
 */
import type { Timeline } from '../dates/timeline';
import { concatenated, isMonotone } from '../lists';
import { arrange } from './arrange';
import type { RowMark } from './closing';
import { examine, type Reading } from './examine';
import type { Parts } from './layout';
import { readingNotes } from './notes';
import { isVacant, type DecimalMark } from './numbers';
import type { SeriesEvery } from './quarterly';
import { closingOf } from './row-marks';
import { positionsOf, readSeriesValues, type Range } from './series-values';
import { facetAt } from './slot-facets';
import type { Layout, LeftOut, Measure, ReadingNote, Source, Wanted } from './types';
import { fullShareOf } from './values';
import { dataError } from './view';

export interface ReadSeries extends Pick<SeriesEvery, 'months' | 'isQuarterly'> {
  source: Source;
  /** From the first row on which any series has a value to the last; NaN where missing. */
  values: Float64Array;
  fullShare?: 1 | 100;
  side?: Source['side'];
  /** Whether it is a sum or a difference of others. That is looked for only where a row may be open. */
  isTotal?: boolean;
  /** How `every` made its periods. */
  combinedBy?: Measure;
}

export interface Dataset {
  series: ReadSeries[];
  /** The series that were wanted, but have no values or a faulty cell. */
  dropped: LeftOut[];
  /** That of the numbers that are text, where they show it. */
  decimalMark?: DecimalMark;
  timeline: Timeline;
  layout: Layout;
  notes: ReadingNote[];
  /** How many rows are closed, and what their headers say of any. */
  closed: number;
  marks: Map<number, RowMark>;
  /** All that was found, from which the map is drawn. */
  found: Reading;
}

/** Without dates, the blank lines below the values count as periods as far as the range or a remark. */
function blankLinesAfter({ view, body }: Parts): number {
  const last = body.lines[body.lines.length - 1];
  for (let line = last + 1; line <= view.last; line++) {
    if (view.columns.some((column) => !isVacant(view.at(line, column)))) return line - last - 1;
  }
  return view.length - last - 1;
}

function orderOf(rowsByGroup: number[][]): Layout['order'] {
  if (!rowsByGroup.every(isMonotone)) return 'unsorted';
  return rowsByGroup.every((rows) => rows[0] <= rows[rows.length - 1]) ? 'oldest first' : 'newest first';
}

/** `rows` holds the table row of each of the periods' lines. */
function layoutOf({ parts, periods, found }: Reading, rows: number[], isNetted: boolean): Layout {
  const { view, axis, shape, headerLine } = parts;
  const rowsByGroup = found.groups.map((positions) => positions.map((position) => rows[position]));
  const kept = concatenated(found.groups);
  const keptRows = kept.map((position) => rows[position]);
  const groupStarts = [0];
  for (const { length } of found.groups) groupStarts.push(groupStarts[groupStarts.length - 1] + length);
  return {
    direction: view.gridCells ? 'grid' : view.across ? 'across' : 'down',
    order: axis ? orderOf(rowsByGroup) : 'assumed',
    shape,
    headerLine,
    dateColumn: axis?.columns[0] ?? null,
    dateColumns: axis?.columns ?? [],
    groupedBy: found.groupedBy.map(({ source }) => source.name),
    lines: kept.map((position) => periods.lines[position]),
    rows: keptRows,
    ...(isNetted && { sides: kept.map((position) => facetAt(parts.facets, periods.lines[position])) }),
    groupStarts,
    gridCells: view.gridCells,
    endRow: keptRows.reduce((a, b) => Math.max(a, b)) + (axis ? 0 : blankLinesAfter(parts)),
  };
}

/** The first row that holds a value, and the row after the last. */
function filledSpan(values: Float64Array[]): [first: number, end: number] {
  const isEmpty = (row: number): boolean => values.every((series) => Number.isNaN(series[row]));
  let [first, end] = [0, values[0].length];
  while (first < end && isEmpty(first)) first++;
  while (first < end && isEmpty(end - 1)) end--;
  return [first, end];
}

function startingAt(timeline: Timeline, row: number): Timeline {
  if (timeline.kind === 'none') return timeline;
  const { calendar, given } = timeline;
  return { ...timeline, calendar: { ...calendar, first: calendar.first + row * calendar.step }, given: given.slice(row) };
}

export function readDataset(range: Range, wanted: Wanted[]): Dataset {
  const { series, dropped } = readSeriesValues(range, wanted);
  if (series.length === 0) throw dataError('no-data', 'every value is missing. Select the cells with the history.');
  const reading = examine(range, series);
  const { periods, values, notes, measures, results } = arrange(reading, series);
  const [first, end] = filledSpan(values);
  if (first === end) {
    throw dataError('no-data', `the rows cover no whole ${range.options.every}. Combine them by a shorter period.`);
  }
  const { closed, totals, marks } = closingOf(reading, series, values, periods);
  // What could not be read in a closed period is a fault after all.
  const isClosed = (position: number): boolean => series.length === 1 || periods.rows[position] < closed;
  if (series.some(({ unread }) => unread.some(isClosed))) return readDataset({ ...range, passesLeftovers: false }, wanted);

  const linesOf = (source: Source): number[] => positionsOf(reading.found, source).map((position) => periods.lines[position]);
  const rows = periods.rows.map((row) => row - first);
  return {
    series: series.map(({ source, side }, i) => ({
      source,
      side,
      isTotal: totals.has(values[i]),
      values: values[i].subarray(first, end),
      fullShare: fullShareOf(range.parts.view, linesOf(source), source),
      combinedBy: measures?.[i],
      months: results?.[i].months?.subarray(first * periods.timeline.calendar.step),
      isQuarterly: results?.[i].isQuarterly,
    })),
    dropped,
    decimalMark: series.find(({ mark }) => mark)?.mark,
    timeline: startingAt(periods.timeline, first),
    layout: layoutOf(reading, rows, series[0].side !== undefined),
    notes: [...readingNotes(reading), ...notes],
    closed: Math.min(closed, end) - first,
    marks: new Map([...marks].map(([row, mark]) => [row - first, mark])),
    found: reading,
  };
}
