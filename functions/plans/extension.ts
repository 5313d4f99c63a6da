/** The rolling forecast: the range in its own shape, with its open periods filled. */
import { LIMITS, forecast, type Model, type Run, type Steps } from '../../src';
import { blockAt, checkYearEnd, defaultBlock } from '../answers/blocks';
import { echo, isBlank, toGrid, transpose, type Argument, type Grid, type OutputCell, type Rows } from '../cells';
import type { HostContext } from '../context';
import { inLevels } from '../units';
import { periodCell } from '../dates/timeline';
import { modelSteps } from '../fitting';
import { countArgument } from '../options/parse';
import { MAX_CELLS, linesBetween, tooManyCells } from '../reader/view';
import { readRequest, type PeriodSlot, type Request, type Slot, type TotalSlot } from '../request';
import { withAddedPeriods, type Lines } from './added-periods';
import { withAssumptions, type AssumedRequest } from './assumptions';
import { figuresOver, type Figures } from './figures';
import { lineNames } from './names';

export interface Extension {
  request: AssumedRequest;
  rows: Rows;
  /** Whether a cell holds a forecast, or a total that takes one in. */
  filled: boolean[][];
  /** Whether time runs along the rows. */
  across: boolean;
  /** For each row, or each column where time runs across: the range's own that it came from, or null if it was added. Null for a list. */
  origins: (number | null)[] | null;
  /** The other way: the series whose figures each column, or row, holds. */
  series: (number | undefined)[];
}

type Filled = Pick<Extension, 'rows' | 'filled' | 'origins' | 'series'>;

/** The open periods or, with none, those to the end of the year. Blank cells below undated values are no periods. */
function defaultHorizon(request: Request): number {
  const { layout, table, timeline } = request;
  const open = (timeline.kind === 'none' ? Math.max(...layout.rows.slice(-1)) : layout.endRow) + 1 - table.origin;
  if (open <= 0) checkYearEnd(request);
  return Math.min(LIMITS.horizon, open > 0 ? open : blockAt(request, defaultBlock(request), 0).to + 1 - table.origin);
}

function asList(request: Request, points: Figures, end: number): Filled {
  const { table, observed, timeline } = request;
  const [listed, names] = [request.shown.filter((series) => points.has(series)), lineNames(request)];
  const valueAt = (series: number, row: number): OutputCell =>
    echo(row < table.origin ? observed[series][row] : points.get(series)?.[row - table.origin]);
  const periods = linesBetween(0, end - 1).map((row) => [periodCell(timeline, row), ...listed.map((each) => valueAt(each, row))]);
  const rows = [['Period', ...listed.map((series) => names[series])], ...periods];
  const filled = rows.map((cells, line) => cells.map((_, column) => column > 0 && line > table.origin));
  return { rows, filled, origins: null, series: [undefined, ...listed] };
}

/** A whole row of a sheet has this many cells, and a whole column more. */
const WHOLE_ROW = 16_384;

/** The range with time running down. The blank tail of whole rows or columns could not spill. */
function linesOf(grid: Grid, { layout, map }: Request): Lines {
  let { rows: height, columns: width } = layout.shape;
  if (height >= WHOLE_ROW) while (grid[height - 1].every(isBlank)) height--;
  if (width >= WHOLE_ROW) while (grid.every((cells) => isBlank(cells[width - 1]))) width--;
  if (height * width > MAX_CELLS) throw tooManyCells();
  const columns = linesBetween(0, width - 1);
  const rows = grid.slice(0, height).map((cells) => columns.map((column) => echo(cells[column])));
  const cells = layout.direction === 'across' ? transpose(rows) : rows;
  return { cells, slots: map.slots.filter(({ line }) => line < cells.length), origins: [...cells.keys()] };
}

type OpenSlot = PeriodSlot | TotalSlot;

const runOf = (slot: OpenSlot): Run => (slot.kind === 'period' ? { from: slot.row, to: slot.row } : slot);
const holdsActuals = ({ facet }: Slot): boolean => facet === 'actual' || facet === 'debit' || facet === 'credit';

/** Those of the actuals, and a plan that stands in their place. The total of a plan in sub-columns is kept with it. */
function slotsToFill(open: readonly OpenSlot[], { map }: Request): Set<OpenSlot> {
  const placeOf = (slot: OpenSlot): string => `${slot.kind} ${runOf(slot).from} ${runOf(slot).to}`;
  const chosen = new Set(open.filter(holdsActuals));
  const taken = new Set([...chosen].map(placeOf));
  for (const slot of open) {
    if (slot.facet !== 'plan' || taken.has(placeOf(slot)) || (slot.kind === 'total' && map.sideBySide)) continue;
    chosen.add(slot);
    taken.add(placeOf(slot));
  }
  return chosen;
}

/** A sub-column of actuals keeps its label, which tells it from the plan beside it. */
function removeMark(line: OutputCell[], slot: OpenSlot, { map, layout }: Request): void {
  const keepsFacet = map.sideBySide && holdsActuals(slot);
  const keepsHeader = keepsFacet && !(slot.kind === 'period' && slot.part);
  if (!keepsHeader && slot.plainLabel !== undefined && layout.dateColumn !== null) line[layout.dateColumn] = slot.plainLabel;
  if (!keepsFacet && map.facetColumn !== null) line[map.facetColumn] = '';
}

function asStatement(grid: Grid, request: Request, model: Model, points: Figures, end: number): Filled {
  const { table, map, layout, sources } = request;
  const { cells, slots, origins } = withAddedPeriods(linesOf(grid, request), request, end);
  const open = slots.filter(
    (slot): slot is OpenSlot => slot.kind !== 'other' && runOf(slot).to >= table.origin && runOf(slot).from < end,
  );
  const toFill = slotsToFill(open, request);
  const totals = [...toFill].filter(({ kind }) => kind === 'total');
  const outlooks = figuresOver(request, model, totals.map(runOf), [...points.keys()]);
  const figureIn = (slot: OpenSlot, series: number): number | undefined =>
    slot.kind === 'period' ? points.get(series)?.[slot.row - table.origin] : outlooks.get(series)?.[totals.indexOf(slot)];
  const lines = map.items.flatMap(({ column, series }) =>
    series !== undefined && points.has(series) ? [{ column, series }] : [],
  );
  const variances = sources.flatMap(({ number, facet }) => (facet === 'variance' && number > 0 ? number - 1 : []));

  const filled = cells.map((line) => line.map(() => false));
  for (const slot of open.filter((each) => each.facet !== 'plan' || toFill.has(each))) {
    const line = cells[slot.line];
    if (toFill.has(slot)) removeMark(line, slot, request);
    if (!map.sideBySide) for (const column of variances) line[column] = '';
    for (const { column, series } of lines) {
      const isOtherSide = (slot.facet === 'debit' || slot.facet === 'credit') && slot.facet !== sources[series].side;
      filled[slot.line][column] = toFill.has(slot) && !isOtherSide;
      line[column] = filled[slot.line][column] ? echo(figureIn(slot, series)) : '';
    }
  }
  const series = cells[0].map((_, column) => map.items.find((item) => item.column === column)?.series);
  const upright = <T>(lines: T[][]): T[][] => (layout.direction === 'across' ? transpose(lines) : lines);
  return { rows: upright(cells), filled: upright(filled), origins, series };
}

/** Takes the arguments of `EXTEND`. */
export function* extensionSteps(
  [data, periods, options, assumptions]: readonly Argument[],
  context?: HostContext,
): Steps<Extension> {
  const given = countArgument('horizon', periods, 0, LIMITS.horizon);
  const request = withAssumptions(inLevels(readRequest(data, options, context)), assumptions);
  const { table, map, layout, shown, sources } = request;
  const horizon = given || defaultHorizon(request);
  const model = yield* modelSteps(request, context, horizon);
  const forecasts = forecast(model, table, horizon, []).filter(({ series }) => shown.includes(series) && !sources[series].facet);
  const points = new Map(forecasts.map(({ series, point }) => [series, point]));
  const end = table.origin + horizon;
  if (map.form === 'list') return { request, across: false, ...asList(request, points, end) };
  return { request, across: layout.direction === 'across', ...asStatement(toGrid(data, 'data'), request, model, points, end) };
}
