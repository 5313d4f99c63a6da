import Papa from 'papaparse';
import { cellText, isDate, type OutputCell } from '../cells';

/** What a spreadsheet takes for the start of a formula, also after spaces and in full-width forms. */
const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** CSV with commas and a decimal point. Text that could become a formula gets a leading apostrophe; numbers never do. */
export function writeCsv(rows: readonly (readonly OutputCell[])[]): string {
  const plain = rows.map((row) => row.map((cell) => (isDate(cell) ? cellText(cell) : cell)));
  // Where the list separator is a semicolon, an unquoted one would start a new cell.
  const quotes = (value: unknown): boolean => typeof value === 'string' && /[;\t]/.test(value);
  return `${Papa.unparse(plain, { newline: '\n', escapeFormulae: FORMULA_START, quotes })}\n`;
}
