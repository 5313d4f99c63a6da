import { rect } from '../../taskpane/host/area';
import { pasted } from '../../taskpane/sheet/clipboard';
import { samplePlan } from '../../taskpane/sheet/sample';
import { HOSTS } from './fakes/in-process';

const SETUP = { sheets: [{ name: 'Books', rows: [[1]] }] };

test('a sheet beyond the 5 MB of one request is written whole in Excel, and is one step of Undo', async () => {
  const { host, book } = HOSTS.excel({ ...SETUP, sets: { ExcelApi: '1.20' } });
  const cells = Array.from({ length: 1000 }, (_, row) => Array(60).fill(`${row} `.padEnd(90, '.')));
  const styles = [{ range: rect(0, 0, 1000, 60), numberFormat: '#,##0.00;'.repeat(10) }];
  const { sheetName } = await host.addSheet({ ...samplePlan(), blocks: [{ row: 0, column: 0, cells }], styles });
  expect(book.sheet(sheetName).cell(999, 59)).toMatchObject({ value: cells[999][59], format: styles[0].numberFormat });
  expect(book.undoSteps).toBe(2);
});

test('in Excel a saved setting clears Undo, and reading does not', async () => {
  const { host, book } = HOSTS.excel({ ...SETUP, sets: { ExcelApi: '1.20' } });
  await Promise.all([host.loadSettings(), host.sheets(), host.selection().then(host.read)]);
  expect(book.undoSteps).toBe(1);
  await host.saveSettings('{}');
  expect(book.undoSteps).toBe(0);
});

test('Sheets is given each run of equal widths in one call', async () => {
  const { host, book } = HOSTS.sheets(SETUP);
  const columnWidths = [200, ...Array(10).fill(110), 40];
  const sheet = book.sheet((await host.addSheet({ ...samplePlan(), columnWidths })).sheetName);
  expect(columnWidths.map((_, column) => sheet.cell(0, column).look.width)).toEqual(columnWidths);
  expect(sheet.widthCalls).toBe(3);
});

test.each([
  ['en-US', '-1234.5'],
  ['de-DE', '-1234,5'],
  ['sv-SE', '-1234,5'],
  ['ar-EG', '-1234.5'],
  ['fa-IR', '-1234.5'],
])('a number is copied in %s with nothing changed but its decimal mark', (locale, text) => {
  expect(pasted(-1234.5, locale)).toBe(text);
});
