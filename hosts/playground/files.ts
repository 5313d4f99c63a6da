/** Files in and out. An opened file always gets sheets of its own. */
import type { FWorkbook, FWorksheet } from '@univerjs/preset-sheets-core';
import { BooleanNumber, CellValueType, numfmt, type IWorksheetData } from '@univerjs/presets';
import type { OutputCell } from '../../functions/cells';
import { MAX_FILE_BYTES } from '../../functions/csv/read';
import { writeCsv } from '../../functions/csv/write';
import { openFile } from '../../functions/workbook/open';
import { likeliestSheet, uncalculatedMessage, type Sheet } from '../../functions/workbook/sheet';
import { COLUMN_WIDTH, constant, SPARE_COLUMNS, SPARE_ROWS } from './cells';

const WIDEST_COLUMN = 260;
const PIXELS_A_CHARACTER = 8;
const ROWS_MEASURED = 200;

/** A name that Excel would accept too, and that no sheet has yet. */
function freeName(wanted: string, workbook: FWorkbook): string {
  const stem = wanted.replace(/[:\\/?*[\]'!"]/g, ' ').trim() || 'Data';
  const taken = new Set(workbook.getSheets().map((sheet) => sheet.getSheetName().toLowerCase()));
  let name = stem.slice(0, 31).trim();
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem.slice(0, 26).trim()} ${copy}`;
  return name;
}

/** Wide enough for the text that has a neighbour. A title runs on over the empty cells beside it. */
function columnWidth({ rows }: Sheet, column: number): number {
  const lengths = rows.slice(0, ROWS_MEASURED).map((cells) => {
    const value = cells[column]?.value;
    return typeof value === 'string' && cells[column + 1] ? value.length : 0;
  });
  return Math.min(WIDEST_COLUMN, Math.max(COLUMN_WIDTH, PIXELS_A_CHARACTER * Math.max(...lengths)));
}

function worksheetData(sheet: Sheet): Partial<IWorksheetData> {
  const cellData = sheet.rows.map((cells) => ({
    ...cells.map((cell) => constant(cell?.value ?? null, cell?.format && { n: { pattern: cell.format } })),
  }));
  return {
    cellData: { ...cellData },
    mergeData: sheet.merges,
    defaultColumnWidth: COLUMN_WIDTH,
    columnData: { ...sheet.rows[0].map((_, column) => ({ w: columnWidth(sheet, column) })) },
  };
}

/** Adds the file's sheets and selects the likeliest one's cells. Resolves to a warning, if the user needs one. */
export async function addFile(file: File, workbook: FWorkbook): Promise<string | undefined> {
  // One byte past the limit is enough to be refused.
  const sheets = await openFile(new Uint8Array(await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer()));
  const shown = likeliestSheet(sheets);
  // In front of the samples, where their tabs are in view.
  const added = sheets.map((sheet, index) => {
    const name = freeName(sheet.name || file.name.replace(/\.[^.]*$/, ''), workbook);
    const hidden = sheet.hidden && sheet !== shown ? BooleanNumber.TRUE : BooleanNumber.FALSE;
    const [height, width] = [sheet.rows.length + SPARE_ROWS, sheet.rows[0].length + SPARE_COLUMNS];
    return workbook.create(name, height, width, { index, sheet: { ...worksheetData(sheet), hidden } }).getSheetId();
  });
  workbook.setActiveSheet(added[sheets.indexOf(shown)]).getRange(0, 0, shown.rows.length, shown.rows[0].length).activate();
  const incomplete = sheets.find((sheet) => sheet.uncalculated);
  return incomplete && uncalculatedMessage(incomplete);
}

/** Numbers without their format, and dates as 2024-01-31. Univer holds TRUE as 1. */
function exported(value: OutputCell, sheet: FWorksheet, row: number, column: number): OutputCell {
  if (typeof value !== 'number') return value;
  if (sheet.getSheet().getCell(row, column)?.t === CellValueType.BOOLEAN) return value === 1 ? 'TRUE' : 'FALSE';
  if (!numfmt.isDateFormat(sheet.getRange(row, column).getNumberFormat())) return value;
  return numfmt.format(Number.isInteger(value) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss', value);
}

/** Spilled cells lie outside what Univer counts as the sheet's data, so every cell is looked at. */
function valuesOnSheet(sheet: FWorksheet): OutputCell[][] {
  const values = sheet.getRange(0, 0, sheet.getMaxRows(), sheet.getMaxColumns()).getValues();
  const rows = values.map((cells, row) => cells.map((value, column) => exported(value ?? '', sheet, row, column)));
  const filledLength = (cells: OutputCell[]): number =>
    cells.reduce<number>((length, cell, index) => (cell === '' ? length : index + 1), 0);
  const width = rows.reduce((widest, cells) => Math.max(widest, filledLength(cells)), 1);
  while (rows.length > 1 && filledLength(rows[rows.length - 1]) === 0) rows.pop();
  return rows.map((cells) => cells.slice(0, width));
}

export function saveCsv(sheet: FWorksheet): void {
  const rows = valuesOnSheet(sheet);
  const link = document.createElement('a');
  // Excel reads UTF-8 only after a byte-order mark.
  link.href = URL.createObjectURL(new Blob(['\ufeff', writeCsv(rows)], { type: 'text/csv' }));
  link.download = `${sheet.getSheetName()}.csv`;
  link.click();
  URL.revokeObjectURL(link.href);
}
