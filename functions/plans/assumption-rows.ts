/** The table of assumptions, from its cells to the core's terms. Each error names its row. */
import { CHANGES, LIMITS, SarmaError, type Assumption, type Change, type ErrorCode } from '../../src';
import { blockTimeline } from '../dates/rows';
import { cellText, isBlank, quoted, toGrid, type Argument, type Cell, type Grid } from '../cells';
import { isPartOfARow, rowsOfPeriod } from '../dates/lookup';
import { periodsOption, stepName } from '../dates/timeline';
import { nearest } from '../options/text';
import { withoutTime } from '../reader/cell-dates';
import { LARGEST_VALUE } from '../reader/values';
import type { Request } from '../request';
import { amountIn } from './amounts';
import { actualLines, distinctName, howToChoose, linesNamed, type ActualLine } from './names';

export interface AssumptionRow {
  /** Its row of the range, from 0. */
  row: number;
  note: string;
  assumption: Assumption;
}

const FIELDS = ['Line', 'Change', 'Amount', 'From', 'To', 'Of', 'Note'] as const;
const REQUIRED = FIELDS.slice(0, 4);
export const MOST_ROWS = 2000;

type Field = (typeof FIELDS)[number];

/** One row as it is being read. */
interface Entry {
  cells: Record<Field, Cell>;
  request: Request;
  lines: ActualLine[];
  refusal(text: string, code?: ErrorCode): SarmaError;
}

const tableError = (text: string): SarmaError => new SarmaError('bad-argument', `assumptions: ${text}`);

const columnsHeaded = (header: readonly Cell[], field: Field): number[] =>
  header.flatMap((cell, column) => (cellText(cell).toLowerCase() === field.toLowerCase() ? column : []));

/** Titles may stand above the header, and columns of the user's own beside it. */
function headerRow(grid: Grid): number {
  const row = grid.findIndex((cells) => REQUIRED.filter((field) => columnsHeaded(cells, field).length > 0).length >= 2);
  if (row < 0) throw tableError(`it has no header. Start the range with a row of the labels ${FIELDS.join(', ')}.`);
  const count = (field: Field): number => columnsHeaded(grid[row], field).length;
  const absent = REQUIRED.find((field) => count(field) === 0);
  if (absent) throw tableError(`the header in row ${row + 1} has no ${absent}. Add that column. To, Of and Note may be absent.`);
  const repeated = FIELDS.find((field) => count(field) > 1);
  if (repeated) throw tableError(`the header in row ${row + 1} has ${repeated} twice. Remove one.`);
  // Passing over such a column would leave every row open-ended.
  const end = count('To') === 0 && grid[row].find((cell) => /^(?:until|till|end|through|thru|to)\b/i.test(cellText(cell)));
  if (end) throw tableError(`the header in row ${row + 1} has ${quoted(end)}. Head the column of last periods To.`);
  return row;
}

function seriesIn({ cells, lines, refusal }: Entry, field: 'Line' | 'Of'): number {
  const text = cellText(cells[field]);
  if (text === '' && field === 'Line' && lines.length === 1) return lines[0].series;
  if (text === '') throw refusal(`${field} is blank. Name the line that ${field === 'Of' ? 'the share follows' : 'changes'}.`);
  const found = linesNamed(text, lines);
  if (found.length === 1) return found[0].series;
  const names = lines.map((line) => distinctName(line, lines));
  const problem =
    found.length > 0
      ? `names several lines. ${howToChoose(found, lines)}`
      : `is not a line of the data. Did you mean ${quoted(nearest(text, names))}?`;
  throw refusal(`${field} is ${quoted(text)}, which ${problem}`, 'unknown-series');
}

function changeIn({ cells, refusal }: Entry): Change {
  const text = cellText(cells.Change);
  const change = CHANGES.find((each) => each === text.toLowerCase());
  if (!change) throw refusal(`Change is ${text === '' ? 'blank' : quoted(text)}. Give one of ${CHANGES.join(', ')}.`);
  if (change === 'share' || isBlank(cells.Of)) return change;
  throw refusal(`Of is ${quoted(cells.Of)}, but only a share follows another line. Clear Of, or make the change share.`);
}

function amountOf({ cells, request, refusal }: Entry, change: Change): Assumption['amount'] {
  if (change === 'share' && cellText(cells.Amount).toLowerCase() === 'same') return 'same';
  const amount = amountIn(cells.Amount, request);
  if (amount === null || Math.abs(amount) > LARGEST_VALUE) {
    const expected = change === 'share' ? 'a number or the word same' : 'a number';
    throw refusal(`Amount is ${quoted(cells.Amount)}. Give ${expected}, or leave it blank to skip the row.`, 'bad-value');
  }
  if (amount > -1 || (change !== 'percent' && change !== 'growth')) return amount;
  const remedy = 'Write a fall of 5% as -0.05, and end a line with the change set and the amount 0.';
  throw refusal(`Amount is ${amount}, which is a fall of 100% or more. ${remedy}`, 'bad-value');
}

/** The first and last row of the period in a cell. */
function periodIn({ cells, request, refusal }: Entry, field: 'From' | 'To'): [number, number] {
  const { timeline, table } = request;
  const cell = cells[field];
  // A number as large as a serial date may hold a time of day. Smaller ones are codes such as 2026.09.
  const text = cellText(typeof cell === 'number' && cell > 9999 ? withoutTime(cell) : cell);
  const rows = text === '' ? null : rowsOfPeriod(blockTimeline(timeline), text);
  const given = `${field} is ${text === '' ? 'blank' : quoted(text)}`;
  const example = periodsOption(timeline, [table.origin]);
  if (!rows) {
    const expected =
      timeline.kind === 'dates' ? 'Give one period with its year' : 'The data has no full dates, so give a position';
    throw refusal(`${given}, which names no period. ${expected}, such as ${example}.`, 'bad-period');
  }
  if (!isPartOfARow(timeline, text)) return rows;
  throw refusal(`${given}, which is only part of a ${stepName(timeline)}. Give a whole one, such as ${example}.`, 'bad-period');
}

function periodsOf(entry: Entry, change: Change): Pick<Assumption, 'from' | 'to'> {
  const { cells, request, refusal } = entry;
  const [from, endOfFrom] = periodIn(entry, 'From');
  if (isBlank(cells.To) && change !== 'total') return { from: Math.max(from, 0) };
  const to = isBlank(cells.To) ? endOfFrom : periodIn(entry, 'To')[1];
  const refuse = (text: string, row: number): SarmaError =>
    refusal(`${text} ${periodsOption(request.timeline, [row])}.`, 'bad-period');
  if (to < from) throw refuse(`To is ${quoted(cells.To)}, which is before From. Clear it, or give a period from`, from);
  if (to < 0 || (change === 'total' && from < 0)) throw refuse('its periods lie before the data. Remove it, or start it from', 0);
  const last = request.table.origin + LIMITS.horizon - 1;
  if (change === 'total' && to > last) throw refuse(`the total ends over ${LIMITS.horizon} periods ahead. End it by`, last);
  return { from: Math.max(from, 0), to };
}

function assumptionOf(entry: Entry): Assumption {
  const [series, change] = [seriesIn(entry, 'Line'), changeIn(entry)];
  const assumption = { series, change, amount: amountOf(entry, change), ...periodsOf(entry, change) };
  return change === 'share' ? { ...assumption, of: seriesIn(entry, 'Of') } : assumption;
}

/** The rows that are in force. One with no amount is skipped, and so is the FALSE of an IF that has no other value. */
export function readAssumptionRows(argument: Argument, request: Request): AssumptionRow[] {
  const grid = toGrid(argument, 'assumptions');
  if (grid.every((cells) => cells.every(isBlank))) return [];
  const top = headerRow(grid);
  const columns = FIELDS.map((field) => columnsHeaded(grid[top], field)[0]);
  const lines = actualLines(request);
  const rows: AssumptionRow[] = [];
  for (let row = top + 1; row < grid.length; row++) {
    const amount = grid[row][columns[FIELDS.indexOf('Amount')]];
    if (isBlank(amount) || cellText(amount) === 'FALSE') continue;
    if (rows.length === MOST_ROWS) throw tableError(`it has more than ${MOST_ROWS} rows. Remove those that are not needed.`);
    const cells = Object.fromEntries(FIELDS.map((field, i) => [field, grid[row][columns[i]]])) as Entry['cells'];
    const label = `assumptions, row ${row + 1}`;
    const refusal = (text: string, code: ErrorCode = 'bad-argument'): SarmaError => new SarmaError(code, `${label}: ${text}`);
    const assumption = { ...assumptionOf({ cells, request, lines, refusal }), label };
    rows.push({ row, note: cellText(cells.Note), assumption });
  }
  return rows;
}
