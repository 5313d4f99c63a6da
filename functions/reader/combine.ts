/** Putting a series' dated values on the rows of a table, and combining those that share a row. */
import { positionsByKey } from '../lists';
import type { Measure } from './types';

/** One line's value for one series; NaN if its cell is blank. */
export interface Entry {
  day: number;
  row: number;
  value: number;
}

/** Added in order of size, so that the order of a ledger's lines does not reach even the last digit. */
const sumOf = (values: number[]): number => new Float64Array(values).sort().reduce((sum, value) => sum + value, 0);

const lastOf = (values: number[]): number => values[values.length - 1];

const MEASURES: Record<Measure, (values: number[]) => number> = {
  sum: sumOf,
  mean: (values) => sumOf(values) / values.length,
  last: lastOf,
  first: (values) => values[0],
  // At the end of a longer period, it is still a year to date.
  ytd: lastOf,
};

/** One entry for each day, or each row, passing over blanks. For `first` and `last`, the entries are in order of time. */
export function combined(entries: Entry[], by: 'day' | 'row', measure: Measure): Entry[] {
  const keys = entries.map((entry) => entry[by]);
  return [...positionsByKey(keys).values()].map((positions) => {
    const values = positions.map((position) => entries[position].value).filter((value) => !Number.isNaN(value));
    return { ...entries[positions[0]], value: values.length > 0 ? MEASURES[measure](values) : NaN };
  });
}

/** The values by row, with NaN where there is none. */
export function onRows(entries: Entry[], rowCount: number): Float64Array {
  const values = new Float64Array(rowCount).fill(NaN);
  for (const { row, value } of entries) if (!Number.isNaN(value)) values[row] = value;
  return values;
}
