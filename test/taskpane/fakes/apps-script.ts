/** The Apps Script services that the sidebar's server code uses, for a spreadsheet whose time zone is far from UTC. */
import { formatDate } from '../../support/apps-script';
import { box, matrix } from './workbook';

const TIME_ZONE = 'Pacific/Auckland';
const DAY = 86_400_000;
const EPOCH = 25569;

const parts = new Intl.DateTimeFormat('sv-SE', { timeZone: TIME_ZONE, dateStyle: 'short', timeStyle: 'medium' });
const wallTime = (time) => Date.parse(`${parts.format(time).replace(' ', 'T')}Z`);
const isDateFormat = (format) => /yy/.test(format ?? '');

/** A number in a date format reaches a script as the instant of that wall time in the spreadsheet's zone. */
export function toScript(value, format) {
  if (typeof value !== 'number' || !isDateFormat(format)) return value ?? '';
  const wall = (value - EPOCH) * DAY;
  const guess = wall - (wallTime(wall) - wall);
  return new Date(wall - (wallTime(guess) - guess));
}

export const fromScript = (value) =>
  typeof value === 'object' && value !== null ? wallTime(value.getTime()) / DAY + EPOCH : value;

function checkUnlocked(sheet) {
  if (sheet.locked) throw new Error('You are trying to edit a protected cell or object.');
}

function range(book, sheet, area) {
  if (area.row < 0 || area.column < 0 || area.row + area.rows > sheet.maxRows || area.column + area.columns > sheet.maxColumns) {
    throw new Error('The coordinates of the range are outside the dimensions of the sheet.');
  }
  const self = {
    area,
    getSheet: () => sheetOf(book, sheet),
    getRow: () => area.row + 1,
    getColumn: () => area.column + 1,
    getNumRows: () => area.rows,
    getNumColumns: () => area.columns,
    getDataRegion: () => range(book, sheet, sheet.region(area.row, area.column)),
    getValues: () => matrix(area, (r, c) => toScript(sheet.value(r, c), sheet.format(r, c))),
    getNumberFormats: () => matrix(area, (r, c) => sheet.format(r, c) ?? '0.###############'),
    setValues(rows) {
      book.check('write');
      checkUnlocked(sheet);
      if (rows.length !== area.rows || rows.some((row) => row.length !== area.columns))
        throw new Error('The data does not match the range.');
      matrix(area, (r, c) => sheet.type(r, c, rows[r - area.row][c - area.column]));
    },
    activate: () => void Object.assign(book, { active: sheet, areas: [area] }),
    breakApart: () => sheet.style(area, { merged: false }),
    copyFormatToRange(target, column, columnEnd, row, rowEnd) {
      book.check('copy');
      const to = range(book, target.sheet, box(row - 1, column - 1, rowEnd - row + 1, columnEnd - column + 1));
      target.sheet.copyLook(sheet, area, to.area);
    },
    setNumberFormat: (format) => void matrix(area, (r, c) => (sheet.cell(r, c).format = format)),
  };
  const styles = {
    setFontWeight: 'bold',
    setFontStyle: 'italic',
    setFontSize: 'fontSize',
    setFontColor: 'color',
    setBackground: 'fill',
    setHorizontalAlignment: 'align',
  };
  for (const [method, name] of Object.entries(styles))
    self[method] = (value) => sheet.style(area, { [name]: value === name || value });
  return self;
}

function chartBuilder() {
  const chart = { options: {} };
  const set = (changes) => Object.assign(chart, changes) && builder;
  const builder = {
    setChartType: (type) => set({ type }),
    addRange: ({ area }) => set({ data: area }),
    setNumHeaders: (headers) => set({ headers }),
    setOption: (name, value) => set({ options: { ...chart.options, [name]: value } }),
    setPosition: (row, column) => set({ position: [row, column] }),
    build: () => chart,
  };
  return builder;
}

function ruleBuilder(rule = {}) {
  return {
    whenFormulaSatisfied: (formula) => ruleBuilder({ ...rule, formula }),
    setRanges: ([{ area }]) => ruleBuilder({ ...rule, range: area }),
    setBackground: () => ruleBuilder(rule),
    setFontColor: () => ruleBuilder(rule),
    build: () => rule,
  };
}

function sheetOf(book, sheet) {
  const end = (start, length) => (sheet.used() ? sheet.used()[start] + sheet.used()[length] : 0);
  return {
    sheet,
    getSheetId: () => sheet.id,
    getName: () => sheet.name,
    getLastRow: () => end('row', 'rows'),
    getLastColumn: () => end('column', 'columns'),
    getMaxRows: () => sheet.maxRows,
    getMaxColumns: () => sheet.maxColumns,
    insertRowsAfter: (_, count) => void (sheet.maxRows += count),
    insertColumnsAfter: (_, count) => void (sheet.maxColumns += count),
    getConditionalFormatRules: () => [],
    setConditionalFormatRules: ([rule]) => void (sheet.highlight = rule),
    getType: () => 'GRID',
    deleteRow(row) {
      checkUnlocked(sheet);
      if (sheet.maxRows <= sheet.frozen.rows + 1) throw new Error('It is not possible to delete all non-frozen rows.');
      sheet.insertRows(row - 1, -1);
    },
    setColumnWidths(column, count, width) {
      sheet.widthCalls = (sheet.widthCalls ?? 0) + 1;
      sheet.style(range(book, sheet, box(0, column - 1, 1, count)).area, { width });
    },
    setFrozenRows: (rows) => void (sheet.frozen.rows = rows),
    setFrozenColumns: (columns) => void (sheet.frozen.columns = columns),
    setHiddenGridlines: (hidden) => void (sheet.gridlines = !hidden),
    getRange: (row, column, rows, columns) => range(book, sheet, box(row - 1, column - 1, rows, columns)),
    newChart: chartBuilder,
    insertChart(chart) {
      book.check('chart');
      sheet.charts.push(chart);
    },
  };
}

export function services(book) {
  const spreadsheet = {
    getSpreadsheetTimeZone: () => TIME_ZONE,
    getSheets: () => book.sheets.map((sheet) => sheetOf(book, sheet)),
    getActiveSheet: () => ({ ...sheetOf(book, book.active), areas: book.areas }),
    setActiveSheet: ({ sheet, areas }, restoreSelection) =>
      void Object.assign(book, { active: sheet, areas: restoreSelection ? areas : [box(0, 0)] }),
    getActiveRangeList: () =>
      book.chartSelected ? null : { getRanges: () => book.areas.map((area) => range(book, book.active, area)) },
    insertSheet(name) {
      if (book.protected) throw new Error('You do not have permission to access the requested document.');
      const sheet = book.add(name);
      book.select(name, 'A1');
      return sheetOf(book, sheet);
    },
    deleteSheet: ({ sheet }) => book.remove(sheet),
  };
  const properties = {
    getProperties: () => ({ ...book.settings }),
    setProperties(values) {
      book.check('settings');
      if (Object.values(values).some((value) => Buffer.byteLength(value) > 9 * 1024))
        throw new Error('Argument too large: value');
      Object.assign(book.settings, values);
    },
  };
  const cache = { get: (key) => book.cache.get(key) ?? null, put: (key, value) => void book.cache.set(key, value) };
  return {
    SpreadsheetApp: {
      getActiveSpreadsheet: () => spreadsheet,
      flush() {},
      newConditionalFormatRule: ruleBuilder,
      SheetType: { GRID: 'GRID' },
    },
    PropertiesService: { getDocumentProperties: () => (book.unbound ? null : properties) },
    CacheService: { getDocumentCache: () => cache },
    Charts: { ChartType: { LINE: 'LINE' } },
    Utilities: { formatDate },
  };
}
