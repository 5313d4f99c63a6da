/** Where a table's values stand in the range. */
import type { Layout, Source } from './types';
import { locate, type Orientation } from './view';

interface Placed {
  layout: Layout;
  sources: readonly Source[];
}

const orientationOf = ({ direction, gridCells }: Layout): Orientation => ({ across: direction === 'across', gridCells });

/**
 * For each of the table's first `rowCount` rows, the row and column of the range's cells that belong to a series, from 0.
 * An absent period has none, and a combined one has several. Without dates, the blank lines below the values count on.
 */
export function cellsOf({ layout, sources }: Placed, series: number, rowCount: number): [number, number][][] {
  const { number, group = 0, side } = sources[series];
  const cells = Array.from({ length: rowCount }, (): [number, number][] => []);
  if (number === 0) return cells;
  const orientation = orientationOf(layout);
  const add = (row: number, line: number): unknown => cells[row]?.push(locate(orientation, line, number - 1));
  for (let i = layout.groupStarts[group]; i < layout.groupStarts[group + 1]; i++) {
    if (!layout.sides || layout.sides[i] === side) add(layout.rows[i], layout.lines[i]);
  }
  if (layout.order === 'assumed') {
    const [lastRow] = layout.rows.slice(-1);
    const [lastLine] = layout.lines.slice(-1);
    for (let row = lastRow + 1; row <= Math.min(rowCount - 1, layout.endRow); row++) add(row, lastLine + row - lastRow);
  }
  return cells;
}

/** A value's cell for a message, such as "row 7, column 2"; null if the range has none for that period. */
export function placeOf(placed: Placed, series: number, row: number): string | null {
  const [cell] = cellsOf(placed, series, row + 1)[row];
  return cell ? `row ${cell[0] + 1}, column ${cell[1] + 1}` : null;
}

/** The last row on which one of these series has a value; −1 if none has. */
export function lastValueRow(observed: readonly Float64Array[], series: readonly number[]): number {
  let row = observed[0].length - 1;
  while (row >= 0 && series.every((each) => Number.isNaN(observed[each][row]))) row--;
  return row;
}
