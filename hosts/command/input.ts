/** From the files that the command is given to a function's arguments. */
import { createReadStream, existsSync } from 'node:fs';
import { quoted, type Argument, type Grid } from '../../functions/cells';
import { MAX_FILE_BYTES } from '../../functions/csv/read';
import { OWN_OUTLOOK } from '../../functions/plans/own-outlook';
import { kindOf, type DecimalMark } from '../../functions/reader/numbers';
import { sheetsInFile } from '../../functions/workbook/open';
import { gridOf, likeliestSheet, uncalculatedMessage, type Block, type Sheet } from '../../functions/workbook/sheet';
import { SarmaError } from '../../src';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** The file, or standard input for `-`. It stops just past the size limit, which `sheetsInFile` then reports. */
async function readBytes(file: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_FILE_BYTES) break;
    }
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new SarmaError('bad-file', `Cannot read ${file}: ${CAUSES[code] ?? message}. Give the path of a CSV or .xlsx file.`);
  }
  return Buffer.concat(chunks);
}

const listOf = (sheets: Sheet[]): string => sheets.map(({ name }) => quoted(name)).join(', ');

const sheetNamed = (sheets: Sheet[], name: string): Sheet | undefined =>
  sheets.find((each) => each.name !== '' && each.name.trim().toLowerCase() === name.trim().toLowerCase());

function namedSheet(sheets: Sheet[], name: string): Sheet {
  if (sheets[0].name === '') throw new SarmaError('bad-argument', 'A CSV file has no sheets. Leave out --sheet.');
  const sheet = sheetNamed(sheets, name);
  if (sheet) return sheet;
  throw new SarmaError('bad-argument', `No sheet named ${quoted(name)} holds any values. Choose from ${listOf(sheets)}.`);
}

function defaultSheet(sheets: Sheet[]): Sheet {
  const sheet = likeliestSheet(sheets);
  const others = sheets.filter((each) => each !== sheet && !each.hidden);
  if (others.length > 0) {
    console.error(`sarma: Reading the sheet ${quoted(sheet.name)}. --sheet chooses another: ${listOf(others)}.`);
  }
  return sheet;
}

/** Column A is 1. */
const columnNumber = (letters: string): number =>
  [...letters.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);

/** A range such as `A3:D60`, `A:D`, `A3:D` or `3:14`. */
function blockOf(range: string): Block {
  const corners = /^([a-z]{0,3})([1-9]\d*)?:([a-z]{0,3})([1-9]\d*)?$/i.exec(range.replace(/\$/g, ''));
  if (!corners) throw new SarmaError('bad-argument', `The range is ${quoted(range)}. Give two corners, such as A3:D60.`);
  const [, left, top = 1, right, bottom = Infinity] = corners;
  const [startColumn, endColumn] = [columnNumber(left || 'A') - 1, right ? columnNumber(right) - 1 : Infinity];
  return { startRow: Number(top) - 1, endRow: Number(bottom) - 1, startColumn, endColumn };
}

export const openSheets = async (file: string, decimal?: DecimalMark): Promise<Sheet[]> =>
  sheetsInFile(await readBytes(file), decimal);

function cellsOfSheet(sheet: Sheet, range?: string): Grid {
  if (sheet.uncalculated) throw new SarmaError('bad-file', uncalculatedMessage(sheet));
  return gridOf(sheet, range === undefined ? undefined : blockOf(range));
}

export function readData(sheets: Sheet[], { sheet, range }: { sheet?: string; range?: string }): Grid {
  return cellsOfSheet(sheet === undefined ? defaultSheet(sheets) : namedSheet(sheets, sheet), range);
}

/** Of another workbook, the sheet that is named for the argument, as `Assumptions` is, or else the likeliest. */
async function sheetOfFile(flag: string, place: string, own: Sheet[], decimal?: DecimalMark): Promise<Sheet> {
  const [file, name] = existsSync(place) ? [place] : place.split(/!(.*)/);
  if (file !== '-' && !existsSync(file)) {
    const sheets = own[0].name === '' ? '' : `, or one of the sheets ${listOf(own)}`;
    throw new SarmaError(
      'bad-file',
      `--${flag} is ${quoted(place)}, which is no file or sheet. Give the path of a file${sheets}.`,
    );
  }
  const sheets = await openSheets(file, decimal);
  return name === undefined ? (sheetNamed(sheets, flag) ?? likeliestSheet(sheets)) : namedSheet(sheets, name);
}

/** A table from a sheet of the data's own workbook or from a file. A plan may also be amounts, or a word such as `previous`. */
export async function readTable(flag: string, values: string[], own: Sheet[], decimal?: DecimalMark): Promise<Argument> {
  const text = values[values.length - 1];
  const [, place, range] = /^(.+)!([$\w]+:[$\w]+)$/.exec(text) ?? [text, text];
  const sheet = sheetNamed(own, place);
  const areAmounts = !sheet && values.every((value) => value === '' || kindOf(value) === 'number');
  if (flag === 'plan' && (areAmounts || OWN_OUTLOOK.test(text))) return values;
  if (values.length > 1) throw new SarmaError('bad-argument', `--${flag} is given twice. Put all its rows in one table.`);
  return cellsOfSheet(sheet ?? (await sheetOfFile(flag, place, own, decimal)), range);
}

/** The options' text, below the rows of a saved model if there is one. */
export async function readOptions(text: string | undefined, modelFile: string | undefined): Promise<Argument> {
  if (modelFile === undefined) return text;
  const rows = gridOf(likeliestSheet(await openSheets(modelFile)));
  return [...rows, [text]];
}
