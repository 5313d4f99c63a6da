/** Stands in for office.js in the browser: an old Excel, which gives a custom function 0 for a blank cell. */
import { displayed, requirements } from '../../support/excel-workbook';
import { createContext, officeError } from './office-proxy';
import { Workbook, box, matrix } from './workbook';

const book = new Workbook(window.workbookSetup);
/** The flags of each request so far. */
book.requests = [];
/** How many steps Undo can take back. The user has made one edit. */
book.undoSteps = 1;
const functions = new Map();
const SHEET_ROWS = 1_048_576;

function range(sheet, area) {
  const write = (rows, put) => {
    if (sheet.locked) throw officeError('AccessDenied');
    if (rows.flat().length === 1) rows = matrix(area, () => rows[0][0]);
    if (rows.length !== area.rows || rows.some((row) => row.length !== area.columns))
      throw officeError('InvalidArgument', 'Wrong shape');
    // As in Excel, null leaves a cell as it is.
    matrix(area, (r, c) => rows[r - area.row][c - area.column] !== null && put(r, c, rows[r - area.row][c - area.column]));
  };
  const styled = (names) =>
    Object.defineProperties(
      {},
      Object.fromEntries(
        Object.entries(names).map(([key, name]) => [key, { set: (value) => sheet.style(area, { [name]: value }) }]),
      ),
    );
  const read = (get) => (area.rows === SHEET_ROWS ? null : matrix(area, get));
  return {
    area,
    sheet,
    rowIndex: area.row,
    columnIndex: area.column,
    rowCount: area.rows,
    columnCount: area.columns,
    format: Object.assign(styled({ horizontalAlignment: 'align', columnWidth: 'width' }), {
      font: styled({ bold: 'bold', italic: 'italic', size: 'fontSize', color: 'color' }),
      fill: styled({ color: 'fill' }),
    }),
    select: () => void (book.areas = [area]),
    copyFrom(from, type) {
      book.check('copy');
      // Excel repeats the source only over a whole multiple of it.
      if (type !== 'Formats' || area.rows % from.area.rows || area.columns % from.area.columns)
        throw officeError('InvalidArgument');
      sheet.copyLook(from.sheet, from.area, area);
    },
    conditionalFormats: {
      add() {
        const highlight = (sheet.highlight = { range: area, formula: '' });
        return { custom: { rule: highlight, format: { fill: { color: '' }, font: { color: '' } } } };
      },
    },
    unmerge: () => sheet.style(area, { merged: false }),
    getEntireRow: () => ({
      delete() {
        if (sheet.locked) throw officeError('AccessDenied');
        sheet.insertRows(area.row, -area.rows);
      },
    }),
    get worksheet() {
      return worksheet(sheet);
    },
    get values() {
      return read((r, c) => sheet.value(r, c));
    },
    get text() {
      return read((r, c) => displayed(sheet.value(r, c), sheet.format(r, c), book.date1904));
    },
    clear: () => void matrix(area, (r, c) => sheet.cells.delete(`${r},${c}`)),
    getUsedRangeOrNullObject: () => range(sheet, area),
    set formulas(rows) {
      book.check('write');
      write(rows, (r, c, input) => sheet.type(r, c, input));
    },
    get numberFormat() {
      return read((r, c) => sheet.format(r, c) ?? 'General');
    },
    set numberFormat(rows) {
      write(rows, (r, c, format) => (sheet.cell(r, c).format = format));
    },
    getSurroundingRegion() {
      if (book.sheetsProtected) throw officeError('AccessDenied');
      return range(sheet, sheet.region(area.row, area.column));
    },
  };
}

function addChart(sheet, type, source) {
  book.check('chart');
  const record = { type, title: { text: '' }, series: [] };
  const addSeries = (name, values) => {
    const series = { name, values, format: { line: { color: '', weight: 1, lineStyle: 'Automatic' } } };
    Object.defineProperties(series, {
      setValues: { value: ({ area }) => void (series.values = area) },
      setXAxisValues: { value: ({ area }) => void (series.periods = area) },
    });
    record.series.push(series);
    return series;
  };
  addSeries('Series1', source.area);
  sheet.charts.push(record);
  return {
    title: record.title,
    series: { getItemAt: (index) => record.series[index], add: addSeries },
    legend: { position: 'Right' },
    displayBlanksAs: 'Zero',
    axes: { categoryAxis: { numberFormat: '' }, valueAxis: { numberFormat: '' } },
    setPosition: (first, last) => void (record.corners = [first.area, last.area]),
  };
}

function worksheet(sheet) {
  return {
    id: `{${sheet.id}}`,
    name: sheet.name,
    charts: { add: (type, source) => addChart(sheet, type, source) },
    freezePanes: {
      freezeAt: ({ area: { rows, columns } }) => void (sheet.frozen = { rows, columns }),
      freezeRows: (rows) => void (sheet.frozen = { rows, columns: 0 }),
      freezeColumns: (columns) => void (sheet.frozen = { rows: 0, columns }),
    },
    set showGridlines(shown) {
      sheet.gridlines = shown;
    },
    getRangeByIndexes: (...position) => range(sheet, box(...position)),
    getUsedRangeOrNullObject: () => sheet.used() && range(sheet, sheet.used()),
    activate: () => book.select(sheet.name, 'A1'),
    delete: () => book.remove(sheet),
  };
}

function selected() {
  if (book.chartSelected) throw officeError('InvalidSelection');
  return book.areas;
}

const workbook = {
  get protection() {
    return { protected: book.protected };
  },
  worksheets: {
    onChanged: { add: (handler) => void (book.announceChange = handler) },
    get items() {
      return book.sheets.map(worksheet);
    },
    getItem: (key) => worksheet(book.sheets.find(({ id, name }) => key === name || key === `{${id}}`)),
    getItemOrNullObject: (id) => book.sheets.map(worksheet).find((sheet) => sheet.id === id) ?? null,
    add(name) {
      if (book.protected) throw officeError('AccessDenied');
      return worksheet(book.add(name));
    },
  },
  settings: {
    getItemOrNullObject: (key) => (key in book.settings ? { value: book.settings[key] } : null),
    add(key, value) {
      book.check('settings');
      book.settings[key] = value;
    },
  },
  functions: { date: (y, m, d) => ({ value: Date.UTC(y, m - 1, d) / 86_400_000 + 25569 - (book.date1904 ? 1462 : 0) }) },
  getSelectedRanges: () => ({ areaCount: selected().length }),
  getSelectedRange() {
    if (selected().length > 1) throw officeError('InvalidSelection');
    return range(book.active, book.areas[0]);
  },
};

async function run(...args) {
  const [batch, options] = args.reverse();
  const canUndo = requirements(book.sets).isSetSupported('ExcelApi', '1.20');
  let hasWritten = false;
  const context = createContext(workbook, async (flags) => {
    book.requests.push(flags);
    if (flags === 1 || (flags && !canUndo)) book.undoSteps = 0;
    else if (flags && !(hasWritten && options?.mergeUndoGroup)) book.undoSteps++;
    hasWritten ||= flags > 0;
    do await new Promise((resolve) => setTimeout(resolve, 1));
    while (book.editing && options?.delayForCellEdit);
    if (book.editing) throw officeError('InvalidOperationInCellEditMode', 'Excel is in cell-editing mode.');
  });
  const result = await batch(context);
  await context.sync();
  return result;
}

async function call(name, args) {
  const metadata = await (await fetch('functions.json')).json();
  const { id, parameters } = metadata.functions.find((entry) => `SARMA.${entry.name}` === name);
  const passed = parameters.map(({ dimensionality }, index) => {
    const rows = args[index]?.map((row) => row.map((value) => value ?? 0));
    return !rows ? null : dimensionality === 'matrix' ? rows : rows[0][0];
  });
  return functions.get(id.toUpperCase())(...passed, { parameterAddresses: parameters.map(() => '') });
}

Object.assign(window, {
  book,
  calculate: (name) => book.calculate(name, { separator: ',', call }),
  Excel: { run },
  Office: {
    context: { officeTheme: book.officeTheme, requirements: requirements(book.sets) },
    addin: {
      onVisibilityModeChanged: async (listener) => void (book.setVisibility = (visibilityMode) => listener({ visibilityMode })),
    },
    onReady: async (callback) =>
      callback?.(await { host: 'Excel', addin: { visibilityMode: book.hidden ? 'Hidden' : 'Taskpane' } }),
  },
  CustomFunctions: {
    associate: (id, implementation) => functions.set(id.toUpperCase(), implementation),
    ErrorCode: { invalidValue: '#VALUE!', notAvailable: '#N/A' },
    Error: class extends Error {
      constructor(code, message) {
        super(`${code} ${message}`);
      }
    },
  },
});
