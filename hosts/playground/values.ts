/** Between Univer's value objects and the shared code's cells. Dates are serial numbers, as in Excel. */
import {
  ArrayValueObject,
  BooleanValueObject,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
} from '@univerjs/preset-sheets-core';
import { numfmt } from '@univerjs/presets';
import type { Grid, OutputCell, Rows } from '../../functions/cells';
import type { Formats } from '../../functions/spills/formats';

type Values = (BaseValueObject | null | undefined | void)[][];

/** A range on a sheet that does not exist comes as #REF! in its first cell, with no other rows. */
export function valuesOf(argument: BaseValueObject): Values {
  const values = argument.isArray() ? (argument as ArrayValueObject).getArrayValue() : [[argument]];
  return values[0]?.[0]?.getValue() === ErrorType.REF && !values[1] ? [[values[0][0]]] : values;
}

/** Univer gives a blank cell and a skipped argument the value 0, and an error cell its text. */
export const toGrid = (values: Values): Grid =>
  values.map((row) => row.map((value) => (!value || value.isNull() ? null : value.getValue())));

/** The format of the dates in `data`, if it has any, which a result's dates take too. */
function dateFormatOf(data: Values): string {
  const formats = new Set(data.flatMap((row) => row.map((value) => (value ? value.getPattern() : ''))));
  return [...formats].find((format) => format !== '' && numfmt.isDateFormat(format)) ?? '';
}

export function readablePattern(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e11) return '';
  if (size >= 1000) return '#,##0';
  if (size >= 10) return '#,##0.00';
  return size >= 0.001 || size === 0 ? '0.0000' : '0.00E+00';
}

function toValue(cell: OutputCell, format: string): BaseValueObject {
  if (typeof cell === 'number') return NumberValueObject.create(cell, format);
  if (cell === ErrorType.NA) return ErrorValueObject.create(ErrorType.NA);
  return typeof cell === 'boolean' ? BooleanValueObject.create(cell) : StringValueObject.create(String(cell));
}

/** Built cell by cell, because Univer's own conversion would retype text such as "2024-01". A cell of `data` keeps its format. */
export function toSpill(rows: Rows, data: Values, formats?: Formats): ArrayValueObject {
  const ownDates = dateFormatOf(data);
  const outlookColumn = rows[0].indexOf('Outlook');
  const calculateValueList = rows.map((cells, row) =>
    cells.map((cell, column) => {
      const source = data[row]?.[column];
      if (source && source.getValue() === cell) return toValue(cell, source.getPattern());
      const format = formats?.[row][column];
      if (format) return toValue(cell, (numfmt.isDateFormat(format) && ownDates) || format);
      if (rows[0][column] === 'Period') return toValue(cell, '');
      // A row's amounts are shown as its outlook is, and whole ones are grouped. The rest get a format as they are drawn.
      const outlook = cells[outlookColumn];
      return toValue(
        cell,
        typeof outlook === 'number' && outlook !== 0 ? readablePattern(outlook) : Number.isInteger(cell) ? '#,##0' : '',
      );
    }),
  );
  return ArrayValueObject.create({
    calculateValueList,
    rowCount: rows.length,
    columnCount: rows[0].length,
    unitId: '',
    sheetId: '',
    row: -1,
    column: -1,
  });
}
