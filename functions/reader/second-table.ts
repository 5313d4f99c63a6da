/** Reports that stack several tables, each under its own header. */
import { isSarmaError, type ErrorCode } from '../../src';
import { isBlank, type Cell, type Grid } from '../cells';
import { evidentStamp } from './cell-dates';
import { kindOf } from './numbers';
import type { Layout, ReadingNote } from './types';
import { dataError } from './view';

/** Fewer rows of numbers than this are part of a title. */
const FEWEST_ROWS = 3;

const isNumber = (cell: Cell): boolean => kindOf(cell) === 'number';

/** Whether a row is all names, with a number below one of them. */
function isHeader(cells: readonly Cell[], below: readonly Cell[] = []): boolean {
  const names = cells.filter((cell) => !isBlank(cell));
  return names.length > 1 && !evidentStamp(names[0]) && below.some((cell, column) => isNumber(cell) && !isBlank(cells[column]));
}

/** The row, from 0, at which a second table starts: a header that a blank row or a title sets apart from the numbers above. */
export function secondTableRow(grid: Grid, from = 0): number | null {
  let lastNumeric = -1;
  let run = 0;
  for (let row = from; row < grid.length; row++) {
    if (grid[row].some(isNumber)) {
      run = lastNumeric === row - 1 || run >= FEWEST_ROWS ? run + 1 : 1;
      lastNumeric = row;
    } else if (run >= FEWEST_ROWS && row > lastNumeric + 1 && isHeader(grid[row], grid[row + 1])) {
      let start = lastNumeric + 1;
      while (grid[start].every(isBlank)) start++;
      return start;
    }
  }
  return null;
}

/** What a second table looks like to a reader that expects one. */
const SYMPTOMS: ErrorCode[] = [
  'bad-date',
  'bad-value',
  'duplicate-period',
  'irregular-dates',
  'missing-date',
  'unreadable-dates',
];

/** The error to report for a range: where a second table starts, if that explains the one that was met. */
export function explainedBySecondTable(error: unknown, grid: Grid): unknown {
  if (!isSarmaError(error) || !SYMPTOMS.includes(error.code)) return error;
  const row = secondTableRow(grid);
  return row === null ? error : dataError(error.code, `a second table starts at row ${row + 1}. Select one table at a time.`);
}

/** A table below the one that was read would otherwise be passed over as remarks. */
export function secondTableNotes(grid: Grid, { direction, lines }: Layout): ReadingNote[] {
  const lastLine = lines.reduce((a, b) => Math.max(a, b));
  const row = direction === 'down' ? secondTableRow(grid, Math.max(0, lastLine - FEWEST_ROWS)) : null;
  return row !== null && row > lastLine ? [{ text: `A second table starts at row ${row + 1}, and was left out.` }] : [];
}
