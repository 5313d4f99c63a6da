/** A column's cells as numbers, with NaN for a missing value. */
import { quoted, type Cell } from '../cells';
import { middleValue } from '../dates/calendar';
import type { ReadingOptions, Source } from './types';
import { decimalMarkOf, isAmbiguous, kindOf, readNumberText, type DecimalMark, type NumberText } from './numbers';
import { columnWord, dataError, place, type View } from './view';
import { namesAPercentage } from './words';

/** Squares and sums of squares of larger values would overflow. */
export const LARGEST_VALUE = 1e100;

/** Whether "1,234" is about a thousand or about one, judged by the column's plain values. */
function markBySize(doubtful: NumberText[], certain: number[]): DecimalMark | undefined {
  const sizes = certain.filter((value) => value !== 0).map(Math.abs);
  if (sizes.length < 2) return undefined;
  const distance = (mark: DecimalMark): number =>
    Math.abs(Math.log10(middleValue(doubtful.map((number) => Math.abs(number[mark]))) / middleValue(sizes)));
  return (['point', 'comma'] as const).find((mark) => distance(mark) < 0.7);
}

function refusal(view: View, line: number, column: number, cell: Cell): Error {
  const holds = `${place(view, line, column)} holds ${quoted(cell)}`;
  const leaveOut = view.gridCells ? '' : `, or leave the ${columnWord(view.across)} out with ignore=${column + 1}`;
  switch (kindOf(cell)) {
    case 'dash':
      return dataError(
        'dash',
        `${holds}, which means zero in a ledger and missing in statistics. Add dash=zero or dash=missing.`,
      );
    case 'error':
      return dataError('error-cell', `${holds}, an error. Mend that cell, clear it to count it as missing${leaveOut}.`);
    case 'number':
      return dataError('bad-value', `${holds}, which is beyond the limit of ${LARGEST_VALUE}. Correct it or use larger units.`);
    default:
      return dataError('bad-value', `${holds}, which is not a number. Correct it, clear it to count it as missing${leaveOut}.`);
  }
}

export function readValues(view: View, lines: readonly number[], column: number, options: ReadingOptions): Float64Array {
  const values = new Float64Array(lines.length).fill(NaN);
  const texts: { index: number; number: NumberText }[] = [];
  lines.forEach((line, index) => {
    const cell = view.at(line, column);
    const kind = kindOf(cell);
    const number = kind === 'number' && typeof cell === 'string' ? readNumberText(cell) : null;
    if (number && !(Math.abs(number.point || number.comma) > LARGEST_VALUE)) {
      if (number.point === number.comma) values[index] = number.point;
      else texts.push({ index, number });
    } else if (typeof cell === 'number' && Math.abs(cell) <= LARGEST_VALUE) values[index] = cell;
    else if (kind === 'dash' && options.dash) values[index] = options.dash === 'zero' ? 0 : NaN;
    else if (kind !== 'blank' && kind !== 'missing') throw refusal(view, line, column, cell);
  });
  if (texts.length === 0) return values;

  const numbers = texts.map(({ number }) => number);
  const mark =
    options.decimal ??
    decimalMarkOf(numbers) ??
    markBySize(
      numbers,
      Array.from(values).filter((value) => !Number.isNaN(value)),
    );
  for (const { index, number } of texts) {
    values[index] = mark ? number[mark] : NaN;
    if (!Number.isNaN(values[index])) continue;
    const holds = `${place(view, lines[index], column)} holds ${quoted(view.at(lines[index], column))}`;
    throw isAmbiguous(number)
      ? dataError(
          'ambiguous-number',
          `${holds}, which could be ${number.point} or ${number.comma}. Add decimal=point or decimal=comma.`,
        )
      : dataError('bad-value', `${holds}, but the other numbers have a decimal ${mark}. Write them all in one way.`);
  }
  return values;
}

/** What stands for 100% where a series is a share: 1 if its values are written with %, and 100 if only its header has it. */
export function fullShareOf(view: View, lines: readonly number[], source: Source): 1 | 100 | undefined {
  const isPercentage = (cell: Cell): boolean => typeof cell === 'string' && /[%％]/.test(cell);
  if (lines.some((line) => isPercentage(view.at(line, source.number - 1)))) return 1;
  return [source.header, ...source.aliases].some(namesAPercentage) ? 100 : undefined;
}
