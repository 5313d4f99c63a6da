/** Which lines of a view are periods and which columns are series; the rest is titles, totals, remarks and padding. */
import { cellText, quoted, type Cell } from '../cells';
import type { Axis } from './axis';
import { evidentStamp, plainNumber, yearIn } from './cell-dates';
import { holdsAny } from './columns';
import { isVacant, kindOf, type CellKind } from './numbers';
import { dataError, linesBetween, place, textAt, type View } from './view';
import { namesADetail, namesAnEntity, namesATotal, timeUnitOf } from './words';

export interface Body {
  /** The periods, in the range's order. */
  lines: number[];
  /** Lines with numbers but no date, which must turn out to be totals. */
  unlabelled: number[];
  /** Lines with numbers whose label says that they are no period. */
  totals: number[];
  /** A header of numbers, such as account codes. */
  numericHeader?: number;
}

const VALUE_KINDS: CellKind[] = ['number', 'dash', 'error', 'boolean'];

const holds = (view: View, line: number, columns: number[], kinds: CellKind[]): boolean =>
  columns.some((column) => kinds.includes(kindOf(view.at(line, column))));

function noValues(view: View, axis: Axis | null): Error {
  if (axis) {
    const problem = 'it holds dates but no values beside them. Select the values too';
    if (!axis.code) return dataError('no-data', `${problem}.`);
    return dataError('no-data', `${problem}, or add dates=no if these are values.`, ['dates=no']);
  }
  const column = view.columns.filter((each) => !isVacant(view.at(view.last, each))).pop() ?? 0;
  const example = `${place(view, view.last, column)} holds ${quoted(view.at(view.last, column))}`;
  return dataError('no-data', `it holds no numbers (${example}). Select the cells with the history.`);
}

type LineTest = (line: number) => boolean;

/** The most totals and empty columns that stand between two periods. */
const WIDEST_GAP = 3;

/** The last of the blank periods after the figures. Across a statement, they run on past totals and empty columns. */
function lastDated(view: View, from: number, isDated: LineTest): number {
  const next = (line: number): number | undefined =>
    linesBetween(line + 1, Math.min(view.last, line + 1 + WIDEST_GAP)).find(isDated);
  let last = from;
  for (let line = next(last); line !== undefined; line = next(last)) {
    // One date alone beyond a gap may be the day of the report.
    const runsOn = view.across && (last > from || next(line) !== undefined);
    if (line > last + 1 && !runsOn) break;
    last = line;
  }
  return last;
}

/** `isDated` says whether a label is a date at all, and `isAside` whether a line without one is known to be no period. */
export function datedBody(view: View, axis: Axis, isDated: LineTest, isAside: LineTest): Body {
  const columns = view.columns.filter((column) => !axis.columns.includes(column));
  const hasNumber = (line: number): boolean => holds(view, line, columns, ['number']);
  const dated = linesBetween(view.first, view.last).filter(isDated);
  const valueColumns = columns.filter((column) => holdsAny(view, dated, column, VALUE_KINDS));
  const core = dated.filter((line) => holds(view, line, valueColumns, VALUE_KINDS));
  if (core.length === 0) throw noValues(view, columns.length === 0 ? axis : null);
  let [first, last] = [core[0], core[core.length - 1]];
  const undated = view.last - first < 1.5 * core.length ? [] : linesBetween(first, last + 1).filter((line) => !isDated(line));
  // Under dates that are written once, a series may have all its figures in the second sub-column.
  const fillsSubColumns = (column: number): boolean =>
    2 * undated.filter((line) => holds(view, line, [column], ['number'])).length > core.length;
  const numeric = columns.filter((column) => holdsAny(view, core, column) || fillsSubColumns(column));
  // A year in the header's corner is a title.
  const isYearLabel = (line: number): boolean => yearIn(axis.labelAt(line)) !== null;
  const isHeader = (line: number): boolean => isYearLabel(line) && !isYearLabel(core[0]) && holds(view, line, numeric, ['text']);
  while (first > view.first && isDated(first - 1) && !isHeader(first - 1)) first--;
  last = lastDated(view, last, isDated);

  const body: Body = { lines: [], unlabelled: [], totals: [] };
  const sortOut = (line: number): void => {
    const label = cellText(axis.labelAt(line));
    const outside = line < first || line > last;
    const totalBeside = label === '' && columns.some((column) => namesATotal(textAt(view, line, column)));
    const isRemark = (line < first && namesADetail(label)) || (outside && !axis.weak && /^[^\d#]+$/.test(label));
    if (namesATotal(label) || totalBeside || isRemark || isAside(line)) body.totals.push(line);
    else if (label === '') body.unlabelled.push(line);
    else {
      const where = place(view, line, axis.columns[axis.columns.length - 1]);
      throw dataError(
        'bad-date',
        `${where} holds ${quoted(label)}, which is not a date like the others. Correct it or leave it out of the range.`,
      );
    }
  };
  for (let line = first - 1; line >= view.first && hasNumber(line) && !holds(view, line, numeric, ['text']); line--) {
    const corner = cellText(axis.labelAt(line));
    const namesTheSeries = line === view.first && namesAnEntity(corner);
    if (namesTheSeries || timeUnitOf(corner.split(' ')[0]) !== null) {
      body.numericHeader = line;
      break;
    }
    sortOut(line);
  }
  for (const line of linesBetween(first, view.last)) {
    if (line <= last && isDated(line)) body.lines.push(line);
    else if (holds(view, line, numeric, ['number'])) sortOut(line);
  }
  return body;
}

const isRecentYear = (number: number): boolean => Number.isInteger(number) && number > 1900 && number < 2100;

/** Text such as `inf`, or `about 315` next to 317, which is a value and no header or remark. */
function resembles(cell: Cell, neighbour: Cell): boolean {
  if (kindOf(cell) !== 'text') return false;
  if (/^[-+]?(inf|infinity|∞)$/i.test(cellText(cell))) return true;
  const [figure, value] = [cell, neighbour].map((each) => Number(/\d+(?:\.\d+)?/.exec(cellText(each))?.[0]));
  const isShort = cellText(cell).split(' ').length <= 2;
  const mayBeAPeriod = figure <= 12 || isRecentYear(figure);
  return isShort && !mayBeAPeriod && Math.abs(figure / value - 1) < 0.3;
}

/** Text such as `12O` or `1.2.3`. */
const looksMistyped = (cell: Cell): boolean =>
  kindOf(cell) === 'text' && /^[-+($€£]*\d\S*$/.test(cellText(cell)) && !evidentStamp(cell);

/** Whether a line holds only years, unlike the values that follow: a title such as 2024, or a header such as 2023, 2024. */
function holdsOnlyYears(view: View, line: number, next: number): boolean {
  const numbersOn = (at: number): number[] => view.columns.flatMap((column) => plainNumber(view.at(at, column)) ?? []);
  const years = numbersOn(line);
  const consecutive = years.length > 0 && years.every((year, i) => isRecentYear(year) && year === years[0] + i);
  const setApart =
    years.length > 1 || linesBetween(line + 1, next - 1).some((between) => holds(view, between, view.columns, ['text']));
  return consecutive && setApart && numbersOn(next).some((number) => Math.abs(number - years[0]) > 200);
}

export function undatedBody(view: View): Body {
  const filled = linesBetween(view.first, view.last).filter((line) => holds(view, line, view.columns, VALUE_KINDS));
  const yearLine = filled.length > 1 && holdsOnlyYears(view, filled[0], filled[1]) ? filled.shift() : undefined;
  const numericHeader = yearLine === filled[0] - 1 ? yearLine : undefined;
  if (filled.length === 0) throw noValues(view, null);
  const numeric = view.columns.filter((column) => holdsAny(view, filled, column));
  const labels = view.columns.filter((column) => !numeric.includes(column));
  // After the values, only a single word is a label. More are a remark.
  const isLabel = (text: string, column: number): boolean => column < numeric[0] || !text.includes(' ');
  const marksATotal = (text: string, column: number): boolean => namesATotal(text) && isLabel(text, column);
  const isTotal = (line: number): boolean => labels.some((column) => marksATotal(textAt(view, line, column), column));
  const marked = filled.filter(isTotal);
  const totals = new Set(2 * marked.length < filled.length ? marked : []);
  // In a single column, the label of a total stands above it.
  const end = filled[filled.length - 1];
  if (filled.length > 2 && numeric.some((column) => namesATotal(textAt(view, end - 1, column)))) totals.add(end);
  const periods = filled.filter((line) => !totals.has(line));
  let [first, last] = [periods[0], periods[periods.length - 1]];
  const continues = (line: number, from: number): boolean =>
    numeric.some((column) => resembles(view.at(line, column), view.at(from, column)));
  if (first - 2 >= view.first && holds(view, first - 2, numeric, ['text']) && continues(first - 1, first)) first--;
  if (continues(last + 1, last) || numeric.some((column) => looksMistyped(view.at(last + 1, column)))) last++;
  return {
    lines: linesBetween(first, last).filter((line) => !totals.has(line)),
    unlabelled: [],
    totals: [...totals],
    numericHeader,
  };
}
