/** A column's cells as numbers, with NaN for a missing value. */
import type { ErrorCode } from '../../src';
import { quoted, type Cell } from '../cells';
import { namesAShare } from '../kinds/names';
import { middleValue } from '../lists';
import type { ReadingOptions, Source } from './types';
import { decimalMarkOf, kindOf, readNumberText, type DecimalMark, type NumberText } from './numbers';
import { dataError, place, type View } from './view';

/** Squares and sums of squares of larger values would overflow. */
export const LARGEST_VALUE = 1e100;

const isTooLarge = ({ point, comma }: NumberText): boolean => Math.abs(point || comma) > LARGEST_VALUE;

/** Whether "1,234" is about a thousand or about one, judged by the column's plain values. */
function markBySize(doubtful: NumberText[], certain: Float64Array): DecimalMark | undefined {
  const sizes = Array.from(certain, Math.abs).filter((size) => size > 0);
  if (sizes.length < 2) return undefined;
  const usual = (mark: DecimalMark): number => middleValue(doubtful.map((number) => Math.abs(number[mark])));
  const markNear = (size: number): DecimalMark | undefined =>
    (['point', 'comma'] as const).find((mark) => Math.abs(Math.log10(usual(mark) / size)) < 0.7);
  // Stacked series differ in size, and only the largest come near a thousand.
  return markNear(middleValue(sizes)) ?? markNear(sizes.reduce((a, b) => Math.max(a, b)));
}

export interface ColumnValues {
  /** One for each line; NaN where it is missing or faulty. */
  values: Float64Array;
  /** The positions of the cells that cannot be read. */
  faults: Set<number>;
  /** The decimal mark of the numbers that are text, where they or the options show it. */
  mark?: DecimalMark;
}

export function readValues(view: View, lines: readonly number[], column: number, options: ReadingOptions): ColumnValues {
  const values = new Float64Array(lines.length).fill(NaN);
  const faults = new Set<number>();
  const texts: { index: number; number: NumberText }[] = [];
  lines.forEach((line, index) => {
    const cell = view.at(line, column);
    const kind = kindOf(cell);
    const number = kind === 'number' && typeof cell === 'string' ? readNumberText(cell) : null;
    if (number && !isTooLarge(number)) {
      if (number.point === number.comma) values[index] = number.point;
      else texts.push({ index, number });
    } else if (typeof cell === 'number' && Math.abs(cell) <= LARGEST_VALUE) values[index] = cell;
    else if (kind === 'dash' && options.dash) values[index] = options.dash === 'zero' ? 0 : NaN;
    else if (kind !== 'blank' && kind !== 'missing') faults.add(index);
  });
  if (texts.length === 0) return { values, faults };

  const numbers = texts.map(({ number }) => number);
  const mark = options.decimal ?? decimalMarkOf(numbers) ?? markBySize(numbers, values);
  for (const { index, number } of texts) {
    values[index] = mark ? number[mark] : NaN;
    if (Number.isNaN(values[index])) faults.add(index);
  }
  return { values, faults, mark };
}

/** Why a cell cannot be read. `ignore` is the option that would leave its series out, where that is a remedy. */
export function cellRefusal(view: View, line: number, column: number, mark?: DecimalMark, ignore?: string): Error {
  const cell = view.at(line, column);
  const refusal = (code: ErrorCode, rest: string, offers: string[] = []): Error =>
    dataError(code, `${place(view, line, column)} holds ${quoted(cell)}, ${rest}.`, offers);
  const kind = kindOf(cell);
  const number = kind === 'number' && typeof cell === 'string' ? readNumberText(cell) : null;
  if (number && !isTooLarge(number)) {
    if (mark) return refusal('bad-value', `but the other numbers have a decimal ${mark}. Write them all in one way`);
    const offers = ['decimal=point', 'decimal=comma'];
    return refusal('ambiguous-number', `which could be ${number.point} or ${number.comma}. Add ${offers.join(' or ')}`, offers);
  }
  if (kind === 'number') {
    return refusal('bad-value', `which is beyond the limit of ${LARGEST_VALUE}. Correct it or use larger units`);
  }
  if (kind === 'dash') {
    const offers = ['dash=zero', 'dash=missing'];
    return refusal('dash', `which means zero in a ledger and missing in statistics. Add ${offers.join(' or ')}`, offers);
  }
  const remedies = ignore
    ? `, clear it to count it as missing, or leave its series out with ${ignore}`
    : ', or clear it to count it as missing';
  const offers = ignore ? [ignore] : [];
  if (kind === 'error') return refusal('error-cell', `an error. Mend that cell${remedies}`, offers);
  return refusal('bad-value', `which is not a number. Correct it${remedies}`, offers);
}

/** What stands for 100% where a series is a share: 1 if its values are written with %, and 100 if only its header has it. */
export function fullShareOf(view: View, lines: readonly number[], source: Source): 1 | 100 | undefined {
  const isPercentage = (cell: Cell): boolean => typeof cell === 'string' && /[%％]/.test(cell);
  if (lines.some((line) => isPercentage(view.at(line, source.number - 1)))) return 1;
  return [source.header, ...source.aliases].some(namesAShare) ? 100 : undefined;
}
