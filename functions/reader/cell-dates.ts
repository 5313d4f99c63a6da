/** Cells seen as possible dates. */
import { isBlank, isDate, tidy, type Cell } from '../cells';
import { DAY_MS } from '../dates/days';
import { readAnyLabel, splitTime, withoutFootnote } from '../dates/labels';
import { isYear, stampOfDay, type Stamp } from '../dates/stamp';
import { isVacant, kindOf } from './numbers';
import { textAt, type View } from './view';

/** `01.2024` and SAP's `001.2024` are months, although they would pass for a number. */
const MONTH_DOT_YEAR = /^0(?:0?[1-9]|1[0-2])\.(?:19|20)\d\d$/;

/** The cell's value if it is a bare number, even one kept as text or with a footnote. */
export function plainNumber(cell: Cell): number | null {
  if (typeof cell === 'number') return Number.isFinite(cell) ? cell : null;
  if (typeof cell !== 'string') return null;
  const text = withoutFootnote(tidy(cell));
  return /^\d+(?:\.\d+)?$/.test(text) && !MONTH_DOT_YEAR.test(text) ? Number(text) : null;
}

export function stampOfDateCell(date: Date): Stamp | null {
  const stamp = stampOfDay(Math.round(date.getTime() / DAY_MS));
  return isYear(stamp.year) ? stamp : null;
}

/** A date, a serial number or a text without its time of day. */
export function withoutTime(cell: Cell): Cell {
  if (isDate(cell)) return new Date(DAY_MS * Math.floor(cell.getTime() / DAY_MS));
  if (typeof cell === 'number') return isYear(Math.floor(cell)) ? cell : Math.floor(cell + 1e-6);
  return typeof cell === 'string' && cell.includes(':') ? splitTime(tidy(cell)).date : cell;
}

/** The period that a cell names beyond doubt: it is a `Date`, or text that is a date and no number. */
export function evidentStamp(cell: Cell): Stamp | null {
  if (isDate(cell)) return stampOfDateCell(cell);
  if (typeof cell !== 'string') return null;
  return kindOf(cell) === 'text' || MONTH_DOT_YEAR.test(tidy(cell)) ? readAnyLabel(cell) : null;
}

/** `2024`, `FY24` or `2023/24`. */
export function yearIn(cell: Cell): number | null {
  const number = plainNumber(cell);
  if (number !== null) return isYear(number) && number > 1600 ? number : null;
  const stamp = evidentStamp(cell);
  return stamp?.precision === 'year' ? stamp.year : null;
}

/** What a column holds, judged from its first cells. */
export interface Profile {
  column: number;
  /** The last text above the first number or date. */
  header: string;
  /** Bare numbers, in order. */
  numbers: number[];
  stamps: Stamp[];
  /** Counts of the remaining cells: amounts such as `$1,234`, and anything else. */
  amounts: number;
  others: number;
}

export function profileOf(view: View, column: number, sampleSize: number): Profile {
  const profile: Profile = { column, header: '', numbers: [], stamps: [], amounts: 0, others: 0 };
  let seen = 0;
  for (let line = view.first; line <= view.last && seen < sampleSize && profile.others < 4 * sampleSize; line++) {
    const cell = view.at(line, column);
    if (isVacant(cell)) continue;
    const number = plainNumber(cell);
    const stamp = number === null ? evidentStamp(cell) : null;
    if (number !== null) profile.numbers.push(number);
    else if (stamp) profile.stamps.push(stamp);
    else if (kindOf(cell) === 'number') profile.amounts++;
    else {
      profile.others++;
      // One number or date above it may be part of a title.
      if (seen === 0 || (seen === 1 && profile.header === '')) profile.header = textAt(view, line, column);
      continue;
    }
    seen++;
  }
  return profile;
}

export function holdsEvidentDates({ stamps, numbers, amounts, others }: Profile): boolean {
  const outweighsNumbers = 2 * stamps.length >= numbers.length + amounts;
  const outweighsText = stamps.length >= 6 || stamps.length >= others - 2;
  return stamps.length >= 2 && outweighsNumbers && outweighsText;
}

/** How many different days or periods the whole column holds. The first cells of stacked series may all be one period. */
export function varietyOf(view: View, { column, others }: Profile): number {
  const seen = new Set<Cell>();
  for (let line = view.first; line <= view.last; line++) {
    const cell = withoutTime(view.at(line, column));
    if (!isBlank(cell)) seen.add(isDate(cell) ? cell.getTime() : cell);
  }
  return Math.max(1, seen.size - others);
}
