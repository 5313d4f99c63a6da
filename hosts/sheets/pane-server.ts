/** The server's half of the Sheets host. Replies hold only what `google.script.run` can carry, so no `Date`. */
import { isDate } from '../../functions/cells';
import { dateConverter } from './time-zone';
import { type HostFailureCode, hostFailure, isHostFailure } from '../../taskpane/host/failure';
import type { SheetEntry, Survey } from '../../taskpane/host/host';
import { type Area, type Rect, rect } from '../../taskpane/host/area';
import type { Part, SheetPlan } from '../../taskpane/host/plan';
import { addSheet, findSheet, isRefusal, rangeOf, write } from './add-sheet';
import { loadSettings, saveSettings } from './settings';

export type Reply<Value> = { value: Value } | { failure: HostFailureCode };
type WireCell = string | number | boolean | { time: number };

/** A thrown error would reach the sidebar without its code. */
function reply<Value>(work: () => Value): Reply<Value> {
  try {
    return { value: work() };
  } catch (error) {
    if (isHostFailure(error)) return { failure: error.code as HostFailureCode };
    throw error;
  }
}

const position = (range: GoogleAppsScript.Spreadsheet.Range): Rect =>
  rect(range.getRow() - 1, range.getColumn() - 1, range.getNumRows(), range.getNumColumns());

function sheets(): SheetEntry[] {
  return SpreadsheetApp.getActiveSpreadsheet()
    .getSheets()
    .filter((sheet) => sheet.getType() === SpreadsheetApp.SheetType.GRID)
    .map((sheet) => ({ sheetId: String(sheet.getSheetId()), name: sheet.getName() }));
}

function show(area: Area): null {
  rangeOf(findSheet(area.sheetId), area).activate();
  return null;
}

function edit(sheetId: string, change: (sheet: GoogleAppsScript.Spreadsheet.Sheet) => unknown): null {
  try {
    change(findSheet(sheetId));
    SpreadsheetApp.flush();
  } catch (error) {
    throw isRefusal(error) ? hostFailure('locked') : error;
  }
  return null;
}

function selection(): Area {
  const ranges = SpreadsheetApp.getActiveSpreadsheet().getActiveRangeList()?.getRanges() ?? [];
  if (ranges.length !== 1) throw hostFailure(ranges.length === 0 ? 'no-cells' : 'several-areas');
  return { ...position(ranges[0]), sheetId: String(ranges[0].getSheet().getSheetId()) };
}

function survey(area: Area): Survey {
  const sheet = findSheet(area.sheetId);
  const corner = rect(area.row, area.column);
  // A remembered selection may lie beyond rows or columns that have since been deleted.
  const onSheet = area.row < sheet.getMaxRows() && area.column < sheet.getMaxColumns();
  const rows = sheet.getLastRow();
  return {
    sheetName: sheet.getName(),
    used: rows === 0 ? null : rect(0, 0, rows, sheet.getLastColumn()),
    region: onSheet ? position(rangeOf(sheet, corner).getDataRegion()) : corner,
  };
}

function read(area: Area): { cells: WireCell[][]; formats: string[][] } {
  const sheet = findSheet(area.sheetId);
  const rows = Math.min(area.rows, sheet.getMaxRows() - area.row);
  const range = rangeOf(sheet, rect(area.row, area.column, rows, Math.min(area.columns, sheet.getMaxColumns() - area.column)));
  const days = dateConverter().toDays(range.getValues());
  const cells = days.map((row) => row.map((cell) => (isDate(cell) ? { time: cell.getTime() } : (cell ?? ''))));
  return { cells, formats: range.getNumberFormats() };
}

export const SIDEBAR_ENDPOINTS = {
  sarmaSelection: () => reply(selection),
  sarmaSurvey: (area: Area) => reply(() => survey(area)),
  sarmaRead: (area: Area) => reply(() => read(area)),
  sarmaAddSheet: (plan: SheetPlan) => reply(() => addSheet(plan)),
  sarmaSheets: () => reply(sheets),
  sarmaShow: (area: Area) => reply(() => show(area)),
  sarmaWrite: (sheetId: string, part: Part) => reply(() => edit(sheetId, (sheet) => write(sheet, part))),
  sarmaRemoveRow: (sheetId: string, row: number) => reply(() => edit(sheetId, (sheet) => sheet.deleteRow(row + 1))),
  sarmaLoadSettings: () => reply(loadSettings),
  sarmaSaveSettings: (text: string) => reply(() => saveSettings(text)),
};

export type Endpoints = typeof SIDEBAR_ENDPOINTS;
