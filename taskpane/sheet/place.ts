/**
 * Follows a table as its sheet is edited. A name or a binding would be a write, which clears Excel's Undo, so the table is known
 * by a few of its own cells. They are found again even if it moved while the pane was closed.
 */
import { type Cell, cellText, isBlank, transpose } from '../../functions';
import { hash } from '../../functions/hash';
import { type Area, GRID, type Rect, intersect, rect } from '../host/area';
import type { Host } from '../host/host';
import { readSource } from './selection';
import { MAX_CELLS, type Source, crop, hasValue } from './source';

/** A cell whose content no other cell of the table has. Only a hash is kept, so that stored settings hold no figures. */
type Landmark = [row: number, column: number, hash: string];

/** Plain data, to be stored whole. A selection alone is a place too. */
export interface Place {
  selection: Area;
  range?: Rect;
  landmarks?: Landmark[];
  /** The sides of a selected block on which nothing stood. What is typed there belongs to it. */
  open?: { below: boolean; right: boolean };
}

export interface Found {
  place: Place;
  source: Source;
}

interface Move {
  row: number;
  column: number;
  down: number;
  right: number;
}

/** How far a table is looked for. */
const REACH = { rows: 200, columns: 50 };
const LINES_EACH_WAY = 6;
/** A content that stands in more places than this marks none of them. */
const MOST_COPIES = 8;
/** A sheet's table starts within this many rows. */
const TOP_ROWS = 30;

const hashOf = (text: string): string => hash(text).slice(0, 8);
const isOneCell = ({ rows, columns }: Rect): boolean => rows === 1 && columns === 1;
const least = <Item>(items: Item[], cost: (item: Item) => number): Item => items.reduce((a, b) => (cost(b) < cost(a) ? b : a));

/** The rows and columns at which each content stands. */
function positions({ cells, range }: Source): Map<string, [number, number][]> {
  const found = new Map<string, [number, number][]>();
  cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      const text = cellText(cell);
      if (text) (found.get(text) ?? found.set(text, []).get(text))?.push([range.row + row, range.column + column]);
    }),
  );
  return found;
}

/** Of some rows and columns, the outermost among them, the first such cell and a middle one: mostly a label and a figure. */
function landmarksOf(source: Source): Landmark[] {
  const unique = [...positions(source)].flatMap(([text, places]): Landmark[] =>
    places.length > 1 ? [] : [[...places[0], text]],
  );
  const picked = [0, 1].flatMap((axis) => {
    const lines = [...new Set(unique.map((cell) => cell[axis] as number))].sort((a, b) => a - b);
    return Array.from({ length: Math.min(LINES_EACH_WAY, lines.length) }, (_, index) => {
      const line = lines[lines.length > LINES_EACH_WAY ? Math.round((index * (lines.length - 1)) / (LINES_EACH_WAY - 1)) : index];
      const cells = unique.filter((cell) => cell[axis] === line);
      return [cells[0], cells[cells.length >> 1]];
    }).flat();
  });
  return [...new Set(picked)].map(([row, column, text]) => [row, column, hashOf(text)]);
}

/** Another table may have the same labels, so each landmark takes the move that is nearest to the one that most of them share. */
function movesOf(landmarks: Landmark[], around: Source): Move[] {
  const stays = ([row, column, content]: Landmark): boolean =>
    hashOf(cellText(around.cells[row - around.range.row]?.[column - around.range.column])) === content;
  if (landmarks.every(stays)) return [];
  const byHash = new Map([...positions(around)].map(([text, places]) => [hashOf(text), places]));
  const candidates = landmarks
    .map(([row, column, content]) =>
      (byHash.get(content) ?? []).map(([r, c]) => ({ row, column, down: r - row, right: c - column })),
    )
    .filter((moves) => moves.length > 0 && moves.length <= MOST_COPIES);
  // With most of them gone, other figures were pasted over the table, and it is where it was.
  if (4 * candidates.length < landmarks.length) return [];
  const apart = (a: Move, b: Pick<Move, 'down' | 'right'>): number => Math.abs(a.down - b.down) + Math.abs(a.right - b.right);
  const all = candidates.flat().sort((a, b) => apart(a, { down: 0, right: 0 }) - apart(b, { down: 0, right: 0 }));
  const shared = least(all, (move) => -all.filter((other) => apart(move, other) === 0).length);
  const moves = candidates.map((each) => least(each, (move) => apart(move, shared)));
  // A revised figure may be found elsewhere by chance, and then moves alone.
  const hasCompany = (move: Move, way: 'down' | 'right'): boolean =>
    moves.some((other) => other !== move && other[way] === move[way]);
  return moves.filter((move) => hasCompany(move, 'down') && hasCompany(move, 'right'));
}

/** Each edge of a block moves as the landmark nearest to it did. One cell goes to a landmark, since its own row may be gone. */
function moved(selection: Area, moves: Move[]): Area {
  if (moves.every(({ down, right }) => down === 0 && right === 0)) return selection;
  const { row, column, rows, columns, sheetId } = selection;
  if (isOneCell(selection)) {
    const nearest = least(moves, (move) => Math.abs(move.row - row) + Math.abs(move.column - column));
    return { ...rect(nearest.row + nearest.down, nearest.column + nearest.right), sheetId };
  }
  const newRow = (edge: number): number => edge + least(moves, (move) => Math.abs(move.row - edge)).down;
  const newColumn = (edge: number): number => edge + least(moves, (move) => Math.abs(move.column - edge)).right;
  const [top, left] = [newRow(row), newColumn(column)];
  const block = rect(top, left, newRow(row + rows) - top, newColumn(column + columns) - left);
  return { ...(intersect(block, GRID) ?? selection), sheetId };
}

/** How many lines with a value adjoin a block. */
function adjoining(block: Rect, around: Source): { below: number; right: number } {
  const cellsIn = (range: Rect): Cell[][] => {
    const part = intersect(range, around.range);
    return part ? crop(around, part).cells : [[]];
  };
  const run = (lines: Cell[][]): number => [...lines, []].findIndex((line) => !hasValue(line));
  return {
    below: run(cellsIn({ ...block, row: block.row + block.rows, rows: GRID.rows })),
    right: run(transpose(cellsIn({ ...block, column: block.column + block.columns, columns: GRID.columns }))),
  };
}

/** The cells within reach of a range; `null` if there are none, or too many. */
async function readAround(host: Host, { row, column, rows, columns }: Rect, sheetId: string): Promise<Source | null> {
  const { sheetName, used } = await host.survey({ ...rect(row, column), sheetId });
  const near = rect(row - REACH.rows, column - REACH.columns, rows + 2 * REACH.rows, columns + 2 * REACH.columns);
  const range = used && intersect(near, used);
  if (!range || range.rows * range.columns > MAX_CELLS) return null;
  return { ...(await host.read({ ...range, sheetId })), sheetId, sheetName, range };
}

/** The table as it is now, with its place brought up to date. `null` if the cells are empty. */
export async function follow(host: Host, { selection, range, landmarks = [], open }: Place): Promise<Found | null> {
  const around = range || !isOneCell(selection) ? await readAround(host, range ?? selection, selection.sheetId) : null;
  if (around) selection = moved(selection, movesOf(landmarks, around));
  if (around && !isOneCell(selection)) {
    const { below, right } = adjoining(selection, around);
    open ??= { below: below === 0, right: right === 0 };
    selection = {
      ...selection,
      rows: selection.rows + (open.below ? below : 0),
      columns: selection.columns + (open.right ? right : 0),
    };
  }
  const read: Host['read'] = async (area) => {
    const part = around && intersect(area, around.range);
    return around && part?.rows === area.rows && part.columns === area.columns ? crop(around, part) : host.read(area);
  };
  const source = await readSource({ ...host, read }, selection);
  return source && { source, place: { selection, range: source.range, landmarks: landmarksOf(source), ...(open && { open }) } };
}

export const takePlace = (host: Host, selection: Area): Promise<Found | null> => follow(host, { selection });

/** A sheet's table is the one around the longest run of filled cells in its first rows. */
export async function takeSheet(host: Host, sheetId: string): Promise<Found | null> {
  const { used } = await host.survey({ ...rect(0, 0), sheetId });
  if (!used) return null;
  const { cells } = await host.read({ ...used, rows: Math.min(used.rows, TOP_ROWS), sheetId });
  let best = { row: 0, column: 0, length: 0 };
  cells.forEach((line, row) => {
    let length = 0;
    line.forEach((cell, column) => {
      length = isBlank(cell) ? 0 : length + 1;
      if (length > best.length) best = { row, column: column - (length >> 1), length };
    });
  });
  return takePlace(host, { ...(best.length > 0 ? rect(used.row + best.row, used.column + best.column) : used), sheetId });
}
