/** What the results that line up with the range share. */
import { LIMITS } from '../../src';
import { transpose, type Grid, type OutputCell, type Rows } from '../cells';
import { periodCell } from '../dates/timeline';
import { isVacant } from '../reader/numbers';
import { MAX_CELLS, tooManyCells } from '../reader/view';
import { cellsOf, type Request } from '../request';
import { dateFormat, formatted } from './formats';

/** The range's height, less the blank tail of a whole column, which could not spill. */
export function spillHeight(grid: Grid, request: Request): number {
  const { layout, table, targets } = request;
  let height = layout.shape.rows;
  if (height <= LIMITS.points) return height;
  const needed =
    1 +
    cellsOf(request, targets[0], table.origin)
      .flat()
      .reduce((last, [row]) => Math.max(last, row), 0);
  while (height > needed && grid[height - 1].every(isVacant)) height--;
  return height;
}

/** A row for each period of the history, for data whose periods are not the range's own rows. */
export function periodList(
  { table, timeline }: Request,
  labels: readonly string[],
  figuresAt: (row: number) => OutputCell[],
): Rows {
  const rows = Array.from({ length: table.origin }, (_, row) => [periodCell(timeline, row), ...figuresAt(row)]);
  return formatted([['Period', ...labels], ...rows], (_, column) => (column === 0 ? dateFormat(timeline) : undefined));
}

/** Marks the dates of a result that has the range's own shape. */
export function withDateLine(rows: Rows, { layout, timeline }: Request): Rows {
  const { direction, dateColumn } = layout;
  return formatted(rows, (row, column) =>
    (direction === 'across' ? row : column) === dateColumn ? dateFormat(timeline) : undefined,
  );
}

/** One list of figures by table row for each label. */
export interface SeriesFigures {
  series: number;
  figures: readonly (readonly (number | null)[])[];
}

function figuresAt({ figures }: SeriesFigures, row: number): OutputCell[] {
  return figures.map(({ [row]: figure }) => (figure === null || Number.isNaN(figure) ? '' : figure));
}

/** A block of labelled columns for each column of values, to stand beside the range. Stacked series share their column's block. */
export function besideRange(grid: Grid, request: Request, labels: readonly string[], results: readonly SeriesFigures[]): Rows {
  const { layout, reading, sources, table } = request;
  if (layout.direction === 'grid' || reading.every) {
    const header = results.flatMap(() => labels);
    return periodList(request, header, (row) => results.flatMap((result) => figuresAt(result, row)));
  }
  const across = layout.direction === 'across';
  const columns = [...new Set(results.map(({ series }) => sources[series].number))].sort((a, b) => a - b);
  const length = across ? layout.shape.columns : spillHeight(grid, request);
  if (length * columns.length > MAX_CELLS) throw tooManyCells();
  const header = columns.flatMap(() => labels);
  const lines: Rows = Array.from({ length }, (_, line) => header.map((label) => (line === layout.headerLine ? label : '')));
  for (const result of results) {
    const start = labels.length * columns.indexOf(sources[result.series].number);
    cellsOf(request, result.series, table.origin).forEach(([cell], row) => {
      if (cell) lines[cell[across ? 1 : 0]].splice(start, labels.length, ...figuresAt(result, row));
    });
  }
  return across ? transpose(lines) : lines;
}
