/** FILL and FITTED, whose results line up with the range. */
import { LIMITS, fill, oneStep, type Steps } from '../../src';
import { echo, toGrid, transpose, type Argument, type Grid, type OutputCell, type Rows } from '../cells';
import type { HostContext } from '../context';
import { periodCell } from '../dates/timeline';
import { modelSteps } from '../fitting';
import { isVacant } from '../reader/numbers';
import { MAX_CELLS, locate, tooManyCells } from '../reader/view';
import { readRequest, type Request } from '../request';
import { inRangeOrder } from './forecast';

const FITTED_LABELS = ['Fitted', 'Std. error', 'Residual', 'Z'];

/** The range's size, less the blank tail of a whole column, which could not spill. */
function spillShape(grid: Grid, { layout }: Request, lines: number[][]): { rows: number; columns: number } {
  const { shape, direction } = layout;
  let { rows } = shape;
  const needed = direction === 'down' ? lines.flat().reduce((last, line) => Math.max(last, line), 0) + 1 : 1;
  while (shape.rows > LIMITS.points && rows > needed && grid[rows - 1].every(isVacant)) rows--;
  return { rows, columns: shape.columns };
}

/** The lines of each row of the history. Without dates, the blank lines below the values continue the count. */
function linesByRow({ layout, table }: Request): number[][] {
  const lines = Array.from({ length: table.origin }, (): number[] => []);
  layout.rows.forEach((row, i) => lines[row]?.push(layout.lines[i]));
  if (layout.order === 'assumed') {
    const last = layout.rows.length - 1;
    const end = Math.min(table.origin - 1, layout.endRow);
    for (let row = layout.rows[last] + 1; row <= end; row++) lines[row].push(layout.lines[last] + row - layout.rows[last]);
  }
  return lines;
}

export function* fillRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const { table, layout, sources, targets } = request;
  const grid = toGrid(data, 'data');
  const lines = linesByRow(request);
  const shape = spillShape(grid, request, lines);
  if (shape.rows * shape.columns > MAX_CELLS) throw tooManyCells();
  const hasGaps = (series: number): boolean => table.series[series].values.subarray(0, table.origin).some(Number.isNaN);
  const allSeries = sources.some((_, series) => !targets.includes(series) && hasGaps(series));
  const model = yield* modelSteps(
    allSeries ? { ...request, fitOptions: { ...request.fitOptions, allSeries } } : request,
    context,
  );

  const rows = Array.from({ length: shape.rows }, (_, row) =>
    Array.from({ length: shape.columns }, (_, column) => echo(grid[row][column])),
  );
  const orientation = { across: layout.direction === 'across', gridCells: layout.gridCells };
  fill(model, table).forEach((estimates, series) =>
    estimates?.forEach((estimate, row) => {
      if (!Number.isNaN(table.series[series].values[row])) return;
      for (const line of lines[row]) {
        const [rangeRow, rangeColumn] = locate(orientation, line, sources[series].number - 1);
        // Rows that are summed share their period's estimate.
        rows[rangeRow][rangeColumn] = request.reading.duplicates === 'sum' ? estimate / lines[row].length : estimate;
      }
    }),
  );
  return rows;
}

export function* fittedRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const { table, layout, timeline, targets } = request;
  const across = layout.direction === 'across';
  const lines = linesByRow(request);
  const shape = spillShape(toGrid(data, 'data'), request, lines);
  const length = across ? shape.columns : shape.rows;
  if (length * targets.length > MAX_CELLS) throw tooManyCells();
  const predictions = inRangeOrder(request, oneStep(yield* modelSteps(request, context), table));
  const labels = predictions.flatMap(() => FITTED_LABELS);
  const figures = (row: number): OutputCell[] =>
    predictions.flatMap(({ fitted, standardError, residual, z }) =>
      [fitted[row], standardError[row], residual[row], z[row]].map((value) => value ?? ''),
    );
  if (layout.direction === 'grid')
    return [['Period', ...labels], ...lines.map((_, row) => [periodCell(timeline, row), ...figures(row)])];

  const rows = Array.from({ length }, (_, line): OutputCell[] =>
    labels.map((label) => (line === layout.headerLine ? label : '')),
  );
  lines.forEach(([line], row) => line !== undefined && (rows[line] = figures(row)));
  return across ? transpose(rows) : rows;
}
