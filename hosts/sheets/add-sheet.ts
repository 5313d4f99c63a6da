import { hostFailure, toFailure } from '../../taskpane/host/failure';
import type { AddedSheet } from '../../taskpane/host/host';
import { type Rect, rect } from '../../taskpane/host/area';
import {
  type Part,
  type PlanChart,
  type PlanCopy,
  type SheetPlan,
  blockRange,
  extent,
  freeSheetName,
  highlightFormula,
  typed,
} from '../../taskpane/host/plan';
import { applyStyle } from '../../taskpane/host/style';

type Sheet = GoogleAppsScript.Spreadsheet.Sheet;
type Range = GoogleAppsScript.Spreadsheet.Range;

/** The height of a row that nobody has resized, in pixels. */
const ROW_HEIGHT = 21;

export function rangeOf(sheet: Sheet, { row, column, rows, columns }: Rect): Range {
  return sheet.getRange(row + 1, column + 1, rows, columns);
}

export function findSheet(sheetId: string): Sheet {
  const found = SpreadsheetApp.getActiveSpreadsheet()
    .getSheets()
    .find((sheet) => String(sheet.getSheetId()) === sheetId);
  if (!found) throw hostFailure('sheet-gone');
  return found;
}

export const isRefusal = (error: unknown): boolean => /permission|protected/i.test(toFailure(error).message);

export function addSheet(plan: SheetPlan): AddedSheet {
  const spreadsheet = SpreadsheetApp.getActiveSpreadsheet();
  const sheetName = freeSheetName(
    plan.name,
    spreadsheet.getSheets().map((sheet) => sheet.getName()),
  );
  const before = spreadsheet.getActiveSheet();
  let sheet: Sheet;
  try {
    sheet = spreadsheet.insertSheet(sheetName);
  } catch (error) {
    throw isRefusal(error) ? hostFailure('protected') : error;
  }

  try {
    write(sheet, plan);
    arrange(sheet, plan);
    if (plan.background) spreadsheet.setActiveSheet(before, true);
    // Writes are held back until a flush, and so are their errors.
    SpreadsheetApp.flush();
  } catch (error) {
    spreadsheet.deleteSheet(sheet);
    throw error;
  }

  let chartFailed = false;
  try {
    if (plan.chart) draw(sheet, plan.chart, plan.columnWidths);
  } catch {
    chartFailed = true;
  }
  return { sheetId: String(sheet.getSheetId()), sheetName, chartFailed };
}

export function write(sheet: Sheet, plan: Part & Pick<SheetPlan, 'copies'>): void {
  const { rows, columns } = extent(plan);
  if (rows > sheet.getMaxRows()) sheet.insertRowsAfter(sheet.getMaxRows(), rows - sheet.getMaxRows());
  if (columns > sheet.getMaxColumns()) sheet.insertColumnsAfter(sheet.getMaxColumns(), columns - sheet.getMaxColumns());
  // Dates go in as serial numbers with a format, which no time zone can shift.
  for (const block of plan.blocks)
    rangeOf(sheet, blockRange(block)).setValues(block.cells.map((row) => row.map((cell) => typed(cell))));
  if (plan.copies) copyLooks(sheet, plan.copies, rect(0, 0, rows, columns));
  for (const style of plan.styles) applyStyle(rangeOf(sheet, style.range), style, 'right' as const);
}

/** A look that Sheets will not copy is no reason to withhold the figures, whose number formats are among the styles. */
function copyLooks(sheet: Sheet, copies: PlanCopy[], all: Rect): void {
  for (const { from, to } of copies) {
    try {
      const original = rangeOf(findSheet(from.sheetId), from);
      original.copyFormatToRange(sheet, to.column + 1, to.column + to.columns, to.row + 1, to.row + to.rows);
    } catch {
      continue;
    }
  }
  rangeOf(sheet, all).breakApart();
}

function arrange(sheet: Sheet, plan: SheetPlan): void {
  const widths = plan.columnWidths.slice(0, sheet.getMaxColumns());
  for (let start = 0, end = 1; start < widths.length; end++) {
    if (widths[end] === widths[start]) continue;
    sheet.setColumnWidths(start + 1, end - start, widths[start]);
    start = end;
  }
  if (plan.highlight) {
    const { range, fill, color } = plan.highlight;
    const rule = SpreadsheetApp.newConditionalFormatRule().whenFormulaSatisfied(highlightFormula(plan.highlight));
    const built = rule
      .setBackground(fill)
      .setFontColor(color)
      .setRanges([rangeOf(sheet, range)])
      .build();
    sheet.setConditionalFormatRules([built, ...sheet.getConditionalFormatRules()]);
  }
  sheet.setFrozenRows(plan.frozen.rows);
  sheet.setFrozenColumns(plan.frozen.columns);
  sheet.setHiddenGridlines(!plan.gridlines);
}

function draw(sheet: Sheet, { title, data, lines, place }: PlanChart, columnWidths: number[]): void {
  const series = lines.map(({ color, dashed }) =>
    dashed ? { color, lineWidth: 1, lineDashStyle: [4, 4] } : { color, lineWidth: 2 },
  );
  const width = columnWidths.slice(place.column, place.column + place.columns).reduce((sum, pixels) => sum + pixels, 0);
  const chart = sheet
    .newChart()
    .setChartType(Charts.ChartType.LINE)
    .addRange(rangeOf(sheet, rect(data.row, data.column, data.rows, lines.length + 1)))
    .setNumHeaders(1)
    .setOption('useFirstColumnAsDomain', true)
    .setOption('title', title)
    .setOption('legend', { position: 'bottom' })
    .setOption('series', { ...series })
    .setOption('width', width)
    .setOption('height', place.rows * ROW_HEIGHT)
    .setPosition(place.row + 1, place.column + 1, 0, 0)
    .build();
  sheet.insertChart(chart);
}
