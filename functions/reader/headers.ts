/** The names of the series, from the lines above the values. */
import { tidy } from '../cells';
import type { Body } from './body';
import { evidentStamp } from './cell-dates';
import { kindOf } from './numbers';
import { linesBetween, textAt, type View } from './view';
import { isUnit, looksLikeACode, namesADetail, timeUnitOf } from './words';

export interface Headers {
  /** The line that names the series, if any does. */
  line: number | null;
  /** By column; `''` for a column without a name. */
  names: Map<number, string>;
  /** By column, every header cell above it and their pairs, by any of which an option may name it. */
  aliases: Map<number, string[]>;
}

interface HeaderLine {
  line: number;
  /** What the line is, such as `Title` or `Unit`. */
  label: string;
  cells: string[];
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

const areDistinct = (names: string[]): boolean => new Set(names).size === names.length;

/** Names from several lines, given nearest first. The upper ones may be merged cells. */
function joined([nearest, ...upper]: string[][]): string[] {
  const levels = [...upper.map(spread).reverse(), nearest];
  return nearest.map((_, i) => tidy(levels.map((cells) => cells[i]).join(' ')));
}

/** Of lines in order of preference, those that each tell more of the columns apart, until all are. */
function tellingLines(lines: HeaderLine[]): HeaderLine[] {
  const telling: HeaderLine[] = [];
  let distinct = 1;
  for (const line of lines) {
    const count = new Set(joined([...telling, line].map(({ cells }) => cells))).size;
    if (count > distinct) telling.push(line);
    distinct = Math.max(distinct, count);
  }
  return telling.sort((a, b) => b.line - a.line);
}

/** The lines whose cells make up the names, nearest first: one if it tells the columns apart, else as many as that takes. */
function namingLines(lines: HeaderLine[]): HeaderLine[] {
  const filled = ({ cells }: HeaderLine): string[] => cells.filter((cell) => cell !== '');
  const tellsApart = (line: HeaderLine): boolean => areDistinct(filled(line)) && 2 * filled(line).length > line.cells.length;
  const holdsCodes = (line: HeaderLine): boolean =>
    filled(line).every((cell) => evidentStamp(cell)?.precision === 'day' || (line.cells.length > 1 && looksLikeACode(cell)));

  const usable = lines.filter((line) => !filled(line).every(isUnit) && !namesADetail(line.label));
  // A line of merged cells leaves blanks where the line below it has names.
  const isMergedOver = (line: HeaderLine, i: number): boolean =>
    usable[i - 1]?.cells.some((cell, column) => cell !== '' && line.cells[column] === '');
  const complete = usable.filter((line, i) => tellsApart(line) && !isMergedOver(line, i));
  const chosen =
    complete.find(({ label }) => timeUnitOf(label) !== null) ?? complete.find((line) => !holdsCodes(line)) ?? complete[0];
  if (chosen) return [chosen];
  const nearestTwo = usable.length > 0 ? usable.slice(0, 2) : lines.slice(0, 1);
  if (nearestTwo.length === 0 || areDistinct(joined(nearestTwo.map(({ cells }) => cells)))) return nearestTwo;
  const telling = tellingLines([...usable, ...lines.filter((line) => !usable.includes(line))]);
  return telling.length > 0 ? telling : nearestTwo;
}

/** Names in the last column, where none stand before the periods: the first column after them with a word for every series. */
function namesAfter(view: View, { lines }: Body, columns: number[]): number[] {
  const namesAll = (line: number): boolean => columns.every((column) => kindOf(view.at(line, column)) === 'text');
  return linesBetween(lines[lines.length - 1] + 1, view.last)
    .filter(namesAll)
    .slice(0, 1);
}

/** Labels that are indented by a column a level: no row has more than one. */
function steppedNames(view: View, lines: HeaderLine[]): string[] | null {
  if (!view.across || lines.length < 2) return null;
  const labels = lines[0].cells.map((_, i) => lines.map(({ cells }) => cells[i]).filter(Boolean));
  return labels.every(({ length }) => length <= 1) ? labels.map(([label = '']) => label) : null;
}

/** The lines that are joined in pairs to give further names. */
const LINES_PAIRED = 5;

/** `labelColumn` holds the dates or row labels; what it says on a header line tells what that line is. */
export function readHeaders(view: View, body: Body, columns: number[], labelColumn?: number): Headers {
  const before = body.numericHeader === undefined ? headerLines(view, body.lines[0], columns) : [body.numericHeader];
  const found = before.length === 0 && view.across ? namesAfter(view, body, columns) : before;
  const lines = found.map((line) => ({
    line,
    label: labelColumn === undefined ? '' : textAt(view, line, labelColumn),
    cells: columns.map((column) => textAt(view, line, column)),
  }));
  const naming = namingLines(lines);
  // A header that is merged downward leaves the lower line blank.
  const above = lines[lines.indexOf(naming[0]) + 1];
  const joinedNames =
    naming.length > 0 ? joined(naming.map(({ cells }) => cells)).map((name, i) => name || (above?.cells[i] ?? '')) : [];
  const names = steppedNames(view, lines) ?? joinedNames;
  const nearest = lines.slice(0, LINES_PAIRED).map(({ cells }) => cells);
  const pairs = nearest.flatMap((lower, i) => nearest.slice(i + 1).map((upper) => joined([lower, upper])));
  const otherNames = [...lines.map(({ cells }) => cells), ...pairs, joinedNames];
  return {
    line: naming[0]?.line ?? null,
    names: new Map(columns.map((column, i) => [column, names[i] ?? ''])),
    aliases: new Map(columns.map((column, i) => [column, otherNames.map((each) => each[i] ?? '')])),
  };
}
