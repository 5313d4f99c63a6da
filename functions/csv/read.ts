/** The one CSV reader: from a file's bytes to cells, as a spreadsheet would open it. What the cells mean is the range reader's job. */
import Papa from 'papaparse';
import { SarmaError } from '../../src';
import { quoted } from '../cells';
import { commonest, share } from '../lists';
import { readAnyLabel } from '../dates/labels';
import { decimalMarkOf, kindOf, readNumberText, type DecimalMark } from '../reader/numbers';
import { isCounter } from '../reader/numeric-dates';
import { secondTableRow } from '../reader/second-table';
import { MAX_CELLS } from '../reader/view';
import { decode } from './decode';

export const MAX_FILE_BYTES = 25_000_000;

/** In order of trust: a tab or semicolon is seldom anything but a delimiter, and a comma often is. */
const DELIMITERS = ['\t', ';', '|', ','];
const NO_DELIMITER = '\x1f';
const LINES_SAMPLED = 300;

/** Digits and separators alone. `01.2024` and `007` stay text, since they may be a month or a code. */
const PLAIN_NUMBER = /^(?!\d\d?\.(?:19|20)\d\d$)[+-]?(?!0\d)[\d.,]*\d(?:[eE][+-]?\d+)?$/;

const badFile = (message: string): SarmaError => new SarmaError('bad-file', message);

function split(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text, { delimiter, newline: '\n', preview });
}

const isFigure = (field: string): boolean => kindOf(field) !== 'text' || readAnyLabel(field) !== null;

/** Of the delimiters that split most lines with digits, the one that leaves the most fields as numbers and dates. */
function likeliestDelimiter(text: string): string | undefined {
  const tried = DELIMITERS.flatMap((delimiter) => {
    const { data, errors } = split(text, delimiter, LINES_SAMPLED);
    const rows = data.filter((row) => /\d/.test(row.join('')));
    const fields = rows.slice(-20).flat();
    const score = share(fields, isFigure) - share(fields, (field) => field.includes('"')) - (errors.length > 0 ? 0.1 : 0);
    return share(rows, (row) => row.length > 1) > 0.5 ? [{ delimiter, score }] : [];
  });
  return tried.find(({ score }) => tried.every((other) => other.score <= score))?.delimiter;
}

/** A file of one column has no delimiter, yet its numbers may hold commas. */
function findDelimiter(text: string): string {
  const delimiter = likeliestDelimiter(text) ?? ',';
  const lines = text.split('\n', LINES_SAMPLED).map((line) => line.trim());
  const isOneNumber = (line: string): boolean => kindOf(line) === 'number';
  const first = lines.findIndex(isOneNumber);
  const below = lines.slice(Math.max(0, first)).filter((line) => /\d/.test(line));
  if (delimiter !== ',' || share(below, isOneNumber) < 0.9 || !below.some((line) => isOneNumber(line) && line.includes(','))) {
    return delimiter;
  }
  // "12,5" is one number or two. The header tells which, and so does a first column that counts.
  const header = lines.slice(0, first).filter(Boolean).pop();
  if (header !== undefined) return split(header, ',').data[0].length > 1 ? ',' : NO_DELIMITER;
  if (isCounter(below.map((line) => parseInt(line, 10)))) return ',';
  throw badFile(
    `Line ${first + 1} holds ${quoted(lines[first])}, which could be one number or two. Add a header line that names each column.`,
  );
}

const filledLength = (row: string[]): number => row.reduce((length, field, i) => (field.trim() === '' ? length : i + 1), 0);

/** The first line of figures alone, or in a table with labels the first with both a date and a number. */
function firstDataLine(rows: string[][]): number {
  const allFigures = rows.findIndex((row) => row.length > 1 && row.every(isFigure) && filledLength(row) > 0);
  const isNumber = (field: string): boolean => kindOf(field) === 'number';
  const isDate = (field: string): boolean => !isNumber(field) && readAnyLabel(field) !== null;
  return allFigures >= 0 ? allFigures : rows.findIndex((row) => row.some(isNumber) && row.some(isDate));
}

/** An unquoted "1,234" or "12,5" splits in two, and pushes the rest of its line out of place. */
function checkWidths(rows: string[][]): void {
  const first = firstDataLine(rows.slice(0, LINES_SAMPLED));
  if (first < 0) return;
  const header = rows
    .slice(0, first)
    .filter((row) => filledLength(row) > 0)
    .pop();
  const usual = commonest(rows.slice(first).map((row) => row.length));
  const width = header && header.length > 1 ? header.length : usual;
  const isSplit = (row: string[]): boolean =>
    filledLength(row) > width && row.some((field, i) => /^\d/.test(field) && /^-?\d+$/.test(row[i - 1]));
  const line = rows.findIndex((row, i) => i >= first && isSplit(row) && isFigure(row[filledLength(row) - 1]));
  if (line < 0) return;
  const second = secondTableRow(rows);
  if (second !== null && second <= line) {
    throw badFile(`A second table starts at line ${second + 1}. Keep one table in the file.`);
  }
  throw badFile(
    `Line ${line + 1} has ${filledLength(rows[line])} fields where ${width} are expected. ` +
      'Put numbers that hold a comma in double quotes, and give every column a header.',
  );
}

/** Plain numbers become numbers wherever their column, the rest of the file or the delimiter shows the decimal mark. */
function withNumbers(rows: string[][], width: number, delimiter: string, decimal?: DecimalMark): (string | number)[][] {
  const padding = new Array<string>(width).fill('');
  const cells = rows.map((row) => padding.map((blank, column): string | number => row[column]?.trim() ?? blank));
  const columns = padding.map((_, column) => {
    const fields = cells.map((row) => row[column] as string);
    const numbers = fields.map((field) => (PLAIN_NUMBER.test(field) ? readNumberText(field) : null));
    return { fields, numbers, mark: decimal ?? decimalMarkOf(numbers.filter((number) => number !== null)) };
  });
  const shown = [...new Set(columns.map(({ mark }) => mark))].filter((mark) => mark !== undefined);
  const byDelimiter = (field: string): DecimalMark | undefined => {
    if (delimiter === ',' && field.includes('.')) return 'point';
    return delimiter === ';' && field.includes(',') ? 'comma' : undefined;
  };
  columns.forEach(({ fields, numbers, mark: ownMark }, column) => {
    const sureMark = ownMark ?? (shown.length === 1 ? shown[0] : undefined);
    // Whole numbers beside "1,234" make it a thousand; the range reader weighs that.
    const mixed = !sureMark && fields.filter((field) => /^-?\d{3}$/.test(field)).length > 1;
    numbers.forEach((number, row) => {
      if (!number) return;
      const mark = number.point === number.comma ? 'point' : (sureMark ?? (mixed ? undefined : byDelimiter(fields[row])));
      if (mark && Number.isFinite(number[mark])) cells[row][column] = number[mark];
    });
  });
  return cells;
}

/** A rectangle of cells. Dates, and numbers that could be read in two ways, stay text. `decimal` overrules what the file shows. */
export function readCsv(bytes: Uint8Array, decimal?: DecimalMark): (string | number)[][] {
  if (bytes.length > MAX_FILE_BYTES) {
    throw badFile(`The file is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB. Keep fewer rows or columns.`);
  }
  const whole = decode(bytes);
  // Excel lets a first line name the delimiter. It stays as a blank line, so that rows keep their numbers.
  const declared = /^"?sep=(.)"?[ \t,;]*(?=\n)/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0).replace(/\n$/, '');
  if (text.trim() === '') throw badFile('The file is empty. Choose one with the history in it.');
  const delimiter = declared && !Papa.BAD_DELIMITERS.includes(declared[1]) ? declared[1] : findDelimiter(text);
  const { data, errors } = split(text, delimiter);
  const unclosed = errors.find(({ code }) => code === 'MissingQuotes');
  if (unclosed) throw badFile(`A double quote in line ${(unclosed.row ?? 0) + 1} is never closed. Close it or remove it.`);
  const width = data.reduce((widest, row) => Math.max(widest, filledLength(row)), 1);
  if (width * data.length > MAX_CELLS) {
    throw badFile(`The file has more than the limit of ${MAX_CELLS} cells. Keep fewer rows or columns.`);
  }
  if (delimiter === ',') checkWidths(data);
  return withNumbers(data, width, delimiter, decimal);
}
