/** A block of cells. Rows and columns are counted from 0. */
export interface Rect {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

/** A block on a sheet. The id outlives a change of the sheet's name. */
export interface Area extends Rect {
  sheetId: string;
}

export function rect(row: number, column: number, rows = 1, columns = 1): Rect {
  return { row, column, rows, columns };
}

/** The rows and columns of the largest sheet. */
export const GRID = rect(0, 0, 1_048_576, 16_384);

export function intersect(a: Rect, b: Rect): Rect | null {
  const row = Math.max(a.row, b.row);
  const column = Math.max(a.column, b.column);
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return rows > 0 && columns > 0 ? { row, column, rows, columns } : null;
}

export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** `B2:C9`, or with `anchor` `$B$2:$C$9`. */
export function a1({ row, column, rows, columns }: Rect, anchor: '' | '$' = ''): string {
  const cell = (r: number, c: number): string => `${anchor}${columnLetters(c)}${anchor}${r + 1}`;
  const first = cell(row, column);
  return rows === 1 && columns === 1 ? first : `${first}:${cell(row + rows - 1, column + columns - 1)}`;
}

/** For formulas. Always quoted, since a name such as `Q1` or `2024` needs it as much as one with spaces. */
export function reference(sheetName: string, block: Rect): string {
  return `'${sheetName.replace(/'/g, "''")}'!${a1(block, '$')}`;
}

/** Splits a block into bands of whole rows, each of about `cells` cells at most. */
export function bands(block: Rect, cells: number): Rect[] {
  const height = Math.max(1, Math.floor(cells / block.columns));
  return Array.from({ length: Math.ceil(block.rows / height) }, (_, band) =>
    rect(block.row + band * height, block.column, Math.min(height, block.rows - band * height), block.columns),
  );
}
