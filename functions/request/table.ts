/** From the series as they were read to the core's table: what blanks mean, and the periods that options mark. */
import { LIMITS } from '../../src';
import { monthsOf, type Timeline } from '../dates/timeline';
import { coveredRows, shiftRows } from '../options/periods';
import type { DataOptions, OptionValues } from '../options/types';
import type { ReadSeries } from '../reader/read';
import { marksEvents } from './regressors';
import type { Request, RequestTable } from './types';

/** A series as it was read, with its part in the request. */
export interface SeriesInRequest extends ReadSeries {
  role: 'target' | 'regressor' | 'other';
  /** The options that were set for it alone. */
  own: DataOptions;
}

function padded(values: Float64Array, length: number): Float64Array {
  const column = new Float64Array(length).fill(NaN);
  column.set(values.subarray(0, length));
  return column;
}

function zeroBlanks(values: Float64Array, rowCount: number): void {
  for (let row = 0; row < rowCount; row++) if (Number.isNaN(values[row])) values[row] = 0;
}

/** `endRow` is the range's last period, blank or not. */
export function buildTable(
  read: readonly SeriesInRequest[],
  options: OptionValues,
  timeline: Timeline,
  endRow: number,
  origin: number,
): Pick<Request, 'table' | 'observed' | 'excludedRows'> {
  const isEvent = read.map(({ role, values }) => role === 'regressor' && marksEvents(values));
  const eventRows = isEvent.includes(true) ? Math.min(endRow + 1, origin + LIMITS.horizon) : 0;
  const length = Math.max(origin, read[0].values.length, eventRows);

  const observed = read.map(({ values, own }, series) => {
    const column = padded(values, length);
    if ((own.blank ?? options.blank) === 'zero') zeroBlanks(column, origin);
    if (isEvent[series]) zeroBlanks(column, eventRows);
    return column;
  });

  const lastRow = Math.max(length - 1, Math.min(endRow, 2 * length));
  const excludedRows = coveredRows('exclude', options.exclude ?? [], timeline, lastRow);
  const series = read.map(({ source, fullShare, role, own }, index) => {
    const values = padded(role === 'target' ? observed[index].subarray(0, origin) : observed[index], length);
    const exclude = role === 'regressor' ? [] : excludedRows.filter((row) => row < length);
    for (const row of exclude) values[row] = NaN;
    const each: RequestTable['series'][number] = { name: source.name, values };
    const inHistory = (row: number): boolean => row < origin;
    const keep = coveredRows('keep', [...(options.keep ?? []), ...(own.keep ?? [])], timeline, lastRow).filter(inHistory);
    const shift = shiftRows([...(options.shift ?? []), ...(own.shift ?? [])], timeline, lastRow).filter(inHistory);
    if (exclude.length > 0) each.exclude = exclude;
    if (keep.length > 0) each.keep = keep;
    if (shift.length > 0) each.shift = shift;
    if (fullShare) each.fullShare = fullShare;
    if (source.facet) each.book = source.facet;
    return each;
  });
  const calendar = monthsOf(timeline);
  return { table: { series, origin, ...(calendar && { calendar }) }, observed, excludedRows };
}
