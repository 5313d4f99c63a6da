import { TextReader, TextWriter, Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from '@zip.js/zip.js/index-native.js';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { MAX_FILE_BYTES } from '../../functions/csv/read';
import { INTERVALS } from '../../functions/formulas';
import { MAX_UNPACKED_BYTES } from '../../functions/workbook/archive';
import { openFile, sheetsInFile } from '../../functions/workbook/open';
import { formatKind, gridOf, likeliestSheet } from '../../functions/workbook/sheet';
import { MONTHS, OCCUPANCY, SALES, TOTALS, workbookPath } from './figures';

const bytesOf = (name) => readFileSync(workbookPath(name));
const REPORT = bytesOf('report.xlsx');
const SALES_PART = 'xl/worksheets/sheet3.xml';
const sheetNamed = async (name, bytes = REPORT) => (await openFile(bytes)).find((sheet) => sheet.name === name);

/** The report with some parts' text changed. A change that gives null drops its part. */
async function edited(changes) {
  const archive = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const entry of await new ZipReader(new Uint8ArrayReader(REPORT)).getEntries()) {
    const before = await entry.getData(new TextWriter(), { useWebWorkers: false });
    const after = changes[entry.filename] ? changes[entry.filename](before) : before;
    if (after !== null) await archive.add(entry.filename, new TextReader(after));
  }
  return Buffer.from(await archive.close());
}

/** The archive, with its directory stating another unpacked size for the sales. */
function withStatedSize(bytes, size) {
  const copy = Buffer.from(bytes);
  const [nameOffset, sizeOffset] = [46, 24];
  copy.writeUInt32LE(size, copy.lastIndexOf(SALES_PART) - nameOffset + sizeOffset);
  return copy;
}

test('every sheet that holds anything is read, and the first with numbers in view is the likeliest', async () => {
  const sheets = await openFile(REPORT);
  expect(sheets.map(({ name }) => name)).toEqual(['Cover', 'Workings', 'Sales', 'Rooms', 'Kinds']);
  expect(sheets.filter(({ hidden }) => hidden).map(({ name }) => name)).toEqual(['Workings']);
  expect(sheets.filter(({ uncalculated }) => uncalculated)).toEqual([]);
  expect(likeliestSheet(sheets).name).toBe('Sales');
});

test.each(['report.xlsx', 'dates-1904.xlsx'])('%s gives real dates, blanks and the results of formulas', async (name) => {
  const sheet = await sheetNamed('Sales', bytesOf(name));
  expect(gridOf(sheet).slice(4)).toEqual(MONTHS.map((month, row) => [month, ...SALES[row], TOTALS[row]]));
  expect(sheet.rows[4][0]).toEqual({ value: 44927, format: 'mmm\\ yyyy' });
});

test('merged headers name the series below them', async () => {
  const sheet = await sheetNamed('Sales');
  expect(sheet.merges).toHaveLength(5);
  expect(sheet.merges).toContainEqual({ startRow: 2, startColumn: 1, endRow: 2, endColumn: 2 });
  const names = INTERVALS(gridOf(sheet), 1, 'p=0; d=1').map(([series]) => series);
  expect(names).toEqual(['Series', 'North Shops', 'North Online', 'South Shops', 'South Online', 'Total']);
});

test('a percentage keeps its value, and reaches the functions as a percentage', async () => {
  const sheet = await sheetNamed('Rooms');
  expect(sheet.rows[1][1]).toEqual({ value: OCCUPANCY[0], format: '0.0%' });
  expect(gridOf(sheet)[1][1]).toBe('81.5%');
  expect(
    INTERVALS(gridOf(sheet), 12)[12]
      .slice(1)
      .filter((share) => !(share > 0.9 && share <= 1)),
  ).toEqual([]);
});

test('text stays text, an error is its name and a duration is a number', async () => {
  expect(gridOf(await sheetNamed('Kinds'))).toEqual([['=1+1 <b>', 'Zürich', null, '#N/A', '#DIV/0!', true, 1.5]]);
});

test.each([
  ['date', ['m/d/yy', 'mmm', '[$-407]mmmm\\ yyyy;@', 'yyyy-mm-dd hh:mm', '[$-F800]dddd']],
  ['percent', ['0%', '[Red]0.0%;(0.0%)']],
  ['number', ['[h]:mm', 'mm:ss', '[mm]', 'h:mm AM/PM', '0.0"m"', '0\\%', '#,##0 "days"', '[Red]0', '[$USD] 0', '0.0E+00', '0_m']],
])('formats of a %s', (kind, formats) => expect(formats.map((format) => formatKind(format))).toEqual(formats.map(() => kind)));

test('a formula without a stored result is blank, not 0, and is reported', async () => {
  const bytes = await edited({ [SALES_PART]: (xml) => xml.replace(/ t="n"(><f[^>]*>[^<]*<\/f>)<v>\d+<\/v>/g, '$1<v></v>') });
  const sheet = await sheetNamed('Sales', bytes);
  expect([sheet.uncalculated, sheet.rows[4][5]]).toEqual(['F5', undefined]);
});

test("a sheet's stated size is not trusted", async () => {
  const bytes = await edited({ [SALES_PART]: (xml) => xml.replace('ref="A1:F40"', 'ref="A1:XFD1048576"') });
  expect((await sheetNamed('Sales', bytes)).rows).toHaveLength(40);
});

const FAR_CELL = '<row r="1000000"><c r="ZZ1000000"><v>1</v></c></row></sheetData>';

test('a block of a sheet is read although a stray cell makes the whole too large', async () => {
  const bytes = await edited({ [SALES_PART]: (xml) => xml.replace('</sheetData>', FAR_CELL) });
  const sheet = (await sheetsInFile(bytes)).find(({ name }) => name === 'Sales');
  const block = { startRow: 0, startColumn: 0, endRow: 39, endColumn: 5 };
  expect(gridOf(sheet, block)).toEqual(gridOf(await sheetNamed('Sales')));
  expect(() => gridOf(sheet)).toThrow(/"Sales" reaches ZZ1000000/);
});

const padded = (xml) => xml + ' '.repeat(2_000_000);

test.each([
  ['an old .xls file', () => bytesOf('old.xls'), /password, or is an old \.xls file/],
  ['an empty workbook', () => bytesOf('empty.xlsx'), /is empty/],
  ['a download that broke off', () => REPORT.subarray(0, REPORT.length / 2), /is damaged/],
  ['a missing sheet', () => edited({ [SALES_PART]: () => null }), /is damaged/],
  ['missing strings', () => edited({ 'xl/sharedStrings.xml': () => null }), /is damaged/],
  ['another kind of archive', () => edited({ 'xl/workbook.xml': () => null }), /not an \.xlsx workbook/],
  ['a file past the limit', () => Buffer.concat([REPORT, Buffer.alloc(MAX_FILE_BYTES)]), /limit of 25 MB/],
  ['an archive that unpacks past the limit', () => withStatedSize(REPORT, MAX_UNPACKED_BYTES), /unpacks to more than.* 100 MB/],
  ['an archive that understates its size', async () => withStatedSize(await edited({ [SALES_PART]: padded }), 999), /is damaged/],
  ['a stray cell', () => edited({ [SALES_PART]: (xml) => xml.replace('</sheetData>', FAR_CELL) }), /"Sales" reaches ZZ1000000/],
])('%s is refused', async (_, make, message) => {
  await expect(openFile(await make())).rejects.toMatchObject({ code: 'bad-file', message: expect.stringMatching(message) });
});

test('a flipped bit is refused, or changes no cell', async () => {
  const whole = await openFile(REPORT);
  const check = async (position, bit) => {
    const bytes = Buffer.from(REPORT);
    bytes[position] ^= 1 << bit;
    expect([whole, 'bad-file']).toContainEqual(await openFile(bytes).catch((error) => error.code));
  };
  const flips = [fc.noBias(fc.integer({ min: 4, max: REPORT.length - 1 })), fc.integer({ min: 0, max: 7 })];
  await fc.assert(fc.asyncProperty(...flips, check), { seed: 1, numRuns: 20 });
});
