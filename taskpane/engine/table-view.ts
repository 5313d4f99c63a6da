/** A request, as the pane shows it before anything is fitted. */
import {
  type AssumedRequest,
  type Cell,
  type Request,
  blockAt,
  cellsOf,
  defaultBlock,
  defaultBlockCount,
  describePeriods,
  describeRequest,
  holdsPlan,
  lastValueRow,
  lineNames,
  periodLabel,
  periodsOption,
  seriesOption,
  stepName,
} from '../../functions';
import type { Choice } from '../choices/choices';
import { type Rect, rect } from '../host/area';
import type { AssumptionView, Named, Offset, PeriodName, TableSeries, TableView } from './views';

const DIRECTIONS = { down: 'Down the rows', across: 'Across the columns', grid: 'A grid of years' };
const ORDERS = {
  'oldest first': 'Oldest first',
  'newest first': 'Newest first',
  unsorted: 'Sorted by date',
  assumed: 'Oldest first, assumed',
};
const RECENT_PERIODS = 36;
const PERIODS_LISTED = 12;
/** How far to either side of the last closed period the user is offered another. */
const OTHER_ENDS = 12;
/** The closed and the open periods that an assumption is offered. */
const NEARBY = { before: 12, after: 36 };
/** A column that runs on for fewer periods than this may only have been published sooner. */
const SHORTEST_PLAN = 3;

export const orNull = (value: number | null | undefined): number | null => (Number.isFinite(value) ? Number(value) : null);

/** Without dates, the future counts steps from 1, as `INTERVALS` does. */
export function labelOf({ timeline, table }: Request, row: number): string {
  if (timeline.kind !== 'none') return periodLabel(timeline, row);
  return row < table.origin ? `No. ${row + 1}` : `Step ${row - table.origin + 1}`;
}

export function yearCount(request: Request): number {
  const startsInData = defaultBlock(request) === 'year' && blockAt(request, 'year', 0).from >= 0;
  return startsInData ? defaultBlockCount(request, 'year') : 0;
}

function firstFew(request: Request, rows: number[]): string {
  const more = rows.length > PERIODS_LISTED ? ` and ${rows.length - PERIODS_LISTED} more` : '';
  return rows.length === 0 ? '' : describePeriods(request, rows.slice(0, PERIODS_LISTED)) + more;
}

function facts(request: Request): [string, string][] {
  const { table, timeline, layout, shown, observed, excludedRows } = request;
  const rows = Array.from({ length: table.origin }, (_, row) => row);
  const missing = rows.filter((row) => shown.some((series) => Number.isNaN(observed[series][row])));
  const planned = table.series.filter(({ values }) => values.subarray(table.origin).some((value) => !Number.isNaN(value)));
  const all: [string, string][] = [
    ['Dates', timeline.kind === 'none' ? 'None' : `A value each ${stepName(timeline)}`],
    ['History', timeline.kind === 'none' ? '' : `${labelOf(request, 0)} to ${labelOf(request, table.origin - 1)}`],
    ['Layout', DIRECTIONS[layout.direction]],
    ['Order', ORDERS[layout.order]],
    ['Missing', firstFew(request, missing) || 'None'],
    ['Excluded', firstFew(request, excludedRows)],
    ['Forecast from', timeline.kind === 'none' ? '' : periodLabel(timeline, table.origin)],
    ['Known future', planned.map(({ name }) => name).join(', ')],
  ];
  return all.filter(([, text]) => text !== '');
}

function lastValueCell(request: Request, series: number): Offset | null {
  const row = lastValueRow(request.observed, [series]);
  const [cell] = cellsOf(request, series, row + 1)[row] ?? [];
  return cell ? { row: cell[0], column: cell[1] } : null;
}

function tableSeries(request: Request, series: number, named: Named): TableSeries {
  const history = request.observed[series].subarray(0, request.table.origin);
  return {
    ...named,
    series,
    measure: request.measures[series],
    isRatio: request.table.series[series].derivation?.kind === 'ratio',
    recent: Array.from(history.subarray(-RECENT_PERIODS), orNull),
    cell: lastValueCell(request, series),
  };
}

/** The cell in line with a value's that holds its date. */
function dateCell({ layout: { direction, dateColumn } }: Request, value: Offset | null): Offset | null {
  if (!value || dateColumn === null || direction === 'grid') return null;
  return direction === 'across' ? { ...value, row: dateColumn } : { ...value, column: dateColumn };
}

/** Those that hold only 0s and 1s, or that run on well after most of the others have ended. */
function likelyDrivers(request: Request): number[] {
  const { observed, sources, regressors, layout } = request;
  if (sources.length < 2 || layout.groupedBy.length > 0) return [];
  const ends = sources.map((_, series) => lastValueRow(observed, [series]));
  const usualEnd = [...ends].sort((a, b) => a - b)[(ends.length - 1) >> 1];
  const isFlag = (values: Float64Array): boolean => values.includes(1) && values.every((value) => !value || value === 1);
  const isLikely = (series: number): boolean => ends[series] >= usualEnd + SHORTEST_PLAN || isFlag(observed[series]);
  const likely = [...sources.keys()].filter(isLikely);
  if (likely.length === sources.length) return [];
  return likely.filter((series) => !regressors.includes(series) && !sources[series].facet);
}

/** The cells of every forecast series in each of the table's rows `from` to `to`. */
function cellsOfPeriods(request: Request, from: number, to: number): [number, number][][] {
  const bySeries = request.shown.map((series) => cellsOf(request, series, to + 1).slice(from));
  return bySeries[0].map((_, row) => bySeries.flatMap((rows) => rows[row]));
}

const sumOf = (cells: Cell[][], places: [number, number][]): number =>
  places.reduce((sum, [row, column]) => sum + (typeof cells[row]?.[column] === 'number' ? cells[row][column] : 0), 0);

export const sumOfPeriod = (request: Request, cells: Cell[][], row: number): number =>
  sumOf(cells, cellsOfPeriods(request, row, row)[0]);

/** The choices that end the actuals at the rows `from` to `to`, each until the period after it changes. */
export function endsAt(request: Request, cells: Cell[][], from: number, to: number): Choice[] {
  return cellsOfPeriods(request, from + 1, to + 1).map((next, index) => {
    return { line: null, name: 'origin', value: periodsOption(request.timeline, [from + index]), until: sumOf(cells, next) };
  });
}

function otherEnds(request: Request, cells: Cell[][]): TableView['ends'] {
  const { timeline, table, layout } = request;
  const last = table.origin - 1;
  const [from, to] = [Math.max(0, last - OTHER_ENDS), Math.max(last, Math.min(layout.endRow, last + OTHER_ENDS))];
  const label = (row: number): string => (timeline.kind === 'none' ? `No. ${row + 1}` : periodLabel(timeline, row));
  return endsAt(request, cells, from, to)
    .map((choice, index) => ({ label: label(from + index), choice }))
    .reverse();
}

function nextCells(request: Request): Rect | null {
  const [places] = cellsOfPeriods(request, request.table.origin, request.table.origin);
  const [rows, columns] = [0, 1].map((axis) => [...new Set(places.map((place) => place[axis]))]);
  if (rows.length !== 1 && columns.length !== 1) return null;
  const [row, column] = [Math.min(...rows), Math.min(...columns)];
  const isLine = (request.layout.direction === 'across' ? columns : rows).length === 1;
  return isLine ? rect(row, column, Math.max(...rows) - row + 1, Math.max(...columns) - column + 1) : null;
}

const periodName = (request: Request, row: number): PeriodName => ({
  label: labelOf(request, row),
  key: periodsOption(request.timeline, [row]),
});

function nearbyPeriods(request: Request): TableView['nearby'] {
  const { origin } = request.table;
  const first = Math.max(0, origin - NEARBY.before);
  return Array.from({ length: origin + NEARBY.after - first }, (_, i) => ({
    ...periodName(request, first + i),
    isOpen: first + i >= origin,
  }));
}

function assumptionViews(request: AssumedRequest, named: (series: number) => Named): AssumptionView[] {
  return request.assumed.map(({ row, note, assumption: { series, change, amount, from, to, of } }) => ({
    index: row,
    ref: named(series).ref,
    change,
    amount: amount === 'same' ? null : amount,
    from: periodName(request, from),
    to: to === undefined ? null : periodName(request, to),
    of: of === undefined ? '' : named(of).name,
    note,
  }));
}

export function tableView(request: AssumedRequest, cells: Cell[][]): TableView {
  const { table, timeline, layout, shown, reading } = request;
  const names = lineNames(request);
  const named = (index: number): Named => ({ name: names[index], ref: seriesOption(request, index) });
  const series = shown.map((index) => tableSeries(request, index, named(index)));
  const needsDateFormat = timeline.kind === 'dates' && ['serial', 'date'].includes(timeline.spelling.kind);
  return {
    summary: describeRequest({ ...request, targets: shown }).replace(/, [^,]* to [^,]*|, none missing/g, ''),
    end: labelOf(request, table.origin - 1),
    ends: otherEnds(request, cells),
    nextCells: nextCells(request),
    facts: facts(request),
    unit: stepName(timeline),
    periods: table.origin,
    direction: layout.direction,
    dates: needsDateFormat ? { cell: dateCell(request, series[0].cell) } : null,
    years: yearCount(request),
    hasYearEnd: defaultBlock(request) === 'year' && !timeline.fiscal && stepName(timeline) !== 'year',
    yearEnd: timeline.yearEnd,
    every: reading.every ?? '',
    groupedBy: layout.groupedBy,
    series,
    likelyDrivers: likelyDrivers(request).map(named),
    holdsPlan: holdsPlan(request),
    assumptions: assumptionViews(request, named),
    nearby: nearbyPeriods(request),
  };
}
