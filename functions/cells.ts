import { SarmaError } from '../src';

/**
 * A cell as an adapter hands it over. A blank is `null`, `undefined` or `''`; an error cell is its text, such as `'#N/A'`;
 * a `Date` stands for the calendar day whose UTC midnight is nearest.
 */
export type Cell = number | string | boolean | null | undefined | Date;

/** Rows of cells. Short rows count as padded with blanks. */
export type Grid = readonly (readonly Cell[])[];

/** A formula's argument: a range, one cell, or (from JavaScript) a flat list, which is read as a column. */
export type Argument = Cell | Grid | readonly Cell[];

/** Numbers are finite, a blank is `''`, and a date that a function makes is at UTC midnight. */
export type OutputCell = number | string | boolean | Date;

/** A rectangle with at least one cell. */
export type Rows = OutputCell[][];

/** `instanceof` is false for a date passed into an Apps Script library. */
export function isDate(value: unknown): value is Date {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Date]';
}

const INVISIBLE = /[\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g;
/** Anything but printable ASCII with single spaces inside it. */
const UNTIDY = /[^ -~]|^ | $| {2}/;

/** Text without invisible marks or surrounding space, and with each run of spaces as one. */
export function tidy(text: string): string {
  if (!UNTIDY.test(text)) return text;
  return text.replace(INVISIBLE, '').replace(/\s+/g, ' ').trim();
}

export function isBlank(cell: Cell): boolean {
  return cell === null || cell === undefined || cell === '' || (typeof cell === 'string' && tidy(cell) === '');
}

/** A cell as the user would type it. */
export function cellText(cell: Cell): string {
  if (typeof cell === 'string') return tidy(cell);
  if (typeof cell === 'number') return String(cell);
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (cell === null || cell === undefined) return '';
  if (!isDate(cell)) return '(an object)';
  const nearestDay = new Date(cell.getTime() + 43_200_000);
  return Number.isNaN(nearestDay.getTime()) ? '(an invalid date)' : nearestDay.toISOString().split('T')[0];
}

/** A cell quoted for a message, cut short if it is long. */
export function quoted(cell: Cell): string {
  const text = cellText(cell);
  return `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
}

/** What a spreadsheet hands over in place of an argument that it could not work out, and the remedy. */
const UNRESOLVED = new Map<Cell, string>([
  ['#NAME?', 'the spreadsheet does not know a word in it. Put text in double quotes, as in "d=1", and check each sheet’s name'],
  ['#REF!', 'its sheet or its cells do not exist. Check the sheet’s name, or select the range again'],
]);

/** Any argument as rows. A range is not copied. */
export function toGrid(argument: Argument, name: string): Grid {
  const grid = rowsOf(argument, name);
  const cause = grid.length === 1 && grid[0].length === 1 && UNRESOLVED.get(grid[0][0]);
  if (cause) throw new SarmaError('bad-argument', `${name} is ${grid[0][0]}, as ${cause}.`);
  return grid;
}

function rowsOf(argument: Argument, name: string): Grid {
  const list = ArrayBuffer.isView(argument) ? Array.from(argument as unknown as ArrayLike<number>) : argument;
  if (!Array.isArray(list)) return [[list as Cell]];
  if (!list.some(Array.isArray)) return Array.from(list as Cell[], (cell) => [cell]);
  for (const row of list) {
    if (!Array.isArray(row)) throw new SarmaError('bad-argument', `${name}: some rows are not arrays. Give an array of rows.`);
  }
  return list as Grid;
}

/** An input cell handed back as it came, within what a result may hold. */
export function echo(cell: Cell): OutputCell {
  if (typeof cell === 'string' || typeof cell === 'boolean') return cell;
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : '';
  return isDate(cell) && !Number.isNaN(cell.getTime()) ? cell : '';
}

export function transpose<T>(rows: readonly (readonly T[])[]): T[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}
