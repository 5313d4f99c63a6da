import { type Rect, rect } from '../../taskpane/host/area';

/** The properties to load for `positionOf`. */
export const POSITION = 'rowIndex, columnIndex, rowCount, columnCount';

export function positionOf(range: Excel.Range): Rect {
  return rect(range.rowIndex, range.columnIndex, range.rowCount, range.columnCount);
}

export function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Rect): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** From `Sheet1!A1:B9`, `'Bob''s data'!A:A` or `[Book1]Sheet1!A1`. A sheet's name may hold `!`, but never a bracket. */
export function parseAddress(address: string): { book: string | undefined; sheet: string; cells: string } {
  const split = address.lastIndexOf('!');
  const place = address.slice(0, split).replace(/^'(.*)'$/, (_, name: string) => name.replace(/''/g, "'"));
  const [, book, sheet] = /^(?:.*\[(.*)\])?(.*)$/.exec(place) ?? [];
  return { book, sheet, cells: address.slice(split + 1) };
}
