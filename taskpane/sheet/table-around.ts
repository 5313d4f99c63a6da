/** From the region around one selected cell to its whole table. */
import { type Cell, isBlank, kindOf, transpose } from '../../functions';
import { type Rect, rect } from '../host/area';
import { MAX_CELLS, type Read, type Source, crop, hasValue } from './source';
import { FEWEST_PERIODS, statementRows } from './statement';

/** The longest run of empty rows that a table is followed across. */
const MAX_GAP = 12;
/** How far to the left of its periods a statement's labels may start. */
const LABEL_COLUMNS = 3;

export async function tableAround(region: Rect, used: Rect, read: Read): Promise<Source> {
  const left = Math.max(used.column, region.column - LABEL_COLUMNS);
  const strip = rect(used.row, left, used.rows, region.column + region.columns - left);
  if (region.columns < FEWEST_PERIODS || strip.rows * strip.columns > MAX_CELLS) return followed(region, used, read);

  const source = await read(strip);
  const inStrip = (range: Rect): boolean => range.column >= left && range.column + range.columns <= left + strip.columns;
  const readOnce: Read = async (range) => (inStrip(range) ? crop(source, range) : read(range));
  return statementIn(source, region) ?? followed(region, used, readOnce);
}

/** Its labels may stand to the left of the region, where that is only the row of periods. */
function statementIn(strip: Source, region: Rect): Source | null {
  const { row, column, columns } = strip.range;
  const rows = statementRows(strip, region.row - row, region.row + region.rows - 1 - row);
  if (!rows) return null;
  const lines = strip.cells.slice(rows[0], rows[1] + 1);
  let left = region.column - column;
  while (left > 0 && lines.some((line) => !isBlank(line[left - 1]))) left--;
  return crop(strip, rect(row + rows[0], column + left, lines.length, columns - left));
}

/** A lone cell is followed down its column, and failing that along its row. */
async function followed(region: Rect, used: Rect, read: Read): Promise<Source> {
  const source = await grow(region, used, read, region.rows === 1 && region.columns > 1);
  return source.range.rows * source.range.columns === 1 ? grow(region, used, read, true) : source;
}

/** A host's region ends at the first empty row, but in a bare column of values that row is only a missing value. */
async function grow(region: Rect, used: Rect, read: Read, across: boolean): Promise<Source> {
  const strip = across
    ? { ...region, column: used.column, columns: used.columns }
    : { ...region, row: used.row, rows: used.rows };
  const source = await read(strip.rows * strip.columns > MAX_CELLS ? region : strip);
  const { range } = source;
  const lines = across ? transpose(source.cells) : source.cells;
  const start = across ? region.column - range.column : region.row - range.row;
  const first = follow(lines, start, -1);
  const last = follow(lines, start + (across ? region.columns : region.rows) - 1, 1);

  const length = last - first + 1;
  return crop(
    source,
    across ? { ...range, column: range.column + first, columns: length } : { ...range, row: range.row + first, rows: length },
  );
}

/** The last line in one direction that still belongs to the table. */
function follow(lines: Cell[][], edge: number, step: 1 | -1): number {
  for (let next = edge + step; next >= 0 && next < lines.length && Math.abs(next - edge) <= MAX_GAP + 1; next += step) {
    if (!hasValue(lines[next])) continue;
    const adjacent = Math.abs(next - edge) === 1;
    if (!adjacent && !continues(lines[edge], lines[next], step)) break;
    edge = next;
  }
  return edge;
}

/** Whether a line beyond a gap holds more of the same figures, rather than another table's header, a note or a total. */
function continues(edge: readonly Cell[], next: readonly Cell[], step: 1 | -1): boolean {
  const holdsFigures = (line: readonly Cell[]): boolean =>
    line.some((cell) => ['number', 'missing', 'dash', 'date'].includes(kindOf(cell)));
  // A label with a digit, such as Jan 2024, is no mere word.
  const isWord = (cell: Cell): boolean => kindOf(cell) === 'text' && !/\d/.test(String(cell));
  const alike = next.every((cell, column) => isBlank(cell) || isBlank(edge[column]) || isWord(cell) === isWord(edge[column]));
  return holdsFigures(next) && (holdsFigures(edge) ? alike : step === 1);
}
