import { fill, type Steps } from '../../src';
import { echo, toGrid, type Argument, type Grid, type Rows } from '../cells';
import type { HostContext } from '../context';
import { modelSteps } from '../fitting';
import { isVacant } from '../reader/numbers';
import { MAX_CELLS, tooManyCells } from '../reader/view';
import { cellsOf, readRequest, type Request } from '../request';
import { periodList, spillHeight, withDateLine } from './aligned';

/** For each series, its history with no blanks; null where the model does not describe it. */
type Filled = readonly (number[] | null)[];

/** A series that is not forecast gets a model too if it has blanks to fill. */
function coveringAllBlanks(request: Request): Request {
  const { table, targets, fitOptions } = request;
  const allSeries = table.series.some(
    ({ values }, series) => !targets.includes(series) && values.subarray(0, table.origin).some(Number.isNaN),
  );
  return allSeries ? { ...request, fitOptions: { ...fitOptions, allSeries } } : request;
}

function filledList(request: Request, filled: Filled): Rows {
  const { table, sources } = request;
  const listed = sources.flatMap(({ number }, series) => (number > 0 ? [series] : []));
  const names = listed.map((series) => sources[series].name);
  const valueAt = (series: number, row: number): number => {
    const value = table.series[series].values[row];
    return Number.isNaN(value) ? (filled[series]?.[row] ?? NaN) : value;
  };
  return periodList(request, names, (row) => listed.map((series) => echo(valueAt(series, row))));
}

function filledRange(grid: Grid, request: Request, filled: Filled): Rows {
  const { table, layout, reading } = request;
  const height = spillHeight(grid, request);
  if (height * layout.shape.columns > MAX_CELLS) throw tooManyCells();
  const rows = Array.from({ length: height }, (_, row) =>
    Array.from({ length: layout.shape.columns }, (_, column) => echo(grid[row][column])),
  );
  filled.forEach((estimates, series) => {
    if (!estimates) return;
    cellsOf(request, series, table.origin).forEach((cells, period) => {
      const isMissing = Number.isNaN(table.series[series].values[period]);
      const countsAsZero = !isMissing && cells.every(([row, column]) => isVacant(grid[row][column]));
      if (!isMissing && !countsAsZero) return;
      // Rows that are summed share their period's estimate.
      const estimate = estimates[period] / (reading.duplicates === 'sum' ? cells.length : 1);
      for (const [row, column] of cells) rows[row][column] = countsAsZero ? 0 : estimate;
    });
  });
  return withDateLine(rows, request);
}

export function* fillRows([data, options]: readonly Argument[], context?: HostContext): Steps<Rows> {
  const request = readRequest(data, options, context);
  const model = yield* modelSteps(coveringAllBlanks(request), context);
  const filled = fill(model, request.table);
  return request.reading.every ? filledList(request, filled) : filledRange(toGrid(data, 'data'), request, filled);
}
