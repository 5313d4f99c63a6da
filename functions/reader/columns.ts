/** What each column beside the dates holds: a series, or something else. */
import { cellText, quoted, type Cell } from '../cells';
import { share } from '../lists';
import { SAMPLE_SIZE, type Axis } from './axis';
import { evidentStamp, plainNumber } from './cell-dates';
import { isVacant, kindOf, type CellKind } from './numbers';
import { followTime, judgeNumbers } from './numeric-dates';
import { columnWord, dataError, textAt, type View } from './view';
import { namesRemarks, timeUnitOf, type TimeUnit } from './words';

const PARTS_OF_TIME: Partial<Record<TimeUnit, number>> = { quarter: 4, month: 12, week: 53, day: 366 };

export type ColumnUse = 'series' | 'empty' | 'text' | 'dates';

/** The first cells of a column that hold anything. */
export function sampleOf(view: View, lines: readonly number[], column: number): Cell[] {
  const cells: Cell[] = [];
  for (let i = 0; i < lines.length && cells.length < SAMPLE_SIZE; i++) {
    if (!isVacant(view.at(lines[i], column))) cells.push(view.at(lines[i], column));
  }
  return cells;
}

/** A column is given up as text after this many words without a number. */
const MOST_WORDS = 1000;

/** Whether any of a column's cells on these lines is of one of the kinds. */
export function holdsAny(view: View, lines: readonly number[], column: number, kinds: CellKind[] = ['number']): boolean {
  let words = 0;
  for (const line of lines) {
    const kind = kindOf(view.at(line, column));
    if (kinds.includes(kind)) return true;
    if (kind === 'text' && ++words > MOST_WORDS) break;
  }
  return false;
}

/** What a column beside the dates is. Any doubt makes it a series, whose faults are then named cell by cell. */
export function useOfColumn(
  view: View,
  lines: number[],
  column: number,
  header: string,
  axis: Axis | null,
  date1904: boolean,
): ColumnUse {
  const cells = sampleOf(view, lines, column);
  if (cells.length === 0) return 'empty';
  if (share(cells, (cell) => evidentStamp(cell) !== null) > 0.5) return 'dates';
  const words = share(cells, (cell) => kindOf(cell) === 'text');
  if (words > 0 && namesRemarks(header) && (words >= 0.5 || !header.includes(' '))) return 'text';
  if (words > 0.5 && !holdsAny(view, lines, column, ['number', 'error'])) {
    const isLabel = axis === null && view.columns.indexOf(column) === 0;
    const startWithDigits = share(cells, (cell) => /^[-+($€£ ]*\d/.test(cellText(cell))) > 0.8;
    const seldomRepeat = 2 * new Set(cells).size > cells.length;
    return startWithDigits && seldomRepeat && !isLabel ? 'series' : 'text';
  }
  if (!axis) return 'series';
  const numbers = cells.flatMap((cell) => plainNumber(cell) ?? []);
  const unit = timeUnitOf(header);
  const wholeNumbers = numbers.length === cells.length && numbers.every(Number.isInteger);
  if (!wholeNumbers) return 'series';
  if (unit !== null && numbers.every((number) => number >= 1 && number <= (PARTS_OF_TIME[unit] ?? 0))) return 'dates';
  const verdict = judgeNumbers(numbers, header, false, date1904);
  if (verdict?.confidence !== 'sure' && verdict?.code !== 'count') return 'series';
  // A list of events has other dates and times of day. Where each line is a period, the header alone does not decide.
  const dates = lines.slice(0, SAMPLE_SIZE).map((line) => cellText(axis.labelAt(line)));
  const isList = !view.across && new Set(dates).size < dates.length;
  return isList || followTime(numbers, unit, date1904) ? 'dates' : 'series';
}

/** Labels that look like dates in a spelling that is not known might run newest first, so they are not passed over. */
export function checkLabels(view: View, lines: number[], column: number): void {
  const labels = lines.map((line) => textAt(view, line, column)).filter((label) => label !== '');
  const mostlyLabelled = 2 * labels.length >= lines.length && 2 * new Set(labels).size >= labels.length;
  if (!mostlyLabelled || share(labels, (label) => /\d/.test(label)) < 0.8) return;
  const numbers = labels.map((label) => Number(/^\D*(\d+)\D*$/.exec(label)?.[1]));
  if (numbers.every((number, i) => i === 0 || number > numbers[i - 1])) return;
  const problem =
    `${columnWord(view.across)} ${column + 1} has labels such as ${quoted(labels[0])} that cannot be read as dates. ` +
    'Write them like 2024-01 or 2024-01-31';
  // A label's largest number is its year, if it has one.
  const yearOf = (label: string): number => Math.max(...(label.match(/\d+/g) ?? []).map(Number));
  if (yearOf(labels[0]) > yearOf(labels[labels.length - 1])) {
    throw dataError('unreadable-dates', `${problem}. They seem to run newest first, so the values cannot be taken in order.`);
  }
  const periods = labels.map((label) => /^.*\d/.exec(label)?.[0]);
  if (share(periods, (period, i) => period === periods[i - 1] && labels[i] !== labels[i - 1]) >= 1 / 3) {
    throw dataError(
      'unreadable-dates',
      `${problem}. Each period seems to have several, so put the rest of each label beside its date.`,
    );
  }
  throw dataError('unreadable-dates', `${problem}, or add dates=no to take the values in order, oldest first.`, ['dates=no']);
}
