/** A sheet of an opened file, as a spreadsheet would hold it. */
import { SarmaError } from '../../src';
import type { Cell, Grid } from '../cells';
import { DAY_MS, dayOfSerial } from '../dates/days';
import { MAX_CELLS } from '../reader/view';

export interface SheetCell {
  /** A formula's stored result. An error is its text, and a date is its serial number in the 1900 system. */
  value: string | number | boolean;
  /** The number format's code, unless that is `General`. */
  format?: string;
}

/** Rows and columns count from 0, and the ends are included. */
export interface Block {
  startRow: number;
  startColumn: number;
  endRow: number;
  endColumn: number;
}

export interface Sheet {
  name: string;
  hidden: boolean;
  /** A rectangle from A1 to the last row and column that hold a value. */
  rows: (SheetCell | undefined)[][];
  merges: Block[];
  /** The address of the first formula that was saved without its result. Such cells are blank. */
  uncalculated?: string;
  /** Why the sheet cannot be taken whole. Its `rows` then have holes, and no padding. */
  tooLarge?: string;
}

/** Quoted and escaped text, padding, and bracketed colours, locales and conditions say nothing of a number's kind. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|am\/pm/gi;

export function formatKind(format = ''): 'date' | 'percent' | 'number' {
  const code = format.replace(LITERALS, '');
  // Beside hours or seconds, `m` is minutes, and a time alone is a duration.
  if (/[dy]/i.test(code) || (/m/i.test(code) && !/[hs[]/i.test(code))) return 'date';
  return code.includes('%') ? 'percent' : 'number';
}

/** A percentage is written out as one, which is how the range reader knows a share. */
function cellOf({ value, format }: SheetCell): Cell {
  if (typeof value !== 'number' || format === undefined) return value;
  const kind = formatKind(format);
  // A link to a blank date gives 0.
  if (kind === 'date' && value !== 0) return new Date(dayOfSerial(value, false) * DAY_MS);
  return kind === 'percent' ? `${Number((100 * value).toPrecision(15))}%` : value;
}

const WHOLE_SHEET: Block = { startRow: 0, startColumn: 0, endRow: Infinity, endColumn: Infinity };

/** A sheet's cells, or a block of them, as a function's `data`, with what the formats say kept in the cells themselves. */
export function gridOf({ rows, tooLarge }: Sheet, { startRow, startColumn, endRow, endColumn } = WHOLE_SHEET): Grid {
  const inside = rows.slice(startRow, endRow + 1);
  const lastColumn = inside.reduce((last, cells) => Math.max(last, Math.min(cells.length - 1, endColumn)), -1);
  const width = Math.max(0, lastColumn + 1 - startColumn);
  if (tooLarge && inside.length * width > MAX_CELLS) throw new SarmaError('bad-file', tooLarge);
  return Array.from(inside, (cells = []) =>
    Array.from({ length: width }, (_, column) => cells[startColumn + column]).map((cell) => (cell ? cellOf(cell) : null)),
  );
}

/** The first sheet in view that has numbers, since a workbook often starts with a cover or with notes. */
export function likeliestSheet(sheets: readonly Sheet[]): Sheet {
  const visible = sheets.filter((sheet) => !sheet.hidden);
  const hasNumbers = ({ rows }: Sheet): boolean => rows.flat().filter((cell) => typeof cell?.value === 'number').length > 2;
  return visible.find(hasNumbers) ?? visible[0] ?? sheets[0];
}

export function uncalculatedMessage({ name, uncalculated }: Sheet): string {
  const cause = `The formula in ${uncalculated} of the sheet "${name}" was saved without its result.`;
  return `${cause} Open the workbook in a spreadsheet, and save it again.`;
}
