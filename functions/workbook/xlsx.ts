/** The cells of an .xlsx workbook. Its libraries are large, so import this file only when a workbook is opened. */
import { read, utils, type CellObject, type WorkSheet } from '@e965/xlsx';
import { isSarmaError, SarmaError } from '../../src';
import { MAX_CELLS } from '../reader/view';
import { checkedArchive } from './archive';
import { formatKind, type Block, type Sheet, type SheetCell } from './sheet';

/** The library's rows have holes where the file has no cells. */
type StoredRows = (CellObject | undefined)[][];

const DAYS_FROM_1900_TO_1904 = 1462;

/** By the library's codes. It has none for the newer errors, such as `#SPILL!`. */
const ERRORS: Record<number, string | undefined> = {
  0: '#NULL!',
  7: '#DIV/0!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

const isFilled = ({ t: type, v: value }: CellObject): boolean => type !== 'z' && value !== '';

function sheetCell(cell: CellObject | undefined, date1904: boolean): SheetCell | undefined {
  if (!cell || !isFilled(cell)) return undefined;
  if (cell.t === 'e') return { value: ERRORS[cell.v as number] ?? '#VALUE!' };
  const value = cell.v as SheetCell['value'];
  const format = cell.z;
  if (typeof value !== 'number' || typeof format !== 'string' || format === 'General') return { value };
  const isDate1904 = date1904 && value !== 0 && formatKind(format) === 'date';
  return { value: isDate1904 ? value + DAYS_FROM_1900_TO_1904 : value, format };
}

/** How far the values reach, which a file's own statement of its size often gets wrong. */
function survey(stored: StoredRows): { height: number; width: number; uncalculated?: string } {
  let [height, width] = [0, 0];
  let uncalculated: string | undefined;
  stored.forEach((cells, row) =>
    cells.forEach((cell, column) => {
      if (cell && isFilled(cell)) [height, width] = [row + 1, Math.max(width, column + 1)];
      else if (cell?.t === 'z' && cell.f) uncalculated ??= utils.encode_cell({ r: row, c: column });
    }),
  );
  return { height, width, uncalculated };
}

/** Cut to the cells in use, as a title may be merged across a whole row. */
function mergesOf(worksheet: WorkSheet, height: number, width: number): Block[] {
  return (worksheet['!merges'] ?? [])
    .map(({ s: start, e: end }) => ({
      startRow: start.r,
      startColumn: start.c,
      endRow: Math.min(end.r, height - 1),
      endColumn: Math.min(end.c, width - 1),
    }))
    .filter(({ startRow, startColumn, endRow, endColumn }) => startRow <= endRow && startColumn <= endColumn);
}

function sheetsOf(archive: Uint8Array): Sheet[] {
  // Stubs and formulas together show a formula that has no result.
  const workbook = read(archive, { dense: true, cellNF: true, sheetStubs: true, cellText: false, cellHTML: false });
  const date1904 = Boolean(workbook.Workbook?.WBProps?.date1904);
  let cellCount = 0;
  return workbook.SheetNames.flatMap((name, index): Sheet[] => {
    // The library leaves out a sheet that it could not parse.
    const worksheet = workbook.Sheets[name];
    if (!worksheet) throw new Error(`The sheet "${name}" is missing.`);
    if (worksheet['!type'] === 'chart') return [];

    const stored: StoredRows = worksheet['!data'] ?? [];
    const { height, width, uncalculated } = survey(stored);
    if (height === 0) return [];
    const hidden = Boolean(workbook.Workbook?.Sheets?.[index]?.Hidden);
    if (cellCount + height * width > MAX_CELLS) {
      const corner = utils.encode_cell({ r: height - 1, c: width - 1 });
      const cause = `The sheet "${name}" reaches ${corner}, which takes the workbook past the limit of ${MAX_CELLS} cells.`;
      const rows = stored.slice(0, height).map((cells) => cells.slice(0, width).map((cell) => sheetCell(cell, date1904)));
      return [{ name, hidden, rows, merges: [], uncalculated, tooLarge: `${cause} Keep fewer sheets, rows or columns.` }];
    }
    cellCount += height * width;
    const rows = Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => sheetCell(stored[row]?.[column], date1904)),
    );
    return [{ name, hidden, rows, merges: mergesOf(worksheet, height, width), uncalculated }];
  });
}

export async function readXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  let sheets: Sheet[];
  try {
    sheets = sheetsOf(await checkedArchive(bytes));
  } catch (error) {
    if (isSarmaError(error)) throw error;
    throw new SarmaError('bad-file', 'The workbook is damaged. Fetch it again, or open it in a spreadsheet and save a new copy.');
  }
  if (sheets.length === 0) throw new SarmaError('bad-file', 'The workbook is empty. Choose one with the history in it.');
  return sheets;
}
