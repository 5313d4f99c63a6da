import { SarmaError, type Steps } from '../../src';
import { oddsOf, runOf } from '../answers/odds';
import { quoted, toGrid, type Argument, type Grid, type OutputCell, type Rows } from '../cells';
import type { HostContext } from '../context';
import { counted } from '../describe';
import { modelSteps } from '../fitting';
import { scalarText } from '../options/parse';
import { amountIn, placesOfAmounts } from '../plans/amounts';
import { withAssumptions } from '../plans/assumptions';
import { isVacant } from '../reader/numbers';
import { readRequest, type Request } from '../request';
import { SHARE, formatted } from './formats';
import { checkSpillSize, orEmpty } from './table';

/** A row and a column of the `threshold` argument. */
type Position = [row: number, column: number];

const refusal = (message: string): SarmaError => new SarmaError('bad-argument', `threshold: ${message}`);

/** For each series, the cells that hold its thresholds. */
function positionsBySeries(request: Request, grid: Grid, width: number): Position[][] {
  const { shown } = request;
  const height = grid.length;
  const positions = Array.from({ length: height * width }, (_, i): Position => [Math.floor(i / width), i % width]);
  if (shown.length === 1) return [positions];
  const cells = positions.map(([row, column]) => grid[row][column]);
  const places = height === 1 || width === 1 ? placesOfAmounts(request, cells, width === 1) : null;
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
  const model = yield* modelSteps(request, context, Math.max(horizon, 0));

  const rows = grid.map(() => new Array<OutputCell>(width).fill(''));
  oddsOf(request, model, thresholds, periods).forEach((chances, place) => {
    positions[place].forEach(([row, column], i) => (rows[row][column] = orEmpty(chances[i])));
  });
  return formatted(rows, () => SHARE);
}
