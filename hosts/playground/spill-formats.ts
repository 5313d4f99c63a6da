/**
 * How a formula's numbers are shown in cells that have no format. Univer drops the formats that a spill brings, so its dates
 * would be serial numbers, and it shows a number with many decimals as 4.4243E+02. The cells' values and styles stay as they are.
 */
import { FormulaDataModel, INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/preset-sheets-core';
import { InterceptorEffectEnum, type IStyleData, type Univer } from '@univerjs/presets';

/** Just after Univer has put a spill's value in the cell, and before it applies the number format. */
const PRIORITY = 99;

function readablePattern(value: number): string | undefined {
  const size = Math.abs(value);
  if (Number.isInteger(value) || size >= 1e11) return undefined;
  if (size >= 10_000) return '#,##0';
  if (size >= 10) return '#,##0.00';
  return size >= 0.001 ? '0.0000' : '0.00E+00';
}

export function formatSpills(univer: Univer): void {
  const injector = univer.__getInjector();
  const formulas = injector.get(FormulaDataModel);
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: PRIORITY,
    effect: InterceptorEffectEnum.Value | InterceptorEffectEnum.Style,
    handler(cell, { workbook, unitId, subUnitId, row, col }, next) {
      const spilled = formulas.getArrayFormulaCellData()?.[unitId]?.[subUnitId]?.[row]?.[col];
      if (typeof cell?.v !== 'number' || !(spilled || cell.f)) return next(cell);
      const style = workbook.getStyles().getStyleByCell(cell);
      const pattern = (spilled?.s as IStyleData | undefined)?.n?.pattern ?? readablePattern(cell.v);
      return next(pattern && !style?.n?.pattern ? { ...cell, s: { ...style, n: { pattern } } } : cell);
    },
  });
}
