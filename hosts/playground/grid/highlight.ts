/** Univer's core has no conditional formats, so a live statement's forecast periods are shaded as its cells are drawn. */
import { FormulaDataModel, INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/preset-sheets-core';
import { InterceptorEffectEnum, type Univer } from '@univerjs/presets';
import { intersect, rect } from '../../../taskpane/host/area';
import type { SheetPlan } from '../../../taskpane/host/plan';

export function shadeHighlights(univer: Univer): void {
  const injector = univer.__getInjector();
  const formulas = injector.get(FormulaDataModel);
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style,
    handler(cell, { workbook, worksheet, unitId, subUnitId, row, col }, next) {
      const highlight: SheetPlan['highlight'] = worksheet.getCustomMetadata()?.highlight;
      if (!highlight || !intersect(highlight.range, rect(row, col))) return next(cell);
      const { range, marks, fill, color } = highlight;
      const [down, across] = marks.rows === 1 ? [0, col - range.column] : [row - range.row, 0];
      const [markRow, markColumn] = [marks.row + down, marks.column + across];
      const spilled = formulas.getArrayFormulaCellData()[unitId]?.[subUnitId]?.[markRow]?.[markColumn];
      if (((spilled ?? worksheet.getCellRaw(markRow, markColumn))?.v ?? '') === '') return next(cell);
      return next({ ...cell, s: { ...workbook.getStyles().getStyleByCell(cell), bg: { rgb: fill }, cl: { rgb: color } } });
    },
  });
}
