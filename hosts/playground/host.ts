/** The pane's host in the playground, on Univer's facade. */
import {
  ScrollCommand,
  type FRange as Range,
  type FWorkbook as Workbook,
  type FWorksheet as Sheet,
} from '@univerjs/preset-sheets-core';
import { generateRandomId, IUndoRedoService, ObjectMatrix, type FUniver, type ICellData, type Univer } from '@univerjs/presets';
import { hostFailure } from '../../taskpane/host/failure';
import type { AddedSheet, Block, Host } from '../../taskpane/host/host';
import { type Area, type Rect, rect } from '../../taskpane/host/area';
import { type Part, type PlanCell, type SheetPlan, blockRange, extent, freeSheetName } from '../../taskpane/host/plan';
import { applyStyle } from '../../taskpane/host/style';
import { SPARE_COLUMNS, SPARE_ROWS } from './cells';
import { SheetCharts } from './charts';

export const SETTINGS_KEY = 'sarma.pane';
/** Univer's `CellValueType`. */
const NUMBER = 2;
const FORCED_TEXT = 4;

const rangeOf = (sheet: Sheet, { row, column, rows, columns }: Rect): Range => sheet.getRange(row, column, rows, columns);
const position = (range: Range): Rect => rect(range.getRow(), range.getColumn(), range.getHeight(), range.getWidth());

/** Puts a cell of the active sheet just past the frozen ones. The facade's `scrollToCell` overshoots beside a wide frozen column. */
export function scrollTo(univer: FUniver, sheet: Sheet, row: number, column: number): void {
  const frozen = (count: number, size: (index: number) => number): number =>
    Array.from({ length: count }, (_, index) => size(index)).reduce((sum, each) => sum + each, 0);
  const [rows, columns] = [sheet.getFrozenRows(), sheet.getFrozenColumns()];
  univer.syncExecuteCommand(ScrollCommand.id, {
    sheetViewStartRow: Math.max(row, rows),
    sheetViewStartColumn: Math.max(column, columns),
    offsetX: -frozen(columns, (index) => sheet.getColumnWidth(index)),
    offsetY: -frozen(rows, (index) => sheet.getRowHeight(index)),
  });
}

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

/** Empty cells in the styles that the plan copies from the user's own. */
function copiedStyles(workbook: Workbook, { copies = [] }: SheetPlan): ObjectMatrix<ICellData> {
  const cells = new ObjectMatrix<ICellData>();
  for (const { from, to } of copies) {
    const source = workbook.getSheetBySheetId(from.sheetId)?.getSheet();
    if (!source) throw hostFailure('sheet-gone');
    for (let down = 0; down < to.rows; down++) {
      for (let across = 0; across < to.columns; across++) {
        const s = source.getComposedCellStyle(from.row + (down % from.rows), from.column + (across % from.columns));
        cells.setValue(to.row + down, to.column + across, { s });
      }
    }
  }
  return cells;
}

function addSheet(workbook: Workbook, plan: SheetPlan): AddedSheet {
  if (!workbook.getWorkbookPermission().canEdit()) throw hostFailure('protected');
  const sheetName = freeSheetName(
    plan.name,
    workbook.getSheets().map((sheet) => sheet.getSheetName()),
  );
  const { rows, columns } = extent(plan);
  const before = workbook.getActiveSheet();
  const start = { cellData: copiedStyles(workbook, plan).getMatrix(), custom: { chart: plan.chart, highlight: plan.highlight } };
  const sheet = workbook.create(sheetName, rows + SPARE_ROWS, columns + SPARE_COLUMNS, { sheet: start });
  // `create` returns the active sheet, which is the user's if none could be added.
  if (sheet.getSheetName() !== sheetName) throw hostFailure('protected');
  try {
    plan.columnWidths.forEach((width, column) => sheet.setColumnWidth(column, width));
    if (plan.frozen.rows > 0) sheet.setFrozenRows(plan.frozen.rows);
    if (plan.frozen.columns > 0) sheet.setFrozenColumns(plan.frozen.columns);
    sheet.setHiddenGridlines(!plan.gridlines);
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

/** `calculated` resolves once the formulas have caught up with the last edit. Until then, subtotals are stale. */
export function playgroundHost(core: Univer, univer: FUniver, calculated: () => Promise<void>): Host {
  const workbook = (): Workbook => univer.getActiveWorkbook() as Workbook;
  univer.registerSheetMainExtension(workbook().getId(), new SheetCharts());
  const asOneStep = <Result>(change: () => Result): Result => {
    const group = core.__getInjector().get(IUndoRedoService).beginUndoRedoGroup(workbook().getId(), generateRandomId(), 'append');
    try {
      return change();
    } finally {
      group.dispose();
    }
  };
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
    async show(area) {
      const sheet = workbook().setActiveSheet(findSheet(area));
      rangeOf(sheet, area).activate();
      scrollTo(univer, sheet, area.row, area.column);
    },
    write: async (sheetId, part) => asOneStep(() => write(findSheet({ sheetId }), part)),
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
    read: (area) => calculated().then(() => read(rangeOf(findSheet(area), area))),
    addSheet: async (plan) => asOneStep(() => addSheet(settled(), plan)),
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
