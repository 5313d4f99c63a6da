/** A series kept as a grid, with a line for each year and a column for each month or quarter. */
import { quoted, type Cell } from '../cells';
import { PERIODS_PER_YEAR } from '../dates/days';
import { hasPeriodMark } from '../dates/stamp';
import { commonest } from '../lists';
import { evidentStamp, plainNumber, yearIn } from './cell-dates';
import { holdsAny } from './columns';
import { kindOf } from './numbers';
import { joinLabel } from './split-dates';
import { dataError, linesBetween, locate, place, textAt, type View } from './view';
import { namesACode, namesAnEntity, namesATotal } from './words';

const LINES_SEARCHED = 40;
const MOST_COLUMNS = 60;

/** The first columns of the list that a grid becomes. */
const FIELDS = ['Period', 'Values'];

/** The columns that a line heads with months, quarters or thirteen periods, each named once. */
function partsOfYear(view: View, line: number): number[] {
  const periods = view.columns.filter((column) => hasPeriodMark(evidentStamp(view.at(line, column))?.parts));
  if (periods.length === PERIODS_PER_YEAR && periods.every((column) => evidentStamp(view.at(line, column))?.year === null))
    return periods;
  const named = view.columns.flatMap((column) => {
    const stamp = evidentStamp(view.at(line, column));
    return stamp && stamp.year === null && stamp.precision !== 'count' ? [{ column, stamp }] : [];
  });
  if (named.length >= 4) {
    const precision = commonest(named.map(({ stamp }) => stamp.precision));
    const parts = named.filter(({ stamp }) => stamp.precision === precision);
    const distinct = new Set(parts.map(({ stamp }) => stamp.month)).size === parts.length;
    return distinct && parts.length >= (precision === 'month' ? 6 : 4) ? parts.map(({ column }) => column) : [];
  }
  const lettered = view.columns.filter((column) => /^[A-Z]$/.test(textAt(view, line, column)));
  if (lettered.map((column) => textAt(view, line, column)).join('') === 'JFMAMJJASOND') return lettered;
  const numbered = view.columns.filter((column) => plainNumber(view.at(line, column)) !== null);
  return numbered.length === 12 && numbered.every((column, i) => plainNumber(view.at(line, column)) === i + 1) ? numbered : [];
}

/** A line's year label, without any words that the next or previous line has too, as in `Sales 2023` and `Sales 2024`. */
function yearLabel(view: View, line: number, column: number): Cell {
  const cell = view.at(line, column);
  const partsOf = (at: number): string[] | null => /^(\D+)((?:19|20)\d\d)$/.exec(textAt(view, at, column));
  const own = yearIn(cell) === null ? partsOf(line) : null;
  return own && [line - 1, line + 1].some((at) => at >= 0 && partsOf(at)?.[1] === own[1]) ? own[2] : cell;
}

interface YearGrid {
  view: View;
  header: number;
  yearColumn: number;
  /** The columns of the months or quarters. */
  parts: number[];
}

/** The lines that have a year. Any other line of numbers must be a total or a remark. */
function yearLines({ view, header, yearColumn, parts }: YearGrid): { line: number; year: number }[] {
  const years = linesBetween(header + 1, view.last).map((line) => ({ line, year: yearIn(yearLabel(view, line, yearColumn)) }));
  const dated = years.flatMap(({ line, year }) => (year === null ? [] : [{ line, year }]));
  for (const { line, year } of years) {
    const label = textAt(view, line, yearColumn);
    const isRemark = namesATotal(label) || (line > dated[dated.length - 1].line && !/^\d/.test(label));
    if (year === null && !isRemark && parts.some((column) => kindOf(view.at(line, column)) === 'number')) {
      const problem = `${place(view, line, yearColumn)} holds ${quoted(label)} where the grid needs a year.`;
      throw dataError('bad-date', `${problem} Correct it.`);
    }
  }
  return dated;
}

/** The columns before the months that may tell one series' years from another's. */
function labelColumns({ view, header, yearColumn, parts }: YearGrid, lines: number[]): number[] {
  const namesALabel = (name: string): boolean => namesAnEntity(name) || namesACode(name);
  const holdsLabels = (column: number): boolean =>
    holdsAny(view, lines, column, ['text']) || namesALabel(textAt(view, header, column));
  return view.columns.filter((column) => column < parts[0] && column !== yearColumn && holdsLabels(column));
}

/** A list of periods and values. Where years repeat, several series are stacked, and the list has their labels and a header. */
function asList(grid: YearGrid): View {
  const { view, header, yearColumn, parts } = grid;
  const years = yearLines(grid);
  const linesOf = (list: typeof years): number[] => list.map(({ line }) => line);
  const yearsRepeat = new Set(years.map(({ year }) => year)).size < years.length;
  const labels = yearsRepeat ? labelColumns(grid, linesOf(years)) : [];
  const isStacked = labels.length > 0;
  const lines = linesOf(isStacked ? years : years.sort((a, b) => a.year - b.year));
  const entries = lines.flatMap((line) => parts.map((column) => ({ line, column })));
  if (isStacked) entries.unshift({ line: header, column: parts[0] });

  const periodAt = (line: number, column: number): Cell => {
    const part = textAt(view, header, column);
    return joinLabel(yearLabel(view, line, yearColumn), part.length > 1 ? part : parts.indexOf(column) + 1, 'month');
  };
  return {
    across: false,
    length: entries.length,
    first: 0,
    last: entries.length - 1,
    columns: linesBetween(0, 1 + labels.length),
    gridCells: entries.map(({ line, column }) => locate(view, line, column)),
    at(entry, field) {
      if (!entries[entry]) return null;
      const { line, column } = entries[entry];
      if (field >= FIELDS.length) return view.at(line, labels[field - FIELDS.length]);
      if (line === header) return FIELDS[field];
      return field === 0 ? periodAt(line, column) : view.at(line, column);
    },
  };
}

/** The grid as a list of labels and values, or null if the view is no such grid. */
export function findYearGrid(view: View): View | null {
  if (view.columns.length < 5 || view.columns.length > MOST_COLUMNS) return null;
  for (const header of linesBetween(view.first, Math.min(view.last - 1, view.first + LINES_SEARCHED))) {
    const parts = partsOfYear(view, header);
    if (parts.length === 0) continue;
    const filled = linesBetween(header + 1, view.last).filter((line) =>
      parts.some((column) => kindOf(view.at(line, column)) === 'number'),
    );
    const holdsYears = (column: number): boolean =>
      2 * filled.filter((line) => yearIn(yearLabel(view, line, column)) !== null).length > filled.length;
    const yearColumn = view.columns.find((column) => column < parts[0] && holdsYears(column));
    return yearColumn === undefined ? null : asList({ view, header, yearColumn, parts });
  }
  return null;
}
