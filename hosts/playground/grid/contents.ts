/** What a sheet holds, with the cells that formulas spill into, which Univer keeps apart from the rest. */
import type { FormulaDataModel, FWorksheet } from '@univerjs/preset-sheets-core';
import { CellValueType, ObjectMatrix, type ICellData, type IRange, type IStyleData, type Nullable } from '@univerjs/presets';

export interface Content {
  row: number;
  column: number;
  /** A blank is `''`. */
  value: string | number | boolean;
  style: IStyleData;
  formula?: string;
  /** The cells that this one's formula fills, if more than itself. */
  spill?: IRange;
}

/** Univer holds TRUE as 1, and text in mixed styles as a document. */
function valueOf(cell: Nullable<ICellData>): Content['value'] {
  if (cell?.p?.body) return cell.p.body.dataStream.replace(/\r\n$/, '').replace(/\r/g, '\n');
  return cell?.t === CellValueType.BOOLEAN ? Boolean(cell.v) : (cell?.v ?? '');
}

export function cellsOf(facade: FWorksheet, model: FormulaDataModel): Content[] {
  const sheet = facade.getSheet();
  const [unitId, sheetId] = [sheet.getUnitId(), sheet.getSheetId()];
  const spills = model.getArrayFormulaRange()[unitId]?.[sheetId];
  const cells = new ObjectMatrix<Nullable<ICellData>>();
  for (const source of [sheet.getCellMatrix(), new ObjectMatrix(model.getArrayFormulaCellData()[unitId]?.[sheetId] ?? {})]) {
    source.forValue((row, column, cell) => void (cell && cells.setValue(row, column, cell)));
  }
  const contents: Content[] = [];
  cells.forValue((row, column, cell) => {
    const { f, si } = sheet.getCellRaw(row, column) ?? {};
    const formula = f || (si && model.getFormulaStringByCell(row, column, sheetId, unitId)) || undefined;
    const style = sheet.getComposedCellStyle(row, column);
    contents.push({ row, column, value: valueOf(cell), style, formula, spill: spills?.[row]?.[column] });
  });
  return contents;
}
