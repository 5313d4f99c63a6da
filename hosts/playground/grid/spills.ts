/** Makes a formula's spilled result readable as it appears, and lets it be copied. */
import {
  FormulaDataModel,
  INTERCEPTOR_POINT,
  ISheetClipboardService,
  SetWorksheetColWidthMutation,
  SetWorksheetRowAutoHeightMutation,
  SheetInterceptorService,
  type FWorksheet,
} from '@univerjs/preset-sheets-core';
import { InterceptorEffectEnum, ObjectMatrix, Rectangle, WrapStrategy } from '@univerjs/presets';
import type { FUniver, IRange, IStyleData, Univer } from '@univerjs/presets';
import { readablePattern } from '../values';

/** Just after Univer has put a spill's value in the cell, and before it applies the number format. */
const PRIORITY = 99;

/** In pixels, except that `longest` is the characters on a line of the widest column. Longer text is wrapped. */
const TEXT = { character: 7.6, line: 18, padding: 10, longest: 64 };

/**
 * For cells that have no format. Univer drops the formats that a spill brings, so its dates would be serial numbers,
 * and it shows a number with many decimals as 4.4243E+02. The cells' values and styles stay as they are.
 */
export function formatSpills(univer: Univer): void {
  const injector = univer.__getInjector();
  const formulas = injector.get(FormulaDataModel);
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    handler(cell, { workbook, worksheet, unitId, subUnitId, row, col }, next) {
      const spilled = formulas.getArrayFormulaCellData()?.[unitId]?.[subUnitId]?.[row]?.[col];
      if (!cell || !(spilled || cell.f)) return next(cell);
      const style = workbook.getStyles().getStyleByCell(cell);
      if (typeof cell.v !== 'number') {
        const wraps = String(cell.v).length > TEXT.longest && worksheet.getRowHeight(row) >= 2 * TEXT.line;
        return next(wraps ? { ...cell, s: { tb: WrapStrategy.WRAP, ...style } } : cell);
      }
      const pattern =
        (spilled?.s as IStyleData | undefined)?.n?.pattern ?? (Number.isInteger(cell.v) ? '' : readablePattern(cell.v));
      return next(pattern && !style?.n?.pattern ? { ...cell, s: { ...style, n: { pattern } } } : cell);
    },
  });
}

/** Columns and rows only grow. Mutations leave no step of their own in Undo. */
function makeRoom(univerAPI: FUniver, sheet: FWorksheet, spill: IRange): void {
  const shown = sheet.getRange(spill).getDisplayValues();
  const place = { unitId: sheet.getSheet().getUnitId(), subUnitId: sheet.getSheetId() };
  const widths = shown[0].map((_, across) => {
    const longest = shown.reduce((most, cells) => Math.max(most, cells[across].length), 0);
    const needed = TEXT.padding + Math.round(TEXT.character * Math.min(longest, TEXT.longest));
    return [spill.startColumn + across, Math.max(needed, sheet.getColumnWidth(spill.startColumn + across))];
  });
  const heights = shown.flatMap((cells, down) => {
    const lines = Math.ceil(Math.max(...cells.map((text) => text.length)) / TEXT.longest);
    const [row, autoHeight] = [spill.startRow + down, TEXT.padding + TEXT.line * lines];
    return lines > 1 && autoHeight > sheet.getRowHeight(row) ? [{ row, autoHeight }] : [];
  });
  univerAPI.syncExecuteCommand(SetWorksheetRowAutoHeightMutation.id, { ...place, rowsAutoHeightInfo: heights });
  univerAPI.syncExecuteCommand(SetWorksheetColWidthMutation.id, {
    ...place,
    ranges: [spill],
    colWidth: Object.fromEntries(widths),
  });
}

/** Makes room for the result of a SARMA formula that the user has just typed. */
export function fitTypedSpills(univer: Univer, univerAPI: FUniver, settled: () => Promise<void>): void {
  const formulas = univer.__getInjector().get(FormulaDataModel);
  univerAPI.addEvent(univerAPI.Event.BeforeSheetEditEnd, async ({ workbook, worksheet, row, column, value }) => {
    if (!/SARMA\./i.test(value.toPlainText())) return;
    // The first wait lets the cell be written. It may end with an earlier calculation, which the second then outlasts.
    await univerAPI.getFormula().onCalculationResultApplied();
    await settled();
    const spill = formulas.getArrayFormulaRange()[workbook.getId()]?.[worksheet.getSheetId()]?.[row]?.[column];
    if (spill) makeRoom(univerAPI, worksheet, spill);
  });
}

/**
 * Univer copies only the cells that it stores. As in Excel, spilled cells go to the clipboard too. Pasted in the grid they are
 * values, unless their formula was copied with them and will spill again.
 */
export function copySpills(univer: Univer, univerAPI: FUniver): void {
  const injector = univer.__getInjector();
  const formulas = injector.get(FormulaDataModel);
  let from: { unitId: string; sheetId: string; withFormula: IRange[] };
  injector.get(ISheetClipboardService).addClipboardHook({
    id: 'sarma-spills',
    onBeforeCopy(unitId, sheetId, range) {
      const spills = new ObjectMatrix(formulas.getArrayFormulaRange()[unitId]?.[sheetId] ?? {}).toNativeArray();
      const hasFormula = (spill: IRange): boolean =>
        Rectangle.contains(range, { ...spill, endRow: spill.startRow, endColumn: spill.startColumn });
      from = { unitId, sheetId, withFormula: spills.filter(hasFormula) };
    },
    getCellValueBySpecialMatrix(row, column) {
      const spilled = formulas.getArrayFormulaCellData()[from.unitId]?.[from.sheetId]?.[row]?.[column];
      const sheet = univerAPI.getWorkbook(from.unitId)?.getSheetBySheetId(from.sheetId)?.getSheet();
      const raw = sheet?.getCellRaw(row, column);
      if (!spilled || !sheet || raw?.f || raw?.si) return undefined;
      const here = { startRow: row, endRow: row, startColumn: column, endColumn: column };
      const spillsAgain = from.withFormula.some((spill) => Rectangle.contains(spill, here));
      const shown = { s: sheet.getComposedCellStyle(row, column), displayV: String(sheet.getCell(row, column)?.v ?? '') };
      return spillsAgain ? shown : { ...shown, v: spilled.v, t: spilled.t };
    },
  });
}
