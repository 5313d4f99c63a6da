/** A workbook as custom functions meet it: the values that Excel hands them, and the part of its API that they read. */
const SHEET_ROWS = 1_048_576;
const CELLS_PER_RESPONSE = 200_000;

export interface WorkbookSetup {
  /** Rows from A1. Null is an empty cell. */
  sheets: Record<string, unknown[][]>;
  /** Where a blank arrives as 0: everywhere on an old build, and in optional parameters on a half-mended one. */
  build?: 'old' | 'half-mended' | 'new';
  date1904?: boolean;
}

function parseCells(cells: string) {
  const [first, last = first] = cells.split(':').map((corner) => /^\$?([A-Z])\$?(\d*)$/.exec(corner));
  const row = first[2] ? Number(first[2]) - 1 : 0;
  const column = first[1].charCodeAt(0) - 65;
  return { row, column, rows: (last[2] ? Number(last[2]) : SHEET_ROWS) - row, columns: last[1].charCodeAt(0) - 64 - column };
}

function valuesIn(sheet, { row, column, rows, columns }, blank) {
  return Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => sheet[row + r]?.[column + c] ?? blank));
}

function usedPart(sheet, area) {
  const rows = new Set<number>();
  const columns = new Set<number>();
  sheet.slice(area.row, area.row + area.rows).forEach((cells, r) => {
    cells.slice(area.column, area.column + area.columns).forEach((cell, c) => cell !== null && rows.add(r) && columns.add(c));
  });
  if (rows.size === 0) return null;
  const [top, bottom, left, right] = [[...rows][0], [...rows].pop(), Math.min(...columns), Math.max(...columns)];
  return { row: area.row + top, column: area.column + left, rows: bottom - top + 1, columns: right - left + 1 };
}

export function fakeWorkbook({ sheets, build = 'new', date1904 = false }: WorkbookSetup) {
  /** The ranges whose values were read through the API. */
  const reads = [];

  const range = (sheet, area) => ({
    isNullObject: false,
    rowIndex: area.row,
    columnIndex: area.column,
    rowCount: area.rows,
    columnCount: area.columns,
    get values() {
      if (area.rows === SHEET_ROWS) return null;
      if (area.rows * area.columns > CELLS_PER_RESPONSE) throw new Error('ResponsePayloadSizeLimitExceeded');
      reads.push(area);
      return valuesIn(sheet, area, '');
    },
    getUsedRangeOrNullObject() {
      const used = usedPart(sheet, area);
      return used ? range(sheet, used) : { isNullObject: true };
    },
  });

  const workbook = {
    name: 'Book.xlsx',
    functions: {
      date: (year, month, day) => ({
        value: (Date.UTC(year, month - 1, day) - Date.UTC(1899, 11, 30)) / 86_400_000 - (date1904 ? 1462 : 0),
      }),
    },
    worksheets: {
      getItem(name) {
        if (!(name in sheets)) throw new Error('ItemNotFound');
        return {
          getRange: (cells) => range(sheets[name], parseCells(cells)),
          getRangeByIndexes: (row, column, rows, columns) => range(sheets[name], { row, column, rows, columns }),
        };
      },
    },
  };

  /** A formula's arguments as Excel passes them. A reference is `{ ref, sheet?, book? }`; null is left out; an array is calculated. */
  function pass(args, parameters) {
    const passed = parameters.map(({ optional }, index) => {
      const arg = args[index] ?? null;
      if (!arg?.ref) return { value: arg === null || Array.isArray(arg) ? arg : [[arg]], address: '' };
      const { ref, sheet = Object.keys(sheets)[0], book } = arg;
      const place = (book ? `[${book}]` : '') + sheet;
      const blank = build === 'old' || (build === 'half-mended' && optional) ? 0 : null;
      const address = `${/^\w+$/.test(place) ? place : `'${place.replace(/'/g, "''")}'`}!${ref}`;
      return { value: valuesIn(sheets[sheet], parseCells(ref), blank), address };
    });
    return { values: passed.map(({ value }) => value), addresses: passed.map(({ address }) => address) };
  }

  return { workbook, reads, pass };
}
