/**
 * Whether a workbook counts days from 1904. The setting is not in Excel's released API, and asking the workbook's DATE
 * function counts as a write that clears Undo. So a date cell's text is compared with its serial number.
 */
import type { Cell, Grid } from '../../functions/cells';
import { type Rect, rect } from '../../taskpane/host/area';
import { POSITION, parseAddress, positionOf, rangeOf } from './ranges';
import { readWorkbook } from './requests';

/** Days between the first days of the two systems. */
export const OFFSET_1904 = 1462;

/** The reader takes no number outside these, the years 1908 to 2100, for a serial date. */
const SERIALS = { first: 3000, last: 73_415 };
/** A column of dates crosses any row of its table, and a row of dates any column, so a few lines each way find one. */
const SAMPLE = { lines: 6, length: 300, sheets: 20 };
/** No formula waits longer than this for the answer; it goes on with the last one. */
const PATIENCE_SECONDS = 5;

let lastAnswer = false;
let asking: Promise<boolean> | undefined;

const isSerial = (cell: Cell): boolean => typeof cell === 'number' && cell >= SERIALS.first && cell <= SERIALS.last;

/** A single row or column holds only values. */
export function mayHoldSerialDates(grid: Grid): boolean {
  return grid.length > 1 && grid[0].length > 1 && grid.some((row) => row.some(isSerial));
}

/** `undefined` unless the cell is a date whose text fits just one system, in whatever language and order. */
export function shows1904(value: Cell, text: string, format: string): boolean | undefined {
  const code = format.replace(/"[^"]*"|\\.|\[[^\]]*\]/g, '');
  // These codes show the year of a Japanese era, or of the Buddhist, the Hijri or another calendar.
  const isOtherCalendar = /[geb]/i.test(code) || /\[\$[^\]]*-[^\]]*(,|(?!0[012])[\da-f]{6}\])/i.test(format);
  if (!isSerial(value) || !/[yd]/i.test(code) || isOtherCalendar) return undefined;
  const shown = text.replace(/\d+(:\d+)+(\.\d+)?/g, '').match(/\d+/g) ?? [];
  const fits = (offset: number): boolean => {
    const date = new Date(Date.UTC(1899, 11, 30 + Math.floor(Number(value)) + offset));
    const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate()];
    const yearMonth = 100 * year + month;
    const parts = [year, year % 100, month, day, yearMonth, 100 * yearMonth + day];
    return shown.every((digits) => parts.includes(Number(digits)));
  };
  return fits(0) === fits(OFFSET_1904) ? undefined : fits(OFFSET_1904);
}

/** Evenly spaced from the first to the last. */
function spread(first: number, count: number): number[] {
  const places = Array.from({ length: SAMPLE.lines }, (_, line) => first + Math.round((line * (count - 1)) / (SAMPLE.lines - 1)));
  return [...new Set(places)];
}

async function systemOfArea(sheet: Excel.Worksheet, area: Rect, context: Excel.RequestContext): Promise<boolean | undefined> {
  const lines = [
    ...spread(area.row, area.rows).map((row) => rect(row, area.column, 1, Math.min(area.columns, SAMPLE.length))),
    ...spread(area.column, area.columns).map((column) => rect(area.row, column, Math.min(area.rows, SAMPLE.length), 1)),
  ];
  const ranges = lines.map((line) => rangeOf(sheet, line));
  for (const range of ranges) range.load('values, text, numberFormat');
  await context.sync();
  const dates = ranges.flatMap(({ values, text, numberFormat }) =>
    values.flatMap((cells, r) => cells.map((value, c) => ({ value, in1904: shows1904(value, text[r][c], numberFormat[r][c]) }))),
  );
  // One date can fit the wrong system by chance, so two different ones must agree.
  const votes = (answer: boolean): number =>
    new Set(dates.filter(({ in1904 }) => in1904 === answer).map(({ value }) => value)).size;
  return Math.max(votes(true), votes(false)) < 2 ? undefined : votes(true) > votes(false);
}

/** Looks at `first` and then at the other sheets, since the setting is the workbook's. With no date cell, 1900 is assumed. */
export async function readDateSystem(
  context: Excel.RequestContext,
  first?: { sheet: Excel.Worksheet; range: Excel.Range },
): Promise<boolean> {
  const inspect = async (sheet: Excel.Worksheet, used: Excel.Range): Promise<boolean | undefined> => {
    used.load(POSITION);
    await context.sync();
    return used.isNullObject ? undefined : systemOfArea(sheet, positionOf(used), context);
  };
  const near = first && (await inspect(first.sheet, first.range.getUsedRangeOrNullObject(true)));
  if (near !== undefined) return near;

  const { worksheets } = context.workbook;
  worksheets.load('items/name');
  await context.sync();
  for (const { name } of worksheets.items.slice(0, SAMPLE.sheets)) {
    const sheet = worksheets.getItem(name);
    const answer = await inspect(sheet, sheet.getUsedRangeOrNullObject(true));
    if (answer !== undefined) return answer;
  }
  return false;
}

/** A calculated argument has no address, and one in another workbook cannot be read. */
function placeOf(address: string, context: Excel.RequestContext): Parameters<typeof readDateSystem>[1] {
  const { book, sheet: name, cells } = parseAddress(address);
  if (!address.includes('!') || book !== undefined) return undefined;
  const sheet = context.workbook.worksheets.getItem(name);
  return { sheet, range: sheet.getRange(cells) };
}

/** For a formula on the data at `address`. Asked once for each recalculation, since the user can change it at any time. */
export function uses1904(address: string): Promise<boolean> {
  asking ??= readWorkbook(PATIENCE_SECONDS, async (context) => {
    lastAnswer = await readDateSystem(context, placeOf(address, context));
  })
    .catch(() => undefined)
    .then(() => {
      asking = undefined;
      return lastAnswer;
    });
  return asking;
}
