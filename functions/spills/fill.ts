import { fill, type Steps } from '../../src';
import { echo, toGrid, type Argument, type Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { MAX_CELLS, locate, tooManyCells } from '../reader/view';
import { readRequest } from '../request';
import { linesByRow, spillShape } from './aligned';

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
