/** What the worker finds out for an inserted sheet. */
import {
  type Argument,
  type OutputCell,
  type Request,
  type TimeBudget,
  blockAt,
  canSimulate,
  cellsOf,
  describePeriods,
  extensionSteps,
  isDate,
  transpose,
} from '../../functions';
import { FUNCTIONS, type FunctionName } from '../../functions/catalog';
import { type Model, complete } from '../../src';
import { type PlanCell, serialOf } from '../host/plan';
import { cacheWith, requestOf } from './memory';
import { yearCount } from './table-view';
import type { Fitted, Query } from './views';

/** A formula of an inserted sheet, but for its range and its assumptions. */
export interface Call {
  name: FunctionName;
  /** Those between the range and the options; `null` skips one. */
  args: Argument[];
  options: string;
}

/** A statement has a cell for each line in each period. Its slots run along time, and its items across it. */
export interface StatementView {
  /** The horizon of `EXTEND`; `null` fills the open periods. */
  horizon: number | null;
  /** How many periods are open. */
  open: number;
  /** The range's slots that are periods, from the oldest to the newest, and the last of those that is closed. */
  periods: number[];
  lastClosed: number;
  /** The item that holds the dates, or failing one, that over the first line. */
  dateItem: number;
  /** For each slot of the result: the range's that it came from, or `null` if it was added; and whether it holds forecasts. */
  slots: { origin: number | null; isFilled: boolean }[];
  /** In the order of `COMPARE`. `blanks` are the range's slots of this year that its outlook has to estimate. */
  lines: { series: number; item: number; blanks: number[] }[];
}

export interface ShapeView {
  statement: StatementView | null;
  /** The blank periods of each series since the start of last year, in words. */
  blanks: { series: number; periods: string }[];
}

const toPlanCell = (cell: OutputCell): PlanCell =>
  isDate(cell) ? { day: serialOf(cell) } : typeof cell === 'boolean' ? String(cell) : cell;

export function spillsOf({ cells, date1904, assumptions }: Query, fitted: Fitted, calls: Call[]): PlanCell[][][] {
  return calls.map(({ name, args, options }) => {
    const [{ run }] = FUNCTIONS.filter((declaration) => declaration.name === name);
    const rows = complete(run([cells, ...args, options, assumptions], { date1904, cache: cacheWith(fitted) }));
    return rows.map((row) => row.map(toPlanCell));
  });
}

/** A statement with open periods is filled to its own end, unless `isHorizonChosen` and the horizon reaches further. */
export function shapeView(query: Query, fitted: Fitted, horizon: number, isHorizonChosen: boolean): ShapeView {
  const request = requestOf(query);
  const { map, timeline, layout, table, shown, sources, observed } = request;
  const across = layout.direction === 'across';
  /** `year` is 0 for this one. The time before a series starts is no gap in it. */
  const blanksSince = (series: number, year: number): number[] => {
    const first = observed[series].findIndex((value) => !Number.isNaN(value));
    const from = yearCount(request) > 0 ? Math.max(first, blockAt(request, 'year', year).from) : table.origin;
    return [...observed[series].subarray(0, table.origin).keys()].filter(
      (row) => row >= from && Number.isNaN(observed[series][row]),
    );
  };
  const blanks = shown
    .filter((series) => blanksSince(series, -1).length > 0)
    .map((series) => ({ series, periods: describePeriods(request, blanksSince(series, -1)) }));
  if (map.form !== 'statement' || timeline.kind === 'none') return { statement: null, blanks };

  const periods = map.slots.flatMap((slot) => (slot.kind === 'period' ? [slot] : [])).sort((a, b) => a.row - b.row);
  const lines = shown
    .filter((series) => !sources[series].facet)
    .map((series) => {
      const cells = cellsOf(request, series, table.origin);
      const slots = blanksSince(series, 0).flatMap((row) => cells[row].map((cell) => cell[across ? 1 : 0]));
      return { series, item: sources[series].number - 1, blanks: slots };
    });
  const open = Math.max(0, layout.endRow + 1 - table.origin);
  const asked = open === 0 || (isHorizonChosen && horizon > open) ? horizon : null;
  const { cells, options, assumptions, date1904 } = query;
  const { origins, filled } = complete(
    extensionSteps([cells, asked, options, assumptions], { date1904, cache: cacheWith(fitted) }),
  );
  const slots = (across ? transpose(filled) : filled).map((items, slot) => ({
    origin: origins?.[slot] ?? null,
    isFilled: items.includes(true),
  }));
  const statement = {
    horizon: asked,
    open,
    periods: periods.map(({ line }) => line),
    lastClosed: (periods.find(({ row }) => row === table.origin - 1) ?? periods[0]).line,
    dateItem: layout.dateColumn ?? Math.max(0, lines[0].item - 1),
    slots,
    lines,
  };
  return { statement, blanks };
}

/** Whether the formulas of a live sheet would end within a host's time: with their own search, and from a saved model. */
export function affordableKinds(
  request: Request,
  model: Model,
  budget: TimeBudget,
  horizon: number,
): { formulas: boolean; model: boolean } {
  const years = yearCount(request);
  const reach = Math.max(horizon, years > 0 ? blockAt(request, 'year', years - 1).to + 1 - request.table.origin : 0);
  return { formulas: canSimulate(request, reach, budget), model: canSimulate({ ...request, saved: model }, reach, budget) };
}
