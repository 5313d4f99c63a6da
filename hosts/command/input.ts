/** From the files that the command is given to a function's `data` and `options`. */
import { createReadStream } from 'node:fs';
import { quoted, type Argument, type Grid } from '../../functions/cells';
import { MAX_FILE_BYTES } from '../../functions/csv/read';
import type { DecimalMark } from '../../functions/reader/numbers';
import { openFile } from '../../functions/workbook/open';
import { gridOf, likeliestSheet, uncalculatedMessage, type Sheet } from '../../functions/workbook/sheet';
import { SarmaError } from '../../src';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** The file, or standard input for `-`. It stops just past the size limit, which `openFile` then reports. */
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

function namedSheet(sheets: Sheet[], name: string): Sheet {
  if (sheets[0].name === '') throw new SarmaError('bad-argument', 'A CSV file has no sheets. Leave out --sheet.');
  const sheet = sheets.find((each) => each.name.trim().toLowerCase() === name.trim().toLowerCase());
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

/** The cells of a range such as `A3:D60`, `A:D`, `A3:D` or `3:14`. */
function cellsIn(grid: Grid, range: string): Grid {
  const corners = /^([a-z]{0,3})([1-9]\d*)?:([a-z]{0,3})([1-9]\d*)?$/i.exec(range.replace(/\$/g, ''));
  if (!corners) throw new SarmaError('bad-argument', `--range is ${quoted(range)}. Give two corners, such as A3:D60.`);
  const [, left, top = 1, right, bottom = Infinity] = corners;
  const rows = grid.slice(Number(top) - 1, Number(bottom));
  return rows.map((row) => row.slice(columnNumber(left || 'A') - 1, right ? columnNumber(right) : undefined));
}

export async function readData(file: string, place: { sheet?: string; range?: string }, decimal?: DecimalMark): Promise<Grid> {
  const sheets = await openFile(await readBytes(file), decimal);
  const sheet = place.sheet === undefined ? defaultSheet(sheets) : namedSheet(sheets, place.sheet);
  if (sheet.uncalculated) throw new SarmaError('bad-file', uncalculatedMessage(sheet));
  return place.range === undefined ? gridOf(sheet) : cellsIn(gridOf(sheet), place.range);
}

/** The options' text, below the rows of a saved model if there is one. */
export async function readOptions(text: string | undefined, modelFile: string | undefined): Promise<Argument> {
  if (modelFile === undefined) return text;
  const rows = gridOf(likeliestSheet(await openFile(await readBytes(modelFile))));
  return [...rows, [text]];
}
