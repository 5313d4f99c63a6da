import type { Rect } from '../../taskpane/sheet/area';

/** Days between the first days of Excel's two date systems. */
export const OFFSET_1904 = 1462;

export function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Rect): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** The setting itself is not in the released API, but the workbook's own DATE function follows it. */
export async function uses1904(context: Excel.RequestContext): Promise<boolean> {
  const millennium = context.workbook.functions.date(2000, 1, 1);
  millennium.load('value');
  await context.sync();
  return millennium.value === 36526 - OFFSET_1904;
}
