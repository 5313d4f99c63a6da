/** From what the user selected to the cells that are forecast. */
import { isBlank, kindOf } from '../../functions';
import { type Area, type Rect, intersect, rect } from '../host/area';
import { hostFailure } from '../host/failure';
import type { Host } from '../host/host';
import { MAX_CELLS, type Read, type Source, hasValue } from './source';
import { tableAround } from './table-around';

const MAX_PADDING_CELLS = 500;
/** The most cells that a title has, and the most rows between it and its table. */
const TITLE = { cells: 12, gap: 6 };

/** Reads a selection: one cell grows to its table, and whole columns shrink to the cells in use. `null` if it is empty. */
export async function readSource(host: Host, selection: Area): Promise<Source | null> {
  const { sheetName, used, region } = await host.survey(selection);
  if (!used) return null;
  const read = async (range: Rect): Promise<Source> => {
    if (range.rows * range.columns > MAX_CELLS) throw hostFailure('too-large');
    return { ...(await host.read({ ...range, sheetId: selection.sheetId })), sheetId: selection.sheetId, sheetName, range };
  };

  const single = selection.rows === 1 && selection.columns === 1;
  const range = single ? intersect(region, used) : clip(selection, used);
  if (!range) return null;
  const source = single ? await tableAround(range, used, read) : await read(range);
  const below = single && isTitle(source) ? await firstLineBelow(source.range, used, read) : null;
  if (below) return readSource(host, { ...below, sheetId: selection.sheetId });
  return source.cells.some(hasValue) ? source : null;
}

/** Keeps modest padding, which may be periods still to come. */
function clip(selection: Rect, used: Rect): Rect | null {
  const inUse = intersect(selection, used);
  if (!inUse) return null;
  const { row, column, rows, columns } = selection;
  return rows * columns <= inUse.rows * inUse.columns + MAX_PADDING_CELLS ? { row, column, rows, columns } : inUse;
}

/** A report opens with its title selected. */
function isTitle({ cells }: Source): boolean {
  const filled = cells.flat().filter((cell) => !isBlank(cell));
  return filled.length > 0 && filled.length <= TITLE.cells && filled.every((cell) => kindOf(cell) === 'text');
}

/** The second filled cell of the first row below a title that has one. */
async function firstLineBelow(title: Rect, used: Rect, read: Read): Promise<Rect | null> {
  const range = intersect(rect(title.row + title.rows, used.column, TITLE.gap, used.columns), used);
  if (!range) return null;
  const filled = (await read(range)).cells.map((line) => [...line.keys()].filter((column) => !isBlank(line[column])));
  const row = filled.findIndex((columns) => columns.length > 1);
  return row < 0 ? null : rect(range.row + row, range.column + filled[row][1]);
}
