/** A range seen with time running along its lines, whichever way it lies. */
import { LIMITS, SarmaError, type ErrorCode } from '../../src';
import { cellText, type Cell, type Grid } from '../cells';
import { isVacant } from './numbers';

/** Periods times columns. Excel's API reads no more at once. */
export const MAX_CELLS = 5_000_000;

/** Lines allowed beyond the limits on points and series, for titles, notes, labels and dates. */
const MARGIN = 100;

/** In a view of a range that runs across, a line is one of the range's columns and a column is one of its rows. */
export interface View {
  across: boolean;
  /** All lines of the range, blank ones too. */
  length: number;
  /** The first and last line that hold anything. */
  first: number;
  last: number;
  /** The columns that hold anything. */
  columns: number[];
  at(line: number, column: number): Cell;
  /** For a year-by-month grid seen as a list: the row and column, in the range, of each line's value. */
  gridCells?: [number, number][];
}

export function textAt(view: View, line: number, column: number): string {
  return cellText(view.at(line, column));
}

export const lineWord = (across: boolean): string => (across ? 'column' : 'row');
export const columnWord = (across: boolean): string => (across ? 'row' : 'column');

export type Orientation = Pick<View, 'across' | 'gridCells'>;

/** A cell's row and column in the range. */
export function locate(view: Orientation, line: number, column: number): [number, number] {
  return view.gridCells?.[line] ?? (view.across ? [column, line] : [line, column]);
}

/** A cell's place within the range, for a message. */
export function place(view: Orientation, line: number, column: number): string {
  const [row, rangeColumn] = locate(view, line, column);
  return `row ${row + 1}, column ${rangeColumn + 1}`;
}

/** Up to five items of a list, for a message. */
export function firstFew(items: readonly (string | number)[]): string {
  return items.slice(0, 5).join(', ') + (items.length > 5 ? ` and ${items.length - 5} more` : '');
}

/** Up to five lines by number, for a note: "row 14" or "rows 14, 27 and 3 more". */
export function nameLines(view: Orientation, lines: readonly number[]): string {
  return `${lineWord(view.across)}${lines.length > 1 ? 's' : ''} ${firstFew(lines.map((line) => line + 1))}`;
}

export function linesBetween(first: number, last: number): number[] {
  const lines: number[] = [];
  for (let line = first; line <= last; line++) lines.push(line);
  return lines;
}

export function dataError(code: ErrorCode, message: string, offers: string[] = []): SarmaError {
  return new SarmaError(code, `data: ${message}`, offers);
}

export function tooManyPoints(): SarmaError {
  return dataError('too-many-points', `it spans more than the limit of ${LIMITS.points} periods. Select the most recent ones.`);
}

function tooManyLines(): SarmaError {
  return dataError('too-many-points', `it has more than the limit of ${LIMITS.lines} rows. Select the most recent ones.`);
}

export function tooManySeries(): SarmaError {
  return dataError('too-many-series', `it has more than the limit of ${LIMITS.series} series. Select fewer.`);
}

export function tooManyCells(): SarmaError {
  return dataError('too-many-cells', `it has more than the limit of ${MAX_CELLS} cells. Select fewer series or periods.`);
}

/** Both views of a range. One pass finds what is in use, and stops as soon as that is past a limit. */
export function viewsOf(grid: Grid): { down: View; across: View; width: number } {
  const rows: number[] = [];
  const used = new Set<number>();
  let width = 0;
  for (let row = 0; row < grid.length; row++) {
    const cells = grid[row];
    width = Math.max(width, cells.length);
    let holdsAnything = false;
    for (let column = 0; column < cells.length; column++) {
      if (isVacant(cells[column])) continue;
      holdsAnything = true;
      if (used.add(column).size > LIMITS.points + MARGIN) throw tooManyPoints();
    }
    if (!holdsAnything) continue;
    rows.push(row);
    if (row - rows[0] >= LIMITS.points + MARGIN && used.size === 1) throw tooManyPoints();
    if (row - rows[0] >= LIMITS.lines + MARGIN) throw tooManyLines();
    if (Math.min(rows.length, used.size) > LIMITS.series + MARGIN) throw tooManySeries();
    if (rows.length > LIMITS.series + MARGIN && rows.length * used.size > MAX_CELLS) throw tooManyCells();
  }
  if (rows.length === 0) throw dataError('no-data', 'the range holds no values. Select the cells with the history.');
  if (rows.length * used.size > MAX_CELLS) throw tooManyCells();
  const columns = [...used].sort((a, b) => a - b);
  const ends = (lines: number[]): Pick<View, 'first' | 'last'> => ({ first: lines[0], last: lines[lines.length - 1] });
  return {
    down: { across: false, length: grid.length, ...ends(rows), columns, at: (line, column) => grid[line]?.[column] },
    across: { across: true, length: width, ...ends(columns), columns: rows, at: (line, column) => grid[column][line] },
    width,
  };
}
