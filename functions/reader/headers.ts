/** The names of the series, from the lines above the values. */
import { kindOf } from './numbers';
import { textAt, type View } from './view';
import { isUnit, namesADetail, timeUnitOf } from './words';

export interface Headers {
  /** The line that names the series, if any does. */
  line: number | null;
  /** By column; `''` for a column without a name. */
  names: Map<number, string>;
  /** By column, every header cell above it, by any of which an option may name it. */
  aliases: Map<number, string[]>;
}

/** Statistics offices put up to a dozen lines of codes, units and release dates between the names and the values. */
const MOST_HEADER_LINES = 15;

/** The unbroken run of lines with text over the columns, nearest first. */
function headerLines(view: View, firstPeriod: number, columns: number[]): number[] {
  // Over a column, "x" is a name and no missing value.
  const hasText = (line: number): boolean =>
    columns.some((column) => ['text', 'date'].includes(kindOf(view.at(line, column))) || /^x$/i.test(textAt(view, line, column)));
  const isEmpty = (line: number): boolean => view.columns.every((column) => textAt(view, line, column) === '');
  let line = firstPeriod - 1;
  while (line >= Math.max(0, view.first - 1) && !hasText(line)) line--;
  const lines: number[] = [];
  for (; line >= Math.max(0, view.first - 1) && lines.length < MOST_HEADER_LINES && !isEmpty(line); line--) {
    if (hasText(line)) lines.push(line);
  }
  return lines;
}

/** A line's cells, each blank taking the text to its left, as under a merged cell. */
function spread(cells: string[]): string[] {
  let last = '';
  return cells.map((cell) => (last = cell || last));
}

/** `labelColumn` holds the dates or row labels; what it says on a header line tells what that line is. */
export function readHeaders(
  view: View,
  firstPeriod: number,
  columns: number[],
  labelColumn?: number,
  numericHeader?: number,
): Headers {
  const lines = numericHeader === undefined ? headerLines(view, firstPeriod, columns) : [numericHeader];
  const cellsOn = (line: number): string[] => columns.map((column) => textAt(view, line, column));
  const labelOn = (line: number): string => (labelColumn === undefined ? '' : textAt(view, line, labelColumn));
  const naming = lines.filter((line) => !cellsOn(line).every((cell) => cell === '' || isUnit(cell)));
  const usable = naming.filter((line) => !namesADetail(labelOn(line)));
  const tellsApart = (line: number): boolean => {
    const names = cellsOn(line).filter((cell) => cell !== '');
    return new Set(names).size === names.length && 2 * names.length > columns.length;
  };
  const complete = usable.filter(tellsApart);
  const chosen = complete.find((line) => timeUnitOf(labelOn(line)) !== null) ?? complete[0];
  const line = chosen ?? usable[0] ?? lines[0] ?? null;

  let names = line === null ? columns.map(() => '') : cellsOn(line);
  if (chosen === undefined && usable.length > 1) {
    const groups = spread(cellsOn(usable[1]));
    names = names.map((name, i) => `${groups[i]} ${name}`.trim());
  }
  return {
    line,
    names: new Map(columns.map((column, i) => [column, names[i]])),
    aliases: new Map(columns.map((column) => [column, lines.map((each) => textAt(view, each, column))])),
  };
}
