/** Totals that carry no label, found by their arithmetic. Each series is a column of values over the same lines. */
import { evidentStamp } from './cell-dates';
import type { Parts } from './layout';
import { quoteName } from './names';
import type { ReadingOptions, Source } from './types';
import { readValues } from './values';
import { dataError, lineWord, linesBetween, nameLines, place, textAt } from './view';

type Columns = readonly Float64Array[];

interface Block {
  sum: number;
  largest: number;
  terms: number;
}

function blockOf(values: Float64Array, indices: readonly number[]): Block {
  const block = { sum: 0, largest: 0, terms: 0 };
  for (const index of indices) {
    if (values[index] === 0 || Number.isNaN(values[index])) continue;
    block.sum += values[index];
    block.largest = Math.max(block.largest, Math.abs(values[index]));
    block.terms++;
  }
  return block;
}

/** Totals pasted as values are rounded, so a total that towers over its terms is given some slack. */
function isSum(value: number, { sum, largest }: Block): boolean {
  return Math.abs(value - sum) <= (Math.abs(sum) >= 3 * largest ? 1e-3 : 1e-10) * Math.max(Math.abs(sum), largest);
}

/** Whether `totals`, one for each series, are the sums or the means over `indices`. */
function summarises(totals: readonly number[], columns: Columns, indices: readonly number[]): boolean {
  const known = columns.map((values) => indices.map((index) => values[index]).filter((value) => !Number.isNaN(value)));
  const varies = known.map((values) => values.some((value) => value !== values[0]));
  return columns.some((values, k) => {
    const block = blockOf(values, indices);
    // In a column that never changes, such as a flat fee, every line equals the mean.
    const showsMean = varies[k] || !varies.includes(true);
    return block.terms >= 2 && (isSum(totals[k], block) || (showsMean && isSum(totals[k] * known[k].length, block)));
  });
}

/** A sum that cannot be chance: it is far larger than any term, or gains and losses add up to it to the last decimal. */
function isTotalAt(columns: Columns, index: number, indices: readonly number[], fewestTerms: number): boolean {
  return columns.some((values) => {
    const block = blockOf(values, indices);
    const value = values[index];
    if (block.terms < fewestTerms || value === 0 || !isSum(value, block)) return false;
    if (Math.abs(value) >= (fewestTerms / 2) * block.largest) return true;
    const hasDecimals = Math.abs(value * 10 - Math.round(value * 10)) > 1e-6;
    const recurs = indices.some((other) => Math.abs(values[other] / value - 1) < 1e-9);
    return hasDecimals && !recurs && indices.some((other) => values[other] * value < 0);
  });
}

const indicesFrom = (from: number, length: number): number[] => linesBetween(from, from + length - 1);

/** Subtotals after every 3, 4 or 12 values from the first on. */
function subtotals(columns: Columns, length: number): number[] {
  for (const size of [12, 4, 3]) {
    const indices = indicesFrom(0, Math.floor(length / (size + 1))).map((block) => block * (size + 1) + size);
    if (!indices.every((index) => isTotalAt(columns, index, indicesFrom(index - size, size), 3))) continue;
    // Equal sums are a season that repeats exactly.
    if (columns.some((values) => new Set(indices.map((index) => values[index])).size > 1)) return indices;
  }
  return [];
}

/** Positions of the subtotals, if `withSubtotals`, and of a grand total at either end. */
function findUnlabelledTotals(columns: Columns, withSubtotals: boolean): number[] {
  const filled = indicesFrom(0, columns[0].length).filter((index) => columns.some((values) => !Number.isNaN(values[index])));
  if (filled.length === 0) return [];
  const last = filled[filled.length - 1];
  const found = withSubtotals ? subtotals(columns, last + 1) : [];
  const skipped = new Set(found);
  const rest = found.length === 0 ? filled : filled.filter((index) => !skipped.has(index));
  const sumsTheRest = (end: number): boolean => {
    const others = rest.filter((index) => index !== end);
    return !skipped.has(end) && isTotalAt(columns, end, others, 6);
  };
  const grand = [last, filled[0]].find(sumsTheRest);
  return grand === undefined ? found : [...found, grand];
}

/** The columns of values, over the lines that are periods. */
export interface ValueLines {
  lines: number[];
  sources: Source[];
  columns: Columns;
}

/** The option that takes the dates from another column, where one has a date on this line. */
function otherDatesOffer({ view, axis, headerLine, unused }: Parts, line: number): string[] {
  const header = headerLine === null || axis?.columns.length !== 1 ? '' : textAt(view, headerLine, axis.columns[0]);
  const hasOther = unused.some(({ use, number }) => use === 'dates' && evidentStamp(view.at(line, number - 1))?.year);
  return hasOther && header !== '' ? [`ignore=${quoteName(header)}`] : [];
}

function missingDate(parts: Parts, line: number, options: ReadingOptions): Error {
  const { view, axis, body } = parts;
  const word = lineWord(view.across);
  // As many undated lines as dated ones are no totals.
  const skip = options.totals || body.unlabelled.length >= body.lines.length ? [] : ['totals=skip'];
  const otherDates = otherDatesOffer(parts, line);
  const sentences = [
    `${place(view, line, axis?.columns[0] ?? 0)} has no date, but there are values beside it. Give every ${word} its date.`,
    ...otherDates.map((option) => `To use the other column of dates, add ${option}.`),
    ...skip.map((option) => `To leave out totals and every other ${word} without a date, add ${option}.`),
  ];
  return dataError('missing-date', sentences.join(' '), [...otherDates, ...skip]);
}

/** A line with values and no date must be a total: it adds up the lines before it, since the last total or from the start. */
export function checkUndatedLines(parts: Parts, { lines, sources, columns }: ValueLines, options: ReadingOptions): void {
  if (options.totals === 'skip') return;
  const valueAt = (line: number, { number }: Source): number =>
    readValues(parts.view, [line], number - 1, { decimal: 'point', ...options }).values[0];
  let next = 0;
  for (const line of parts.body.unlabelled) {
    const totals = sources.map((source) => valueAt(line, source));
    if (totals.every(Number.isNaN)) continue;
    const block: number[] = [];
    while (lines[next] < line) block.push(next++);
    const isTotal = summarises(totals, columns, block) || summarises(totals, columns, [...lines.keys()]);
    if (!isTotal) throw missingDate(parts, line, options);
  }
}

/** The positions of the lines that only add up the others. One that has a date is refused until an option settles it. */
export function findTotals({ view, axis }: Parts, { lines, columns }: ValueLines, options: ReadingOptions): number[] {
  const found = options.totals === 'keep' ? [] : findUnlabelledTotals(columns, axis === null);
  if (found.length === 0 || !axis || options.totals === 'skip') return found;
  throw dataError(
    'ambiguous-total',
    `${nameLines(view, [lines[found[0]]])} has a date, but equals the sum of all the others. Add totals=skip if it is a total, or totals=keep.`,
    ['totals=skip', 'totals=keep'],
  );
}
