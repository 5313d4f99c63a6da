/** A request, as the pane shows it. */
import {
  type OutputCell,
  type Request,
  describeRequest,
  periodCell,
  periodLabel,
  periodsOption,
  stepName,
} from '../../functions';
import { isDate } from '../../functions/cells';
import { describePeriods } from '../../functions/describe';
import { locate } from '../../functions/reader/view';
import { serialOf, type PlanCell } from '../host/plan';
import type { DataView, Offset, Period, Query } from './views';

const DIRECTIONS = { down: 'Down the rows', across: 'Across the columns', grid: 'A grid of years' };
const ORDERS = {
  'oldest first': 'Oldest first',
  'newest first': 'Newest first',
  unsorted: 'Sorted by date',
  assumed: 'Oldest first, assumed',
};

export const toPlanCell = (cell: OutputCell): PlanCell =>
  isDate(cell) ? { day: serialOf(cell) } : typeof cell === 'boolean' ? String(cell) : cell;

/** Without dates, the future counts steps from 1, as `INTERVALS` does. */
export function labelOf({ timeline, table }: Request, row: number): string {
  if (timeline.kind !== 'none') return periodLabel(timeline, row);
  return row < table.origin ? `No. ${row + 1}` : `Step ${row - table.origin + 1}`;
}

function facts(request: Request): [string, string][] {
  const { table, timeline, layout, targets, excludedRows } = request;
  const missing = Array.from(request.observed[targets[0]].subarray(0, table.origin)).flatMap((value, row) =>
    Number.isNaN(value) ? [row] : [],
  );
  const planned = table.series.filter(({ values }) => values.subarray(table.origin).some((value) => !Number.isNaN(value)));
  const firstFew = (rows: number[]): string =>
    `${describePeriods(request, rows.slice(0, 12))}${rows.length > 12 ? ` and ${rows.length - 12} more` : ''}`;
  const all: [string, string | false][] = [
    ['Dates', timeline.kind === 'none' ? 'None' : `A value each ${stepName(timeline)}`],
    ['Layout', DIRECTIONS[layout.direction]],
    ['Order', ORDERS[layout.order]],
    ['Missing', missing.length > 0 ? firstFew(missing) : 'None'],
    ['Excluded', excludedRows.length > 0 && firstFew(excludedRows)],
    ['Forecast from', timeline.kind !== 'none' && periodLabel(timeline, table.origin)],
    ['Known future', planned.length > 0 && planned.map(({ name }) => name).join(', ')],
    // The ticks above already show what is ignored.
    ...layout.notes.filter((note) => !note.includes('the ignore option')).map((note): [string, string] => ['Note', note]),
  ];
  return all.filter((fact): fact is [string, string] => fact[1] !== false);
}

export function dataView(request: Request, { cells }: Query): DataView {
  const {
    table,
    timeline,
    layout,
    observed,
    sources,
    targets: [target],
  } = request;
  const orientation = { across: layout.direction === 'across', gridCells: layout.gridCells };
  const offset = (line: number, column: number): Offset => {
    const [row, rangeColumn] = locate(orientation, line, column);
    return { row, column: rangeColumn };
  };
  const lineOf = new Map(layout.rows.map((row, index) => [row, layout.lines[index]]));
  const excluded = new Set(request.excludedRows);

  const history = Array.from({ length: table.origin }, (_, row): Period => {
    const value = Number.isFinite(observed[target][row]) ? observed[target][row] : null;
    const line = lineOf.get(row);
    const source = line === undefined ? null : offset(line, sources[target].number - 1);
    return {
      label: labelOf(request, row),
      key: periodsOption(timeline, [row]),
      cell: timeline.kind === 'none' ? row + 1 - table.origin : toPlanCell(periodCell(timeline, row)),
      value,
      excluded: excluded.has(row),
      source: source && value !== null && cells[source.row][source.column] === value ? source : null,
    };
  });

  // The dates are whichever cell beside the first value is spelt as its period is.
  const [line, row] = [layout.lines[0], layout.rows[0]];
  const beside = Array.from({ length: orientation.across ? cells.length : cells[0].length }, (_, column) => offset(line, column));
  const dated = timeline.kind === 'dates' && ['serial', 'date'].includes(timeline.spelling.kind);
  const dateCell =
    dated && beside.find((cell) => Math.floor(Number(cells[cell.row][cell.column])) === Number(periodCell(timeline, row)));

  return {
    name: table.series[target].name,
    summary: describeRequest(request),
    facts: facts(request),
    unit: stepName(timeline),
    history,
    dates: dated ? { cell: dateCell || null } : null,
  };
}
