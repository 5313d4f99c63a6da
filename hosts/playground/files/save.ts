/** The files that the playground hands to the browser. */
import type { FormulaDataModel, FWorkbook, FWorksheet } from '@univerjs/preset-sheets-core';
import { numfmt } from '@univerjs/presets';
import type { OutputCell } from '../../../functions/cells';
import { writeCsv } from '../../../functions/csv/write';
import { cellsOf, type Content } from '../grid/contents';
import { ask } from '../page/dialog';

function download(name: string, type: string, ...parts: BlobPart[]): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(new Blob(parts, { type })),
    download: name,
  });
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Numbers without their format, and dates as 2024-01-31. */
function csvCell({ value, style }: Content): OutputCell {
  if (typeof value !== 'number' || !numfmt.isDateFormat(style.n?.pattern ?? '')) return value;
  return numfmt.format(Number.isInteger(value) ? 'yyyy-mm-dd' : 'yyyy-mm-dd hh:mm:ss', value);
}

export function saveCsv(sheet: FWorksheet, model: FormulaDataModel): void {
  const cells = cellsOf(sheet, model).filter(({ value }) => value !== '');
  const size = (side: 'row' | 'column'): number => cells.reduce((most, cell) => Math.max(most, cell[side] + 1), 1);
  const width = size('column');
  const rows = Array.from({ length: size('row') }, () => new Array<OutputCell>(width).fill(''));
  for (const cell of cells) rows[cell.row][cell.column] = csvCell(cell);
  // Excel reads UTF-8 only after a byte-order mark.
  download(`${sheet.getSheetName()}.csv`, 'text/csv', '\ufeff', writeCsv(rows));
}

export async function saveXlsx(workbook: FWorkbook, model: FormulaDataModel): Promise<void> {
  const callsSarma = /SARMA\./i.test(JSON.stringify(model.getFormulaData()[workbook.getId()] ?? {}));
  const question = 'SARMA’s formulas calculate only here and with the add-in. Saved as values, their results open anywhere.';
  const kind = callsSarma ? await ask(question, 'Save them as values', 'Keep the formulas') : 'Keep the formulas';
  if (!kind) return;
  const bytes = await (await import('./write-xlsx')).workbookBytes(workbook, model, kind === 'Keep the formulas');
  download(`${workbook.getName()}.xlsx`, 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet', bytes as BlobPart);
}
