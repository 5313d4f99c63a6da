/** From a file's bytes to its text. */
import { SarmaError } from '../../src';

/** Windows-1252 differs from Latin-1 only from 0x80 to 0x9f. Some Node versions decode it as Latin-1, so the table is here. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const notText = (what: string): SarmaError =>
  new SarmaError('bad-file', `The file is ${what}. Save it from the spreadsheet as "CSV UTF-8".`);

/** By its byte-order mark, or else by the zero bytes that digits and commas have in UTF-16. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 2000);
  const mostlyZero = (parity: number): boolean =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length > start.length / 4;
  return mostlyZero(1) ? 'utf-16le' : mostlyZero(0) ? 'utf-16be' : null;
}

function decodeBytes(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const latin = new TextDecoder('windows-1252').decode(bytes.subarray(hasMark ? 3 : 0));
    return latin.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  }
}

/** UTF-16 or UTF-8, and failing those Windows-1252, in which Excel saves CSV in western Europe and the Americas. */
export function decode(bytes: Uint8Array): string {
  const isWorkbook =
    (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3) || (bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11);
  if (isWorkbook) throw notText('a workbook or an archive, not CSV');
  let text = decodeBytes(bytes);
  // Old programs end a file with Ctrl-Z or pad it with zeros.
  while (text.endsWith('\0') || text.endsWith('\x1a')) text = text.slice(0, -1);
  if (text.includes('\0')) throw notText('not text in UTF-8, UTF-16 or Windows-1252');
  return text.replace(/^\ufeff+/, '').replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)));
}
