/**
 * Finds a statement around a click: a row of periods, and under it labelled lines in sections. A host's region ends at the
 * first empty row, and so holds only one of those sections.
 */
import { type Cell, isBlank, isPeriodLabel, kindOf } from '../../functions';
import type { Block } from '../host/host';

/** Fewer columns are no history, and could be any small table. */
export const FEWEST_PERIODS = 4;
/** The longest run of headings and empty rows between two sections. */
const MAX_GAP = 6;
/** Twice the series that can be forecast, which leaves room for headings. It spares a long ledger the search. */
const MOST_ROWS = 2000;

const isFigure = (cell: Cell): boolean => ['number', 'missing', 'dash', 'error'].includes(kindOf(cell));

function isPeriod(cell: Cell, format = '', before: Cell = null): boolean {
  if (typeof cell === 'number') {
    const isNextYear = cell > 1900 && cell < 2100 && before === cell - 1;
    return isNextYear || /[dy]/i.test(format.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, ''));
  }
  return isPeriodLabel(cell);
}

/** The columns that hold periods, if the row is mostly made of them. */
function periodColumns({ cells, formats }: Block, row: number): number[] | null {
  const line = cells[row];
  const columns = [...line.keys()].filter((column) => isPeriod(line[column], formats[row][column], line[column - 1]));
  const filled = line.filter((cell) => !isBlank(cell)).length;
  return columns.length >= FEWEST_PERIODS && 2 * columns.length > filled ? columns : null;
}

/** The last row of figures under a header. Another header, or any text under the periods, belongs to something else. */
function lastLine(block: Block, header: number, periods: number[]): number {
  let last = header;
  for (let row = header + 1; row < block.cells.length && row <= last + MAX_GAP + 1; row++) {
    const under = periods.map((column) => block.cells[row][column]).filter((cell) => !isBlank(cell));
    if (under.length === 0) continue;
    const isAfterGap = block.cells.slice(last + 1, row).some((line) => line.every(isBlank));
    if (isAfterGap && (!under.every(isFigure) || periodColumns(block, row))) break;
    last = row;
  }
  return last;
}

/** The first and last rows of the statement that the rows `from` to `to` are part of. `null` if they are part of none. */
export function statementRows(block: Block, from: number, to: number): [first: number, last: number] | null {
  const { cells, formats } = block;
  if (to - from > MOST_ROWS) return null;
  let header = to;
  while (header >= 0 && !periodColumns(block, header)) header--;
  if (header < 0) return null;

  const periods = periodColumns(block, header) as number[];
  const last = lastLine(block, header, periods);
  // With a year on each row, it is a grid of one series.
  const isLabelled = (row: number): boolean =>
    cells[row].slice(0, periods[0]).some((cell, column) => kindOf(cell) === 'text' && !isPeriod(cell, formats[row][column]));
  const lines = Array.from({ length: last - header }, (_, line) => header + 1 + line);
  const withFigures = lines.filter((row) => cells[row].some(isFigure));
  if (last < from || 2 * withFigures.filter(isLabelled).length <= withFigures.length) return null;

  // Years may stand above the months.
  let first = header;
  while (first > 0 && !cells[first - 1].every(isBlank)) first--;
  return [Math.min(first, from), Math.max(last, to)];
}
