/** Cells that were read from a sheet, with their place. */
import { type Cell, isBlank } from '../../functions';
import type { Rect } from '../host/area';
import type { Block } from '../host/host';

export interface Source extends Block {
  sheetId: string;
  sheetName: string;
  range: Rect;
}

export type Read = (range: Rect) => Promise<Source>;

/** Above this, reading the cells would keep the user waiting for minutes. */
export const MAX_CELLS = 1_000_000;

export const hasValue = (line: readonly Cell[]): boolean => !line.every(isBlank);

/** The part of a source that lies in `range`. */
export function crop(source: Source, range: Rect): Source {
  const [top, left] = [range.row - source.range.row, range.column - source.range.column];
  const cut = <T>(rows: T[][]): T[][] => rows.slice(top, top + range.rows).map((row) => row.slice(left, left + range.columns));
  return { ...source, cells: cut(source.cells), formats: cut(source.formats), range };
}
