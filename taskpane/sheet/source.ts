/** From what the user selected to the cells that are forecast. */
import { type Cell, isBlank, kindOf, transpose } from '../../functions';
import { hostFailure } from '../host/failure';
import type { Block, Host } from '../host/host';
import { type Area, type Rect, intersect } from '../host/area';

export interface Source extends Block {
  sheetName: string;
  range: Rect;
}

/** Above this, reading the cells would keep the user waiting for minutes. */
const MAX_CELLS = 1_000_000;
/** The longest run of empty rows that a table is followed across. */
const MAX_GAP = 12;
const MAX_PADDING_CELLS = 500;

type Read = (range: Rect) => Promise<Source>;

const hasValue = (line: readonly Cell[]): boolean => !line.every(isBlank);

/**
 * Reads a selection: one cell grows to its table, and whole columns shrink to the cells in use. `null` if it is empty.
 * A block also takes in what has since been typed in the `room` that a live sheet reads.
 */
export async function readSource(host: Host, selection: Area, room: Rect | null = null): Promise<Source | null> {
  const { sheetName, used, region } = await host.survey(selection);
  if (!used) return null;
  const read = async (range: Rect): Promise<Source> => {
    if (range.rows * range.columns > MAX_CELLS) throw hostFailure('too-large');
    return { ...(await host.read({ ...range, sheetId: selection.sheetId })), sheetName, range };
  };

  const single = selection.rows === 1 && selection.columns === 1;
  const range = single ? intersect(region, used) : clip(selection, used);
  if (!range) return null;
  const source = single ? await tableAround(range, used, read) : await blockWithRoom(range, room && intersect(room, used), read);
  return source.cells.some(hasValue) ? source : null;
}

/** Keeps modest padding, which may be periods still to come. */
function clip(selection: Rect, used: Rect): Rect | null {
  const inUse = intersect(selection, used);
  if (!inUse) return null;
  const { row, column, rows, columns } = selection;
  return rows * columns <= inUse.rows * inUse.columns + MAX_PADDING_CELLS ? { row, column, rows, columns } : inUse;
}

/** The part of a source that lies in `range`. */
function crop(source: Source, range: Rect): Source {
  const [top, left] = [range.row - source.range.row, range.column - source.range.column];
  const cut = <T>(rows: T[][]): T[][] => rows.slice(top, top + range.rows).map((row) => row.slice(left, left + range.columns));
  return { ...source, cells: cut(source.cells), formats: cut(source.formats), range };
}

async function blockWithRoom(block: Rect, room: Rect | null, read: Read): Promise<Source> {
  if (!room) return read(block);
  const rows = Math.max(block.rows, room.row + room.rows - block.row);
  const columns = Math.max(block.columns, room.column + room.columns - block.column);
  const source = await read({ ...block, rows, columns });
  const filled = (lines: Cell[][]): number => lines.map(hasValue).lastIndexOf(true) + 1;
  return crop(source, {
    ...block,
    rows: Math.max(block.rows, filled(source.cells)),
    columns: Math.max(block.columns, filled(transpose(source.cells))),
  });
}

/** A lone cell is followed down its column, and failing that along its row. */
async function tableAround(region: Rect, used: Rect, read: Read): Promise<Source> {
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
