/** The one CSV reader: from a file's bytes to cells, as a spreadsheet would open it. What the cells mean is the range reader's job. */
import Papa from 'papaparse';
import { SarmaError } from '../../src/errors';
import { quoted } from '../cells';
import { commonest } from '../dates/calendar';
import { decimalMarkOf, kindOf, readNumberText, type DecimalMark, type NumberText } from '../reader/numbers';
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

/** The first delimiter that splits most of the lines with digits; titles and notes are too few to count. */
function findDelimiter(text: string): string {
  const delimiter = DELIMITERS.find((each) => {
    const rows = split(text, each, LINES_SAMPLED).data.filter((row) => /\d/.test(row.join('')));
    return 2 * rows.filter((row) => row.length > 1).length > rows.length;
  });
  if (delimiter !== undefined && delimiter !== ',') return delimiter;
  const lines = text.split('\n', LINES_SAMPLED).map((line) => line.trim());
  const first = lines.findIndex((line) => kindOf(line) === 'number');
  const filled = lines.filter((line) => /\d/.test(line));
  const oneNumberEach = filled.filter((line) => kindOf(line) === 'number' && !/,.*\./.test(line.replace(/,\d{3}(?=[,.])/g, ''))).length > 0.9 * filled.length;
  if (delimiter === undefined) return /^"/m.test(text) || !oneNumberEach ? ',' : NO_DELIMITER;
  if (!oneNumberEach) return ',';
  // "12,5" is one number or two; the header's commas tell which.
  const header = lines.slice(0, first).filter(Boolean).pop();
  if (header !== undefined) return split(header, ',').data[0].length > 1 ? ',' : NO_DELIMITER;
  const starts = filled.map((line) => parseInt(line, 10));
  if (starts.every((start, i) => i === 0 || Math.abs(start - starts[i - 1]) === 1)) return ',';
  throw badFile(`Line ${first + 1} holds ${quoted(lines[first])}, which could be one number or two. Add a header line that names each column.`);
}

const filledLength = (row: string[]): number => row.reduce((length, field, i) => (field.trim() === '' ? length : i + 1), 0);

/** An unquoted "1,234" splits in two and pushes the rest of its line out of place. */
function checkWidths(rows: string[][]): void {
  const first = rows.findIndex((row) => row.length > 1 && row.some((field) => kindOf(field) === 'number') && rows.length > 2);
  const header = rows.slice(0, Math.max(0, first)).filter((row) => filledLength(row) > 0).pop();
  if (!header || filledLength(header) < 2 || rows.length < 4) return;
  const usual = commonest(rows.slice(first).map((row) => row.length));
  const isSplit = (row: string[]): boolean => filledLength(row) > header.length && /^\d+(\.\d+)?$/.test(row[filledLength(row) - 1]);
  // R leaves the column of row names out of the header.
  const rowNames = usual === header.length + 1 && rows[first].slice(-2).some((field) => !/^-?\d+$/.test(field) && kindOf(field) === 'number');
  const line = rowNames ? -1 : rows.findIndex((row, i) => i >= first && isSplit(row));
  if (line < 0) return;
  throw badFile(
    `Line ${line + 1} has ${filledLength(rows[line])} fields and the header has ${header.length}. ` +
      'Put numbers that hold a comma in double quotes, or name every column.',
  );
}

/** Plain numbers become numbers wherever their column, the rest of the file or the delimiter shows the decimal mark. */
function withNumbers(rows: string[][], width: number, delimiter: string, decimal?: DecimalMark): (string | number)[][] {
  const numberIn = (field: string): NumberText | null => (PLAIN_NUMBER.test(field) ? readNumberText(field) : null);
  const cells = rows.map((row) => Array.from({ length: width }, (_, column): string | number => row[column]?.trim() ?? ''));
  const marks = Array.from({ length: width }, (_, column) => decimal ?? decimalMarkOf(cells.flatMap((row) => numberIn(row[column] as string) ?? [])));
  const shown = [...new Set(marks)].filter((mark) => mark !== undefined);
  const byDelimiter = (field: string): DecimalMark | undefined => {
    if (delimiter === ',' && field.includes('.')) return 'point';
    return delimiter === ';' && field.includes(',') ? 'comma' : undefined;
  };
  marks.forEach((columnMark, column) => {
    const fields = cells.map((row) => row[column] as string);
    // Whole numbers beside "1,234" make it a thousand; the range reader weighs that.
    const mixed = fields.some((field) => /^-?\d{2,3}$/.test(field)) && fields.filter((field) => /^-?\d{2,3}$/.test(field)).length > 1;
    fields.forEach((field, row) => {
      const number = numberIn(field);
      const mark = columnMark ?? (shown.length === 1 ? shown[0] : mixed ? undefined : byDelimiter(field));
      const value = number && (number.point === number.comma ? number.point : mark && number[mark]);
      if (typeof value === 'number' && Number.isFinite(value)) cells[row][column] = value;
    });
  });
  return cells;
}

/** A rectangle of cells. Dates, and numbers that could be read in two ways, stay text. `decimal` overrules what the file shows. */
export function readCsv(bytes: Uint8Array, decimal?: DecimalMark): (string | number)[][] {
  if (bytes.length > MAX_FILE_BYTES) throw badFile(`The file is larger than the limit of ${MAX_FILE_BYTES / 1e6} MB. Keep fewer rows or columns.`);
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
  if (width * data.length > MAX_CELLS) throw badFile(`The file has more than the limit of ${MAX_CELLS} cells. Keep fewer rows or columns.`);
  if (delimiter === ',') checkWidths(data);
  return withNumbers(data, width, delimiter, decimal);
}
