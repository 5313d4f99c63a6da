/** From the marks on a range's lines to those on the rows of its table, and so to where the actuals end. */
import { findClosing, type Closing, type RowMark } from './closing';
import { onRows } from './combine';
import type { Reading } from './examine';
import { positionsOf, type SeriesValues } from './series-values';
import { facetAt } from './slot-facets';
import type { PlacedPeriods } from './types';

export interface MarkedClosing extends Closing {
  marks: Map<number, RowMark>;
}

const holdsActuals = ({ source, isDriver }: SeriesValues): boolean => source.facet === undefined && !isDriver;

/** A row is a plan if all the figures in its actuals' place are. If the last with actuals holds both, it is part of a period. */
function marksByRow(
  reading: Reading,
  series: SeriesValues[],
  rows: number[],
  isOpen?: (position: number) => boolean,
): Map<number, RowMark> {
  const { parts, periods, found, filled } = reading;
  const marks = new Map<number, RowMark>();
  if (!parts.facets && parts.headerMarks.size === 0 && !isOpen) return marks;
  const closed = new Set<number>();
  for (const group of new Set(series.filter(holdsActuals).map(({ source }) => source.group ?? 0))) {
    for (const position of filled[group]) {
      const [line, row] = [periods.lines[position], rows[position]];
      const isPlan = !found.sideBySide && facetAt(parts.facets, line) === 'plan';
      if (isPlan) marks.set(row, marks.get(row) ?? 'plan');
      else if (parts.headerMarks.get(line)?.isPart || isOpen?.(position)) marks.set(row, 'part');
      else closed.add(row);
    }
  }
  const lastClosed = [...closed].reduce((a, b) => Math.max(a, b), -1);
  for (const row of closed) if (marks.get(row) === 'plan' && row < lastClosed) marks.delete(row);
  if (marks.has(lastClosed)) marks.set(lastClosed, 'part');
  return marks;
}

/** `values` are those of `series`, by the rows of `periods`. */
function closingOn(
  series: SeriesValues[],
  values: Float64Array[],
  periods: PlacedPeriods,
  marks: Map<number, RowMark>,
): MarkedClosing {
  const lines = series.flatMap((each, i) => (holdsActuals(each) ? [{ name: each.source.name, values: values[i] }] : []));
  if (lines.length === 0) return { closed: values[0].length, totals: new Set(), marks };
  const plans = values.filter((_, i) => series[i].source.facet === 'plan');
  return { ...findClosing({ lines, plans, marks, calendar: periods.timeline.calendar }), marks };
}

/** Months that `every` combines are judged first, since a quarter with an open month looks like any other. */
function openMonths(reading: Reading, series: SeriesValues[]): ((position: number) => boolean) | undefined {
  const { periods, found, options, repeats } = reading;
  const { rows, days, timeline } = periods;
  if (!options.every || !rows || repeats > 0 || timeline.calendar.unit !== 'month') return undefined;
  const values = series.map((each) => {
    const entries = positionsOf(found, each.source).map((at) => ({ day: days[at], row: rows[at], value: each.values[at] }));
    return onRows(entries, timeline.given.length);
  });
  const { closed } = closingOn(series, values, { ...periods, rows }, marksByRow(reading, series, rows));
  return (position) => rows[position] >= closed;
}

export function closingOf(
  reading: Reading,
  series: SeriesValues[],
  values: Float64Array[],
  periods: PlacedPeriods,
): MarkedClosing {
  return closingOn(series, values, periods, marksByRow(reading, series, periods.rows, openMonths(reading, series)));
}
