/** The pane's host in the playground, on Univer's facade. */
import type {} from '@univerjs/preset-sheets-core';
import type { FUniver, ICellData } from '@univerjs/presets';
import { hostFailure } from '../../taskpane/host/failure';
import type { AddedSheet, Block, Host } from '../../taskpane/host/host';
import { type Area, type Rect, rect } from '../../taskpane/host/area';
import { type Part, type PlanCell, type SheetPlan, blockRange, extent, freeSheetName } from '../../taskpane/host/plan';
import { applyStyle } from '../../taskpane/host/style';
import { SheetCharts } from './charts';

type Workbook = NonNullable<ReturnType<FUniver['getActiveWorkbook']>>;
type Sheet = ReturnType<Workbook['getActiveSheet']>;
type Range = ReturnType<Sheet['getDataRange']>;

const SETTINGS_KEY = 'sarma.pane';
/** Univer's `CellValueType`. */
const NUMBER = 2;
const FORCED_TEXT = 4;

const rangeOf = (sheet: Sheet, { row, column, rows, columns }: Rect): Range => sheet.getRange(row, column, rows, columns);
const position = (range: Range): Rect => rect(range.getRow(), range.getColumn(), range.getHeight(), range.getWidth());

function cellData(cell: PlanCell): ICellData {
  if (cell === null || cell === '') return { v: null, f: null };
  if (typeof cell === 'string') return { v: cell, t: FORCED_TEXT };
  if (typeof cell === 'number') return { v: cell, t: NUMBER };
  return 'formula' in cell ? { f: cell.formula } : { v: cell.day, t: NUMBER };
}

function write(sheet: Sheet, { blocks, styles }: Part): void {
  for (const style of styles) applyStyle(rangeOf(sheet, style.range), style, 'normal' as const);
  for (const block of blocks) rangeOf(sheet, blockRange(block)).setValues(block.cells.map((row) => row.map(cellData)));
}

function addSheet(workbook: Workbook, plan: SheetPlan, charts: SheetCharts): AddedSheet {
  if (!workbook.getWorkbookPermission().canEdit()) throw hostFailure('protected');
  const sheetName = freeSheetName(
    plan.name,
    workbook.getSheets().map((sheet) => sheet.getSheetName()),
  );
  const { rows, columns } = extent(plan);
  const before = workbook.getActiveSheet();
  const sheet = workbook.create(sheetName, Math.max(rows, 1000), Math.max(columns, 26));
  // `create` returns the active sheet, which is the user's if none could be added.
  if (sheet.getSheetName() !== sheetName) throw hostFailure('protected');
  try {
    plan.columnWidths.forEach((width, column) => sheet.setColumnWidth(column, width));
    if (plan.frozen.rows > 0) sheet.setFrozenRows(plan.frozen.rows);
    if (plan.frozen.columns > 0) sheet.setFrozenColumns(plan.frozen.columns);
    sheet.setHiddenGridlines(!plan.gridlines);
    if (plan.chart) charts.plans.set(sheet.getSheetId(), plan.chart);
    write(sheet, plan);
    if (plan.background) workbook.setActiveSheet(before);
  } catch (error) {
    workbook.deleteSheet(sheet);
    throw error;
  }
  return { sheetId: sheet.getSheetId(), sheetName, chartFailed: false };
}

/** Raw values keep every digit, but a cell that a formula spilt into has none. */
function read(range: Range): Block {
  const shown = range.getValues();
  const cells = range
    .getRawValues()
    .map((row, r) =>
      row.map((raw, c) => (typeof raw === 'number' && typeof shown[r][c] === 'number' ? raw : (shown[r][c] ?? null))),
    );
  return { cells, formats: range.getNumberFormats(), date1904: false };
}

export function playgroundHost(univer: FUniver): Host {
  const workbook = (): Workbook => univer.getActiveWorkbook() as Workbook;
  const charts = new SheetCharts();
  univer.registerSheetMainExtension(workbook().getId(), charts);
  const settled = (): Workbook => {
    if (workbook().isCellEditing()) throw hostFailure('cell-edit');
    return workbook();
  };
  const findSheet = ({ sheetId }: Pick<Area, 'sheetId'>): Sheet => {
    const sheet = settled().getSheetBySheetId(sheetId);
    if (!sheet) throw hostFailure('sheet-gone');
    return sheet;
  };

  return {
    dialect: { prefix: 'SARMA.', separator: ',', guardBlanks: false },
    sheets: async () =>
      workbook()
        .getSheets()
        .map((sheet) => ({ sheetId: sheet.getSheetId(), name: sheet.getSheetName() })),
    show: async (area) => void rangeOf(workbook().setActiveSheet(findSheet(area)), area).activate(),
    write: async (sheetId, part) => write(findSheet({ sheetId }), part),
    removeRow: async (sheetId, row) => void findSheet({ sheetId }).deleteRow(row),
    async selection() {
      const sheet = settled().getActiveSheet();
      const ranges = sheet.getSelection()?.getActiveRangeList() ?? [];
      if (ranges.length > 1) throw hostFailure('several-areas');
      return { ...(ranges.length === 1 ? position(ranges[0]) : rect(0, 0)), sheetId: sheet.getSheetId() };
    },
    async survey(area) {
      const sheet = findSheet(area);
      const corner = rect(area.row, area.column);
      const onSheet = area.row < sheet.getMaxRows() && area.column < sheet.getMaxColumns();
      // The data range leaves out cells that formulas spill into, so the selection counts as in use unless it is whole columns or rows.
      const whole = area.rows >= sheet.getMaxRows() || area.columns >= sheet.getMaxColumns();
      const reach = onSheet && !whole ? area : rect(0, 0);
      const rows = Math.min(sheet.getMaxRows(), Math.max(sheet.getLastRow() + 1, reach.row + reach.rows));
      const columns = Math.min(sheet.getMaxColumns(), Math.max(sheet.getLastColumn() + 1, reach.column + reach.columns));
      return {
        sheetName: sheet.getSheetName(),
        used: rect(0, 0, rows, columns),
        region: onSheet ? position(rangeOf(sheet, corner).getDataRegion()) : corner,
      };
    },
    read: async (area) => read(rangeOf(findSheet(area), area)),
    addSheet: async (plan) => addSheet(settled(), plan, charts),
    watch(listener) {
      const subscription = univer.addEvent(univer.Event.CommandExecuted, ({ id }) => {
        if (id.startsWith('sheet.mutation.')) listener();
      });
      return () => subscription.dispose();
    },
    loadSettings: async () => workbook().getCustomMetadata()?.[SETTINGS_KEY] ?? null,
    async saveSettings(text) {
      workbook().setCustomMetadata({ ...workbook().getCustomMetadata(), [SETTINGS_KEY]: text });
    },
    theme: () => (univer.isDarkMode() ? 'dark' : 'light'),
  };
}
