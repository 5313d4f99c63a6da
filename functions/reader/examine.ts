/** Looking over a range's values for totals, and for lines that repeat a period. */
import { positionsByKey } from '../lists';
import { countRepeats } from './ledger';
import type { Range, SeriesValues } from './series-values';
import { checkUndatedLines, findTotals, type ValueLines } from './totals';

/** A range whose values have been read. */
export interface Reading extends Range {
  read: ValueLines;
  /** The lines that were left out, as they only add up the others. */
  totals: number[];
  /** For each group, the positions of its lines that hold a value. */
  filled: number[][];
  /** How many of those share their period with an earlier one, and the positions of the first that do. */
  repeats: number;
  firstRepeat?: number[];
  /** Whether the options give a `measure`, which an offer must then leave alone. */
  hasMeasure: boolean;
}

/** Sets the totals aside, and finds the lines that repeat a period within their group. */
export function examine(range: Range, series: SeriesValues[]): Reading {
  const { parts, periods, found, options } = range;
  const byColumn = new Map(series.map(({ source, values }) => [source.number, values]));
  const sources = found.columns.filter(({ number }) => byColumn.has(number));
  const columns = sources.map(({ number }) => byColumn.get(number) as Float64Array);
  const read = { lines: periods.lines, sources, columns };
  checkUndatedLines(parts, read, options);
  const totals = new Set(found.groupedBy.length > 0 ? [] : findTotals(parts, read, options));
  const groups = found.groups.map((positions) => positions.filter((position) => !totals.has(position)));

  const holdsValue = (position: number): boolean => columns.some((values) => !Number.isNaN(values[position]));
  const filled = groups.map((positions) => positions.filter(holdsValue));
  const byPeriod = filled.flatMap((positions) => [...positionsByKey(periods.rows ?? periods.days, positions).values()]);
  return {
    ...range,
    found: { ...found, groups },
    read,
    totals: [...totals].map((position) => periods.lines[position]),
    filled,
    repeats: countRepeats(byPeriod),
    firstRepeat: byPeriod.find((positions) => positions.length > 1),
    hasMeasure: series.some(({ measure }) => measure !== undefined),
  };
}
