/** A file's bytes to its sheets. The kind of file is told from its first bytes, whatever its name says. */
import { SarmaError } from '../../src';
import { MAX_FILE_BYTES, readCsv } from '../csv/read';
import type { DecimalMark } from '../reader/numbers';
import type { Sheet } from './sheet';

const ZIP = [0x50, 0x4b, 0x03, 0x04];
/** The container of .xls files, and of any workbook that has a password. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** The sheets that hold anything, of which there is at least one. A CSV file is one sheet without a name. Some may be `tooLarge`. */
export async function sheetsInFile(bytes: Uint8Array, decimal?: DecimalMark): Promise<Sheet[]> {
  const startsWith = (signature: number[]): boolean => signature.every((byte, index) => bytes[index] === byte);
  if (startsWith(COMPOUND_FILE)) {
    throw new SarmaError(
      'bad-file',
      'The workbook has a password, or is an old .xls file. Save a copy as .xlsx with no password.',
    );
  }
  // The CSV reader refuses any file that is too large.
  if (startsWith(ZIP) && bytes.length <= MAX_FILE_BYTES) return (await import('./xlsx')).readXlsx(bytes);
  const rows = readCsv(bytes, decimal).map((row) => row.map((value) => (value === '' ? undefined : { value })));
  return [{ name: '', hidden: false, rows, merges: [] }];
}

/** The same for a caller that takes every sheet whole. */
export async function openFile(bytes: Uint8Array, decimal?: DecimalMark): Promise<Sheet[]> {
  const sheets = await sheetsInFile(bytes, decimal);
  const tooLarge = sheets.find((sheet) => sheet.tooLarge)?.tooLarge;
  if (tooLarge) throw new SarmaError('bad-file', tooLarge);
  return sheets;
}
