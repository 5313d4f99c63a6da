/** Making room in a statement for the periods that it does not have yet. */
import { cellText, isBlank, type OutputCell, type Rows } from '../cells';
import { periodCell } from '../dates/timeline';
import { linesBetween } from '../reader/view';
import type { Facet, PeriodSlot, Request, Slot } from '../request';

/** A statement with time running down. */
export interface Lines {
  cells: Rows;
  slots: Slot[];
  /** The range's own line for each; null if it was added. */
  origins: (number | null)[];
}

const nextYear = (cell: OutputCell): OutputCell =>
  typeof cell === 'number'
    ? cell + 1
    : cellText(cell).replace(/\d+/g, (digits) => String(Number(digits) + 1).padStart(digits.length, '0'));

/** Where the year and the month have a column each, a period is labelled as the one a year before it, with the year moved on. */
function labelledLines(cells: Rows, periods: PeriodSlot[], rows: number[], { timeline, layout, table }: Request): Rows {
  const byRow = new Map([...periods].reverse().map(({ row, line }) => [row, cells[line]]));
  const [year, part] = layout.dateColumns;
  return rows.map((row) => {
    const line = cells[0].map((): OutputCell => '');
    const earlier = layout.dateColumns.length === 2 && byRow.get(row - (table.year?.rows ?? 0));
    if (earlier) [line[year], line[part]] = [nextYear(earlier[year]), earlier[part]];
    else if (year !== undefined) line[part ?? year] = periodCell(timeline, row);
    byRow.set(row, line);
    return line;
  });
}

/** A period gets one line, or a debit and a credit where the last one has them. */
function addedLines(
  cells: Rows,
  periods: PeriodSlot[],
  rows: number[],
  request: Request,
): { row: number; facet: Facet; labels: OutputCell[] }[] {
  const { facetColumn } = request.map;
  const sides = periods.filter(({ row, facet }) => row === rows[0] - 1 && (facet === 'debit' || facet === 'credit'));
  const byPeriod = labelledLines(cells, periods, rows, request).map((labels, i) => {
    if (sides.length === 0 || facetColumn === null) return [{ row: rows[i], facet: 'actual' as Facet, labels }];
    const labelsLike = (line: OutputCell[]): OutputCell[] =>
      line.map((cell, column) => (column === facetColumn || isBlank(cell) ? cell : labels[column]));
    return sides.map(({ facet, line }) => ({ row: rows[i], facet, labels: labelsLike(cells[line]) }));
  });
  return (request.layout.order === 'newest first' ? byPeriod.reverse() : byPeriod).flat();
}

/**
 * Adds the periods up to row `end` at the newest end: after the totals that are complete, and before those that will hold them.
 * A total of the whole range grows with it, and spare blank lines at the range's end are used up.
 */
export function withAddedPeriods({ cells, slots, origins }: Lines, request: Request, end: number): Lines {
  const { layout } = request;
  const periods = slots.flatMap((slot) => (slot.kind === 'period' ? [slot] : []));
  const last = periods.reduce((most, { row }) => Math.max(most, row), -1);
  const rows = linesBetween(last + 1, end - 1);
  if (rows.length === 0) return { cells, slots, origins };

  const namesPeriod = ({ line }: Slot): boolean =>
    layout.dateColumns.some((column) => /\d|^FY$/i.test(cellText(cells[line][column])));
  const isWhole = (slot: Slot): boolean => slot.kind === 'total' && slot.from <= 0 && slot.to >= last && !namesPeriod(slot);
  const complete = slots.filter((slot) => slot.kind === 'period' || (slot.kind === 'total' && slot.to <= last && !isWhole(slot)));
  const at = layout.order === 'newest first' ? complete[0].line : complete[complete.length - 1].line + 1;
  const lines = addedLines(cells, periods, rows, request);
  const added = lines.map(({ row, facet }, i): Slot => ({ kind: 'period', row, facet, part: false, line: at + i }));
  const moved = slots.map((slot) => ({
    ...slot,
    line: slot.line + (slot.line < at ? 0 : lines.length),
    ...(isWhole(slot) && { to: end - 1 }),
  }));

  let length = cells.length;
  while (length > Math.max(at, cells.length - lines.length) && cells[length - 1].every(isBlank)) length--;
  const spliced = <T>(list: T[], middle: T[]): T[] => [...list.slice(0, at), ...middle, ...list.slice(at, length)];
  return {
    cells: spliced(
      cells,
      lines.map(({ labels }) => labels),
    ),
    slots: [...moved, ...added],
    origins: spliced(
      origins,
      lines.map(() => null),
    ),
  };
}
