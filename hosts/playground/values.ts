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

type Values = (BaseValueObject | null | undefined | void)[][];

export const valuesOf = (argument: BaseValueObject): Values =>
  argument.isArray() ? (argument as ArrayValueObject).getArrayValue() : [[argument]];

/** Univer gives a blank cell and a skipped argument the value 0, and an error cell its text. */
export const toGrid = (values: Values): Grid =>
  values.map((row) => row.map((value) => (!value || value.isNull() ? null : value.getValue())));

/** The format of a result's `Period` column: that of the dates in `data`, if it has any. */
function dateFormatOf(data: Values): string {
  const formats = new Set(data.flatMap((row) => row.map((value) => (value ? value.getPattern() : ''))));
  return [...formats].find((format) => format !== '' && numfmt.isDateFormat(format)) ?? '';
}

function toValue(cell: OutputCell, format: string): BaseValueObject {
  if (typeof cell === 'number') return NumberValueObject.create(cell, format);
  if (cell === ErrorType.NA) return ErrorValueObject.create(ErrorType.NA);
  return typeof cell === 'boolean' ? BooleanValueObject.create(cell) : StringValueObject.create(String(cell));
}

/** Built cell by cell, because Univer's own conversion would retype text such as "2024-01". Dates keep their format. */
export function toSpill(rows: Rows, data: Values): ArrayValueObject {
  const periodColumn = rows[0].indexOf('Period');
  const periodFormat = periodColumn < 0 ? '' : dateFormatOf(data);
  const calculateValueList = rows.map((cells, row) =>
    cells.map((cell, column) => {
      const source = data[row]?.[column];
      if (source && source.getValue() === cell) return toValue(cell, source.getPattern());
      // A period that is 1 in the first row counts steps: the range's dates were not used.
      return toValue(cell, column === periodColumn && rows[1]?.[column] !== 1 ? periodFormat : '');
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
