/** Between Excel's values and the shared code's cells. */
import { LIMITS } from '../../src';
import { isBlank, type Cell, type Grid, type Rows } from '../../functions/cells';
import type { Formats } from '../../functions/spills/formats';
import { supports } from './requests';

/** An error cell, a formatted number, a linked data type or the like. */
interface TypedValue {
  type?: string;
  basicValue?: string | number | boolean;
  code?: string;
}

const isTyped = (value: unknown): value is TypedValue => typeof value === 'object' && value !== null;

function toCell(value: unknown): Cell {
  if (!isTyped(value)) return value as Cell;
  return value.type === 'Empty' ? null : (value.basicValue ?? value.code ?? '#VALUE!');
}

/** Null for an argument that was left out. Plain rows are not copied: a whole column has a million. */
export function fromExcel(argument: unknown): Grid | null {
  if (argument === null || argument === undefined) return null;
  if (!Array.isArray(argument)) return [[toCell(argument)]];
  return argument.map((row: unknown[]) => (row.some(isTyped) ? row.map(toCell) : (row as Cell[])));
}

/** More rows than any series may have, so that the shared code still sees a whole column for what it is. */
const ROWS_KEPT = 2 * LIMITS.points;

/** Spares the page from copying a whole column's blank rows to the worker. */
export function withoutLongTail(grid: Grid): Grid {
  let length = grid.length;
  while (length > ROWS_KEPT && grid[length - 1].every(isBlank)) length--;
  return length < grid.length ? grid.slice(0, length) : grid;
}

/** Excel on the web takes a result of 5 MB, and stays #BUSY! on a larger one. A number takes about 20 bytes, and 90 with a format. */
const WEB_CELLS = { bare: 200_000, formatted: 50_000 };

const isOnTheWeb = (): boolean => String(globalThis.Office?.context?.platform) === 'OfficeOnline';

export function refusalOf(rows: Rows): string | undefined {
  const cells = rows.length * rows[0].length;
  if (cells <= WEB_CELLS.bare || !isOnTheWeb()) return undefined;
  const cause = `The result has ${cells} cells, and Excel on the web can take about ${WEB_CELLS.bare}.`;
  return `${cause} Ask for fewer series, periods or paths, or open the workbook in desktop Excel.`;
}

/** The type of a number with a format; none where the runtime would show it as an error. */
function formattedType(rows: Rows): string | undefined {
  if (!supports('CustomFunctionsRuntime', '1.4')) return undefined;
  if (isOnTheWeb() && rows.length * rows[0].length > WEB_CELLS.formatted) return undefined;
  return supports('ExcelApi', '1.19') ? 'Double' : 'FormattedNumber';
}

/** A cell of `data` that held #N/A and comes back unchanged, as from FILL, is an error again and not its text. */
export function toExcel(rows: Rows, formats: Formats | undefined, data: unknown): unknown[][] {
  const wasError = (row: number, column: number): boolean => Array.isArray(data) && isTyped(data[row]?.[column]);
  const type = formattedType(rows);
  return rows.map((cells, row) =>
    cells.map((cell, column) => {
      const numberFormat = formats?.[row][column];
      if (type && numberFormat) return { type, basicValue: cell, numberFormat };
      return cell === '#N/A' && wasError(row, column) ? new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable) : cell;
    }),
  );
}
