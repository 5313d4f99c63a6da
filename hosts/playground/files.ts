/** CSV files in and out. An opened file always gets a sheet of its own. */
import type { FWorkbook, FWorksheet } from '@univerjs/preset-sheets-core';
import { CellValueType, numfmt } from '@univerjs/presets';
import type { OutputCell } from '../../functions/cells';
import { MAX_FILE_BYTES, readCsv } from '../../functions/csv/read';
import { writeCsv } from '../../functions/csv/write';
import { constant, SPARE_COLUMNS, SPARE_ROWS } from './workbook';

/** A name that Excel would accept too, and that no sheet has yet. */
function freeName(fileName: string, workbook: FWorkbook): string {
  const stem =
    fileName
      .replace(/\.[^.]*$/, '')
      .replace(/[:\\/?*[\]'!"]/g, ' ')
      .trim()
      .slice(0, 26)
      .trim() || 'Data';
  const taken = new Set(workbook.getSheets().map((sheet) => sheet.getSheetName().toLowerCase()));
  let name = stem;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem} ${copy}`;
  return name;
}

export async function openCsv(file: File, workbook: FWorkbook): Promise<void> {
  // One byte past the limit is enough to be refused.
  const rows = readCsv(new Uint8Array(await file.slice(0, MAX_FILE_BYTES + 1).arrayBuffer()));
  const cellData = { ...rows.map((row) => ({ ...row.map((cell) => constant(cell)) })) };
  const sheet = workbook.create(freeName(file.name, workbook), rows.length + SPARE_ROWS, rows[0].length + SPARE_COLUMNS, {
    sheet: { cellData },
  });
  workbook.setActiveSheet(sheet);
  sheet.getRange(0, 0, rows.length, rows[0].length).activate();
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
