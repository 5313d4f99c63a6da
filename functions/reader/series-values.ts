/** Reading the values of the series that are wanted. */
import { cellText, quoted } from '../cells';
import type { Parts } from './layout';
import { referenceTo } from './names';
import { netted, type Side } from './net';
import type { FoundSeries } from './series';
import { hasDebitsAndCredits } from './slot-facets';
import type { LeftOut, Periods, ReadingOptions, Source, Wanted } from './types';
import { cellRefusal, readValues, type ColumnValues } from './values';
import { kindOf, type DecimalMark } from './numbers';
import { place } from './view';

/** A range whose series have been found. */
export interface Range {
  parts: Parts;
  periods: Periods;
  found: FoundSeries;
  options: ReadingOptions;
  /** Whether `#DIV/0!` and dashes after a series' last figure are passed over. */
  passesLeftovers: boolean;
}

/** A wanted series, with its whole column's values: one for each of the periods' lines. */
export interface SeriesValues extends Wanted {
  values: Float64Array;
  side?: Side;
  /** That of its numbers that are text, where they show it. */
  mark?: DecimalMark;
  /** The positions of the cells that were passed over, as what a formula may leave in an open period. */
  unread: number[];
}

/** The positions of a series' own lines. */
export const positionsOf = ({ groups }: FoundSeries, { group = 0 }: Source): number[] => groups[group];

/** A ratio of empty cells, or a zero in the accounting format, after the last figure. */
function areLeftovers({ parts, periods }: Range, source: Source, values: Float64Array, own: number[], faults: number[]): boolean {
  const { lines, days } = periods;
  const lastFigure = own.reduce((last, position) => (values[position] ? Math.max(last, days[position]) : last), -Infinity);
  return faults.every((position) => {
    const cell = parts.view.at(lines[position], source.number - 1);
    return (
      days[position] > lastFigure && lastFigure > -Infinity && (kindOf(cell) === 'dash' || /^#¡?DIV\/0!$/.test(cellText(cell)))
    );
  });
}

/** `dropped` are the series with no values, and the optional ones with a faulty cell. */
export function readSeriesValues(range: Range, wanted: Wanted[]): { series: SeriesValues[]; dropped: LeftOut[] } {
  const { parts, periods, found, options } = range;
  const { view } = parts;
  // A column is read once, since its decimal mark holds for all the series that are stacked in it.
  const numbers = [...new Set(wanted.map(({ source }) => source.number))];
  const columns = new Map(numbers.map((number) => [number, readValues(view, periods.lines, number - 1, options)]));

  const isNetted = found.sideBySide && hasDebitsAndCredits(parts.facets);
  const series: SeriesValues[] = [];
  const dropped: LeftOut[] = [];
  for (const each of wanted) {
    const { source, demand } = each;
    const { values, faults, mark } = columns.get(source.number) as ColumnValues;
    const positions = positionsOf(found, source);
    const unread = faults.size > 0 ? positions.filter((position) => faults.has(position)) : [];
    const [fault] = unread;
    if (fault !== undefined && !(range.passesLeftovers && areLeftovers(range, source, values, positions, unread))) {
      const [line, column] = [periods.lines[fault], source.number - 1];
      const reference = source.group === undefined ? source.number : referenceTo(source, found.sources);
      const ignore = demand === 'needed' && wanted.length > 1 ? `ignore=${reference}` : undefined;
      if (demand !== 'optional') throw cellRefusal(view, line, column, mark, ignore);
      dropped.push({ ...source, why: `holds ${quoted(view.at(line, column))} in ${place(view, line, column)}` });
    } else if (positions.every((position) => Number.isNaN(values[position]))) dropped.push({ ...source, why: 'holds no values' });
    else series.push({ ...each, values, mark, unread, ...(isNetted && netted(parts.facets, periods, values, positions)) });
  }
  return { series, dropped };
}
