/** One series kept as a grid, with a line for each year and a column for each month or quarter. */
import { quoted } from '../cells';
import { commonest } from '../dates/calendar';
import { evidentStamp, plainNumber, yearIn } from './marks';
import { kindOf } from './numbers';
import { joinLabel } from './splitDates';
import { dataError, linesBetween, locate, place, textAt, type View } from './view';
import { namesATotal } from './words';

const LINES_SEARCHED = 40;
const MOST_COLUMNS = 60;

/** The columns that a line heads with months or quarters, each named once. */
function partsOfYear(view: View, line: number): number[] {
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
  const numbered = view.columns.filter((column) => plainNumber(view.at(line, column)) !== null);
  return numbered.length === 12 && numbered.every((column, i) => plainNumber(view.at(line, column)) === i + 1) ? numbered : [];
}

function asList(view: View, header: number, yearColumn: number, parts: number[]): View {
  const years = linesBetween(header + 1, view.last).map((line) => ({ line, year: yearIn(view.at(line, yearColumn)) }));
  const dated = years.flatMap(({ line, year }) => (year === null ? [] : [{ line, year }]));
  for (const { line, year } of years) {
    const label = textAt(view, line, yearColumn);
    const isRemark = namesATotal(label) || (line > dated[dated.length - 1].line && !/^\d/.test(label));
    if (year === null && !isRemark && parts.some((column) => kindOf(view.at(line, column)) === 'number')) {
      throw dataError('bad-date', `${place(view, line, yearColumn)} holds ${quoted(label)} where the grid needs a year. Correct it.`);
    }
  }
  const entries = dated.sort((a, b) => a.year - b.year).flatMap(({ line }) => parts.map((column) => ({ line, column })));
  return {
    across: false,
    length: entries.length,
    first: 0,
    last: entries.length - 1,
    columns: [0, 1],
    gridCells: entries.map(({ line, column }) => locate(view, line, column)),
    at(entry, field) {
      if (!entries[entry]) return null;
      const { line, column } = entries[entry];
      return field === 1 ? view.at(line, column) : joinLabel(view.at(line, yearColumn), view.at(header, column), 'month');
    },
  };
}

/** The grid as a list of labels and values, or null if the view is no such grid. */
export function findYearGrid(view: View): View | null {
  if (view.columns.length > MOST_COLUMNS) return null;
  for (const header of linesBetween(view.first, Math.min(view.last - 1, view.first + LINES_SEARCHED))) {
    const parts = partsOfYear(view, header);
    if (parts.length === 0) continue;
    const filled = linesBetween(header + 1, view.last).filter((line) => parts.some((column) => kindOf(view.at(line, column)) === 'number'));
    const holdsYears = (column: number): boolean => 2 * filled.filter((line) => yearIn(view.at(line, column)) !== null).length > filled.length;
    const yearColumn = view.columns.find((column) => column < parts[0] && holdsYears(column));
    return yearColumn === undefined ? null : asList(view, header, yearColumn, parts);
  }
  return null;
}
