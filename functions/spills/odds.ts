import { SarmaError, type Steps } from '../../src';
import { oddsOf, runOf } from '../answers/odds';
import { quoted, toGrid, type Argument, type Cell, type Grid, type OutputCell, type Rows } from '../cells';
import type { HostContext } from '../context';
import { counted } from '../describe';
import { simulationModelSteps } from '../fitting';
import { scalarText } from '../options/parse';
import { withAssumptions } from '../plans/assumptions';
import { amountIn } from '../plans/amounts';
import { yearIn } from '../reader/cell-dates';
import { isVacant, kindOf } from '../reader/numbers';
import { readRequest, type Request } from '../request';
import { SHARE, formatted } from './formats';
import { checkSpillSize, orEmpty } from './table';

/** A row and a column of the `threshold` argument. */
type Position = [row: number, column: number];

const refusal = (message: string): SarmaError => new SarmaError('bad-argument', `threshold: ${message}`);

/**
 * Where each series' threshold is among cells that lie beside the range, as a budget does beside a statement. They also span
 * its headings and gaps: all of them, or those between the series. Null if the cells do not line up so.
 */
function placesBeside({ shown, sources, layout }: Request, cells: readonly Cell[]): number[] | null {
  const places = shown.map((series) => sources[series].number - 1);
  if (new Set(places).size < places.length) return null;
  const breadth = layout.direction === 'across' ? layout.shape.rows : layout.shape.columns;
  if (cells.length === breadth) {
    // A number beside the dates is one threshold too many, unless it is the year that heads the budget.
    const heading = layout.dateColumn === null ? null : cells[layout.dateColumn];
    return kindOf(heading) === 'number' && yearIn(heading) === null ? null : places;
  }
  const span = places[places.length - 1] - places[0] + 1;
  return cells.length === span ? places.map((place) => place - places[0]) : null;
}

/** For each series, the cells that hold its thresholds. */
function positionsBySeries(request: Request, grid: Grid, width: number): Position[][] {
  const { shown, layout } = request;
  const height = grid.length;
  const positions = Array.from({ length: height * width }, (_, i): Position => [Math.floor(i / width), i % width]);
  if (shown.length === 1) return [positions];
  const isList = height === 1 || width === 1;
  if (isList && positions.length === shown.length) return positions.map((position) => [position]);
  const isParallel = (layout.direction === 'across' ? width : height) === 1;
  const cellAt = ([row, column]: Position): Cell => grid[row][column];
  const places = isParallel ? placesBeside(request, positions.map(cellAt)) : null;
  if (places) return places.map((place) => [positions[place]]);
  const cause = `it has ${counted(height, 'row')} and ${counted(width, 'column')}, but ${shown.length} series are forecast.`;
  throw refusal(`${cause} Give a row or a column with one cell for each series, or choose one series with target.`);
}

function thresholdAt(grid: Grid, [row, column]: Position, request: Request): number {
  const cell = grid[row][column];
  const value = amountIn(cell, request);
  if (value !== null) return value;
  throw refusal(`row ${row + 1}, column ${column + 1} holds ${quoted(cell)}, which is not a number. Correct it or clear it.`);
}

export function* oddsRows(
  [data, threshold, when, options, assumptions]: readonly Argument[],
  context?: HostContext,
): Steps<Rows> {
  const periods = scalarText('when', when);
  const grid = toGrid(threshold, 'threshold');
  const width = grid.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0) throw refusal('it has no cells. Give a number, or a range of them.');
  checkSpillSize(grid.length, width, 'Give fewer thresholds');
  const request = withAssumptions(readRequest(data, options, context), assumptions);
  const positions = positionsBySeries(request, grid, width).map((own) =>
    own.filter(([row, column]) => !isVacant(grid[row][column])),
  );
  const thresholds = positions.map((own) => own.map((position) => thresholdAt(grid, position, request)));
  const horizon = runOf(request, periods).to + 1 - request.table.origin;
  const model = yield* simulationModelSteps(request, context, Math.max(horizon, 0));

  const rows = grid.map(() => new Array<OutputCell>(width).fill(''));
  oddsOf(request, model, thresholds, periods).forEach((chances, place) => {
    positions[place].forEach(([row, column], i) => (rows[row][column] = orEmpty(chances[i])));
  });
  return formatted(rows, () => SHARE);
}
