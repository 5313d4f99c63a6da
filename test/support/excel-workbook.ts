/** A workbook as custom functions meet it: the values that Excel hands them, and the part of its API that they read. */
const SHEET_ROWS = 1_048_576;
const CELLS_PER_RESPONSE = 200_000;

export interface WorkbookSetup {
  /** Rows from A1. Null is an empty cell. */
  sheets: Record<string, unknown[][]>;
  /** Where a blank arrives as 0: everywhere on an old build, and in optional parameters on a half-mended one. */
  build?: 'old' | 'half-mended' | 'new';
  date1904?: boolean;
  /** The number format of each column, on every sheet. */
  formats?: string[];
  /** Whether the task pane is on show when the page starts. */
  visible?: boolean;
  /** Whether Excel leaves every request unanswered. */
  stalled?: boolean;
  /** The highest version of each requirement set. By default, those of Office 2021. */
  sets?: Record<string, string>;
  platform?: 'PC' | 'OfficeOnline';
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

/** A cell's text, for formats that are plain or made of y, m and d. */
export function displayed(value, format = '', date1904 = false) {
  if (typeof value !== 'number' || !/[yd]/.test(format)) return String(value);
  const date = new Date(Date.UTC(1899, 11, 30 + value + (date1904 ? 1462 : 0)));
  const [yyyy, mm, dd] = date.toISOString().slice(0, 10).split('-');
  // A Japanese era, from Heisei on, and the Buddhist year.
  const [g, e] = date >= new Date('2019-05-01') ? ['R', yyyy - 2018] : ['H', yyyy - 1988];
  const parts = {
    g,
    e,
    bb: String(Number(yyyy) + 543).slice(2),
    yyyy,
    yy: yyyy.slice(2),
    mmm: date.toUTCString().slice(8, 11),
    mm,
    m: Number(mm),
    dd,
    d: Number(dd),
  };
  return format.replace(/\[.*?\]/g, '').replace(/y+|m+|d+|g|e|bb/g, (code) => parts[code]);
}

/** office.js sends a batch with flags: 0 if it only reads, 17 for writes that can be undone, and 1 for a write that clears Undo. */
export function requestFlags(members) {
  if (members.includes('date') || members.includes('settings.add')) return 1;
  return members.every((name) => /^((settings\.)?get|load|onChanged|select|activate)/.test(name)) ? 0 : 17;
}

export function requirements(sets = {}) {
  const minor = (version) => Number(version.split('.')[1]);
  const highest = { ExcelApi: '1.12', CustomFunctionsRuntime: '1.3', SharedRuntime: '1.1', ...sets };
  return { isSetSupported: (set, version) => set in highest && minor(highest[set]) >= minor(version) };
}

export function fakeWorkbook({ sheets, build = 'new', date1904 = false, formats = [] }: WorkbookSetup) {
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
    get numberFormat() {
      return valuesIn(sheet, area, '').map((cells) => cells.map((_, c) => formats[area.column + c] ?? 'General'));
    },
    get text() {
      return valuesIn(sheet, area, '').map((cells) =>
        cells.map((cell, c) => displayed(cell, formats[area.column + c], date1904)),
      );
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
      items: Object.keys(sheets).map((name) => ({ name })),
      getItem(name) {
        if (!(name in sheets)) throw new Error('ItemNotFound');
        return {
          getUsedRangeOrNullObject: () => range(sheets[name], parseCells('A:Z')).getUsedRangeOrNullObject(),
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
