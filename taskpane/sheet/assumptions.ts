/**
 * The table of assumptions, on a sheet of its own. The user may edit it too, so every write reads it again first, and touches only
 * empty cells or those of the row that it was asked to change.
 */
import { type Cell, cellText, isBlank, isDate } from '../../functions';
import { rect } from '../host/area';
import { failure } from '../host/failure';
import type { Host } from '../host/host';
import { type Part, type PlanCell, serialOf } from '../host/plan';
import { HEADER_STYLE, joinParts } from './look';
import { type Source, crop, hasValue } from './source';

const SHEET_NAME = 'Assumptions';
const FIELDS = ['line', 'change', 'amount', 'from', 'to', 'of', 'note'] as const;
const REQUIRED = FIELDS.slice(0, 4);
const COLUMN_WIDTHS = [200, 80, 110, 100, 100, 160, 320];
/** More of a sheet than any table of assumptions fills. */
const LIMIT = { rows: 2000, columns: 40 };

type Field = (typeof FIELDS)[number];
export type AssumptionRow = Record<Field, Cell>;
/** `row` is the sheet's, from 0. */
export type ListedAssumption = AssumptionRow & { row: number };

export interface AssumptionTable {
  sheetId: string;
  /** From the header down. Its cells are the formulas' argument `assumptions`. */
  source: Source;
  rows: ListedAssumption[];
}

const headerOf = (field: Field): string => field[0].toUpperCase() + field.slice(1);
const columnOf = (header: Cell[], field: Field): number => header.findIndex((cell) => cellText(cell).toLowerCase() === field);

const refusal = (cause: string): Error => failure('assumptions', `${cause} Nothing was written.`);

/** The table, and all that is on its sheet. `null` if the sheet has no such header. */
async function readSheet(host: Host, sheetId: string): Promise<{ table: AssumptionTable; sheet: Source } | null> {
  const { sheetName, used } = await host.survey({ ...rect(0, 0), sheetId });
  if (!used) return null;
  const range = rect(used.row, used.column, Math.min(used.rows, LIMIT.rows), Math.min(used.columns, LIMIT.columns));
  const sheet = { ...(await host.read({ ...range, sheetId })), sheetId, sheetName, range };
  const top = sheet.cells.findIndex((line) => REQUIRED.every((field) => columnOf(line, field) >= 0));
  if (top < 0) return null;

  const columns = FIELDS.map((field) => columnOf(sheet.cells[top], field)).filter((column) => column >= 0);
  const [left, right] = [Math.min(...columns), Math.max(...columns)];
  const height = sheet.cells.map((line) => hasValue(line.slice(left, right + 1))).lastIndexOf(true) + 1 - top;
  const source = crop(sheet, rect(range.row + top, range.column + left, height, right + 1 - left));
  const [header, ...lines] = source.cells;
  const rows = lines.flatMap((line, index) => {
    const cells = Object.fromEntries(FIELDS.map((field) => [field, line[columnOf(header, field)] ?? ''])) as AssumptionRow;
    return isBlank(cells.change) && isBlank(cells.amount) ? [] : [{ ...cells, row: source.range.row + 1 + index }];
  });
  return { table: { sheetId, source, rows }, sheet };
}

/** The table on the given sheet, or failing that on a sheet that is named for it. */
export async function readAssumptions(host: Host, sheetId: string | null): Promise<AssumptionTable | null> {
  const sheets = await host.sheets();
  const named = sheets.filter((sheet) => sheet.sheetId !== sheetId && sheet.name.toLowerCase().startsWith('assumptions'));
  for (const sheet of [...sheets.filter((each) => each.sheetId === sheetId), ...named]) {
    const found = await readSheet(host, sheet.sheetId);
    if (found) return found.table;
  }
  return null;
}

async function readAgain(host: Host, sheetId: string): Promise<{ table: AssumptionTable; sheet: Source }> {
  const found = await readSheet(host, sheetId);
  if (found) return found;
  throw refusal(`The table of assumptions has lost its header. Restore the labels ${FIELDS.map(headerOf).join(', ')}.`);
}

/** The given fields of one row. An amount is formatted as its change reads it. */
function rowPart(header: Cell[], row: number, left: number, fields: Partial<AssumptionRow>, whole = fields): Part {
  const parts = FIELDS.filter((field) => field in fields).map((field): Part => {
    const [cell, column] = [fields[field] ?? '', left + columnOf(header, field)];
    if (column < left && isBlank(cell)) return joinParts();
    if (column < left) throw refusal(`The table of assumptions has no column ${headerOf(field)}. Add it beside the others.`);
    const value: PlanCell = isDate(cell) ? { day: serialOf(cell) } : typeof cell === 'number' ? cell : cellText(cell);
    const styles = isDate(cell) ? [{ range: rect(row, column), numberFormat: 'yyyy-mm-dd' }] : [];
    return { blocks: [{ row, column, cells: [[value]] }], styles };
  });
  if ('amount' in fields || 'change' in fields) {
    const isShare = /^(percent|growth|share)$/i.test(cellText(whole.change));
    const numberFormat = isShare ? '0.0#%' : Number.isInteger(whole.amount) ? '#,##0' : '#,##0.00##';
    parts.push({ blocks: [], styles: [{ range: rect(row, left + columnOf(header, 'amount')), numberFormat }] });
  }
  return joinParts(...parts);
}

/** Adds a row after the last. With no table it makes one, and leaves the user on the sheet that they are on. */
export async function addAssumption(
  host: Host,
  known: AssumptionTable | null,
  added: Partial<AssumptionRow>,
): Promise<AssumptionTable> {
  const table = await readAssumptions(host, known?.sheetId ?? null);
  if (table) {
    const { cells, range } = table.source;
    if (range.row + range.rows >= LIMIT.rows)
      throw refusal('The sheet of assumptions is full. Delete the rows that are not needed.');
    await host.write(table.sheetId, rowPart(cells[0], range.row + range.rows, range.column, added));
    return (await readAgain(host, table.sheetId)).table;
  }
  const header = FIELDS.map(headerOf);
  const styles = [
    { range: rect(0, 0, 1, header.length), ...HEADER_STYLE },
    { range: rect(0, FIELDS.indexOf('amount')), align: 'right' as const },
  ];
  const { sheetId } = await host.addSheet({
    name: SHEET_NAME,
    ...joinParts({ blocks: [{ row: 0, column: 0, cells: [header] }], styles }, rowPart(header, 1, 0, added)),
    columnWidths: COLUMN_WIDTHS,
    frozen: { rows: 1, columns: 0 },
    gridlines: true,
    chart: null,
    background: true,
  });
  return (await readAgain(host, sheetId)).table;
}

/** Where a row stands now. Others may have been added or deleted above it. */
function rowOf({ rows }: AssumptionTable, wanted: ListedAssumption): number {
  const alike = rows.filter((each) => FIELDS.every((field) => cellText(each[field]) === cellText(wanted[field])));
  if (alike.length === 0) throw refusal('This assumption has just been edited on its sheet. Check it, then try again.');
  return (alike.find(({ row }) => row === wanted.row) ?? alike[0]).row;
}

/** Only the cells that differ are written, so a formula in one of the others stays. */
export async function changeAssumption(
  host: Host,
  { sheetId }: AssumptionTable,
  old: ListedAssumption,
  changes: Partial<AssumptionRow>,
): Promise<AssumptionTable> {
  const { table } = await readAgain(host, sheetId);
  const differing = FIELDS.filter((field) => field in changes && cellText(changes[field]) !== cellText(old[field]));
  const fields = Object.fromEntries(differing.map((field) => [field, changes[field]]));
  const { cells, range } = table.source;
  await host.write(sheetId, rowPart(cells[0], rowOf(table, old), range.column, fields, { ...old, ...changes }));
  return (await readAgain(host, sheetId)).table;
}

/** The sheet's row goes, unless it holds something else too. Then the assumption's own cells are cleared. */
export async function removeAssumption(host: Host, known: AssumptionTable, old: ListedAssumption): Promise<AssumptionTable> {
  const { table, sheet } = await readAgain(host, known.sheetId);
  const row = rowOf(table, old);
  const filled = sheet.cells[row - sheet.range.row].filter((cell) => !isBlank(cell)).length;
  const isAlone = sheet.range.columns < LIMIT.columns && filled === FIELDS.filter((field) => !isBlank(old[field])).length;
  if (!isAlone) return changeAssumption(host, table, old, Object.fromEntries(FIELDS.map((field) => [field, ''])));
  await host.removeRow(table.sheetId, row);
  return (await readAgain(host, table.sheetId)).table;
}
