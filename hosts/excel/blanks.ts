/**
 * Excel builds from before a fix in 2024 hand a blank cell to a function as 0, and no version check tells them apart.
 * So a range with zeros and no blank is read again by its address, to see which of the zeros are empty cells.
 * See https://github.com/OfficeDev/office-js/issues/4702.
 */
import { SarmaError } from '../../src';
import type { Parameter } from '../../functions/catalog';
import type { Cell, Grid } from '../../functions/cells';
import { POSITION, parseAddress } from './ranges';
import { readWorkbook } from './requests';

/** Keeps a response well under the 5 MB that Excel on the web allows. */
const CELLS_PER_READ = 50_000;
const PATIENCE_SECONDS = 15;

/** Optional parameters were mended later than required ones, so a blank seen in one proves nothing about the other. */
const deliversBlanks = { required: false, optional: false };

/** The values of the range's used part, at their places in the range. Excel gives no values for a whole column. */
async function readUsedPart(sheet: Excel.Worksheet, range: Excel.Range, context: Excel.RequestContext): Promise<unknown[][]> {
  const used = range.getUsedRangeOrNullObject(true);
  range.load('rowIndex, columnIndex');
  used.load(POSITION);
  await context.sync();

  const values: unknown[][] = [];
  if (used.isNullObject) return values;
  const margin = new Array<unknown>(used.columnIndex - range.columnIndex).fill('');
  const rowsPerRead = Math.ceil(CELLS_PER_READ / used.columnCount);
  for (let done = 0; done < used.rowCount; done += rowsPerRead) {
    const top = used.rowIndex + done;
    const part = sheet.getRangeByIndexes(top, used.columnIndex, Math.min(rowsPerRead, used.rowCount - done), used.columnCount);
    part.load('values');
    await context.sync();
    part.values.forEach((row, index) => (values[top - range.rowIndex + index] = margin.concat(row)));
  }
  return values;
}

/** An empty cell is `''` here, or absent. */
function readValues(address: string, grid: Grid): Promise<unknown[][]> {
  const { book, sheet: name, cells } = parseAddress(address);
  return readWorkbook(PATIENCE_SECONDS, async (context) => {
    if (book !== undefined) {
      context.workbook.load('name');
      await context.sync();
      if (context.workbook.name !== book) throw new Error('it is in another workbook');
    }
    const sheet = context.workbook.worksheets.getItem(name);
    const range = sheet.getRange(cells);
    const bounded = /[a-z]\$?\d/i.test(cells);
    if (!bounded || grid.length * grid[0].length > CELLS_PER_READ) return readUsedPart(sheet, range, context);
    range.load('values');
    await context.sync();
    if (range.values.length !== grid.length || range.values[0].length !== grid[0].length) throw new Error('its size differs');
    return range.values;
  });
}

/** An argument that is typed or calculated has no address, and its zeros are real ones. */
export async function restoreBlanks(grid: Grid, parameter: Parameter, address: string | null | undefined): Promise<Grid> {
  if (!address?.includes('!')) return grid;
  const kind = parameter.optional ? 'optional' : 'required';
  const holds = (value: Cell): boolean => grid.some((row) => row.includes(value));
  deliversBlanks[kind] ||= grid.length * grid[0].length > 1 && holds(null);
  if (deliversBlanks[kind] || !holds(0)) return grid;

  const values = await readValues(address, grid).catch((error: Error) => {
    const remedy = 'Pass IF(ISBLANK(range),"",range) in its place.';
    throw new SarmaError(
      'blank-or-zero',
      `${parameter.name}: Excel could not tell zeros from blanks in ${address} (${error.message}). ${remedy}`,
    );
  });
  const isEmpty = (row: number, column: number): boolean => (values[row]?.[column] ?? '') === '';
  return grid.map((cells, row) => cells.map((cell, column) => (cell === 0 && isEmpty(row, column) ? null : cell)));
}
