/** Applies the conventions for dates and numbers to what is typed or pasted. */
import {
  AFTER_CELL_EDIT,
  BEFORE_CELL_EDIT,
  ISheetClipboardService,
  SetRangeValuesMutation,
  SetRangeValuesUndoMutationFactory,
  SheetInterceptorService,
  type ISheetDiscreteRangeLocation,
} from '@univerjs/preset-sheets-core';
import {
  CellValueType,
  numfmt,
  ObjectMatrix,
  type FUniver,
  type ICellData,
  type Univer,
  type Worksheet,
} from '@univerjs/presets';
import { commaNumber, exampleAmong, numericDate, pastedMark } from './conventions';

const formatAt = (sheet: Worksheet, row: number, column: number): string =>
  sheet.getComposedCellStyle(row, column).n?.pattern ?? '';

function followWhenTyped(univer: Univer): void {
  const { writeCellInterceptor } = univer.__getInjector().get(SheetInterceptorService);
  // A date is edited as 2026-09-01, which has one reading.
  writeCellInterceptor.intercept(BEFORE_CELL_EDIT, {
    priority: 1,
    handler(cell, { worksheet, row, col }, next) {
      const raw = worksheet.getCellRaw(row, col);
      const isDay =
        raw &&
        !raw.f &&
        !raw.si &&
        Number.isInteger(raw.v) &&
        numfmt.getFormatInfo(formatAt(worksheet, row, col)).type === 'date';
      return isDay ? { ...raw, v: numfmt.format('yyyy-mm-dd', raw.v) } : next(cell);
    },
  });
  writeCellInterceptor.intercept(AFTER_CELL_EDIT, {
    priority: 1,
    handler(cell, { worksheet, row, col }, next) {
      if (typeof cell?.v !== 'string' || cell.t === CellValueType.FORCE_STRING) return next(cell);
      const format = formatAt(worksheet, row, col);
      if (format === '@') return next(cell);
      const around = [
        [-1, 0],
        [0, -1],
        [0, -2],
        [1, 0],
        [0, 1],
        [0, 0],
      ].map(([down, across]): [number, number] => [row + down, col + across]);
      // The grid shows numbers with a point, so 1,234 is read as it would be shown.
      const read = numericDate(cell.v.trim(), exampleAmong(worksheet, around)) ?? commaNumber(cell.v.trim(), 'point');
      if (!read) return next(cell);
      return next({
        ...cell,
        ...read,
        s: format || !read.s ? cell.s : { ...worksheet.getCellStyle(row, col), ...(read.s as object) },
      });
    },
  });
}

function followWhenPasted(univer: Univer, univerAPI: FUniver): void {
  const injector = univer.__getInjector();

  /** Runs after Univer's own paste, in the same step of Undo, and sets the cells that it read otherwise. */
  function corrections({ unitId, subUnitId, range }: ISheetDiscreteRangeLocation, texts: ObjectMatrix<string>) {
    const sheet = univerAPI.getWorkbook(unitId)?.getSheetBySheetId(subUnitId)?.getSheet() as Worksheet;
    const all = texts.toNativeArray();
    const mark = pastedMark(all);
    const cells = new ObjectMatrix<ICellData>();
    texts.forValue((down, across, text) => {
      const [row, column] = [range.rows[down], range.cols[across]];
      if (formatAt(sheet, row, column) === '@') return;
      const example = exampleAmong(sheet, [
        [range.rows[0] - 1, column],
        [row, range.cols[0] - 1],
      ]);
      // A table's own dates stay text, as in an opened CSV file, and the reader finds their order from all of them.
      const read = numericDate(text, example ?? (all.length > 1 ? 'text' : undefined)) ?? commaNumber(text, mark);
      if (read) cells.setValue(row, column, { s: { n: sheet.getCellStyle(row, column)?.n ?? null }, ...read });
    });
    const params = { unitId, subUnitId, cellValue: cells.getMatrix() };
    const { id } = SetRangeValuesMutation;
    return { redos: [{ id, params }], undos: [{ id, params: SetRangeValuesUndoMutationFactory(injector, params) }] };
  }

  injector.get(ISheetClipboardService).addClipboardHook({
    id: 'sarma-conventions',
    priority: Number.MAX_SAFE_INTEGER,
    onPastePlainText: (target, text) => corrections(target, new ObjectMatrix({ 0: { 0: text.trim() } })),
    onPasteCells(source, target, cells) {
      const texts = new ObjectMatrix<string>();
      // Cells that were copied in the grid, or that bring a number format, have been read already.
      cells.forValue((row, column, { v, s }) => {
        if (!source && typeof v === 'string' && !(typeof s === 'object' && s?.n?.pattern)) texts.setValue(row, column, v.trim());
      });
      return corrections(target, texts);
    },
  });
}

export function followConventions(univer: Univer, univerAPI: FUniver): void {
  followWhenTyped(univer);
  followWhenPasted(univer, univerAPI);
}
