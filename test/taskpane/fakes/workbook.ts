/** The spreadsheet behind both fakes: cells that take input as a user's typing, and formulas that spill. */
import { evaluate } from './formula';

export const box = (row, column, rows = 1, columns = 1) => ({ row, column, rows, columns });
export const matrix = ({ row, column, rows, columns }, cell) =>
  Array.from({ length: rows }, (_, r) => Array.from({ length: columns }, (_, c) => cell(row + r, column + c)));

export function parseAddress(text) {
  const [first, last = first] = [...text.matchAll(/\$?([A-Z]+)\$?(\d+)/g)].map(([, letters, digits]) => ({
    row: Number(digits) - 1,
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1,
  }));
  return box(first.row, first.column, last.row - first.row + 1, last.column - first.column + 1);
}

export class Sheet {
  cells = new Map();
  charts = [];
  frozen = { rows: 0, columns: 0 };
  gridlines = true;
  /** Whether it is protected. */
  locked = false;
  maxRows = 1000;
  maxColumns = 26;

  constructor(id, name) {
    Object.assign(this, { id, name });
  }

  cell(row, column) {
    const key = `${row},${column}`;
    if (!this.cells.has(key)) this.cells.set(key, { row, column, value: '' });
    return this.cells.get(key);
  }

  value(row, column) {
    return this.cells.get(`${row},${column}`)?.value ?? '';
  }

  format(row, column) {
    return this.cells.get(`${row},${column}`)?.format;
  }

  /** Text without a leading apostrophe is parsed, so unguarded text turns into a formula, a number or a date. */
  type(row, column, input) {
    if (typeof input === 'number' ? !Number.isFinite(input) : typeof input !== 'string') throw new Error(`Cannot write ${input}`);
    const cell = Object.assign(this.cell(row, column), { value: input, formula: undefined });
    if (typeof input === 'number' || input === '') return;
    if (input.startsWith("'")) cell.value = input.slice(1);
    else if (/^[=+\-@]/.test(input)) Object.assign(cell, { value: '#BUSY!', formula: input });
    else if (!Number.isNaN(Number(input))) cell.value = Number(input);
    else if (!Number.isNaN(Date.parse(input))) cell.value = Math.round(Date.parse(input) / 86_400_000) + 25569;
  }

  style(area, look) {
    matrix(area, (r, c) => (this.cell(r, c).look = { ...this.cell(r, c).look, ...look }));
  }

  /** Formats and merges, repeated to fill the target. */
  copyLook(source, from, to) {
    matrix(to, (r, c) => {
      const original = source.cell(from.row + ((r - to.row) % from.rows), from.column + ((c - to.column) % from.columns));
      Object.assign(this.cell(r, c), { format: original.format, look: original.look });
    });
  }

  /** A negative count deletes. References in formulas stay as they are. */
  insertRows(at, count, axis = 'row') {
    const kept = [...this.cells.values()].filter((cell) => cell[axis] < at || cell[axis] >= at - count);
    for (const cell of kept) if (cell[axis] >= at) cell[axis] += count;
    this.cells = new Map(kept.map((cell) => [`${cell.row},${cell.column}`, cell]));
    this[axis === 'row' ? 'maxRows' : 'maxColumns'] += count;
  }

  insertColumns(at, count) {
    this.insertRows(at, count, 'column');
  }

  used() {
    const filled = [...this.cells.values()].filter(({ value }) => value !== '');
    if (filled.length === 0) return null;
    const span = (key) =>
      filled.reduce(([low, high], cell) => [Math.min(low, cell[key]), Math.max(high, cell[key])], [Infinity, 0]);
    const [[top, bottom], [left, right]] = [span('row'), span('column')];
    return box(top, left, bottom - top + 1, right - left + 1);
  }

  region(row, column) {
    let [top, bottom, left, right] = [row, row, column, column];
    const filled = (range) =>
      matrix(range, (r, c) => this.value(r, c))
        .flat()
        .some((value) => value !== '');
    for (;;) {
      if (filled(box(top - 1, left - 1, 1, right - left + 3))) top--;
      else if (filled(box(bottom + 1, left - 1, 1, right - left + 3))) bottom++;
      else if (filled(box(top, left - 1, bottom - top + 1))) left--;
      else if (filled(box(top, right + 1, bottom - top + 1))) right++;
      else return box(top, left, bottom - top + 1, right - left + 1);
    }
  }
}

export class Workbook {
  sheets = [];
  nextId = 1;
  settings = {};
  /** Sheets' document cache. */
  cache = new Map();
  date1904 = false;
  protected = false;
  /** The name of a host method that is to fail. */
  broken = null;

  /** `sheets` is a list of `{ name, rows, formats }`, with one number format per column. */
  constructor({ sheets, select = 'A1', ...state }) {
    for (const { name, rows, formats = [], at = 'A1' } of sheets) {
      const sheet = this.add(name);
      const corner = parseAddress(at);
      sheet.maxRows = Math.max(sheet.maxRows, corner.row + rows.length);
      sheet.maxColumns = Math.max(sheet.maxColumns, corner.column + (rows[0]?.length ?? 0));
      rows.forEach((cells, r) =>
        cells.forEach((value, c) =>
          Object.assign(sheet.cell(corner.row + r, corner.column + c), { value: value ?? '', format: formats[c] }),
        ),
      );
    }
    this.select(sheets[0].name, select);
    Object.assign(this, state);
  }

  add(name) {
    const invalid = !name || name.length > 31 || /[:\\/?*[\]]|^'|'$|^history$/i.test(name);
    if (invalid || this.sheets.some((sheet) => sheet.name.toLowerCase() === name.toLowerCase()))
      throw new Error(`Bad sheet name: ${name}`);
    this.sheets.push(new Sheet(this.nextId++, name));
    return this.sheets.at(-1);
  }

  sheet(name) {
    return this.sheets.find((sheet) => sheet.name === name);
  }

  remove(sheet) {
    this.sheets = this.sheets.filter((other) => other !== sheet);
    if (this.active === sheet) this.select(this.sheets[0].name, 'A1');
  }

  /** `addresses` may list several areas, separated by commas. */
  select(name, addresses) {
    this.active = this.sheet(name);
    this.areas = addresses.split(',').map(parseAddress);
  }

  check(method) {
    if (this.broken === method) throw new Error('Internal error');
  }

  /** Calculates a sheet's formulas, the others both before and after those that call SARMA, and returns what the sheet then holds. */
  async calculate(name, host) {
    const sheet = this.sheet(name);
    for (const cell of sheet.cells.values()) if (cell.spilled) Object.assign(cell, { value: '', spilled: false });
    const formulas = [...sheet.cells.values()].filter((cell) => cell.formula);
    formulas.sort((a, b) => Number(/SARMA/.test(b.formula)) - Number(/SARMA/.test(a.formula)));
    const plain = formulas.filter(({ formula }) => !/SARMA/.test(formula));
    for (const { row, column, formula } of [...plain, ...formulas, ...plain]) {
      (await evaluate(formula, this, sheet, host)).forEach((values, r) =>
        values.forEach((value, c) => {
          const spilled = r + c > 0;
          if (spilled && (sheet.value(row + r, column + c) !== '' || sheet.cell(row + r, column + c).look?.merged))
            throw new Error(`The spill of ${formula} is blocked`);
          Object.assign(sheet.cell(row + r, column + c), { value, spilled });
        }),
      );
    }
    const used = sheet.used();
    const all = box(0, 0, used.row + used.rows, used.column + used.columns);
    return {
      values: matrix(all, (r, c) => sheet.value(r, c)),
      formats: matrix(all, (r, c) => sheet.format(r, c) ?? ''),
      looks: matrix(all, (r, c) => sheet.cell(r, c).look ?? {}),
      formulas: formulas.map(({ formula }) => formula),
      charts: sheet.charts,
      highlight: sheet.highlight,
      frozen: sheet.frozen,
      gridlines: sheet.gridlines,
    };
  }
}
