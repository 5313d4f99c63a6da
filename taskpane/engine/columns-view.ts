/** The range's columns, found without reading its values, so that a faulty one can be listed and then left out. */
import { type Cell, outlineRange } from '../../functions';
import type { ColumnsView, Query } from './views';

const MARKED_FIGURES = 12;
/** Enough rows to tell account numbers from amounts. */
const ROWS_LOOKED_AT = 500;

function firstNumbers(cells: Cell[][], across: boolean, place: number): number[] {
  const line = across ? cells[place].slice(0, ROWS_LOOKED_AT) : cells.slice(0, ROWS_LOOKED_AT).map((row) => row[place]);
  return line.filter((cell) => typeof cell === 'number');
}

/** A weighted sum of a line's first figures, which a new name or a new month leaves as it is. */
function markOf(numbers: number[]): string {
  const figures = numbers.filter(Boolean).slice(0, MARKED_FIGURES);
  return figures.length === 0 ? '' : figures.reduce((sum, figure, index) => sum + (index + 1) * figure, 0).toPrecision(12);
}

/** Whole numbers of one length, each of which keeps coming back. */
function areCodes(numbers: number[]): boolean {
  const distinct = new Set(numbers).size;
  const isCode = (number: number): boolean =>
    /^\d{3,}$/.test(String(number)) && String(number).length === String(numbers[0]).length;
  return distinct > 1 && numbers.length >= 4 * distinct && numbers.every(isCode);
}

export function columnsView({ cells, options, date1904 }: Query): ColumnsView {
  const { across, series, labels } = outlineRange(cells, options, { date1904 });
  const numbers = series.map(({ number }) => firstNumbers(cells, across, number - 1));
  return {
    values: series.map((column, index) => ({ ...column, mark: markOf(numbers[index]) })),
    labels,
    codes: series.filter((_, index) => series.length > 1 && areCodes(numbers[index])),
  };
}
